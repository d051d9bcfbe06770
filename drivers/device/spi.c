// SPDX-License-Identifier: GPL-2.0
/* The SPI driver, for an ST7920 in serial mode. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "device.h"

static const struct of_device_id spi_matches[] = {
	{ .compatible = "gifar,generic-st7920", .data = "generic-st7920" },
	{ }
};
MODULE_DEVICE_TABLE(of, spi_matches);

/*
 * The SPI core autoloads the module by the name in this table, instead of by the compatible string.
 */
static const struct spi_device_id ids[] = {
	{ "generic-st7920" },
	{ }
};
MODULE_DEVICE_TABLE(spi, ids);

static int parlcd_spi_probe(struct spi_device *device)
{
	return parlcd_probe(&device->dev, parlcd_spi_get);
}

static void parlcd_spi_shutdown(struct spi_device *device)
{
	parlcd_shutdown(&device->dev);
}

static struct spi_driver driver = {
	.probe = parlcd_spi_probe,
	.shutdown = parlcd_spi_shutdown,
	.id_table = ids,
	.driver = {
		.name = "parlcd",
		.of_match_table = spi_matches,
		.pm = pm_sleep_ptr(&parlcd_pm_ops),
	},
};

static int parlcd_spi_register(void)
{
	return spi_register_driver(&driver);
}

static void parlcd_spi_unregister(void)
{
	spi_unregister_driver(&driver);
}

const struct parlcd_driver parlcd_spi_driver = {
	.add = parlcd_spi_register,
	.remove = parlcd_spi_unregister,
};
