// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C driver, for character panels that have either a backpack (a PCF8574 expander board) or a
 * built-in I2C interface.
 */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/i2c.h>

#include "../compat.h"
#include "device.h"

static const struct of_device_id i2c_matches[] = {
	{ .compatible = "gifar,pcf8574-hd44780", .data = "generic-hd44780" },
	{ .compatible = "gifar,pcf8574-ws0010", .data = "generic-ws0010" },
	{ .compatible = "gifar,generic-aip31068", .data = "generic-aip31068" },
	{ .compatible = "gifar,generic-st7032", .data = "generic-st7032" },
	{ }
};
MODULE_DEVICE_TABLE(of, i2c_matches);

static int parlcd_i2c_probe(struct i2c_client *device)
{
	/* The I2C client's name is the compatible string without its vendor prefix. */
	bool is_backpack = str_has_prefix(device->name, "pcf8574");

	return parlcd_probe(&device->dev, is_backpack ? parlcd_pcf8574_get : parlcd_direct_get);
}

static void parlcd_i2c_shutdown(struct i2c_client *device)
{
	parlcd_shutdown(&device->dev);
}

static struct i2c_driver driver = {
	.PARLCD_I2C_PROBE = parlcd_i2c_probe,
	.shutdown = parlcd_i2c_shutdown,
	.driver = {
		.name = "parlcd",
		.of_match_table = i2c_matches,
		.pm = pm_sleep_ptr(&parlcd_pm_ops),
	},
};

static int parlcd_i2c_register(void)
{
	return i2c_add_driver(&driver);
}

static void parlcd_i2c_unregister(void)
{
	i2c_del_driver(&driver);
}

const struct parlcd_driver parlcd_i2c_driver = {
	.add = parlcd_i2c_register,
	.remove = parlcd_i2c_unregister,
};
