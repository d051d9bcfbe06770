// SPDX-License-Identifier: GPL-2.0
/*
 * Convert the bridge's emulated Matrix Orbital display to text for a panel. The display's cells
 * hold the raw bytes that a client, such as LCDd, has sent.
 */
#include <stdio.h>
#include <string.h>

#include "orbital.h"

#define SOFT_HYPHEN	0xad
#define BLOCK		0xff

static char *draw_character(char *text, unsigned int character)
{
	/* Use a plain hyphen, because the driver gives a soft hyphen no width. */
	if (character == SOFT_HYPHEN)
		return stpcpy(text, "-");
	if (character >= 0x800)
		return text + sprintf(text, "%c%c%c", 0xe0 | character >> 12,
				      0x80 | (character >> 6 & 0x3f), 0x80 | (character & 0x3f));
	if (character >= 0xa0)
		return text + sprintf(text, "%c%c", 0xc0 | character >> 6,
				      0x80 | (character & 0x3f));
	*text = character < ORBITAL_GLYPHS || (character >= ' ' && character < 0x80) ?
		character : ' ';
	return text + 1;
}

/*
 * Append the character for @byte to @text, and return the new end of the text. Clients expect three
 * symbols from the real display's character ROM: 0x7e and 0x7f are arrows, and 0xff is a solid
 * block unless @encoding assigns a character to it.
 */
static char *draw_byte(char *text, const struct orbital_encoding *encoding, uint8_t byte)
{
	unsigned int character = byte < 0x80 ? 0 : encoding->upper_half[byte - 0x80];

	if (byte == 0x7e)
		return stpcpy(text, "→");
	if (byte == 0x7f)
		return stpcpy(text, "←");
	if (byte == BLOCK && !character)
		return stpcpy(text, "█");
	return draw_character(text, character ?: byte);
}

/* Return the length of the multi-byte UTF-8 sequence at @bytes, or 0 if there is none. */
static unsigned int sequence_length(const uint8_t *bytes, unsigned int count)
{
	unsigned int length = *bytes < 0xe0 ? 2 : 3;

	if (*bytes >= 0xf0)
		length = 4;
	if (*bytes < 0xc2 || *bytes > 0xf4 || length > count)
		return 0;
	for (unsigned int i = 1; i < length; i++)
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
	return length;
}

/*
 * Append a row of UTF-8 text, keeping its columns aligned. The client counts bytes as cells, so it
 * expects a two-byte character to fill two cells. The character fills only one, so the text after
 * it would appear one column too far left. To correct this, move the cursor to the client's
 * intended column at each custom glyph, solid block or run of spaces.
 */
static char *draw_utf8_row(char *text, const struct orbital_encoding *encoding,
			   const uint8_t *cells, unsigned int count)
{
	text = stpcpy(text, "\033[2K");
	for (unsigned int x = 0, length; x < count; x += length) {
		length = sequence_length(cells + x, count - x);
		if (length) {
			text = mempcpy(text, cells + x, length);
			continue;
		}
		length = 1;
		if (cells[x] < ORBITAL_GLYPHS || cells[x] == BLOCK ||
		    (x && cells[x] == ' ' && cells[x - 1] == ' '))
			text += sprintf(text, "\033[%uG", x + 1);
		text = draw_byte(text, encoding, cells[x]);
	}
	return text;
}

static char *draw_rom_row(char *text, const uint8_t *cells, unsigned int count)
{
	for (unsigned int x = 0; x < count; x++)
		*text++ = cells[x] >= ORBITAL_GLYPHS && cells[x] < ' ' ? ' ' : cells[x];
	return text;
}

static char *draw_row(char *text, const struct orbital_encoding *encoding,
		      const uint8_t *cells, unsigned int count)
{
	if (encoding->kind == ORBITAL_UTF8)
		return draw_utf8_row(text, encoding, cells, count);
	if (encoding->kind == ORBITAL_ROM)
		return draw_rom_row(text, cells, count);
	for (unsigned int x = 0; x < count; x++)
		text = draw_byte(text, encoding, cells[x]);
	return text;
}

static bool shows_code(const struct orbital *display, uint8_t code)
{
	for (unsigned int y = 0; y < display->rows; y++)
		if (memchr(display->cells[y], code, display->columns))
			return true;
	return false;
}

/*
 * Append the definitions of the custom glyphs. Skip glyphs that are not on the screen, so that the
 * driver can use their slots for accented characters.
 */
static char *draw_glyphs(const struct orbital *display, char *text)
{
	text = stpcpy(text, "\033[Lg");
	for (int glyph = 0; glyph < ORBITAL_GLYPHS; glyph++) {
		if (!shows_code(display, glyph))
			continue;
		text += sprintf(text, "\033[LG%d", glyph);
		for (int row = 0; row < ORBITAL_GLYPH_ROWS; row++)
			text += sprintf(text, "%02x", display->glyphs[glyph][row]);
		*text++ = ';';
	}
	return text;
}

/*
 * Fill @text with the whole screen, and return its length. The driver works out what has changed.
 * The text is normally UTF-8. If the encoding is %ORBITAL_ROM, the text holds character ROM codes,
 * and must be sent with %PARLCD_OPT_RAW.
 */
size_t orbital_draw(const struct orbital *display, const struct orbital_encoding *encoding,
		    char *text)
{
	char *end = draw_glyphs(display, stpcpy(text, "\033[m"));

	for (unsigned int y = 0; y < display->rows; y++) {
		end += sprintf(end, "\033[%uH", y + 1);
		end = draw_row(end, encoding, display->cells[y], display->columns);
	}
	end += sprintf(end, "\033[%u;%uH\033[L%c\033[L%c", display->y + 1, display->x + 1,
		       display->underline ? 'C' : 'c', display->blink ? 'B' : 'b');
	return end - text;
}
