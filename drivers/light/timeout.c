// SPDX-License-Identifier: GPL-2.0
/* Turn the backlight off after a period with no change on the display and no key press. */
#include "../property.h"
#include "light-state.h"

/*
 * Restart the timeout if there has been any activity, and return whether the timeout has expired.
 * This is called for each display update. Activity means a change on the display, a key press, or
 * an event that the caller reports in @was_used, such as a command that switches the backlight.
 */
bool parlcd_timeout_is_over(struct parlcd_light *light, const struct parlcd_scene *scene,
			    bool was_used)
{
	struct parlcd_timeout *timeout = &light->timeout;
	u32 digest = scene->requests.covers + (timeout->ignores_text ? 0 : scene->digest);
	bool woken = atomic_xchg(&timeout->woken, 0);

	if (woken || was_used || timeout->digest != digest) {
		timeout->digest = digest;
		timeout->since = jiffies;
		timeout->is_over = false;
	}
	if (!parlcd_timeout_left(light))
		timeout->is_over = true;
	return timeout->is_over;
}

/*
 * Return the jiffies until the timeout should be checked again, or %MAX_JIFFY_OFFSET if it is
 * disabled or has expired.
 */
unsigned long parlcd_timeout_left(const struct parlcd_light *light)
{
	const struct parlcd_timeout *timeout = &light->timeout;
	unsigned long length = msecs_to_jiffies(READ_ONCE(timeout->ms)), left;

	if (!length || timeout->is_over)
		return MAX_JIFFY_OFFSET;
	/* Add one jiffy, because the activity may have happened at the very end of its jiffy. */
	left = length + 1 - min(jiffies - timeout->since, length + 1);
	/*
	 * A long kernel timer can fire late by up to 1/8 of its delay, so shorten the delay by 1/8.
	 */
	return left - left / 8;
}

u32 parlcd_light_timeout_ms(const struct parlcd_light *light)
{
	return READ_ONCE(light->timeout.ms);
}

int parlcd_light_set_timeout(struct parlcd_light *light, u32 ms)
{
	static DEFINE_MUTEX(lock);
	int err;

	mutex_lock(&lock);
	err = parlcd_listen_to_keys(light, ms);
	if (!err) {
		WRITE_ONCE(light->timeout.ms, ms);
		parlcd_timeout_wake(light);
	}
	mutex_unlock(&lock);
	return err;
}

static void stop_listening(void *light)
{
	parlcd_listen_to_keys(light, false);
}

int parlcd_timeout_init(struct parlcd_light *light)
{
	struct device *dev = light->bus->dev;
	u32 ms = 0;
	int err;

	err = parlcd_read_number(dev, "gifar,backlight-timeout-ms", 0, PARLCD_MAX_TIMEOUT_MS, &ms);
	if (err)
		return err;
	light->timeout.ignores_text =
		device_property_read_bool(dev, "gifar,backlight-ignores-text");
	err = devm_add_action(dev, stop_listening, light);
	if (err)
		return err;
	if (!ms || !light->device)
		return 0;
	return parlcd_light_set_timeout(light, ms);
}
