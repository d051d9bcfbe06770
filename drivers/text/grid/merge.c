// SPDX-License-Identifier: GPL-2.0
/*
 * Merge a cover into a copy of the screen below it. A cover is a temporary screen, such as an
 * alert. This file handles covers that hide only part of the panel.
 *
 * The cover and the screen each have their own custom glyphs (user-defined characters), but the
 * merged screen has only eight glyph slots to hold both sets.
 */
#include <linux/minmax.h>

#include "grid.h"

/*
 * Rewrite the cells as they appear with the display shift (sideways scrolling) and one-line mode
 * (only the first row visible). Then turn both settings off, so that they do not shift or hide the
 * cover that is merged into @screen.
 */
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

static u8 glyphs_in(const struct parlcd_screen *screen, const struct parlcd_rect *rect)
{
	u8 glyphs = 0;

	for (unsigned int y = rect->top; y < rect->top + rect->rows; y++) {
		for (unsigned int x = rect->left; x < rect->left + rect->columns; x++) {
			int glyph = parlcd_cell_glyph(screen->cells[y * screen->columns + x]);

			if (glyph >= 0)
				glyphs |= BIT(glyph);
		}
	}
	return glyphs;
}

/*
 * Pick a slot for one of the cover's glyphs. Prefer an unused slot. If there is none, take a slot
 * from @screen, and blank the cells that use that slot. @shown is the mask of slots that @screen
 * uses, and @given is the mask of slots already given to the cover.
 */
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

/* Copy the cover's visible custom glyphs to @screen, and record their new slots in @slots. */
static void merge_glyphs(struct parlcd_screen *screen, const struct parlcd_screen *cover,
			 const struct parlcd_rect *rect, u8 *slots)
{
	const struct parlcd_rect all = { .columns = screen->columns, .rows = screen->rows };
	u8 wanted = glyphs_in(cover, rect), shown = glyphs_in(screen, &all), given = 0;

	for (int glyph = 0; glyph < PARLCD_GLYPHS; glyph++) {
		if (!(wanted & BIT(glyph)))
			continue;
		slots[glyph] = free_a_slot(screen, shown, given);
		given |= BIT(slots[glyph]);
		memcpy(screen->glyphs[slots[glyph]], cover->glyphs[glyph], PARLCD_GLYPH_ROWS);
	}
	screen->glyphs_defined = shown | given;
}

/* Fix up one row of cells copied from the cover, so that custom glyphs use their new slots. */
static void adapt_cells(u32 *cells, unsigned int count, const u8 *slots)
{
	for (unsigned int i = 0; i < count; i++)
		if (parlcd_cell_glyph(cells[i]) >= 0)
			cells[i] = (cells[i] & ~PARLCD_VALUE) | slots[parlcd_cell_glyph(cells[i])];

	/*
	 * Blank any double-width character that the cover's edge cuts in half. Otherwise it could
	 * combine with half of another character next to the cover.
	 */
	if (cells[0] & PARLCD_TAIL)
		cells[0] = ' ';
	if (cells[count - 1] & PARLCD_WIDE)
		cells[count - 1] = ' ';
}

static bool has_cursor(const struct parlcd_screen *screen, const struct parlcd_rect *rect)
{
	unsigned int x = min(screen->x, screen->columns - 1);

	return x >= rect->left && x < rect->left + rect->columns &&
	       screen->y >= rect->top && screen->y < rect->top + rect->rows;
}

/*
 * Copy a rectangle of @cover onto @screen. The two screens must have the same size. The rectangle
 * must already be clipped to the screen, and must not be empty.
 */
void parlcd_screen_merge(struct parlcd_screen *screen, const struct parlcd_screen *cover,
			 const struct parlcd_rect *rect)
{
	u8 slots[PARLCD_GLYPHS] = {};

	flatten_screen(screen);
	parlcd_screen_erase_rect(screen, rect);
	merge_glyphs(screen, cover, rect, slots);
	parlcd_screen_copy_rect(screen, cover, rect);
	for (unsigned int y = rect->top; y < rect->top + rect->rows; y++)
		adapt_cells(&screen->cells[y * screen->columns + rect->left], rect->columns, slots);
	if (has_cursor(screen, rect)) {
		screen->cursor = false;
		screen->blink = false;
	}
}
