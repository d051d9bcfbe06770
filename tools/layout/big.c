// SPDX-License-Identifier: GPL-2.0
/* parlcd text --big */
#include "big.h"

/* Share the layout's height among this many @lines. */
void use_big_digits(struct layout *layout, unsigned int lines)
{
	const struct area *area = &layout->area;

	if (area->width && area->height / lines < MIN_BIG_DOTS)
		usage_error("--big needs at least %d dots for each line", MIN_BIG_DOTS);
	if (!area->width && area->rows / lines < 2)
		usage_error("--big needs at least two rows for each line");
	layout->lines = lines;
	layout->marks_cuts = true;
	layout->style = area->width ? &big_dots_style : &big_cells_style;
}
