// SPDX-License-Identifier: GPL-2.0
/* What is particular to the modules with I2C built in, and to the chip for their light. */
#include "../../drivers/uapi.h"
#include "rig.h"

#define LAMPS	"aip31068+i2c aip31068_400khz+i2c aip31068_6b+i2c aip31068_2d+i2c"

static int set_colour(struct rig *rig, unsigned int red, unsigned int green, unsigned int blue)
{
	return ioctl(rig->lcd, PARLCD_SET_COLOUR, &(struct parlcd_colour){ { red, green, blue } });
}

TEST_ON(DIRECTS " aip31068_20khz+i2c",
	"text, custom glyphs and terminal mode work, and no I2C message takes longer than 5 ms")
{
	check_anything(rig);
	print(rig, "\f" L "F" L "G1001f001f001f001f;" L "T" "gone\n\1 wraps after sixteen");
	check_str(shown(rig), "<01> wraps after si|xteen|");
	check_str(shape(rig, 0, 0), "001f001f001f001f");
	repair(rig);
	check_in(counter(rig, "longest_message_ns"), 1, 5000000);
	check_str(attribute(rig, "model"), *rig->sim == 'a' ? "generic-aip31068" : "generic-st7032");
}

TEST_ON(DIRECT " aip31068_400khz+i2c", "a short text arrives whichever byte gets a NAK")
{
	for (unsigned int byte = 1; byte <= 12; byte++) {
		doing("byte %u", byte);
		sim(rig, "nak %u", byte);
		print(rig, byte % 2 ? "\rold" : "\rnew");
		check_str(shown(rig), byte % 2 ? "old||" : "new||");
	}
	check(!strstr(kernel_log(), "nothing answers"));
}

TEST_ON(DIRECT, "an unplugged panel makes every fsync fail, is logged once, and recovers")
{
	struct content content;

	show_anything(rig, &content);
	sim(rig, "unplug 0");
	check_eq(write(rig->lcd, "\r", 1), 1);
	check_errno(fsync(rig->lcd), EIO);
	write_anything(rig, &content);
	check_errno(fsync(rig->lcd), EIO);
	check_eq(set_attribute(rig, "repair", "1"), EIO);
	check_str(attribute(rig, "health"), "absent");
	sim(rig, "plug");
	for (int tries = 0; tries < 100 && fsync(rig->lcd); tries++)
		sleep_ms(100);
	check(shows(rig, &content));
	check_eq(occurrences(kernel_log(), "nothing answers"), 1);
	check_eq(occurrences(kernel_log(), "answers again"), 1);
}

TEST_EACH("aip31068_elsewhere:nothing_answers aip31068_no_lamp:controller_does_not_answer "
	  "aip31068_odd_lamp:0x62, aip31068_readback:is_write-only st7032_glaring:gifar,contrast",
	  "a bad device-tree node for a panel with built-in I2C "
	  "fails probe with a message that says why")
{
	char *why = strdup(word);
	struct rig *rig = sim_up(format("%s+i2c", strsep(&why, ":")));

	while (strchr(why, '_'))
		*strchr(why, '_') = ' ';
	check(rig_bind(rig));
	check(strstr(kernel_log(), why));
}

TEST_ON("st7032+i2c st7032_400khz+i2c",
	"an ST7032 uses the contrast and booster settings from the device tree, "
	"or defaults for 3.3 V")
{
	bool usual = !strcmp(rig->sim, "st7032");

	check_eq(state(rig, "contrast"), usual ? 32 : 21);
	check_eq(state(rig, "booster"), usual);
	check_eq(state(rig, "bias"), 4);
	check_str(attribute(rig, "contrast"), usual ? "32" : "21");
}

TEST_ON("st7032+i2c", "an ST7032's contrast can be changed at run time, and a repair restores it")
{
	check_eq(set_attribute(rig, "contrast", "45"), 0);
	check_eq(state(rig, "contrast"), 45);
	print(rig, "5°\\");
	check_str(shown(rig), "5<07><06>||");
	check_eq(set_attribute(rig, "contrast", "64"), ERANGE);
	sim(rig, "derange");
	repair(rig);
	check(state(rig, "contrast") == 45 && state(rig, "booster") && state(rig, "bias") == 4);
	check_str(shown(rig), "5<07><06>||");
}

TEST_ON(LAMPS,
	"the backlight starts white, "
	"and keeps its colour and level when escape sequences switch it")
{
	check(!exists("/sys/class/misc/lcd0/contrast"));
	check_eq(state(rig, "colour"), 0xffffff);
	check(!set_colour(rig, 0xff, 0x80, 0x02));
	check_eq(state(rig, "colour"), 0xff8002);
	check(!ioctl(rig->lcd, PARLCD_SET_LIGHT, &(struct parlcd_level){ 0x33 }));
	check_eq(state(rig, "colour"), 0x331a01);
	print(rig, L "-");
	check_eq(state(rig, "colour"), 0);
	print(rig, L "+");
	check_eq(state(rig, "colour"), 0x331a01);
	check_errno(set_colour(rig, 0, 256, 0), EINVAL);
	rig_unbind(rig);
	check_eq(state(rig, "colour"), 0);
}

TEST_ON(LAMPS,
	"the backlight colour is restored after a loose cable, "
	"and after a brown-out that caused no bus error")
{
	sim(rig, "unplug 0");
	check_errno(set_colour(rig, 1, 2, 3), EIO);
	check_eq(set_attribute(rig, "repair", "1"), EIO);
	sim(rig, "plug");
	for (int tries = 0; tries < 100 && fsync(rig->lcd); tries++)
		sleep_ms(100);
	check_eq(state(rig, "colour"), 0x010203);
	sim(rig, "plug");
	check_eq(state(rig, "colour"), 0);
	sleep_ms(100);
	repair(rig);
	check_eq(state(rig, "colour"), 0x010203);
}

TEST_ON("aip31068_400khz+i2c",
	"with the backlight chip at 0x30, lowering the level by 16 always lowers the brightness")
{
	long long brighter = 0x100;

	for (int level = 0xff; level > 0; level -= 16) {
		check(!set_colour(rig, 0, 0, level));
		check_in(state(rig, "colour"), level - 1, brighter - 1);
		brighter = state(rig, "colour");
	}
}

TEST_ON("aip31068_6b+i2c aip31068_42ma+i2c",
	"the backlight chip at 0x6b supplies 10 mA, unless the device tree asks for 42 mA")
{
	check_eq(state(rig, "milliamps"), strstr(rig->sim, "42ma") ? 42 : 10);
}

TEST_ON("aip31068+i2c",
	"a backlight colour is an LED device, and sysfs and the ioctls share its level")
{
	const char *green = strdup(format("/sys/class/leds/%s:green:backlight/brightness", rig->device));
	struct parlcd_colour colour;

	check_eq(put_file(green, "7"), 0);
	for (int tries = 0; tries < 100 && state(rig, "colour") != 0xff07ff; tries++)
		sleep_ms(10);
	check_eq(state(rig, "colour"), 0xff07ff);
	check(!ioctl(rig->lcd, PARLCD_GET_COLOUR, &colour));
	check(colour.rgb[1] == 7 && colour.most == 255);
	check(!set_colour(rig, 0, 99, 0));
	check_str(get_file(green), "99");
}

TEST_ON("aip31068_unnamed+i2c aip31068_stranger+i2c aip31068_unwanted+i2c st7032+i2c",
	"the driver never writes to a chip that is not known to be the backlight controller")
{
	check_anything(rig);
	repair(rig);
	check_eq(counter(rig, "lamp_writes"), 0);
	check_errno(ioctl(rig->lcd, PARLCD_GET_LIGHT, &(struct parlcd_level){}), EOPNOTSUPP);
	check_errno(set_colour(rig, 0, 0, 0), EOPNOTSUPP);
	check(!exists("/sys/class/misc/lcd0/backlight_timeout_ms"));
}
