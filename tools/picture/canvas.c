// SPDX-License-Identifier: GPL-2.0
/*
 * Rotate and scale a picture while it is being decoded. Each dot of the panel is the average of the
 * pixels that it covers, so scaling needs only one sum per dot, however large the picture is. The
 * canvas holds these sums. In this file, a cell is one square of a picture such as a QR code.
 */
#include <sys/param.h>

#include "image.h"

/*
 * A picture with at most this many pixels is also stored whole, to check whether it consists of
 * square cells like a QR code.
 */
#define MAX_KEPT_PIXELS	(2048 * 2048)
/* The width of the largest QR code, in cells, including its margin */
#define MAX_CODE_CELLS	185
/* A dot counts as visible if its grey level differs from the background by at least this much. */
#define VISIBLE_GREYS	64

/* The range of the picture's rows or columns that maps to one row or column of the panel */
struct span {
	unsigned int first, count;
};

struct sum {
	uint64_t grey, transparency;
};

/**
 * struct canvas - a picture that is being scaled for the panel
 * @source: the picture file and the display settings
 * @turned: the picture is rotated so that its rows become the panel's columns
 * @across: for each dot along the picture's horizontal axis, the range of pixel columns it covers
 * @down: for each dot along the picture's vertical axis, the range of pixel rows it covers
 * @columns: the number of entries in @across
 * @rows: the number of entries in @down
 * @sums: for each dot, the sum of the pixels that it covers
 * @width: the width of the picture as stored in the file
 * @height: the height of the picture as stored in the file
 * @orientation: the EXIF orientation of the picture
 * @kept: a copy of all the pixels, or NULL if the copy is not needed or would be too large
 */
struct canvas {
	const struct source *source;
	bool turned;
	struct span *across, *down;
	unsigned int columns, rows;
	struct sum *sums;
	unsigned int width, height, orientation;
	uint16_t *kept;
};

/* Convert @width and @height from the size of the upright picture to its size on the panel. */
void fitted_size(const struct source *source, int64_t *width, int64_t *height)
{
	bool wider = *width * source->height > *height * source->width;
	int64_t to_width = source->width, to_height = source->height;

	if (source->fit == FIT_NONE)
		return;
	if (source->fit != FIT_STRETCH && wider == (source->fit == FIT_CONTAIN))
		to_height = MAX(1, (to_width * *height + *width / 2) / *width);
	else if (source->fit != FIT_STRETCH)
		to_width = MAX(1, (to_height * *width + *height / 2) / *height);
	*width = to_width;
	*height = to_height;
}

/*
 * Return an array that gives, for each of the @dots dots along one axis, the range of pixels that
 * the dot covers. Along that axis, the picture is @pixels long in the file, and @fitted dots long
 * after scaling. The scaled picture is centred.
 */
static struct span *make_spans(int64_t pixels, int64_t fitted, int64_t dots, bool mirrored)
{
	struct span *all = allocate(dots, sizeof(*all));

	for (int64_t dot = 0; dot < dots; dot++) {
		int64_t at = dot + (fitted - dots) / 2, first = at * pixels / fitted;
		int64_t end = MAX(first + 1, (at + 1) * pixels / fitted);

		if (at >= 0 && at < fitted)
			all[dot] = (struct span){ mirrored ? pixels - end : first, end - first };
	}
	return all;
}

/* Create a canvas for a picture. @orientation is the EXIF value, from 1 (upright) to 8. */
struct canvas *begin_canvas(const struct source *source, unsigned int width, unsigned int height,
			    unsigned int orientation)
{
	struct canvas *canvas = allocate(1, sizeof(*canvas));
	unsigned int way = orientation <= 8 ? orientation : 1;
	bool turned = way > 4;
	int64_t fitted[2] = { turned ? height : width, turned ? width : height };

	fitted_size(source, &fitted[0], &fitted[1]);
	canvas->source = source;
	canvas->turned = turned;
	canvas->columns = turned ? source->height : source->width;
	canvas->rows = turned ? source->width : source->height;
	canvas->across = make_spans(width, fitted[turned], canvas->columns,
			       way == 2 || way == 3 || way == 7 || way == 8);
	canvas->down = make_spans(height, fitted[!turned], canvas->rows,
			     way == 3 || way == 4 || way == 6 || way == 7);
	canvas->sums = allocate(canvas->columns * canvas->rows, sizeof(*canvas->sums));
	canvas->width = width;
	canvas->height = height;
	canvas->orientation = way;
	if (source->keeps_cells && (uint64_t)width * height <= MAX_KEPT_PIXELS)
		canvas->kept = allocate(width * height, sizeof(*canvas->kept));
	return canvas;
}

/*
 * Add row @y of the picture to the canvas. An interlaced row may be added in several passes, with 0
 * in place of the pixels that are not in the current pass.
 */
void add_row(struct canvas *canvas, unsigned int y, const uint16_t *pixels)
{
	for (unsigned int x = 0; canvas->kept && x < canvas->width; x++)
		canvas->kept[y * canvas->width + x] |= pixels[x];

	for (unsigned int row = 0; row < canvas->rows; row++) {
		if (y - canvas->down[row].first >= canvas->down[row].count)
			continue;
		for (unsigned int column = 0; column < canvas->columns; column++) {
			struct span span = canvas->across[column];
			unsigned int grey = 0, transparency = 0;

			for (unsigned int x = span.first; x < span.first + span.count; x++) {
				grey += pixels[x] & 0xff;
				transparency += pixels[x] >> 8;
			}
			canvas->sums[row * canvas->columns + column].grey += grey;
			canvas->sums[row * canvas->columns + column].transparency += transparency;
		}
	}
}

/* Return the scaled picture, drawn over @background, as an image the size of the target area. */
static struct image paint_canvas(const struct canvas *canvas, uint8_t background)
{
	struct image image = new_image(canvas->source->width, canvas->source->height, background);

	for (unsigned int i = 0; i < canvas->columns * canvas->rows; i++) {
		unsigned int column = i % canvas->columns, row = i / canvas->columns;
		uint64_t count = (uint64_t)canvas->across[column].count * canvas->down[row].count;
		uint64_t sum = canvas->sums[i].grey +
			       canvas->sums[i].transparency * background / 255;

		if (count)
			image.grey[canvas->turned ? column * image.width + row : i] =
				(sum + count / 2) / count;
	}
	return image;
}

static void free_canvas(struct canvas *canvas)
{
	free(canvas->across);
	free(canvas->down);
	free(canvas->sums);
	free(canvas->kept);
	free(canvas);
}

static unsigned int count_visible(const struct canvas *canvas, uint8_t background)
{
	struct image image = paint_canvas(canvas, background);
	unsigned int count = 0;

	for (size_t i = 0; i < image.width * image.height; i++)
		count += abs(image.grey[i] - background) >= VISIBLE_GREYS;
	free(image.grey);
	return count;
}

static bool has_transparency(const struct canvas *canvas)
{
	for (unsigned int i = 0; i < canvas->columns * canvas->rows; i++)
		if (canvas->sums[i].transparency)
			return true;
	return false;
}

/*
 * Choose black or white as the background for a picture. If a picture with transparent parts would
 * be almost invisible on the default background, such as a black icon on black, use the opposite
 * colour. In an animation, the first frame with visible content decides for all frames.
 */
static uint8_t choose_background(const struct canvas *canvas)
{
	static bool decided, flipped;
	uint8_t usual = canvas->source->background;

	if (!decided && !canvas->source->background_is_chosen && has_transparency(canvas)) {
		unsigned int on_usual = count_visible(canvas, usual);
		unsigned int on_other = count_visible(canvas, usual ^ WHITE);

		flipped = 16 * on_usual < on_other;
		decided = on_usual || on_other;
	}
	return flipped ? usual ^ WHITE : usual;
}

/*
 * Rotate @scaled so that it is upright, and centre it in the target area without scaling it again.
 */
static struct image place_scaled(const struct canvas *of, const struct image *scaled,
				 uint8_t background)
{
	struct source unfitted = *of->source;
	uint16_t *row = allocate(scaled->width, sizeof(*row));
	struct canvas *canvas;
	struct image image;

	unfitted.fit = FIT_NONE;
	unfitted.keeps_cells = false;
	canvas = begin_canvas(&unfitted, scaled->width, scaled->height, of->orientation);
	for (unsigned int y = 0; y < scaled->height; y++) {
		for (unsigned int x = 0; x < scaled->width; x++)
			row[x] = scaled->grey[y * scaled->width + x];
		add_row(canvas, y, row);
	}
	image = paint_canvas(canvas, background);
	free_canvas(canvas);
	free(row);
	return image;
}

/*
 * Scale a picture that consists of square cells, such as a QR code, so that every cell gets the
 * same whole number of dots. Return an empty image if the picture has no cells or does not fit. In
 * an animation, if a frame that is not blank fails in this way, all later frames fail too.
 */
static struct image paint_cells(const struct canvas *canvas, uint8_t background)
{
	static struct grid grid;
	static bool given_up;
	struct image picture, scaled = {}, image = {};

	if (given_up || !canvas->kept)
		return image;
	picture = new_image(canvas->width, canvas->height, BLACK);
	for (size_t i = 0; i < canvas->width * canvas->height; i++)
		picture.grey[i] = (canvas->kept[i] & 0xff) +
				  (canvas->kept[i] >> 8) * background / 255;

	if (find_grid(&picture, &grid)) {
		scaled = scale_grid(&picture, &grid, canvas->columns, canvas->rows);
		/*
		 * Warn if there are more cells than the panel has dots. If each cell is one pixel,
		 * the picture may be any black-and-white image, so warn only if it is small enough
		 * to be a QR code.
		 */
		if (!scaled.grey &&
		    (grid.cell > 1 || MAX(grid.columns, grid.rows) <= MAX_CODE_CELLS))
			warnx("%s: the picture will be blurred, because it is a grid of %ux%u squares (like a QR code), but only %ux%u dots are available on the panel",
			      canvas->source->name, grid.columns, grid.rows,
			      canvas->columns, canvas->rows);
	}
	if (scaled.grey) {
		threshold(&scaled, canvas->source->threshold ?: grid.light);
		image = place_scaled(canvas, &scaled, background);
	}
	/*
	 * If whole-number scaling failed for this frame, do not try it on later frames. A blank
	 * frame is an exception, because the other frames may still consist of cells.
	 */
	given_up = !scaled.grey &&
		   memcmp(picture.grey, picture.grey + 1, canvas->width * canvas->height - 1);
	free(picture.grey);
	free(scaled.grey);
	return image;
}

/* Pass the finished picture to the frame callback, to be shown for @ms, and free the canvas. */
void end_canvas(struct canvas *canvas, long ms)
{
	const struct source *source = canvas->source;
	uint8_t background = choose_background(canvas);
	struct image image = paint_cells(canvas, background);

	if (!image.grey)
		image = paint_canvas(canvas, background);
	free_canvas(canvas);
	source->frame(image, ms);
}
