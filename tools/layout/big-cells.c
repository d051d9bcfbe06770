// SPDX-License-Identifier: GPL-2.0
/*
 * Draw big digits on a character panel, using solid blocks and a few custom glyphs (user-defined
 * characters). The output is collected in a frame, a buffer that is sent as one update.
 */
#include <sys/param.h>

#include "big.h"

/*
 * The custom glyphs. The first four are horizontal bars: at the top of the cell, at the bottom, at
 * both, and in the middle. The rest are punctuation marks.
 */
enum {
	GLYPH_TOP = 1, GLYPH_BOTTOM, GLYPH_BOTH, GLYPH_MIDDLE,
	GLYPH_COLON, GLYPH_POINT, GLYPH_COMMA, GLYPHS
};

static const char *const glyph_rows[GLYPHS] = {
	[GLYPH_TOP] = "1f1f1f0000000000",
	[GLYPH_BOTTOM] = "00000000001f1f1f",
	[GLYPH_BOTH] = "1f1f1f0000001f1f",
	[GLYPH_MIDDLE] = "00001f1f1f000000",
	[GLYPH_COLON] = "00000e0e0e000000",
	[GLYPH_POINT] = "00000000000e0e0e",
	[GLYPH_COMMA] = "000000000e0e060c",
};

/*
 * The maximum width of one character, in cells. This is enough for a big digit and the gap before
 * it, or for the letters that the driver substitutes for a character that the panel lacks.
 */
#define MAX_CHARACTER_CELLS	4

static wchar_t cell_of(const struct shape *shape, int column, int row, int rows)
{
	bool upper = row < (rows + 1) / 2, lower = row >= rows / 2;
	bool middle = row == (rows - 1) / 2 && has_block(shape, MIDDLE, column);
	int bars = (!row && has_block(shape, TOP, column) ? GLYPH_TOP : 0) |
		   (row == rows - 1 && has_block(shape, BOTTOM, column) ? GLYPH_BOTTOM : 0);

	if (shape->ch == L'°')
		return row ? ' ' : shape->ch;
	if (shape->ch == ':')
		return row == rows / 2 - 1 || row == (rows + 1) / 2 ? GLYPH_COLON : ' ';
	if (shape->ch == '.')
		return bars ? GLYPH_POINT : ' ';
	if (shape->ch == ',')
		return bars ? GLYPH_COMMA : ' ';
	if ((upper && has_block(shape, UPPER, column)) ||
	    (lower && has_block(shape, LOWER, column)))
		return L'█';
	if (middle)
		return rows % 2 ? GLYPH_MIDDLE : bars | GLYPH_BOTTOM;
	return bars ?: ' ';
}

static bool is_point(const struct shape *shape)
{
	return shape->ch == '.' || shape->ch == ',';
}

/*
 * Return true if a blank column is needed before the character at @index. No blank column is needed
 * between a digit and a colon.
 */
static bool has_gap(const struct big_line *line, size_t index)
{
	const struct shape *shape = line->shapes[index],
		*before = index ? line->shapes[index - 1] : NULL;

	if (!shape || !before)
		return false;
	if (is_point(shape) || is_point(before))
		return !line->is_tight;
	return width_of(shape) > 1 && width_of(before) > 1;
}

/*
 * Append a character of ordinary size at @end, and return the new end. The character appears in the
 * last row of the line, and the rows above it get spaces.
 */
static wchar_t *add_small(const struct layout *layout, wchar_t *end, wchar_t ch, bool is_last_row)
{
	int cells = column_after(layout, 0, ch);

	if (!is_last_row)
		return wmemset(end, ' ', cells) + cells;
	*end = ch;
	return end + 1;
}

/* Return the cells of one row of a big line as a string, which the caller must free. */
static wchar_t *spell_row(const struct layout *layout, const struct big_line *line, int row,
			  int rows)
{
	wchar_t *cells = allocate(MAX_CHARACTER_CELLS * line->length + 1, sizeof(*cells)),
		*end = cells;

	for (size_t i = 0; i < line->length; i++) {
		const struct shape *shape = line->shapes[i];

		if (has_gap(line, i))
			*end++ = ' ';
		/*
		 * If a space separates two numbers, widen it to three cells. It must not look like
		 * the gap between two digits of one number.
		 */
		if (line->text[i] == ' ' && i && line->shapes[i - 1] && line->shapes[i + 1])
			end = wmemset(end, ' ', 2) + 2;
		/*
		 * When there is no room for gaps, use an ordinary decimal point. A big one would
		 * seem to be part of the digit beside it.
		 */
		if (!shape || (is_point(shape) && line->is_tight)) {
			end = add_small(layout, end, line->text[i], row == rows - 1);
			continue;
		}
		for (int column = 0; column < width_of(shape); column++)
			*end++ = cell_of(shape, column, row, rows);
	}
	return cells;
}

static int cells_across(const struct layout *layout, const struct big_line *line)
{
	wchar_t *cells = spell_row(layout, line, 0, 2);
	int count = wcslen(cells);

	free(cells);
	return count;
}

/*
 * Fill in @line from @text, in a more compact form if it would not fit in @room cells. Return the
 * number of unused cells, which is negative if the text is too wide.
 */
static int fit_line(const struct layout *layout, struct big_line *line, const wchar_t *text,
		    int room)
{
	find_shapes(line, text, BIG_UNIT);
	if (cells_across(layout, line) > room)
		find_shapes(line, text, SMALL_UNIT);
	line->is_tight = cells_across(layout, line) > room;
	return room - cells_across(layout, line);
}

/* Return the number of rows available to each line when the first line starts at row @top. */
static int pitch_below(const struct layout *layout, int top)
{
	return (layout->area.rows - top) / layout->lines;
}

/*
 * Place the label, and shorten it if necessary, to leave room for the big digits. Return the row
 * where the digits start: 0 if the label is beside them, or 1 if it is above them.
 */
static int place_label(struct layout *layout, wchar_t *const *lines, unsigned int count)
{
	int columns = layout->area.columns, limit = columns, plain_limit = columns;
	struct big_line line;

	for (unsigned int i = 0; *layout->label && i < count; i++) {
		limit = MIN(limit, columns + fit_line(layout, &line, lines[i], 0));
		plain_limit = MIN(plain_limit, last_start(layout, lines[i]));
	}
	if (fit_label(layout, limit))
		return 0;
	if (limit >= 0 && pitch_below(layout, 1) >= 2) {
		fit_label(layout, columns + 1);
		return 1;
	}
	/*
	 * If a shortened label fits beside the big digits, use it. Otherwise check whether the
	 * whole label fits beside digits of ordinary size, because the label is more useful than
	 * big digits.
	 */
	if (layout->label_length || fit_label(layout, plain_limit))
		return 0;
	fit_label(layout, columns + 1);
	return 1;
}

/*
 * Define only the custom glyphs that @cells uses. The panel has few slots for custom glyphs, and
 * other programs may need the rest.
 */
static void define_glyphs(struct frame *frame, const wchar_t *cells)
{
	for (wchar_t glyph = GLYPH_TOP; glyph < GLYPHS; glyph++)
		if (wcschr(cells, glyph))
			fprintf(frame->out, "\033[LG%d%s;", (int)glyph, glyph_rows[glyph]);
}

/*
 * Add a line to the frame, in the @rows rows that start at @top. Use big digits if the line has
 * digits and they fit. Otherwise use ordinary text.
 */
static void put_big_line(struct frame *frame, int top, int rows, int column,
			 const wchar_t *text, size_t step)
{
	const struct layout *layout = frame->layout;
	struct big_line line;
	int spare = fit_line(layout, &line, text, layout->area.columns - column);

	if (!has_big_part(&line) || rows < 2 || (spare < 0 && !layout->slides)) {
		put_line(frame, top + offset_for(layout->valign, rows - 1), column, text, step);
		return;
	}
	for (int row = 0; row < rows; row++) {
		wchar_t *cells = spell_row(layout, &line, row, rows);

		define_glyphs(frame, cells);
		put_line(frame, top + row, column, cells, step);
		free(cells);
	}
}

static void big_cells_draw(struct layout *layout, wchar_t *const *lines, unsigned int count,
			   size_t step)
{
	int top = place_label(layout, lines, count), column = top ? 0 : layout->indent;
	int pitch = pitch_below(layout, top);
	struct frame frame;

	begin_frame(&frame, layout);
	put_label(&frame, 0);
	for (unsigned int i = 0; i < count; i++)
		put_big_line(&frame, top + i * pitch, pitch, column, lines[i], step);
	send_frame(&frame);
}

/*
 * Return how many characters of @text fit in the area's width. With --wrap or --marquee, measure it
 * as big digits. Otherwise measure it as ordinary text, because a line that is too wide for big
 * digits is drawn as ordinary text.
 */
static size_t big_cells_fitting(const struct layout *layout, const wchar_t *text)
{
	size_t plain, word = wcscspn(text, L" ");
	struct layout fitted = *layout;
	struct big_line line;
	int top;

	top = place_label(&fitted, (wchar_t *const *)&text, 1);
	if (top)
		fitted.indent = 0;
	plain = count_fitting(layout, text, fitted.indent);
	fit_line(layout, &line, text, 0);
	if (!has_big_part(&line) || pitch_below(layout, top) < 2 ||
	    (!layout->wraps && !layout->slides))
		return plain;
	line.length = MIN(line.length, MAX_COLUMNS + 1);
	while (cells_across(layout, &line) > layout->area.columns - fitted.indent)
		line.length--;
	/*
	 * When wrapping, keep the first word whole if it is too wide for big digits but fits as
	 * ordinary text.
	 */
	return layout->wraps ? MAX(line.length, MIN(word, plain)) : line.length;
}

static size_t big_cells_steps(const struct layout *layout, const wchar_t *text)
{
	struct layout fitted = *layout;
	int top = place_label(&fitted, (wchar_t *const *)&text, 1);
	struct big_line line;

	fit_line(layout, &line, text, 0);
	if (!has_big_part(&line) || pitch_below(layout, top) < 2)
		return marquee_length(text);
	return cells_across(layout, &line) + marquee_length(L"");
}

const struct style big_cells_style = { big_cells_fitting, big_cells_steps, big_cells_draw };
