// SPDX-License-Identifier: GPL-2.0
/* Code common to all bus types: execution times, the transfer count and the power-up sequence. */
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "backend.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* A supply with a soft start, or with large capacitors to charge, may take this long to rise. */
#define SUPPLY_RISE_MS	60

static void count_transfer(struct parlcd_bus *bus, unsigned int chips, unsigned int word, bool read)
{
	bus->transfers++;
	trace_parlcd_transfer(bus->dev, chips, word & ~PARLCD_ONE_STROBE, read);
}

static void write_word(struct parlcd_bus *bus, unsigned int chips, unsigned int word, u32 busy_ns)
{
	while (chips) {
		unsigned int reached = bus->broadcast ? chips : BIT(__ffs(chips));

		bus->ops->write(bus, reached, word, busy_ns);
		count_transfer(bus, reached, word, false);
		chips &= ~reached;
	}
}

/*
 * Return how long to wait, in ns, after a slow instruction (such as clear) that normally takes up
 * to @us microseconds. The result is never less than the wait after an ordinary instruction.
 *
 * The user can lengthen the wait after ordinary instructions, to suit a chip with a slow
 * oscillator. A slow oscillator affects every instruction, so @us is scaled up by the same factor.
 */
static u32 slow_time(const struct parlcd_bus *bus, unsigned int us)
{
	u32 exec = bus->spec->exec, slowed = max(READ_ONCE(bus->exec_ns), exec);

	return clamp_t(u64, div_u64((u64)us * NSEC_PER_USEC * slowed, exec), slowed, U32_MAX);
}

void parlcd_bus_send(struct parlcd_bus *bus, unsigned int chips, unsigned int word)
{
	write_word(bus, chips, word, 0);
}

/* Send an instruction that takes up to @us microseconds to execute. */
void parlcd_bus_send_slow(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us)
{
	write_word(bus, chips, code, slow_time(bus, us));
}

/*
 * Send @code with a single pulse of E, whatever the bus width, and allow @us microseconds for it.
 * This is used when it is not known whether the chips are in 4-bit or 8-bit mode.
 */
void parlcd_bus_strobe(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us)
{
	write_word(bus, chips, PARLCD_ONE_STROBE | code, slow_time(bus, us));
}

/* Read a byte of the chip's RAM. The caller must check that the bus supports readback. */
u8 parlcd_bus_read(struct parlcd_bus *bus, unsigned int chip)
{
	u8 byte = bus->ops->read(bus, chip);

	count_transfer(bus, BIT(chip), PARLCD_RS | byte, true);
	return byte;
}

/*
 * Wait until the chips have received and executed everything that was sent. After an error, the
 * state of the chips is unknown, and nothing more is sent until parlcd_bus_power_up() succeeds.
 */
int parlcd_bus_flush(struct parlcd_bus *bus)
{
	return bus->ops->flush(bus);
}

/*
 * Return an error if the bus can detect that the panel has lost power. The check works by reading
 * the levels of the pins. Call it before sending anything, because a write changes those levels.
 */
int parlcd_bus_check(struct parlcd_bus *bus)
{
	return bus->ops->check ? bus->ops->check(bus) : 0;
}

/*
 * Return an error if the bus can detect that the panel no longer answers. Call this after a flush
 * that had nothing to send, because an empty flush may not notice a missing panel.
 */
int parlcd_bus_ping(struct parlcd_bus *bus)
{
	return bus->ops->ping ? bus->ops->ping(bus) : 0;
}

/*
 * Sleep for at least @ms, with a margin because NTP can make the kernel's timers run 10% fast.
 * msleep() is not used, because a task that sleeps in it counts towards the load average.
 */
static void sleep_at_least(unsigned int ms)
{
	schedule_timeout_idle(msecs_to_jiffies(ms + ms / 8) + 1);
}

/*
 * Wait for the supply voltage to rise, and then for the chips to start. If a reset pin is wired,
 * hold the chips in reset during the first wait, which is far longer than any chip's minimum reset
 * pulse.
 */
int parlcd_bus_power_up(struct parlcd_bus *bus)
{
	int err = bus->ops->wake(bus);

	if (err)
		return err;
	gpiod_set_value_cansleep(bus->reset, 1);
	sleep_at_least(SUPPLY_RISE_MS);
	gpiod_set_value_cansleep(bus->reset, 0);
	sleep_at_least(bus->spec->start / NSEC_PER_MSEC);
	parlcd_bus_use_flag(bus, false);
	return 0;
}

/*
 * Drive the pins low before the panel's supply is switched off. An unpowered panel would draw
 * current from the board through any pin that stayed high.
 */
void parlcd_bus_power_down(struct parlcd_bus *bus)
{
	if (bus->ops->power_down)
		bus->ops->power_down(bus);
	gpiod_set_raw_value_cansleep(bus->reset, 0);
}

void parlcd_bus_use_flag(struct parlcd_bus *bus, bool use)
{
	if (bus->ops->use_flag)
		bus->ops->use_flag(bus, use);
}

int parlcd_bus_switch_light(struct parlcd_bus *bus, bool on)
{
	return bus->ops->switch_light(bus, on);
}

/* Initialise the common part of a bus. A back end calls this after requesting its own GPIOs. */
int parlcd_bus_init(struct parlcd_bus *bus, struct device *dev, const struct parlcd_bus_spec *spec,
		    const struct parlcd_bus_ops *ops)
{
	bus->dev = dev;
	bus->spec = spec;
	bus->ops = ops;
	bus->exec_ns = spec->exec;
	bus->readback = device_property_read_bool(dev, "gifar,readback");
	if (bus->readback && !ops->read)
		return dev_err_probe(dev, -EINVAL,
				     "gifar,readback is not supported, because this bus is write-only\n");

	bus->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset), "failed to get reset-gpios\n");
	return parlcd_read_number(dev, "gifar,exec-time-ns", PARLCD_MIN_EXEC_NS, PARLCD_MAX_EXEC_NS,
				  &bus->exec_ns);
}
