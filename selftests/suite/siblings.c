// SPDX-License-Identifier: GPL-2.0
/* The other panels that are built on these controllers. */
#include "rig.h"

TEST_EACH(SIBLINGS,
	  "a panel starts from any state, shows every dot or cell, "
	  "and is repaired without visible change")
{
	struct rig *rig = sim_up(word);
	struct content content;

	sim(rig, "derange");
	check_eq(rig_bind(rig), 0);
	check_eq(lit_dots(rig), 0);
	check_anything(rig);
	show_anything(rig, &content);

	sim(rig, "derange");
	repair(rig);
	check(shows(rig, &content));
	sim(rig, "watch 1");
	repair(rig);
	check_eq(counter(rig, "changes"), 0);
}

TEST_ON("hd44780_16x1_split+4bit hd44780_16x4+4bit hd44780_20x4+4bit hd44780_40x4+4bit",
	"the cursor and a drawn glyph are right in every cell")
{
	unsigned int columns = rig->width / 6, rows = rig->height / 9;

	for (unsigned int cell = 0; cell < columns * rows; cell++) {
		unsigned int x = cell % columns, y = cell / columns;

		doing("column %u, row %u", x, y);
		print(rig, format("\f" L "C" L "x%uy%u;▀" L "x%uy%u;", x, y, x, y));
		check_str(shape(rig, x, y), "1f1f1f1f0000001f");
		check_eq(lit_dots(rig), 25);
	}
}

TEST_ON(OLEDS, "after a repair, an OLED has its Japanese font table, and shifts like an HD44780")
{
	print(rig, "21°C" L "R");
	sim(rig, "derange");
	repair(rig);
	check(!strncmp(shown(rig), " 21<df>C|", 9));
}

TEST_EACH("cyrillic:2:Жя:a3c7 european1:1:éñ:96a7 european2:3:éΩ:82de",
	  "an OLED uses the font table from the device tree, even after a repair")
{
	char *rest = strdup(word);
	struct rig *rig = rig_up(format("ws0010_16x2+%s", strsep(&rest, ":")));
	int table = atoi(strsep(&rest, ":"));

	print(rig, strsep(&rest, ":"));
	for (int round = 0; round < 2; round++) {
		const uint8_t *ram = (const uint8_t *)sim_file(rig, "ram");

		check_str(format("%02x%02x", ram[0], ram[1]), rest);
		check_eq(state(rig, "font_table"), table);
		sim(rig, "derange");
		repair(rig);
	}
}

TEST_ON("hd44780_16x2+a02", "characters that the A02 ROM has are taken from the ROM")
{
	print(rig, "\\~é°ЖЯµΩ→\nÿ¿ω♥ΦøA");
	check_str(shown(rig), "\\~<e9><b0><82><ad><b5><9a><1a>|<ff><bf><b8><9d><d8><07>A|");
}

TEST_ON("st7920_256x32+4bit st7920_160x32+4bit",
	"text fills the whole width of a wide ST7920 panel")
{
	const char *top = "abcdefghijklmnopqrstuvwxyz012345";
	const char *bottom = "ABCDEFGHIJKLMNOPQRSTUVWXYZ6789+-";
	int columns = rig->width / 8;

	print(rig, format("%s\n%s", top, bottom));
	check_str(shown(rig), format("%.*s|%.*s|", columns, top, columns, bottom));
}

TEST_ON("st7920_192x32+4bit", "a 192x32 ST7920 panel can use the GB2312 (-0B) ROM")
{
	check_eq(shell("modprobe nls_cp936"), 0);
	print(rig, "中文");
	check_str(shown(rig), "<d6><d0><ce><c4>||");
}

TEST_ON("st7920_256x32+4bit", "the physical size comes from the device tree")
{
	struct fb_var_screeninfo var;

	check(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	check(var.width == 108 && var.height == 13);
}

TEST_EACH("hd44780_20x4+three_rows:40, st7920_128x64+tall:256x32 st7920_128x64+odd:128x64 "
	  "ks0108_128x64+wide:192x64",
	  "an unsupported size fails probe with a message that lists the supported sizes")
{
	char *size = strdup(word);
	struct rig *rig = sim_up(strsep(&size, ":"));

	check_eq(rig_bind(rig), EINVAL);
	check(strstr(kernel_log(), "cannot drive a panel of this size") && strstr(kernel_log(), size));
}
