/* SPDX-License-Identifier: GPL-2.0 */
/* The interface to a panel's backlight: its brightness, colour and timeout, and its hardware. */
#ifndef PARLCD_LIGHT_H
#define PARLCD_LIGHT_H

#include "../scene.h"
#include "../uapi.h"

#define PARLCD_MAX_TIMEOUT_MS	86400000

struct parlcd_bus;
struct parlcd_light;

/*
 * backlight.c. Every panel has a struct parlcd_light, even if it has no backlight, and the
 * structure exists for as long as the panel's device is bound. The backlight code calls @wake, from
 * any context, to request a call to parlcd_light_update().
 */
struct parlcd_light *parlcd_light_create(struct parlcd_bus *bus, void (*wake)(void *context),
					 void *context);
int parlcd_light_register(struct parlcd_light *light);
bool parlcd_light_exists(const struct parlcd_light *light);

/* level.c */
void parlcd_light_restore(struct parlcd_light *light);
int parlcd_light_get_level(struct parlcd_light *light, struct parlcd_level *level);
int parlcd_light_set_level(struct parlcd_light *light, unsigned int level);
int parlcd_light_get_colour(struct parlcd_light *light, struct parlcd_colour *colour);
int parlcd_light_set_colour(struct parlcd_light *light, const struct parlcd_colour *colour);

/* update.c */
unsigned long parlcd_light_update(struct parlcd_light *light, const struct parlcd_scene *scene,
				  bool bus_works);

/* timeout.c */
u32 parlcd_light_timeout_ms(const struct parlcd_light *light);
int parlcd_light_set_timeout(struct parlcd_light *light, u32 ms);

#endif
