// SPDX-License-Identifier: GPL-2.0
/* UTF-8 on a character panel. */
#include "rig.h"
#include "weeks.h"

#define E_ACUTE		"02040e111f100e00"
#define BACKSLASH	"1010080402010100"

SHOWS("non-ASCII characters that the ROM has are taken from the ROM", "°µΩäöü→←¥ｱﾝπ÷█",
      "<df><e4><f4><e1><ef><f5>~<7f>\\<b1><dd><f7><fd><ff>||")
SHOWS("a character that looks like a ROM character is shown as that character",
      "“a”–‘РОСТ’\u00a0ｘ", "\"a\"-'POCT' x||")
SHOWS("a byte that is not valid UTF-8 is treated as a ROM code",
      "21\337C \364\xb1", "21<df>C <f4><b1>||")
SHOWS("a ROM code shows when it is the last byte written", "21\337", "21<df>||")
SHOWS("raw mode passes bytes through unchanged", L "u\\~°" L "U°", "\\~<c2><b0><df>||")
SHOWS("CRLF is one newline", "old text\nold text\033[Hone\r\ntwo\r\r\n", "one|two|")
SHOWS("a byte-order mark and zero-width characters take no cell",
      "\ufeffa\u200bb\u200dc\ufe0f\u00add", "abcd||")
SHOWS("a combining accent is composed, or else dropped", "a\u0308u\u0308q\u0308x", "<e1><f5>qx||")
SHOWS("a combining accent is dropped if its letter is past the right edge",
      "0123456789abcdeau\u0308", "0123456789abcdea||")
SHOWS("a letter that the font lacks is shown with fewer accents", "ṭẫ", "t<07>||")
SHOWS("when glyph slots run out, letters lose their accents so that "
      "a character with no fallback gets a slot", "àáâãåāăąéłжá",
      "<07><06><05><04><03><02><01>ael<00><06>||")
/* That reads ПяTHица 25 июля, ДoжДb, o6лa4Ho. */
SHOWS("glyph slots for Russian text are allocated across the whole screen",
      "Пятница 25 июля\nДождь, облачно",
      "<07><06>TH<05><04>a 25 <05><03><02><06>|<01>o<00><01>b, o6<02>a4Ho|")
SHOWS("kana come from the ROM, with a cell for a voicing mark", "ラジオ ひらがな\nパン、コーヒー。は\u3099",
      "<d7><bc><de><b5> <cb><d7><b6><de><c5>|<ca><df><dd><a4><ba><b0><cb><b0><a1><ca><de>|")
SHOWS("a symbol that has no glyph is spelt out in several characters",
      "21℃ 70℉ CO₂\nSTRAẞE ﬁ Ⅳ ① ㎞", "21<df>C 70<df>F CO2|STRASSE fi IV 1|")
SHOWS("media player symbols have glyphs, and a variation selector takes no cell",
      "♫❤\ufe0f★✓⏸⏹☀\ufe0f🔊.",
      "<07><06><05><04><03><02><01><00>.||")
SHOWS("ESC[Lg frees the user's glyph slots for the driver to use",
      L "G0;" L "G1;" L "G2;" L "G3;" L "G4;" L "G5;"
      L "G6;" L "G7;" L "gZażółć", "Za<07><06><05><04>||")
SHOWS("a character that cannot be shown becomes a question mark", "a😀中b", "a??b||")

TEST_ON(CHARACTER " " BACKPACK,
	"characters that the ROM lacks are drawn in glyph slots")
{
	print(rig, "21.5°C café\n\\e\u0301▂▌");
	check_str(shown(rig), "21.5<df>C caf<07>|<06><07><05><04>|");
	check_str(shape(rig, 10, 0), E_ACUTE);
	check_str(shape(rig, 0, 1), BACKSLASH);
	check_str(shape(rig, 2, 1), "0000000000001f1f");
	check_str(shape(rig, 3, 1), "1c1c1c1c1c1c1c1c");
}

TEST_ON("rw1063_16x2+4bit",
	"Latin, Greek and Cyrillic letters have the same shapes as on a graphic panel")
{
	const char *letters = "ÅçđęłňőşžßλξωΔЖдщя€~";
	struct rig *graphic = rig_up("ks0108_128x64+8bit");

	while (*letters) {
		int size = (*letters & 0xe0) == 0xe0 ? 3 : *letters & 0x80 ? 2 : 1;

		doing("%.*s", size, letters);
		print(rig, format("\f%.*s", size, letters));
		print(graphic, format("\f%.*s", size, letters));
		check(!strncmp(shown(rig), "<0", 2) && lit_dots(rig));
		check_str(shape(rig, 0, 0), shape(graphic, 0, 0));
		letters += size;
	}
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit",
	"ệ is shown as ê, and upper-case accented letters differ from lower-case ones")
{
	print(rig, "ệêčČöÖйЙ♫?");
	check_str(shape(rig, 0, 0), shape(rig, 1, 0));
	for (int column = 2; column < 10; column += 2)
		check(strcmp(shape(rig, column, 0), shape(rig, column + 1, 0)));
}

TEST_ON("rw1063_16x2+4bit hd44780_20x4+4bit hd44780_16x2+a02 hd44780_16x2+cyrillic",
	"a week of dates and weather shows no question mark in seven languages")
{
	for (size_t language = 0; language < ARRAY_SIZE(weeks); language++) {
		const char *const *week = weeks[language];

		for (int day = 0; day < 7; day++) {
			doing("%s", week[day]);
			print(rig, format("\f%s %d\n%s", week[day], 20 + day, week[7 + day]));
			if (rig->height > 2 * 9)
				print(rig, format("\n%s −3…+5℃\n%s", week[14], week[7 + (day + 3) % 7]));
			check(!strchr(shown(rig), '?') && strstr(shown(rig), format("%d", 20 + day)));
		}
	}
}

TEST_ON("hd44780_16x2+cyrillic",
	"characters that the English and Russian ROM has are taken from the ROM")
{
	print(rig, "Пятница, Дождь\nЁЩЭЮ ёщэю «\\»");
	check_str(shown(rig), "<a8><c7><bf><bd><b8><e5>a, <e0>o<b6><e3><c4>|"
			      "<a2><e2><af><b0> <b5><e6><c5><c6> <c8><07><c9>|");
}

TEST_ON("st7920_128x64+4bit",
	"symbols that the ST7920's wide-character ROM has are taken from the ROM")
{
	print(rig, "★℃↗");
	check_str(shown(rig), "<a1><b9><a2>J<a1><f9>||||");
}

TEST_ON("rw1063_16x2+4bit", "a character may be split across writes")
{
	for (const char *byte = "°€é"; *byte; byte++)
		print_bytes(rig, byte, 1);
	check_str(shown(rig), "<df><07><06>||");
	check_str(shape(rig, 2, 0), E_ACUTE);
}

TEST_ON("rw1063_16x2+4bit",
	"an incomplete UTF-8 sequence at close() stays a ROM code, "
	"and is not joined to the next writer's bytes")
{
	check_eq(shell("printf '21\\337' >/dev/lcd; printf '\\261' >/dev/lcd"), 0);
	check(!fsync(rig->lcd));
	check_str(shown(rig), "21<df><b1>||");
}

TEST_ON("rw1063_16x2+4bit", "a glyph slot is reused when its character leaves the screen")
{
	print(rig, "àáâãåāăąé");
	check(strstr(shown(rig), "<00>e|"));
	print(rig, "\rx");
	check_str(shown(rig), "x<06><05><04><03><02><01><00><07>||");
	check_str(shape(rig, 8, 0), E_ACUTE);
}

TEST_ON("rw1063_16x2+4bit",
	"the driver never takes a glyph slot that a client has defined or is showing")
{
	print(rig, "é");
	print(rig, L "G70102030405060708;\6àáâãåā");
	check_str(shown(rig), "<05><06><04><03><02><01><00>a||");
	check_str(shape(rig, 0, 0), E_ACUTE);
	check_str(shape(rig, 1, 0), "0000000000000000");
	print(rig, "\n\7");
	check_str(shape(rig, 0, 1), "0102030405060708");
	print(rig, "\033cé");
	check_str(shape(rig, 0, 0), E_ACUTE);
}

TEST_ON("rw1063_16x2+modes", "the device tree and sysfs set the default modes that ESC c restores")
{
	print(rig, L "U" L "t\033c0123456789abcdef°");
	check_str(shown(rig), "0123456789abcdef|<c2><b0>|");
	check_eq(set_attribute(rig, "raw", "0"), 0);
	check_eq(set_attribute(rig, "terminal", "0"), 0);
	print(rig, "\033c°123456789abcdefgh");
	check_str(shown(rig), "<df>123456789abcdef||");
	check_eq(set_attribute(rig, "raw", "maybe"), EINVAL);
}
