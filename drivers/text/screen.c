// SPDX-License-Identifier: GPL-2.0
/* A grid of cells with a cursor. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

void parlcd_screen_init(struct parlcd_screen *screen, const struct parlcd_view *view)
{
	memset(screen, 0, sizeof(*screen));
	screen->view = *view;
	screen->columns = view->glass->columns;
	screen->rows = view->glass->rows;
	screen->light = true;
	parlcd_screen_reset(screen);
}

/* The user's glyphs and the backlight stay as they are. */
void parlcd_screen_reset(struct parlcd_screen *screen)
{
	screen->display = true;
	screen->cursor = false;
	screen->blink = false;
	screen->large_font = false;
	screen->one_line = screen->rows == 1;
	parlcd_screen_clear(screen);
}

void parlcd_screen_clear(struct parlcd_screen *screen)
{
	memset32(screen->cells, ' ', screen->columns * screen->rows);
	screen->shift = 0;
	parlcd_screen_move(screen, 0, 0);
}

void parlcd_screen_move(struct parlcd_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x;
	screen->y = y;
}

/* Blank the cursor's row from column @from up to, but not including, @to. */
void parlcd_screen_erase(struct parlcd_screen *screen, unsigned int from, unsigned int to)
{
	to = min(to, screen->columns);
	if (screen->y < screen->rows && from < to)
		memset32(&screen->cells[screen->y * screen->columns + from], ' ', to - from);
}

void parlcd_screen_put(struct parlcd_screen *screen, u32 cell)
{
	if (screen->x < screen->columns && screen->y < screen->rows)
		screen->cells[screen->y * screen->columns + screen->x++] = cell;
}

void parlcd_screen_backspace(struct parlcd_screen *screen)
{
	parlcd_screen_move(screen, screen->x - !!screen->x, screen->y);
	parlcd_screen_erase(screen, screen->x, screen->x + 1);
}

void parlcd_screen_newline(struct parlcd_screen *screen)
{
	parlcd_screen_erase(screen, screen->x, screen->columns);
	parlcd_screen_move(screen, 0, (screen->y + 1) % screen->rows);
}
