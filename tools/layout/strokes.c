// SPDX-License-Identifier: GPL-2.0
/*
 * Draw one line of big digits on a graphic panel. "The drawing" is the part of that line that is
 * drawn as dots. The digits are measured in strokes: one stroke is the thickness of the bars that
 * make up a digit.
 */
#include <sys/param.h>

#include "big.h"

/*
 * The minimum and maximum height of a digit, in strokes. A taller digit would be too thin for its
 * height, and hard to read.
 */
#define MIN_STROKES	7
#define MAX_STROKES	9

/* Return a shape's width in strokes. One stroke is the thickness of a digit's bars. */
static int strokes_of(const struct shape *shape)
{
	if (shape->ch == L'°' || width_of(shape) == 2)
		return 3;
	return width_of(shape) == 3 ? 4 : 1;
}

/*
 * Return the factor by which letters are enlarged. Beside big digits, the factor is 1 or 2. In a
 * line without digits, the letters are as large as will fit.
 */
static int letter_scale(const struct big_drawing *drawing)
{
	if (!has_big_part(&drawing->line))
		return drawing->size;
	return drawing->size < 4 ? 1 : 2;
}

/* Return the width of the character at @index, in dots. */
static int dots_of(const struct big_drawing *drawing, size_t index)
{
	const struct big_line *line = &drawing->line;
	bool is_beside_big = line->shapes[index + 1] || (index && line->shapes[index - 1]);

	if (line->shapes[index])
		return strokes_of(line->shapes[index]) * drawing->size;
	if (line->text[index] == ' ' && is_beside_big)
		return drawing->size;
	return LETTER_WIDTH * letter_scale(drawing);
}

static int gap_after(const struct big_drawing *drawing, size_t index)
{
	const struct big_line *line = &drawing->line;

	if (index + 1 == drawing->end)
		return 0;
	return line->shapes[index] || line->shapes[index + 1] ? drawing->size :
								letter_scale(drawing);
}

static bool has_descender(const struct big_drawing *drawing)
{
	for (size_t i = drawing->start; i < drawing->end; i++)
		if (drawing->line.text[i] == ',' ||
		    (!drawing->line.shapes[i] && find_letter(drawing->line.text[i])[LETTER_ASCENT]))
			return true;
	return false;
}

/*
 * Calculate the drawing's width, height and baseline from its stroke size. Return false if the
 * drawing does not fit in @width by @height dots.
 */
static bool measure_drawing(struct big_drawing *drawing, int width, int height)
{
	int descent = has_descender(drawing) ? letter_scale(drawing) : 0;

	drawing->width = 0;
	for (size_t i = drawing->start; i < drawing->end; i++)
		drawing->width += dots_of(drawing, i) + gap_after(drawing, i);
	drawing->baseline = MIN_STROKES * drawing->size;
	if (drawing->width > width || drawing->baseline + descent > height)
		return false;
	if (has_big_part(&drawing->line))
		drawing->baseline = MIN(height - descent, MAX_STROKES * drawing->size);
	drawing->height = drawing->baseline + descent;
	return true;
}

static bool has_letters(const wchar_t *text, size_t start, size_t end)
{
	while (start < end && find_letter(text[start]))
		start++;
	return start >= end;
}

/*
 * Choose the part of @text to draw as dots, which is normally all of it. If the text before or
 * after the digits has a character that the built-in font lacks, the driver shows that text in
 * character cells instead. Return false if the line is too long, or if the font lacks a character
 * in the chosen part.
 */
bool choose_drawn_part(struct big_drawing *drawing, const wchar_t *text)
{
	struct big_line *line = &drawing->line;

	find_shapes(line, text, SMALL_UNIT);
	drawing->start = 0;
	drawing->end = line->length;
	if (has_big_part(line) && !has_letters(text, 0, line->first))
		drawing->start = line->first;
	if (has_big_part(line) && !has_letters(text, line->end, line->length))
		drawing->end = line->end;
	return !text[line->length] && has_letters(text, drawing->start, drawing->end);
}

/*
 * Choose the largest size at which the drawing fits, or size 0 if it never fits. A temperature's
 * unit is drawn big only if that does not make the digits smaller.
 */
void size_drawing(struct big_drawing *drawing, int width, int height)
{
	struct big_drawing with_big_unit;

	drawing->size = height / MIN_STROKES;
	while (drawing->size && !measure_drawing(drawing, width, height))
		drawing->size--;
	with_big_unit = *drawing;
	find_shapes(&with_big_unit.line, drawing->line.text, BIG_UNIT);
	if (drawing->size && measure_drawing(&with_big_unit, width, height))
		*drawing = with_big_unit;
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

static int column_at(const struct shape *shape, int x, int stroke)
{
	if (x < stroke)
		return 0;
	return x < (strokes_of(shape) - 1) * stroke ? 1 : width_of(shape) - 1;
}

static bool dot_of(const struct shape *shape, int x, int y, int stroke, int height)
{
	int width = strokes_of(shape) * stroke;
	int part = part_at(y, stroke, height);

	/* Only the tail of a comma is below the baseline. */
	if (y >= height)
		return shape->ch == ',' && 2 * x < stroke;
	if (shape->ch == L'°')
		return y < width && (x / stroke != 1 || y / stroke != 1);
	if (shape->ch == ':')
		return abs(2 * abs(2 * y + 1 - height) - height) < 2 * stroke;
	/*
	 * A digit's shape has three columns, and the middle one is two strokes wide. That is too
	 * thick for the stem of a 1, so draw the stem separately: centred, and one stroke thick.
	 */
	if (shape->ch == '1' && part != BOTTOM)
		return 2 * x >= (part == TOP ? 1 : 3) * stroke && 2 * x < 5 * stroke;
	return has_block(shape, part, column_at(shape, x, stroke));
}

/* Return true if dot row @y is known to equal the row above it, as most rows of a digit do. */
static bool repeats_row(const struct shape *shape, int y, int stroke, int height)
{
	return width_of(shape) > 1 && y && y < height &&
	       part_at(y, stroke, height) == part_at(y - 1, stroke, height);
}

static void draw_shape(struct image *band, const struct big_drawing *drawing,
		       const struct shape *shape, int left, int top)
{
	int stroke = drawing->size, width = strokes_of(shape) * stroke;

	for (int y = 0; y < drawing->height; y++) {
		uint8_t *row = band->grey + (top + y) * band->width + left;

		if (repeats_row(shape, y, stroke, drawing->baseline)) {
			memcpy(row, row - band->width, width);
			continue;
		}
		for (int x = 0; x < width; x++)
			row[x] = dot_of(shape, x, y, stroke, drawing->baseline) ? WHITE : BLACK;
	}
}

/* Paint @drawing, which must lie entirely inside @band. Call size_drawing() first. */
void paint_drawing(struct image *band, const struct big_drawing *drawing, int left, int top)
{
	int scale = letter_scale(drawing);

	for (size_t i = drawing->start; i < drawing->end; i++) {
		if (drawing->line.shapes[i])
			draw_shape(band, drawing, drawing->line.shapes[i], left, top);
		else
			draw_letter(band, drawing->line.text[i], left,
				    top + drawing->baseline - LETTER_ASCENT * scale, scale);
		left += dots_of(drawing, i) + gap_after(drawing, i);
	}
}
