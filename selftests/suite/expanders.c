// SPDX-License-Identifier: GPL-2.0
/* Backpacks that are reached a line at a time, through the GPIO drivers of the kernel. */
#include "rig.h"

TEST_EACH("gpio_backpack+4bit gpio_backpack+4bit_readback mcp23008+4bit",
	  "every cell is right, and the backlight is switched")
{
	struct rig *rig = repairing_rig(word);

	check_anything(rig);
	check_str(attribute(rig, "health"), strstr(word, "readback") ? "ok" : "unknown");
	check_eq(state(rig, "LIGHT"), 1);
	print(rig, L "-");
	check_eq(state(rig, "LIGHT"), 0);
}

TEST_EACH("gpio_backpack+4bit", "consecutive characters take four writes to the expander each")
{
	struct rig *rig = repairing_rig(word);

	check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	print(rig, "\f>");
	sim(rig, "zero");
	print(rig, "Four-writes-for-one");
	check_str(shown(rig), ">Four-writes-for-one||||");
	check_eq(counter(rig, "calls"), 4 * 19);
}

/* It needs counted time. */
TEST_EACH("gpio_backpack+4bit gpio_backpack+4bit_readback", "a repair is not seen on the display")
{
	struct rig *rig = repairing_rig(word);

	check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	check_unseen(rig, L "C" L "R" L "R" L "R" L "R" L "R" L "R" L "R");
}

TEST_EACH("gpio_backpack+4bit gpio_backpack+4bit_readback mcp23008+4bit", "a garbled panel is repaired")
{
	struct rig *rig = repairing_rig(word);
	struct content content;

	/* With reads, the default period would be stretched. */
	if (strstr(word, "readback"))
		check_eq(set_attribute(rig, "refresh_ms", "5000"), 0);
	if (!is_debug_kernel())
		check_recovery(rig, effort(5));
	show_anything(rig, &content);
	sim(rig, "derange");
	repair(rig);
	check(shows(rig, &content));
}

TEST_ON("gpio_backpack+4bit mcp23008+4bit",
	"fsync fails while the expander is unplugged, and the text shows when it returns")
{
	struct content content;

	sim(rig, "unplug 0");
	write_anything(rig, &content);
	check_errno(fsync(rig->lcd), EIO);
	check_eq(set_attribute(rig, "repair", "1"), EIO);
	sim(rig, "plug");
	for (int tries = 0; tries < 100 && fsync(rig->lcd); tries++)
		sleep_ms(100);
	check(shows(rig, &content));
	check_eq(state(rig, "LIGHT"), 1);
}

#define EXPANDERS	"gpio_backpack+4bit gpio_backpack+4bit_readback mcp23008+4bit " PLATE

TEST_ON(EXPANDERS, "the first text after a brown-out is shown in full")
{
	check_text_after_dip(rig);
}

TEST_ON(EXPANDERS, "after a brown-out, a repair is enough to restore the text and the backlight")
{
	struct content content;

	show_anything(rig, &content);
	/* A high level is what a dip takes away, and on the plate that is off. */
	if (!strcmp(rig->panel, PLATE))
		print(rig, L "-");
	dip_supply(rig);
	repair(rig);
	check(shows(rig, &content));
	check_eq(state(rig, "LIGHT"), 1);
}

TEST_ON(EXPANDERS, "on a hung bus, fsync fails and unbinding completes within 10 s")
{
	/* The polling of the keys then waits for the bus too. */
	if (!strcmp(rig->panel, PLATE))
		open_input(PLATE);
	check_hanging_bus(rig);
}

TEST_ON("mcp23008+4bit", "a kill interrupts an fsync that is waiting for a hung bus")
{
	check_kill_ends_wait(rig);
}
