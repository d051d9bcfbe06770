// SPDX-License-Identifier: GPL-2.0
/* The rows of the benchmark that need Debian's programs. */
#include "../../drivers/uapi.h"
#include "../bench/table.h"
#include "backpack.h"

/* Returns the ms until the chip has the last byte. */
static double time_screen(const char *before, struct rig *rig)
{
	long long began = atoll(script(before, bus_of(rig), format("timed_screen('%s')", rig->sim)));

	check_str(shown(rig), "0123456789abcdef|ghijklmnopqrstuv|");
	return (counter(rig, "last_strobe") - began) / 1e6;
}

TEST("a screen from a backpack script")
{
	struct rig *bare = bare_backpack("backpack_left"), *rig = rig_up(BACKPACK);
	double alone = time_screen("", bare), bus_alone = counter(bare, "messages_ns") / 1e6;

	row("a screen from a script, under parlcd backpack", rig, time_screen(UNDER, rig), "ms", alone,
	    format("alone: %.4g ms", alone));
	row("the bus's time for that", rig, counter(rig, "messages_ns") / 1e6, "ms", bus_alone / 2,
	    format("alone: %.4g ms", bus_alone));
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit st7920_128x64+4bit", "dashboard: a step of a graph, and a covered writer")
{
	const char *wave = "awk 'BEGIN { for (y = 40; i++ < %d; y -= x / 9) { x += y / 9; print int(x) } }' | "
			   "parlcd graph -l Wave";
	int cover = open("/dev/lcd", O_WRONLY);
	long long before;

	run(format(wave, 200));
	sim(rig, "zero");
	run(format(wave, 201));
	row("a step of a graph", rig, transfers(rig), "bytes", NO_TARGET, "");
	sim(rig, "zero");
	run(format(wave, 201));
	row("the same graph again", rig, transfers(rig), "bytes", 0, "");
	check(!ioctl(cover, PARLCD_COVER, &(struct parlcd_cover){ }) && write(cover, "x", 1) == 1 && !fsync(cover));
	sleep_ms(1000);
	before = transfers(rig);
	run(format(wave, 230));
	row("a graph under a cover", rig, transfers(rig) - before, "bytes", 0, "");
	close(cover);
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit st7920_128x64+4bit", "dashboard: a big clock")
{
	run("parlcd text --big 11:59");
	sim(rig, "zero");
	run("for minute in $(seq -w 0 59); do parlcd text --big 12:$minute; done");
	row("a tick of a clock in big digits", rig, transfers(rig) / 60.0, "bytes", NO_TARGET, "");
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit", "dashboard: its share of the processor")
{
	double idle;

	run("sh /examples/dashboard & echo $! >pid; sleep 15");
	idle = atof(strchr(get_file("/proc/uptime"), ' '));
	sleep_ms(60000);
	idle = atof(strchr(get_file("/proc/uptime"), ' ')) - idle;
	row("the dashboard", rig, 100 - idle * 100 / 60, "% CPU", by_board(NO_TARGET, NO_TARGET, 3), "");
	run("kill $(cat pid)");
}
