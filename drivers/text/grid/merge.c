// SPDX-License-Identifier: GPL-2.0
/* Laying some rows of one screen over a copy of another. */
#include "grid.h"

/* A shift or a single scanned line would act on the cover too, so they are done in the cells. */
static void flatten_screen(struct parlcd_screen *screen)
{
	u32 row[PARLCD_MAX_SIDE / PARLCD_SMALL_WIDTH];

	for (unsigned int y = 0; screen->shift && y < screen->rows; y++) {
		for (unsigned int x = 0; x < screen->columns; x++)
			row[x] = parlcd_screen_cell(screen, parlcd_screen_shifted(screen, x), y);
		memcpy(&screen->cells[y * screen->columns], row, screen->columns * sizeof(*row));
		screen->cursor = false;
		screen->blink = false;
	}
	if (screen->one_line)
		memset32(&screen->cells[screen->columns], ' ',
			 (screen->rows - 1) * screen->columns);
	screen->shift = 0;
	screen->one_line = false;
}

static u8 glyphs_in(const u32 *cells, unsigned int count)
{
	u8 glyphs = 0;

	for (unsigned int i = 0; i < count; i++)
		if (parlcd_cell_glyph(cells[i]) >= 0)
			glyphs |= BIT(parlcd_cell_glyph(cells[i]));
	return glyphs;
}

/* One that no cell shows, if there is any. Otherwise the cells that show it become blank. */
static int free_a_slot(struct parlcd_screen *screen, u8 shown, u8 given)
{
	u8 avoided = (shown | given) == GENMASK(PARLCD_GLYPHS - 1, 0) ? given : shown | given;
	int slot = 0;

	while (avoided & BIT(slot))
		slot++;
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++)
		if (parlcd_cell_glyph(screen->cells[i]) == slot)
			screen->cells[i] = ' ';
	return slot;
}

/* Both screens have the same size. The rows are from @top to before @bottom. */
void parlcd_screen_merge(struct parlcd_screen *screen, const struct parlcd_screen *cover,
			 unsigned int top, unsigned int bottom)
{
	unsigned int first = top * screen->columns, count = (bottom - top) * screen->columns;
	u8 wanted = glyphs_in(&cover->cells[first], count), shown, given = 0;
	u8 slots[PARLCD_GLYPHS] = {};

	flatten_screen(screen);
	memset32(&screen->cells[first], ' ', count);
	shown = glyphs_in(screen->cells, screen->columns * screen->rows);
	for (int glyph = 0; glyph < PARLCD_GLYPHS; glyph++) {
		if (!(wanted & BIT(glyph)))
			continue;
		slots[glyph] = free_a_slot(screen, shown, given);
		given |= BIT(slots[glyph]);
		memcpy(screen->glyphs[slots[glyph]], cover->glyphs[glyph], PARLCD_GLYPH_ROWS);
	}
	screen->glyphs_defined = shown | given;

	for (unsigned int i = first; i < first + count; i++) {
		u32 cell = cover->cells[i];

		if (parlcd_cell_glyph(cell) >= 0)
			cell = (cell & ~PARLCD_VALUE) | slots[parlcd_cell_glyph(cell)];
		screen->cells[i] = cell;
	}
	if (screen->y >= top && screen->y < bottom) {
		screen->cursor = false;
		screen->blink = false;
	}
}
