// SPDX-License-Identifier: GPL-2.0
/* Editing operations used by full-screen programs: insert, delete, and set the scroll region. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "grid.h"

/* Move the cursor up one row, or scroll down if it is in the first row of the scroll region. */
void parlcd_screen_line_up(struct parlcd_screen *screen)
{
	unsigned int y = min(screen->y, screen->rows);

	if (y == screen->top)
		parlcd_screen_scroll(screen, y, -1);
	else if (y)
		y--;
	parlcd_screen_move(screen, screen->x, y);
}

/* Delete @count rows at the cursor, or insert blank rows if @count is negative. */
void parlcd_screen_delete_rows(struct parlcd_screen *screen, int count)
{
	parlcd_screen_do_due_scroll(screen);
	if (screen->y >= screen->top && screen->y < screen->bottom)
		parlcd_screen_scroll(screen, screen->y, count);
}

/* Delete @count cells at the cursor, or insert blank cells if @count is negative. */
void parlcd_screen_delete_cells(struct parlcd_screen *screen, int count)
{
	unsigned int x = screen->x, gap, kept;
	u32 *left;

	if (x >= screen->columns || screen->y >= screen->rows)
		return;
	left = &screen->cells[screen->y * screen->columns + x];
	gap = min_t(unsigned int, abs(count), screen->columns - x);
	kept = screen->columns - x - gap;
	if (count > 0) {
		memmove(left, left + gap, kept * sizeof(*left));
		parlcd_screen_erase(screen, x + kept, screen->columns);
	} else {
		memmove(left + gap, left, kept * sizeof(*left));
		parlcd_screen_erase(screen, x, x + gap);
	}
}

/* Set the scroll region to rows @top to @bottom - 1. Ignore a region of fewer than two rows. */
void parlcd_screen_set_region(struct parlcd_screen *screen, unsigned int top, unsigned int bottom)
{
	bottom = min(bottom, screen->rows);
	if (top + 1 >= bottom)
		return;
	screen->top = top;
	screen->bottom = bottom;
	parlcd_screen_move(screen, 0, 0);
}
