// SPDX-License-Identifier: GPL-2.0
/* The backlight: a GPIO that we show in the backlight class, or another driver's device. */
#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "parlcd.h"

#define FLASH_TIME	(4 * HZ)

/*
 * Not backlight_get_brightness(): in some kernels that follows the blanking of
 * every framebuffer in the system, and the way to opt out differs between them.
 */
static int light_brightness(struct backlight_device *device)
{
	return device->props.brightness && !device->props.power;
}

static int light_update_status(struct backlight_device *device)
{
	gpiod_set_value_cansleep(bl_get_data(device), light_brightness(device));
	return 0;
}

static const struct backlight_ops light_ops = {
	.get_brightness = light_brightness,
	.update_status = light_update_status,
};

/* Act on changes only, so that what the user sets in the backlight class stays. */
void parlcd_light_update(struct parlcd *lcd, bool blanked)
{
	const struct parlcd_screen *screen = &lcd->screen;
	struct parlcd_light *light = &lcd->light;
	bool switched = light->switches != screen->light_switches, flashing, on;

	if (!light->device)
		return;
	if (light->flashes != screen->light_flashes)
		light->flash_until = jiffies + FLASH_TIME;
	flashing = (light->flashing || light->flashes != screen->light_flashes) &&
		   time_before(jiffies, light->flash_until);
	if (flashing)
		parlcd_update_in(lcd, light->flash_until - jiffies);
	switched |= flashing != light->flashing;
	on = screen->light || flashing;

	/* Another driver's brightness is a level that the user chose: switch only its power. */
	if (switched && light->gpio)
		backlight_device_set_brightness(light->device, on);
	if (switched || blanked != light->blanked) {
		if (!blanked && (on || light->gpio))
			backlight_enable(light->device);
		else
			backlight_disable(light->device);
	}

	light->switches = screen->light_switches;
	light->flashes = screen->light_flashes;
	light->flashing = flashing;
	light->blanked = blanked;
}

static void light_off(void *device)
{
	backlight_disable(device);
}

int parlcd_light_get(struct parlcd *lcd)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 1,
		.brightness = 1,
	};
	struct parlcd_light *light = &lcd->light;
	struct backlight_device *device;
	struct device *dev = lcd->dev;

	light->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio), "cannot have backlight-gpios\n");
	if (light->gpio && device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -EINVAL, "give backlight or backlight-gpios, not both\n");

	if (light->gpio)
		device = devm_backlight_device_register(dev, dev_name(dev), dev, light->gpio,
							&light_ops, &props);
	else
		device = devm_of_find_backlight(dev);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot have the backlight\n");

	light->device = device;
	/* It is dark until the first update has put something decent on the glass. */
	light->blanked = true;
	return devm_add_action_or_reset(dev, light_off, device);
}
