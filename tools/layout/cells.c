// SPDX-License-Identifier: GPL-2.0
/*
 * Show lines as ordinary text, in the panel's character cells. The lines are indented to make room
 * for an optional label on their left. A marquee is a long line that scrolls sideways.
 */
#include <sys/param.h>

#include "layout.h"

/* The minimum number of cells that must remain for a marquee beside a label */
#define MIN_MARQUEE_CELLS	4

/*
 * Open the part of @panel that @region selects, and return a layout for ordinary text in it. @label
 * and @encoding may be NULL.
 */
struct layout open_layout(const struct panel *panel, struct region region, const char *label,
			  const char *encoding)
{
	struct layout layout = { open_area(panel, region), L"", .style = &cell_style };

	if (label)
		layout.label = read_argument(label, encoding);
	layout.marks_cuts = *layout.label;
	layout.lines = layout.area.rows;
	return layout;
}

/*
 * Return the largest indent that leaves room for @line. A marquee does not have to fit whole, so
 * MIN_MARQUEE_CELLS cells are enough room for it.
 */
static int indent_limit(const struct layout *layout, const wchar_t *line)
{
	int limit = last_start(layout, line);

	return layout->slides ? MAX(limit, layout->area.columns - MIN_MARQUEE_CELLS) : limit;
}

/*
 * Return the largest indent that leaves room for the longest word of @text, so that wrapping splits
 * no word. Return -1 if a word does not fit even without an indent.
 */
static int indent_limit_of_words(const struct layout *layout, const wchar_t *text)
{
	int limit = layout->area.columns;

	while (*text) {
		size_t length = wcscspn(text, L" ");
		wchar_t word[MAX_COLUMNS + 2] = {};

		wmemcpy(word, text, MIN(length, MAX_COLUMNS + 1));
		limit = MIN(limit, last_start(layout, word));
		text += length;
		text += wcsspn(text, L" ");
	}
	return limit;
}

static size_t cells_fitting(const struct layout *layout, const wchar_t *text)
{
	struct layout fitted = *layout;
	wchar_t start[2 * MAX_COLUMNS] = {};

	if (*layout->label) {
		wcsncpy(start, text, ARRAY_SIZE(start) - 1);
		fit_label(&fitted, layout->wraps ? indent_limit_of_words(layout, start) :
						   indent_limit(layout, text));
	}
	return count_fitting(layout, text, fitted.indent);
}

static size_t cells_steps(const struct layout *layout __attribute__((unused)), const wchar_t *line)
{
	return marquee_length(line);
}

static void cells_draw(struct layout *layout, wchar_t *const *lines, unsigned int count,
		       size_t step)
{
	int limit = layout->area.columns + 1, top;
	struct frame frame;

	count = MIN(count, layout->area.rows);
	top = offset_for(layout->valign, layout->area.rows - MAX(count, 1));
	for (unsigned int i = 0; *layout->label && i < count; i++)
		limit = MIN(limit, indent_limit(layout, lines[i]));
	fit_label(layout, limit);

	begin_frame(&frame, layout);
	put_label(&frame, top);
	for (unsigned int i = 0; i < count; i++)
		put_line(&frame, top + i, layout->indent, lines[i], step);
	send_frame(&frame);
}

const struct style cell_style = { cells_fitting, cells_steps, cells_draw };
