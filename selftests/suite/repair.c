// SPDX-License-Identifier: GPL-2.0
/* The background repair, and what reading back adds to it. */
#include "rig.h"

TEST_ON(EVERY " " READBACK " " EXPANDER " " SERIALS " " BACKPACKS " " DIRECTS,
	"one repair restores the display from any state of the chip")
{
	struct content content;

	show_anything(rig, &content);
	for (unsigned int seed = 0; seed < effort(strstr(rig->sim, "expander") ? 1 : 3); seed++) {
		doing("seed %u", seed);
		sim(rig, "derange");
		repair(rig);
		check(shows(rig, &content));
	}
	check_anything(rig);
}

TEST_ON(EVERY " " READBACK " st7920_128x64+scroll " SERIAL " " BACKPACK " " DIRECT,
	"a repair changes no dot on a healthy panel")
{
	struct content content;

	show_anything(rig, &content);
	print(rig, L "f" L "T" "one\ntwo\n3\n4\n5\n6\n7\n8\n9\n10 é€");
	sim(rig, "zero");
	sim(rig, "watch 1");
	repair(rig);
	check(counter(rig, "transfers") + counter(rig, "reads") > 80);
	check_eq(counter(rig, "changes"), 0);
	check_eq(counter(rig, "clears"), 0);
	check_str(attribute(rig, "repaired_bytes"), "0");
}

TEST_ON("rw1063_16x2+4bit rw1063_16x2+8bit_readback " BACKPACK,
	"glyphs, cursor and shift are restored")
{
	struct glass before;

	print(rig, L "G1001f001f001f001f;" "é\1€ shifted" L "R" L "R" L "C");
	look(rig, &before);
	sim(rig, "derange");
	repair(rig);
	check_glass(rig, &before);
}

TEST_ON("st7920_144x32+4bit st7920_128x64+8bit_readback ks0108_128x64+8bit " SERIAL,
	"a repair keeps a blanked panel blank, and the picture is complete after unblanking")
{
	struct glass picture = draw_noise(rig);

	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_POWERDOWN) && !fsync(rig->fb));
	sim(rig, "derange");
	repair(rig);
	check_eq(state(rig, "on"), 0);
	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_UNBLANK) && !fsync(rig->fb));
	check_glass(rig, &picture);
}

TEST_ON("st7920_128x64+4bit", "turning off background repair stops a repair that is running")
{
	check_eq(set_attribute(rig, "refresh_ms", "1"), 0);
	sleep_ms(30);
	check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	sim(rig, "zero");
	sleep_ms(300);
	check_eq(counter(rig, "transfers"), 0);
	check_anything(rig);
}

TEST_ON(READBACK " " "backpack_readback+i2c",
	"with readback, a repair counts the bytes that were wrong")
{
	unsigned int bytes = rig->fb < 0 ? 80 : rig->width * rig->height / 8;

	if (*rig->sim == 's')
		bytes += rig->width * rig->height / 128;
	check_anything(rig);
	sim(rig, "scramble");
	repair(rig);
	check_in(atoi(attribute(rig, "repaired_bytes")), bytes * 95 / 100, bytes);
	check_str(attribute(rig, "health"), "ok");
}

TEST_ON(READBACK " rw1063_expander+8bit_readback",
	"with readback, a repair detects that a panel is unplugged, "
	"and that it is plugged in again")
{
	struct content content;

	for (int round = 0; round < 2; round++) {
		show_anything(rig, &content);
		sim(rig, "unplug %d", round ? 0 : 0xff);
		check_eq(set_attribute(rig, "repair", "1"), EIO);
		check_eq(set_attribute(rig, "repair", "1"), EIO);
		check_str(attribute(rig, "health"), "absent");
		check_errno(fsync(rig->lcd), EIO);
		sim(rig, "plug");
		sleep_ms(50);
		repair(rig);
		check_str(attribute(rig, "health"), "ok");
		check(shows(rig, &content));
	}
	check_eq(occurrences(kernel_log(), "nothing answers"), 2);
	check_eq(occurrences(kernel_log(), "answers again"), 2);
}

TEST_EACH(READBACK, "probe logs a missing panel, and the panel can be plugged in later")
{
	struct rig *rig = sim_up(word);

	sim(rig, "unplug 0xff");
	check_eq(rig_bind(rig), 0);
	check(strstr(kernel_log(), "nothing answers"));
	check_str(attribute(rig, "health"), "absent");
	sim(rig, "plug");
	sleep_ms(50);
	repair(rig);
	check_anything(rig);
	check_str(attribute(rig, "health"), "ok");
}

TEST_EACH(READBACK, "probe names a data pin that is stuck")
{
	struct rig *rig = sim_up(word);

	rig->may_breach = true;
	for (unsigned int fault = strstr(word, "+4") ? 8 : 0; fault < 16; fault++) {
		const char *said = strdup(format("DB%u is stuck %s", fault / 2, fault % 2 ? "high" : "low"));

		doing("%s", said);
		sim(rig, "power");
		sim(rig, "stuck %u %u", 1 << fault / 2, fault % 2 * 0xff);
		check_eq(shell("dmesg -c >/dev/null"), 0);
		check_eq(rig_bind(rig), 0);
		if (!strstr(kernel_log(), said) || occurrences(kernel_log(), "stuck") != 1)
			fail("the log has: %s", kernel_log());
		check_str(attribute(rig, "health"), "faulty");
		rig_unbind(rig);
	}
}

/* Repairs are slow, so try every third stuck pin and level, or all of them from EFFORT=200 on. */
static unsigned int next_fault(unsigned int fault)
{
	return fault + (effort(1) > 1 ? 1 : 3);
}

/* A blank screen reads as one byte over and over, just like a panel that is not there. */
TEST_EACH(READBACK, "a panel with a pin that is stuck at probe still counts as faulty after a repair")
{
	struct rig *rig = sim_up(word);

	rig->may_breach = true;
	for (unsigned int fault = strstr(word, "+4") ? 8 : 0; fault < 16; fault = next_fault(fault)) {
		doing("DB%u at %u", fault / 2, fault % 2);
		sim(rig, "power");
		sim(rig, "stuck %u %u", 1 << fault / 2, fault % 2 * 0xff);
		check_eq(shell("dmesg -c >/dev/null"), 0);
		check_eq(rig_bind(rig), 0);
		check_eq(set_attribute(rig, "repair", "1"), EIO);
		check_str(attribute(rig, "health"), "faulty");
		if (strstr(kernel_log(), "nothing answers") || occurrences(kernel_log(), "stuck") != 1)
			fail("the log has: %s", kernel_log());
		rig_unbind(rig);
	}
}

TEST_ON(READBACK,
	"a repair names a pin that sticks later, and the panel recovers when the pin works again")
{
	struct content content;

	rig->may_breach = true;
	show_anything(rig, &content);
	for (unsigned int fault = strstr(rig->panel, "+4") ? 8 : 0; fault < 16;
	     fault = next_fault(fault)) {
		const char *said = strdup(format("DB%u is stuck %s", fault / 2, fault % 2 ? "high" : "low"));

		doing("%s", said);
		check_eq(shell("dmesg -c >/dev/null"), 0);
		sim(rig, "stuck %u %u", 1 << fault / 2, fault % 2 * 0xff);
		check_eq(set_attribute(rig, "repair", "1"), EIO);
		if (!strstr(kernel_log(), said) || occurrences(kernel_log(), "stuck") != 1)
			fail("the log has: %s", kernel_log());
		check_str(attribute(rig, "health"), "faulty");
		sim(rig, "stuck 0 0");
		if (!strncmp(rig->sim, "st7920", 6))
			sim(rig, "unreverse");
		repair(rig);
		check_str(attribute(rig, "health"), "ok");
		check(strstr(kernel_log(), "the panel's data pins work again"));
		check(shows(rig, &content));
	}
}

TEST_ON("ks0108_128x64+8bit_readback",
	"an unplugged blank panel is not detected as present when the bus reads as zeros")
{
	sim(rig, "unplug 0xff");
	check_eq(set_attribute(rig, "repair", "1"), EIO);
	sim(rig, "unplug 0");
	check_eq(set_attribute(rig, "repair", "1"), EIO);
}
