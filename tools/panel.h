/* SPDX-License-Identifier: GPL-2.0 */
/* The panels that the device tree describes, whether the driver has them or not. */
#ifndef PANEL_H
#define PANEL_H

#include <sys/ioctl.h>

#include "tool.h"

#define MAX_PINS	20

/**
 * struct signal - a pin of a module
 * @name: as on the module
 * @parameter: as in the overlays
 * @property: the device tree's list that has it
 * @index: its place there; for a data line, in a list of eight
 */
struct signal {
	const char *name, *parameter, *property;
	unsigned int index;
};

/**
 * struct pin - a signal, and the line that carries it
 * @signal: the signal
 * @chip: gpiochipN; NULL if the line's controller has no driver
 * @line: its offset there
 */
struct pin {
	const struct signal *signal;
	const char *chip;
	unsigned int line;
};

/**
 * struct panel - one panel
 * @path: its device in sysfs; NULL in the entry after the last
 * @device: the last part of that
 * @model: its compatible, without the vendor
 * @label: what the user calls it
 * @lcd: lcdN; NULL if the driver does not have it
 * @fb: fbN; NULL on a character module too
 * @pins: its wiring, up to an entry with no signal
 */
struct panel {
	const char *path, *device, *model, *label, *lcd, *fb;
	struct pin pins[MAX_PINS + 1];
};

/* wiring.c: E and R/W come first, and the last entry has no name */
extern const struct signal signals[];
const struct signal *find_signal(const char *name);
void read_wiring(struct panel *panel);

/* panel.c */
enum need { ANY_PANEL, BOUND_PANEL, GRAPHIC_PANEL };

struct panel *find_panels(void);
bool panel_is_meant(const struct panel *panel);
struct panel *choose_panel(enum need need);
const char *panel_attribute(const struct panel *panel, const char *name);
int open_node(const char *name, int flags);
struct winsize text_size(int lcd);
void write_all(int fd, const void *bytes, size_t count);
void await_glass(int fd);

#endif
