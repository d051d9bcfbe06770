// SPDX-License-Identifier: GPL-2.0
/* Measuring text in cells, and shortening a label to fit. */
#include <wctype.h>

#include "layout.h"

/* A label that would have to be shorter than this is dropped. */
#define MIN_LABEL_CELLS	3

/* Ask the driver how many cells a character takes. Warn once if the panel cannot show it. */
static struct parlcd_char measure_char(const struct layout *layout, wchar_t ch)
{
	struct parlcd_char it = { ch, 1 };
	static bool warned;

	if (ch >= 0x80)
		ioctl(layout->area.lcd, PARLCD_MEASURE, &it);
	if (it.flags & PARLCD_CHAR_UNKNOWN && !warned)
		warnx("the panel cannot show %lc (U+%04X); --font=sans draws it%s", ch, ch,
		      layout->area.width ? "" : ", but only on a graphic panel");
	warned |= it.flags & PARLCD_CHAR_UNKNOWN;
	return it;
}

/* Return the column after @ch. A wide character begins in an even column of the panel. */
int column_after(const struct layout *layout, int column, wchar_t ch)
{
	struct parlcd_char it = measure_char(layout, ch);

	if (it.flags & PARLCD_CHAR_WIDE)
		column += (layout->area.left + column) % 2;
	return column + it.cells;
}

static int cells_of_start(const struct layout *layout, const wchar_t *text, size_t length)
{
	int column = 0;

	for (size_t i = 0; i < length; i++)
		column = column_after(layout, column, text[i]);
	return column;
}

int cells_of(const struct layout *layout, const wchar_t *text)
{
	return cells_of_start(layout, text, wcslen(text));
}

static size_t count_between(const struct layout *layout, const wchar_t *text, int column, int end)
{
	size_t count;

	for (count = 0; text[count]; count++) {
		column = column_after(layout, column, text[count]);
		if (column > end)
			break;
	}
	return count;
}

/* Return how many characters fit between @column and the area's right edge. */
size_t count_fitting(const struct layout *layout, const wchar_t *text, int column)
{
	return count_between(layout, text, column, layout->area.columns);
}

/* Return the last column from which all of @text fits, or -1 if there is none. */
int last_start(const struct layout *layout, const wchar_t *text)
{
	int column;

	if (text[count_fitting(layout, text, 0)])
		return -1;
	/* Starting one column further right may save the space before a wide character. */
	column = layout->area.columns - cells_of(layout, text) + 1;
	while (column > layout->area.columns || text[count_fitting(layout, text, column)])
		column--;
	return column;
}

/* Return @length, less any spaces at the end of that many characters. */
size_t without_last_spaces(const wchar_t *text, size_t length)
{
	while (length && text[length - 1] == ' ')
		length--;
	return length;
}

/* Tell whether the rest of a word has more than letters, as the end of sda1 or kB/s has. */
static bool ends_with_sign(const wchar_t *rest)
{
	while (iswalpha(*rest))
		rest++;
	return *rest && *rest != ' ' && *rest != ':';
}

/* Shorten the label to @room cells, between words if possible: "Depth mm" must not read "Depth m". */
static void shorten_label(struct layout *layout, int room)
{
	const wchar_t *label = layout->label;
	size_t length = count_between(layout, label, 0, room), words = length;

	layout->label_length = length;
	layout->label_is_marked = false;
	if (!label[length])
		return;
	while (words && label[words] != ' ')
		words--;
	words = without_last_spaces(label, words);
	layout->label_is_marked = !words && ends_with_sign(label + length);
	layout->label_length = words ?: count_between(layout, label, 0, room - layout->label_is_marked);
	if (cells_of_start(layout, label, layout->label_length) < MIN_LABEL_CELLS)
		layout->label_length = 0;
}

/* Shorten or drop the label until the indent is at most @limit. Return true if all of it fits. */
bool fit_label(struct layout *layout, int limit)
{
	shorten_label(layout, limit - 1);
	layout->indent = 0;
	if (layout->label_length)
		layout->indent = cells_of_start(layout, layout->label, layout->label_length) + layout->label_is_marked + 1;
	return !layout->label[layout->label_length];
}
