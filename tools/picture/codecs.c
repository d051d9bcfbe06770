// SPDX-License-Identifier: GPL-2.0
/*
 * The entry points of codecs.so. That shared object contains the code that depends on the libraries
 * for picture formats.
 */
#include <png.h>

#include "image.h"

static bool write_png(const struct image *image, FILE *file)
{
	png_image png = { NULL, PNG_IMAGE_VERSION, image->width, image->height, PNG_FORMAT_GRAY };

	return png_image_write_to_stdio(&png, file, 0, image->grey, 0, NULL);
}

const struct codecs parlcd_codecs = {
	.decode_png = decode_png,
	.decode_jpeg = decode_jpeg,
	.decode_gif = decode_gif,
	.decode_pnm = decode_pnm,
	.decode_other = decode_other,
	.write_png = write_png,
};
