/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of text in a rectangle of a panel. */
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

/* The sign that something has been cut off */
#define CUT_MARK	L"…"

/* Across or down. Multiplied by the spare room and halved, the value gives an offset. */
enum align { ALIGN_START, ALIGN_CENTER, ALIGN_END };

struct layout;

/**
 * struct style - a way to show lines: in the panel's own cells, as big digits, or in a font
 * @fitting: return how many characters from the start of @text fit across the area
 * @steps: return the steps of a marquee until @line, which does not fit, is back at its start
 * @draw: replace the area's contents. The lines that do not fit are moved along by @step.
 */
struct style {
	size_t (*fitting)(const struct layout *layout, const wchar_t *text);
	size_t (*steps)(const struct layout *layout, const wchar_t *line);
	void (*draw)(struct layout *layout, wchar_t *const *lines, unsigned int count, size_t step);
};

/**
 * struct layout - where and how lines are shown
 * @area: the rectangle
 * @label: appears at the left of the first line; it may be empty
 * @label_length: the number of its characters for which there is room now
 * @label_is_marked: %CUT_MARK follows those characters
 * @indent: the cells that the label takes, with a space after them
 * @align: where a line that fits goes across the area
 * @valign: where the lines go between its top and bottom
 * @is_inverted: the area is shown in reverse video
 * @wraps: a line that does not fit continues in the next
 * @slides: a line that does not fit is a marquee
 * @marks_cuts: a line that does not fit ends in %CUT_MARK
 * @style: how lines are drawn
 * @lines: how many fit, one under another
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

/* measure.c. Columns count from the area's left edge. */
int column_after(const struct layout *layout, int column, wchar_t ch);
int cells_of(const struct layout *layout, const wchar_t *text);
size_t count_fitting(const struct layout *layout, const wchar_t *text, int column);
int last_start(const struct layout *layout, const wchar_t *text);
size_t without_last_spaces(const wchar_t *text, size_t length);
bool fit_label(struct layout *layout, int limit);

/**
 * struct frame - the next contents of an area, which are sent in one update
 * @layout: the area, and how it looks
 * @out: collects the text
 * @bytes: the text
 * @size: its length
 */
struct frame {
	const struct layout *layout;
	FILE *out;
	char *bytes;
	size_t size;
};

/* frame.c. Rows and columns count from the area's corner. */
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
/* The rows of a letter that are above the baseline */
#define LETTER_ASCENT	7

const uint8_t *find_letter(wchar_t ch);
void draw_letter(struct image *band, wchar_t ch, int left, int top, int scale);

/* big.c and font.c each give the layout a style. */
void use_big_digits(struct layout *layout, unsigned int lines);
void use_font(struct layout *layout, const char *name, int size);

#endif
