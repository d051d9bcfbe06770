// SPDX-License-Identifier: GPL-2.0
/* The rows of the benchmark that need Debian's programs. */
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
