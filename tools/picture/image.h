/* SPDX-License-Identifier: GPL-2.0 */
/* Reading pictures from files, and fitting them to a panel. */
#ifndef IMAGE_H
#define IMAGE_H

#include "picture.h"

/* For a format that is decoded a row at a time; no phone makes more. */
#define MAX_PIXELS		250000000
/* For one that has to be in memory as a whole, at a few bytes a pixel */
#define MAX_PIXELS_AT_ONCE	64000000

/* A pixel has its grey, multiplied by its opacity, in the low byte, and its transparency above. */
#define TRANSPARENT		0xff00

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

/**
 * struct source - a file of one picture or more, and where they are to go
 * @name: for messages
 * @file: at its start; it may be a pipe
 * @background: the grey round a picture, and behind what is transparent in it
 * @background_is_chosen: the user has asked for that, even if it hides the picture
 * @width: of the panel
 * @height: of the panel
 * @fit: how a picture is brought to that size
 * @keeps_cells: one of two tones in square cells is scaled by a whole number instead
 * @threshold: the grey from which the user wants all to be white; 0 for dithering
 * @frame: is given each picture at that size, with the time that it is to be shown for
 */
struct source {
	const char *name;
	FILE *file;
	uint8_t background;
	bool background_is_chosen;
	unsigned int width, height;
	enum fit fit;
	bool keeps_cells;
	unsigned int threshold;
	void (*frame)(struct image image, long ms);
};

/**
 * struct codecs - the entry points of codecs.so
 * @decode_png: decodes a PNG file
 * @decode_jpeg: decodes a JPEG file
 * @decode_gif: decodes a GIF file
 * @decode_pnm: decodes a PBM, PGM, PPM or PAM file
 * @decode_other: decodes any other file, with the help of formats.so
 * @write_png: writes a PNG file, and returns false on failure
 */
struct codecs {
	void (*decode_png)(const struct source *source);
	void (*decode_jpeg)(const struct source *source);
	void (*decode_gif)(const struct source *source);
	void (*decode_pnm)(const struct source *source);
	void (*decode_other)(const struct source *source);
	bool (*write_png)(const struct image *image, FILE *file);
};

/* codecs.c */
extern const struct codecs parlcd_codecs IN_PART;

/* decode.c */
const struct codecs *load_codecs(void);
void decode(const struct source *source);

/* The decoders, each in a file of its name. They end the process if the file is bad. */
void decode_png(const struct source *source);
void decode_jpeg(const struct source *source);
void decode_gif(const struct source *source);
void decode_pnm(const struct source *source);
void decode_other(const struct source *source);

/* source.c */
_Noreturn void bad_image(const struct source *source, const char *why);
_Noreturn void unknown_format(const struct source *source, const char *why);
void check_size(const struct source *source, uint64_t width, uint64_t height, uint64_t most);
void say_first_frame_only(const struct source *source);

/* exif.c */
unsigned int exif_orientation(const uint8_t *exif, size_t size);

/* canvas.c. A decoder adds the rows as they are stored, in any order. */
struct canvas;
void fitted_size(const struct source *source, int64_t *width, int64_t *height);
struct canvas *begin_canvas(const struct source *source, unsigned int width, unsigned int height,
			    unsigned int orientation);
void add_row(struct canvas *canvas, unsigned int y, const uint16_t *pixels);
void end_canvas(struct canvas *canvas, long ms);

/**
 * struct grid - the square cells of a picture that has two tones
 * @dark: the grey of one tone
 * @light: and of the other
 * @cell: pixels on the side of a cell
 * @left: pixels that the first column of cells lacks, since the picture's edge cuts it
 * @top: likewise for the first row
 * @columns: cells across
 * @rows: cells down
 * @margin: cells of one tone that lie on every side
 */
struct grid {
	uint8_t dark, light;
	unsigned int cell, left, top, columns, rows, margin;
};

/* grid.c */
bool find_grid(const struct image *picture, struct grid *grid);
struct image scale_grid(const struct image *picture, const struct grid *grid, unsigned int width,
			unsigned int height);

/* image.c */
void dither(struct image *image);
void threshold(struct image *image, unsigned int level);

/* With the weights of ITU-R BT.601, as in JPEG and in the driver. */
static inline uint8_t luma_of(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

/* From 1 to 4 bytes: grey or red, green and blue, and then perhaps opacity. */
static inline uint16_t pixel_of(const uint8_t *bytes, unsigned int channels)
{
	unsigned int grey = channels < 3 ? *bytes : luma_of(bytes[0], bytes[1], bytes[2]);
	unsigned int opacity = channels % 2 ? 255 : bytes[channels - 1];

	return (255 - opacity) << 8 | grey * opacity / 255;
}

#endif
