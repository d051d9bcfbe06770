// SPDX-License-Identifier: GPL-2.0
/*
 * Measure text in character cells, and shorten a label to fit. The label is shown to the left of
 * the text, and the indent is the width of the label plus one space.
 */
#include <wctype.h>

#include "layout.h"

/* A label is omitted if it would have to be shortened to fewer cells than this. */
#define MIN_LABEL_CELLS	3

/* Ask the driver how many cells a character takes. Warn once if the panel cannot show it. */
static struct parlcd_char measure_char(const struct layout *layout, wchar_t ch)
{
	struct parlcd_char it = { ch, 1 };
	static bool warned;

	if (ch >= 0x80)
		ioctl(layout->area.lcd, PARLCD_MEASURE, &it);
	if (it.flags & PARLCD_CHAR_UNKNOWN && !warned)
		warnx("the panel's font lacks the character %lc (U+%04X); %s", ch, ch,
		      layout->area.width ? "to draw it, use 'parlcd text --font=sans'" :
		      "'parlcd text --font=sans' can draw it, but only on a graphic panel");
	warned |= it.flags & PARLCD_CHAR_UNKNOWN;
	return it;
}

/*
 * Return the column that follows @ch when @ch is written at @column. A wide character must start in
 * an even column of the panel, so it may need a padding cell before it.
 */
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

/* Return the last column at which @text can start and still fit, or -1 if it never fits. */
int last_start(const struct layout *layout, const wchar_t *text)
{
	int column;

	if (text[count_fitting(layout, text, 0)])
		return -1;
	/*
	 * The width from cells_of() can be one cell too large, because the padding before a
	 * double-width character depends on where the text starts. So begin as if the text were one
	 * cell narrower, and move left until it fits.
	 */
	column = layout->area.columns - cells_of(layout, text) + 1;
	while (column > layout->area.columns || text[count_fitting(layout, text, column)])
		column--;
	return column;
}

/* Return the length of the first @length characters of @text without their trailing spaces. */
size_t without_last_spaces(const wchar_t *text, size_t length)
{
	while (length && text[length - 1] == ' ')
		length--;
	return length;
}

/*
 * Return true if the part of a word that is cut off contains a digit or a symbol, such as the "1"
 * of "sda1" or the "/s" of "kB/s". That part starts at @rest, and ends before a space or a colon.
 * The caller marks such a cut with CUT_MARK.
 */
static bool ends_with_sign(const wchar_t *rest)
{
	while (iswalpha(*rest))
		rest++;
	return *rest && *rest != ' ' && *rest != ':';
}

/*
 * Shorten the label to at most @room cells. Cut between words if possible, because cutting a word
 * can change the meaning: "Depth mm" must not become "Depth m".
 */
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
	layout->label_length =
		words ?: count_between(layout, label, 0, room - layout->label_is_marked);
	if (cells_of_start(layout, label, layout->label_length) < MIN_LABEL_CELLS)
		layout->label_length = 0;
}

/*
 * Shorten or omit the label so that the indent is at most @limit cells. Return true if the whole
 * label fits.
 */
bool fit_label(struct layout *layout, int limit)
{
	shorten_label(layout, limit - 1);
	layout->indent = 0;
	if (layout->label_length)
		layout->indent = cells_of_start(layout, layout->label, layout->label_length) +
				 layout->label_is_marked + 1;
	return !layout->label[layout->label_length];
}
