/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Big digits, for parlcd text --big. A character that has no big shape, such as most letters, is
 * shown beside the digits as an ordinary letter.
 */
#ifndef BIG_H
#define BIG_H

#include "layout.h"

/* The minimum height of a line of big digits on a graphic panel, in dots */
#define MIN_BIG_DOTS	8
/* The maximum number of characters in a line of big digits. No panel can show this many. */
#define MAX_BIG_LENGTH	256

/*
 * The five rows of a big character's shape. TOP, MIDDLE and BOTTOM are its horizontal bars. UPPER
 * and LOWER are the parts between the bars.
 */
enum { TOP, UPPER, MIDDLE, LOWER, BOTTOM, PARTS };

struct shape {
	wchar_t ch;
	const char *part[PARTS];
};

/**
 * struct big_line - a line of text, with the shapes of its big characters
 * @text: the text of the line
 * @length: the number of characters in @text, limited to %MAX_BIG_LENGTH
 * @shapes: the shape of each character, or NULL for a character that stays small
 * @first: the index of the first big character, or @length if there is none
 * @end: the index after the last big character
 * @is_tight: omit the gaps beside a decimal point to save space (character panels only)
 */
struct big_line {
	const wchar_t *text;
	size_t length;
	const struct shape *shapes[MAX_BIG_LENGTH + 1];
	size_t first, end;
	bool is_tight;
};

/* Whether a temperature's unit (°, C or F) is drawn as large as the digits before it */
enum unit_size { BIG_UNIT, SMALL_UNIT };

/**
 * struct big_drawing - a line of big digits, measured for drawing as dots on a graphic panel
 * @line: the text and its shapes
 * @start: the index of the first character that is drawn as dots. Earlier characters are sent to
 *         the driver as ordinary text.
 * @end: the index after the last character that is drawn as dots
 * @size: the thickness of the bars that make up a digit, in dots. If the line has no digits, @size
 *        is the factor by which its letters are enlarged.
 * @width: the width of the drawing, in dots
 * @height: the height of the drawing, in dots
 * @baseline: the distance from the top of the drawing to the bottom of the digits, in dots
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
