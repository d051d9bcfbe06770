// SPDX-License-Identifier: GPL-2.0
/* Between pixels and dots. */
#include "fb/pixels.h"
#include "harness.h"

static u32 buffer[144 * 32];

TEST_EACH("32 16 8 1", "converting dots to pixels and back gives the same dots, in every mode")
{
	for (unsigned int mode = 0; mode < 32; mode++) {
		struct parlcd_glass glass = { .width = 144, .height = 32, .negative = mode & 4 };
		struct parlcd_view view = { &glass, mode & 3 };
		struct parlcd_pixels pixels = { &view, buffer, atoi(word), mode & 8, mode & 16 };
		u8 dots[144 * 32 / 8], again[sizeof(dots)];

		doing("mode %u", mode);
		random_fill(dots, sizeof(dots));
		random_fill(again, sizeof(again));
		parlcd_dots_to_pixels(&pixels, dots);
		for (unsigned int y = 0; y < parlcd_view_height(&view); y++)
			parlcd_row_to_dots(&pixels, y, again);
		check(!memcmp(dots, again, sizeof(dots)));
	}
}

TEST("dithering lights a number of dots that is proportional to the grey level")
{
	struct parlcd_glass glass = { .width = 8, .height = 8, .negative = true };
	struct parlcd_view view = { &glass };
	struct parlcd_pixels pixels = { &view, buffer, 8, .dither = true };

	for (int grey = 0; grey < 256; grey++) {
		u64 dots = 0;

		memset(buffer, grey, 64);
		for (unsigned int y = 0; y < 8; y++)
			parlcd_row_to_dots(&pixels, y, (u8 *)&dots);
		check_eq(__builtin_popcountll(dots), (grey + 2) / 4);
	}
}
