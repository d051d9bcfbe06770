// SPDX-License-Identifier: GPL-2.0
/* What is particular to a PCF8574 backpack as an I2C device. */
#include "rig.h"

TEST_ON(BACKPACKS " backpack_20khz+i2c", "no message takes over 5 ms")
{
	struct content content;

	show_anything(rig, &content);
	repair(rig);
	check(shows(rig, &content));
	check_in(counter(rig, "longest_message_ns"), 1, 5000000);
}

TEST_ON(BACKPACK " backpack_other_map+i2c", "the light follows escapes and the backlight class")
{
	bool low = strstr(rig->sim, "other");

	check_eq(state(rig, "LIGHT"), !low);
	print(rig, L "-");
	check_eq(state(rig, "LIGHT"), low);
	check_eq(put_file(format("/sys/class/backlight/%s/brightness", rig->device), "1"), 0);
	check_anything(rig);
	check_eq(state(rig, "LIGHT"), !low);
	check_str(attribute(rig, "model"), "generic-hd44780");
	check_str(attribute(rig, "label"), "generic-hd44780");
}

TEST_ON(BACKPACK " backpack_readback+i2c", "whichever byte gets a NAK, the text arrives")
{
	for (unsigned int byte = 1; byte < 100; byte += 1 + below(14)) {
		doing("byte %u", byte);
		sim(rig, "nak %u", byte);
		check_anything(rig);
	}
	check(!strstr(kernel_log(), "nothing answers"));
}

TEST_ON(BACKPACK " backpack_readback+i2c", "an unplugged backpack is logged once, and comes back")
{
	struct content content;

	sim(rig, "unplug 0");
	show_anything(rig, &content);
	repair(rig);
	sleep_ms(3000);
	check_str(attribute(rig, "health"), "absent");
	sim(rig, "plug");
	sleep_ms(2000);
	check(shows(rig, &content));
	check_eq(state(rig, "LIGHT"), 1);
	check_str(attribute(rig, "health"), strstr(rig->sim, "readback") ? "ok" : "unknown");
	check_eq(occurrences(kernel_log(), "nothing answers"), 1);
	check_eq(occurrences(kernel_log(), "answers again"), 1);
}

TEST_ON(BACKPACK, "a repair notices that the backpack has gone")
{
	sim(rig, "unplug 0");
	repair(rig);
	check(!fsync(rig->lcd));
	check_str(attribute(rig, "health"), "absent");
}

TEST_EACH("elsewhere:answers_at_address_0x3f pin_twice:each_once 40x4:80_cells",
	  "a wrong node fails with a message that says why")
{
	char *why = strdup(word);
	struct rig *rig = sim_up(format("backpack_%s+i2c", strsep(&why, ":")));

	while (strchr(why, '_'))
		*strchr(why, '_') = ' ';
	check(rig_bind(rig));
	check(strstr(kernel_log(), why));
}
