// SPDX-License-Identifier: GPL-2.0
/* Properties of the parser, the character tables and the renderers. */
#include <locale.h>
#include <wctype.h>

#include "harness.h"
#include "screens.h"
#include "text/unicode/unicode.h"

static struct parlcd_screen screen, other;
static struct parlcd_scene scene;

static size_t random_stream(u8 *stream, unsigned int pieces)
{
	static const char *const parts[] = {
		"text", " ", "\n", "\r", "\r\n", "\b", "\t", "é", "ж", "€", "▄", "e\u0301", "中", "😀",
		"\ufeff", "\337", "\342\202", "\033", "\033[", "\033[L", "\033[LT", "\033[Lt", "\033[Lf",
		"\033[LF", "\033[Lu", "\033[LU", "\033[LL", "\033[Lx3y1;", "\033[LG10a1f;", "\033[2;3H",
		"\033[K", "\033[A", "\033[7m", "\033[38;5;7m", "\033]0;title\a", "\033(B", ";", "1",
		"\033[3@", "\033[P", "\033[2L", "\033[M", "\033[9b", "\033[2;3r", "\033D", "\033M", "\033(0",
		"\f", "℃", "ジ",
	};
	size_t length = 0;

	while (pieces--) {
		const char *part = parts[below(ARRAY_SIZE(parts))];

		if (below(10))
			length = (u8 *)stpcpy((char *)stream + length, part) - stream;
		else
			stream[length++] = random32();
	}
	return length;
}

static const char *utf8(u32 ch)
{
	if (ch < 0x80)
		return format("%c", ch);
	if (ch < 0x800)
		return format("%c%c", 0xc0 | ch >> 6, 0x80 | (ch & 63));
	if (ch < 0x10000)
		return format("%c%c%c", 0xe0 | ch >> 12, 0x80 | (ch >> 6 & 63), 0x80 | (ch & 63));
	return format("%c%c%c%c", 0xf0 | ch >> 18, 0x80 | (ch >> 12 & 63), 0x80 | (ch >> 6 & 63),
		      0x80 | (ch & 63));
}

TEST("a stream gives the same screen however it is split into writes")
{
	for (unsigned int round = 0; round < 5000; round++) {
		struct parlcd_parser whole = {}, split = {};
		struct parlcd_slots slots = {};
		u8 stream[2048];
		size_t length = random_stream(stream, 1 + below(100));

		doing("round %u", round);
		make_screen(&screen, round);
		make_screen(&other, round);
		parlcd_parse(&whole, &screen, stream, length);
		for (size_t done = 0, size; done < length; done += size) {
			size = 1 + below(min(length - done, 6));
			parlcd_parse(&split, &other, stream + done, size);
		}
		check_eq(parlcd_parse_end(&whole, &screen), parlcd_parse_end(&split, &other));
		check(!memcmp(&screen, &other, sizeof(screen)));
		render(&screen, &slots, &scene);
	}
}

TEST("UTF-8 decodes correctly for characters that are not spelt out, "
     "and a surrogate becomes three ROM codes")
{
	make_screen(&screen, 0);
	for (u32 ch = 0xa0; ch <= 0x10ffff; ch++) {
		bool surrogate = ch >= 0xd800 && ch < 0xe000;

		doing("U+%04X", ch);
		write_text(&screen, format("\f%s", utf8(ch)));
		if (parlcd_spelling(ch))
			continue;
		check_eq(screen.x, surrogate ? 3 : !parlcd_is_zero_width(ch));
		if (screen.x)
			check_eq(screen.cells[0], surrogate ? PARLCD_RAW | 0xed : ch);
	}
}

TEST_EACH("c0af e080af f08080af f4908080 f888 e282 80",
	  "bytes that are not valid UTF-8 are treated as ROM codes")
{
	char bytes[8] = "";

	check(!hex2bin((u8 *)bytes, word, strlen(word) / 2));
	make_screen(&screen, 0);
	write_text(&screen, bytes);
	check_eq(screen.x, strlen(bytes));
	for (size_t i = 0; bytes[i]; i++)
		check_eq(screen.cells[i], PARLCD_RAW | (u8)bytes[i]);
}

TEST_EACH("21-7e a1-17f 391-3a1 3a3-3ce 401-40c 40e-44f 451-45c 20ac-20ac 2580-259f",
	  "the font has a glyph for every character in this range")
{
	char *end;

	for (u32 ch = strtoul(word, &end, 16); ch <= strtoul(end + 1, NULL, 16); ch++) {
		doing("U+%04X", ch);
		check(parlcd_font_glyph(ch));
		check(memcmp(parlcd_font_glyph(ch), "\0\0\0\0\0\0\0", 8));
	}
}

TEST("the upper-case and lower-case forms of a letter never have the same glyph")
{
	unsigned int pairs = 0;

	check(setlocale(LC_CTYPE, "C.UTF-8"));
	for (u32 ch = 'A'; ch < 0x2000; ch++) {
		const u8 *capital = parlcd_font_glyph(ch), *small = parlcd_font_glyph(towlower(ch));

		doing("U+%04X", ch);
		if (capital && small && capital != small)
			check(++pairs && memcmp(capital, small, 8));
	}
	check(pairs > 150);
}

/* Return the shape of @ch as eight words, in the notation of scripts/glyphs. */
static const char *shape_of(u32 ch)
{
	const u8 *rows = parlcd_font_glyph(ch);
	char shape[8 * 6], *to = shape;

	for (unsigned int y = 0; y < 8; y++) {
		for (u8 bit = 16; bit; bit >>= 1)
			*to++ = rows[y] & bit ? '#' : '.';
		*to++ = ' ';
	}
	to[-1] = '\0';
	return format("%s", shape);
}

TEST("full stops, commas, colons, semicolons and the ellipsis have the expected shapes")
{
	check_str(shape_of('.'), "..... ..... ..... ..... ..... .##.. .##.. .....");
	check_str(shape_of(','), "..... ..... ..... ..... ..... .##.. ..#.. .#...");
	check_str(shape_of(':'), "..... .##.. .##.. ..... .##.. .##.. ..... .....");
	check_str(shape_of(';'), "..... ..... .##.. .##.. ..... .##.. ..#.. .#...");
	/* With taller dots, an ellipsis after a number would look like the unit m. */
	check_str(shape_of(L'…'), "..... ..... ..... ..... ..... ..... #.#.# .....");
}

TEST("with no free glyph slot, an ellipsis is shown as >, "
     "which cannot be mistaken for part of a number")
{
	static struct parlcd_slots slots;

	make_screen(&screen, 0);
	screen.glyphs_defined = 0xff;
	write_text(&screen, "12…");
	render(&screen, &slots, &scene);
	check_eq(scene.codes[0][2], '>');
}

TEST("an ellipsis has priority over accented letters for a glyph slot")
{
	static struct parlcd_slots slots;

	make_screen(&screen, 0);
	write_text(&screen, "āăąćĉċčď 12…");
	render(&screen, &slots, &scene);
	check_in(scene.codes[0][11], 0, 7);
}

/* Ligatures and letters such as ŉ, which no one character could stand for, are left out. */
TEST("letters and symbols in the font have a fallback character for when no glyph slot is free")
{
	static struct parlcd_slots slots;

	make_screen(&screen, 0);
	screen.glyphs_defined = 0xff;
	for (u32 ch = '@'; ch < 0x1f700; ch++) {
		bool letter = (ch >= 0xc0 && ch < 0x500 && ch != 0x138 && ch != 0x149 && ch != 0x192 &&
			       (ch < 0x132 || ch > 0x133) && ch != 0x17f && (ch < 0x384 || ch > 0x387));

		if (!parlcd_font_glyph(ch) || !(letter || !parlcd_letter_glyph(ch)))
			continue;
		doing("U+%04X", ch);
		write_text(&screen, format("\f%s", utf8(ch)));
		render(&screen, &slots, &scene);
		check(scene.codes[0][0] != '?');
	}
}

TEST("the search for a fallback character terminates for every character")
{
	for (u32 first = 1; first <= 0x10ffff; first++) {
		unsigned int steps = 0;

		doing("U+%04X", first);
		for (u32 ch = first; ch; ch = parlcd_next_best(ch))
			check(++steps < 8);
	}
}

TEST("each glyph slot holds the right shape, and the user's custom glyphs are never overwritten")
{
	struct parlcd_slots slots = {};

	make_screen(&screen, 0);
	for (unsigned int round = 0; round < 20000; round++) {
		u32 what = below(100);

		write_text(&screen, format("\033[%u;%uH", 1 + below(2), 1 + below(8)));
		write_text(&screen, what == 0 ? "\033c" :
				    what == 1 ? format("\033[LG%u%08x;", below(8), random32()) :
				    what < 6 ? utf8(1 + below(7)) :
				    what < 50 ? " " : utf8(0x100 + below(20)));
		render(&screen, &slots, &scene);

		for (unsigned int i = 0; i < 32; i++) {
			u32 cell = screen.cells[i];
			u8 code = scene.codes[i / 16][i % 16];

			if (code >= 8 && cell != ' ')
				check_eq(scene.glyphs_used, 0xff);
			else if (cell & PARLCD_RAW)
				check(!memcmp(scene.glyphs[code], screen.glyphs[(u8)cell], 8));
			else if (code < 8)
				check(!memcmp(scene.glyphs[code], parlcd_font_glyph(cell), 8));
		}
		for (unsigned int slot = 0; slot < 8; slot++)
			if (screen.glyphs_defined & BIT(slot))
				check(!memcmp(scene.glyphs[slot], screen.glyphs[slot], 8));
	}
}

TEST("the repeat sequence gives the same screen as writing the character that many times")
{
	static const char *const characters[] = { "x", "é", "ぱ", "中", "℃", "㍱", "q\033(0" };

	for (unsigned int round = 0; round < 4000; round++) {
		const char *ch = characters[below(ARRAY_SIZE(characters))];
		unsigned int count = 1 + below(round % 2 ? 700 : 40) + (round % 64 ? 0 : 1500);
		const char *start = format("\033[L%c\033[%u;%ur\033[%u;%uH%s", below(4) ? 'T' : 't',
					   below(4), below(9), below(9), below(45), ch);

		doing("round %u", round);
		make_screen(&screen, round / 2);
		make_screen(&other, round / 2);
		write_text(&screen, start);
		write_text(&other, start);
		write_text(&screen, format("\033[%ub", count));
		while (count--)
			write_text(&other, ch);
		check(!memcmp(&screen, &other, sizeof(screen)));
	}
}
