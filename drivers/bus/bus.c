// SPDX-License-Identifier: GPL-2.0
/* What all kinds of bus share: execution times, counting, and the chips' start. */
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include "backend.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* A supply with a soft start, or with large capacitors to fill, may take this long to rise. */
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
 * At least an ordinary instruction's time. A user who allows more for that than the datasheet does
 * has a chip with a slow oscillator, so @us is stretched in proportion.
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

/* Send an instruction that takes up to @us. */
void parlcd_bus_send_slow(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us)
{
	write_word(bus, chips, code, slow_time(bus, us));
}

/* Strobe once, whatever the bus's width, at chips whose mode is not known; then allow @us. */
void parlcd_bus_strobe(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us)
{
	write_word(bus, chips, PARLCD_ONE_STROBE | code, slow_time(bus, us));
}

/* Read a byte of RAM. The caller must know that the bus has readback. */
u8 parlcd_bus_read(struct parlcd_bus *bus, unsigned int chip)
{
	u8 byte = bus->ops->read(bus, chip);

	count_transfer(bus, BIT(chip), PARLCD_RS | byte, true);
	return byte;
}

/*
 * Wait until the glass has all that was sent. After an error the chips are in an unknown state,
 * and nothing more is sent until parlcd_bus_power_up() has succeeded.
 */
int parlcd_bus_flush(struct parlcd_bus *bus)
{
	return bus->ops->flush(bus);
}

/*
 * Fails if the bus can tell that the panel has been without power. This has to come before
 * anything is sent, which would overwrite the evidence.
 */
int parlcd_bus_check(struct parlcd_bus *bus)
{
	return bus->ops->check ? bus->ops->check(bus) : 0;
}

/* After a flush that had nothing to send: fails as that would have, if the bus can tell. */
int parlcd_bus_ping(struct parlcd_bus *bus)
{
	return bus->ops->ping ? bus->ops->ping(bus) : 0;
}

/* NTP may run the kernel's timers a tenth too fast. msleep() would count in the load average. */
static void sleep_at_least(unsigned int ms)
{
	schedule_timeout_idle(msecs_to_jiffies(ms + ms / 8) + 1);
}

/*
 * Give the supply time to rise, and the chips time to start. If they have a reset pin they are
 * held in reset meanwhile, which is far longer than any of them needs.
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

/* Through a line that is high, a panel whose supply is off would draw on the board. */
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

/* A back end calls this once it has taken its own GPIOs. */
int parlcd_bus_init(struct parlcd_bus *bus, struct device *dev, const struct parlcd_bus_spec *spec,
		    const struct parlcd_bus_ops *ops)
{
	bus->dev = dev;
	bus->spec = spec;
	bus->ops = ops;
	bus->exec_ns = spec->exec;
	bus->readback = device_property_read_bool(dev, "gifar,readback");
	if (bus->readback && !ops->read)
		return dev_err_probe(dev, -EINVAL, "gifar,readback: this bus cannot be read\n");

	bus->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset), "failed to get reset-gpios\n");
	return parlcd_read_number(dev, "gifar,exec-time-ns", PARLCD_MIN_EXEC_NS, PARLCD_MAX_EXEC_NS,
				  &bus->exec_ns);
}
