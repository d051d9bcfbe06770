// SPDX-License-Identifier: GPL-2.0
/* Turning, scaling, and going from greys to black and white. */
#include <sys/param.h>

#include "image.h"

struct image new_image(unsigned int width, unsigned int height, uint8_t grey)
{
	size_t size = (size_t)width * height;

	return (struct image){ width, height, memset(allocate(size, 1), grey, size) };
}

/* Put a photograph upright. */
void orient(struct image *image, unsigned int exif_orientation)
{
	bool turned = exif_orientation > 4;
	/* Of the stored picture: x runs backwards in 2, 3, 7 and 8, and y in 3, 4, 6 and 7. */
	bool mirror_x = 0x18c >> exif_orientation & 1, mirror_y = 0xd8 >> exif_orientation & 1;
	struct image to = new_image(turned ? image->height : image->width,
				    turned ? image->width : image->height, 0);

	for (size_t i = 0; i < (size_t)to.width * to.height; i++) {
		size_t x = turned ? i / to.width : i % to.width;
		size_t y = turned ? i % to.width : i / to.width;

		to.grey[i] = image->grey[(mirror_y ? image->height - 1 - y : y) * image->width +
					 (mirror_x ? image->width - 1 - x : x)];
	}
	free(image->grey);
	*image = to;
}

/* The mean of the pixels under (x, y) of a copy that is @width by @height. */
static uint8_t mean(const struct image *image, uint64_t x, uint64_t y, uint64_t width,
		    uint64_t height)
{
	size_t left = x * image->width / width, top = y * image->height / height;
	size_t right = MAX(left + 1, (x + 1) * image->width / width);
	size_t bottom = MAX(top + 1, (y + 1) * image->height / height);
	uint64_t sum = 0, count = (right - left) * (bottom - top);

	for (size_t row = top; row < bottom; row++)
		for (size_t column = left; column < right; column++)
			sum += image->grey[row * image->width + column];
	return (sum + count / 2) / count;
}

/* Draw @from in the middle of @to. */
void fit(const struct image *from, struct image *to, enum fit how)
{
	bool wider = (int64_t)from->width * to->height > (int64_t)from->height * to->width;
	int64_t width = to->width, height = to->height;

	if (how == FIT_NONE) {
		width = from->width;
		height = from->height;
	} else if (how != FIT_STRETCH && wider == (how == FIT_CONTAIN)) {
		height = MAX(1, (width * from->height + from->width / 2) / from->width);
	} else if (how != FIT_STRETCH) {
		width = MAX(1, (height * from->width + from->height / 2) / from->height);
	}

	for (size_t i = 0; i < to->width * to->height; i++) {
		int64_t x = (int64_t)(i % to->width) + (width - to->width) / 2;
		int64_t y = (int64_t)(i / to->width) + (height - to->height) / 2;

		if (x >= 0 && x < width && y >= 0 && y < height)
			to->grey[i] = mean(from, x, y, width, height);
	}
}

/* Floyd and Steinberg's. Pure black and white stay as they are, so that lines stay clean. */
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
