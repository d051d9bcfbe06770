// SPDX-License-Identifier: GPL-2.0
/* Make a simulated panel, and the bus that leads to it, from a node of the device tree. */
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "sim.h"

static struct dentry *sim_root;

static int read_wiring(struct sim *sim)
{
	const char *names[SIM_LINES];
	int count = device_property_read_string_array(sim->dev, "wiring", names, SIM_LINES);

	for (int i = 0; i < SIM_LINES; i++) {
		int pin = i < count ? match_string(sim_pin_names, PIN_NONE, names[i]) : -1;

		sim->pin_of[i] = pin < 0 ? PIN_NONE : pin;
	}
	return sim->has_i2c ? 0 : min(count, 0);
}

static int read_module(struct sim *sim)
{
	static const struct sim_family *const families[] = {
		&sim_hd44780, &sim_rw1063, &sim_ws0010, &sim_ks0108, &sim_st7920,
		&sim_aip31068, &sim_st7032,
	};
	u32 size[2], selects[2 * SIM_CHIPS] = { 1, 1, 2, 2, 4, 4 };
	struct device *dev = sim->dev;

	for (int i = 0; i < ARRAY_SIZE(families); i++)
		if (device_property_match_string(dev, "chip", families[i]->name) >= 0)
			sim->family = families[i];
	if (!sim->family || device_property_read_u32_array(dev, "size", size, 2))
		return -EINVAL;

	sim->pace = &sim->family->slowest;
	sim->width = size[0];
	sim->height = size[1];
	sim->chips = 1;
	if (sim->family->characters) {
		sim->columns = size[0];
		sim->rows = size[1];
		sim->width *= 6;
		sim->height *= 9;
		sim->chips = DIV_ROUND_UP(size[0] * size[1], 80);
	} else if (sim->family == &sim_ks0108) {
		/* For each chip: which of CS1-3 it heeds, and at what levels. */
		sim->chips = size[0] / 64;
		device_property_read_u32_array(dev, "selects", selects, 2 * sim->chips);
		for (int i = 0; i < sim->chips; i++) {
			sim->chip[i].select_mask = selects[2 * i] << PIN_CS1;
			sim->chip[i].select_level = selects[2 * i + 1] << PIN_CS1;
		}
	}
	for (int i = 0; i < SIM_CHIPS; i++)
		sim->chip[i].sim = sim;
	sim->split_row = device_property_read_bool(dev, "split-row");
	sim->clear_keeps_address = device_property_read_bool(dev, "clear-keeps-address");
	sim->switched_supply = device_property_read_bool(dev, "switched-supply");
	sim->has_i2c = sim->family == &sim_aip31068 || sim->family == &sim_st7032;
	sim->is_serial = sim->has_i2c || device_property_read_bool(dev, "serial");
	device_property_read_u32(dev, "bus-hz", &sim->bus_hz);
	return 0;
}

static int sim_probe(struct platform_device *pdev)
{
	struct sim *sim = devm_kzalloc(&pdev->dev, sizeof(*sim), GFP_KERNEL);
	unsigned long flags;
	int err;

	if (!sim)
		return -ENOMEM;
	sim->dev = &pdev->dev;
	platform_set_drvdata(pdev, sim);
	raw_spin_lock_init(&sim->lock);
	sim_clock_start(&sim->clock);
	prandom_seed_state(&sim->random, 1);
	if (read_module(sim) || read_wiring(sim))
		return dev_err_probe(sim->dev, -EINVAL, "needs chip, size and wiring\n");

	flags = sim_enter(sim);
	sim->levels = PINS_DATA | BIT(PIN_RS) | BIT(PIN_RST);
	sim_drive(sim, 0, 0);
	sim_leave(sim, flags);

	err = sim_debugfs_add(sim, sim_root);
	if (err)
		return err;
	if (IS_ENABLED(CONFIG_GPIOLIB_IRQCHIP) && device_property_read_bool(sim->dev, "switches"))
		return sim_switches_add(sim);
	if (IS_ENABLED(CONFIG_PINMUX) && IS_ENABLED(CONFIG_GENERIC_PINCONF) &&
	    device_property_read_bool(sim->dev, "strict-mux"))
		return sim_mux_add(sim);
	if (IS_ENABLED(CONFIG_I2C) && device_property_read_bool(sim->dev, "backpack"))
		return sim_backpack_add(sim);
	if (!IS_ENABLED(CONFIG_SPI_MASTER) || !device_property_read_bool(sim->dev, "spi-host"))
		return sim_gpio_add(sim);
	if (device_property_present(sim->dev, "cs-gpios")) {
		err = sim_gpio_add(sim);
		if (err)
			return err;
	}
	return sim_spi_add(sim);
}

/* No program is left to look by then. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim *sim = platform_get_drvdata(pdev);
	const struct sim_hd44780 *hd = &sim->chip[0].hd;

	if (sim->family->characters && hd->modes.display && !(sim->levels & PINS_ENABLE))
		dev_emerg(sim->dev, "is left with %.16s|%.16s|\n", hd->ddram, hd->ddram + 40);
	if (sim->family == &sim_st7920)
		dev_emerg(sim->dev, "is left with standby %d, light %d\n", sim->chip[0].st.standby,
			  !!(sim->levels & BIT(PIN_LIGHT)));
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "test,lcdsim" },
	{ }
};

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.shutdown = sim_shutdown,
	.driver = {
		.name = "lcdsim",
		.of_match_table = sim_of_match,
	},
};

static int __init sim_init(void)
{
	int err;

	sim_root = debugfs_create_dir("lcdsim", NULL);
	err = platform_driver_register(&sim_driver);
	if (err)
		debugfs_remove(sim_root);
	return err;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(sim_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated parallel-bus LCD panels, for testing");
MODULE_LICENSE("GPL");
