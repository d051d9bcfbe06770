// SPDX-License-Identifier: GPL-2.0
/* Binding: from any state of the chip, with any mistake in the node, and several at once. */
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "rig.h"

TEST_EACH(EVERY " " READBACK " ks128+reset st128+reset " OLEDS,
	  "it starts blank and working from any state of the chip")
{
	struct rig *rig = sim_up(word);

	for (unsigned int seed = 0; seed < effort(4); seed++) {
		doing("seed %u", seed);
		sim(rig, "seed %u", seed);
		sim(rig, seed ? "derange" : "power");
		check_eq(rig_bind(rig), 0);
		check_eq(lit_dots(rig), 0);
		check_anything(rig);
		rig_unbind(rig);
	}
}

TEST_EACH("st144+five:data-gpios st144+no-e:enable-gpios st144+no-rs:rs-gpios "
	  "st144+no-rw:gifar,readback st144+twice:rw-gpios st144+askew:rotation "
	  "st144+deep:gifar,depth st144+hasty:gifar,exec-time-ns ks128+narrow:data-gpios "
	  "st144+rom:gifar,rom hd40x4+one-e:enable-gpios hd20x2+split:gifar,split-row "
	  "st128+cs:cs-gpios ks128+codes:gifar,cs-codes ks128+code:gifar,cs-codes "
	  "ks128+no-cs:cs-gpios rw1602+turned:rotation rw1602+wide:display-width-chars",
	  "a wrong node fails with a message that names the property")
{
	char *property = strdup(word);
	struct rig *rig = sim_up(strsep(&property, ":"));

	check(rig_bind(rig));
	check(strstr(kernel_log(), property));
	check_eq(counter(rig, "transfers"), 0);
}

TEST_EACH("st144+4 rw1602+4", "a lone panel of any kind is /dev/lcd, at mainline's minor")
{
	struct stat node;

	check(!exists("/dev/lcd"));
	rig_up(word);
	check(!stat("/dev/lcd", &node));
	check_eq(node.st_rdev, makedev(10, 156));
}

TEST_EACH("first last", "of several panels, the character module is /dev/lcd")
{
	bool first = !strcmp(word, "first");
	struct rig *text = first ? rig_up("rw1602+4") : NULL;
	struct rig *graphic[] = { rig_up("st144+4"), rig_up("st128+8"), rig_up("ks128+8") };
	struct glass pictures[ARRAY_SIZE(graphic)];

	text = text ?: rig_up("rw1602+4");
	check_eq(shell("echo Hello >/dev/lcd"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(graphic); i++)
		pictures[i] = draw_noise(graphic[i]);
	for (size_t i = 0; i < ARRAY_SIZE(graphic); i++)
		check_glass(graphic[i], &pictures[i]);
	check_str(shown(text), "Hello||");

	rig_unbind(text);
	check(exists(DEVICES "st144+4/misc/lcd"));
}

TEST_ON("st144+4 ks128+8", "the only framebuffer keeps its picture, and unbinds and unloads")
{
	struct glass picture = draw_noise(rig);

	check_str(rig->fb_name, "fb0");
	check_eq(shell("echo not here >/dev/tty1"), 0);
	sleep_ms(1000);
	check_glass(rig, &picture);
	rig_unbind(rig);
	check(!exists("/dev/fb0") && !exists("/dev/lcd"));
	check_eq(shell("rmmod parlcd"), 0);
	check_glass(rig, &picture);
}

/* Older kernels show nothing in this file. */
TEST_ON("st128+4", "a new framebuffer is not said to be blanked")
{
	check_eq(atoi(get_file("/sys/class/graphics/fb0/blank")), FB_BLANK_UNBLANK);
}

TEST("the module needs no helper that a kernel may be built without")
{
	check_eq(shell("! grep -q fb_sys_ /lib/modules/*/parlcd.ko"), 0);
}

TEST_ON("rw1602+4 st128+4", "a GPIO backlight is in the backlight class")
{
	const char *brightness = strdup(format("/sys/class/backlight/%s/brightness", rig->panel));

	check_eq(state(rig, "LIGHT"), 1);
	check_eq(put_file(brightness, "0"), 0);
	print(rig, "text leaves it alone");
	check_eq(state(rig, "LIGHT"), 0);
	print(rig, "\033[L+");
	check_eq(state(rig, "LIGHT"), 1);
	check_str(get_file(brightness), "1");
}

TEST_ON("st128+4", "the backlight follows the blanking of its own framebuffer only")
{
	struct rig *other = rig_up("ks128+8");

	check(!ioctl(other->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	check(!ioctl(other->fb, FBIOBLANK, FB_BLANK_POWERDOWN) && !fsync(other->fb));
	check_eq(state(rig, "LIGHT"), 1);
	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_POWERDOWN) && !fsync(rig->fb));
	check_eq(state(rig, "LIGHT"), 0);
	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_UNBLANK) && !fsync(rig->fb));
	check_eq(state(rig, "LIGHT"), 1);
}

TEST("another driver's backlight is waited for, and then switched")
{
	struct rig *rig = sim_up("rw1602+lamp");

	check(rig_bind(rig));
	check_eq(shell("modprobe gpio_backlight"), 0);
	check_eq(put_file(DRIVERS "gpio-backlight/bind", "lamp"), 0);
	check_eq(rig_bind(rig), 0);
	check_eq(state(rig, "LIGHT"), 1);
	print(rig, "\033[L-");
	check_eq(state(rig, "LIGHT"), 0);
	print(rig, "\033[L+");
	check_eq(state(rig, "LIGHT"), 1);
}

TEST("a shorter gifar,exec-time-ns suits a chip at its typical clock")
{
	struct rig *rig = sim_up("rw1602+fast");

	sim(rig, "typical 1");
	check_eq(rig_bind(rig), 0);
	check_str(attribute(rig, "exec_time_ns"), "19000");
	print(rig, "0123456789");
	check_str(shown(rig), "0123456789||");
	check_eq(counter(rig, "breaches"), 0);
}
