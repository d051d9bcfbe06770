/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_TEXT_H
#define PARLCD_TEXT_H

#include <linux/list.h>
#include <linux/miscdevice.h>

#include "parser.h"
#include "render.h"

struct parlcd;

/**
 * struct parlcd_node - a text device
 * @misc: the device
 * @lcd: the panel behind it
 */
struct parlcd_node {
	struct miscdevice misc;
	struct parlcd *lcd;
};

/**
 * struct parlcd_text - a panel's text
 * @screen: what has been written
 * @left_open: an escape sequence that the last writer closed the file in the middle of
 * @gone: the device has been unbound
 * @index: the N of /dev/lcdN
 * @name: "lcdN"
 * @own: /dev/lcdN
 * @alias: /dev/lcd, while this panel has that name
 * @link: in the list of all panels
 */
struct parlcd_text {
	struct parlcd_screen screen;
	struct parlcd_parser left_open;
	bool gone;

	int index;
	char name[16];
	struct parlcd_node own, alias;
	struct list_head link;
};

/* The misc core hands @misc to open(), and makes it the driver data of the device. */
static inline struct parlcd *parlcd_of_misc(struct miscdevice *misc)
{
	return container_of(misc, struct parlcd_node, misc)->lcd;
}

/* text.c */
int parlcd_text_init(struct parlcd *lcd);
void parlcd_text_snapshot(struct parlcd *lcd, struct parlcd_screen *screen);
void parlcd_text_render(struct parlcd *lcd, const struct parlcd_screen *screen,
			struct parlcd_scene *scene);

/* file.c */
extern const struct file_operations parlcd_text_fops;

/* nodes.c */
int parlcd_text_register(struct parlcd *lcd);

#endif
