/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Private declarations shared by the backlight's source files. A "scene" describes what the panel
 * should show, and also carries programs' requests to switch or flash the backlight.
 */
#ifndef PARLCD_LIGHT_STATE_H
#define PARLCD_LIGHT_STATE_H

#include <linux/backlight.h>
#include <linux/input.h>

#include "../bus/bus.h"
#include "light.h"

/* Red, green and blue. A single-colour backlight uses only the first entry. */
#define PARLCD_COLOURS	3

/**
 * struct parlcd_timeout - state for turning the backlight off after a period of inactivity
 * @ms: time from the last activity until the backlight turns off; 0 disables the timeout
 * @woken: there has been activity other than a change on the display, such as a key press
 * @ignores_text: new text or a new picture does not count as activity, but a new cover (a temporary
 *     screen, such as an alert) does
 * @digest: a digest of the last scene, used to detect changes on the display
 * @since: time of the last activity, in jiffies
 * @is_over: the timeout has expired
 * @keys: the input handler that listens to the panel's keys
 * @is_listening: @keys is registered
 */
struct parlcd_timeout {
	u32 ms;
	atomic_t woken;
	u32 digest;
	unsigned long since;
	bool is_over;
	struct input_handler keys;
	bool is_listening;
	bool ignores_text;
};

/**
 * struct parlcd_light - a panel's backlight
 * @bus: the panel's bus
 * @wake: callback that requests an update
 * @context: the argument for @wake
 * @device: the backlight device, which may belong to another driver; NULL if there is no backlight
 * @ours: this driver controls the backlight, through @gpios, @chip or a pin of the bus's expander
 * @gpios: one GPIO that switches the backlight, or one for each colour; or NULL
 * @chip: the I2C chip that drives the backlight's colours, or NULL
 * @rgb: the level of each colour at full brightness
 * @flash_until: when the current flash (a request to light up briefly) ends, in jiffies
 * @switches: how many of user space's on/off requests have been handled
 * @flashes: how many of user space's flash requests have been handled
 * @powered: the backlight should be on, except when a flash or blanking overrides that
 * @flashing: a flash is in progress
 * @blanked: the backlight is off because the panel is blanked or the timeout has expired
 * @has_failed: the last attempt to send the levels to the hardware failed
 * @is_reported: that failure has been logged
 * @timeout: the state of the inactivity timeout
 */
struct parlcd_light {
	struct parlcd_bus *bus;
	void (*wake)(void *context);
	void *context;

	struct backlight_device *device;
	bool ours;
	struct gpio_descs *gpios;
	struct parlcd_light_chip *chip;
	u8 rgb[PARLCD_COLOURS];

	unsigned long flash_until;
	unsigned int switches, flashes;
	bool powered, flashing, blanked;
	bool has_failed, is_reported;
	struct parlcd_timeout timeout;
};

/* Return whether the backlight's power is on. props.power is a blanking level, so 0 means on. */
static inline bool parlcd_light_is_powered(const struct parlcd_light *light)
{
	return !light->device->props.power;
}

/* Restart the backlight's timeout. May be called in any context. */
static inline void parlcd_timeout_wake(struct parlcd_light *light)
{
	atomic_set(&light->timeout.woken, 1);
	light->wake(light->context);
}

/* level.c */
extern const struct backlight_ops parlcd_light_ops;
int parlcd_light_set_colours(struct parlcd_light *light, unsigned long mask, const u32 *rgb);

/* timeout.c */
int parlcd_timeout_init(struct parlcd_light *light);
bool parlcd_timeout_is_over(struct parlcd_light *light, const struct parlcd_scene *scene,
			    bool was_used);
unsigned long parlcd_timeout_left(const struct parlcd_light *light);

/* keys.c */
int parlcd_listen_to_keys(struct parlcd_light *light, bool listens);

/* leds.c, which is built only with CONFIG_LEDS_CLASS */
int parlcd_leds_add(struct parlcd_light *light);

/* chip.c, which is built only if the kernel has I2C support */
struct parlcd_light_chip *parlcd_light_chip_get(struct device *dev);
int parlcd_light_chip_set(struct parlcd_light_chip *chip, const u8 *levels);

#endif
