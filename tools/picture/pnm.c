// SPDX-License-Identifier: GPL-2.0
/*
 * Decode PBM, PGM, PPM and PAM files. A file may hold a series of pictures, such as the output of a
 * video decoder.
 */
#include <netpbm/pam.h>

#include "image.h"

/* The file being decoded. It is global because libnetpbm's error callback takes no user data. */
static const struct source *current;

static void pnm_failed(const char *why)
{
	bad_image(current, why);
}

static uint16_t pnm_pixel(const struct pam *pam, const sample *samples)
{
	unsigned int channels = pam->depth >= 3 ? 3 : 1;
	uint8_t pixel[4];

	for (unsigned int i = 0; i < channels; i++)
		pixel[i] = pnm_scalesample(samples[i], pam->maxval, 255);
	if (pam->have_opacity)
		pixel[channels++] = pnm_scalesample(samples[pam->opacity_plane], pam->maxval, 255);
	return pixel_of(pixel, channels);
}

void decode_pnm(const struct source *source)
{
	current = source;
	pm_init("parlcd", 0);
	pm_setusererrormsgfn(pnm_failed);
	for (int ended = 0; !ended; pnm_nextimage(source->file, &ended)) {
		struct canvas *canvas;
		uint16_t *pixels;
		struct pam pam = {};
		tuple *row;

		pnm_readpaminit(source->file, &pam, PAM_STRUCT_SIZE(opacity_plane));
		check_size(source, pam.width, pam.height, MAX_PIXELS);
		if (pam.depth > 4)
			bad_image(source, "PAM files with more than 4 channels are not supported");
		canvas = begin_canvas(source, pam.width, pam.height, 1);
		row = pnm_allocpamrow(&pam);
		pixels = allocate(pam.width, sizeof(*pixels));
		for (int y = 0; y < pam.height; y++) {
			pnm_readpamrow(&pam, row);
			for (int x = 0; x < pam.width; x++)
				pixels[x] = pnm_pixel(&pam, row[x]);
			add_row(canvas, y, pixels);
		}
		pnm_freepamrow(row);
		free(pixels);
		end_canvas(canvas, 0);
	}
}
