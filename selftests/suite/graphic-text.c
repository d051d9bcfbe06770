// SPDX-License-Identifier: GPL-2.0
/* Text on the graphic panels. */
#include "rig.h"

#define ST7920		"st7920_144x32+4bit st7920_128x64+8bit"
#define CAPITAL_A	"040a11111f111100"

static void flip_box(struct glass *glass, unsigned int left, unsigned int top, unsigned int width,
		     unsigned int height)
{
	for (unsigned int i = 0; i < width * height; i++)
		flip(glass, left + i % width, top + i / width);
}

/* Flip a cell of the second row, from its row @from down. */
static void flip_cell(struct rig *rig, struct glass *glass, unsigned int column, int from)
{
	unsigned int width = *rig->sim == 's' ? 8 : 6, height = *rig->sim == 's' ? 16 : 8;

	from = from < 0 ? height + from : from;
	flip_box(glass, column * width, height + from, width, height - from);
}

TEST_ON(ST7920 " " SERIALS,
	"an ST7920 shows text from its ROM, on every row")
{
	print(rig, "0123456789abcdefghij\n\\~→" L "y2;third" L "y3;" L "x0;last");
	check_str(shown(rig), rig->height == 32 ? "0123456789abcdefgh|\\~<1a>|" :
						  "0123456789abcdef|\\~<1a>|   third|last|");
}

TEST_ON(ST7920 " " SERIAL,
	"Chinese text is sent as Big5, aligned to the controller's 16-bit cells")
{
	print(rig, "中a文，\n0123456789abcdefg中");
	check(!strncmp(shown(rig), "<a4><a4>a <a4><e5><a1>A|", 24));
	check(!strncmp(read_back(rig), "中a 文， ", strlen("中a 文， ")));
	print(rig, "\f中文\rx" CSI "4Gy\n中\b简");
	check(!strncmp(shown(rig), "x  y|?|", 7));
}

TEST_ON("st7920_128x64+gb2312", "Chinese text is sent as GB2312 to an ST7920-0B")
{
	print(rig, "简体中文" L "T0123456中");
	check_str(shown(rig), "<bc><f2><cc><e5><d6><d0><ce><c4>0123456|<d6><d0>|||");
}

TEST_ON("st7920_128x64+4bit", "raw mode passes Big5 through unchanged")
{
	print(rig, L "u\xa4\x40\xa4\xa4");
	check_str(shown(rig), "<a4>@<a4><a4>||||");
}

TEST("until nls_cp950 is available, Chinese shows as question marks and one message is logged")
{
	struct rig *rig = rig_up("st7920_128x64+4bit");

	shell("rmmod nls_cp950 2>/dev/null; mv /lib/modules/*/nls_cp950.ko /tmp");
	print(rig, "a中文b");
	sleep_ms(1100);
	print(rig, "字");
	check_eq(shell("mv /tmp/nls_cp950.ko /lib/modules/*/"), 0);
	check_str(shown(rig), "a??b?||||");
	check_eq(occurrences(kernel_log(), "nls_cp950"), 1);
	sleep_ms(1100);
	print(rig, "\f中");
	check_str(shown(rig), "<a4><a4>||||");
}

TEST_ON(GRAPHIC " " SERIAL,
	"the built-in font covers the whole display in 6x8 cells")
{
	unsigned int right = rig->width / 6 - 1, bottom = rig->height / 8 - 1;

	print(rig, "A" L "f" CSI "99;99HA");
	check_str(shape(rig, 0, 0), CAPITAL_A);
	check_str(shape(rig, right, bottom), CAPITAL_A);
	check_eq(lit_dots(rig), 2 * 16);
	print(rig, L "F");
	if (*rig->sim == 's')
		check(!strncmp(shown(rig), "A||", 3));
}

TEST_ON("st7920_128x64+4bit ks0108_128x64+8bit", "text rotates with the framebuffer")
{
	static const unsigned int boxes[][4] = { { 128 - 8, 0, 8, 6 }, { 128 - 6, 64 - 8, 6, 8 }, { 0, 64 - 6, 8, 6 } };

	print(rig, "█");
	for (unsigned int turns = 1; turns <= 3; turns++) {
		const unsigned int *box = boxes[turns - 1];
		struct glass wanted = dark_glass(rig);

		set_mode(rig, 32, turns);
		check_str(attribute(rig, "columns"), turns == 2 ? "21" : "10");
		flip_box(&wanted, box[0], box[1], box[2], box[3]);
		check_glass(rig, &wanted);
	}
}

TEST_ON(GRAPHIC " " SERIALS,
	"text is XORed over the picture")
{
	struct glass text, picture;

	print(rig, "Hello, café 21\337\n→ж");
	look(rig, &text);
	check(lit_dots(rig) > 100);
	picture = draw_noise(rig);
	for (size_t i = 0; i < stride(&text) * text.height; i++)
		text.bits[i] ^= picture.bits[i];
	check_glass(rig, &text);
	print(rig, "\f");
	check_glass(rig, &picture);
}

TEST_ON(ST7920,
	"a character that the ROM lacks is drawn as graphics, and so is its HD44780 A00 code")
{
	struct glass degree;

	print(rig, "\n°");
	check_eq(lit_dots(rig), 15);
	look(rig, &degree);
	check(dot(&degree, 3, 16 + 3));
	print(rig, "\r\337 ");
	check_glass(rig, &degree);
}

TEST_ON(GRAPHIC " " SERIAL,
	"custom glyphs are drawn")
{
	struct glass wanted = dark_glass(rig);

	print(rig, "\n \3" L "G3000000001f1f1f1f;");
	if (*rig->sim == 's')
		flip_cell(rig, &wanted, 1, 8);
	else
		flip_box(&wanted, 6, 12, 5, 4);
	check_glass(rig, &wanted);
}

TEST_ON(GRAPHIC " " SERIAL,
	"reverse video inverts whole cells, and the cursor inverts the bottom line of its cell")
{
	struct glass wanted;

	print(rig, "\nabcd");
	look(rig, &wanted);
	print(rig, "\ra" CSI "7mb" CSI "27mc" CSI "38;5;7md" L "C");
	flip_cell(rig, &wanted, 1, 0);
	flip_cell(rig, &wanted, 4, -1);
	check_glass(rig, &wanted);
}

TEST_ON("st7920_128x64+4bit ks0108_128x64+8bit", "the cursor blinks")
{
	struct glass lit = dark_glass(rig), dark = lit;
	unsigned int changes = 0;

	print(rig, "\n  " L "B");
	flip_cell(rig, &lit, 2, 0);
	for (int step = 0; step < 55; step++) {
		changes += glass_is(rig, changes % 2 ? &dark : &lit);
		sleep_ms(50);
	}
	check_in(changes, 5, 8);
	print(rig, L "b");
	check_glass(rig, &dark);
}

TEST_ON("st7920_128x64+4bit ks0108_128x64+8bit",
	"display shift, display off and terminal scrolling work on a graphic panel")
{
	struct glass wanted;

	print(rig, "bc");
	look(rig, &wanted);
	print(rig, "\fabc" L "L");
	check_glass(rig, &wanted);
	print(rig, L "d");
	check_eq(lit_dots(rig), 0);
	print(rig, "\033c" L "Tgone\nbc");
	for (int rows = atoi(attribute(rig, "rows")); rows; rows--)
		print(rig, "\n");
	check_glass(rig, &wanted);
}
