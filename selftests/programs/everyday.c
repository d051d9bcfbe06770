// SPDX-License-Identifier: GPL-2.0
/* parlcd clear, backlight, on and off, as a member of video; and the examples. */
#include <time.h>

#include "command.h"

static const char *as_member(const char *arguments)
{
	return run(format("chgrp video /dev/lcd0 /dev/fb0 2>/dev/null; chmod g+rw /dev/lcd0 /dev/fb0 2>/dev/null; "
			  "su member -c '/usr/local/bin/parlcd %s'", arguments));
}

TEST_ON("st7920_128x64+4bit", "clear erases the text and the picture, and resets the modes")
{
	draw_noise(rig);
	print(rig, L "T" L "f" L "C" L "G01f;" "text");
	as_member("clear");
	check_eq(lit_dots(rig), 0);
	check_str(format("%s %s", attribute(rig, "terminal"), attribute(rig, "columns")), "0 16");
	print_bytes(rig, "", 1);
	check_eq(lit_dots(rig), 0);
}

TEST_ON("rw1063_16x2+4bit " BACKPACK,
	"the backlight, on and off commands switch the backlight and the display")
{
	static const char *const steps[] = {
		"0backlight off", "1backlight toggle", "0backlight toggle", "1backlight 1%", "0backlight 0",
		"1backlight 1", "0off", "1on", "0backlight 0%", "1backlight on",
	};

	print(rig, "kept");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		as_member(steps[i] + 1);
		check_eq(state(rig, "LIGHT"), *steps[i] - '0');
		check_str(shown(rig), strcmp(steps[i], "0off") ? "kept||" : "||");
	}
	check_str(as_member("backlight"), "1");
	check_str(as_member("backlight 100%"), "");
	says(0, "parlcd backlight 16%", "cannot be dimmed, so a level of 16% turns it fully on");
	says(3, "parlcd backlight red", "only one colour");
	says(2, "parlcd backlight 2", "from 0 to 1");
	says(2, "parlcd backlight 101%", "from 0 to 100");
	says(2, "parlcd on off", "extra argument 'off'");
}

TEST_ON("st7920_128x64+4bit",
	"parlcd backlight fails while the framebuffer is blanked, and parlcd on unblanks it")
{
	struct glass picture = draw_noise(rig);

	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	says(1, "parlcd backlight on", "blanked");
	check_eq(state(rig, "LIGHT"), 0);
	as_member("on");
	check_glass(rig, &picture);
	check_eq(state(rig, "LIGHT"), 1);
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit", "clear does not turn on a display that is off")
{
	print(rig, "old");
	as_member("off");
	as_member("clear");
	check(!state(rig, "on") && !state(rig, "LIGHT"));
	as_member("on");
	as_member("clear");
	check_eq(state(rig, "on"), 1);
	check_eq(lit_dots(rig), 0);
}

TEST_ON(BACKPACK, "every command that changes an unplugged panel fails, and says why")
{
	static const char *const commands[] = {
		"backlight on", "backlight off", "backlight 1", "off", "on", "clear", "bar 50",
		"test sides", "run true", "text kept",
	};

	sim(rig, "unplug 0");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		says(1, format("parlcd %s", commands[i]), "the panel does not answer");
	sim(rig, "plug");
	await(!strcmp(shown(rig), "kept||"));
}

TEST_ON("ks0108_128x64+8bit_readback",
	"show fails once a repair has found that the panel does not answer")
{
	random_pbm(rig, "noise.pbm");
	sim(rig, "unplug 0xff");
	check_eq(set_attribute(rig, "repair", "1"), EIO);
	says(1, "parlcd show noise.pbm", "the panel does not answer");
}

TEST("a backlight of another driver can be turned on from level 0, "
     "and a missing backlight is reported")
{
	struct rig *rig = sim_up("rw1063_16x2+lamp");

	run("modprobe gpio_backlight; echo lamp >" DRIVERS "gpio-backlight/bind");
	check_eq(rig_bind(rig), 0);
	run("echo 0 >/sys/class/backlight/lamp/brightness");
	as_member("backlight toggle");
	check_str(get_file("/sys/class/backlight/lamp/brightness"), "1");
	check_eq(state(rig, "LIGHT"), 1);
	run("echo 0 >/sys/class/backlight/lamp/brightness");
	as_member("on");
	check_eq(state(rig, "LIGHT"), 1);
	rig_up("ks0108_128x64+8bit");
	says(3, "parlcd -p fb0 backlight on", "pin_bl");
}

TEST_ON("rw1063_16x2+4bit",
	"the status example runs as a non-root member of the video group, as in its unit file")
{
	says(0, "cat /examples/parlcd-status.service", "\nSupplementaryGroups=video");
	run("ip link set lo up; ip address add 192.0.2.7/24 dev lo scope global; chgrp video /dev/lcd0; "
	    "chmod g+rw /dev/lcd0; su member -c 'PATH=$PATH:/usr/local/bin /examples/status' &");
	await(strcmp(shown(rig), "||"));
	check(!fsync(rig->lcd));
	check(!strncmp(shown(rig), "192.0.2.7|load ", 15));
}

TEST_ON("rw1063_16x2+4bit", "the clock example shows the current time in big digits")
{
	char seen[256];

	run("/examples/clock & echo $! >pid");
	await(strcmp(shown(rig), "||"));
	check(!fsync(rig->lcd));
	check_eq(occurrences(shown(rig), "<05>"), 2);
	/* To the middle of the minute after the next, so that the time stays while it is compared. */
	sleep_ms(1000 * (90 - time(NULL) % 60));
	strcpy(seen, shown(rig));
	run("kill $(cat pid) $(pidof parlcd); parlcd clear; parlcd text --big -a center $(date +%H:%M)");
	check_str(shown(rig), seen);
}

TEST_ON("rw1063_16x2+4bit", "the now-playing example scrolls a title above a running clock")
{
	char clock[256];

	run("(echo 'Artist - A title that is long'; sleep 99999) | /examples/now-playing &");
	await(!strncmp(shown(rig), "A title that is|    ", 20));
	check(!fsync(rig->lcd));
	check_eq(occurrences(strcpy(clock, strchr(shown(rig), '|')), ":"), 2);
	sleep_ms(1500);
	check(strcmp(strchr(shown(rig), '|'), clock));
}

TEST_ON("st7920_144x32+8bit ks0108_192+8bit", "the Pillow example adapts to the size of the panel")
{
	struct glass glass;

	run("/examples/draw.py");
	look(rig, &glass);
	check(dot(&glass, rig->width - 1, rig->height - 1) && dot(&glass, 15, 15));
	check(!dot(&glass, rig->width - 4, 15));
}

TEST_EACH("/sys /sys/firmware /sys/kernel",
	  "parlcd works in a container that has only the panel's "
	  "device nodes and lacks this directory")
{
	struct rig *text = rig_up("rw1063_16x2+4bit"), *graphic = rig_up("ks0108_128x64+8bit");
	struct glass wanted = random_pbm(graphic, "in.pbm");

	run("rm -rf dev; mkdir dev");
	run(contained(word, "/dev/lcd", "parlcd text 21°C; parlcd bar 100; parlcd -p /dev/lcd backlight off; parlcd list"));
	check(!strncmp(shown(text), "21<df>C|<ff><ff>", 16) && !state(text, "LIGHT"));
	run("rm dev/*; cp -a /dev/lcd1 dev/lcd");
	says(3, contained(word, "", "parlcd show in.pbm"), "pass that device to the container");
	run("rm dev/null");
	run(contained(word, "/dev/fb0", "parlcd show in.pbm"));
	check_glass(graphic, &wanted);
}
