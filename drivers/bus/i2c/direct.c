// SPDX-License-Identifier: GPL-2.0
/*
 * A character controller that is on I2C itself. A message is a control byte, which gives RS, and
 * then words of that kind. The chip has no buffer and does not stretch the clock. So where a byte
 * takes as long as an instruction, a run of words is one message; on a faster bus each word is a
 * message of its own, with a pause after it. The chip cannot be read.
 */
#include <linux/delay.h>

#include "i2c.h"

#define CONTROL_INSTRUCTIONS	0x00
#define CONTROL_RAM		0x40
/* The control byte, and the longest run: all of CGRAM */
#define BUFFER_BYTES		(1 + 64)

/**
 * struct parlcd_direct - a panel with I2C built in
 * @bus: what the layers above see
 * @link: to its controller
 * @is_timed: the bus's speed has been measured
 * @error: the first since the bus was woken
 * @length: of @bytes
 * @bytes: collected for the next message
 */
struct parlcd_direct {
	struct parlcd_bus bus;
	struct parlcd_link link;
	bool is_timed;
	int error;
	unsigned int length;
	u8 bytes[BUFFER_BYTES];
};

static struct parlcd_direct *to_direct(struct parlcd_bus *bus)
{
	return container_of(bus, struct parlcd_direct, bus);
}

static bool bytes_set_the_pace(const struct parlcd_direct *direct)
{
	return parlcd_link_byte_time(&direct->link) >= READ_ONCE(direct->bus.exec_ns);
}

/* Send the collected bytes, after which the chip is busy for @busy_ns. */
static void send_message(struct parlcd_direct *direct, u32 busy_ns)
{
	bool is_run = direct->length > 2;

	if (direct->length && !direct->error) {
		parlcd_link_begin(&direct->link);
		direct->error = parlcd_link_write(&direct->link, direct->bytes, direct->length);
		parlcd_link_end(&direct->link, direct->error ? 0 : direct->length, busy_ns);
		/* The overhead of short messages can hide a bus that is faster than it claims. */
		if (is_run && !bytes_set_the_pace(direct))
			direct->error = -EAGAIN;
	}
	direct->length = 0;
}

/* A control byte alone gives the chip nothing to do. */
static int direct_ping(struct parlcd_bus *bus)
{
	struct parlcd_direct *direct = to_direct(bus);

	direct->bytes[direct->length++] = CONTROL_INSTRUCTIONS;
	send_message(direct, 0);
	return direct->error;
}

static void direct_write(struct parlcd_bus *bus, unsigned int chips, unsigned int word, u32 busy_ns)
{
	u8 control = word & PARLCD_RS ? CONTROL_RAM : CONTROL_INSTRUCTIONS;
	struct parlcd_direct *direct = to_direct(bus);
	u32 exec_ns = READ_ONCE(bus->exec_ns);

	/* Not before the first word, since a chip that has no supply or is in reset is mute. */
	for (unsigned int i = 0; !direct->is_timed && i < PARLCD_TIMED_MESSAGES; i++)
		direct_ping(bus);
	direct->is_timed = !direct->error;

	if (direct->bytes[0] != control)
		send_message(direct, exec_ns);
	if (!direct->length)
		direct->bytes[direct->length++] = control;
	direct->bytes[direct->length++] = word;
	if (busy_ns || !bytes_set_the_pace(direct) ||
	    direct->length >= parlcd_link_room(&direct->link, BUFFER_BYTES))
		send_message(direct, busy_ns ?: exec_ns);
}

static int direct_flush(struct parlcd_bus *bus)
{
	struct parlcd_direct *direct = to_direct(bus);

	send_message(direct, READ_ONCE(bus->exec_ns));
	parlcd_link_await_chip(&direct->link);
	return direct->error;
}

static int direct_wake(struct parlcd_bus *bus)
{
	struct parlcd_direct *direct = to_direct(bus);

	parlcd_clock_init(&direct->link.clock);
	direct->length = 0;
	direct->error = 0;
	return 0;
}

static const struct parlcd_bus_ops direct_ops = {
	.write = direct_write,
	.flush = direct_flush,
	.wake = direct_wake,
	.ping = direct_ping,
};

/* A chip that is in reset, or whose supply is off, cannot answer yet. Assume that it is there. */
static bool chip_is_missing(struct parlcd_direct *direct)
{
	struct parlcd_bus *bus = &direct->bus;

	if (bus->reset || device_property_present(bus->dev, "vdd-supply") || !direct_ping(bus))
		return false;
	/* It may have been plugged in just now, and one glitch must not cost the user the panel. */
	msleep(bus->spec->start / NSEC_PER_MSEC);
	direct_wake(bus);
	return direct_ping(bus);
}

static int direct_init(struct parlcd_direct *direct, struct device *dev,
		       const struct parlcd_bus_spec *spec, unsigned int chips)
{
	int err;

	if (chips > 1)
		return dev_err_probe(dev, -EINVAL, "the %s supports at most 80 cells\n",
				     spec->name);
	err = parlcd_link_init(&direct->link, dev);
	if (err)
		return err;
	direct->bus.slow = true;
	err = parlcd_bus_init(&direct->bus, dev, spec, &direct_ops);
	if (err)
		return err;
	if (chip_is_missing(direct))
		return dev_err_probe(dev, -EIO,
				     "nothing answers at address %#x; most such panels are at 0x3e\n",
				     direct->link.client->addr);
	return 0;
}

struct parlcd_bus *parlcd_direct_get(struct device *dev, const struct parlcd_bus_spec *spec,
				     unsigned int chips)
{
	struct parlcd_direct *direct = devm_kzalloc(dev, sizeof(*direct), GFP_KERNEL);
	int err;

	if (!direct)
		return ERR_PTR(-ENOMEM);
	err = direct_init(direct, dev, spec, chips);
	if (err)
		return ERR_PTR(err);
	return &direct->bus;
}
