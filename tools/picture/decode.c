// SPDX-License-Identifier: GPL-2.0
/* PNG, JPEG and PNM files into grey pictures. */
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>
#include <libexif/exif-data.h>
#include <netpbm/pam.h>
#include <png.h>

#include "image.h"

/* A JPEG is decoded at a fraction of its size, if that leaves it this much on each side. */
#define ENOUGH_SIDE	512

/* For the libraries' error callbacks. */
static const struct source *current;

static void decode_png(const struct source *source)
{
	png_color background = { source->background, source->background, source->background };
	png_image png = { .version = PNG_IMAGE_VERSION };
	struct image image;

	if (!png_image_begin_read_from_stdio(&png, source->file))
		bad_image(source, png.message);
	check_size(source, png.width, png.height);
	image = new_image(png.width, png.height, source->background);
	png.format = PNG_FORMAT_GRAY;
	png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	if (!png_image_finish_read(&png, &background, image.grey, 0, NULL))
		bad_image(source, png.message);
	source->frame(&image, 0);
	free(image.grey);
}

static void jpeg_failed(j_common_ptr jpeg)
{
	char why[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, why);
	bad_image(current, why);
}

/* The library would make up the rest of a file that is cut short. */
static void jpeg_said(j_common_ptr jpeg, int level)
{
	if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
		jpeg_failed(jpeg);
}

static unsigned int jpeg_orientation(j_decompress_ptr jpeg)
{
	unsigned int orientation = 1;

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		ExifData *exif = exif_data_new_from_data(marker->data, marker->data_length);
		ExifEntry *entry = exif ? exif_data_get_entry(exif, EXIF_TAG_ORIENTATION) : NULL;

		if (entry && entry->size >= 2)
			orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
		exif_data_unref(exif);
	}
	return orientation <= 8 ? orientation : 1;
}

static void decode_jpeg(const struct source *source)
{
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct image image;
	uint8_t *row;
	bool cmyk;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = jpeg_failed;
	errors.emit_message = jpeg_said;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, source->file);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	check_size(source, jpeg.image_width, jpeg.image_height);

	cmyk = jpeg.out_color_space == JCS_CMYK;
	if (!cmyk)
		jpeg.out_color_space = JCS_GRAYSCALE;
	while (source->may_shrink && jpeg.scale_denom < 8 &&
	       jpeg.image_width / jpeg.scale_denom >= 2 * ENOUGH_SIDE &&
	       jpeg.image_height / jpeg.scale_denom >= 2 * ENOUGH_SIDE)
		jpeg.scale_denom *= 2;
	jpeg_start_decompress(&jpeg);

	image = new_image(jpeg.output_width, jpeg.output_height, 0);
	row = allocate(image.width, jpeg.output_components);
	for (uint8_t *to = image.grey; jpeg.output_scanline < image.height;) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		/* Files store CMYK inverted. */
		for (const uint8_t *from = row; from < row + image.width * (cmyk ? 4 : 1);
		     from += cmyk ? 4 : 1)
			*to++ = cmyk ? luma(from[0], from[1], from[2]) * from[3] / 255 : *from;
	}
	orient(&image, jpeg_orientation(&jpeg));
	jpeg_destroy_decompress(&jpeg);
	source->frame(&image, 0);
	free(image.grey);
	free(row);
}

static void pnm_failed(const char *why)
{
	bad_image(current, why);
}

static uint8_t pnm_grey(const struct source *source, const struct pam *pam, const sample *samples)
{
	unsigned long grey = 255 * samples[0] / pam->maxval, opacity = pam->maxval;

	if (pam->depth >= 3)
		grey = luma(grey, 255 * samples[1] / pam->maxval, 255 * samples[2] / pam->maxval);
	if (pam->have_opacity)
		opacity = samples[pam->opacity_plane];
	return (grey * opacity + source->background * (pam->maxval - opacity)) / pam->maxval;
}

/* One picture may follow another, as from a video decoder. */
static void decode_pnm(const struct source *source)
{
	pm_init("parlcd", 0);
	pm_setusererrormsgfn(pnm_failed);
	for (int ended = 0; !ended; pnm_nextimage(source->file, &ended)) {
		struct image image;
		struct pam pam;
		tuple *row;

		pnm_readpaminit(source->file, &pam, PAM_STRUCT_SIZE(opacity_plane));
		check_size(source, pam.width, pam.height);
		if (pam.depth > 4)
			bad_image(source, "it has more planes than a picture");
		image = new_image(pam.width, pam.height, 0);
		row = pnm_allocpamrow(&pam);
		for (size_t y = 0; y < image.height; y++) {
			pnm_readpamrow(&pam, row);
			for (size_t x = 0; x < image.width; x++)
				image.grey[y * image.width + x] = pnm_grey(source, &pam, row[x]);
		}
		pnm_freepamrow(row);
		source->frame(&image, 0);
		free(image.grey);
	}
}

/* The first byte tells the formats apart, and a pipe can take one back. */
void decode(const struct source *source)
{
	current = source;
	switch (ungetc(getc(source->file), source->file)) {
	case 0x89:
		return decode_png(source);
	case 0xff:
		return decode_jpeg(source);
	case 'G':
		return decode_gif(source);
	case 'P':
		return decode_pnm(source);
	case EOF:
		bad_image(source, ferror(source->file) ? strerror(errno) : "the file is empty");
	default:
		bad_image(source, "not a PNG, JPEG, GIF or PNM file");
	}
}
