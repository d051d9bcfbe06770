// SPDX-License-Identifier: GPL-2.0
/* from parlcd import CharLCD */
#include "command.h"

static const char *python(int code, const char *arguments, const char *statements)
{
	const char *script = format("from parlcd import CharLCD\nlcd = CharLCD(%s)\n%s\nlcd.close()\n", arguments, statements);

	save("script.py", script, strlen(script));
	return exits(code, "python3 -S script.py");
}

#define SCRIPT(panel, title, arguments, statements, rows)	\
	TEST_ON(panel, title)					\
	{							\
		print(rig, "old\ntext");			\
		python(0, arguments, statements);		\
		check_str(shown(rig), rows);			\
	}

#define SMALL	"'PCF8574', 0x27, None, 1, 16, 2"

SCRIPT("rw1063_16x2+4bit rw1063_16x2+modes",
       "text wraps, and a line break straight after the wrap is ignored", SMALL,
       "lcd.write_string('0123456789abcde°\\r\\nx\\ny' + chr(223) + '\\x1b'); assert lcd.cursor_pos == (0, 4)",
       "0y<df> 456789abcde<df>|x|")
SCRIPT("hd44780_20x4+4bit",
       "with auto_linebreaks=False, text follows the chip's address order, "
       "and shift_display() works",
       "numbering_mode=10, pin_rs=15, pin_e=16, pins_data=[21, 22, 23, 24], auto_linebreaks=False",
       "lcd.write_string('0123456789abcdefghijKLM'); lcd.shift_display(-1)",
       "123456789abcdefghijK||LM                 0||")
SCRIPT("rw1063_16x2+4bit",
       "text can run from right to left, and command() accepts HD44780 instructions",
       "object(), cols=16, rows=2",
       "lcd.cursor_pos = (0, 1); lcd.text_align_mode = 'right'; lcd.write_string('abc')\n"
       "for code in 0x06, 0xc2: lcd.command(code)\nlcd.write(0xe4)",
       "ba|  <e4>            c|")

TEST_ON(BACKPACK, "custom glyphs, the cursor, the backlight and the display can be controlled")
{
	python(0, SMALL, "lcd.create_char(3, range(8)); lcd.write_string('\\x03'); lcd.cursor_mode = 'line'\n"
	       "lcd.backlight_enabled = False");
	check_str(shape(rig, 0, 0), "0001020304050607");
	check(state(rig, "cursor") && state(rig, "address") == 1 && !state(rig, "LIGHT"));
	python(0, SMALL, "lcd.display_enabled = False");
	check(!state(rig, "on") && !state(rig, "cursor") && state(rig, "LIGHT"));
}

TEST_ON("ks0108_128x64+8bit", "a script written for a 20x4 panel works on a graphic panel")
{
	python(0, "'PCF8574', 0x27", "lcd.cursor_pos = (3, 18); lcd.write_string('éab')");
	check(!strncmp(read_back(rig), "b ", 2) && strstr(read_back(rig), "\n                  éa \n"));
}

TEST_ON(BACKPACK, "bad arguments and a missing panel raise exceptions")
{
	check(strstr(python(1, SMALL, "lcd.cursor_pos = (2, 0)"), "ValueError"));
	check(strstr(python(1, "colums=16", ""), "TypeError"));
	check(strstr(python(1, "device='/dev/lcd9'", ""), "FileNotFoundError") && !exists("/dev/lcd9"));
	sim(rig, "unplug 0");
	check(strstr(python(1, SMALL, ""), "Input/output error"));
}

TEST_ON("rw1063_16x2+4bit",
	"RPLCD's module names, its private getters and setters, and use after close() all work")
{
	python(0, SMALL, "from parlcd import i2c, gpio, pigpio\nfrom parlcd.i2c import CharLCD as Same\n"
	       "assert Same is gpio.CharLCD is pigpio.CharLCD is CharLCD\n"
	       "lcd.close(); lcd._set_cursor_pos((1, 2)); lcd._set_cursor_mode('line'); lcd.write_string('on')\n"
	       "assert lcd._get_cursor_pos() == (1, 4) and lcd._get_backlight_enabled(); lcd.close()");
	check_str(shown(rig), "|  on|");
	check(state(rig, "cursor"));
}

SCRIPT("rw1063_16x2+4bit", "a write keeps another program's text in the other cells", SMALL,
       "open('/dev/lcd', 'w').write('\\033[1;9Hclock\\033[2Htitle'); lcd.write_string('mine')", "mine    clock|title|")

TEST("each of two panels is found by its bus and address, and an unknown address gives a warning")
{
	struct rig *rigs[] = { rig_up(BACKPACK), rig_up("backpack_400khz+i2c") };

	for (int i = 0; i < 2; i++)
		check_str(python(0, format("'PCF8574', 0x27, port=%d", atoi(rigs[i]->device)), format("lcd.write(%d)", 'A' + i)), "");
	check_str(shown(rigs[0]), "A||");
	check_str(shown(rigs[1]), "B||");
	check(strstr(python(0, "'PCF8574', 0x21", ""), "no panel is at address 0x21"));
}

SCRIPT("rw1063_16x2+4bit",
       "rewriting the same text shows it again after another program has cleared the screen", SMALL,
       "lcd.write_string('a b'); lcd.write(0x5c); open('/dev/lcd', 'w').write('\\fxxxxx')\n"
       "lcd.home(); lcd.write_string('a b'); lcd.write(0x5c)", "a b\\x||")

TEST_ON("rw1063_16x2+4bit", "backlight_enabled wakes a backlight that has timed out")
{
	check_eq(set_attribute(rig, "backlight_timeout_ms", "1000"), 0);
	python(0, SMALL, "import time; time.sleep(3); lcd.backlight_enabled = True");
	check_eq(state(rig, "LIGHT"), 1);
}

TEST_ON("rw1063_16x2+modes", "a script never changes the panel's modes")
{
	python(0, SMALL, "open('/sys/class/misc/lcd/raw', 'w').write('0'); lcd.write_string('°')");
	check_str(format("%s%s", attribute(rig, "terminal"), attribute(rig, "raw")), "10");
}
