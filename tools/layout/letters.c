// SPDX-License-Identifier: GPL-2.0
/* The driver's built-in font, for letters that are part of a drawing. */
#include "layout.h"

/* In each row, bit 4 is the leftmost dot. */
static const struct letter {
	uint16_t ch;
	uint8_t rows[LETTER_HEIGHT];
} letters[] = {
#include "../../drivers/font-table.h"
};

/* Return the rows of a letter, or NULL if the font lacks it. */
const uint8_t *find_letter(wchar_t ch)
{
	if (ch == L'−')
		ch = '-';
	for (size_t i = 0; i < ARRAY_SIZE(letters); i++)
		if (letters[i].ch == ch)
			return letters[i].rows;
	return NULL;
}

/* Draw a letter with each dot as a square of @scale. What is outside @band is left out. */
void draw_letter(struct image *band, wchar_t ch, int left, int top, int scale)
{
	const uint8_t *rows = find_letter(ch) ?: find_letter('?');

	for (int y = 0; y < LETTER_HEIGHT * scale; y++) {
		for (int x = 0; x < LETTER_WIDTH * scale; x++) {
			bool is_inside = left + x < band->width && top + y < band->height;

			if (is_inside && rows[y / scale] & 1 << (LETTER_WIDTH - 1 - x / scale))
				band->grey[(top + y) * band->width + left + x] = WHITE;
		}
	}
}
