// SPDX-License-Identifier: GPL-2.0
/*
 * Apply each new scene (the description of what the panel should show) to the backlight. Handle
 * requests to switch it on or off, flashes (requests to light it for a few seconds), blanking and
 * the inactivity timeout.
 */
#include "light-state.h"

#define FLASH_TIME	(4 * HZ)
#define RETRY_TIME	HZ

/* Start or extend a flash if one has been requested. Return whether a flash is in progress. */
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

/*
 * Switch the backlight as the scene requires. Act only on a new on/off request, or when a flash or
 * blanking starts or ends. Otherwise every update would overwrite settings made through the
 * backlight class.
 */
static void follow_scene(struct parlcd_light *light, const struct parlcd_scene *scene)
{
	const struct parlcd_requests *asked = &scene->requests;
	bool switched = light->switches != asked->light_switches;
	bool flashing = time_flash(light, asked), blanked = scene->blanked;

	if (parlcd_timeout_is_over(light, scene, switched) && !flashing)
		blanked = true;
	if (!switched && flashing == light->flashing && blanked == light->blanked)
		return;

	if (!light->flashing && !light->blanked)
		light->powered = parlcd_light_is_powered(light);
	light->switches = asked->light_switches;
	light->blanked = blanked;
	WRITE_ONCE(light->flashing, flashing);

	/*
	 * Switch a simple on/off backlight by setting its brightness to 1 or 0. For any other
	 * backlight, switch only the power, so that the brightness that the user chose is kept.
	 */
	if (switched)
		light->powered = asked->light || is_plain_switch(light);
	if (switched && is_plain_switch(light))
		parlcd_light_set_level(light, asked->light);

	if (!blanked && (light->powered || flashing))
		backlight_enable(light->device);
	else
		backlight_disable(light->device);
}

/*
 * Retry setting the backlight if the last attempt failed, and return true if it still fails. A
 * backlight with its own chip can fail even while the rest of the panel works.
 */
static bool retry_levels(struct parlcd_light *light)
{
	bool fails = READ_ONCE(light->has_failed) && backlight_update_status(light->device);

	if (fails && !light->is_reported)
		dev_warn(light->bus->dev, "failed to set the backlight, retrying\n");
	light->is_reported = fails;
	return fails;
}

/*
 * Bring the backlight up to date; called by the worker. Return the delay in jiffies until the next
 * call is needed, or %MAX_JIFFY_OFFSET if none is needed.
 */
unsigned long parlcd_light_update(struct parlcd_light *light, const struct parlcd_scene *scene,
				  bool bus_works)
{
	unsigned long again;

	if (!light->device)
		return MAX_JIFFY_OFFSET;
	follow_scene(light, scene);

	again = parlcd_timeout_left(light);
	if (bus_works && retry_levels(light))
		again = min_t(unsigned long, again, RETRY_TIME);
	if (light->flashing)
		again = clamp_t(long, light->flash_until - jiffies, 0, again);
	return again;
}
