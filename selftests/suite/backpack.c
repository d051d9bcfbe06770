// SPDX-License-Identifier: GPL-2.0
/* What is particular to a PCF8574 backpack as an I2C device. */
#include "../../drivers/uapi.h"
#include "rig.h"

TEST_ON(BACKPACKS " backpack_20khz+i2c", "no I2C message takes longer than 5 ms")
{
	struct content content;

	show_anything(rig, &content);
	repair(rig);
	check(shows(rig, &content));
	check_in(counter(rig, "longest_message_ns"), 1, 5000000);
}

TEST_ON(BACKPACK " backpack_other_map+i2c",
	"the backlight is controlled by escape sequences and by the backlight class")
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
	long long bytes;

	print(rig, "old");
	sim(rig, "zero");
	print(rig, "\rnew");
	/* Each message has an address too. */
	bytes = counter(rig, "calls") + counter(rig, "messages");
	check(bytes > 4 * 4);
	for (unsigned int byte = 1; byte <= bytes; byte++) {
		doing("byte %u of a short text", byte);
		sim(rig, "nak %u", byte);
		print(rig, byte % 2 ? "\rold" : "\rnew");
		check(!strncmp(shown(rig), byte % 2 ? "old|" : "new|", 4));
		sim(rig, "nak 0");
	}
	for (unsigned int byte = 1; byte < 100; byte += 1 + below(14)) {
		doing("byte %u", byte);
		sim(rig, "nak %u", byte);
		check_anything(rig);
	}
	check(!strstr(kernel_log(), "nothing answers"));
}

TEST_ON(BACKPACK " backpack_readback+i2c",
	"an unplugged backpack is logged once, and recovers when it is plugged in")
{
	struct content content;

	sim(rig, "unplug 0");
	write_anything(rig, &content);
	check_errno(fsync(rig->lcd), EIO);
	check_eq(set_attribute(rig, "repair", "1"), EIO);
	sleep_ms(3000);
	check_str(attribute(rig, "health"), "absent");
	sim(rig, "plug");
	sleep_ms(2000);
	check(shows(rig, &content));
	check(!fsync(rig->lcd));
	check_eq(state(rig, "LIGHT"), 1);
	check_str(attribute(rig, "health"), strstr(rig->sim, "readback") ? "ok" : "unknown");
	check_eq(occurrences(kernel_log(), "nothing answers"), 1);
	check_eq(occurrences(kernel_log(), "answers again"), 1);
}

TEST_ON(BACKPACK, "a repair detects an unplugged backpack")
{
	sim(rig, "unplug 0");
	check_eq(set_attribute(rig, "repair", "1"), EIO);
	check_errno(fsync(rig->lcd), EIO);
	check_str(attribute(rig, "health"), "absent");
	sim(rig, "plug");
	repair(rig);
	check_str(attribute(rig, "health"), "unknown");
}

TEST_ON(BACKPACK, "fsync fails on an unplugged backpack even if the text has not changed")
{
	print(rig, "same");
	sim(rig, "unplug 0");
	check_eq(write(rig->lcd, "\rsame", 5), 5);
	check_errno(fsync(rig->lcd), EIO);
}

TEST_ON(BACKPACK, "unchanged text is sent again after the backpack was unplugged and plugged in")
{
	print(rig, "same");
	sim(rig, "unplug 0");
	sim(rig, "plug");
	print(rig, "\rsame");
	check_str(shown(rig), "same||");
}

TEST_ON(BACKPACK,
	"switching the backlight fails while the backpack is unplugged, "
	"and takes effect when it returns")
{
	const char *brightness = strdup(format("/sys/class/backlight/%s/brightness", rig->device));

	sim(rig, "unplug 0");
	check_errno(ioctl(rig->lcd, PARLCD_SET_LIGHT, &(struct parlcd_level){ 1 }), EIO);
	check_eq(put_file(brightness, "1"), EIO);
	check_eq(write(rig->lcd, L "-", 4), 4);
	check_errno(fsync(rig->lcd), EIO);
	check_eq(set_attribute(rig, "terminal", "1"), EIO);
	sim(rig, "plug");
	sleep_ms(2000);
	check_eq(state(rig, "LIGHT"), 0);
	check_str(attribute(rig, "terminal"), "1");
}

TEST_ON(BACKPACK, "whichever byte gets a NAK, the backlight is switched")
{
	for (unsigned int byte = 1; byte <= 6; byte++) {
		doing("byte %u", byte);
		sim(rig, "nak %u", byte);
		print(rig, byte % 2 ? L "-" : L "+");
		check_eq(state(rig, "LIGHT"), byte % 2 == 0);
	}
}

TEST_EACH("elsewhere:answers_at_address_0x3f pin_twice:exactly_once 40x4:80_characters",
	  "a bad device-tree node fails probe with a message that says why")
{
	char *why = strdup(word);
	struct rig *rig = sim_up(format("backpack_%s+i2c", strsep(&why, ":")));

	while (strchr(why, '_'))
		*strchr(why, '_') = ' ';
	check(rig_bind(rig));
	check(strstr(kernel_log(), why));
}

/* Both nodes are called lcd-i2c, so each panel is found by its bus. */
static struct rig *overlay_rig(const char *module)
{
	struct rig *rig = sim_up(module);

	strcpy(rig->bus, "i2c");
	strcpy(rig->device, only_entry(format(DEVICES "%s/i2c-*/*-0027", module)));
	sprintf(rig->path, "/sys/bus/i2c/devices/%s", rig->device);
	check_eq(rig_bind(rig), 0);
	return rig;
}

TEST("two backpacks at the same address each have a backlight device, "
     "and the first is named after its node")
{
	struct rig *first = overlay_rig("backpack_left"), *second = overlay_rig("backpack_right");

	check_eq(put_file("/sys/class/backlight/lcd-i2c@27/brightness", "0"), 0);
	check(!state(first, "LIGHT") && state(second, "LIGHT"));
	check_eq(put_file(format("/sys/class/backlight/%s/brightness", second->device), "0"), 0);
	check(!state(second, "LIGHT"));
	check_anything(first);
	check_anything(second);
}
