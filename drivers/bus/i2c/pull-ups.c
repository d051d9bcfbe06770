// SPDX-License-Identifier: GPL-2.0
/*
 * A workaround for the kernel's pinctrl-mcp23s08 driver. A brief loss of power turns off the
 * pull-ups of an MCP23008 or MCP23017. The register cache of pinctrl-mcp23s08 still shows them as
 * on, so no pinctrl or gpiod call turns them on again. This file therefore writes the pull-up
 * register directly.
 */
#include <linux/i2c.h>
#include <linux/of.h>

#include "../bus.h"

/*
 * Address of the pull-up register on an MCP23008. An MCP23017 has an adjacent pair of each
 * register, one for each port, so its addresses are doubled.
 */
#define MCP_GPPU	0x06
#define MCP_MAX_PORTS	2

/**
 * struct parlcd_pull_ups - the pull-ups of one expander
 * @client: the expander's I2C device
 * @ports: number of 8-pin ports on the expander
 * @gppu: for each port, the pins that were pulled up when the panel was probed
 */
struct parlcd_pull_ups {
	struct i2c_client *client;
	unsigned int ports;
	u8 gppu[MCP_MAX_PORTS];
};

static int read_gppu(const struct parlcd_pull_ups *pull_ups, unsigned int port)
{
	return i2c_smbus_read_byte_data(pull_ups->client, MCP_GPPU * pull_ups->ports + port);
}

/* Turn the pull-ups on again. Return 1 if any was off, 0 if all were on, or a negative errno. */
int parlcd_pull_ups_restore(struct parlcd_pull_ups *pull_ups)
{
	bool was_off = false;

	for (unsigned int port = 0; port < pull_ups->ports; port++) {
		int gppu = read_gppu(pull_ups, port);

		if (gppu < 0)
			return gppu;
		if (!(pull_ups->gppu[port] & ~gppu))
			continue;
		i2c_smbus_write_byte_data(pull_ups->client, MCP_GPPU * pull_ups->ports + port,
					  gppu | pull_ups->gppu[port]);
		was_off = true;
	}
	return was_off;
}

static void put_client(void *client)
{
	put_device(&((struct i2c_client *)client)->dev);
}

/* Find the MCP230xx for the panel's keys. Return its number of ports, or 0 if there is none. */
static unsigned int find_expander(struct device *dev, struct i2c_client **client)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "keypad-gpios", 0);
	unsigned int ports = 0;

	if (node && of_device_is_compatible(node, "microchip,mcp23008"))
		ports = 1;
	if (node && of_device_is_compatible(node, "microchip,mcp23017"))
		ports = 2;
	*client = ports ? of_find_i2c_device_by_node(node) : NULL;
	of_node_put(node);
	return *client ? ports : 0;
}

/* Record which pull-ups are on. Return NULL if the panel's keys are not on an MCP230xx. */
struct parlcd_pull_ups *parlcd_pull_ups_get(struct device *dev)
{
	struct parlcd_pull_ups *pull_ups;
	int err;

	pull_ups = devm_kzalloc(dev, sizeof(*pull_ups), GFP_KERNEL);
	if (!pull_ups)
		return ERR_PTR(-ENOMEM);
	pull_ups->ports = find_expander(dev, &pull_ups->client);
	if (!pull_ups->ports)
		return NULL;
	err = devm_add_action_or_reset(dev, put_client, pull_ups->client);
	if (err)
		return ERR_PTR(err);

	/* Ignore read errors, so that probe succeeds even if the expander is not answering. */
	for (unsigned int port = 0; port < pull_ups->ports; port++)
		pull_ups->gppu[port] = max(read_gppu(pull_ups, port), 0);
	return pull_ups;
}
