// SPDX-License-Identifier: GPL-2.0
/* What every decoder does with a file that it cannot take. */
#include "image.h"

#define MAX_SIDE	65535
#define MAX_PIXELS	(64 * 1000 * 1000)

void bad_image(const struct source *source, const char *why)
{
	errx(EXIT_BAD_INPUT, "%s: %s", source->name, why);
}

void check_size(const struct source *source, unsigned long width, unsigned long height)
{
	if (!width || !height)
		bad_image(source, "the picture is empty");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		bad_image(source, format("%lux%lu is too large; the most is %d million pixels, and %d a side",
					 width, height, MAX_PIXELS / 1000000, MAX_SIDE));
}
