// SPDX-License-Identifier: GPL-2.0
/* Mainline's charlcd protocol, an escape at a time. */
#include "rig.h"

SHOWS("text past the right edge is dropped", "0123456789abcdefghij", "0123456789abcdef||")
SHOWS("LF blanks the rest of the row", "long line\033[Hab\ncd", "ab|cd|")
SHOWS("LF wraps from the last row to the first", "one\ntwo\nX", "Xne|two|")
SHOWS("CR goes to column 0", "abc\rX", "Xbc||")
SHOWS("FF clears the screen and homes the cursor", "one\ntwo\fX", "X||")
SHOWS("BS erases the previous character", "abc\b\bX", "aX||")
SHOWS("TAB is one space", "a\tb", "a b||")
SHOWS("ESC[2J clears the screen and homes the cursor", "one\ntwo\033[2JX", "X||")
SHOWS("ESC[H homes the cursor", "one\ntwo\033[HX", "Xne|two|")
SHOWS("l and r move the cursor", "abcd" L "l" L "l" L "lX" L "rY", "aXcY||")
SHOWS("k erases to the end of the row", "abcd\nefgh" L "x2y0;" L "kX", "abX|efgh|")
SHOWS("x and y move the cursor, alone, together or with leading zeros",
      L "x3;a" L "y1;b" L "y000x010;c", "   a      c|    b|")
SHOWS("a malformed x or y sequence does not move the cursor", "a" L "x3z;b", "ab||")
SHOWS("L shifts the display left", "abc\ndef" L "L", "bc|ef|")
SHOWS("R shifts the display right", "abc" L "R" L "R", "  abc||")
SHOWS("d turns the display off", "abc" L "d", "||")
SHOWS("D turns the display on again", "abc" L "d" "def" L "D", "abcdef||")
SHOWS("n selects one-line mode", "abc\ndef" L "n", "abc||")
SHOWS("N selects two-line mode again", "abc\ndef" L "n" L "N", "abc|def|")

TEST_ON(CHARACTER " " BACKPACK,
	"echo Hello >/dev/lcd shows Hello")
{
	check_eq(shell("echo Hello >/dev/lcd"), 0);
	check(!fsync(rig->lcd));
	check_str(shown(rig), "Hello||");
}

TEST_ON(CHARACTER " " BACKPACK,
	"C and B turn on the cursor and blinking, and c and b turn them off")
{
	print(rig, L "x5y1;" L "C");
	check(state(rig, "cursor") && !state(rig, "blink"));
	check_eq(state(rig, "address"), 0x45);
	print(rig, L "c" L "B");
	check(!state(rig, "cursor") && state(rig, "blink"));
	print(rig, L "b");
	check_eq(lit_dots(rig), 0);
}

TEST_ON(CHARACTER, "F and f choose the font")
{
	print(rig, L "F");
	check_eq(state(rig, "tall_font"), 1);
	print(rig, L "f");
	check_eq(state(rig, "tall_font"), 0);
}

TEST_ON("rw1063_16x2+4bit", "- and + switch the backlight, and * lights it for 4 s")
{
	print(rig, L "-");
	check_eq(state(rig, "LIGHT"), 0);
	print(rig, L "*");
	sleep_ms(3500);
	check_eq(state(rig, "LIGHT"), 1);
	sleep_ms(1000);
	check_eq(state(rig, "LIGHT"), 0);
	print(rig, L "+");
	check_eq(state(rig, "LIGHT"), 1);
}

TEST_EACH("4bit:brightness=0 4bit:bl_power=4 lamp:bl_power=4",
	  "a backlight that was turned off in sysfs is off again after a flash")
{
	char *value = strdup(word), *variant = strsep(&value, ":"), *name = strsep(&value, "=");
	struct rig *rig = sim_up(format("rw1063_16x2+%s", variant));
	bool ours = strcmp(variant, "lamp");
	char *file = strdup(format("/sys/class/backlight/%s/%s", ours ? rig->panel : "lamp", name));

	if (!ours)
		check_eq(shell("modprobe gpio_backlight; echo lamp >" DRIVERS "gpio-backlight/bind"), 0);
	check_eq(rig_bind(rig), 0);
	check_eq(put_file(file, value), 0);
	print(rig, L "*");
	check_eq(state(rig, "LIGHT"), 1);
	sleep_ms(4500);
	check_eq(state(rig, "LIGHT"), 0);
	check_str(get_file(file), value);
}

TEST_ON("rw1063_16x2+4bit " BACKPACK, "a brightness that is set during a flash is kept afterwards")
{
	char *file = strdup(format("/sys/class/backlight/%s/brightness", rig->device));

	for (int level = 0; level <= 1; level++) {
		print(rig, L "*");
		check_eq(put_file(file, format("%d", level)), 0);
		sleep_ms(4500);
		check_eq(state(rig, "LIGHT"), level);
	}
}

TEST_ON(CHARACTER " " BACKPACK,
	"G defines a glyph, before or after the text that uses it")
{
	static const char text[] = L "G010;\0\7" L "G70000000000000001;";
	struct glass wanted = dark_glass(rig);

	print_bytes(rig, text, sizeof(text) - 1);
	flip(&wanted, 0, 0);
	flip(&wanted, 6 + 4, 7);
	check_glass(rig, &wanted);
}

TEST_ON(CHARACTER " " BACKPACK,
	"I reinitialises the controller")
{
	print(rig, "before");
	sleep_ms(10);
	sim(rig, "derange");
	print(rig, L "I" "after");
	check_str(shown(rig), "after||");
	check(state(rig, "cursor") && state(rig, "blink"));
}

TEST_ON("rw1063_16x2+4bit",
	"the cursor position and an unfinished escape sequence are kept across close()")
{
	check_eq(shell("for part in ab '\\033[' Lx5 ';c'; do printf $part >/dev/lcd; done"), 0);
	check(!fsync(rig->lcd));
	check_str(shown(rig), "ab   c||");
}
