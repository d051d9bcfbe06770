// SPDX-License-Identifier: GPL-2.0
/* Convert between the framebuffer's pixels and the panel's dots. */
#include <linux/sched.h>

#include "pixels.h"

static inline u32 pixel_at(const void *buffer, u32 depth, unsigned int index)
{
	switch (depth) {
	case 32:
		return ((const u32 *)buffer)[index];
	case 16:
		return ((const u16 *)buffer)[index];
	case 8:
		return ((const u8 *)buffer)[index];
	default:
		return ((const u8 *)buffer)[index / 8] >> index % 8 & 1;
	}
}

u32 parlcd_pixel_get(const struct parlcd_pixels *pixels, unsigned int x, unsigned int y)
{
	return pixel_at(pixels->buffer, pixels->depth, y * parlcd_view_width(pixels->view) + x);
}

void parlcd_pixel_put(struct parlcd_pixels *pixels, unsigned int x, unsigned int y, u32 value)
{
	unsigned int index = y * parlcd_view_width(pixels->view) + x;
	u8 *bytes = pixels->buffer;

	switch (pixels->depth) {
	case 32:
		((u32 *)pixels->buffer)[index] = value;
		break;
	case 16:
		((u16 *)pixels->buffer)[index] = value;
		break;
	case 8:
		bytes[index] = value;
		break;
	default:
		bytes += index / 8;
		*bytes = (*bytes & ~(1 << index % 8)) | (value & 1) << index % 8;
	}
}

/* Return the brightness of a pixel, from 0 to 255, using the weights of ITU-R BT.601. */
static unsigned int pixel_luma(u32 pixel, u32 depth)
{
	unsigned int red = pixel >> 16 & 0xff, green = pixel >> 8 & 0xff, blue = pixel & 0xff;

	if (depth == 8)
		return pixel;
	if (depth == 16) {
		red = (pixel >> 11) * 255 / 31;
		green = (pixel >> 5 & 63) * 255 / 63;
		blue = (pixel & 31) * 255 / 31;
	}
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

/*
 * Return the dither threshold at (x, y), from an 8x8 Bayer matrix. The values are scaled so that
 * pure black and pure white are never dithered.
 */
static unsigned int dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 2;
}

/* Return true if a white pixel (or a set bit, at 1 bpp) produces a lit dot. */
static bool high_is_lit(const struct parlcd_pixels *pixels)
{
	return (pixels->depth == 1 || pixels->view->glass->negative) != pixels->invert;
}

void parlcd_row_to_dots(const struct parlcd_pixels *pixels, unsigned int y, u8 *dots)
{
	unsigned int width = parlcd_view_width(pixels->view);
	unsigned int dot = parlcd_view_dot(pixels->view, 0, y);
	unsigned int stride = parlcd_view_dot(pixels->view, 1, y) - dot;
	bool lit = high_is_lit(pixels), dither = pixels->dither;
	const void *buffer = pixels->buffer;
	u32 depth = pixels->depth;

	for (unsigned int x = 0; x < width; x++, dot += stride) {
		u32 pixel = pixel_at(buffer, depth, y * width + x);
		unsigned int threshold = dither ? dither_threshold(x, y) : 128;
		bool high = depth == 1 ? pixel : pixel_luma(pixel, depth) >= threshold;

		if (parlcd_dot_lit(dots, dot) != (high == lit))
			parlcd_dot_flip(dots, dot);
	}
}

/* Fill the buffer with black and white pixels that convert back to exactly @dots. */
void parlcd_dots_to_pixels(struct parlcd_pixels *pixels, const u8 *dots)
{
	const struct parlcd_view *view = pixels->view;
	bool lit = high_is_lit(pixels);

	for (unsigned int y = 0; y < parlcd_view_height(view); y++) {
		for (unsigned int x = 0; x < parlcd_view_width(view); x++) {
			bool high = parlcd_dot_lit(dots, parlcd_view_dot(view, x, y)) == lit;

			parlcd_pixel_put(pixels, x, y, high ? 0xffffff : 0);
		}
		cond_resched();
	}
}
