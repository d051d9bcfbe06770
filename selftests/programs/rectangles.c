// SPDX-License-Identifier: GPL-2.0
/* Layout within a rectangle: --column, --valign, --invert, --value, --follow and a graph's scale. */
#include "command.h"

#define FONT_FILE	"/usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf"

#define SHOWN(title, command, rows)					\
	TEST_ON("hd44780_20x4+4bit", title)				\
	{								\
		print(rig, "AAAAAAAAAA\nBBBBBBBBBB\nCCCCCCCCCC\nDDDDDDDDDD");	\
		check_str(run(command), "");				\
		check_str(shown(rig), rows);				\
	}

SHOWN("text is aligned within its columns", "parlcd text -r 2-3 --column=3-7 -a right ab cde",
      "AAAAAAAAAA|BB   abBBB|CC  cdeCCC|DDDDDDDDDD|")
SHOWN("--column without --row applies to every row",
      "parlcd text --column=2 a b", "AaAAAAAAAA|BbBBBBBBBB|C CCCCCCCC|D DDDDDDDD|")
SHOWN("an open-ended range extends to the edge of the panel",
      "parlcd text --row=3- --column=4- -a right a", "AAAAAAAAAA|BBBBBBBBBB|CCC                a|DDD|")
SHOWN("clear erases a rectangle", "parlcd clear --row=2- --column=2-3", "AAAAAAAAAA|B  BBBBBBB|C  CCCCCCC|D  DDDDDDD|")
SHOWN("a bar fills its columns", "parlcd bar --column=3-6 50", "AAAAAAAAAA|BBBBBBBBBB|CCCCCCCCCC|DD<ff><ff>  DDDD|")
SHOWN("a graph ends at its last column", "echo 1 | parlcd graph -R 0:1 -r 1 --column=2-4",
      "A  <ff>AAAAAA|BBBBBBBBBB|CCCCCCCCCC|DDDDDDDDDD|")
SHOWN("--valign=middle centres the rows", "parlcd text --valign=middle a b", "|a|b||")
SHOWN("the label moves with --valign=bottom", "parlcd text --valign=bottom --column=1-5 -L a b",
      "     AAAAA|     BBBBB|     CCCCC|a   bDDDDD|")
SHOWN("an argument such as '-cold front' is treated as text instead of an option",
      "parlcd text '-cold front' '-it is' '-very new'", "-cold front|-it is|-very new||")

TEST_ON("rw1063_16x2+4bit",
	"a rectangle outside the panel or a bad option is refused, and changes nothing")
{
	static const char *const cases[][2] = {
		{ "text --column=17 a", "from 1 to 16" }, { "text --column=0- a", "from 1 to 16" },
		{ "bar --column=5-4 1", "from 5 to 16" }, { "clear --column=-3", "invalid value '-3'" },
		{ "graph --column=", "for --column:" }, { "text --row=3- a", "from 1 to 2" },
		{ "text --valign=left a", "top|middle|bottom" }, { "text --follow", "needs --for" },
		{ "bar --for=1 --follow 5", "cannot be used with text or a value" },
		{ "text --obey --column=1 a", "with layout options" },
	};

	print(rig, "kept");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		says(2, format("parlcd %s", cases[i][0]), cases[i][1]);
	check_str(shown(rig), "kept||");
}

/* Return the dots of a rectangle of cells, which count from 0. */
static struct box box_of_cells(struct rig *rig, struct box cells)
{
	int columns = atoi(attribute(rig, "columns")), rows = atoi(attribute(rig, "rows"));
	struct glass glass;
	int width, height;

	look(rig, &glass);
	width = glass.width / columns;
	height = glass.height / rows;
	return (struct box){ cells.left * width, cells.top * height,
			     cells.right == columns ? glass.width : cells.right * width, cells.bottom * height };
}

static bool is_in_box(struct box box, int x, int y)
{
	return x >= box.left && x < box.right && y >= box.top && y < box.bottom;
}

/* Check that no dot outside @box differs from @before. Return whether any inside does. */
static bool check_outside(struct rig *rig, const struct glass *before, struct box box)
{
	struct glass now, wanted = *before;

	look(rig, &now);
	for (int i = 0; i < now.width * now.height; i++) {
		int x = i % now.width, y = i / now.width;

		if (is_in_box(box, x, y) && dot(&now, x, y) != dot(before, x, y))
			flip(&wanted, x, y);
	}
	check_glass(rig, &wanted);
	return !glass_is(rig, before);
}

/* Fill the panel with text and, if it is graphic, with a picture and a drawing too. */
static void fill_panel(struct rig *rig)
{
	run("parlcd clear; yes abcdefghijklmnopqrstuvwxyz | head | parlcd text");
	if (rig->fb >= 0)
		run(format("parlcd show in.pbm; parlcd bar --row=%u- 60", 1 + below(2)));
}

TEST_EACH("rw1063_16x2+4bit:0 st7920_144x32+4bit:32 st7920_128x64+4bit:8 ks0108_128x64+8bit:32 ks0108_128x64+8bit:1",
	  "no command changes a dot outside its rectangle")
{
	static const char *const commands[] = {
		"clear", "graph <numbers", "graph -l Load <numbers", "text -a right 'a line that is far too long' é b",
		"text -w --valign=bottom 'some words to wrap'", "text --invert -L Hall 21.5°C", "text -m -s 1 'it slides past'",
		"text --big -a center 21.5°C", "text --big --invert -L Hall 7", "text --big ALARM", "bar 100",
		"bar --value -l Vol 37%", "text --for=3 --invert alert", "bar --for=3 --value 80",
		/* These need a graphic panel. */
		"show in.pbm", "show --fit=cover --for=3 in.pbm", "text -z 20 -m -s 1 Wgy", "text --big 溫度23度",
	};
	struct rig *rig = rig_up(strndup(word, strcspn(word, ":")));
	int columns = atoi(attribute(rig, "columns")), rows = atoi(attribute(rig, "rows"));
	unsigned int count = ARRAY_SIZE(commands) - (rig->fb < 0 ? 4 : 0), rounds = effort(2 * count), changes = 0;

	if (rig->fb >= 0) {
		set_mode(rig, atoi(strchr(word, ':') + 1), 0);
		random_pbm(rig, "in.pbm");
	}
	run("seq 200 | tr 1 7 >numbers; modprobe nls_cp950");
	for (unsigned int round = 0; round < rounds; round++) {
		const char *command = commands[round % count];
		struct box cells = { below(columns), below(rows) };
		bool is_cover = strstr(command, "--for");
		struct glass before;

		cells.right = cells.left + 1 + below(columns - cells.left);
		cells.bottom = cells.top + 1 + below(rows - cells.top);
		if (rig->fb < 0 && strstr(command, "--big")) {
			cells.top = 0;
			cells.bottom = rows;
		}
		fill_panel(rig);
		look(rig, &before);
		run(format("parlcd %s --row=%d-%d --column=%d-%s %s", command, cells.top + 1, cells.bottom, cells.left + 1,
			   cells.right == columns ? "" : format("%d", cells.right), is_cover ? "& sleep 2" : ""));
		changes += check_outside(rig, &before, box_of_cells(rig, cells));
		if (is_cover) {
			sleep_ms(2500);
			check_glass(rig, &before);
		}
	}
	check_in(changes, rounds * 3 / 4, rounds);
}

TEST_EACH("1 8 32", "show fills exactly its rectangle of the framebuffer, at this depth")
{
	struct rig *rig = rig_up("ks0108_128x64+8bit");

	set_mode(rig, atoi(word), 0);
	run("pbmmake -black 9 9 | parlcd show --fit=stretch --row=2-3 --column=4-6; printf '\\f' >/dev/lcd; sleep 1");
	check_block(rig, 18, 8, 18, 16);
	run("parlcd clear --column=5-");
	check_block(rig, 18, 8, 6, 16);
}

TEST_ON("ks0108_128x64+8bit", "--valign also applies to big digits and to --font")
{
	static const char *const commands[] = { "--big 12:34:56", "--font=sans Hy" };

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		run(format("parlcd text --valign=top %s", commands[i]));
		check_in(lit_box(rig).top, 0, 4);
		run(format("parlcd text --valign=middle %s", commands[i]));
		check_in(lit_box(rig).top + lit_box(rig).bottom, 60, 68);
		run(format("parlcd text --valign=bottom %s", commands[i]));
		check_in(lit_box(rig).bottom, 62, 64);
	}
}

TEST_ON(GI_FAR_GRAPHIC, "--invert inverts the whole rectangle, and does not affect later text")
{
	static const char *const texts[] = { "-L a b", "--big -L a 42", "--font=sans Hy", "''" };
	struct box box = box_of_cells(rig, (struct box){ 2, 0, 12, 2 });

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		struct glass wanted = glass_after(rig, format("parlcd text -r 1-2 --column=3-12 %s", texts[i]));

		for (int at = 0; at < wanted.width * wanted.height; at++)
			if (is_in_box(box, at % wanted.width, at / wanted.width))
				flip(&wanted, at % wanted.width, at / wanted.width);
		run(format("parlcd text -r 1-2 --column=3-12 --invert %s", texts[i]));
		print(rig, CSI "H ");
		check_glass(rig, &wanted);
	}
}

TEST_ON("rw1063_16x2+4bit", "on a character panel, --invert shows normal text and gives a warning")
{
	says(0, "parlcd text --invert ALARM", "no reverse video");
	check_str(shown(rig), "ALARM||");
}

TEST_ON(GI_FAR, "bar --value shows the value, and a wider value does not shorten the bar")
{
	static const char *const groups[][3] = {
		{ "", "100", "100.0" }, { "", "100%", "100" }, { "-R -10:5", "5°C", "21.5°C" }, { "-R 0:1000", "1000 W", "1500.5 W" },
	};
	struct box left = box_of_cells(rig, (struct box){ 0, 0, 8, 1 });

	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		int ends[2];

		for (int j = 0; j < 2; j++) {
			run(format("parlcd bar -r 1 --value %s '%s'", groups[i][0], groups[i][1 + j]));
			check(has_text(rig, format("%s\n", groups[i][1 + j])));
			/* Overwrite the value, which leaves the bar. */
			print(rig, format(CSI "1;%zuH" CSI "K",
					  atoi(attribute(rig, "columns")) + 1 - strlen(groups[i][1 + j]) + (i == 2)));
			ends[j] = lit_box(rig).right;
		}
		check_eq(ends[1], ends[0]);
		check_in(ends[0], left.right - 3, 144);
	}
}

TEST_ON("st7920_128x64+4bit ks0108_128x64+8bit",
	"a graph without --range shows its maximum and minimum")
{
	run("(yes 21.5°C | head -n 150; echo 21.7°C; echo 21.6°C) | parlcd graph -l Hall");
	check(has_text(rig, "21.6°C\n21.7 ") && has_text(rig, "\n21.5 "));
	/* A reading that has scrolled out of sight is not part of the scale. */
	run("(echo 999; yes 1 | head -n 126; echo 2) | parlcd graph -l Hall");
	check(has_text(rig, "2\n2 ") && !has_text(rig, "999"));
	run("printf '900K\\n1.1M\\n' | parlcd graph -l Net");
	check(has_text(rig, "\n1.1M ") && has_text(rig, "\n900K "));
	run("printf '21.5\\n21.6\\n' | parlcd graph -l Hall --range=0:40");
	check(!has_text(rig, "21.5"));
}

TEST_ON("rw1063_16x2+4bit", "a graph in one row shows its scale only if that leaves room for the readings")
{
	run("printf '21.5\\n21.6\\n' | parlcd graph -l Hall");
	check(has_text(rig, "\n21.5..21.6    ▁█"));
	run("(yes 21.5 | head -n 20; echo 21.6) | parlcd graph -l Hall");
	check(has_text(rig, "\n▁▁▁▁▁▁▁▁▁▁▁▁▁▁▁█"));
	run("(echo 1; echo 9; yes 5 | head -n 13) | parlcd graph -l Hall");
	check(has_text(rig, "\n ▁█▅"));
}

TEST_ON("st7920_144x32+4bit",
	"a graph in a single row of the large font shows its scale in the small font")
{
	struct glass glass = glass_after(rig, "printf '1\\n3\\n2\\n' | parlcd graph -l Hall");

	run("printf '0\\n4\\n2\\n' | parlcd graph -l Hall");
	check(!glass_is(rig, &glass));
	check(check_outside(rig, &glass, (struct box){ 0, 16, 6, 32 }));
}

TEST_ON("rw1063_16x2+4bit",
	"with --follow, each line is shown for its own --for period, until the pipe is closed")
{
	int input;

	print(rig, "beneath");
	input = start_piped("parlcd text --for=4 --follow");
	sleep_ms(1000);
	check_str(shown(rig), "beneath||");
	dprintf(input, "front\n");
	sleep_ms(2000);
	dprintf(input, "back\n");
	sleep_ms(1000);
	check_str(shown(rig), "front|back|");
	sleep_ms(2000);
	check_str(shown(rig), "back||");
	sleep_ms(2000);
	check_str(shown(rig), "beneath||");
	dprintf(input, "again\n");
	close(input);
	sleep_ms(3000);
	check_str(shown(rig), "again||");
	check(!exists("status"));
	sleep_ms(2000);
	check_str(shown(rig), "beneath||");
	check_str(get_file("status"), "0");
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit",
	"with --follow, the bar reappears for each new number")
{
	int input = start_piped("parlcd bar --for=2 --follow --value");

	for (int round = 0; round < 2; round++) {
		dprintf(input, "40\n");
		sleep_ms(1500);
		dprintf(input, "50\n");
		sleep_ms(1500);
		check(lit_dots(rig));
		sleep_ms(1000);
		check_eq(lit_dots(rig), 0);
	}
	check(!exists("status"));
	close(input);
	await(exists("status"));
}

TEST_ON("ks0108_128x64+8bit", "--font accepts a font file, and refuses other files")
{
	run("cp " FONT_FILE " own.ttf; cp own.ttf 'a, b 9'; echo text >bad.ttf");
	check_same(rig, "parlcd text --font='DejaVu Serif Bold' Hello", "parlcd text --font=own.ttf Hello");
	check_same(rig, "parlcd text --font='DejaVu Serif Bold' Hello",
		   "echo '<fontconfig/>' >none.conf; FONTCONFIG_FILE=$PWD/none.conf parlcd text '--font=./a, b 9' Hello");
	says(4, "parlcd text --font=bad.ttf a", "not a TrueType");
	says(4, "parlcd text --font=/no/such.ttf a", "No such file");
	says(4, "parlcd text --font=/tmp a", "not a TrueType");
}
