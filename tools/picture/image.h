/* SPDX-License-Identifier: GPL-2.0 */
/* Grey pictures: reading them, fitting them to a panel, and putting them on it. */
#ifndef IMAGE_H
#define IMAGE_H

#include <linux/fb.h>

#include "../../drivers/uapi.h"
#include "picture.h"

#define BLACK	0
#define WHITE	255

/* Row after row, a byte for each pixel. */
struct image {
	unsigned int width, height;
	uint8_t *grey;
};

/**
 * struct source - a file of one picture or more
 * @name: for messages
 * @file: at its start; it may be a pipe
 * @background: the grey that shows through what is transparent
 * @may_shrink: the picture will be scaled, so a large one need not be decoded in full
 * @frame: is given each picture, with the time that it is to be shown for
 */
struct source {
	const char *name;
	FILE *file;
	uint8_t background;
	bool may_shrink;
	void (*frame)(const struct image *image, long ms);
};

/* decode.c, gif.c. These end the process if the file is bad. */
void decode(const struct source *source);
void decode_gif(const struct source *source);
void check_size(const struct source *source, unsigned long width, unsigned long height);
_Noreturn void bad_image(const struct source *source, const char *why);

/* image.c */
enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };

struct image new_image(unsigned int width, unsigned int height, uint8_t grey);
void orient(struct image *image, unsigned int exif_orientation);
void fit(const struct image *from, struct image *to, enum fit how);
void dither(struct image *image);
void threshold(struct image *image, unsigned int level);

/* screen.c */
struct screen {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

struct screen open_screen(const struct panel *panel);
struct parlcd_shot take_shot(const struct panel *panel);
uint8_t unlit_grey(const struct panel *panel);
void put_image(const struct screen *screen, const struct image *image);

static inline uint8_t luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

#endif
