/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts of the command that need large libraries. Each is a shared object, loaded only when it
 * is used, so that every other command starts without those libraries.
 */
#ifndef PLUGINS_H
#define PLUGINS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * struct pixels - a decoded picture
 * @width: pixels across
 * @height: pixels down
 * @pitch: bytes from one row to the next
 * @channels: 3 for red, green and blue; 4 with opacity after those
 * @orientation: as in EXIF
 * @bytes: a byte for each channel
 */
struct pixels {
	unsigned int width, height, pitch, channels, orientation;
	const uint8_t *bytes;
};

/* Is told a picture's size before it is decoded. It may change that, or end the process. */
typedef void (*size_check)(int *width, int *height);

/* formats.so. @type is gdk-pixbuf's name for the format. Returns what went wrong, or NULL. */
const char *parlcd_load_picture(const char *type, const uint8_t *file, size_t size, size_check check,
				struct pixels *pixels);

/**
 * struct strip - a line of text, drawn
 * @width: dots across
 * @height: dots down
 * @top: where its first row is, counted from the top of the line; it may be negative
 * @right_to_left: it is read from its right end
 * @incomplete: no font has some character of it
 * @lit: a byte for each dot, not 0 if it is lit; the caller frees it
 */
struct strip {
	int width, height, top;
	bool right_to_left, incomplete;
	uint8_t *lit;
};

/**
 * struct font_plugin - font.so; text is in UTF-8
 * @add_file: make a font file available to @open. Returns its name there, or NULL if it is no font.
 * @open: choose a font and its size in dots. Returns the height of a line; 0 if there is no font.
 *	  @exact says whether the font is installed, or another stands in for it.
 * @resize: change the size. Returns the height of a line.
 * @height: dots from the top of @text's highest character to the bottom of its lowest
 * @fitting: how many characters from the start of @text fit in @width dots
 * @draw: one line, of any length
 */
struct font_plugin {
	const char *(*add_file)(const char *path);
	int (*open)(const char *name, int size, bool *exact);
	int (*resize)(int size);
	int (*height)(const char *text);
	size_t (*fitting)(const char *text, int width);
	struct strip (*draw)(const char *text);
};

extern const struct font_plugin parlcd_font;

#endif
