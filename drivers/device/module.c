// SPDX-License-Identifier: GPL-2.0
/* parlcd: monochrome LCDs with an ST7920, a KS0108-class or an HD44780-class controller. */
#include <linux/module.h>

#include "device.h"

static const struct parlcd_driver *const drivers[] = {
	&parlcd_platform_driver,
#if IS_ENABLED(CONFIG_SPI_MASTER)
	&parlcd_spi_driver,
#endif
#if IS_ENABLED(CONFIG_I2C)
	&parlcd_i2c_driver,
#endif
};

static void remove_drivers(unsigned int count)
{
	while (count--)
		drivers[count]->remove();
	parlcd_await_release();
	parlcd_debugfs_exit();
}

static int __init parlcd_init(void)
{
	parlcd_debugfs_init();
	for (unsigned int i = 0; i < ARRAY_SIZE(drivers); i++) {
		int err = drivers[i]->add();

		if (err) {
			remove_drivers(i);
			return err;
		}
	}
	parlcd_primary_init();
	return 0;
}
module_init(parlcd_init);

static void __exit parlcd_exit(void)
{
	parlcd_primary_exit();
	remove_drivers(ARRAY_SIZE(drivers));
}
module_exit(parlcd_exit);

MODULE_DESCRIPTION("Driver for monochrome LCDs with an ST7920, KS0108 or HD44780 controller");
MODULE_VERSION(PARLCD_VERSION);
MODULE_LICENSE("GPL");
