/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the backlight share. */
#ifndef PARLCD_LIGHT_STATE_H
#define PARLCD_LIGHT_STATE_H

#include <linux/backlight.h>
#include <linux/input.h>

#include "../bus/bus.h"
#include "light.h"

/* Red, green and blue. A light that has only one colour uses the first. */
#define PARLCD_COLOURS	3

/**
 * struct parlcd_timeout - when a backlight goes out because nothing is new
 * @ms: how long after the last change; 0 for never
 * @woken: something other than the scene has counted as a change
 * @ignores_text: new text or a new picture does not wake the light, but a new cover does
 * @digest: of the last scene
 * @since: when the last change came, in jiffies
 * @is_over: the time has passed
 * @keys: listens to the panel's keys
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
 * @bus: the panel's
 * @wake: asks for an update
 * @context: for @wake
 * @device: ours, or another driver's; NULL if there is none
 * @ours: it is driven by @gpios, by @chip, or else by a pin of the bus's expander
 * @gpios: the GPIO that switches it, or one for each colour; or NULL
 * @chip: the chip that drives its colours, or NULL
 * @rgb: the level of each colour at full brightness
 * @flash_until: when the flash ends, in jiffies
 * @switches: the scene's count of switch requests, when last acted on
 * @flashes: likewise for flashes
 * @powered: its power is to be on whenever neither a flash nor blanking decides that
 * @flashing: a flash is under way
 * @blanked: it is off because the panel is blanked, or its time is over
 * @has_failed: the last levels did not reach it
 * @is_reported: the log says so
 * @timeout: its timeout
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

/* The class keeps the power as a level of blanking, so 0 is on. */
static inline bool parlcd_light_is_powered(const struct parlcd_light *light)
{
	return !light->device->props.power;
}

/* Begin the timeout anew. May be called in any context. */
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

/* leds.c, in a kernel with LEDS_CLASS */
int parlcd_leds_add(struct parlcd_light *light);

/* chip.c, in a kernel with I2C */
struct parlcd_light_chip *parlcd_light_chip_get(struct device *dev);
int parlcd_light_chip_set(struct parlcd_light_chip *chip, const u8 *levels);

#endif
