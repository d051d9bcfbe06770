// SPDX-License-Identifier: GPL-2.0
/* Binding: from any state of the chip, with any mistake in the node, and several at once. */
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "rig.h"

TEST_EACH(EVERY " " READBACK " ks0108_128x64+reset st7920_128x64+reset " OLEDS " " SERIALS " " BACKPACKS " " DIRECTS,
	  "the panel is blank and working after probe, whatever state the chip was in")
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

TEST_EACH("st7920_144x32+five_lines:data-gpios st7920_144x32+no-e:enable-gpios "
	  "st7920_144x32+no-rs:rs-gpios "
	  "st7920_144x32+no-rw:gifar,readback st7920_144x32+line_twice:rw-gpios "
	  "st7920_144x32+askew:rotation "
	  "st7920_144x32+deep:gifar,depth st7920_144x32+hasty:gifar,exec-time-ns "
	  "ks0108_128x64+narrow:data-gpios "
	  "st7920_144x32+wrong_rom:gifar,rom hd44780_40x4+one-e:enable-gpios "
	  "hd44780_20x2+split:gifar,split-row "
	  "st7920_128x64+needless_cs:cs-gpios ks0108_128x64+same_codes:gifar,cs-codes "
	  "ks0108_128x64+huge_code:gifar,cs-codes "
	  "ks0108_128x64+no-cs:cs-gpios rw1063_16x2+turned:rotation "
	  "rw1063_16x2+wide:display-width-chars",
	  "a bad device-tree node fails probe with a message that names the property")
{
	char *property = strdup(word);
	struct rig *rig = sim_up(strsep(&property, ":"));

	check(rig_bind(rig));
	check(strstr(kernel_log(), property));
	check_eq(counter(rig, "transfers"), 0);
}

TEST_EACH("st7920_144x32+4bit rw1063_16x2+4bit",
	  "a single panel of any kind becomes /dev/lcd, with the mainline driver's minor number")
{
	struct stat node;

	check(!exists("/dev/lcd"));
	rig_up(word);
	check(!stat("/dev/lcd", &node));
	check_eq(node.st_rdev, makedev(10, 156));
}

TEST_EACH("first last", "a character panel has priority over graphic panels for /dev/lcd")
{
	bool first = !strcmp(word, "first");
	struct rig *text = first ? rig_up("rw1063_16x2+4bit") : NULL;
	struct rig *graphic[] = {
		rig_up("st7920_144x32+4bit"), rig_up("st7920_128x64+8bit"), rig_up("ks0108_128x64+8bit"),
	};
	struct glass pictures[ARRAY_SIZE(graphic)];

	text = text ?: rig_up("rw1063_16x2+4bit");
	check_eq(shell("echo Hello >/dev/lcd"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(graphic); i++)
		pictures[i] = draw_noise(graphic[i]);
	for (size_t i = 0; i < ARRAY_SIZE(graphic); i++)
		check_glass(graphic[i], &pictures[i]);
	check_str(shown(text), "Hello||");
}

/* Bind two panels in that order. Returns the label of the one that is /dev/lcd. */
static const char *owner_of_name(const char *first, const char *second)
{
	struct rig *rigs[] = { rig_up(first), rig_up(second) };
	const char *label = strdup(get_file("/sys/class/misc/lcd/label"));

	rig_unbind(rigs[0]);
	rig_unbind(rigs[1]);
	return label;
}

TEST_EACH("rw1063_16x2+4bit:" BACKPACK " rw1063_16x2+4bit:hd44780_20x4+4bit aip31068+i2c:st7032+i2c "
	  "st7920_144x32+4bit:ks0108_128x64+8bit",
	  "with two panels of the same kind, "
	  "the choice of /dev/lcd does not depend on the probe order")
{
	char *other = strdup(word), *one = strsep(&other, ":");

	check_str(owner_of_name(one, other), owner_of_name(other, one));
}

TEST_EACH(SERIAL ":ks0108_128x64+8bit " SERIAL ":" BACKPACK " st7920_144x32+4bit:ks0108_128x64+8bit",
	  "after an unbind, /dev/lcd moves to the panel that would get it at boot")
{
	char *other = strdup(word), *one = strsep(&other, ":");
	const char *wanted = owner_of_name(one, other);
	struct rig *first = rig_up("rw1063_16x2+4bit");

	rig_up(one);
	rig_up(other);
	check_str(get_file("/sys/class/misc/lcd/label"), attribute(first, "label"));
	rig_unbind(first);
	check_str(get_file("/sys/class/misc/lcd/label"), wanted);
}

TEST_ON("st7920_144x32+4bit ks0108_128x64+8bit",
	"a panel that is the only framebuffer is not taken by the console, "
	"and can be unbound and unloaded")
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
TEST_ON("st7920_128x64+4bit", "sysfs does not report a new framebuffer as blanked")
{
	check_eq(atoi(get_file("/sys/class/graphics/fb0/blank")), FB_BLANK_UNBLANK);
}

TEST("the module does not depend on the optional framebuffer helper functions")
{
	check_eq(shell("grep -q fb_deferred_io_init /lib/modules/*/parlcd.ko"), 0);
	check_eq(shell("! grep -qE '(sys|cfb)_(fillrect|copyarea|imageblit)' /lib/modules/*/parlcd.ko"), 0);
	check_eq(shell("! grep -q fb_sys_ /lib/modules/*/parlcd.ko"), 0);
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit", "a GPIO backlight is in the backlight class")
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

TEST_ON("st7920_128x64+4bit", "the backlight follows the blanking of its own framebuffer only")
{
	struct rig *other = rig_up("ks0108_128x64+8bit");

	check(!ioctl(other->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	check(!ioctl(other->fb, FBIOBLANK, FB_BLANK_POWERDOWN) && !fsync(other->fb));
	check_eq(state(rig, "LIGHT"), 1);
	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_POWERDOWN) && !fsync(rig->fb));
	check_eq(state(rig, "LIGHT"), 0);
	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_UNBLANK) && !fsync(rig->fb));
	check_eq(state(rig, "LIGHT"), 1);
}

TEST("probe waits for a backlight that belongs to another driver, "
     "and escape sequences then switch it")
{
	struct rig *rig = sim_up("rw1063_16x2+lamp");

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

TEST("a shorter gifar,exec-time-ns works on a chip that runs at its typical clock rate")
{
	struct rig *rig = sim_up("rw1063_16x2+fast");

	sim(rig, "typical 1");
	check_eq(rig_bind(rig), 0);
	check_str(attribute(rig, "exec_time_ns"), "19000");
	sim(rig, "zero");
	print(rig, "0123456789");
	check_str(shown(rig), "0123456789||");
	/* Faster than the default, of 27 us, would allow. */
	if (!is_debug_kernel())
		check_in(counter(rig, "last_strobe") - counter(rig, "first_strobe"),
			 (counter(rig, "transfers") - 1) * 19000, (counter(rig, "transfers") - 1) * 27000);
	check_eq(counter(rig, "breaches"), 0);
}
