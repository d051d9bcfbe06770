/* SPDX-License-Identifier: GPL-2.0 */
/* The top layer of the driver, which creates all the parts of a panel and connects them. */
#ifndef PARLCD_DEVICE_H
#define PARLCD_DEVICE_H

#include <linux/kref.h>
#include <linux/pm.h>

#include "../fb/fb.h"
#include "../text/text.h"
#include "../worker/worker.h"

/* The vendor prefix of all of this driver's compatible strings */
#define PARLCD_VENDOR	"gifar,"

/**
 * struct parlcd_model - a panel model that the driver recognises by its compatible string
 * @name: the compatible string, without the vendor prefix
 * @type: the type of the panel's controller
 * @glass: the panel's geometry
 */
struct parlcd_model {
	const char *name;
	const struct parlcd_controller_type *type;
	struct parlcd_glass glass;
};

/**
 * struct parlcd - one panel; it stays in memory after unbinding for as long as a file is open
 * @ref: reference count, held by the device, the framebuffer and each open text file
 * @panel: the part of the panel that @fb and @text can access
 * @model: the panel's model
 * @label: the user's name for the panel
 * @glass: the panel's geometry
 * @supply: the regulator for VDD, or NULL if the supply cannot be switched
 * @powered: this driver has enabled @supply
 * @asleep: the system is suspended, so the display should be blank
 * @fb: the framebuffer; NULL on a character panel
 * @text: the text device
 * @worker: sends the contents of @fb and @text to the panel
 * @controller: the state of the controller chips; freed when the device is unbound
 * @bus: the bus that connects the chips; freed when the device is unbound
 * @link: entry in the list of bound panels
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
 * struct parlcd_driver - the parlcd driver for one kernel bus type (platform, SPI or I2C)
 * @add: registers the driver
 * @remove: unregisters the driver
 */
struct parlcd_driver {
	int (*add)(void);
	void (*remove)(void);
};

static inline struct parlcd *to_parlcd(struct parlcd_panel *panel)
{
	return container_of(panel, struct parlcd, panel);
}

/* platform.c, spi.c and i2c.c. In their match tables, .data is the name of a panel model. */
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

/* keypad.c, which is built only with CONFIG_INPUT */
int parlcd_keypad_add(struct parlcd *lcd);

/* sysfs.c */
extern const struct attribute_group *parlcd_groups[];
int parlcd_sysfs_add_label(struct parlcd *lcd);

#endif
