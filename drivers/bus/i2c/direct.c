// SPDX-License-Identifier: GPL-2.0
/*
 * Drive a character controller that has a built-in I2C interface. An I2C message starts with a
 * control byte, which says whether instructions or RAM data follow. Each later byte is one
 * instruction or one data byte (a "word").
 *
 * The chip has no buffer and does not stretch the I2C clock. If sending a byte takes at least as
 * long as executing an instruction, consecutive words are sent in one message. On a faster bus,
 * each word is sent as a separate message, followed by a pause. The chip cannot be read.
 */
#include <linux/delay.h>

#include "i2c.h"

#define CONTROL_INSTRUCTIONS	0x00
#define CONTROL_RAM		0x40
/* Room for the control byte and the longest write: all 64 bytes of custom glyph RAM (CGRAM) */
#define BUFFER_BYTES		(1 + 64)

/**
 * struct parlcd_direct - a panel with a built-in I2C interface
 * @bus: the common bus state, which the higher layers use
 * @link: the I2C connection to the panel's controller
 * @is_timed: the speed of the I2C bus has been measured
 * @error: the first error since direct_wake()
 * @length: number of bytes in @bytes
 * @bytes: the bytes for the next message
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

/* Send the buffered bytes. The chip is busy for @busy_ns afterwards. */
static void send_message(struct parlcd_direct *direct, u32 busy_ns)
{
	bool is_run = direct->length > 2;

	if (direct->length && !direct->error) {
		parlcd_link_begin(&direct->link);
		direct->error = parlcd_link_write(&direct->link, direct->bytes, direct->length);
		parlcd_link_end(&direct->link, direct->error ? 0 : direct->length, busy_ns);
		/*
		 * A message with several words is safe only if the bus is slow enough for the chip
		 * to keep up. The speed was first measured with short messages, whose overhead
		 * makes a bus seem slower than it is. If this longer message shows that the bus is
		 * too fast, the chip may have missed words, so report an error.
		 */
		if (is_run && !bytes_set_the_pace(direct))
			direct->error = -EAGAIN;
	}
	direct->length = 0;
}

/* Check that the chip answers, by sending only a control byte, which has no effect on it. */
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

	/*
	 * Measure the speed of the bus just before the first word. It cannot be done earlier,
	 * because a chip does not answer while it is unpowered or in reset.
	 */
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

/*
 * Return true if the chip does not answer. A chip with a reset pin or a switchable supply cannot
 * answer until parlcd_bus_power_up() has run, so assume that it is present.
 */
static bool chip_is_missing(struct parlcd_direct *direct)
{
	struct parlcd_bus *bus = &direct->bus;

	if (bus->reset || device_property_present(bus->dev, "vdd-supply") || !direct_ping(bus))
		return false;
	/* Try again: the panel may still be starting, and one glitch should not fail the probe. */
	msleep(bus->spec->start / NSEC_PER_MSEC);
	direct_wake(bus);
	return direct_ping(bus);
}

static int direct_init(struct parlcd_direct *direct, struct device *dev,
		       const struct parlcd_bus_spec *spec, unsigned int chips)
{
	int err;

	if (chips > 1)
		return dev_err_probe(dev, -EINVAL,
				     "the panel is too large; the %s supports at most 80 characters\n",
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
				     "nothing answers at address %#x; most panels with built-in I2C are at 0x3e\n",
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
