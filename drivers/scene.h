/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Data types that describe a panel's geometry, and a scene (a snapshot of everything that the panel
 * should show). The framebuffer and the text device fill in the scene, and the driver's worker
 * sends it to the LCD controller.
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

/* The variants of the character ROM that a controller can have. */
enum parlcd_rom {
	PARLCD_ROM_A00,
	PARLCD_ROM_A02,
	PARLCD_ROM_CYRILLIC,
	PARLCD_ROM_BIG5,
	PARLCD_ROM_GB2312,
	PARLCD_ROM_EUROPEAN1,
	PARLCD_ROM_EUROPEAN2,
	PARLCD_ROM_ASCII,	/* an unknown ROM; only ASCII is assumed */
};

/**
 * struct parlcd_glass - the geometry and other fixed properties of a panel
 * @width: width in dots, or 0 on a character panel
 * @height: height in dots, or 0 on a character panel
 * @columns: columns of text that the controller can draw from its own ROM
 * @rows: rows of text that the controller can draw from its own ROM
 * @chips: the number of controller chips on the panel
 * @rom: the variant of the controller's character ROM
 * @negative: true if lit dots are bright on a dark background
 * @split: true if the panel has one row, and the controller addresses the right half as its second
 *	line
 * @width_mm: width of the active area in millimetres, or 0 if unknown
 * @height_mm: height of the active area in millimetres, or 0 if unknown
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
 * struct parlcd_requests - what programs have asked the backlight and the controller to do
 * @light: true if the backlight should be on
 * @light_switches: the number of requests so far that have set @light
 * @light_flashes: the number of requests so far to flash the backlight
 * @inits: the number of requests so far to initialise the controller
 * @covers: the number of covers (temporary screens, such as alerts) that have been shown so far
 *
 * Events are counted so that the worker can detect new ones, by comparing each counter with the
 * last value that it saw.
 */
struct parlcd_requests {
	bool light;
	unsigned int light_switches, light_flashes, inits, covers;
};

/**
 * struct parlcd_scene - everything that a panel should show at one moment
 * @dots: the bitmap, row by row. The leftmost dot is in the top bit, and a set bit is a lit dot.
 * @codes: character codes, which the controller draws from its ROM or from @glyphs
 * @glyphs: the custom glyphs for codes 0-7, with the leftmost dot in bit 4
 * @glyphs_used: bit mask of the entries of @glyphs that are in use
 * @cursor_x: the cursor's column, if the cursor is shown
 * @cursor_y: the cursor's row, if the cursor is shown
 * @shift: the number of cells by which @codes are shifted to the left
 * @on: true if the display should be on
 * @blanked: true if the framebuffer is blanked or the system is suspended. The backlight is then
 *	off as well.
 * @cursor: true if the controller should underline the cell at the cursor
 * @blink: true if the controller should blink the cell at the cursor
 * @one_line: true if the controller should scan only its first line
 * @tall_font: true if the controller should use its 5x10 font
 * @digest: a hash that changes when the text or the picture changes, but not when the cursor blinks
 * @requests: what programs have asked the backlight and the controller to do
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
 * struct parlcd_view - a panel's geometry, together with the rotation that the user has chosen
 * @glass: the panel's geometry, before rotation
 * @turns: how far the picture is rotated clockwise on the panel, in steps of 90 degrees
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

/* Convert the user's coordinates (x, y) to the index of a dot in the panel's unrotated bitmap. */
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
