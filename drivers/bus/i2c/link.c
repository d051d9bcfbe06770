// SPDX-License-Identifier: GPL-2.0
/* How long a byte takes on an I2C bus, how long a message may be, and when the next may begin. */
#include <linux/math64.h>

#include "i2c.h"

/* With the acknowledge */
#define BYTE_CLOCKS		9
/* Others on the bus get their turn at least this often. */
#define MAX_MESSAGE_NS		(5 * NSEC_PER_MSEC)
/* The address, and about a byte's time for the start and the stop */
#define OVERHEAD_BYTES		2

/*
 * The least time for a byte. A bus may turn out to be faster than it claims. A measurement is
 * always too long by some overhead, so then a quarter is taken off it.
 */
u32 parlcd_link_byte_time(const struct parlcd_link *link)
{
	return link->measured_ns < link->claimed_ns ? link->measured_ns / 4 * 3 : link->claimed_ns;
}

/* The bytes that a message may have, up to @most. Before any has been timed, that is one. */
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

/* A message of @count bytes, or 0 if it failed, is over, and the chip is busy for @busy_ns. */
void parlcd_link_end(struct parlcd_link *link, unsigned int count, u32 busy_ns)
{
	ktime_t ended = parlcd_clock_latest(&link->clock);

	if (count)
		link->measured_ns = clamp_t(u64, div_u64(ended - link->began, count + 1),
					    NSEC_PER_USEC, link->measured_ns);
	/* The next message's address takes a byte's time before the chip has anything to do. */
	link->ready = ended + busy_ns - min(busy_ns, parlcd_link_byte_time(link));
	/* An adapter that works the lines by hand has not slept. */
	parlcd_let_others_run(&link->clock);
}

/* Wait until the chip has done all that was sent. */
void parlcd_link_await_chip(struct parlcd_link *link)
{
	parlcd_clock_wait(&link->clock, link->ready + parlcd_link_byte_time(link));
}

void parlcd_link_forget_speed(struct parlcd_link *link)
{
	parlcd_clock_init(&link->clock);
	link->measured_ns = MAX_MESSAGE_NS;
}

/* Behind a multiplexer, the speed is that of the adapter above. */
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
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter supports only SMBus\n");
	link->claimed_ns = claimed_byte_time(link->client->adapter);
	parlcd_link_forget_speed(link);
	return 0;
}
