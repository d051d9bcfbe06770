/* SPDX-License-Identifier: GPL-2.0 */
/* Working a simulated panel's pins with no driver, on a clock that moves only when told. */
#ifndef PINS_H
#define PINS_H

#include "rig.h"

enum { DATA = 0xff, RS = 1 << 8, RW = 1 << 9, E = 1 << 10, CS1 = 1 << 12, CS2 = 1 << 13 };
enum { RST = 1 << 15 };
#define CONTROL	(RS | RW | E | CS1 | CS2)

/* Set the pins, letting go of the data pins for a read, and then wait. */
static inline void pins(struct rig *rig, unsigned int levels, unsigned int ns)
{
	sim(rig, "drive %u %u", levels, levels & RW ? CONTROL : CONTROL | DATA);
	sim(rig, "wait %u", ns);
}

/* One strobe, with time to spare everywhere. Returns what was on the data pins. */
static inline unsigned int strobe(struct rig *rig, unsigned int levels)
{
	pins(rig, levels, 1000);
	pins(rig, levels | E, 1000);
	if (levels & RW)
		sim(rig, "sense");
	pins(rig, levels, 4000000);
	return levels & RW ? state(rig, "last_read") : levels & DATA;
}

static inline struct rig *bare_module(const char *name)
{
	struct rig *rig = sim_up(name);

	sim(rig, "wait 0");
	pins(rig, CS1, 50000000);
	return rig;
}

#endif
