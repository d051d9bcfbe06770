// SPDX-License-Identifier: GPL-2.0
/*
 * Detect and scale two-tone pictures that consist of square cells, such as QR codes and icons.
 * Dithering, or cells of unequal size, would make these pictures unreadable, so they are scaled by
 * a whole number.
 */
#include <sys/param.h>

#include "image.h"

/*
 * The cell size is derived from the distances between edges (changes of tone). If a picture has
 * fewer edges than this, the distances alone are unreliable. The cell size must then also be a
 * divisor of the picture's width and height.
 */
#define TELLING_EDGES	16

/**
 * struct edges - the positions along one axis of a picture at which the tone changes
 * @first: the position of the first change, or 0 if there is none
 * @last: the position of the last change
 * @count: the number of changes
 * @spacing: the greatest common divisor of the distances between the changes
 */
struct edges {
	unsigned int first, last, count, spacing;
};

static unsigned int common_divisor(unsigned int one, unsigned int other)
{
	return other ? common_divisor(other, one % other) : one;
}

static bool find_tones(const struct image *picture, struct grid *grid)
{
	uint8_t first = picture->grey[0], second = first;

	for (size_t i = 0; i < picture->width * picture->height; i++) {
		if (second == first)
			second = picture->grey[i];
		else if (picture->grey[i] != first && picture->grey[i] != second)
			return false;
	}
	grid->dark = MIN(first, second);
	grid->light = MAX(first, second);
	return first != second;
}

/* Find where neighbouring columns differ or, if @down is true, where neighbouring rows differ. */
static struct edges find_edges(const struct image *picture, bool down)
{
	size_t step = down ? picture->width : 1, along = down ? 1 : picture->width;
	unsigned int places = down ? picture->height : picture->width;
	unsigned int length = down ? picture->width : picture->height;
	struct edges edges = {};

	for (unsigned int place = 1; place < places; place++) {
		const uint8_t *pixel = picture->grey + place * step;
		unsigned int same = 0;

		while (same < length && pixel[same * along] == (pixel - step)[same * along])
			same++;
		if (same == length)
			continue;
		if (!edges.count++)
			edges.first = place;
		edges.last = place;
		edges.spacing = common_divisor(edges.spacing, place - edges.first);
	}
	return edges;
}

/*
 * If the picture has exactly two tones, find its cells, fill in @grid and return true. In an
 * animation, @grid already holds the cell size of the earlier frames. The new cell size is the
 * greatest common divisor of that size and this frame's cell size.
 */
bool find_grid(const struct image *picture, struct grid *grid)
{
	struct edges across, down;
	unsigned int cell;

	if (!find_tones(picture, grid))
		return false;
	across = find_edges(picture, false);
	down = find_edges(picture, true);
	cell = common_divisor(across.spacing, down.spacing);
	if (across.count + down.count < TELLING_EDGES) {
		cell = common_divisor(cell, common_divisor(across.first, down.first));
		cell = common_divisor(cell, common_divisor(picture->width, picture->height));
	}
	grid->cell = common_divisor(grid->cell, cell);
	grid->left = (grid->cell - across.first % grid->cell) % grid->cell;
	grid->top = (grid->cell - down.first % grid->cell) % grid->cell;
	grid->columns = howmany(grid->left + picture->width, grid->cell);
	grid->rows = howmany(grid->top + picture->height, grid->cell);
	grid->margin = 0;
	if (across.count && down.count)
		grid->margin = MIN(MIN(across.first, picture->width - across.last),
				   MIN(down.first, picture->height - down.last)) / grid->cell;
	return true;
}

/*
 * Scale the picture so that each cell becomes N by N dots, with the largest N that fits in @width
 * by @height dots. If the picture does not fit even when N is 1, there are two cases:
 *
 * - If cropping the plain margin would make it fit, use N = 1. The caller does the cropping.
 * - Otherwise, return an empty image.
 */
struct image scale_grid(const struct image *picture, const struct grid *grid, unsigned int width,
			unsigned int height)
{
	unsigned int scale = MAX(1, MIN(width / grid->columns, height / grid->rows));
	/* Keep one cell of margin on each side, which a scanner needs to locate a QR code. */
	unsigned int spare = grid->margin ? 2 * (grid->margin - 1) : 0;
	struct image scaled;

	if (grid->columns > width + spare || grid->rows > height + spare)
		return (struct image){};
	scaled = new_image(grid->columns * scale, grid->rows * scale, BLACK);
	for (size_t i = 0; i < scaled.width * scaled.height; i++) {
		unsigned int x = MAX(i % scaled.width / scale * grid->cell, grid->left) -
				 grid->left;
		unsigned int y = MAX(i / scaled.width / scale * grid->cell, grid->top) - grid->top;

		scaled.grey[i] = picture->grey[y * picture->width + x];
	}
	return scaled;
}
