// SPDX-License-Identifier: GPL-2.0
/* The man page's examples, and the manual's examples of a status screen and of a cover. */
#include "command.h"

#define RW1602	"rw1063_16x2+4bit"

/* Start the example of a section of the man page in the background. */
static void start_example(const char *section)
{
	run(format("HOME=/tmp sh -e /man-%s.sh 2>errors &", section));
}

TEST_EACH("text bar graph show RECTANGLES ALERTS",
	  "the man page's examples in this section draw on the panel without a warning")
{
	struct rig *rig = rig_up("st7920_128x64+4bit");

	run("pgmramp -lr 300 200 | pnmtojpeg >photo.jpg; sync /dev/lcd");
	sim(rig, "zero");
	check_str(run(format("sh -e /man-%s.sh", word)), "");
	check(transfers(rig));
}

TEST_ON(RW1602, "the man page's examples of clear, off, on and backlight do what they say")
{
	run("parlcd text Hello; sh -e /man-clear.sh");
	check(!has_text(rig, "Hello"));
	run("sh -e /man-off.sh");
	check_str(run("parlcd backlight"), "0");
	run("sh -e /man-on.sh");
	check_str(run("parlcd backlight"), "1");
	/* The example turns the backlight off, and then asks a plain switch for 30%. */
	says(0, "sh -e /man-backlight.sh", "30%");
	check_str(run("parlcd backlight"), "1");
}

TEST_ON(RW1602, "the man page's examples of list, screenshot and overlay give their output")
{
	/* Hide the other rigs. Each of the two commands then prints one label. */
	check_str(run(format("%s | grep -v '^ '", with_only_device(RW1602, ". /man-list.sh"))),
		  "gfc1602m\ngfc1602m");
	says(0, "sh -e /man-screenshot.sh; head -c 4 screen.png", "PNG");
	says(0, "sh -e /man-overlay.sh; dtc -q -@ -O dts lcd.dts", "gifar,gfc1602m");
}

TEST_ON(PLATE, "the man page's example of key shows the key that was pressed")
{
	run("modprobe evdev");
	start_example("key");
	sleep_ms(1000);
	sim(rig, "press 1 50");
	await(has_text(rig, "You pressed"));
	check(has_text(rig, "select"));
}

TEST_ON("ks0108_128x64+8bit", "the man page's example of run shows the uptime")
{
	start_example("run");
	await(has_text(rig, " up "));
	check_str(get_file("errors"), "");
}

TEST_ON(RW1602, "the man page's example of bridge makes a port that shows text")
{
	start_example("bridge");
	await(exists("lcd-port"));
	run("printf Hello >lcd-port");
	await(has_text(rig, "Hello"));
}

TEST_ON(GI_FAR, "the manual's status screen turns its pages, and continues after an alert")
{
	struct glass alert = glass_after(rig, "parlcd text --align=center 'Door open'");

	run("sh /recipes-1.shell 2>errors &");
	await(has_text(rig, "Load"));
	await(!has_text(rig, "Load"));
	check(!fsync(rig->lcd) && lit_dots(rig));

	/* The alert outlasts the clock, so the first page is drawn under it. */
	run("parlcd text --for=8 --align=center 'Door open' &");
	await(has_text(rig, "Load"));
	check(!fsync(rig->lcd));
	check_glass(rig, &alert);
	await(!glass_is(rig, &alert));
	check_str(get_file("errors"), "");
}

TEST_ON(RW1602, "the manual's example of a cover hides the second row, like --row=2")
{
	struct glass wanted = glass_after(rig, "parlcd text One 'Volume 40'");

	run("parlcd text One Two; python3 /text-2.python &");
	await(glass_is(rig, &wanted));
	says(0, "parlcd list", "rows 2-2, columns 1-16");
}
