/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the front ends and the controllers have in common: the shape of a
 * panel's glass, and what should be shown on it.
 */
#ifndef PARLCD_SCENE_H
#define PARLCD_SCENE_H

#include <linux/types.h>

#define PARLCD_MAX_CHIPS	3
#define PARLCD_MAX_SIDE		256
#define PARLCD_MAX_DOT_BYTES	(192 * 64 / 8)
#define PARLCD_ROM_COLUMNS	40
#define PARLCD_ROM_ROWS		4
#define PARLCD_GLYPHS		8
#define PARLCD_GLYPH_ROWS	8

/* The controller's character ROM */
enum parlcd_rom {
	PARLCD_ROM_A00,
	PARLCD_ROM_A02,
	PARLCD_ROM_CYRILLIC,
	PARLCD_ROM_BIG5,
	PARLCD_ROM_GB2312,
	PARLCD_ROM_EUROPEAN1,
	PARLCD_ROM_EUROPEAN2,
	PARLCD_ROM_ASCII,	/* any of which no more is known */
};

/**
 * struct parlcd_glass - the shape of a panel
 * @width: dots across; 0 on a character panel
 * @height: dots down
 * @columns: characters across, of those that the controller draws itself
 * @rows: characters down
 * @chips: controllers that share the glass
 * @rom: what they have in ROM
 * @negative: a lit dot is bright
 * @split: the right half of the only row is the controller's second line
 * @width_mm: width of the active area; 0 if unknown
 * @height_mm: its height
 */
struct parlcd_glass {
	u32 width, height;
	u32 columns, rows;
	u32 chips;
	enum parlcd_rom rom;
	bool negative, split;
	u32 width_mm, height_mm;
};

/**
 * struct parlcd_requests - events are counted, so that the worker can tell which are new to it
 * @light: the backlight is to be on
 * @light_switches: counts requests that set @light
 * @light_flashes: counts requests to light it for a moment
 * @inits: counts requests to initialise the controller
 * @covers: counts the covers that have been shown
 */
struct parlcd_requests {
	bool light;
	unsigned int light_switches, light_flashes, inits, covers;
};

/**
 * struct parlcd_scene - what should be shown
 * @dots: row after row, leftmost dot in the top bit, set if lit
 * @codes: characters for the controller to draw from its ROM or from @glyphs
 * @glyphs: the shapes of codes 0-7, bit 4 leftmost
 * @glyphs_used: mask of the @glyphs that matter
 * @cursor_x: the cursor's column, if it is shown
 * @cursor_y: its row
 * @shift: cells by which @codes are moved to the left
 * @on: anything is to be shown at all
 * @blanked: the framebuffer is blanked or the system sleeps, which puts the backlight out too
 * @cursor: the controller underlines the cursor's cell
 * @blink: the controller blinks the cursor's cell
 * @one_line: the controller scans only its first line
 * @tall_font: the controller uses its 5x10 font
 * @digest: differs whenever the text or the picture does, but not when a cursor blinks
 * @requests: what writers have asked for beyond the picture
 */
struct parlcd_scene {
	u8 dots[PARLCD_MAX_DOT_BYTES];
	u8 codes[PARLCD_ROM_ROWS][PARLCD_ROM_COLUMNS];
	u8 glyphs[PARLCD_GLYPHS][PARLCD_GLYPH_ROWS];
	u8 glyphs_used;
	u8 cursor_x, cursor_y, shift;
	bool on, blanked, cursor, blink, one_line, tall_font;
	u32 digest;
	struct parlcd_requests requests;
};

/**
 * struct parlcd_view - the glass as its user sees it
 * @glass: the glass
 * @turns: quarter turns, clockwise, that take the user's picture onto the glass
 */
struct parlcd_view {
	const struct parlcd_glass *glass;
	unsigned int turns;
};

static inline unsigned int parlcd_view_width(const struct parlcd_view *view)
{
	return view->turns & 1 ? view->glass->height : view->glass->width;
}

static inline unsigned int parlcd_view_height(const struct parlcd_view *view)
{
	return view->turns & 1 ? view->glass->width : view->glass->height;
}

/* The number of the dot that the user sees at (x, y). */
static inline unsigned int parlcd_view_dot(const struct parlcd_view *view, unsigned int x,
					   unsigned int y)
{
	unsigned int width = view->glass->width, height = view->glass->height;
	unsigned int dot = view->turns & 1 ? x * width + width - 1 - y : y * width + x;

	return view->turns & 2 ? width * height - 1 - dot : dot;
}

static inline bool parlcd_dot_lit(const u8 *dots, unsigned int dot)
{
	return dots[dot / 8] & 0x80 >> dot % 8;
}

static inline void parlcd_dot_flip(u8 *dots, unsigned int dot)
{
	dots[dot / 8] ^= 0x80 >> dot % 8;
}

#endif
