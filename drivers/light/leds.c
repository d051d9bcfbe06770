// SPDX-License-Identifier: GPL-2.0
/*
 * Register the three colours of an RGB backlight in the LED class. The backlight device still
 * switches and dims all three together.
 */
#include <linux/leds.h>

#include "light-state.h"

/**
 * struct parlcd_led - one colour of an RGB backlight
 * @device: the LED class device
 * @light: the backlight
 * @index: 0 for red, 1 for green, 2 for blue
 */
struct parlcd_led {
	struct led_classdev device;
	struct parlcd_light *light;
	unsigned int index;
};

static enum led_brightness parlcd_led_get(struct led_classdev *device)
{
	struct parlcd_led *led = container_of(device, struct parlcd_led, device);
	struct parlcd_colour colour = {};

	parlcd_light_get_colour(led->light, &colour);
	return colour.rgb[led->index];
}

static int parlcd_led_set(struct led_classdev *device, enum led_brightness level)
{
	struct parlcd_led *led = container_of(device, struct parlcd_led, device);
	u32 rgb[PARLCD_COLOURS] = {};

	rgb[led->index] = level;
	return parlcd_light_set_colours(led->light, BIT(led->index), rgb);
}

static int register_led(struct parlcd_light *light, unsigned int index, unsigned int most)
{
	static const char *const names[PARLCD_COLOURS] = { "red", "green", "blue" };
	struct device *dev = light->bus->dev;
	struct parlcd_led *led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);

	if (!led)
		return -ENOMEM;
	led->light = light;
	led->index = index;
	led->device.name = devm_kasprintf(dev, GFP_KERNEL, "%s:%s:" LED_FUNCTION_BACKLIGHT,
					  dev_name(dev), names[index]);
	if (!led->device.name)
		return -ENOMEM;
	led->device.max_brightness = most;
	led->device.brightness_get = parlcd_led_get;
	led->device.brightness_set_blocking = parlcd_led_set;
	/*
	 * Stop the LED core from turning this colour off when the LED is unregistered. The driver
	 * turns the whole backlight off itself, after the last display update.
	 */
	led->device.flags = LED_RETAIN_AT_SHUTDOWN;
	return devm_led_classdev_register(dev, &led->device);
}

int parlcd_leds_add(struct parlcd_light *light)
{
	struct parlcd_colour colour;
	int err = 0;

	if (parlcd_light_get_colour(light, &colour))
		return 0;
	for (unsigned int i = 0; i < PARLCD_COLOURS && !err; i++)
		err = register_led(light, i, colour.most);
	return err;
}
