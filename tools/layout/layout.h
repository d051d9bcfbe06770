/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lay out lines of text in a rectangular area of a panel. A line that is too wide can be truncated,
 * wrapped, or scrolled sideways as a marquee.
 */
#ifndef LAYOUT_H
#define LAYOUT_H

#include <wchar.h>

#include "../picture/picture.h"
#include "../plugins/plugins.h"
#include "charset.h"

#define MAX_ROWS	32
#define MAX_COLUMNS	64
#define MAX_CHARACTERS	4096
#define MIN_FONT_SIZE	4

/* The mark that shows where text has been truncated */
#define CUT_MARK	L"…"

/*
 * Horizontal or vertical alignment. The order matters: offset_for() calculates an offset as the
 * unused space multiplied by this value and divided by 2.
 */
enum align { ALIGN_START, ALIGN_CENTER, ALIGN_END };

struct layout;

/**
 * struct style - a way to show lines: as ordinary text, as big digits, or in an installed font
 * @fitting: return how many characters from the start of @text fit in the width of the area
 * @steps: return how many marquee steps it takes to scroll @line back to its starting position.
 *         Called only for a line that is too wide for the area.
 * @draw: replace the area's contents with @lines. Lines that are too wide are scrolled by @step
 *        marquee steps.
 */
struct style {
	size_t (*fitting)(const struct layout *layout, const wchar_t *text);
	size_t (*steps)(const struct layout *layout, const wchar_t *line);
	void (*draw)(struct layout *layout, wchar_t *const *lines, unsigned int count, size_t step);
};

/**
 * struct layout - where and how lines are shown
 * @area: the rectangle to draw in
 * @label: the text to show to the left of the first line, or above big digits; may be empty
 * @label_length: the number of characters of @label that currently fit
 * @label_is_marked: the label is truncated and is followed by %CUT_MARK
 * @indent: the width of the label in cells, including one space after it
 * @align: the horizontal alignment of lines that fit in the area
 * @valign: the vertical alignment of the lines in the area
 * @is_inverted: show the area in reverse video
 * @wraps: if a line is too wide, continue it on the next row
 * @slides: if a line is too wide, scroll it sideways as a marquee
 * @marks_cuts: end a line that is too wide with %CUT_MARK. Set for labelled or big text, and for
 *              the value beside a bar or a graph.
 * @style: the functions that measure and draw the lines
 * @lines: the number of lines that fit in the height of the area
 */
struct layout {
	struct area area;
	const wchar_t *label;
	size_t label_length;
	bool label_is_marked;
	int indent;
	enum align align, valign;
	bool is_inverted, wraps, slides, marks_cuts;
	const struct style *style;
	unsigned int lines;
};

static inline bool line_fits(const struct layout *layout, const wchar_t *line)
{
	return !line[layout->style->fitting(layout, line)];
}

static inline int offset_for(enum align align, int spare)
{
	return spare > 0 ? spare * align / 2 : 0;
}

/* measure.c. Column numbers are relative to the left edge of the area. */
int column_after(const struct layout *layout, int column, wchar_t ch);
int cells_of(const struct layout *layout, const wchar_t *text);
size_t count_fitting(const struct layout *layout, const wchar_t *text, int column);
int last_start(const struct layout *layout, const wchar_t *text);
size_t without_last_spaces(const wchar_t *text, size_t length);
bool fit_label(struct layout *layout, int limit);

/**
 * struct frame - the next contents of an area, collected so that they can be sent in one update
 * @layout: the area and its display settings
 * @out: a memory stream that collects the text and escape sequences
 * @bytes: the buffer of @out
 * @size: the number of bytes in @bytes
 */
struct frame {
	const struct layout *layout;
	FILE *out;
	char *bytes;
	size_t size;
};

/* frame.c. Row and column numbers are relative to the top left corner of the area. */
void begin_frame(struct frame *frame, const struct layout *layout);
void put_text(struct frame *frame, int row, int column, const wchar_t *text, size_t length);
void put_label(struct frame *frame, int row);
void put_line(struct frame *frame, int row, int column, const wchar_t *line, size_t step);
void send_frame(struct frame *frame);
void send_frame_with(struct frame *frame, struct image band, struct parlcd_rect cells);
size_t marquee_length(const wchar_t *line);

/* cells.c */
extern const struct style cell_style;
struct layout open_layout(const struct panel *panel, struct region region, const char *label,
			  const char *encoding);

/* words.c */
wchar_t made_harmless(wint_t ch);
wchar_t *read_argument(const char *argument, const char *encoding);
wchar_t *text_of_reading(const char *line);

/* letters.c */
#define LETTER_WIDTH	5
#define LETTER_HEIGHT	8
/* The number of dot rows that a letter has above the baseline */
#define LETTER_ASCENT	7

const uint8_t *find_letter(wchar_t ch);
void draw_letter(struct image *band, wchar_t ch, int left, int top, int scale);

/* big.c and font.c. Each of these functions sets the layout's style. */
void use_big_digits(struct layout *layout, unsigned int lines);
void use_font(struct layout *layout, const char *name, int size);

#endif
