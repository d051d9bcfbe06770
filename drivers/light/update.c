// SPDX-License-Identifier: GPL-2.0
/* Making the backlight follow the scene: switching, flashes, blanking and the timeout. */
#include "light-state.h"

#define FLASH_TIME	(4 * HZ)
#define RETRY_TIME	HZ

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

	/* Any other light has a level that the user chose: switch only its power. */
	if (switched)
		light->powered = asked->light || is_plain_switch(light);
	if (switched && is_plain_switch(light))
		parlcd_light_set_level(light, asked->light);

	if (!blanked && (light->powered || flashing))
		backlight_enable(light->device);
	else
		backlight_disable(light->device);
}

/* Returns whether it still fails. The text may be fine, since the light can have its own chip. */
static bool retry_levels(struct parlcd_light *light)
{
	bool fails = READ_ONCE(light->has_failed) && backlight_update_status(light->device);

	if (fails && !light->is_reported)
		dev_warn(light->bus->dev, "failed to set the backlight, retrying\n");
	light->is_reported = fails;
	return fails;
}

/* For the worker. Returns the jiffies after which to call it again, or %MAX_JIFFY_OFFSET. */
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
