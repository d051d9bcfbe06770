/* SPDX-License-Identifier: GPL-2.0 */
/* Find and access the panels in the device tree, whether or not the driver is bound to them. */
#ifndef PANEL_H
#define PANEL_H

#include <limits.h>
#include <sys/ioctl.h>

#include "../../drivers/uapi.h"
#include "tree.h"
#include "wiring.h"

/*
 * The text modes for output that the tool has already laid out: UTF-8, with no wrapping or
 * scrolling. Setting them on an open file overrides the panel's default modes.
 */
#define PLAIN_MODES	(PARLCD_OPT_UTF8 | PARLCD_OPT_NO_TERMINAL)

/**
 * struct panel - one LCD panel
 * @path: the device's directory in sysfs; NULL in the entry that ends a list
 * @device: the device's name, which is the last component of @path
 * @bus: the kernel bus that the device is on: platform, spi or i2c
 * @model: the compatible string, without the vendor prefix. On a backpack, "pcf8574-" is replaced
 *	with "generic-".
 * @label: the user's name for the panel, or @model if the user has not named it
 * @lcd: the name of the text device in /dev, such as lcd0; NULL if the driver is not bound
 * @fb: the name of the framebuffer in /dev; NULL if there is none, as on a character panel
 * @attributes: the text device's directory in sysfs; NULL if there is no text device
 * @is_graphic: the driver is bound and this is a graphic panel, even if @fb is NULL
 * @is_backpack: the panel is on an I2C backpack (a PCF8574 expander board). @pins then lists the
 *	PCF8574's pins.
 * @pins: the wiring, which ends at an entry with no signal. Only find_panels(),
 *	find_usable_panels() and find_best_panel(ANY_PANEL) fill it in.
 */
struct panel {
	const char *path, *device, *bus, *model, *label, *lcd, *fb, *attributes;
	bool is_graphic, is_backpack;
	struct pin pins[MAX_PINS + 1];
};

static inline bool is_on_bus(const struct panel *panel, const char *bus)
{
	return !strcmp(panel->bus, bus);
}

/* Return a panel's I2C address. The device's name is the bus number, a dash and the hex address. */
static inline long i2c_address(const struct panel *panel)
{
	return strtol(strchr(panel->device, '-') + 1, NULL, 16);
}

/* keys.c */
#define MAX_KEYPADS	8

enum key { KEYS_GONE = -2, NO_KEY, LEFT_KEY, RIGHT_KEY, UP_KEY, DOWN_KEY, SELECT_KEY, BACK_KEY };

int open_keys(const char *path);
const char **find_keypads(const struct panel *panel, long wait_ms);
enum key read_key(int keys);

/* nodes.c */
struct panel *find_panels_by_node(void);

/**
 * struct link - the connection from a long-running command, such as "parlcd bridge", to its panel
 * @lcd: the file descriptor of the text device; -1 while there is no panel
 * @flags: the PARLCD_OPT_ flags to set on @lcd
 * @may_move: switch to another panel if the name given with --panel (by default /dev/lcd) moves to
 *	that panel
 * @is_used: something has been written to this panel
 * @size: the panel's size. open_link() sets it, and the caller may refresh it.
 * @path: the panel's device directory in sysfs; empty until a panel has been opened
 * @node: the path of the panel's text device in /dev
 */
struct link {
	int lcd;
	uint32_t flags;
	bool may_move, is_used;
	struct winsize size;
	char path[PATH_MAX], node[PATH_MAX];
};

/* link.c */
bool open_link(struct link *link, const struct panel *panel);
bool write_link(struct link *link, const void *bytes, size_t count);
bool follow_panel(struct link *link);

/* describe.c */
const char *describe_covers(const struct panel *panel, const char *before, bool as_json);
void print_panel(const struct panel *panel, bool as_json);

/* panel.c */
enum need { ANY_PANEL, BOUND_PANEL, GRAPHIC_PANEL };

struct panel *find_panels(void);
struct panel *find_usable_panels(void);
struct panel *panel_at(const char *path);
bool panel_is_meant(const struct panel *panel);
bool is_primary(const struct panel *panel);
struct panel *find_best_panel(enum need need);
struct panel *choose_panel(enum need need);
const struct panel *choose_text_node(void);
const char *panel_attribute(const struct panel *panel, const char *name);
bool attribute_is(const struct panel *panel, const char *name, const char *value);
int open_node(const char *name, int flags);
struct winsize text_size(int lcd);
void write_all(int fd, const void *bytes, size_t count);
_Noreturn void die_of_panel_error(void);
void await_glass(int lcd);

#endif
