// SPDX-License-Identifier: GPL-2.0
/* Decode PNG files row by row. No gamma correction is applied, in this or any other format. */
#include <endian.h>
#include <png.h>

#include "image.h"

#define SIGNATURE_BYTES	8
#define CRC_BYTES	4
#define MAX_EXIF_BYTES	65536

/**
 * struct survey - information from a PNG's chunks that libpng reports too late or not at all
 * @orientation: the EXIF orientation, which may be stored after the pixels
 * @animated: the file is an animated PNG (APNG)
 * @file: the file, rewound to its start, or a temporary copy if the input is a pipe
 */
struct survey {
	unsigned int orientation;
	bool animated;
	FILE *file;
};

static void read_bytes(const struct source *source, FILE *copy, void *bytes, size_t count)
{
	if (fread(bytes, 1, count, source->file) != count)
		bad_image(source, "the file is damaged or incomplete");
	if (copy && fwrite(bytes, 1, count, copy) != count)
		err(EXIT_FAILURE, "failed to write the picture to a temporary file");
}

static struct survey survey_chunks(const struct source *source)
{
	static uint8_t data[MAX_EXIF_BYTES];
	off_t start = ftello(source->file);
	FILE *copy = start < 0 ? tmpfile() : NULL;
	struct survey survey = { .file = copy ?: source->file };
	struct { uint32_t length; char type[4]; } chunk;

	if (start < 0 && !copy)
		err(EXIT_FAILURE, "failed to create a temporary file for the picture");
	read_bytes(source, copy, data, SIGNATURE_BYTES);
	do {
		uint64_t left;

		read_bytes(source, copy, &chunk, sizeof(chunk));
		left = (uint64_t)be32toh(chunk.length) + CRC_BYTES;
		for (size_t count, done = 0; done < left; done += count) {
			count = left - done < MAX_EXIF_BYTES ? left - done : MAX_EXIF_BYTES;
			read_bytes(source, copy, data, count);
			if (!done && !memcmp(chunk.type, "eXIf", 4))
				survey.orientation = exif_orientation(data, count);
			if (!done && !memcmp(chunk.type, "IHDR", 4))
				check_size(source, png_get_uint_32(data), png_get_uint_32(data + 4),
					   MAX_PIXELS);
		}
		survey.animated |= !memcmp(chunk.type, "acTL", 4);
	} while (memcmp(chunk.type, "IEND", 4));
	fseeko(survey.file, copy ? 0 : start, SEEK_SET);
	return survey;
}

static void png_failed(png_structp png, const char *why)
{
	bad_image(png_get_error_ptr(png), why);
}

static void png_warned(png_structp png __attribute__((unused)),
		       const char *why __attribute__((unused)))
{
}

/*
 * Read one of the seven passes of an interlaced file, each of which holds a subset of the pixels.
 * If @pass is negative, read a whole non-interlaced file.
 */
static void read_pass(png_structp png, png_infop info, struct canvas *canvas, int pass)
{
	unsigned int width = png_get_image_width(png, info), channels = png_get_channels(png, info);
	unsigned int left = pass < 0 ? 0 : PNG_PASS_START_COL(pass);
	unsigned int step = pass < 0 ? 1 : PNG_PASS_COL_OFFSET(pass);
	uint16_t *pixels = allocate(width, sizeof(*pixels));
	uint8_t *row = allocate(width, channels);

	for (unsigned int y = 0; left < width && y < png_get_image_height(png, info); y++) {
		const uint8_t *pixel = row;

		if (pass >= 0 && !PNG_ROW_IN_INTERLACE_PASS(y, pass))
			continue;
		png_read_row(png, row, NULL);
		for (unsigned int x = left; x < width; x += step, pixel += channels)
			pixels[x] = pixel_of(pixel, channels);
		add_row(canvas, y, pixels);
	}
	free(row);
	free(pixels);
}

void decode_png(const struct source *source)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)source,
						 png_failed, png_warned);
	png_infop info = png ? png_create_info_struct(png) : NULL;
	struct survey survey = survey_chunks(source);
	struct canvas *canvas;

	if (!info)
		errx(EXIT_FAILURE, "out of memory");
	png_init_io(png, survey.file);
	png_read_info(png, info);
	png_set_expand(png);
	png_set_scale_16(png);
	png_read_update_info(png, info);

	canvas = begin_canvas(source, png_get_image_width(png, info),
			      png_get_image_height(png, info), survey.orientation);
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(png, info, canvas, -1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(png, info, canvas, pass);
	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
	if (survey.animated)
		say_first_frame_only(source);
	end_canvas(canvas, 0);
}
