// SPDX-License-Identifier: GPL-2.0
/*
 * Map between Unicode and the codes in the controllers' character ROMs. In the tables, a space
 * marks a code that is not mapped to any Unicode character.
 */
#include "unicode.h"

#define HALF_WIDTH_KATAKANA	(0xff61 - 0xa1)

/*
 * Map a code in an unknown ROM, assuming only ASCII. The backslash, and codes 0x7e and above, are
 * left unmapped, because many ROMs have a yen sign and arrows in those positions.
 */
static u32 ascii_char(u8 code)
{
	return code > ' ' && code < 0x7e && code != '\\' ? code : ' ';
}

static u32 a00_char(u8 code)
{
	static const u16 from_e0[] =
		L"αäβεµσρ √   ¢ ñö  θ∞ΩüΣπ  千万円÷ █";

	if (code >= 0xe0)
		return from_e0[code - 0xe0];
	/* These two katakana marks are mostly used as a middle dot and a degree sign. */
	if (code == 0xa5)
		return 0xb7;	/* · */
	if (code == 0xdf)
		return 0xb0;	/* ° */
	if (code >= 0xa1)
		return HALF_WIDTH_KATAKANA + code;
	if (code == 0x5c)
		return 0xa5;	/* ¥ */
	if (code == 0x7e)
		return 0x2192;	/* → */
	if (code == 0x7f)
		return 0x2190;	/* ← */
	return ascii_char(code);
}

static u32 a02_char(u8 code)
{
	static const u16 from_10[] = L"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼";
	static const u16 from_7f[] = L"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ"
				     L" ΘΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«"
				     L"ЮЯ®‘°±²³₧µ¶·ω";

	if (code < ' ')
		return code < 0x10 ? ' ' : from_10[code - 0x10];
	if (code >= 0x7f && code <= 0xb8)
		return from_7f[code - 0x7f];
	/* The remaining codes match Latin-1, except that Φ and φ replace Ø and ø. */
	if (code == 0xd8)
		return 0x3a6;	/* Φ */
	if (code == 0xf8)
		return 0x3c6;	/* φ */
	return code;
}

/*
 * Map a code in the English/Russian ROM. A code is in the tables only if other, independently
 * written LCD drivers agree on which character it is.
 */
static u32 cyrillic_char(u8 code)
{
	static const u16 from_a0[] = L"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбв"
				     L"гёжзийклмнптчшъыьэюя«»";
	static const u16 from_e0[] = L"ДЦЩдфцщ";

	if (code >= 0xa0 && code <= 0xc9)
		return from_a0[code - 0xa0];
	if (code >= 0xe0 && code <= 0xe6)
		return from_e0[code - 0xe0];
	return code > ' ' && code <= 'z' && code != '\\' ? code : ' ';
}

/*
 * Map a code in the first of the WS0010's two Western European ROMs. The next function handles the
 * second. Each line of the tables has 16 codes.
 */
static u32 european1_char(u8 code)
{
	static const u16 from_80[] = L"ÛÙÚÜûùúÔÒÓ ôòóö¿"
				     L"ÊÈÉËêèéëÁÄ âàáä "
				     L" îìíï¡Ññ       Æ"
				     L"§± ↑↓  £    ¶½⅓¼"
				     L"ø Ðßç ¤  ØÿÃ¢ãÕõ"
				     L"  °   ÷«» \\×®©™ ";

	if (code == 0xff)
		return 0x2588;	/* █ */
	if (code >= 0xe0)
		return ' ';
	return code >= 0x80 ? from_80[code - 0x80] : a00_char(code);
}

static u32 european2_char(u8 code)
{
	static const u16 from_80[] = L"ÇüéâäàåçêëèïîìÄÅ"
				     L"ÉæÆôöòûùÿÖÜñÑªº¿"
				     L"áíóú¢£¥  ¡ÃãÕõØø"
				     L"  °  ½¼×÷≤≥«»≠√ "
				     L"  ∞  ↑↓→←    ·®©"
				     L"™†§¶Γ ΘΛΞΠΣ ΦΨΩα"
				     L"βγδεζηθικλµνξπρσ"
				     L"τυχψω▼▶◀        ";

	if (code >= 0x80)
		return from_80[code - 0x80];
	return code > ' ' && code < 0x7f ? code : ' ';
}

/* Map a half-width code of the ST7920. These codes are the same in the -0A and -0B variants. */
static u32 st7920_char(u8 code)
{
	static const u16 from_10[] = L"▶◀      ↑↓→←  ▲▼";

	if (code >= 0x10 && code < ' ')
		return from_10[code - 0x10];
	return code > ' ' && code < 0x7f ? code : ' ';
}

static u32 (*const char_in[])(u8 code) = {
	[PARLCD_ROM_A00] = a00_char,
	[PARLCD_ROM_A02] = a02_char,
	[PARLCD_ROM_CYRILLIC] = cyrillic_char,
	[PARLCD_ROM_EUROPEAN1] = european1_char,
	[PARLCD_ROM_EUROPEAN2] = european2_char,
	[PARLCD_ROM_ASCII] = ascii_char,
	[PARLCD_ROM_BIG5] = st7920_char,
	[PARLCD_ROM_GB2312] = st7920_char,
};

u32 parlcd_rom_char(enum parlcd_rom rom, u8 code)
{
	u32 ch = char_in[rom](code);

	return ch == ' ' && code != ' ' ? 0 : ch;
}

static u8 find_in_rom(enum parlcd_rom rom, u32 ch)
{
	if (ch <= 0xff && parlcd_rom_char(rom, ch) == ch)
		return ch;
	if (rom == PARLCD_ROM_A00 && ch >= HALF_WIDTH_KATAKANA + 0xa1 &&
	    ch <= HALF_WIDTH_KATAKANA + 0xdf)
		return ch - HALF_WIDTH_KATAKANA;
	for (unsigned int code = 0x10; ch && code <= 0xff; code++)
		if (char_in[rom](code) == ch)
			return code;
	return 0;
}

u8 parlcd_rom_code(enum parlcd_rom rom, u32 ch)
{
	return find_in_rom(rom, ch) ?: find_in_rom(rom, parlcd_twin(ch));
}

/*
 * Return true if the 16-bit @code exists in the ROM. The check is needed because codes are looked
 * up in the kernel's NLS tables. These tables describe Windows code pages, which have more
 * characters than the ROMs.
 */
bool parlcd_rom_has_wide(enum parlcd_rom rom, u16 code)
{
	u8 low = code;

	if (rom == PARLCD_ROM_BIG5)
		return code >= 0xa140 && code <= 0xd75f && low >= 0x40;
	return rom == PARLCD_ROM_GB2312 && code >= 0xa1a0 && code <= 0xf7ff && low >= 0xa0;
}

/*
 * Return the glyph that represents a ROM code in a screenshot. The glyph comes from the built-in
 * font, or is a box if the font has no match.
 */
const u8 *parlcd_stand_in(enum parlcd_rom rom, u8 code)
{
	static const u8 box[PARLCD_GLYPH_ROWS] = { 31, 17, 17, 17, 17, 17, 31 };
	u32 ch = parlcd_rom_char(rom, code);

	if (!parlcd_font_glyph(ch))
		ch = parlcd_twin(ch);
	return parlcd_font_glyph(ch) ?: box;
}
