// SPDX-License-Identifier: GPL-2.0
/* Draw letters as dots, using the same font table as the driver. */
#include "layout.h"

/* The font, with one byte for each row of a letter. Bit 4 is the leftmost dot. */
static const struct letter {
	uint16_t ch;
	uint8_t rows[LETTER_HEIGHT];
} letters[] = {
#include "../../drivers/font-table.h"
};

/* Return the dot rows of the letter @ch, or NULL if the font does not have it. */
const uint8_t *find_letter(wchar_t ch)
{
	if (ch == L'−')
		ch = '-';
	for (size_t i = 0; i < ARRAY_SIZE(letters); i++)
		if (letters[i].ch == ch)
			return letters[i].rows;
	return NULL;
}

/* Draw a letter, enlarged @scale times. Dots beyond the edge of the image @band are skipped. */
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
