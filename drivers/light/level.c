// SPDX-License-Identifier: GPL-2.0
/* Get and set the backlight's brightness and colour, and send them to the hardware. */
#include <linux/gpio/consumer.h>

#include "light-state.h"

/*
 * Return the brightness, or 0 if the backlight's power is off. backlight_get_brightness() is not
 * used because, in some kernels, blanking an unrelated framebuffer makes it return 0. The way to
 * opt out of that behaviour differs between kernels.
 */
static int light_brightness(const struct parlcd_light *light)
{
	return parlcd_light_is_powered(light) ? light->device->props.brightness : 0;
}

static int send_levels(struct parlcd_light *light, const u8 *levels)
{
	if (IS_ENABLED(CONFIG_I2C) && light->chip)
		return parlcd_light_chip_set(light->chip, levels);
	if (!light->gpios)
		return parlcd_bus_switch_light(light->bus, levels[0]);
	for (unsigned int i = 0; i < light->gpios->ndescs; i++)
		gpiod_set_value_cansleep(light->gpios->desc[i], levels[i]);
	return 0;
}

static int light_update_status(struct backlight_device *device)
{
	struct parlcd_light *light = bl_get_data(device);
	int brightness = device->props.brightness, most = device->props.max_brightness;
	bool had_failed = light->has_failed;
	u8 levels[PARLCD_COLOURS];
	int err;

	/*
	 * While the backlight is flashing (lit briefly on request), treat a brightness of 0 as the
	 * maximum. The stored brightness is not changed, so nothing has to be restored afterwards.
	 */
	if (!brightness && READ_ONCE(light->flashing))
		brightness = most;
	if (device->props.power)
		brightness = 0;
	for (unsigned int i = 0; i < PARLCD_COLOURS; i++)
		levels[i] = DIV_ROUND_UP(READ_ONCE(light->rgb[i]) * brightness, most);

	err = send_levels(light, levels);
	WRITE_ONCE(light->has_failed, err);
	/* Request an update, which will try to set the backlight again. */
	if (err && !had_failed)
		light->wake(light->context);
	return err ? -EIO : 0;
}

/*
 * There is no get_brightness callback, so the sysfs file actual_brightness keeps its value while
 * the backlight's power is off, as it does with pwm-backlight. That matters because older versions
 * of systemd save actual_brightness, and restore the brightness from it at the next boot.
 */
const struct backlight_ops parlcd_light_ops = {
	.update_status = light_update_status,
};

/* Send the levels to the backlight's chip again, since it forgets them if the panel loses power. */
void parlcd_light_restore(struct parlcd_light *light)
{
	if (light->chip)
		backlight_update_status(light->device);
}

/*
 * The functions below that get and set the level and the colour implement the backlight ioctls. The
 * ioctls let ordinary users control the backlight, whereas the backlight and LED classes allow only
 * root to do so.
 */
int parlcd_light_get_level(struct parlcd_light *light, struct parlcd_level *level)
{
	if (!light->device)
		return -EOPNOTSUPP;
	level->level = light_brightness(light);
	level->most = light->device->props.max_brightness;
	return 0;
}

int parlcd_light_set_level(struct parlcd_light *light, unsigned int level)
{
	if (!light->device)
		return -EOPNOTSUPP;
	/*
	 * backlight_device_set_brightness() sends a uevent on every call. If the level is
	 * unchanged, send it to the hardware again without causing a uevent.
	 */
	if (level == light->device->props.brightness)
		return backlight_update_status(light->device);
	return backlight_device_set_brightness(light->device, level);
}

static bool has_colours(const struct parlcd_light *light)
{
	return light->chip || (light->gpios && light->gpios->ndescs == PARLCD_COLOURS);
}

int parlcd_light_get_colour(struct parlcd_light *light, struct parlcd_colour *colour)
{
	if (!has_colours(light))
		return -EOPNOTSUPP;
	for (unsigned int i = 0; i < PARLCD_COLOURS; i++)
		colour->rgb[i] = READ_ONCE(light->rgb[i]);
	colour->most = light->device->props.max_brightness;
	return 0;
}

int parlcd_light_set_colour(struct parlcd_light *light, const struct parlcd_colour *colour)
{
	return parlcd_light_set_colours(light, GENMASK(PARLCD_COLOURS - 1, 0), colour->rgb);
}

/* Set the levels of the colours in @mask, in which bit 0 is red. */
int parlcd_light_set_colours(struct parlcd_light *light, unsigned long mask, const u32 *rgb)
{
	unsigned int i;

	if (!has_colours(light))
		return -EOPNOTSUPP;
	for_each_set_bit(i, &mask, PARLCD_COLOURS)
		if (rgb[i] > light->device->props.max_brightness)
			return -EINVAL;
	for_each_set_bit(i, &mask, PARLCD_COLOURS)
		WRITE_ONCE(light->rgb[i], rgb[i]);
	return backlight_update_status(light->device);
}
