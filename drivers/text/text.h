/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel's text device, /dev/lcdN. It converts the bytes that programs write into character codes
 * for the LCD controller, or into dots on a graphic panel.
 */
#ifndef PARLCD_TEXT_H
#define PARLCD_TEXT_H

#include <linux/device.h>

#include "../panel.h"

struct parlcd_text;

/**
 * struct parlcd_text_status - the state of the text device, as reported in sysfs
 * @columns: the number of columns, with the current font and rotation
 * @rows: the number of rows, with the current font and rotation
 * @display: true unless an escape sequence has turned the display off
 * @terminal: true in terminal mode, where long lines wrap and the screen scrolls
 * @raw: true in raw mode, where each byte of text is a character ROM code instead of UTF-8
 */
struct parlcd_text_status {
	unsigned int columns, rows;
	bool display, terminal, raw;
};

/* text.c */
struct parlcd_text *parlcd_text_create(struct parlcd_panel *panel, const struct parlcd_view *view);
void parlcd_text_free(struct parlcd_text *text);
void parlcd_text_turn(struct parlcd_text *text, unsigned int turns);
void parlcd_text_finish_clear(struct parlcd_text *text);
struct parlcd_text_status parlcd_text_status(const struct parlcd_text *text);
void parlcd_text_set_terminal(struct parlcd_text *text, bool on);
void parlcd_text_set_raw(struct parlcd_text *text, bool on);
bool parlcd_text_find_drawings(struct parlcd_text *text, unsigned int first, unsigned int end,
			       u8 *dots);
void parlcd_text_erase_drawings(struct parlcd_text *text, unsigned int first, unsigned int end);
int parlcd_text_list_covers(struct parlcd_text *text, char *buf);

/* compose.c */
unsigned long parlcd_text_render(struct parlcd_text *text, struct parlcd_scene *scene);

/*
 * nodes.c. @groups lists the sysfs attributes of the device nodes. The attribute handlers find
 * their panel with parlcd_text_panel().
 */
int parlcd_text_register(struct parlcd_text *text, const struct attribute_group **groups);
void parlcd_text_unregister(struct parlcd_text *text);
struct parlcd_panel *parlcd_text_panel(struct device *node);
int parlcd_text_add_alias(struct parlcd_text *text);
void parlcd_text_remove_alias(struct parlcd_text *text);

#endif
