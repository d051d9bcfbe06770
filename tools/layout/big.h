/* SPDX-License-Identifier: GPL-2.0 */
/* Big digits. A character that has no big shape appears beside them as an ordinary letter. */
#ifndef BIG_H
#define BIG_H

#include "layout.h"

/* The smallest height for a line of big digits on a graphic panel */
#define MIN_BIG_DOTS	8
/* No panel has room for this many characters. */
#define MAX_BIG_LENGTH	256

/* A shape has five rows: three bars, and the two halves between them. */
enum { TOP, UPPER, MIDDLE, LOWER, BOTTOM, PARTS };

struct shape {
	wchar_t ch;
	const char *part[PARTS];
};

/**
 * struct big_line - a line, with the shapes of its big characters
 * @text: the line
 * @length: its length, or %MAX_BIG_LENGTH if it is longer
 * @shapes: the shape of each character; NULL for one that stays small
 * @first: the index of the first big character; @length if there is none
 * @end: the index after the last big character
 * @is_tight: on a character panel, there is no room for gaps beside a decimal point
 */
struct big_line {
	const wchar_t *text;
	size_t length;
	const struct shape *shapes[MAX_BIG_LENGTH + 1];
	size_t first, end;
	bool is_tight;
};

/* Whether the degree sign, C and F after a number are as large as its digits */
enum unit_size { BIG_UNIT, SMALL_UNIT };

/**
 * struct big_drawing - a line of big digits on a graphic panel
 * @line: the line
 * @start: the index of the first character that is drawn; the driver shows those before it
 * @end: the index after the last one
 * @size: the thickness of a stroke; in a line without digits, the scale of the letters
 * @width: dots across
 * @height: dots down
 * @baseline: dots from the top to the bottom of the digits
 */
struct big_drawing {
	struct big_line line;
	size_t start, end;
	int size, width, height, baseline;
};

static inline int width_of(const struct shape *shape)
{
	return strlen(shape->part[TOP]);
}

static inline bool has_block(const struct shape *shape, int part, int column)
{
	return shape->part[part][column] == '#';
}

static inline bool has_big_part(const struct big_line *line)
{
	return line->first < line->length;
}

/* shapes.c */
void find_shapes(struct big_line *line, const wchar_t *text, enum unit_size unit);

/* strokes.c */
bool choose_drawn_part(struct big_drawing *drawing, const wchar_t *text);
void size_drawing(struct big_drawing *drawing, int width, int height);
void paint_drawing(struct image *band, const struct big_drawing *drawing, int left, int top);

/* big-cells.c and big-dots.c */
extern const struct style big_cells_style, big_dots_style;

#endif
