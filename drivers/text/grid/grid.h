/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A screen: a grid of character cells, with its cursor and modes. Terms used in this directory:
 *
 * - A ROM code is the number of a character in the LCD controller's own font.
 * - A drawing is a bitmap that is stored in cells, as one tile for each cell.
 * - A cover is a temporary screen that hides all or part of the panel's own screen.
 * - A deferred clear keeps the old text visible for a moment after a clear, to avoid flicker.
 * - The display shift scrolls all rows sideways without changing the cells, as on the HD44780.
 */
#ifndef PARLCD_GRID_H
#define PARLCD_GRID_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../../scene.h"
#include "../../uapi.h"

#define PARLCD_MAX_CELLS	256
/* screen->shift (sideways scrolling) is kept modulo 80, the size of the HD44780's display RAM. */
#define PARLCD_SHIFTS		80
/* Cell sizes in dots: small for the driver's built-in font, and large for the ST7920's ROM font. */
#define PARLCD_SMALL_WIDTH	6
#define PARLCD_SMALL_HEIGHT	8
#define PARLCD_LARGE_WIDTH	8
#define PARLCD_LARGE_HEIGHT	16

/*
 * A cell is a u32 that holds a value and the flags below. The value is a Unicode code point, unless
 * a flag says otherwise. ROM codes 0-7 are the custom glyphs, and codes 8-15 repeat them.
 */
#define PARLCD_VALUE		GENMASK(20, 0)
#define PARLCD_RAW		BIT(21)	/* the cell holds a ROM code */
#define PARLCD_WIDE		BIT(22)	/* left half of a wide (double-width) character */
#define PARLCD_TAIL		BIT(23)	/* right half of a wide character; holds its ROM code */
#define PARLCD_REVERSE		BIT(24)
#define PARLCD_CLEARED		BIT(25)	/* cleared, but still shown briefly to avoid flicker */
#define PARLCD_TILE		BIT(26)	/* part of a drawing; the cell holds a tile number */

/**
 * struct parlcd_wide_table - converts Unicode to the ST7920's 16-bit character codes
 * @encode: return the code for a character, or 0 if there is none. It may sleep.
 */
struct parlcd_wide_table {
	u16 (*encode)(struct parlcd_wide_table *table, u32 ch);
};

/**
 * struct parlcd_modes - how written bytes are interpreted
 * @terminal: true if long lines wrap and the screen scrolls
 * @raw: true if every byte except the control characters is a ROM code, instead of UTF-8
 */
struct parlcd_modes {
	bool terminal, raw;
};

/**
 * struct parlcd_style - the appearance of the cursor and of new text
 * @cursor: true if the cell at the cursor is underlined
 * @blink: true if the cell at the cursor blinks
 * @reverse: true if new text is written in reverse video
 */
struct parlcd_style {
	bool cursor, blink, reverse;
};

/**
 * struct parlcd_screen - a grid of text, with its cursor and the modes set by escape sequences
 * @view: the panel's geometry and rotation
 * @wide_table: the lookup for double-width characters in the controller's ROM, or NULL
 * @columns: the number of columns
 * @rows: the number of rows
 * @cell_width: width of a cell in dots, or 0 on a character panel
 * @cell_height: height of a cell in dots, or 0 on a character panel
 * @cells: the contents of the cells, row by row
 * @tiles: the bitmaps of the cells that are part of a drawing. Each tile has @cell_height rows of
 *	dots, with the leftmost dot in bit 0.
 * @x: the cursor's column. Text beyond the last column is discarded, or wraps in terminal mode.
 * @y: the cursor's row. Text below the last row is discarded, or scrolls the screen in terminal
 *	mode.
 * @returned_from: the column that the cursor was in before the last carriage return, or 0 if the
 *	cursor has moved again since then
 * @accentable: true if the cell before the cursor holds the last character written, so that a
 *	combining accent can be added to it
 * @last_char: the last character written, for the repeat sequence (CSI b), or 0 if there is none
 * @top: the first row of the scroll region
 * @bottom: the first row below the scroll region
 * @line_sets: which VT100 character sets are set to line drawing: bit 0 for G0, and bit 1 for G1
 * @shifted: true if character set G1 is selected instead of G0
 * @clear_pending: true during a deferred clear, when cells may have the %PARLCD_CLEARED flag
 * @written_since_clear: true if anything has been written since the deferred clear began
 * @clears_begun: the number of deferred clears that have been started
 * @is_used: true once a writer has written to the screen or cleared it
 * @saved_x: the cursor's column, as saved by ESC 7
 * @saved_y: the cursor's row, as saved by ESC 7
 * @shift: the number of cells by which the display is shifted to the left
 * @glyphs: the custom glyphs for codes 0-7
 * @glyphs_defined: bit mask of the custom glyphs that the user has defined
 * @modes: the panel's current modes, set by escape sequences or sysfs
 * @active: the modes for the bytes being parsed. These equal @modes, unless the writer has
 *	overridden them with PARLCD_SET_OPTIONS.
 * @usual: the default modes, set by the device tree or sysfs. ESC c restores them.
 * @reverse: true if new text is written in reverse video
 * @display: true if the display is on
 * @cursor: true if the cell at the cursor is underlined
 * @blink: true if the cell at the cursor blinks
 * @large_font: true if the larger of the panel's two fonts is selected
 * @starts_small: true if a reset selects the small font instead of a graphic panel's large font
 * @is_cover: true if this screen is a cover. Resetting a cover does not turn the display on.
 * @one_line: true in one-line mode, where only the first row is shown
 * @requests: what programs have asked the backlight and the controller to do
 * @memo: data that a program has stored with PARLCD_SET_MEMO; the driver does not interpret it
 */
struct parlcd_screen {
	struct parlcd_view view;
	struct parlcd_wide_table *wide_table;
	unsigned int columns, rows, cell_width, cell_height;
	u32 cells[PARLCD_MAX_CELLS];
	u16 tiles[PARLCD_MAX_CELLS * PARLCD_SMALL_HEIGHT];
	unsigned int x, y, returned_from;
	bool accentable;
	u32 last_char;
	unsigned int top, bottom, line_sets, clears_begun;
	bool shifted, clear_pending, written_since_clear, is_used;
	unsigned int saved_x, saved_y, shift;
	u8 glyphs[PARLCD_GLYPHS][PARLCD_GLYPH_ROWS];
	u8 glyphs_defined;
	struct parlcd_modes modes, active, usual;
	bool reverse, display, cursor, blink, large_font, starts_small, is_cover, one_line;
	struct parlcd_requests requests;
	struct parlcd_memo memo;
};

/* Return true if the controller draws the text from its ROM, or false if the driver draws it. */
static inline bool parlcd_screen_uses_rom(const struct parlcd_screen *screen)
{
	const struct parlcd_glass *glass = screen->view.glass;

	return !glass->width || (glass->columns && screen->large_font && !screen->view.turns);
}

/*
 * Return the column of the grid that is visible at @column of the display, after sideways scrolling
 * by screen->shift. The result wraps around at 40, the line length of the HD44780's display RAM.
 * On a screen with more than 40 columns, it wraps around at 80.
 */
static inline unsigned int parlcd_screen_shifted(const struct parlcd_screen *screen,
						 unsigned int column)
{
	unsigned int line = screen->columns > PARLCD_SHIFTS / 2 ? PARLCD_SHIFTS : PARLCD_SHIFTS / 2;

	return (column + screen->shift) % line;
}

static inline void parlcd_screen_forget_glyphs(struct parlcd_screen *screen)
{
	screen->glyphs_defined = 0;
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
}

/* Return the slot number of the custom glyph in a cell, or -1 if the cell holds something else. */
static inline int parlcd_cell_glyph(u32 cell)
{
	return cell & PARLCD_RAW && (u8)cell < 2 * PARLCD_GLYPHS ? cell % PARLCD_GLYPHS : -1;
}

/* Return the width of a column in dots. The last column includes any dots that are left over. */
static inline unsigned int parlcd_column_width(const struct parlcd_screen *screen,
					       unsigned int column)
{
	if (column + 1 < screen->columns || !screen->cell_width)
		return screen->cell_width;
	return parlcd_view_width(&screen->view) - column * screen->cell_width;
}

/* Return the bitmap of a cell that is part of a drawing, or NULL if the cell holds a character. */
static inline const u16 *parlcd_screen_tile(const struct parlcd_screen *screen, u32 cell)
{
	if (!(cell & PARLCD_TILE))
		return NULL;
	return &screen->tiles[(cell & PARLCD_VALUE) * screen->cell_height];
}

static inline bool parlcd_screen_has_tiles(const struct parlcd_screen *screen)
{
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++)
		if (screen->cells[i] & PARLCD_TILE)
			return true;
	return false;
}

/* screen.c */
void parlcd_screen_init(struct parlcd_screen *screen, const struct parlcd_view *view);
void parlcd_screen_reset(struct parlcd_screen *screen);
void parlcd_screen_fit(struct parlcd_screen *screen);
void parlcd_screen_clear(struct parlcd_screen *screen);
void parlcd_screen_begin_clear(struct parlcd_screen *screen);
void parlcd_screen_finish_clear(struct parlcd_screen *screen);
void parlcd_screen_new_page(struct parlcd_screen *screen);
void parlcd_screen_do_due_scroll(struct parlcd_screen *screen);
void parlcd_screen_line_down(struct parlcd_screen *screen);
struct parlcd_style parlcd_screen_style(const struct parlcd_screen *screen);
void parlcd_screen_restore_style(struct parlcd_screen *screen, const struct parlcd_style *style);
void parlcd_screen_scroll(struct parlcd_screen *screen, unsigned int top, int count);
void parlcd_screen_move(struct parlcd_screen *screen, unsigned int x, unsigned int y);
void parlcd_screen_erase(struct parlcd_screen *screen, unsigned int from, unsigned int to);
void parlcd_screen_erase_rows(struct parlcd_screen *screen, unsigned int from, unsigned int to);
void parlcd_screen_put(struct parlcd_screen *screen, u32 cell);
void parlcd_screen_backspace(struct parlcd_screen *screen);
void parlcd_screen_return(struct parlcd_screen *screen);
void parlcd_screen_newline(struct parlcd_screen *screen);
u32 parlcd_screen_cell(const struct parlcd_screen *screen, unsigned int x, unsigned int y);
u32 parlcd_screen_char(const struct parlcd_screen *screen, u32 cell);

/* chars.c */
void parlcd_screen_put_char(struct parlcd_screen *screen, u32 ch);
void parlcd_screen_repeat(struct parlcd_screen *screen, unsigned int count);
void parlcd_screen_measure(struct parlcd_screen *screen, struct parlcd_char *it);

/* contents.c */
void parlcd_screen_get_contents(const struct parlcd_screen *screen,
				struct parlcd_contents *contents);

/* merge.c */
void parlcd_screen_merge(struct parlcd_screen *screen, const struct parlcd_screen *cover,
			 const struct parlcd_rect *rect);

/* rect.c */
bool parlcd_screen_has_rect(const struct parlcd_screen *screen, const struct parlcd_rect *rect);
struct parlcd_rect parlcd_screen_clip(const struct parlcd_screen *screen,
				      const struct parlcd_rect *rect);
void parlcd_screen_erase_rect(struct parlcd_screen *screen, const struct parlcd_rect *rect);

/* tiles.c */
void parlcd_screen_draw(struct parlcd_screen *screen, const struct parlcd_rect *rect,
			const u8 *dots);
void parlcd_screen_copy_rect(struct parlcd_screen *screen, const struct parlcd_screen *from,
			     const struct parlcd_rect *rect);
void parlcd_screen_find_drawings(struct parlcd_screen *screen, unsigned int first, unsigned int end,
				 u8 *dots);
void parlcd_screen_erase_drawings(struct parlcd_screen *screen, unsigned int first,
				  unsigned int end);

/* edit.c */
void parlcd_screen_line_up(struct parlcd_screen *screen);
void parlcd_screen_delete_rows(struct parlcd_screen *screen, int count);
void parlcd_screen_delete_cells(struct parlcd_screen *screen, int count);
void parlcd_screen_set_region(struct parlcd_screen *screen, unsigned int top, unsigned int bottom);

#endif
