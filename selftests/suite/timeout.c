// SPDX-License-Identifier: GPL-2.0
/* The backlight's timeout, and clients that repeat themselves. It needs counted time. */
#include "../../drivers/uapi.h"
#include "rig.h"

#define PANELS	"rw1063_16x2+4bit st7920_128x64+4bit " BACKPACK " aip31068+i2c"

/* The light is on now, and goes out in @ms. */
static void check_goes_out(struct rig *rig, unsigned int ms)
{
	sleep_ms(ms - 30);
	check_eq(state(rig, "LIGHT"), 1);
	sleep_ms(60);
	check_eq(state(rig, "LIGHT"), 0);
}

TEST_ON(PANELS,
	"the backlight times out after the last change to the screen, and wakes at the next change")
{
	check_str(attribute(rig, "backlight_timeout_ms"), "0");
	check_eq(set_attribute(rig, "backlight_timeout_ms", "30000"), 0);
	check_goes_out(rig, 30000);
	check_anything(rig);
	check_eq(state(rig, "LIGHT"), 1);
	sleep_ms(20000);
	check_anything(rig);
	check_goes_out(rig, 30000);
	print(rig, L "+");
	check_goes_out(rig, 30000);
	check_eq(set_attribute(rig, "backlight_timeout_ms", "-1"), EINVAL);
}

TEST_ON(PANELS,
	"a repair, a blinking cursor and unchanged text do not restart the backlight timeout")
{
	print(rig, L "B" "\fsame");
	check_eq(set_attribute(rig, "backlight_timeout_ms", "1200"), 0);
	for (int round = 0; round < 8; round++) {
		sleep_ms(250);
		sim(rig, "scramble");
		repair(rig);
		print(rig, "\fsame");
		check(round < 5 || !state(rig, "LIGHT"));
	}
}

TEST_ON(PANELS, "new text does not wake a backlight that the user has turned off, by any method")
{
	const char *light = strdup(format("/sys/class/backlight/%s", rig->device));

	check_eq(set_attribute(rig, "backlight_timeout_ms", "500"), 0);
	for (int way = 0; way < 4; way++) {
		doing("way %d", way);
		print(rig, L "+");
		check_eq(put_file(format("%s/bl_power", light), "0"), 0);
		check_eq(put_file(format("%s/brightness", light), "1"), 0);
		if (way == 3)
			sleep_ms(600);
		if (way % 3)
			check_eq(put_file(format(way == 1 ? "%s/brightness" : "%s/bl_power", light), way == 1 ? "0" : "4"), 0);
		else
			print(rig, L "-");
		sleep_ms(600);
		check_anything(rig);
		check_eq(state(rig, "LIGHT"), 0);
	}
}

TEST_ON("aip31068_message+i2c",
	"a backlight timeout from the device tree starts at probe, "
	"and a flash still works after it")
{
	check_str(attribute(rig, "backlight_timeout_ms"), "2000");
	sleep_ms(2100);
	check_eq(state(rig, "LIGHT"), 0);
	print(rig, L "*");
	sleep_ms(3000);
	check_eq(state(rig, "LIGHT"), 1);
	sleep_ms(2000);
	check_eq(state(rig, "LIGHT"), 0);
}

TEST_ON(PANELS, "a client that repeats its backlight command does not keep the backlight on")
{
	print(rig, L "+");
	check_eq(set_attribute(rig, "backlight_timeout_ms", "1000"), 0);
	for (int frame = 0; frame < 12; frame++) {
		sleep_ms(125);
		print(rig, L "+");
	}
	check_eq(state(rig, "LIGHT"), 0);
	check_eq(shell("printf '\\033[L+' >/dev/lcd; sync /dev/lcd"), 0);
	check_eq(state(rig, "LIGHT"), 1);
}

TEST_ON(PANELS,
	"a client that repeats its backlight command does not undo another program's command")
{
	print(rig, L "+");
	check_eq(shell("printf '\\033[L-' >/dev/lcd"), 0);
	print(rig, L "+");
	check_eq(state(rig, "LIGHT"), 0);
	print(rig, L "-");
	check_eq(shell("printf '\\033[L+' >/dev/lcd"), 0);
	print(rig, L "-");
	check_eq(state(rig, "LIGHT"), 1);
}

TEST_ON("rw1063_16x2+4bit",
	"a backlight command counts as a repeat only within 2 s of the previous one")
{
	print(rig, L "+");
	check_eq(set_attribute(rig, "backlight_timeout_ms", "1000"), 0);
	for (int frame = 0; frame < 4; frame++) {
		sleep_ms(1900);
		print(rig, L "+");
		check_eq(state(rig, "LIGHT"), 0);
	}
	for (int frame = 0; frame < 3; frame++) {
		sleep_ms(700);
		print(rig, "\r");
	}
	print(rig, L "+");
	check_goes_out(rig, 1000);
}

TEST_ON("rw1063_16x2+4bit",
	"a backlight command does not count as a repeat if the client has set the level in between")
{
	print(rig, L "+");
	check(!ioctl(rig->lcd, PARLCD_SET_LIGHT, &(struct parlcd_level){ 0 }));
	print(rig, L "+");
	check_eq(state(rig, "LIGHT"), 1);
}

TEST_ON(PANELS, "setting the backlight to its current state sends no uevent")
{
	const char *events = strdup(get_file("/sys/kernel/uevent_seqnum"));
	struct parlcd_level light;

	check(!ioctl(rig->lcd, PARLCD_GET_LIGHT, &light));
	check(!ioctl(rig->lcd, PARLCD_SET_LIGHT, &light));
	check_eq(shell("printf '\\033[L+' >/dev/lcd; sync /dev/lcd"), 0);
	check_str(get_file("/sys/kernel/uevent_seqnum"), events);
}

/* That is the file which the systemd of Debian 12 saves at shutdown. */
TEST_ON("aip31068+i2c",
	"actual_brightness keeps its level while the backlight is off or has timed out")
{
	const char *saved = strdup(format("/sys/class/backlight/%s/actual_brightness", rig->device));

	check(!ioctl(rig->lcd, PARLCD_SET_LIGHT, &(struct parlcd_level){ 100 }));
	check_eq(set_attribute(rig, "backlight_timeout_ms", "100"), 0);
	sleep_ms(200);
	check_eq(state(rig, "LIGHT"), 0);
	check_str(get_file(saved), "100");
	print(rig, L "-");
	check_str(get_file(saved), "100");
}

TEST_ON("rw1063_16x2+4bit rw1063_16x2+ignores_text",
	"a cover wakes the backlight, and so does new text unless the device tree disables that")
{
	int cover = open("/dev/lcd", O_WRONLY);

	check_eq(set_attribute(rig, "backlight_timeout_ms", "1000"), 0);
	check_goes_out(rig, 1000);
	print(rig, "\fsame");
	check_eq(state(rig, "LIGHT"), !strstr(rig->panel, "ignores"));
	sleep_ms(2000);
	check(!ioctl(cover, PARLCD_COVER, &(struct parlcd_cover){ }) && write(cover, "same", 4) == 4 && !fsync(cover));
	check_goes_out(rig, 1000);
	close(cover);
}
