// SPDX-License-Identifier: GPL-2.0
/* Big digits: from glyphs on a character panel, and as dots on a graphic one. */
#include <sys/param.h>

#include "layout.h"

/* A shape has five rows: three bars, and the two halves between them. */
enum { TOP, UPPER, MIDDLE, LOWER, BOTTOM, PARTS };

static const struct shape {
	wchar_t ch;
	const char *part[PARTS];
} shapes[] = {
	{ '0', { "###", "# #", "# #", "# #", "###" } }, { '1', { "## ", " # ", " # ", " # ", "###" } },
	{ '2', { "###", "  #", "###", "#  ", "###" } }, { '3', { "###", "  #", "###", "  #", "###" } },
	{ '4', { "# #", "# #", "###", "  #", "  #" } }, { '5', { "###", "#  ", "###", "  #", "###" } },
	{ '6', { "###", "#  ", "###", "# #", "###" } }, { '7', { "###", "  #", "  #", "  #", "  #" } },
	{ '8', { "###", "# #", "###", "# #", "###" } }, { '9', { "###", "# #", "###", "  #", "###" } },
	{ 'C', { "###", "#  ", "#  ", "#  ", "###" } }, { 'F', { "###", "#  ", "###", "#  ", "#  " } },
	{ '-', { "  ", "  ", "##", "  ", "  " } },	{ L'−', { "  ", "  ", "##", "  ", "  " } },
	{ '.', { " ", " ", " ", " ", "#" } },		{ ',', { " ", " ", " ", " ", "#" } },
	{ ':', { " ", "#", " ", "#", " " } },		{ ' ', { " ", " ", " ", " ", " " } },
	{ L'°', { "#", " ", " ", " ", " " } },
};

/* The glyphs for a cell with a bar along its top, its bottom, both, or its middle; and with a dot. */
enum { GLYPH_TOP = 1, GLYPH_BOTTOM, GLYPH_BOTH, GLYPH_MIDDLE, GLYPH_DOT };

#define GLYPHS	L"\033[LG11f1f1f0000000000;\033[LG200000000001f1f1f;\033[LG31f1f1f0000001f1f;" \
		L"\033[LG400001f1f1f000000;\033[LG500000e0e0e000000;"

static const struct shape *shape_of(wchar_t ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if (shapes[i].ch == ch)
			return &shapes[i];
	errx(EXIT_BAD_INPUT, "--big has no '%lc', only digits and : . , - ° C F", ch);
}

static int width_of(wchar_t ch)
{
	return strlen(shape_of(ch)->part[TOP]);
}

static bool has_block(const struct shape *shape, int part, int column)
{
	return shape->part[part][column] == '#';
}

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

/* One row of cells of the first @count characters. A narrow one needs no gap beside it. */
static wchar_t *spell_row(const wchar_t *text, size_t count, int row, int rows)
{
	wchar_t *cells = allocate(4 * count + 1, sizeof(*cells)), *end = cells;

	for (size_t i = 0; i < count; i++) {
		if (i && width_of(text[i - 1]) > 1 && width_of(text[i]) > 1)
			*end++ = ' ';
		for (int column = 0; column < width_of(text[i]); column++)
			*end++ = cell_of(shape_of(text[i]), column, row, rows);
	}
	return cells;
}

static size_t cells_across(const wchar_t *text, size_t count)
{
	wchar_t *cells = spell_row(text, count, 0, 2);
	size_t length = wcslen(cells);

	free(cells);
	return length;
}

static size_t glyphs_fitting(const struct layout *layout, const wchar_t *text)
{
	size_t count = 0;

	while (text[count] && cells_across(text, count + 1) <= layout->columns)
		count++;
	return count;
}

static size_t glyphs_steps(const struct layout *layout, const wchar_t *line)
{
	return cell_style.steps(layout, L"") + cells_across(line, wcslen(line));
}

static void glyphs_draw(const struct layout *layout, wchar_t *const *lines, unsigned int count,
			size_t step)
{
	unsigned int pitch = layout->pitch;
	wchar_t *rows[MAX_ROWS] = {};

	for (unsigned int i = 0; i < count * pitch; i++)
		rows[i] = spell_row(lines[i / pitch], wcslen(lines[i / pitch]), i % pitch, pitch);
	draw_cells(layout, GLYPHS, rows, count * pitch, step);
	for (unsigned int i = 0; i < count * pitch; i++)
		free(rows[i]);
}

/* In dots, sizes are counted in thicknesses of a stroke. A digit is four wide, and a gap one. */
static int strokes_of(wchar_t ch)
{
	if (ch == L'°' || width_of(ch) == 2)
		return 3;
	return width_of(ch) == 3 ? 4 : 1;
}

static size_t dots_fitting(const struct layout *layout, const wchar_t *text)
{
	size_t count;
	int across = -1;

	for (count = 0; text[count]; count++) {
		across += 1 + strokes_of(text[count]);
		if (across > layout->width)
			break;
	}
	return count;
}

static int part_at(int y, int stroke, int height)
{
	int middle = (height - stroke) / 2;

	if (y < stroke)
		return TOP;
	if (y < middle)
		return UPPER;
	if (y < middle + stroke)
		return MIDDLE;
	return y < height - stroke ? LOWER : BOTTOM;
}

static int column_at(wchar_t ch, int x, int stroke)
{
	if (x < stroke)
		return 0;
	return x < (strokes_of(ch) - 1) * stroke ? 1 : width_of(ch) - 1;
}

static bool dot_of(wchar_t ch, int x, int y, int stroke, int height)
{
	int width = strokes_of(ch) * stroke;
	int part = part_at(y, stroke, height);

	if (ch == L'°')
		return y < width && (x / stroke != 1 || y / stroke != 1);
	if (ch == ':')
		return abs(2 * abs(2 * y + 1 - height) - height) < 2 * stroke;
	/* The middle column is two strokes wide, and the stem of a 1 takes half of that. */
	if (ch == '1' && part != BOTTOM)
		return 2 * x >= (part == TOP ? 1 : 3) * stroke && 2 * x < 5 * stroke;
	return has_block(shape_of(ch), part, column_at(ch, x, stroke));
}

/* As large as fits, but no more slender than is easy to read. */
static struct strip dots_strip(const struct layout *layout, const wchar_t *line)
{
	int room = layout->pitch - (layout->lines > 1 ? 2 : 0), across = 0, stroke, left = 0;
	struct strip strip = {};

	for (const wchar_t *ch = line; *ch; ch++)
		across += !!across + strokes_of(*ch);
	stroke = MAX(1, MIN(room / 7, layout->width / MAX(across, 1)));
	strip.width = across * stroke;
	strip.height = MIN(room, 9 * stroke);
	strip.top = (room - strip.height) / 2;
	strip.lit = allocate(strip.width, strip.height);
	for (; *line; left += (strokes_of(*line++) + 1) * stroke)
		for (int y = 0; y < strip.height; y++)
			for (int x = 0; x < strokes_of(*line) * stroke; x++)
				strip.lit[y * strip.width + left + x] = dot_of(*line, x, y, stroke, strip.height);
	return strip;
}

/* Share the layout's rows among so many @lines. */
void use_big_digits(struct layout *layout, unsigned int lines)
{
	static const struct style glyphs = { glyphs_fitting, glyphs_steps, glyphs_draw };
	static const struct style dots = { dots_fitting, strip_steps, draw_strips, dots_strip };
	bool graphic = layout->panel->fb;

	layout->lines = lines;
	layout->pitch = (graphic ? (unsigned int)layout->height : layout->rows) / lines;
	layout->style = graphic ? &dots : &glyphs;
	if (layout->pitch < (graphic ? 8 : 2))
		usage_error("--big needs at least %s for each line", graphic ? "8 dots" : "two rows");
}
