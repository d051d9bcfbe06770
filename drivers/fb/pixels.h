/* SPDX-License-Identifier: GPL-2.0 */
/* Access to the framebuffer's pixels, and their conversion to the panel's monochrome dots. */
#ifndef PARLCD_PIXELS_H
#define PARLCD_PIXELS_H

#include "../scene.h"

/**
 * struct parlcd_pixels - a pixel buffer, and the settings for converting it to dots
 * @view: the panel's geometry and rotation, which determine the buffer's width and height
 * @buffer: the pixels, with no padding between rows
 * @depth: bits per pixel: 32 (XRGB8888), 16 (RGB565), 8 (grey) or 1
 * @invert: true to invert every dot
 * @dither: true to show greys as dither patterns, instead of rounding them to black or white
 */
struct parlcd_pixels {
	const struct parlcd_view *view;
	void *buffer;
	u32 depth;
	bool invert, dither;
};

static inline bool parlcd_depth_valid(u32 depth)
{
	return depth == 32 || depth == 16 || depth == 8 || depth == 1;
}

static inline unsigned int parlcd_pitch(const struct parlcd_pixels *pixels)
{
	return parlcd_view_width(pixels->view) * pixels->depth / 8;
}

u32 parlcd_pixel_get(const struct parlcd_pixels *pixels, unsigned int x, unsigned int y);
void parlcd_pixel_put(struct parlcd_pixels *pixels, unsigned int x, unsigned int y, u32 value);
void parlcd_row_to_dots(const struct parlcd_pixels *pixels, unsigned int y, u8 *dots);
void parlcd_dots_to_pixels(struct parlcd_pixels *pixels, const u8 *dots);

#endif
