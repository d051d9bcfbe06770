/* SPDX-License-Identifier: GPL-2.0 */
/* A panel as a whole. Only this folder knows all of its parts, and it puts them together. */
#ifndef PARLCD_DEVICE_H
#define PARLCD_DEVICE_H

#include <linux/kref.h>
#include <linux/pm.h>

#include "../fb/fb.h"
#include "../text/text.h"
#include "../worker/worker.h"

/* How each of our compatibles begins */
#define PARLCD_VENDOR	"gifar,"

/**
 * struct parlcd_model - a panel that the driver knows by its compatible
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
 * struct parlcd - one panel; it outlives its device while a file is open
 * @ref: held by the device, the framebuffer and each open text file
 * @panel: what @fb and @text see of it
 * @model: what it is
 * @label: what the user calls it
 * @glass: its shape
 * @supply: its VDD, if that can be switched
 * @powered: we have enabled @supply
 * @asleep: the system is suspended, and nothing is to be shown
 * @fb: the picture; NULL on a character panel
 * @text: the text
 * @worker: sends those two to the glass
 * @controller: the shadow of the chips; it goes when the device is unbound
 * @bus: the way to them; so does this
 * @link: in the list of the panels that are bound
 */
struct parlcd {
	struct kref ref;
	struct parlcd_panel panel;
	const struct parlcd_model *model;
	const char *label;
	struct parlcd_glass glass;
	struct regulator *supply;
	bool powered, asleep;

	struct parlcd_fb *fb;
	struct parlcd_text *text;
	struct parlcd_worker *worker;
	struct parlcd_controller *controller;
	struct parlcd_bus *bus;
	struct list_head link;
};

/**
 * struct parlcd_driver - our driver for one of the kernel's buses
 * @add: register it
 * @remove: unregister it
 */
struct parlcd_driver {
	int (*add)(void);
	void (*remove)(void);
};

static inline struct parlcd *to_parlcd(struct parlcd_panel *panel)
{
	return container_of(panel, struct parlcd, panel);
}

/* platform.c, spi.c, i2c.c. The data of each of their matches is the name of a model. */
extern const struct parlcd_driver parlcd_platform_driver, parlcd_spi_driver, parlcd_i2c_driver;

/* core.c */
int parlcd_probe(struct device *dev, parlcd_bus_get_t *get_bus);
void parlcd_await_release(void);

/* models.c */
int parlcd_read_model(struct parlcd *lcd, struct parlcd_view *view);
bool parlcd_model_is_graphic(const char *name);

/* primary.c */
void parlcd_primary_init(void);
void parlcd_primary_exit(void);
int parlcd_add_text_nodes(struct parlcd *lcd);
void parlcd_primary_give_up(struct device *dev);

/* power.c */
extern const struct dev_pm_ops parlcd_pm_ops;
int parlcd_power_up(struct parlcd *lcd);
void parlcd_shutdown(struct device *dev);

/* debugfs.c */
void parlcd_debugfs_init(void);
void parlcd_debugfs_exit(void);
int parlcd_debugfs_add(struct parlcd *lcd);

/* keypad.c, in a kernel with INPUT */
int parlcd_keypad_add(struct parlcd *lcd);

/* sysfs.c */
extern const struct attribute_group *parlcd_groups[];
int parlcd_sysfs_add_label(struct parlcd *lcd);

#endif
