// SPDX-License-Identifier: GPL-2.0
/*
 * Render text on a graphic panel. If the controller has a font in ROM and that font is selected,
 * the controller draws every character that the ROM contains. The driver draws everything else, by
 * XORing it into the panel's bitmap: other characters, the cursor, blinking and reverse video.
 */
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "render.h"
#include "../unicode/unicode.h"

/**
 * struct stretch - how to scale a glyph of 5x8 dots to the size of a cell
 * @columns: the cell's width in dots
 * @rows: the cell's height in dots
 * @bit: for each column of the cell, the mask of the glyph bit to show, or 0 for a blank column
 * @row: for each row of the cell, the glyph row to show (counted from 1), or 0 for a blank row
 */
struct stretch {
	u8 columns, rows;
	u8 bit[PARLCD_LARGE_WIDTH], row[PARLCD_LARGE_HEIGHT];
};

/*
 * Scaling for small cells. The first entry is for ordinary glyphs, and the second is for glyphs
 * that join their neighbours, such as box-drawing characters.
 */
static const struct stretch small_cells[] = { {
	.columns = PARLCD_SMALL_WIDTH,
	.rows = PARLCD_SMALL_HEIGHT,
	.bit = { 16, 8, 4, 2, 1, 0 },
	.row = { 1, 2, 3, 4, 5, 6, 7, 8 },
}, {
	.columns = PARLCD_SMALL_WIDTH,
	.rows = PARLCD_SMALL_HEIGHT,
	.bit = { 16, 8, 4, 2, 1, 1 },
	.row = { 1, 2, 3, 4, 5, 6, 7, 8 },
} };

/*
 * Scaling for large cells. The first entry makes ordinary glyphs the same size as the letters in
 * the ROM. The second is for glyphs that join their neighbours.
 */
static const struct stretch large_cells[] = { {
	.columns = PARLCD_LARGE_WIDTH,
	.rows = PARLCD_LARGE_HEIGHT,
	.bit = { 16, 16, 8, 4, 2, 1, 1, 0 },
	.row = { 0, 0, 0, 1, 2, 2, 3, 4, 4, 5, 6, 6, 7, 8, 8 },
}, {
	.columns = PARLCD_LARGE_WIDTH,
	.rows = PARLCD_LARGE_HEIGHT,
	.bit = { 16, 16, 8, 4, 4, 2, 1, 1 },
	.row = { 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8 },
} };

/**
 * struct look - how to draw a cell
 * @rows: the bitmap of the glyph, or NULL for no glyph
 * @joined: true if the glyph extends to the edges of the cell, as lines and bars do
 * @reversed: true to invert the whole cell
 * @underlined: true to invert the bottom row of dots
 */
struct look {
	const u8 *rows;
	bool joined, reversed, underlined;
};

static void draw_cell(const struct parlcd_screen *screen, unsigned int column, unsigned int row,
		      const struct look *look, u8 *dots)
{
	const struct stretch *cells = parlcd_screen_uses_rom(screen) ? large_cells : small_cells;
	const struct stretch *s = &cells[look->joined];
	unsigned int left = column * s->columns, top = row * s->rows;

	for (unsigned int y = 0; y < s->rows; y++) {
		u8 bits = look->rows && s->row[y] ? look->rows[s->row[y] - 1] : 0;
		bool flipped = look->reversed != (look->underlined && y == s->rows - 1);

		for (unsigned int x = 0; (bits || flipped) && x < s->columns; x++) {
			unsigned int dot = parlcd_view_dot(&screen->view, left + x, top + y);

			if (!!(bits & s->bit[x]) != flipped)
				parlcd_dot_flip(dots, dot);
		}
	}
}

/*
 * Decide how to show a cell. If the controller can draw it, return the ROM code. Otherwise set the
 * glyph in @look for the driver to draw, and return a space.
 */
static u8 choose_look(const struct parlcd_screen *screen, u32 cell, struct look *look)
{
	bool rom = parlcd_screen_uses_rom(screen);
	u32 ch = parlcd_screen_char(screen, cell);

	if (parlcd_cell_glyph(cell) >= 0) {
		look->rows = screen->glyphs[parlcd_cell_glyph(cell)];
		look->joined = rom;
		return ' ';
	}
	if (rom && cell & PARLCD_RAW && (u8)cell < 0x80)
		return cell;
	while (ch && ch != ' ' && !look->rows) {
		u8 code = rom ? parlcd_rom_code(screen->view.glass->rom, ch) : 0;

		if (code)
			return code;
		look->rows = parlcd_font_glyph(ch);
		look->joined = ch >= 0x2500 && ch <= 0x259f;
		if (!look->rows)
			ch = parlcd_next_best(ch) ?: PARLCD_MARK;
	}
	return ' ';
}

/*
 * Return the 16-bit ROM code of the double-width character in two adjacent cells, or 0 if there is
 * none. The character may have been written as UTF-8 or as two raw bytes.
 */
static u16 wide_code(const struct parlcd_screen *screen, u32 left, u32 right)
{
	u16 code = (u8)left << 8 | (u8)right;

	if (left & PARLCD_WIDE)
		return right;
	if (left & right & PARLCD_RAW && parlcd_rom_has_wide(screen->view.glass->rom, code))
		return code;
	return 0;
}

static void render_row(const struct parlcd_screen *screen, unsigned int y, bool blink_lit,
		       struct parlcd_scene *scene)
{
	unsigned int cursor = screen->x == screen->columns ? screen->x - 1 : screen->x;
	bool rom = parlcd_screen_uses_rom(screen);
	u16 wide = 0;

	for (unsigned int column = 0; column < screen->columns; column++) {
		unsigned int x = parlcd_screen_shifted(screen, column);
		u32 cell = parlcd_screen_cell(screen, x, y);
		bool here = x == cursor && y == screen->y && x < screen->columns;
		struct look look = {
			.reversed = !!(cell & PARLCD_REVERSE) != (here && blink_lit),
			.underlined = here && screen->cursor,
		};
		u8 code;

		if (rom && column % 2 == 0)
			wide = wide_code(screen, cell, parlcd_screen_cell(screen, x + 1, y));
		if (wide)
			code = column % 2 ? wide : wide >> 8;
		else
			code = choose_look(screen, cell, &look);
		if (rom)
			scene->codes[y][column] = code;
		if (look.rows || look.reversed || look.underlined)
			draw_cell(screen, column, y, &look, scene->dots);
	}
}

void parlcd_render_dots(const struct parlcd_screen *screen, bool blink_lit,
			struct parlcd_scene *scene)
{
	memset(scene->codes, ' ', sizeof(scene->codes));
	for (unsigned int y = 0; y < (screen->one_line ? 1 : screen->rows); y++) {
		render_row(screen, y, screen->blink && blink_lit, scene);
		cond_resched();
	}
}

/*
 * Draw the characters in scene->codes into the bitmap scene->dots, for a screenshot. On the real
 * display, the controller draws these characters from its ROM.
 */
void parlcd_draw_codes(const struct parlcd_screen *screen, struct parlcd_scene *scene)
{
	if (!parlcd_screen_uses_rom(screen))
		return;
	for (unsigned int y = 0; y < screen->rows; y++) {
		for (unsigned int x = 0; x < screen->columns; x++) {
			/* A double-width code has the top bit set in its first byte. */
			u8 first = scene->codes[y][x - x % 2];
			u8 code = first & 0x80 ? first : scene->codes[y][x];
			struct look look = { parlcd_stand_in(screen->view.glass->rom, code) };

			draw_cell(screen, x, y, &look, scene->dots);
		}
		cond_resched();
	}
}
