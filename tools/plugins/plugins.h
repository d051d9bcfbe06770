/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interfaces of the plugins, which contain the code that needs large libraries. Each plugin is
 * a shared object that is loaded only when it is used, so other commands start without those
 * libraries.
 */
#ifndef PLUGINS_H
#define PLUGINS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * struct pixels - a decoded picture
 * @width: the width, in pixels
 * @height: the height, in pixels
 * @pitch: the number of bytes from the start of one row to the start of the next
 * @channels: 3 for red, green and blue, or 4 if an opacity channel follows them
 * @orientation: the EXIF orientation
 * @bytes: the pixel data, with one byte for each channel
 */
struct pixels {
	unsigned int width, height, pitch, channels, orientation;
	const uint8_t *bytes;
};

/*
 * A callback that receives a picture's size before the picture is decoded. It may change the size
 * to have the picture scaled, or exit if the size is not acceptable.
 */
typedef void (*size_check)(int *width, int *height);

/*
 * Decode the @size bytes at @file into @pixels. @type is gdk-pixbuf's name for the format. Return
 * NULL on success, or an error message. This is the entry point of formats.so.
 */
const char *parlcd_load_picture(const char *type, const uint8_t *file, size_t size,
				size_check check, struct pixels *pixels);

/**
 * struct strip - the rendered image of one line of text
 * @width: the width of the image, in dots
 * @height: the height of the image, in dots
 * @top: the offset from the top of the text line to the first row of the image; may be negative
 * @right_to_left: the text is read from right to left
 * @incomplete: the text has a character that is not in any font
 * @lit: one byte for each dot, non-zero if the dot is lit. The caller must free this array.
 */
struct strip {
	int width, height, top;
	bool right_to_left, incomplete;
	uint8_t *lit;
};

/**
 * struct font_plugin - the entry points of font.so, which expect text in UTF-8
 * @add_file: register a font file. Return the name to pass to @open, or NULL if the file is not a
 *            usable font.
 * @open: select a font and its size in dots. Return the line height, or 0 if no font is installed.
 *        Set @exact to false if the requested font is missing and another is used instead.
 * @resize: change the font size, and return the new line height
 * @height: return the height of @text in dots, from its highest lit dot to its lowest
 * @fitting: return how many characters from the start of @text fit in @width dots
 * @draw: render @text as one line, without wrapping it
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
