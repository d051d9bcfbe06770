/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations shared by the I2C back ends. */
#ifndef PARLCD_I2C_H
#define PARLCD_I2C_H

#include <linux/i2c.h>

#include "../backend.h"

/* Number of messages that are sent only to measure the speed of the I2C bus */
#define PARLCD_TIMED_MESSAGES	3

/**
 * struct parlcd_link - timing of the I2C messages to one chip
 * @client: the chip's I2C device
 * @clock: timing state for the pauses between messages
 * @claimed_ns: time to send one byte, according to the adapter's clock-frequency property
 * @measured_ns: the shortest time measured for one byte, including a share of the message overhead
 * @began: when the last message began
 * @ready: when the next message may begin
 */
struct parlcd_link {
	struct i2c_client *client;
	struct parlcd_clock clock;
	u32 claimed_ns, measured_ns;
	ktime_t began, ready;
};

/* link.c */
int parlcd_link_init(struct parlcd_link *link, struct device *dev);
void parlcd_link_forget_speed(struct parlcd_link *link);
u32 parlcd_link_byte_time(const struct parlcd_link *link);
unsigned int parlcd_link_room(const struct parlcd_link *link, unsigned int most);
void parlcd_link_begin(struct parlcd_link *link);
int parlcd_link_write(struct parlcd_link *link, const u8 *bytes, unsigned int count);
int parlcd_link_read(struct parlcd_link *link, u8 *byte);
void parlcd_link_end(struct parlcd_link *link, unsigned int count, u32 busy_ns);
void parlcd_link_await_chip(struct parlcd_link *link);

#endif
