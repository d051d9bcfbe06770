// SPDX-License-Identifier: GPL-2.0
/* parlcd backpack: the size of the script's display, and blinking. */
#include "backpack.h"

#define OUTSIDE	"outside the visible area"

/* Fill a display of four rows, with another letter in each row. Return what is printed. */
static const char *fill_rows(const char *options, int columns)
{
	return script(format(UNDER " %s", options), USUAL_BUS,
		      format("l = Lcd(); n = %d\nfor a, c in zip((0, 64, n, 64 + n), b'abcd'): "
			     "l.command(0x80 + a); l.text([c - 32] + [c] * (n - 2) + [c - 32]); time.sleep(.1)", columns));
}

TEST_ON("ks0108_128x64+8bit st7920_128x64+4bit st7920_144x32+4bit hd44780_20x4+4bit",
	"--size=20x4 shows a whole 20x4 screen, "
	"and a later --size=16x4 leaves nothing of the old one")
{
	check_str(fill_rows("--size=20x4", 20), "");
	check_str(text_rows(), "AaaaaaaaaaaaaaaaaaaA|BbbbbbbbbbbbbbbbbbbB|CccccccccccccccccccC|DddddddddddddddddddD|");
	check_str(fill_rows("--size=16x4", 16), "");
	check_str(text_rows(), "AaaaaaaaaaaaaaaA|BbbbbbbbbbbbbbbB|CccccccccccccccC|DddddddddddddddD|");
}

TEST_ON("st7920_128x64+4bit",
	"--size selects the small font only when it is needed, and again after a rebind")
{
	fill_rows("--size=16x4", 16);
	check_str(attribute(rig, "columns"), "16");
	run(format("%s &", script_command(UNDER " --size=20x2", USUAL_BUS,
					  "l = Lcd(); l.text(b'0123456789abcdefghij'); wait_for('back'); l.put(0)")));
	await(has_text(rig, "ghij"));
	rig_unbind(rig);
	check_eq(rig_bind(rig), 0);
	let_script_end("back");
	check_str(text_rows(), "0123456789abcdefghij|");
}

TEST_ON(PANEL_16X2,
	"text outside the panel gives one warning, "
	"unless it is also outside the script's own display")
{
	check_eq(occurrences(fill_rows("", 20), OUTSIDE), 1);
	check(strstr(get_file("said"), "--size"));
	check_eq(occurrences(fill_rows("--size=20x4", 20), OUTSIDE), 1);
	check_str(shown(rig), "Aaaaaaaaaaaaaaaa|Bbbbbbbbbbbbbbbb|");
	check_str(fill_rows("--size=16x2", 20), "");
	check_eq(occurrences(fill_rows("--size=16x1", 20), OUTSIDE), 1);
	check_str(shown(rig), "Aaaaaaaaaaaaaaaa||");
	check_str(under("Lcd().text(b'padded'.ljust(20))"), "");
}

TEST_ON(PANEL_16X2, "--size refuses malformed sizes, and sizes that an HD44780 cannot drive")
{
	static const char *const sizes[] = { "", "16", "16x", "x2", "0x2", "16x0", "41x2", "21x4", "16x5", "16x2x", "-1x2" };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		says(2, format(UNDER " --size=%s true", sizes[i]), "--size");
}

/* Run @off and @on in turn, five times a second. The panel must be dark for about half of the time. */
static void check_blinks(struct rig *rig, const char *start, const char *off, const char *on)
{
	int dark = 0;

	run(format("%s &", script_command(UNDER, USUAL_BUS,
					  format("%s; open('blinks', 'w')\nwhile not os.path.exists('stop'): "
						 "%s; time.sleep(.1); %s; time.sleep(.1)", start, off, on))));
	await(!unlink("blinks"));
	for (int i = 0; i < 50; i++) {
		sleep_ms(17);
		dark += !lit_dots(rig);
	}
	let_script_end("stop");
	check_in(dark, 8, 35);
}

TEST_ON(PANEL_16X2 " ks0108_128x64+8bit",
	"the display blinks if a script turns it off five times a second")
{
	check_blinks(rig, "l = Lcd(); l.text(b'x')", "l.command(0x08)", "l.command(0x0c)");
	check_blinks(rig, "l = resumed(); l.command(0x33, 0x32, 0x28, 0x0c)", "l.command(0x08)", "l.command(0x0c)");
}

TEST_ON(PANEL_16X2, "the display blinks if a script clears it five times a second")
{
	check_blinks(rig, "l = Lcd(); l.text(b'x')", "l.command(1)", "l.text(b'x')");
}
