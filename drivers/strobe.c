// SPDX-License-Identifier: GPL-2.0
/* Pulses of E, with the setup, width, hold and cycle times that go with them. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "wiring.h"

/* For slow edges, and for the grain of the clock. */
#define EDGE_NS		60
/* RS, R/W, CS and data after E falls. No controller asks for more. */
#define HOLD_NS		20
/* A sleep is set to end this early, and the rest is spun: waking takes time. */
#define WAKE_NS		6000

void parlcd_wait_until(ktime_t deadline)
{
	ktime_t wake = ktime_sub_ns(deadline, WAKE_NS), left;

	while ((left = ktime_sub(deadline, ktime_get())) > 0) {
		if (left > WAKE_NS + WAKE_NS / 2) {
			set_current_state(TASK_IDLE);
			schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
		}
	}
}

/*
 * Set up everything but E. On an expander the data waits and goes with the rise
 * of E, which saves a call: only its fall latches.
 */
void parlcd_set_up(struct parlcd_bus *bus, unsigned long levels)
{
	unsigned long early = ~(PARLCD_ENABLE_LINES | PARLCD_DATA_LINES), changed;
	bool was_reading = bus->levels & PARLCD_READ, reading = levels & PARLCD_READ;

	if (reading && !was_reading)
		parlcd_lines_listen(bus);
	if (!reading && !was_reading && !bus->sleeps)
		early |= PARLCD_DATA_LINES;
	changed = parlcd_lines_set(bus, early, levels);
	if (was_reading && !reading)
		parlcd_lines_talk(bus, levels);
	if (changed & ~PARLCD_DATA_LINES) {
		parlcd_lines_flush(bus);
		bus->next_rise = max(bus->next_rise,
				     ktime_add_ns(ktime_get(), bus->timing->setup + EDGE_NS));
	}
}

/*
 * One pulse, not before @when. With %PARLCD_READ in @levels, returns the data
 * lines of @mask. Until its fall the chip is idle, so the rise is timed only
 * where the cycle time is what holds the next one up: in the @first of two.
 */
u8 parlcd_pulse(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask, bool first)
{
	const struct parlcd_timing *timing = bus->timing;
	u32 high = levels & PARLCD_READ ? timing->high_reading : timing->high;
	ktime_t rose = 0;
	u8 answer = 0;

	parlcd_set_up(bus, levels);
	if (levels & PARLCD_READ)
		levels = (levels & ~PARLCD_DATA_LINES) | (bus->levels & PARLCD_DATA_LINES);
	parlcd_wait_until(max(when, bus->next_rise));

	parlcd_lines_edge(bus, levels);
	if (first)
		rose = ktime_get();
	ndelay(high);
	if (mask)
		answer = parlcd_lines_get(bus, mask);
	parlcd_lines_edge(bus, levels & ~PARLCD_ENABLE_LINES);
	bus->fell = ktime_get();

	bus->next_rise = max(ktime_add_ns(first ? rose : bus->fell - high, timing->cycle),
			     ktime_add_ns(bus->fell, timing->low + EDGE_NS));
	ndelay(HOLD_NS);
	return answer;
}

bool parlcd_bus_is_narrow(const struct parlcd_bus *bus)
{
	return !bus->line[PARLCD_LINE_DB0];
}

/* As parlcd_pulse(), but a whole byte: on a narrow bus, two nibbles. */
u8 parlcd_transfer(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask)
{
	bool narrow = parlcd_bus_is_narrow(bus);
	u8 answer = parlcd_pulse(bus, levels, when, mask, narrow);

	if (narrow)
		answer |= parlcd_pulse(bus, (levels & ~PARLCD_DATA_LINES) | (u8)(levels << 4), 0,
				       mask << 4, false) >> 4;
	return answer;
}
