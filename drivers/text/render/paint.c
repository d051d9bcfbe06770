// SPDX-License-Identifier: GPL-2.0
/*
 * Paint drawings on a graphic panel. A drawing is a bitmap that a program has placed in character
 * cells. It replaces the framebuffer picture under it, unlike text, which is XORed with the
 * picture.
 */
#include <linux/sched.h>

#include "render.h"

static void paint_cell(const struct parlcd_screen *screen, unsigned int column, unsigned int row,
		       const u16 *tile, u8 *dots)
{
	const struct parlcd_view *view = &screen->view;
	unsigned int left = column * screen->cell_width, top = row * screen->cell_height;
	unsigned int step = parlcd_view_dot(view, 1, 0) - parlcd_view_dot(view, 0, 0);
	unsigned int width = parlcd_column_width(screen, column);

	for (unsigned int y = 0; y < screen->cell_height; y++) {
		unsigned int dot = parlcd_view_dot(view, left, top + y);

		for (unsigned int x = 0; x < width; x++, dot += step)
			if (parlcd_dot_lit(dots, dot) != !!(tile[y] & BIT(x)))
				parlcd_dot_flip(dots, dot);
	}
}

/* Paint the screen's drawings into @dots, which is the bitmap for the whole panel. */
void parlcd_paint_tiles(const struct parlcd_screen *screen, u8 *dots)
{
	if (!parlcd_screen_has_tiles(screen))
		return;
	for (unsigned int row = 0; row < (screen->one_line ? 1 : screen->rows); row++) {
		for (unsigned int column = 0; column < screen->columns; column++) {
			unsigned int x = parlcd_screen_shifted(screen, column);
			u32 cell = parlcd_screen_cell(screen, x, row);
			const u16 *tile = parlcd_screen_tile(screen, cell);

			if (tile)
				paint_cell(screen, column, row, tile, dots);
		}
		cond_resched();
	}
}

/* Clear the dots in a rectangle of cells, which must already be clipped to the screen. */
void parlcd_paint_blank(const struct parlcd_screen *screen, const struct parlcd_rect *rect,
			u8 *dots)
{
	static const u16 blank[PARLCD_LARGE_HEIGHT];

	for (unsigned int row = rect->top; row < rect->top + rect->rows; row++) {
		for (unsigned int column = 0; column < rect->columns; column++)
			paint_cell(screen, rect->left + column, row, blank, dots);
		cond_resched();
	}
}
