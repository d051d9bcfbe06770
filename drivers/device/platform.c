// SPDX-License-Identifier: GPL-2.0
/* The platform driver, for panels whose parallel bus is wired to GPIO lines. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "device.h"

static const struct of_device_id platform_matches[] = {
#define MODEL(name, ...) { .compatible = PARLCD_VENDOR name, .data = name },
#include "../models.h"
	{ }
};
MODULE_DEVICE_TABLE(of, platform_matches);

static int parlcd_platform_probe(struct platform_device *device)
{
	return parlcd_probe(&device->dev, parlcd_gpio_get);
}

static void parlcd_platform_shutdown(struct platform_device *device)
{
	parlcd_shutdown(&device->dev);
}

static struct platform_driver driver = {
	.probe = parlcd_platform_probe,
	.shutdown = parlcd_platform_shutdown,
	.driver = {
		.name = "parlcd",
		.of_match_table = platform_matches,
		.pm = pm_sleep_ptr(&parlcd_pm_ops),
	},
};

static int parlcd_platform_register(void)
{
	return platform_driver_register(&driver);
}

static void parlcd_platform_unregister(void)
{
	platform_driver_unregister(&driver);
}

const struct parlcd_driver parlcd_platform_driver = {
	.add = parlcd_platform_register,
	.remove = parlcd_platform_unregister,
};
