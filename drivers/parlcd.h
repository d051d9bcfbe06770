/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Writers never touch the bus. They change what should be shown, and the
 * panel's worker sends the controller whatever differs from what it holds.
 */
#ifndef PARLCD_H
#define PARLCD_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

#include "controllers/controller.h"
#include "fb/fb.h"
#include "repair.h"
#include "text/text.h"
#include "wiring.h"

#define PARLCD_MIN_EXEC_NS	1000
#define PARLCD_MAX_EXEC_NS	1000000

/**
 * struct parlcd_model - a module that the driver knows by its compatible
 * @name: the compatible, without its vendor
 * @type: its controller
 * @glass: its shape
 */
struct parlcd_model {
	const char *name;
	const struct parlcd_controller_type *type;
	struct parlcd_glass glass;
};

/**
 * struct parlcd_light - a panel's backlight; only the worker touches it
 * @device: ours, if there is @gpio, or another driver's; NULL if there is none
 * @gpio: the line that switches it
 * @flash_until: when the flash ends, in jiffies
 * @switches: the screen's count of switch requests, when last acted on
 * @flashes: likewise for flashes
 * @flashing: a flash is under way
 * @blanked: it is off because the framebuffer is blanked
 */
struct parlcd_light {
	struct backlight_device *device;
	struct gpio_desc *gpio;
	unsigned long flash_until;
	unsigned int switches, flashes;
	bool flashing, blanked;
};

/**
 * struct parlcd_counts - what the worker has done
 * @wakeups: times that it ran
 * @frames: updates that had something to send
 * @bus_ns: time spent sending those
 * @repair_ns: time spent repairing
 */
struct parlcd_counts {
	u64 wakeups, frames, bus_ns, repair_ns;
};

/**
 * struct parlcd - one panel; it outlives its device while a file is open
 * @ref: held by the device, the framebuffer and each open text file
 * @dev: the platform device
 * @model: what it is
 * @label: what the user calls it
 * @glass: its shape
 * @supply: its VDD, if that can be switched
 * @powered: we have enabled @supply
 * @lock: guards @view, @fb and @text against the worker's snapshot
 * @view: how it is turned
 * @fb: the picture, on graphic modules
 * @text: the text
 * @queue: runs the works one at a time; all below belongs to them
 * @update: makes the glass show what is wanted
 * @timer: asks for @update when something changes with time alone
 * @running: the works may use the bus
 * @started: the controller has been started
 * @asleep: the system is suspended, and nothing is to be shown
 * @repair: the background repair
 * @screen: snapshot of the text
 * @scene: what the snapshots come to
 * @counts: for debugfs
 * @light: the backlight
 * @controller: the shadow of the chips
 * @bus: the lines
 */
struct parlcd {
	struct kref ref;
	struct device *dev;
	const struct parlcd_model *model;
	const char *label;
	struct parlcd_glass glass;
	struct regulator *supply;
	bool powered;

	struct mutex lock;	/* see above */
	struct parlcd_view view;
	struct parlcd_fb fb;
	struct parlcd_text text;

	struct workqueue_struct *queue;
	struct work_struct update;
	struct delayed_work timer;
	bool running, started, asleep;
	struct parlcd_repair repair;
	struct parlcd_screen screen;
	struct parlcd_scene scene;
	struct parlcd_counts counts;
	struct parlcd_light light;
	struct parlcd_controller controller;
	struct parlcd_bus bus;
};

static inline bool parlcd_is_graphic(const struct parlcd *lcd)
{
	return lcd->glass.width;
}

static inline bool parlcd_is_running(const struct parlcd *lcd)
{
	/* Whoever sets it has been using the bus. */
	return smp_load_acquire(&lcd->running);
}

/* core.c */
void parlcd_put(struct parlcd *lcd);

/* models.c */
extern const struct of_device_id parlcd_of_match[];
int parlcd_read_model(struct parlcd *lcd);
int parlcd_read_number(struct device *dev, const char *name, u32 least, u32 most, u32 *value);

/* worker.c */
int parlcd_worker_init(struct parlcd *lcd);
void parlcd_worker_free(struct parlcd *lcd);
void parlcd_worker_start(struct parlcd *lcd);
void parlcd_worker_stop(struct parlcd *lcd);
void parlcd_changed(struct parlcd *lcd);
void parlcd_sync(struct parlcd *lcd);
bool parlcd_snapshot(struct parlcd *lcd, struct parlcd_screen *screen, struct parlcd_scene *scene);
void parlcd_update_in(struct parlcd *lcd, unsigned long delay);

/* power.c */
extern const struct dev_pm_ops parlcd_pm_ops;
int parlcd_power_up(struct parlcd *lcd);

/* backlight.c */
int parlcd_light_get(struct parlcd *lcd);
void parlcd_light_update(struct parlcd *lcd, bool blanked);

/* debugfs.c */
int parlcd_debugfs_add(struct parlcd *lcd, struct dentry *root);

/* sysfs.c */
extern const struct attribute_group *parlcd_groups[];
int parlcd_sysfs_add_label(struct parlcd *lcd);

#endif
