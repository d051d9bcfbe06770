// SPDX-License-Identifier: GPL-2.0
/* Modules on the parallel bus. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "device.h"

static const struct of_device_id platform_matches[] = {
#define MODEL(name, ...) { .compatible = "gifar," name, .data = name },
#include "../models.h"
	{ }
};
MODULE_DEVICE_TABLE(of, platform_matches);

static int probe(struct platform_device *device)
{
	return parlcd_probe(&device->dev, parlcd_gpio_get);
}

static void shutdown(struct platform_device *device)
{
	parlcd_shutdown(&device->dev);
}

static struct platform_driver driver = {
	.probe = probe,
	.shutdown = shutdown,
	.driver = {
		.name = "parlcd",
		.of_match_table = platform_matches,
		.pm = pm_sleep_ptr(&parlcd_pm_ops),
	},
};

static int add(void)
{
	return platform_driver_register(&driver);
}

static void remove(void)
{
	platform_driver_unregister(&driver);
}

const struct parlcd_driver parlcd_platform_driver = { add, remove };
