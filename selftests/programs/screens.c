// SPDX-License-Identifier: GPL-2.0
/* The examples that have several screens: the dashboard, the player and the menu. */
#include "command.h"

/* The timer's five seconds, and a little for drawing */
#define PAGE_MS	5500

/* Return the options that give an example the knob and its click. */
static const char *keys_of_knob(void)
{
	run("modprobe evdev; sleep 1");
	return strdup(run("for node in /sys/bus/platform/devices/knob/input/*/event* "
			  "/sys/bus/platform/devices/click/input/*/event*; do printf ' --keys=/dev/input/%s' ${node##*/}; done"));
}

TEST_ON(GI_FAR, "the dashboard sends nothing when it draws a page again with the same values")
{
	static const char *const pages[] = { "status", "clock" };

	/* Freeze the values. */
	run("cat /proc/meminfo >meminfo; cat /proc/loadavg >loadavg; echo /dev/root 9 4 5 45% / >df; "
	    "sed 's|date +%R|echo 12:34|; s|df -P /|cat df|; s|/proc/\\([ml]\\)|\\1|' /examples/dashboard >dashboard");
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		run(format("PAGE=%s sh dashboard 2>errors & echo $! >pid; sleep 3", pages[i]));
		check(lit_dots(rig));
		check_eq(has_text(rig, "RAM") && has_text(rig, "12:34"), i == 0);
		sim(rig, "zero");
		sleep_ms(2 * PAGE_MS);
		check_eq(transfers(rig), 0);
		check_str(run("kill $(cat pid); cat errors"), "");
	}
}

TEST_ON("st7920_knob+4bit", "the dashboard changes page on a timer, and when the knob is turned")
{
	struct rig *switches = knob_up();

	run("modprobe evdev; sh /examples/dashboard & echo $! >pid");
	await(has_text(rig, "RAM"));
	await(!has_text(rig, "RAM"));
	sleep_ms(1000);
	turn_knob(switches, true);
	sleep_ms(1000);
	check(!strncmp(read_back(rig), "Load", 4));
	run("kill $(cat pid) $(pidof parlcd)");
}

TEST_ON(GI_FAR,
	"the player example scrolls the title beside the album art, "
	"and briefly shows a volume change")
{
	int input = start_piped("/examples/player 2>errors");
	struct glass before, now;

	run("pbmmake -gray 64 64 >cover.pbm");
	dprintf(input, "cover cover.pbm\nartist Debussy\ntime 1:23 5:02 27%%\nvolume 40%%\ntitle -Clair de lune, for piano\n");
	await(has_text(rig, "-Clair"));
	await(has_text(rig, "de lune"));
	await(has_text(rig, "piano"));
	check(has_text(rig, "1:23"));
	check_eq(has_text(rig, "5:02"), rig->width != 144);
	check_eq(has_text(rig, "Debussy"), rig->height == 64);
	look(rig, &now);
	check(rig->fb < 0 || dot(&now, 0, 0) != dot(&now, 1, 0) || dot(&now, 0, 0) != dot(&now, 2, 0));

	dprintf(input, "title Short\nvolume 40%%\n");
	sleep_ms(1000);
	look(rig, &before);
	dprintf(input, "volume 45%%\n");
	sleep_ms(1000);
	check(!glass_is(rig, &before));
	close(input);
	sleep_ms(2000);
	check_glass(rig, &before);
	check_str(get_file("status"), "0");
	check_str(get_file("errors"), "");
}

static void use_knob(struct rig *switches, const char *moves)
{
	for (; *moves; moves++, sleep_ms(500)) {
		if (*moves == '.')
			sim(switches, "press 4 50");
		else
			turn_knob(switches, *moves == '+');
	}
}

TEST_ON(GI_FAR, "the menu example scrolls with a knob, edits a value, and prints each choice")
{
	struct rig *switches = knob_up();

	run(format("/examples/menu %s >choices 2>&1 & sleep 2", keys_of_knob()));
	check(has_text(rig, ">Print") && has_text(rig, "200°C"));
	use_knob(switches, "+.++-");
	check(has_text(rig, "Nozzle") && !has_text(rig, "Print"));
	use_knob(switches, ".");
	check(has_text(rig, ">Nozzle") && has_text(rig, "205°C"));
	use_knob(switches, "++++++++.");
	check(has_text(rig, ">Motors off") && !has_text(rig, "Print"));
	check_str(get_file("choices"), "Nozzle 205\nMotors off");
	run("kill $(pidof parlcd)");
}

TEST_ON("ks0108_128x64+8bit",
	"the manual's cron recipe draws a graph, and limits the length of its history file")
{
	run("mkdir -p /var/spool/cron/crontabs; crontab /recipes-1.crontab; seq 500 >/load.txt; "
	    "crond -f & echo $! >pid");
	await(has_text(rig, "Load"));
	check(has_text(rig, "500"));
	check_str(run("kill $(cat pid); wc -l </load.txt"), "256");
}
