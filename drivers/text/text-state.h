/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the text device share. */
#ifndef PARLCD_TEXT_STATE_H
#define PARLCD_TEXT_STATE_H

#include <linux/miscdevice.h>

#include "parse/parse.h"
#include "render/render.h"
#include "text.h"

struct nls_table;

/**
 * struct parlcd_node - a text device
 * @misc: the device
 * @text: what it shows
 */
struct parlcd_node {
	struct miscdevice misc;
	struct parlcd_text *text;
};

/**
 * struct parlcd_text - a panel's text
 * @panel: is told of changes
 * @lock: guards the members from @screen to @gone
 * @screen: what has been written
 * @message: what is shown until @screen is used, or a picture drawn; or NULL
 * @covers: those that are shown, with the newest last
 * @pinned_covers: the number of covers from PARLCD_COVER, shown or not
 * @restorers: the number of open files that have PARLCD_OPT_RESTORE
 * @restored: the style that the first of those files found
 * @left_open: an escape sequence that the last writer closed the file in the middle of
 * @last_writer: the parser of the open file that was last written to, or NULL
 * @clear_due: when the cells that a clear has left in sight are to go, in jiffies
 * @wide_table: the screen's way to @nls
 * @nls: the kernel's table for the ROM's Chinese, or NULL
 * @nls_retry: when it may next be asked for, in jiffies
 * @nls_missed: it could not be had, and the log says so
 * @gone: the device has been unbound
 * @shown: the copy of @screen that was last rendered
 * @slots: the use of CGRAM in that, on a character panel
 * @blink_place: on a graphic panel, a number for the cell in which the cursor blinks; or 0
 * @blink_since: and since when, in jiffies
 * @groups: the sysfs files of the nodes
 * @index: the N of /dev/lcdN
 * @name: "lcdN"
 * @own: /dev/lcdN
 * @alias: /dev/lcd, while this panel has that name
 */
struct parlcd_text {
	struct parlcd_panel *panel;
	struct mutex lock;	/* see above */
	struct parlcd_screen screen;
	const char *message;
	struct list_head covers;
	unsigned int pinned_covers, restorers;
	struct parlcd_style restored;
	struct parlcd_parser left_open;
	const struct parlcd_parser *last_writer;
	unsigned long clear_due;
	struct parlcd_wide_table wide_table;
	struct nls_table *nls;
	u64 nls_retry;
	bool nls_missed, gone;

	struct parlcd_screen shown;
	struct parlcd_slots slots;
	unsigned int blink_place;
	unsigned long blink_since;

	const struct attribute_group **groups;
	int index;
	char name[16];
	struct parlcd_node own, alias;
};

/* The misc core hands @misc to open(), and makes it the driver data of the device. */
static inline struct parlcd_text *parlcd_of_misc(struct miscdevice *misc)
{
	return container_of(misc, struct parlcd_node, misc)->text;
}

static inline size_t dot_bytes(const struct parlcd_screen *screen)
{
	return screen->view.glass->width * screen->view.glass->height / 8;
}

/* cover.c */
unsigned long parlcd_apply_covers(struct parlcd_text *text, struct parlcd_screen *screen, u8 *dots);
int parlcd_list_covers(struct parlcd_text *text, char *buf);

/* wide.c */
u16 parlcd_encode_wide(struct parlcd_wide_table *table, u32 ch);

/* compose.c */
void parlcd_text_snapshot(struct parlcd_text *text, struct parlcd_screen *screen);

/* file.c */
extern const struct file_operations parlcd_text_fops;

#endif
