// SPDX-License-Identifier: GPL-2.0
/* Find the hardware that drives a panel's backlight, and register it in the backlight class. */
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/property.h>

#include "light-state.h"

static void light_off(void *device)
{
	backlight_disable(device);
}

/*
 * Choose the name of the backlight device, which is normally the name of the panel's device. The
 * exception is a panel that uses parlcd's overlay for I2C backpacks (expander boards). Users'
 * scripts expect that panel's backlight to be named after the device-tree node, such as lcd-i2c@27,
 * so use the node's name unless another backlight already has it.
 */
static const char *choose_name(const struct parlcd_light *light)
{
	struct device *dev = light->bus->dev;
	struct backlight_device *other;

	if (!light->bus->switches_light || !of_node_name_eq(dev->of_node, "lcd-i2c"))
		return dev_name(dev);
	other = backlight_device_get_by_name(of_node_full_name(dev->of_node));
	if (!other)
		return of_node_full_name(dev->of_node);
	put_device(&other->dev);
	return dev_name(dev);
}

static struct backlight_device *register_own_device(struct parlcd_light *light)
{
	static DEFINE_MUTEX(naming_lock);
	u8 most = light->chip ? U8_MAX : 1;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = most,
		.brightness = most,
	};
	struct device *dev = light->bus->dev;
	struct backlight_device *device;

	memset(light->rgb, most, sizeof(light->rgb));
	mutex_lock(&naming_lock);
	device = devm_backlight_device_register(dev, choose_name(light), dev, light,
						&parlcd_light_ops, &props);
	mutex_unlock(&naming_lock);
	return device;
}

static int find_hardware(struct parlcd_light *light)
{
	struct device *dev = light->bus->dev;
	bool is_anothers = device_property_present(dev, "backlight");

	light->gpios = devm_gpiod_get_array_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(light->gpios))
		return dev_err_probe(dev, PTR_ERR(light->gpios), "failed to get backlight-gpios\n");
	if (light->gpios && light->gpios->ndescs > PARLCD_COLOURS)
		return dev_err_probe(dev, -EINVAL, "backlight-gpios must have 1 or 3 entries\n");
	if (light->gpios && is_anothers)
		return dev_err_probe(dev, -EINVAL,
				     "the properties 'backlight' and 'backlight-gpios' cannot be used together\n");

	light->ours = light->gpios || (light->bus->switches_light && !is_anothers);
	if (!IS_ENABLED(CONFIG_I2C) || light->ours || is_anothers)
		return 0;
	light->chip = parlcd_light_chip_get(dev);
	light->ours = light->chip;
	return PTR_ERR_OR_ZERO(light->chip);
}

int parlcd_light_register(struct parlcd_light *light)
{
	struct device *dev = light->bus->dev;
	struct backlight_device *device;
	int err;

	err = find_hardware(light);
	if (err)
		return err;
	device = light->ours ? register_own_device(light) : devm_of_find_backlight(dev);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "failed to get the backlight\n");
	light->device = device;
	err = devm_add_action_or_reset(dev, light_off, device);
	if (err)
		return err;

	if (IS_ENABLED(CONFIG_LEDS_CLASS)) {
		err = parlcd_leds_add(light);
		if (err)
			return err;
	}
	return parlcd_timeout_init(light);
}

/* Allocate a panel's backlight state. Return NULL if out of memory. */
struct parlcd_light *parlcd_light_create(struct parlcd_bus *bus, void (*wake)(void *context),
					 void *context)
{
	struct parlcd_light *light = devm_kzalloc(bus->dev, sizeof(*light), GFP_KERNEL);

	if (!light)
		return NULL;
	light->bus = bus;
	light->wake = wake;
	light->context = context;
	/* Keep the backlight off until the first update has put valid contents on the display. */
	light->blanked = true;
	light->powered = true;
	return light;
}

bool parlcd_light_exists(const struct parlcd_light *light)
{
	return light->device;
}
