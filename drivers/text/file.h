/* SPDX-License-Identifier: GPL-2.0 */
/* What file.c and the ioctls share. */
#ifndef PARLCD_FILE_H
#define PARLCD_FILE_H

#include <linux/fs.h>
#include <linux/seq_file.h>

#include "text-state.h"

/**
 * struct parlcd_layer - a cover
 * @list: in the text's covers, once it is shown
 * @screen: its text
 * @top: the first row that it hides
 * @bottom: the row after its last
 * @is_whole: those were all rows, and so stay all if the font changes
 * @hidden: the dots of those rows, laid out as in a scene
 * @dots: its picture, likewise
 */
struct parlcd_layer {
	struct list_head list;
	struct parlcd_screen screen;
	unsigned int top, bottom;
	bool is_whole;
	u8 hidden[PARLCD_MAX_DOT_BYTES], dots[PARLCD_MAX_DOT_BYTES];
};

/**
 * struct parlcd_file - one opening of a text device
 * @text: what it writes to
 * @parser: of this file alone, so that writers cannot break each other's sequences
 * @light_time: when it last sent a backlight command, in jiffies
 * @kept: the screen whose modes are to come back at close, or NULL
 * @cover: what it writes to in place of the panel's screen, or NULL
 */
struct parlcd_file {
	struct parlcd_text *text;
	struct parlcd_parser parser;
	u64 light_time;
	struct parlcd_screen *kept;
	struct parlcd_layer *cover;
};

static inline struct parlcd_file *to_parlcd_file(struct file *file)
{
	return ((struct seq_file *)file->private_data)->private;
}

/* Fails, without the lock, once the device has been unbound. */
static inline int lock_text(struct parlcd_text *text)
{
	mutex_lock(&text->lock);
	if (!text->gone)
		return 0;
	mutex_unlock(&text->lock);
	return -ENODEV;
}

/* With the lock held: this file will write no more to the panel's own screen. */
static inline void parlcd_end_writing(struct parlcd_file *self)
{
	struct parlcd_text *text = self->text;

	if (self->parser.state == PARLCD_UTF8)
		text->panel->ops->changed(text->panel);
	if (parlcd_parse_end(&self->parser, &text->screen))
		text->left_open = self->parser;
	if (text->last_writer == &self->parser)
		text->last_writer = NULL;
}

/* cover.c; the last two need the lock */
int parlcd_ioctl_cover(struct parlcd_file *self, const void __user *from);
void parlcd_write_cover(struct parlcd_file *self, const u8 *bytes, size_t count);
void parlcd_remove_cover(struct parlcd_file *self);

long parlcd_text_ioctl(struct file *file, unsigned int command, unsigned long argument);
long parlcd_light_ioctl(struct file *file, unsigned int command, void __user *user);

#endif
