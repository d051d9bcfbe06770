// SPDX-License-Identifier: GPL-2.0
/* JPEG files, a row at a time, and at a fraction of their size if they are large. */
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

#include "image.h"

/* A picture is decoded at a fraction of its size only if that leaves it this much on each side. */
#define ENOUGH_SIDE	512

static void jpeg_failed(j_common_ptr jpeg)
{
	char why[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, why);
	bad_image(jpeg->client_data, why);
}

/* The library would make up the rest of a file that is cut short. */
static void jpeg_said(j_common_ptr jpeg, int level)
{
	if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
		jpeg_failed(jpeg);
}

static unsigned int jpeg_orientation(j_decompress_ptr jpeg)
{
	unsigned int orientation = 0;

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker && !orientation; marker = marker->next)
		orientation = exif_orientation(marker->data, marker->data_length);
	return orientation;
}

void decode_jpeg(const struct source *source)
{
	struct jpeg_decompress_struct jpeg = { .client_data = (void *)source };
	struct jpeg_error_mgr errors;
	struct canvas *canvas;
	uint8_t *row;
	bool cmyk;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = jpeg_failed;
	errors.emit_message = jpeg_said;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, source->file);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	/* A progressive file is held whole, whatever the size at which it is decoded. */
	check_size(source, jpeg.image_width, jpeg.image_height,
		   jpeg_has_multiple_scans(&jpeg) ? MAX_PIXELS_AT_ONCE : MAX_PIXELS);

	cmyk = jpeg.out_color_space == JCS_CMYK;
	if (!cmyk)
		jpeg.out_color_space = JCS_GRAYSCALE;
	while (source->fit != FIT_NONE && jpeg.scale_denom < 8 &&
	       jpeg.image_width / jpeg.scale_denom >= 2 * ENOUGH_SIDE &&
	       jpeg.image_height / jpeg.scale_denom >= 2 * ENOUGH_SIDE)
		jpeg.scale_denom *= 2;
	jpeg_start_decompress(&jpeg);

	canvas = begin_canvas(source, jpeg.output_width, jpeg.output_height, jpeg_orientation(&jpeg));
	row = allocate(jpeg.output_width, jpeg.output_components);
	for (unsigned int y = 0; y < jpeg.output_height; y++) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		/* Files store CMYK inverted. */
		for (unsigned int x = 0; cmyk && x < jpeg.output_width; x++)
			row[x] = grey_of(source, &row[4 * x], 3) * row[4 * x + 3] / 255;
		add_row(canvas, y, row);
	}
	jpeg_destroy_decompress(&jpeg);
	free(row);
	end_canvas(canvas, 0);
}
