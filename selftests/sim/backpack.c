// SPDX-License-Identifier: GPL-2.0
/* An I2C bus with a PCF8574 on it, whose eight pins are the first lines of the wiring. */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>

#include "sim.h"

#define ADDRESS		0x27
/* An address and a byte, at 100 kHz. */
#define MESSAGE_US	200

/* A pin pulls low hard, but high only weakly, so the module can drive it. */
static void latch_port(struct sim *sim, u8 port)
{
	u32 levels = sim_to_pins(sim, port);

	sim->counter[COUNT_CALLS]++;
	sim_drive(sim, levels, sim_to_pins(sim, 0xff) & ~(levels & PINS_DATA));
}

static u8 read_port(struct sim *sim)
{
	u32 pins = sim_sense(sim, sim_to_pins(sim, 0xff));
	u8 port = 0;

	for (int line = 0; line < 8; line++)
		port |= !!(pins & sim_to_pins(sim, BIT(line))) << line;
	return port;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim *sim = adapter->algo_data;

	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (message->addr != ADDRESS)
			return -ENXIO;
		for (u8 *byte = message->buf; byte < message->buf + message->len; byte++) {
			unsigned long flags;

			usleep_range(MESSAGE_US, MESSAGE_US + 1);
			flags = sim_enter(sim);
			if (message->flags & I2C_M_RD)
				*byte = read_port(sim);
			else
				latch_port(sim, *byte);
			sim_leave(sim, flags);
		}
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static void remove_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

int sim_backpack_add(struct sim *sim)
{
	struct i2c_adapter *adapter = devm_kzalloc(sim->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;
	/* Its pins come up high, with the module. */
	sim->levels |= sim_to_pins(sim, 0xff);

	adapter->owner = THIS_MODULE;
	adapter->algo = &algorithm;
	adapter->algo_data = sim;
	adapter->dev.parent = sim->dev;
	adapter->dev.of_node = sim->dev->of_node;
	strscpy(adapter->name, "lcdsim", sizeof(adapter->name));
	return i2c_add_adapter(adapter) ?:
	       devm_add_action_or_reset(sim->dev, remove_adapter, adapter);
}
