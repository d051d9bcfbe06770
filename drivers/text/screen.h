/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_SCREEN_H
#define PARLCD_SCREEN_H

#include <linux/bits.h>

#include "../scene.h"

#define PARLCD_MAX_CELLS	256
/* A display shift goes round the HD44780's 80 cells. */
#define PARLCD_SHIFTS		80

/**
 * struct parlcd_screen - the text that should be shown, and the modes that escapes set
 * @view: the glass that it is for
 * @columns: cells across
 * @rows: cells down
 * @cells: row after row
 * @x: the cursor's column; text is dropped while it is past the last
 * @y: the cursor's row, likewise
 * @shift: cells by which the display is moved to the left
 * @glyphs: the user's shapes for codes 0-7
 * @glyphs_defined: mask of those that the user has set
 * @display: the display is on
 * @cursor: the cursor's cell is underlined
 * @blink: the cursor's cell blinks
 * @large_font: the larger of the module's two fonts is in use
 * @one_line: only the first line is scanned
 * @light: the backlight is to be on
 * @light_switches: counts requests that set @light
 * @light_flashes: counts requests to flash the backlight
 * @inits: counts requests to initialise the controller
 */
struct parlcd_screen {
	struct parlcd_view view;
	unsigned int columns, rows;
	u32 cells[PARLCD_MAX_CELLS];
	unsigned int x, y, shift;
	u8 glyphs[PARLCD_GLYPHS][PARLCD_GLYPH_ROWS];
	u8 glyphs_defined;
	bool display, cursor, blink, large_font, one_line, light;
	unsigned int light_switches, light_flashes, inits;
};

void parlcd_screen_init(struct parlcd_screen *screen, const struct parlcd_view *view);
void parlcd_screen_reset(struct parlcd_screen *screen);
void parlcd_screen_clear(struct parlcd_screen *screen);
void parlcd_screen_move(struct parlcd_screen *screen, unsigned int x, unsigned int y);
void parlcd_screen_erase(struct parlcd_screen *screen, unsigned int from, unsigned int to);
void parlcd_screen_put(struct parlcd_screen *screen, u32 cell);
void parlcd_screen_backspace(struct parlcd_screen *screen);
void parlcd_screen_newline(struct parlcd_screen *screen);

#endif
