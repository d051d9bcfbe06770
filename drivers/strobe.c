// SPDX-License-Identifier: GPL-2.0
/*
 * Pulses of E, with the setup, width, hold and cycle times that go with them. Each of those is
 * counted from when the pins are known to have the edge, so none leans on a GPIO call being slow.
 */
#include <linux/bitops.h>

#include "wiring.h"

/* The datasheets allow an edge this long to rise or fall. */
#define EDGE_NS		25
/* RS, R/W, CS and data stay as they are after E falls. No controller asks for longer. */
#define HOLD_NS		20

/*
 * Set up everything but E. On an expander the data waits and goes with the rise
 * of E, which saves a call: only its fall latches.
 */
void parlcd_set_up(struct parlcd_bus *bus, unsigned long levels)
{
	unsigned long early = ~(PARLCD_ENABLE_LINES | PARLCD_DATA_LINES), changed;
	bool was_reading = bus->levels & PARLCD_READ, reading = levels & PARLCD_READ;

	if (!reading && !was_reading && !bus->sleeps)
		early |= PARLCD_DATA_LINES;
	changed = (bus->levels ^ levels) & early & bus->wired;
	if (!changed)
		return;

	parlcd_clock_spin(bus->fell + EDGE_NS + HOLD_NS);
	if (reading && !was_reading)
		parlcd_lines_listen(bus);
	parlcd_lines_set(bus, changed, levels);
	if (was_reading && !reading)
		parlcd_lines_talk(bus, levels);
	if (changed & ~PARLCD_DATA_LINES) {
		parlcd_lines_flush(bus);
		bus->next_rise = max(bus->next_rise, parlcd_clock_latest(&bus->clock) + EDGE_NS +
						     bus->timing->setup);
	}
}

/* One pulse, not before @when. With %PARLCD_READ in @levels, returns the data lines of @mask. */
u8 parlcd_pulse(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask)
{
	const struct parlcd_timing *timing = bus->timing;
	u32 high = levels & PARLCD_READ ? timing->high_reading : timing->high;
	u8 answer = 0;

	parlcd_set_up(bus, levels);
	if (levels & PARLCD_READ)
		levels = (levels & ~PARLCD_DATA_LINES) | (bus->levels & PARLCD_DATA_LINES);
	parlcd_clock_wait(&bus->clock, max(when, bus->next_rise));

	parlcd_lines_edge(bus, levels);
	bus->rose = parlcd_clock_latest(&bus->clock);
	bus->before_fall = parlcd_clock_spin(bus->rose + EDGE_NS + high);
	if (mask)
		answer = parlcd_lines_get(bus, mask);
	parlcd_lines_edge(bus, levels & ~PARLCD_ENABLE_LINES);
	bus->fell = parlcd_clock_latest(&bus->clock);

	bus->next_rise = max(bus->rose + timing->cycle,
			     bus->fell + EDGE_NS + max_t(u32, timing->low, HOLD_NS));
	return answer;
}

bool parlcd_bus_is_narrow(const struct parlcd_bus *bus)
{
	return !bus->line[PARLCD_LINE_DB0];
}

/* As parlcd_pulse(), but a whole byte: on a narrow bus, two nibbles. */
u8 parlcd_transfer(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask)
{
	u8 answer = parlcd_pulse(bus, levels, when, mask);

	bus->began = bus->rose;
	if (parlcd_bus_is_narrow(bus))
		answer |= parlcd_pulse(bus, (levels & ~PARLCD_DATA_LINES) | (u8)(levels << 4), 0,
				       mask << 4) >> 4;
	return answer;
}
