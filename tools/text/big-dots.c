// SPDX-License-Identifier: GPL-2.0
/* Big digits on a graphic panel. Their sizes are counted in thicknesses of a stroke. */
#include <sys/param.h>

#include "big.h"

#define LETTER_WIDTH	5
#define LETTER_ROWS	8
/* Those above the baseline */
#define LETTER_ASCENT	7

/* The driver's own font; bit 4 is leftmost */
static const struct letter {
	uint16_t ch;
	uint8_t rows[LETTER_ROWS];
} letters[] = {
#include "../../drivers/font-table.h"
};

static const uint8_t *rows_of_letter(wchar_t ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(letters); i++)
		if (letters[i].ch == ch)
			return letters[i].rows;
	return rows_of_letter('?');
}

/* A digit is four wide, and a gap one. */
static int strokes_of(const struct shape *shape)
{
	if (shape->ch == L'°' || width_of(shape) == 2)
		return 3;
	return width_of(shape) == 3 ? 4 : 1;
}

static int letter_scale(int stroke)
{
	return stroke < 4 ? 1 : 2;
}

/* The dots that a character takes, and in @gap those that follow it. */
static int dots_of(const wchar_t *text, size_t index, int stroke, int *gap)
{
	const struct shape *shape = shape_at(text, index);

	*gap = shape || (text[index + 1] && shape_at(text, index + 1)) ? stroke : letter_scale(stroke);
	return shape ? strokes_of(shape) * stroke : LETTER_WIDTH * letter_scale(stroke);
}

static int dots_across(const wchar_t *line, int stroke)
{
	int across = 0, gap = 0;

	for (size_t i = 0; line[i]; i++) {
		across += gap;
		across += dots_of(line, i, stroke, &gap);
	}
	return across;
}

static size_t dots_fitting(const struct layout *layout, const wchar_t *text)
{
	int across = 0, gap = 0;
	size_t count;

	for (count = 0; text[count]; count++) {
		across += gap;
		across += dots_of(text, count, 1, &gap);
		if (across > layout->area.width)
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

	if (shape->ch == L'°')
		return y < width && (x / stroke != 1 || y / stroke != 1);
	if (shape->ch == ':')
		return abs(2 * abs(2 * y + 1 - height) - height) < 2 * stroke;
	/* The middle column is two strokes wide, and the stem of a 1 takes half of that. */
	if (shape->ch == '1' && part != BOTTOM)
		return 2 * x >= (part == TOP ? 1 : 3) * stroke && 2 * x < 5 * stroke;
	return has_block(shape, part, column_at(shape, x, stroke));
}

/* It stands on the digits' baseline, unless it has a tail below that. */
static bool dot_of_letter(const uint8_t *rows, int x, int y, int scale, int height)
{
	int from_top = y - height + (rows[LETTER_ASCENT] ? LETTER_ROWS : LETTER_ASCENT) * scale;

	return from_top >= 0 && rows[from_top / scale] & 1 << (LETTER_WIDTH - 1 - x / scale);
}

static void draw_character(struct strip *strip, const wchar_t *line, size_t index, int left, int stroke)
{
	const struct shape *shape = shape_at(line, index);
	const uint8_t *rows = shape ? NULL : rows_of_letter(line[index]);
	int width = dots_of(line, index, stroke, &(int){ 0 });

	for (int y = 0; y < strip->height; y++)
		for (int x = 0; x < width; x++)
			strip->lit[y * strip->width + left + x] =
				shape ? dot_of(shape, x, y, stroke, strip->height) :
					dot_of_letter(rows, x, y, letter_scale(stroke), strip->height);
}

/* As large as fits, but no more slender than is easy to read. */
static struct strip dots_strip(const struct layout *layout, const wchar_t *line)
{
	int room = layout->pitch - (layout->lines > 1 ? 2 : 0), stroke = MAX(1, room / 7), left = 0, gap;
	struct strip strip = {};

	while (stroke > 1 && dots_across(line, stroke) > layout->area.width)
		stroke--;
	strip.width = dots_across(line, stroke);
	strip.height = MIN(room, 9 * stroke);
	strip.top = (room - strip.height) / 2;
	strip.lit = allocate(strip.width, strip.height);
	for (size_t i = 0; line[i]; i++) {
		draw_character(&strip, line, i, left, stroke);
		left += dots_of(line, i, stroke, &gap);
		left += gap;
	}
	return strip;
}

const struct style big_dots_style = { dots_fitting, strip_steps, draw_strips, dots_strip };
