// SPDX-License-Identifier: GPL-2.0
/* Send words to the chips, no sooner than each can take them. */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>

#include "wiring.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* A supply with a soft start, or with large capacitors to fill, may take this long to rise. */
#define SUPPLY_RISE_NS	(60 * NSEC_PER_MSEC)

#define ALL_CHIPS	GENMASK(PARLCD_MAX_CHIPS - 1, 0)

static unsigned long select_lines(const struct parlcd_bus *bus, unsigned int chips)
{
	unsigned long lines = 0;

	for (; chips; chips &= chips - 1)
		lines |= bus->select[__ffs(chips)];
	return lines;
}

static ktime_t ready_time(const struct parlcd_bus *bus, unsigned int chips)
{
	ktime_t ready = 0;

	for (; chips; chips &= chips - 1)
		ready = max(ready, bus->ready[__ffs(chips)]);
	return ready;
}

/* The chips have been at work since E last fell, and need @ns. */
static void busy_for(struct parlcd_bus *bus, unsigned int chips, u64 ns)
{
	for (; chips; chips &= chips - 1)
		bus->ready[__ffs(chips)] = ktime_add_ns(bus->fell, ns);
}

static void count(struct parlcd_bus *bus, unsigned int chips, unsigned int word, bool read)
{
	bus->transfers++;
	trace_parlcd_transfer(bus->dev, chips, word, read);
}

static void execute(struct parlcd_bus *bus, unsigned int chips)
{
	if (!parlcd_flag_pace(bus, chips))
		busy_for(bus, chips, READ_ONCE(bus->exec_ns));
}

/* @us, or an ordinary instruction's time; more, if the user says that the chip is slow. */
static void execute_slowly(struct parlcd_bus *bus, unsigned int chips, unsigned int us)
{
	u32 exec = bus->timing->exec, slowed = max(READ_ONCE(bus->exec_ns), exec);

	busy_for(bus, chips, max_t(u64, div_u64((u64)us * NSEC_PER_USEC * slowed, exec), slowed));
}

static void put(struct parlcd_bus *bus, unsigned int chips, unsigned int word)
{
	parlcd_transfer(bus, select_lines(bus, chips) | word, ready_time(bus, chips), 0);
	count(bus, chips, word, false);
}

void parlcd_bus_send(struct parlcd_bus *bus, unsigned int chips, unsigned int word)
{
	for (unsigned int some; chips; chips &= ~some) {
		some = bus->broadcast ? chips : BIT(__ffs(chips));
		put(bus, some, word);
		execute(bus, some);
	}
}

/* Send an instruction that takes up to @us. No chip with coded selects has one. */
void parlcd_bus_send_slow(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us)
{
	put(bus, chips, code);
	execute_slowly(bus, chips, us);
}

/* Strobe once, whatever the bus's width, at chips whose mode is not known; then allow @us. */
void parlcd_bus_strobe(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us)
{
	parlcd_pulse(bus, select_lines(bus, chips) | code, ready_time(bus, chips), 0);
	count(bus, chips, code, false);
	execute_slowly(bus, chips, us);
}

/* Read a byte of RAM. The caller must know that the wiring allows it. */
u8 parlcd_bus_read(struct parlcd_bus *bus, unsigned int chip)
{
	u8 byte = parlcd_transfer(bus, bus->select[chip] | PARLCD_READ | PARLCD_RS,
				  bus->ready[chip], 0xff);

	count(bus, BIT(chip), PARLCD_RS | byte, true);
	execute(bus, BIT(chip));
	return byte;
}

/* Wait until the glass has all that was sent, and leave E and R/W low. */
void parlcd_bus_drain(struct parlcd_bus *bus)
{
	parlcd_set_up(bus, bus->levels & ~PARLCD_READ);
	parlcd_clock_wait(&bus->clock, ready_time(bus, ALL_CHIPS));
	parlcd_flag_pause(bus);
}

/*
 * Give the supply time to rise, and the chips time to start. If they have a reset pin they are
 * held in reset meanwhile, which is far longer than any of them needs. Returns whether they were.
 */
bool parlcd_bus_power_up(struct parlcd_bus *bus)
{
	parlcd_clock_init(&bus->clock);
	parlcd_lines_set(bus, BIT(PARLCD_LINE_RESET), ~0UL);
	parlcd_lines_flush(bus);
	parlcd_clock_wait(&bus->clock, parlcd_clock_latest(&bus->clock) + SUPPLY_RISE_NS);
	parlcd_lines_set(bus, BIT(PARLCD_LINE_RESET), 0);
	parlcd_lines_flush(bus);
	bus->fell = parlcd_clock_latest(&bus->clock);
	busy_for(bus, ALL_CHIPS, bus->timing->start);
	return bus->line[PARLCD_LINE_RESET];
}

/* Through a line that is high, a module whose supply is off would draw on the board. */
void parlcd_bus_power_down(struct parlcd_bus *bus)
{
	unsigned long lines = bus->wired & ~(PARLCD_ENABLE_LINES | PARLCD_READ), levels = 0;
	unsigned int line;

	for_each_set_bit(line, &lines, PARLCD_LINES)
		__assign_bit(line, &levels, gpiod_is_active_low(bus->line[line]));
	parlcd_lines_set(bus, lines, levels);
	parlcd_lines_flush(bus);
}
