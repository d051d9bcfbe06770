// SPDX-License-Identifier: GPL-2.0
/* Decode JPEG files row by row. Large pictures are decoded at a reduced size. */
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

#include "image.h"

/* A picture is decoded at a reduced size only if both sides keep at least this many pixels. */
#define ENOUGH_SIDE	512

static void jpeg_failed(j_common_ptr jpeg)
{
	char why[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, why);
	bad_image(jpeg->client_data, why);
}

/* Treat the warning about a truncated file as an error, or libjpeg would invent the rest. */
static void jpeg_said(j_common_ptr jpeg, int level)
{
	if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
		jpeg_failed(jpeg);
}

static unsigned int jpeg_orientation(j_decompress_ptr jpeg)
{
	unsigned int orientation = 0;

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker && !orientation;
	     marker = marker->next)
		orientation = exif_orientation(marker->data, marker->data_length);
	return orientation;
}

/*
 * libjpeg holds a whole progressive JPEG in memory, at two bytes per pixel for each colour
 * component. Greyscale output needs only the first component. To save memory, the two functions
 * below allocate only a few rows for each unneeded component, and reuse those rows for the whole
 * picture.
 */
static struct jpeg_memory_mgr library;
static jvirt_barray_ptr unneeded[MAX_COMPONENTS];
static int arrays_requested;

static jvirt_barray_ptr request_blocks(j_common_ptr common, int pool, boolean zeroed,
				       JDIMENSION across, JDIMENSION rows, JDIMENSION at_once)
{
	int component = arrays_requested++;

	if (((j_decompress_ptr)common)->comp_info[component].component_needed)
		return library.request_virt_barray(common, pool, zeroed, across, rows, at_once);
	unneeded[component] =
		library.request_virt_barray(common, pool, zeroed, across, at_once, at_once);
	return unneeded[component];
}

static JBLOCKARRAY access_blocks(j_common_ptr common, jvirt_barray_ptr array, JDIMENSION first,
				 JDIMENSION rows, boolean writable)
{
	for (int component = 0; component < arrays_requested; component++)
		if (array == unneeded[component])
			first = 0;
	return library.access_virt_barray(common, array, first, rows, writable);
}

static void keep_only_grey(j_decompress_ptr jpeg)
{
	library = *jpeg->mem;
	jpeg->mem->request_virt_barray = request_blocks;
	jpeg->mem->access_virt_barray = access_blocks;
}

static uint16_t jpeg_pixel(const uint8_t *row, unsigned int x, bool cmyk)
{
	/* JPEG files store CMYK values inverted. */
	return cmyk ? pixel_of(&row[4 * x], 3) * row[4 * x + 3] / 255 : row[x];
}

void decode_jpeg(const struct source *source)
{
	struct jpeg_decompress_struct jpeg = { .client_data = (void *)source };
	struct jpeg_error_mgr errors;
	struct canvas *canvas;
	uint16_t *pixels;
	uint8_t *row;
	bool cmyk;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = jpeg_failed;
	errors.emit_message = jpeg_said;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, source->file);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	check_size(source, jpeg.image_width, jpeg.image_height,
		   jpeg_has_multiple_scans(&jpeg) ? MAX_PIXELS_AT_ONCE : MAX_PIXELS);

	cmyk = jpeg.out_color_space == JCS_CMYK;
	if (!cmyk)
		jpeg.out_color_space = JCS_GRAYSCALE;
	while (source->fit != FIT_NONE && jpeg.scale_denom < 8 &&
	       jpeg.image_width / jpeg.scale_denom >= 2 * ENOUGH_SIDE &&
	       jpeg.image_height / jpeg.scale_denom >= 2 * ENOUGH_SIDE)
		jpeg.scale_denom *= 2;
	keep_only_grey(&jpeg);
	jpeg_start_decompress(&jpeg);

	canvas = begin_canvas(source, jpeg.output_width, jpeg.output_height,
			      jpeg_orientation(&jpeg));
	row = allocate(jpeg.output_width, jpeg.output_components);
	pixels = allocate(jpeg.output_width, sizeof(*pixels));
	for (unsigned int y = 0; y < jpeg.output_height; y++) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		for (unsigned int x = 0; x < jpeg.output_width; x++)
			pixels[x] = jpeg_pixel(row, x, cmyk);
		add_row(canvas, y, pixels);
	}
	free(pixels);
	jpeg_destroy_decompress(&jpeg);
	free(row);
	end_canvas(canvas, 0);
}
