// SPDX-License-Identifier: GPL-2.0
/*
 * Basic operations on a screen: write a cell, move the cursor, clear and scroll. A cell holds
 * either a character or part of a drawing (a bitmap written with PARLCD_DRAW). In terminal mode,
 * long lines wrap and the screen scrolls.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "grid.h"
#include "../unicode/unicode.h"

#define PRIVATE_USE	0xe000
#define REPLACEMENT	0xfffd

void parlcd_screen_init(struct parlcd_screen *screen, const struct parlcd_view *view)
{
	memset(screen, 0, sizeof(*screen));
	screen->view = *view;
	screen->requests.light = true;
	parlcd_screen_reset(screen);
	screen->is_used = false;
}

/* Reset and clear the screen. The custom glyphs, backlight state and screen->modes are kept. */
void parlcd_screen_reset(struct parlcd_screen *screen)
{
	screen->display = !screen->is_cover;
	screen->cursor = false;
	screen->blink = false;
	screen->reverse = false;
	screen->one_line = false;
	screen->large_font = screen->view.glass->width && !screen->starts_small;
	parlcd_screen_fit(screen);
	parlcd_screen_new_page(screen);
}

/* Set the cell size for the current font. If the size changes, erase all drawings. */
static void fit_cells(struct parlcd_screen *screen)
{
	bool is_large = parlcd_screen_uses_rom(screen);
	unsigned int height = is_large ? PARLCD_LARGE_HEIGHT : PARLCD_SMALL_HEIGHT;

	if (!screen->view.glass->width || height == screen->cell_height)
		return;
	screen->cell_width = is_large ? PARLCD_LARGE_WIDTH : PARLCD_SMALL_WIDTH;
	screen->cell_height = height;
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++)
		if (screen->cells[i] & PARLCD_TILE)
			screen->cells[i] = ' ';
}

/* Resize the grid for the current font and rotation, keeping the text that still fits. */
void parlcd_screen_fit(struct parlcd_screen *screen)
{
	unsigned int columns = screen->view.glass->columns, rows = screen->view.glass->rows;
	unsigned int kept_columns, kept_rows, old_columns = screen->columns;

	fit_cells(screen);
	if (!parlcd_screen_uses_rom(screen)) {
		columns = parlcd_view_width(&screen->view) / PARLCD_SMALL_WIDTH;
		rows = parlcd_view_height(&screen->view) / PARLCD_SMALL_HEIGHT;
	}
	kept_columns = min(columns, old_columns);
	kept_rows = min(rows, screen->rows);
	screen->columns = columns;
	screen->rows = rows;
	screen->accentable = false;
	screen->top = 0;
	screen->bottom = rows;

	for (unsigned int i = 0; i < kept_rows; i++) {
		unsigned int y = columns > old_columns ? kept_rows - 1 - i : i;
		u32 *row = &screen->cells[y * columns];

		memmove(row, &screen->cells[y * old_columns], kept_columns * sizeof(*row));
		memset32(row + kept_columns, ' ', columns - kept_columns);
	}
	parlcd_screen_erase_rows(screen, kept_rows, rows);
}

/*
 * Finish the clear that parlcd_screen_begin_clear() started, by blanking the cells that have not
 * been rewritten since then.
 */
void parlcd_screen_finish_clear(struct parlcd_screen *screen)
{
	if (!screen->clear_pending)
		return;
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++)
		if (screen->cells[i] & PARLCD_CLEARED)
			screen->cells[i] = ' ';
	screen->clear_pending = false;
}

/*
 * Start a deferred clear: mark every cell as cleared, but keep showing its old contents until
 * parlcd_screen_finish_clear() is called. This avoids flicker when a script clears the screen and
 * then writes the same text again in several writes.
 */
void parlcd_screen_begin_clear(struct parlcd_screen *screen)
{
	screen->is_used = true;
	memset(&screen->memo, 0, sizeof(screen->memo));
	if (screen->clear_pending && !screen->written_since_clear)
		return;
	parlcd_screen_finish_clear(screen);
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++)
		screen->cells[i] |= PARLCD_CLEARED;
	screen->clear_pending = true;
	screen->written_since_clear = false;
	screen->clears_begun++;
}

void parlcd_screen_clear(struct parlcd_screen *screen)
{
	parlcd_screen_begin_clear(screen);
	screen->shift = 0;
	parlcd_screen_move(screen, 0, 0);
}

/* Reset the scroll region and the VT100 character sets, which a program may have left changed. */
static void end_terminal_modes(struct parlcd_screen *screen)
{
	screen->top = 0;
	screen->bottom = screen->rows;
	screen->line_sets = 0;
	screen->shifted = false;
}

void parlcd_screen_new_page(struct parlcd_screen *screen)
{
	end_terminal_modes(screen);
	parlcd_screen_clear(screen);
}

struct parlcd_style parlcd_screen_style(const struct parlcd_screen *screen)
{
	return (struct parlcd_style) { screen->cursor, screen->blink, screen->reverse };
}

void parlcd_screen_restore_style(struct parlcd_screen *screen, const struct parlcd_style *style)
{
	end_terminal_modes(screen);
	screen->cursor = style->cursor;
	screen->blink = style->blink;
	screen->reverse = style->reverse;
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

/*
 * Scroll the rows from @top to the end of the scroll region up by @count rows, or down if @count is
 * negative.
 */
void parlcd_screen_scroll(struct parlcd_screen *screen, unsigned int top, int count)
{
	unsigned int gap = min_t(unsigned int, abs(count), screen->bottom - top);
	unsigned int kept = screen->bottom - top - gap;
	u32 *upper = &screen->cells[top * screen->columns];
	u32 *lower = upper + gap * screen->columns;
	size_t size = kept * screen->columns * sizeof(*upper);

	if (count > 0) {
		memmove(upper, lower, size);
		parlcd_screen_erase_rows(screen, top + kept, screen->bottom);
	} else {
		memmove(lower, upper, size);
		parlcd_screen_erase_rows(screen, top, top + gap);
	}
}

/*
 * If the cursor is below the last row, move it to the last row. In terminal mode, also scroll the
 * screen up by one row.
 *
 * This completes a postponed scroll. In terminal mode, a line feed in the last row only moves the
 * cursor below the screen, and the scroll waits until more output arrives. That way, no row of the
 * display is wasted on an empty line.
 */
void parlcd_screen_do_due_scroll(struct parlcd_screen *screen)
{
	if (screen->y < screen->rows)
		return;
	if (screen->active.terminal)
		parlcd_screen_scroll(screen, screen->top, 1);
	screen->y = screen->rows - 1;
}

/* Move the cursor down one row, or scroll if it is in the last row of the scroll region. */
void parlcd_screen_line_down(struct parlcd_screen *screen)
{
	parlcd_screen_do_due_scroll(screen);
	if (screen->y + 1 == screen->bottom)
		parlcd_screen_scroll(screen, screen->top, 1);
	else if (screen->y + 1 < screen->rows)
		screen->y++;
	parlcd_screen_move(screen, screen->x, screen->y);
}

void parlcd_screen_newline(struct parlcd_screen *screen)
{
	if (screen->active.terminal) {
		parlcd_screen_do_due_scroll(screen);
		if (screen->bottom - screen->top == screen->rows)
			screen->y++;
		else
			parlcd_screen_line_down(screen);
		parlcd_screen_move(screen, 0, screen->y);
		return;
	}
	/*
	 * Outside terminal mode, a newline erases the rest of the row. With CRLF, the CR has
	 * already moved the cursor to column 0. Erase from the column where the cursor was before
	 * the CR, so that the text just written is kept.
	 */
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
	unsigned int x = screen->x;

	if (x)
		x--;
	/* Move back over both cells of a double-width character. */
	if (parlcd_screen_cell(screen, screen->x - 1, screen->y) & PARLCD_TAIL)
		x--;
	parlcd_screen_move(screen, x, screen->y);
	parlcd_screen_erase(screen, screen->x, screen->x + 1);
}

void parlcd_screen_put(struct parlcd_screen *screen, u32 cell)
{
	if (screen->active.terminal) {
		if (screen->x >= screen->columns)
			parlcd_screen_newline(screen);
		parlcd_screen_do_due_scroll(screen);
	}
	screen->is_used = true;
	screen->written_since_clear = true;
	screen->returned_from = 0;
	screen->accentable = screen->x < screen->columns && screen->y < screen->rows;
	if (!screen->accentable)
		return;
	if (screen->reverse)
		cell |= PARLCD_REVERSE;
	screen->cells[screen->y * screen->columns + screen->x] = cell;
	screen->x++;
}

/*
 * Return the cell at (x, y). Return a space if the position is outside the grid, or if it holds a
 * double-width character that has lost one half or starts in an odd column.
 */
u32 parlcd_screen_cell(const struct parlcd_screen *screen, unsigned int x, unsigned int y)
{
	const u32 *cell;

	if (x >= screen->columns || y >= screen->rows)
		return ' ';
	cell = &screen->cells[y * screen->columns + x];
	if (*cell & PARLCD_WIDE && (x % 2 || !(x + 1 < screen->columns && cell[1] & PARLCD_TAIL)))
		return ' ';
	if (*cell & PARLCD_TAIL && (x % 2 == 0 || !(cell[-1] & PARLCD_WIDE)))
		return ' ';
	return *cell & ~PARLCD_CLEARED;
}

/*
 * Return the Unicode character in a cell. Return 0 for the second cell of a double-width character,
 * and a space if the cell is part of a drawing.
 */
u32 parlcd_screen_char(const struct parlcd_screen *screen, u32 cell)
{
	u32 ch;

	if (cell & PARLCD_TAIL)
		return 0;
	if (cell & PARLCD_TILE)
		return ' ';
	if (!(cell & PARLCD_RAW))
		return cell & PARLCD_VALUE;
	if (parlcd_cell_glyph(cell) >= 0)
		return PRIVATE_USE + parlcd_cell_glyph(cell);
	ch = parlcd_rom_char(screen->view.glass->rom, cell);
	if (ch)
		return ch;
	/*
	 * The panel's ROM has no known character for this code, so try the HD44780's standard ROM
	 * (A00). Scripts that were written for a 16x2 panel send A00 codes, whichever panel they
	 * run on.
	 */
	return parlcd_rom_char(PARLCD_ROM_A00, cell) ?: REPLACEMENT;
}
