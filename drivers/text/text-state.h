/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Internal definitions shared by the text device's source files.
 *
 * A cover is a temporary screen that hides all or part of the panel's own screen. A deferred clear
 * keeps the old text visible for a moment after the screen is cleared, to avoid flicker.
 */
#ifndef PARLCD_TEXT_STATE_H
#define PARLCD_TEXT_STATE_H

#include <linux/miscdevice.h>

#include "parse/parse.h"
#include "render/render.h"
#include "text.h"

struct nls_table;

/**
 * struct parlcd_node - a device node for text: /dev/lcdN or /dev/lcd
 * @misc: the misc device
 * @text: the text state of the panel that the device node belongs to
 */
struct parlcd_node {
	struct miscdevice misc;
	struct parlcd_text *text;
};

/**
 * struct parlcd_text - the state of a panel's text device
 * @panel: the panel to notify of changes
 * @lock: protects the members from @screen to @gone
 * @screen: the panel's own screen, which holds everything written outside a cover
 * @message: the start-up message, or NULL. It is shown until a program writes to @screen or draws
 *	in the framebuffer.
 * @covers: list of the covers that are shown, with the newest last
 * @pinned_covers: the number of covers created by PARLCD_COVER, including those not shown yet
 * @restorers: the number of open files that have set PARLCD_OPT_RESTORE
 * @restored: the cursor style and reverse video setting, as saved by the first of those files
 * @left_open: the parser state of a file that was closed in the middle of an escape sequence
 * @last_writer: the parser of the open file that wrote most recently, or NULL
 * @clear_due: the time at which a deferred clear must take effect, in jiffies
 * @wide_table: the callback through which the screen looks up characters in @nls
 * @nls: the kernel's NLS table for the Chinese encoding of the ROM, or NULL if it is not loaded
 * @nls_retry: the earliest time for another attempt to load @nls, in jiffies
 * @nls_missed: true if loading @nls has failed and a warning has been logged
 * @gone: true once the device has been unbound
 * @shown: the copy of @screen that was rendered most recently
 * @slots: on a character panel, the allocation of glyph slots (CGRAM) for @shown
 * @blink_place: on a graphic panel, a number that identifies the cell with the blinking cursor, or
 *	0 if the cursor does not blink
 * @blink_since: the time at which @blink_place last changed, in jiffies
 * @groups: the sysfs attributes of the device nodes
 * @index: the N in /dev/lcdN
 * @name: the string "lcdN"
 * @own: the device node /dev/lcdN
 * @alias: the device node /dev/lcd, while this panel has that name
 */
struct parlcd_text {
	struct parlcd_panel *panel;
	struct mutex lock;	/* protects the members from screen to gone */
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

/*
 * Return the text device that @misc belongs to. The misc core passes @misc to open() in
 * file->private_data, and also stores it as the device's driver data.
 */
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
