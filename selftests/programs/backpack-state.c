// SPDX-License-Identifier: GPL-2.0
/* parlcd backpack: each run finds the chip as the last run, or another writer, left it. */
#include "backpack.h"

TEST_ON(PANEL_16X2 " ks0108_128x64+8bit st7920_128x64+4bit hd44780_16x1_split+4bit",
	"a script that skips initialisation continues at the "
	"address where the previous script stopped")
{
	turn_i2c_off();
	under("l = Lcd(); l.text(b'one'); l.command(0xc1)");
	under("resumed().text(b'two')");
	under("resumed().text(b'!')");
	check_str(text_rows(), strstr(rig->sim, "split") ? "one two!|" : "one| two!|");
}

TEST_ON(PANEL_16X2, "a later run changes one row of a glyph, and keeps the other rows")
{
	const char *shape_before;

	print(rig, "\f" L "G1010203041f060708;\1");
	shape_before = strdup(shape(rig, 0, 0));
	under("l = Lcd(); l.command(0x48); l.text(range(1, 9)); l.command(0x80); l.text([1]); l.command(0x4c)");
	check(strcmp(shape(rig, 0, 0), shape_before));
	under("resumed().text([31])");
	check_str(shape(rig, 0, 0), shape_before);
}

TEST_ON(PANEL_16X2, "a later run can scroll to text that was off screen, and back")
{
	under("Lcd().text(b'0123456789abcdefghij')");
	under("resumed().command(0x18, 0x18, 0x18, 0x18)");
	check_str(shown(rig), "456789abcdefghij||");
	under("l = resumed(); l.text(b'k'); l.command(0x18)");
	check_str(shown(rig), "56789abcdefghijk||");
	under("resumed().command(2)");
	check_str(shown(rig), "0123456789abcdef||");
}

TEST_ON(PANEL_16X2,
	"a script sees the text and cursor of other writers, "
	"and their clear resets the emulated chip")
{
	under("l = Lcd(); l.text(b'0123456789abcdefghij'); l.command(0x18, 0x04)");
	print(rig, "\f21°" CSI "2;3H");
	check_str(under("l = resumed(); print(l.read()); l.text(b'ab'); l.command(0x82); print(l.read(RS))"), "66\n223");
	check_str(shown(rig), "21<df>|  ab|");
	under("resumed().command(0x18, 0x18)");
	check_str(shown(rig), "<df>|ab|");
}

TEST_ON(PANEL_16X2, "a display that one run turns off stays off until another turns it on")
{
	under("l = Lcd(); l.text(b'one'); l.command(0x08)");
	under("resumed().text(b'two')");
	check_eq(lit_dots(rig), 0);
	under("resumed().command(0x0c)");
	check(lit_dots(rig));
	check_str(shown(rig), "onetwo||");
}

/* The last two sequences work on a real chip only just after power-on. */
TEST_ON(PANEL_16X2,
	"each common initialisation sequence works, "
	"even if the previous run stopped halfway through a byte")
{
	static const char *const starts[] = { "3332", "03030302", "332", "333332", "02", "32", "2" };

	under("Lcd().nibble(0x40 | RS)");
	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		under(format("l = Lcd(start='%s'); l.text(b'%s'); l.nibble(0x40 | RS); l.put(E)", starts[i], starts[i]));
		check_str(shown(rig), format("%s||", starts[i]));
	}
	under("l = resumed(); l.command(0x28); l.text(b'!')");
	check_str(shown(rig), "2!||");
	under("resumed().put(0xff); Lcd(start='02').text(b'pins high')");
	check_str(shown(rig), "pins high||");
	under("l = resumed(); l.nibble(0x20); l.command(0x0c, 0x01); l.text(b'short')");
	check_str(shown(rig), "short||");
}

TEST_ON(PANEL_16X2,
	"one-line mode persists between runs, even if a later run repeats the function set command")
{
	under("l = Lcd(); l.command(0x20, 0xa7); l.text(b'ab')");
	under("l = resumed(); l.command(0x20); l.text(b'c'); l.command(*[0x18] * 38)");
	check_str(shown(rig), " abc||");
}

/* wiringPi reads the port, and keeps the level of each pin that the program does not set. */
TEST_ON(BACKPACK,
	"a program that never sets the R/W or backlight pins shows its text, "
	"and leaves the backlight unchanged")
{
	const char *statements = "kept = resumed().bus.read_byte(0x27) & (RW | LIGHT)\n"
				 "Lcd.put = lambda l, pins: l.bus.write_byte(0x27, pins | kept)\n"
				 "Lcd().text(b'%d')";

	for (int light = 1; light >= 0; light--) {
		run(format("parlcd backlight %s", light ? "on" : "off"));
		script(UNDER, bus_of(rig), format(statements, light));
		check_str(shown(rig), format("%d||", light));
		check_eq(state(rig, "LIGHT"), light);
	}
}
