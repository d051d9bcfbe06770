// SPDX-License-Identifier: GPL-2.0
/* Big digits, and their glyphs on a character panel. */
#include "big.h"

/* The glyphs for a cell with a bar along its top, its bottom, both, or its middle; and with a dot. */
enum { GLYPH_TOP = 1, GLYPH_BOTTOM, GLYPH_BOTH, GLYPH_MIDDLE, GLYPH_DOT };

#define GLYPHS	L"\033[LG11f1f1f0000000000;\033[LG200000000001f1f1f;\033[LG31f1f1f0000001f1f;" \
		L"\033[LG400001f1f1f000000;\033[LG500000e0e0e000000;"

static wchar_t cell_of(const struct shape *shape, int column, int row, int rows)
{
	bool upper = row < (rows + 1) / 2, lower = row >= rows / 2;
	bool middle = row == (rows - 1) / 2 && has_block(shape, MIDDLE, column);
	int bars = (!row && has_block(shape, TOP, column) ? GLYPH_TOP : 0) |
		   (row == rows - 1 && has_block(shape, BOTTOM, column) ? GLYPH_BOTTOM : 0);

	if (shape->ch == L'°')
		return row ? ' ' : shape->ch;
	if (shape->ch == ':')
		return row == rows / 2 - 1 || row == (rows + 1) / 2 ? GLYPH_DOT : ' ';
	if ((upper && has_block(shape, UPPER, column)) || (lower && has_block(shape, LOWER, column)))
		return L'█';
	if (middle)
		return rows % 2 ? GLYPH_MIDDLE : bars | GLYPH_BOTTOM;
	return bars ?: ' ';
}

/* One row of cells. A narrow character needs no gap beside it, and a small one stands in the last row. */
static wchar_t *spell_row(const wchar_t *text, size_t count, int row, int rows, bool has_gaps)
{
	wchar_t *cells = allocate(4 * count + 1, sizeof(*cells)), *end = cells;

	for (size_t i = 0; i < count; i++) {
		const struct shape *shape = shape_at(text, i);

		if (has_gaps && i && width_of(shape_at(text, i - 1)) > 1 && width_of(shape) > 1)
			*end++ = ' ';
		if (!shape)
			*end++ = row == rows - 1 ? text[i] : ' ';
		for (int column = 0; shape && column < width_of(shape); column++)
			*end++ = cell_of(shape, column, row, rows);
	}
	return cells;
}

static size_t cells_across(const wchar_t *text, size_t count, bool has_gaps)
{
	wchar_t *cells = spell_row(text, count, 0, 2, has_gaps);
	size_t length = wcslen(cells);

	free(cells);
	return length;
}

/* A reading such as 1013 hPa gives up the gaps between its digits, if its unit then fits. */
static bool keeps_gaps(const struct layout *layout, const wchar_t *text)
{
	size_t count = wcsnlen(text, layout->area.columns + 1);
	bool has_letters = false;

	for (size_t i = 0; i < count; i++)
		has_letters |= !shape_at(text, i);
	return !has_letters || cells_across(text, count, true) <= layout->area.columns ||
	       cells_across(text, count, false) > layout->area.columns;
}

static size_t glyphs_fitting(const struct layout *layout, const wchar_t *text)
{
	bool has_gaps = keeps_gaps(layout, text);
	size_t count = 0;

	while (text[count] && cells_across(text, count + 1, has_gaps) <= layout->area.columns)
		count++;
	return count;
}

static size_t glyphs_steps(const struct layout *layout, const wchar_t *line)
{
	return cell_style.steps(layout, L"") + cells_across(line, wcslen(line), true);
}

static void glyphs_draw(const struct layout *layout, wchar_t *const *lines, unsigned int count,
			size_t step)
{
	unsigned int pitch = layout->pitch;
	wchar_t *rows[MAX_ROWS] = {};

	for (unsigned int i = 0; i < count * pitch; i++)
		rows[i] = spell_row(lines[i / pitch], wcslen(lines[i / pitch]), i % pitch, pitch,
				    keeps_gaps(layout, lines[i / pitch]));
	draw_cells(layout, GLYPHS, rows, count * pitch, step);
	for (unsigned int i = 0; i < count * pitch; i++)
		free(rows[i]);
}

/* Share the layout's rows among so many @lines. */
void use_big_digits(struct layout *layout, unsigned int lines)
{
	static const struct style glyphs = { glyphs_fitting, glyphs_steps, glyphs_draw };
	bool graphic = layout->area.width;

	layout->lines = lines;
	layout->pitch = (graphic ? (unsigned int)layout->area.height : layout->area.rows) / lines;
	layout->style = graphic ? &big_dots_style : &glyphs;
	if (layout->pitch < (graphic ? MIN_BIG_DOTS : 2))
		usage_error("--big needs at least %s for each line", graphic ? "8 dots" : "two rows");
}
