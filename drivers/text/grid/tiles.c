// SPDX-License-Identifier: GPL-2.0
/*
 * Store drawings in the text grid. A drawing is a bitmap that a program places in a rectangle of
 * character cells, with PARLCD_DRAW.
 *
 * The drawing is split into tiles, each the size of one cell. A cell then holds a tile number
 * instead of a character, so the code that edits text also moves and erases drawings, without any
 * special handling. A tile is free when no cell refers to it.
 */
#include <linux/minmax.h>
#include <linux/sched.h>

#include "grid.h"

/**
 * struct tile_pool - an allocator for the free tiles of a screen
 * @is_used: for each tile, true if a cell referred to it when the pool was set up
 * @next: the lowest tile number that may still be free
 */
struct tile_pool {
	bool is_used[PARLCD_MAX_CELLS];
	unsigned int next;
};

static void find_free_tiles(const struct parlcd_screen *screen, struct tile_pool *pool)
{
	memset(pool, 0, sizeof(*pool));
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++)
		if (screen->cells[i] & PARLCD_TILE)
			pool->is_used[screen->cells[i] & PARLCD_VALUE] = true;
}

/*
 * Allocate a tile for a blank cell, and return the tile's bitmap. This cannot fail, because there
 * are as many tiles as cells.
 */
static u16 *add_tile(struct parlcd_screen *screen, struct tile_pool *pool, unsigned int cell)
{
	while (pool->is_used[pool->next])
		pool->next++;
	screen->cells[cell] = PARLCD_TILE | pool->next;
	return &screen->tiles[pool->next++ * screen->cell_height];
}

static void cut_tile(const struct parlcd_screen *screen, unsigned int column, unsigned int row,
		     const u8 *dots, u16 *tile)
{
	unsigned int line = parlcd_view_width(&screen->view);
	unsigned int width = parlcd_column_width(screen, column);
	unsigned int first = row * screen->cell_height * line + column * screen->cell_width;

	for (unsigned int y = 0; y < screen->cell_height; y++, first += line) {
		tile[y] = 0;
		for (unsigned int x = 0; x < width; x++)
			if (parlcd_dot_lit(dots, first + x))
				tile[y] |= BIT(x);
	}
}

/*
 * Fill a rectangle of cells with the matching part of @dots, which is an image of the whole screen
 * in the format used by &struct parlcd_shot. The rectangle must already be clipped to the screen.
 */
void parlcd_screen_draw(struct parlcd_screen *screen, const struct parlcd_rect *rect,
			const u8 *dots)
{
	struct tile_pool pool;

	parlcd_screen_erase_rect(screen, rect);
	find_free_tiles(screen, &pool);
	for (unsigned int y = rect->top; y < rect->top + rect->rows; y++) {
		for (unsigned int x = rect->left; x < rect->left + rect->columns; x++) {
			u16 *tile = add_tile(screen, &pool, y * screen->columns + x);

			cut_tile(screen, x, y, dots, tile);
		}
		cond_resched();
	}
	screen->is_used = true;
	screen->written_since_clear = true;
	screen->accentable = false;
}

/*
 * Copy a rectangle of cells, including their tiles, from another screen of the same size. The
 * rectangle must already be clipped to the screen.
 */
void parlcd_screen_copy_rect(struct parlcd_screen *screen, const struct parlcd_screen *from,
			     const struct parlcd_rect *rect)
{
	struct tile_pool pool;

	parlcd_screen_erase_rect(screen, rect);
	find_free_tiles(screen, &pool);
	for (unsigned int y = rect->top; y < rect->top + rect->rows; y++) {
		for (unsigned int x = rect->left; x < rect->left + rect->columns; x++) {
			unsigned int i = y * screen->columns + x;
			const u16 *tile = parlcd_screen_tile(from, from->cells[i]);

			screen->cells[i] = from->cells[i];
			if (tile)
				memcpy(add_tile(screen, &pool, i), tile,
				       screen->cell_height * sizeof(*tile));
		}
	}
}

/*
 * Return the cell that contains @dot, or NULL if that cell is not part of a drawing. Set @next to
 * the first dot after the cell, in the same row of dots. Dots are numbered row by row, in the
 * orientation that the user sees.
 */
static u32 *find_tile_at(struct parlcd_screen *screen, unsigned int dot, unsigned int *next)
{
	unsigned int line = parlcd_view_width(&screen->view), y = dot / line;
	unsigned int column = min(dot % line / screen->cell_width, screen->columns - 1);
	unsigned int x = parlcd_screen_shifted(screen, column), row = y / screen->cell_height;

	*next = y * line + column * screen->cell_width + parlcd_column_width(screen, column);
	if (!(parlcd_screen_cell(screen, x, row) & PARLCD_TILE))
		return NULL;
	return &screen->cells[row * screen->columns + x];
}

/*
 * Set a bit in @dots for each dot from @first to @end - 1 that is part of a drawing. The caller
 * must have cleared that range of bits.
 */
void parlcd_screen_find_drawings(struct parlcd_screen *screen, unsigned int first, unsigned int end,
				 u8 *dots)
{
	for (unsigned int dot = first, next; dot < end; dot = next)
		if (find_tile_at(screen, dot, &next))
			for (unsigned int i = dot; i < min(next, end); i++)
				parlcd_dot_flip(dots, i);
}

/* Blank each cell that holds a tile and contains any of the dots from @first to @end - 1. */
void parlcd_screen_erase_drawings(struct parlcd_screen *screen, unsigned int first,
				  unsigned int end)
{
	for (unsigned int dot = first, next; dot < end; dot = next) {
		u32 *cell = find_tile_at(screen, dot, &next);

		if (cell)
			*cell = ' ';
	}
}
