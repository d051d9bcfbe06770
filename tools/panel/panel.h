/* SPDX-License-Identifier: GPL-2.0 */
/* The panels that the device tree describes, whether the driver has them or not. */
#ifndef PANEL_H
#define PANEL_H

#include <limits.h>
#include <sys/ioctl.h>

#include "../../drivers/uapi.h"
#include "tree.h"
#include "wiring.h"

/* The modes for text that is laid out here, whatever the panel's own modes are */
#define PLAIN_MODES	(PARLCD_OPT_UTF8 | PARLCD_OPT_NO_TERMINAL)

/**
 * struct panel - one panel
 * @path: its device in sysfs; NULL in the entry after the last
 * @device: the last part of that
 * @bus: the kernel's bus that it is on: platform, spi or i2c
 * @model: its compatible, without the vendor
 * @label: what the user calls it
 * @lcd: its text node in /dev, such as lcd0; NULL if the driver does not have it
 * @fb: its framebuffer there; NULL on a character panel too
 * @attributes: the directory in sysfs of its text node; NULL if it has none
 * @is_graphic: it is bound, and has dots, whether or not it has @fb
 * @is_backpack: it is on a PCF8574, and @pins are those of that chip
 * @pins: its wiring, up to an entry with no signal. Only find_panels(), find_usable_panels() and a
 *	  search for ANY_PANEL fill this in.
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

/* The name of an I2C device is the number of its bus, a dash, and its address in hex. */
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
 * struct link - a server's connection to its panel
 * @lcd: the text node; -1 while there is no panel
 * @flags: the PARLCD_OPT_ flags for that file
 * @may_move: switch to another panel if that becomes the one that the command line means
 * @is_used: something has been written to this panel
 * @size: the panel's size when it was opened
 * @path: its device in sysfs; empty until a panel has been opened
 * @node: the path of its text node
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
