// SPDX-License-Identifier: GPL-2.0
/* A supply that dips, and an I2C bus that hangs. The MCP23008 and the plate are in expanders.c. */
#include "../../drivers/uapi.h"
#include "rig.h"

TEST_ON(BACKPACK " backpack_other_map+i2c", "the first text after a brown-out is shown in full")
{
	check_text_after_dip(rig);
}

TEST_ON(BACKPACK,
	"the next write still detects a brown-out if the backlight was switched in between")
{
	print(rig, "before");
	dip_supply(rig);
	check_eq(put_file(format("/sys/class/backlight/%s/brightness", rig->device), "0"), 0);
	print(rig, "\nafter");
	check_str(shown(rig), "before|after|");
	check_eq(state(rig, "LIGHT"), 0);
}

TEST_ON(BACKPACK " " DIRECT, "on a hung bus, fsync fails and unbinding completes within 10 s")
{
	check_hanging_bus(rig);
}

TEST_ON(BACKPACK, "a kill interrupts an fsync that is waiting for a hung bus")
{
	check_kill_ends_wait(rig);
}

TEST_ON("aip31068+i2c",
	"a failing backlight chip does not affect the text, is logged once, and recovers")
{
	print(rig, "stays");
	sim(rig, "dead-light 1");
	sim(rig, "zero");
	print(rig, L "-");
	repair(rig);
	check_errno(ioctl(rig->lcd, PARLCD_SET_COLOUR, &(struct parlcd_colour){ { 1, 2, 3 } }), EIO);
	sleep_ms(3000);
	print(rig, "\nand more");
	check_str(shown(rig), "stays|and more|");
	check_eq(counter(rig, "clears"), 0);
	check_str(attribute(rig, "health"), "unknown");
	check_eq(occurrences(kernel_log(), "backlight"), 1);

	check_eq(state(rig, "LIGHT"), 1);
	sim(rig, "dead-light 0");
	sleep_ms(is_debug_kernel() ? 5000 : 1200);
	check_eq(state(rig, "LIGHT"), 0);
}
