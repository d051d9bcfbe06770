// SPDX-License-Identifier: GPL-2.0
/* Set up a layout for big digits (parlcd text --big). */
#include "big.h"

/* Switch the layout to big digits, and divide its height into @lines lines. */
void use_big_digits(struct layout *layout, unsigned int lines)
{
	const struct area *area = &layout->area;

	if (area->width && area->height / lines < MIN_BIG_DOTS)
		usage_error("not enough room for --big, which needs a height of at least %d dots for each line of text",
			    MIN_BIG_DOTS);
	if (!area->width && area->rows / lines < 2)
		usage_error("not enough room for --big, which needs at least two rows for each line of text");
	layout->lines = lines;
	layout->marks_cuts = true;
	layout->style = area->width ? &big_dots_style : &big_cells_style;
}
