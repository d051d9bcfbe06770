// SPDX-License-Identifier: GPL-2.0
/* Measure the speed of an I2C bus, and use it to limit the length and timing of messages. */
#include <linux/math64.h>

#include "i2c.h"

/* Clock cycles for one byte, including the acknowledge bit */
#define BYTE_CLOCKS		9
/* Maximum duration of a message, so that other devices on the bus do not wait too long */
#define MAX_MESSAGE_NS		(5 * NSEC_PER_MSEC)
/* Overhead of a message: the address byte, and about one byte's time for start and stop */
#define OVERHEAD_BYTES		2

/*
 * Return the minimum time that one byte takes on the bus. This normally comes from the adapter's
 * clock-frequency property. If the bus was measured to be faster, return three quarters of the
 * measured time instead, because a measurement always includes some overhead.
 */
u32 parlcd_link_byte_time(const struct parlcd_link *link)
{
	return link->measured_ns < link->claimed_ns ? link->measured_ns / 4 * 3 : link->claimed_ns;
}

/*
 * Return the maximum number of bytes in a message, limited to @most. The result is 1 until the
 * speed of the bus has been measured.
 */
unsigned int parlcd_link_room(const struct parlcd_link *link, unsigned int most)
{
	const struct i2c_adapter_quirks *quirks = link->client->adapter->quirks;
	int room = MAX_MESSAGE_NS / link->measured_ns - OVERHEAD_BYTES;

	return min_not_zero(clamp_t(int, room, 1, most), quirks ? (int)quirks->max_write_len : 0);
}

/* Wait until a message may begin. */
void parlcd_link_begin(struct parlcd_link *link)
{
	parlcd_clock_wait(&link->clock, link->ready);
	link->began = link->clock.last_read;
}

int parlcd_link_write(struct parlcd_link *link, const u8 *bytes, unsigned int count)
{
	int sent = i2c_master_send(link->client, bytes, count);

	if (sent < 0)
		return sent;
	return sent == count ? 0 : -EIO;
}

int parlcd_link_read(struct parlcd_link *link, u8 *byte)
{
	int received = i2c_master_recv(link->client, byte, 1);

	if (received < 0)
		return received;
	return received == 1 ? 0 : -EIO;
}

/*
 * Record the end of a message of @count bytes, after which the chip is busy for @busy_ns. @count is
 * 0 if the message failed.
 */
void parlcd_link_end(struct parlcd_link *link, unsigned int count, u32 busy_ns)
{
	ktime_t ended = parlcd_clock_latest(&link->clock);

	if (count)
		link->measured_ns = clamp_t(u64, div_u64(ended - link->began, count + 1),
					    NSEC_PER_USEC, link->measured_ns);
	/*
	 * The next message can start one byte's time before the chip is ready, because the I2C
	 * address has to be sent before any data reaches the chip.
	 */
	link->ready = ended + busy_ns - min(busy_ns, parlcd_link_byte_time(link));
	/* A bit-banging I2C adapter never sleeps, so give other tasks a turn. */
	parlcd_let_others_run(&link->clock);
}

/* Wait until the chip has executed everything that was sent. */
void parlcd_link_await_chip(struct parlcd_link *link)
{
	parlcd_clock_wait(&link->clock, link->ready + parlcd_link_byte_time(link));
}

void parlcd_link_forget_speed(struct parlcd_link *link)
{
	parlcd_clock_init(&link->clock);
	link->measured_ns = MAX_MESSAGE_NS;
}

/*
 * Return the time for one byte according to the clock-frequency property. Behind an I2C
 * multiplexer, the property comes from the parent adapter.
 */
static u32 claimed_byte_time(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	for (; adapter && !hz; adapter = i2c_parent_is_i2c_adapter(adapter))
		device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	return div_u64(BYTE_CLOCKS * (u64)NSEC_PER_SEC, hz ?: I2C_MAX_STANDARD_MODE_FREQ);
}

int parlcd_link_init(struct parlcd_link *link, struct device *dev)
{
	link->client = to_i2c_client(dev);
	if (!i2c_check_functionality(link->client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the I2C adapter supports only SMBus, but the panel needs plain I2C transfers\n");
	link->claimed_ns = claimed_byte_time(link->client->adapter);
	parlcd_link_forget_speed(link);
	return 0;
}
