// SPDX-License-Identifier: GPL-2.0
/* Create greyscale images, and convert them to black and white. */
#include "image.h"

struct image new_image(unsigned int width, unsigned int height, uint8_t grey)
{
	size_t size = (size_t)width * height;

	return (struct image){ width, height, memset(allocate(size, 1), grey, size) };
}

/* Apply Floyd-Steinberg dithering. Pure black and white are not changed, so lines stay sharp. */
void dither(struct image *image)
{
	size_t pitch = image->width + 2;
	int *errors = allocate(pitch * (image->height + 1), sizeof(*errors));

	for (size_t i = 0; i < image->width * image->height; i++) {
		int *here = &errors[i / image->width * pitch + i % image->width + 1];
		int grey = image->grey[i], error;

		if (grey == BLACK || grey == WHITE)
			continue;
		grey += *here / 16;
		image->grey[i] = grey < 128 ? BLACK : WHITE;
		error = grey - image->grey[i];
		here[1] += 7 * error;
		here[pitch - 1] += 3 * error;
		here[pitch] += 5 * error;
		here[pitch + 1] += error;
	}
	free(errors);
}

void threshold(struct image *image, unsigned int level)
{
	for (size_t i = 0; i < image->width * image->height; i++)
		image->grey[i] = image->grey[i] < level ? BLACK : WHITE;
}
