/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_TEXT_H
#define PARLCD_TEXT_H

#include <linux/list.h>
#include <linux/miscdevice.h>

#include "parser.h"
#include "render.h"

struct nls_table;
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
 * @last_writer: the parser of the open file that was last written to, or NULL
 * @wide_table: the screen's way to @nls
 * @nls: the kernel's table for the ROM's Chinese, or NULL
 * @nls_sought: it has been asked for
 * @slots: for the worker, on a character module
 * @blink_place: for the worker, on a graphic one: where the cursor blinks, or 0
 * @blink_since: and since when, in jiffies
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
	const struct parlcd_parser *last_writer;
	struct parlcd_wide_table wide_table;
	struct nls_table *nls;
	bool nls_sought;

	struct parlcd_slots slots;
	unsigned int blink_place;
	unsigned long blink_since;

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
void parlcd_text_free(struct parlcd *lcd);
void parlcd_text_turn(struct parlcd *lcd);
void parlcd_text_snapshot(struct parlcd *lcd, struct parlcd_screen *screen);
void parlcd_text_render(struct parlcd *lcd);

/* file.c */
extern const struct file_operations parlcd_text_fops;

/* nodes.c */
int parlcd_text_register(struct parlcd *lcd);

#endif
