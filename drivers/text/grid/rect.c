// SPDX-License-Identifier: GPL-2.0
/* Check, clip and erase rectangles of character cells. */
#include <linux/minmax.h>

#include "grid.h"

bool parlcd_screen_has_rect(const struct parlcd_screen *screen, const struct parlcd_rect *rect)
{
	if (rect->left >= screen->columns || rect->top >= screen->rows)
		return false;
	return rect->columns <= screen->columns - rect->left &&
	       rect->rows <= screen->rows - rect->top;
}

/*
 * Return the part of a rectangle that is on the screen. In @rect, a width or height of 0 means "to
 * the edge". In the result, a width or height of 0 means that the rectangle is completely off the
 * screen.
 */
struct parlcd_rect parlcd_screen_clip(const struct parlcd_screen *screen,
				      const struct parlcd_rect *rect)
{
	struct parlcd_rect part = { .left = rect->left, .top = rect->top };

	if (rect->left >= screen->columns || rect->top >= screen->rows)
		return part;
	part.columns = screen->columns - rect->left;
	part.rows = screen->rows - rect->top;
	if (rect->columns)
		part.columns = min(part.columns, rect->columns);
	if (rect->rows)
		part.rows = min(part.rows, rect->rows);
	return part;
}

/* Fill a rectangle with spaces. The rectangle must already be clipped to the screen. */
void parlcd_screen_erase_rect(struct parlcd_screen *screen, const struct parlcd_rect *rect)
{
	for (unsigned int y = rect->top; y < rect->top + rect->rows; y++)
		memset32(&screen->cells[y * screen->columns + rect->left], ' ', rect->columns);
}
