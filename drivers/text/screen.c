// SPDX-License-Identifier: GPL-2.0
/* A grid of cells with a cursor. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"
#include "unicode.h"

#define PRIVATE_USE	0xe000
#define REPLACEMENT	0xfffd

void parlcd_screen_init(struct parlcd_screen *screen, const struct parlcd_view *view)
{
	memset(screen, 0, sizeof(*screen));
	screen->view = *view;
	screen->requests.light = true;
	parlcd_screen_reset(screen);
}

/* The user's glyphs, the backlight and the modes stay as they are. */
void parlcd_screen_reset(struct parlcd_screen *screen)
{
	screen->display = true;
	screen->cursor = false;
	screen->blink = false;
	screen->reverse = false;
	screen->one_line = false;
	screen->large_font = screen->view.glass->width;
	parlcd_screen_fit(screen);
	parlcd_screen_clear(screen);
}

/* Size the grid for the font and the rotation, and keep the text that still has a place. */
void parlcd_screen_fit(struct parlcd_screen *screen)
{
	unsigned int columns = screen->view.glass->columns, rows = screen->view.glass->rows;
	unsigned int kept_columns, kept_rows, old_columns = screen->columns;

	if (!parlcd_screen_uses_rom(screen)) {
		columns = parlcd_view_width(&screen->view) / PARLCD_SMALL_WIDTH;
		rows = parlcd_view_height(&screen->view) / PARLCD_SMALL_HEIGHT;
	}
	kept_columns = min(columns, old_columns);
	kept_rows = min(rows, screen->rows);
	screen->columns = columns;
	screen->rows = rows;
	screen->accentable = false;

	for (unsigned int i = 0; i < kept_rows; i++) {
		unsigned int y = columns > old_columns ? kept_rows - 1 - i : i;
		u32 *row = &screen->cells[y * columns];

		memmove(row, &screen->cells[y * old_columns], kept_columns * sizeof(*row));
		memset32(row + kept_columns, ' ', columns - kept_columns);
	}
	parlcd_screen_erase_rows(screen, kept_rows, rows);
}

void parlcd_screen_clear(struct parlcd_screen *screen)
{
	parlcd_screen_erase_rows(screen, 0, screen->rows);
	screen->shift = 0;
	parlcd_screen_move(screen, 0, 0);
}

void parlcd_screen_move(struct parlcd_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x;
	screen->y = y;
	screen->returned_from = 0;
	screen->accentable = false;
}

/* Blank the cursor's row from column @from up to, but not including, @to. */
void parlcd_screen_erase(struct parlcd_screen *screen, unsigned int from, unsigned int to)
{
	to = min(to, screen->columns);
	if (screen->y < screen->rows && from < to)
		memset32(&screen->cells[screen->y * screen->columns + from], ' ', to - from);
}

void parlcd_screen_erase_rows(struct parlcd_screen *screen, unsigned int from, unsigned int to)
{
	to = min(to, screen->rows);
	if (from < to)
		memset32(&screen->cells[from * screen->columns], ' ',
			 (to - from) * screen->columns);
}

/* A terminal's cursor waits under the last row, so that no row is spent on an empty line. */
static void scroll_if_due(struct parlcd_screen *screen)
{
	unsigned int last = screen->rows - 1;

	if (screen->y <= last)
		return;
	memmove(screen->cells, screen->cells + screen->columns,
		last * screen->columns * sizeof(*screen->cells));
	parlcd_screen_erase_rows(screen, last, screen->rows);
	screen->y = last;
}

void parlcd_screen_newline(struct parlcd_screen *screen)
{
	if (screen->modes.terminal) {
		scroll_if_due(screen);
		parlcd_screen_move(screen, 0, screen->y + 1);
		return;
	}
	/* After a carriage return, so that CRLF is one newline and does not wipe its line. */
	parlcd_screen_erase(screen, max(screen->x, screen->returned_from), screen->columns);
	parlcd_screen_move(screen, 0, (screen->y + 1) % screen->rows);
}

void parlcd_screen_return(struct parlcd_screen *screen)
{
	unsigned int from = max(screen->x, screen->returned_from);

	parlcd_screen_move(screen, 0, screen->y);
	screen->returned_from = from;
}

void parlcd_screen_backspace(struct parlcd_screen *screen)
{
	bool wide = parlcd_screen_cell(screen, screen->x - 1, screen->y) & PARLCD_TAIL;

	parlcd_screen_move(screen, screen->x - !!screen->x - wide, screen->y);
	parlcd_screen_erase(screen, screen->x, screen->x + 1);
}

void parlcd_screen_put(struct parlcd_screen *screen, u32 cell)
{
	if (screen->modes.terminal) {
		if (screen->x >= screen->columns)
			parlcd_screen_newline(screen);
		scroll_if_due(screen);
	}
	screen->returned_from = 0;
	screen->accentable = screen->x < screen->columns && screen->y < screen->rows;
	if (screen->accentable)
		screen->cells[screen->y * screen->columns + screen->x++] =
			cell | (screen->reverse ? PARLCD_REVERSE : 0);
}

static void add_accent(struct parlcd_screen *screen, u32 accent)
{
	u32 *cell = &screen->cells[screen->y * screen->columns + screen->x - 1];
	u32 composed = parlcd_compose(*cell & ~PARLCD_REVERSE, accent);

	if (composed)
		*cell = (*cell & PARLCD_REVERSE) | composed;
}

/* What the font can show stays narrow, though the wide ROMs have Greek and Cyrillic too. */
static u16 wide_code(struct parlcd_screen *screen, u32 ch)
{
	u16 code;

	if (!screen->wide_table || !parlcd_screen_uses_rom(screen) || parlcd_font_glyph(ch) ||
	    (ch < 0x2e80 && (parlcd_twin(ch) || parlcd_plainer(ch))))
		return 0;
	code = screen->wide_table->encode(screen->wide_table, ch);
	return parlcd_rom_has_wide(screen->view.glass->rom, code) ? code : 0;
}

/* Put a character that is not ASCII. */
void parlcd_screen_put_char(struct parlcd_screen *screen, u32 ch)
{
	u16 code;

	if (parlcd_is_zero_width(ch)) {
		if (screen->accentable)
			add_accent(screen, ch);
		return;
	}
	code = wide_code(screen, ch);
	if (!code)
		return parlcd_screen_put(screen, ch);

	/* A wide character has to fill one 16-bit word of DDRAM. */
	if (screen->x % 2 && screen->x < screen->columns)
		parlcd_screen_put(screen, ' ');
	parlcd_screen_put(screen, PARLCD_WIDE | ch);
	parlcd_screen_put(screen, PARLCD_TAIL | code);
}

/* Blank outside the grid, and for half a wide character whose other half was overwritten. */
u32 parlcd_screen_cell(const struct parlcd_screen *screen, unsigned int x, unsigned int y)
{
	const u32 *cell;

	if (x >= screen->columns || y >= screen->rows)
		return ' ';
	cell = &screen->cells[y * screen->columns + x];
	if (*cell & PARLCD_WIDE && !(x + 1 < screen->columns && cell[1] & PARLCD_TAIL))
		return ' ';
	if (*cell & PARLCD_TAIL && !(cell[-1] & PARLCD_WIDE))
		return ' ';
	return *cell;
}

/* The character that a cell stands for; 0 for the tail of a wide one. */
u32 parlcd_screen_char(const struct parlcd_screen *screen, u32 cell)
{
	if (cell & PARLCD_TAIL)
		return 0;
	if (!(cell & PARLCD_RAW))
		return cell & PARLCD_VALUE;
	if (parlcd_cell_glyph(cell) >= 0)
		return PRIVATE_USE + parlcd_cell_glyph(cell);
	/* Scripts that were written for a 16x2 use its codes, on any module. */
	return parlcd_rom_char(screen->view.glass->rom, cell) ?:
	       parlcd_rom_char(PARLCD_ROM_A00, cell) ?: REPLACEMENT;
}
