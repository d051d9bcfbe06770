// SPDX-License-Identifier: GPL-2.0
/* A PCF8574 backpack, through the kernel's own driver for it. */
#include "rig.h"

static struct rig *backpack_up(const char *panel)
{
	check_eq(shell("modprobe gpio_pcf857x"), 0);
	return repairing_rig(panel);
}

TEST_EACH("gpio_backpack+4bit gpio_backpack+4bit_readback",
	  "every cell is right, and the backlight is switched")
{
	struct rig *rig = backpack_up(word);

	check_anything(rig);
	check_str(attribute(rig, "health"), strstr(word, "readback") ? "ok" : "unknown");
	check_eq(state(rig, "LIGHT"), 1);
	print(rig, L "-");
	check_eq(state(rig, "LIGHT"), 0);
}

TEST_EACH("gpio_backpack+4bit", "a character in a run of text takes four writes")
{
	struct rig *rig = backpack_up(word);

	check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	print(rig, "\f>");
	sim(rig, "zero");
	print(rig, "Four-writes-for-one");
	check_str(shown(rig), ">Four-writes-for-one||||");
	check_eq(counter(rig, "calls"), 4 * 19);
}

TEST_EACH("gpio_backpack+4bit gpio_backpack+4bit_readback", "a repair is not seen")
{
	struct rig *rig = backpack_up(word);

	check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	if (is_debug_kernel())
		return repair(rig);
	check_unseen(rig, L "C" L "R" L "R" L "R" L "R" L "R" L "R" L "R");
}

TEST_EACH("gpio_backpack+4bit gpio_backpack+4bit_readback", "it is repaired")
{
	struct rig *rig = backpack_up(word);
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
