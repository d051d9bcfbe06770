/* SPDX-License-Identifier: GPL-2.0 */
/* Read pictures from files, and scale them to fit a panel. */
#ifndef IMAGE_H
#define IMAGE_H

#include "picture.h"

/* The pixel limit for formats that are decoded row by row. No phone camera produces more. */
#define MAX_PIXELS		250000000
/* The pixel limit for formats that must be held in memory whole, at a few bytes per pixel */
#define MAX_PIXELS_AT_ONCE	64000000

/*
 * A fully transparent pixel. The decoders produce 16-bit pixels: the low byte is the grey level
 * multiplied by the opacity, and the high byte is the transparency.
 */
#define TRANSPARENT		0xff00

enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

/**
 * struct source - a picture file, and the settings for showing its frames
 * @name: the name of the file, for messages
 * @file: the open file, positioned at its start; may be a pipe
 * @background: the grey level around the picture and behind its transparent parts
 * @background_is_chosen: the user chose @background, so use it even if it hides the picture
 * @width: the width of the target area, in dots
 * @height: the height of the target area, in dots
 * @fit: how to scale the picture to the target area
 * @keeps_cells: scale a two-tone picture made of squares, such as a QR code, by a whole number
 * @threshold: the lowest grey level that becomes white, or 0 to use dithering
 * @frame: the callback that receives each scaled frame and its duration in milliseconds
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

/* The decoders. decode_png() is in png.c, and so on. Each one exits if the file is invalid. */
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

/* canvas.c. Rows may be added to a canvas in any order. The canvas handles EXIF orientation. */
struct canvas;
void fitted_size(const struct source *source, int64_t *width, int64_t *height);
struct canvas *begin_canvas(const struct source *source, unsigned int width, unsigned int height,
			    unsigned int orientation);
void add_row(struct canvas *canvas, unsigned int y, const uint16_t *pixels);
void end_canvas(struct canvas *canvas, long ms);

/**
 * struct grid - the layout of a two-tone picture that consists of square cells, such as a QR code
 * @dark: the grey level of the darker tone
 * @light: the grey level of the lighter tone
 * @cell: the width and height of a cell, in pixels
 * @left: the number of pixels that the picture's left edge cuts off the first column of cells
 * @top: the number of pixels that the picture's top edge cuts off the first row of cells
 * @columns: the width of the picture, in cells
 * @rows: the height of the picture, in cells
 * @margin: the width of the plain border around the picture, in cells, on its narrowest side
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

/* Convert a colour to grey with the weights of ITU-R BT.601, as JPEG and the driver do. */
static inline uint8_t luma_of(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

/*
 * Convert one pixel to the 16-bit format described at TRANSPARENT. @channels is 1 for grey, 2 for
 * grey and opacity, 3 for RGB, or 4 for RGB and opacity.
 */
static inline uint16_t pixel_of(const uint8_t *bytes, unsigned int channels)
{
	unsigned int grey = channels < 3 ? *bytes : luma_of(bytes[0], bytes[1], bytes[2]);
	unsigned int opacity = channels % 2 ? 255 : bytes[channels - 1];

	return (255 - opacity) << 8 | grey * opacity / 255;
}

#endif
