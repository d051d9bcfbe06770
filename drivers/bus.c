// SPDX-License-Identifier: GPL-2.0
/* Put words on the lines, no sooner than the controller can take them. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "wiring.h"

/* Added to each short delay, for slow edges and for the grain of the delay timer. */
#define EDGE_NS		60
/* RS, R/W, CS and data after E falls. No controller asks for more. */
#define HOLD_NS		20
/* A sleep is set to end this early, and the rest is spun: waking takes time. */
#define WAKE_NS		6000
#define POWER_UP_US	40000
#define RESET_PULSE_US	2

static void wait_until(ktime_t deadline)
{
	ktime_t wake = ktime_sub_ns(deadline, WAKE_NS);

	while (ktime_before(ktime_add_ns(ktime_get(), WAKE_NS / 2), wake)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&wake, HRTIMER_MODE_ABS);
	}
	while (ktime_before(ktime_get(), deadline))
		cpu_relax();
}

/* Returns whether any line had to change. */
static bool set_lines(struct parlcd_bus *bus, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (bus->levels ^ levels) & mask & bus->wired, values = 0;
	struct gpio_desc *descs[PARLCD_LINES];
	unsigned int line, count = 0;

	if (!changed)
		return false;
	for_each_set_bit(line, &changed, PARLCD_LINES) {
		__assign_bit(count, &values, levels & BIT(line));
		descs[count++] = bus->line[line];
	}
	/* No array_info: its fast path takes some sets of lines for contiguous that are not. */
	gpiod_set_array_value_cansleep(count, descs, NULL, &values);
	bus->levels ^= changed;
	return true;
}

static unsigned long select_lines(const struct parlcd_bus *bus, unsigned int chips)
{
	unsigned long lines = 0;

	for (; chips; chips &= chips - 1)
		lines |= bus->select[__ffs(chips)];
	return lines;
}

static ktime_t ready_time(const struct parlcd_bus *bus, unsigned int chips)
{
	ktime_t ready = bus->next_rise;

	for (; chips; chips &= chips - 1)
		ready = max(ready, bus->ready[__ffs(chips)]);
	return ready;
}

static void busy_for(struct parlcd_bus *bus, unsigned int chips, u64 ns)
{
	ktime_t ready = ktime_add_ns(ktime_get(), ns + EDGE_NS);

	for (; chips; chips &= chips - 1)
		bus->ready[__ffs(chips)] = max(bus->ready[__ffs(chips)], ready);
}

/* One pulse of E. Everything else is set up while the chips are still at work. */
static void pulse(struct parlcd_bus *bus, unsigned int chips, unsigned int word)
{
	unsigned long levels = word | select_lines(bus, chips);

	if (set_lines(bus, ~PARLCD_ENABLE_LINES, levels))
		ndelay(bus->timing->setup + EDGE_NS);
	wait_until(ready_time(bus, chips));

	set_lines(bus, ~0UL, levels);
	bus->next_rise = ktime_add_ns(ktime_get(), bus->timing->cycle + EDGE_NS);
	ndelay(bus->timing->high + EDGE_NS);

	set_lines(bus, PARLCD_ENABLE_LINES, 0);
	bus->next_rise = max(bus->next_rise, ktime_add_ns(ktime_get(), bus->timing->low + EDGE_NS));
	ndelay(HOLD_NS + EDGE_NS);
}

bool parlcd_bus_is_narrow(const struct parlcd_bus *bus)
{
	return !bus->line[PARLCD_LINE_DB0];
}

/* Send a whole word: on a narrow bus, as two nibbles. */
void parlcd_bus_send(struct parlcd_bus *bus, unsigned int chips, unsigned int word)
{
	pulse(bus, chips, word);
	if (parlcd_bus_is_narrow(bus))
		pulse(bus, chips, (word & PARLCD_RS) | (u8)(word << 4));
	busy_for(bus, chips, READ_ONCE(bus->exec_ns));
}

/* Strobe once, whatever the bus's width, at a chip whose mode is not known. */
void parlcd_bus_strobe(struct parlcd_bus *bus, unsigned int chips, u8 code)
{
	pulse(bus, chips, code);
	busy_for(bus, chips, max(READ_ONCE(bus->exec_ns), bus->timing->exec));
}

/* Give the last instruction @us to finish; more, if the user says that the chip is slow. */
void parlcd_bus_allow(struct parlcd_bus *bus, unsigned int chips, unsigned int us)
{
	u32 exec = bus->timing->exec, slowed = max(READ_ONCE(bus->exec_ns), exec);

	busy_for(bus, chips, div_u64((u64)us * NSEC_PER_USEC * slowed, exec));
}

/* Wait until the glass has all that was sent. */
void parlcd_bus_drain(struct parlcd_bus *bus)
{
	wait_until(ready_time(bus, GENMASK(PARLCD_MAX_CHIPS - 1, 0)));
}

/* Reset the chips if they have a pin for it, and give them the time they need to start. */
void parlcd_bus_power_up(struct parlcd_bus *bus)
{
	if (set_lines(bus, BIT(PARLCD_LINE_RESET), ~0UL)) {
		fsleep(RESET_PULSE_US);
		set_lines(bus, BIT(PARLCD_LINE_RESET), 0);
	}
	busy_for(bus, GENMASK(PARLCD_MAX_CHIPS - 1, 0), POWER_UP_US * NSEC_PER_USEC);
}
