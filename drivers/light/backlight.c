// SPDX-License-Identifier: GPL-2.0
/* The backlight: our own switch or lamp, as a backlight device; or another driver's device. */
#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "../worker/worker-state.h"

#define FLASH_TIME	(4 * HZ)

/* The class keeps the power as a level of blanking, so 0 is on. */
static bool is_powered(const struct backlight_device *device)
{
	return !device->props.power;
}

/*
 * Not backlight_get_brightness(): in some kernels that follows the blanking of
 * every framebuffer in the system, and the way to opt out differs between them.
 */
static int light_brightness(struct backlight_device *device)
{
	return is_powered(device) ? device->props.brightness : 0;
}

static int send_levels(struct parlcd_worker *worker, const u8 *levels)
{
	int err = parlcd_bus_light(worker->job.bus, levels);
	bool had_failed = worker->light.has_failed;

	WRITE_ONCE(worker->light.has_failed, err);
	/* An update tries again. */
	if (err && !had_failed)
		parlcd_ask_for_update(worker);
	return err;
}

static int light_update_status(struct backlight_device *device)
{
	struct parlcd_worker *worker = bl_get_data(device);
	int brightness = light_brightness(device), most = device->props.max_brightness;
	struct parlcd_light *light = &worker->light;
	u8 levels[PARLCD_COLOURS];

	/* A flash leaves the brightness alone, so that there is nothing to put back after it. */
	if (!brightness && READ_ONCE(light->flashing) && is_powered(device))
		brightness = most;
	for (unsigned int i = 0; i < PARLCD_COLOURS; i++)
		levels[i] = DIV_ROUND_UP(READ_ONCE(light->rgb[i]) * brightness, most);

	if (!light->gpios)
		return send_levels(worker, levels);
	for (unsigned int i = 0; i < light->gpios->ndescs; i++)
		gpiod_set_value_cansleep(light->gpios->desc[i], levels[i]);
	return 0;
}

/*
 * There is no get_brightness, so actual_brightness keeps the level while the power is off, as that
 * of pwm-backlight does. Older versions of systemd save that file, and restore it at the next boot.
 */
static const struct backlight_ops light_ops = {
	.update_status = light_update_status,
};

/* The class tells udev of each level that is set, so one that has not changed is only resent. */
static int set_brightness(struct backlight_device *device, unsigned int level)
{
	if (level == device->props.brightness)
		return backlight_update_status(device);
	return backlight_device_set_brightness(device, level);
}

/* Returns whether a flash is under way. A request begins one, or makes it longer. */
static bool time_flash(struct parlcd_light *light, const struct parlcd_requests *asked)
{
	if (light->flashes == asked->light_flashes)
		return light->flashing && time_before(jiffies, light->flash_until);
	light->flashes = asked->light_flashes;
	light->flash_until = jiffies + FLASH_TIME;
	return true;
}

static bool is_plain_switch(const struct parlcd_light *light)
{
	return light->ours && light->device->props.max_brightness == 1;
}

/* Act on changes only, so that what the user sets in the backlight class stays. */
static void follow_scene(struct parlcd_worker *worker)
{
	const struct parlcd_requests *asked = &worker->scene.requests;
	struct parlcd_light *light = &worker->light;
	bool switched = light->switches != asked->light_switches;
	bool blanked = worker->scene.blanked, flashing;

	flashing = time_flash(light, asked);
	if (parlcd_timeout_is_over(worker, switched) && !flashing)
		blanked = true;
	if (!switched && flashing == light->flashing && blanked == light->blanked)
		return;

	if (!light->flashing && !light->blanked)
		light->powered = is_powered(light->device);
	light->switches = asked->light_switches;
	light->blanked = blanked;
	WRITE_ONCE(light->flashing, flashing);

	/* Any other light has a level that the user chose: switch only its power. */
	if (switched)
		light->powered = asked->light || is_plain_switch(light);
	if (switched && is_plain_switch(light))
		set_brightness(light->device, asked->light);

	if (!blanked && (light->powered || flashing))
		backlight_enable(light->device);
	else
		backlight_disable(light->device);
}

/*
 * Returns an error if the light is on the panel's bus, and has not got its levels. That says
 * nothing about the text, since the light may have a chip of its own.
 */
int parlcd_light_update(struct parlcd_worker *worker)
{
	struct parlcd_light *light = &worker->light;
	int err = 0;

	if (!light->device)
		return 0;
	follow_scene(worker);
	if (!worker->started)
		return 0;
	if (READ_ONCE(light->has_failed))
		err = backlight_update_status(light->device);
	if (err && !light->is_reported)
		dev_warn(worker->job.bus->dev, "failed to set the backlight; retrying\n");
	light->is_reported = err;
	return err;
}

/* A lamp's chip forgets its levels whenever the module has been without power. */
void parlcd_light_restore(struct parlcd_worker *worker)
{
	if (worker->light.ours && worker->job.bus->light_is_lamp)
		backlight_update_status(worker->light.device);
}

/* In jiffies; %MAX_JIFFY_OFFSET if no flash is under way. */
unsigned long parlcd_light_flash_left(const struct parlcd_worker *worker)
{
	if (!worker->light.flashing)
		return MAX_JIFFY_OFFSET;
	return max_t(long, worker->light.flash_until - jiffies, 0);
}

bool parlcd_light_exists(const struct parlcd_worker *worker)
{
	return worker->light.device;
}

/* These four are for the ioctls, which give a user what the classes give only to root. */
int parlcd_light_get_level(struct parlcd_worker *worker, struct parlcd_level *level)
{
	struct backlight_device *device = worker->light.device;

	if (!device)
		return -EOPNOTSUPP;
	level->level = light_brightness(device);
	level->most = device->props.max_brightness;
	return 0;
}

int parlcd_light_set_level(struct parlcd_worker *worker, unsigned int level)
{
	if (!worker->light.device)
		return -EOPNOTSUPP;
	return set_brightness(worker->light.device, level);
}

static bool has_colours(const struct parlcd_worker *worker)
{
	const struct parlcd_light *light = &worker->light;

	if (light->gpios)
		return light->gpios->ndescs == PARLCD_COLOURS;
	return light->ours && worker->job.bus->light_is_lamp;
}

int parlcd_light_get_colour(struct parlcd_worker *worker, struct parlcd_colour *colour)
{
	if (!has_colours(worker))
		return -EOPNOTSUPP;
	for (unsigned int i = 0; i < PARLCD_COLOURS; i++)
		colour->rgb[i] = READ_ONCE(worker->light.rgb[i]);
	colour->most = worker->light.device->props.max_brightness;
	return 0;
}

/* Set the levels of those colours that are in @mask, where red is bit 0. */
int parlcd_light_set_colour(struct parlcd_worker *worker, unsigned long mask, const u32 *rgb)
{
	struct parlcd_light *light = &worker->light;
	unsigned int i;

	if (!has_colours(worker))
		return -EOPNOTSUPP;
	for_each_set_bit(i, &mask, PARLCD_COLOURS)
		if (rgb[i] > light->device->props.max_brightness)
			return -EINVAL;
	for_each_set_bit(i, &mask, PARLCD_COLOURS)
		WRITE_ONCE(light->rgb[i], rgb[i]);
	return backlight_update_status(light->device);
}

static void light_off(void *device)
{
	backlight_disable(device);
}

/* The bus may suggest a name that scripts know. Only the first panel to ask can have that. */
static struct backlight_device *register_light(struct parlcd_worker *worker)
{
	static DEFINE_MUTEX(naming_lock);
	u8 most = !worker->light.gpios && worker->job.bus->light_is_lamp ? U8_MAX : 1;
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = most,
		.brightness = most,
	};
	struct device *dev = worker->job.bus->dev;
	const char *name = worker->job.bus->light_name ?: dev_name(dev);
	struct backlight_device *device;

	memset(worker->light.rgb, most, sizeof(worker->light.rgb));
	mutex_lock(&naming_lock);
	device = backlight_device_get_by_name(name);
	if (device) {
		put_device(&device->dev);
		name = dev_name(dev);
	}
	device = devm_backlight_device_register(dev, name, dev, worker, &light_ops, &props);
	mutex_unlock(&naming_lock);
	return device;
}

int parlcd_light_get(struct parlcd_worker *worker)
{
	const char *on_bus = worker->job.bus->light_name;
	struct parlcd_light *light = &worker->light;
	struct device *dev = worker->job.bus->dev;
	struct backlight_device *device;

	light->gpios = devm_gpiod_get_array_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(light->gpios))
		return dev_err_probe(dev, PTR_ERR(light->gpios), "cannot have backlight-gpios\n");
	if (light->gpios && light->gpios->ndescs > PARLCD_COLOURS)
		return dev_err_probe(dev, -EINVAL, "backlight-gpios takes one line, or three\n");
	if (light->gpios && device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -EINVAL, "give backlight or backlight-gpios, not both\n");

	light->ours = light->gpios || (on_bus && !device_property_present(dev, "backlight"));
	if (light->ours)
		device = register_light(worker);
	else
		device = devm_of_find_backlight(dev);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot have the backlight\n");

	light->device = device;
	/* It is dark until the first update has put something decent on the glass. */
	light->blanked = true;
	light->powered = true;
	return devm_add_action_or_reset(dev, light_off, device);
}
