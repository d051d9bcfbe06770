/* SPDX-License-Identifier: GPL-2.0 */
/* What file.c and the ioctls share. */
#ifndef PARLCD_FILE_H
#define PARLCD_FILE_H

#include <linux/fs.h>
#include <linux/seq_file.h>

#include "text-state.h"

/**
 * struct parlcd_file - one opening of a text device
 * @text: what it writes to
 * @parser: of this file alone, so that writers cannot break each other's sequences
 * @light_time: when it last sent a backlight command, in jiffies
 * @restores: it has PARLCD_OPT_RESTORE
 * @keeps_modes: it has called PARLCD_KEEP_MODES
 * @kept_modes: the panel's modes at that time
 * @kept_style: the panel's style at that time
 * @writes_cover: it has asked for a cover, and never writes to the panel's own screen again
 * @cover: its cover; NULL before that begins, and after it has ended
 * @is_cover_due: its next write begins a new cover
 * @cover_rect: the cells for the new cover
 * @cover_ms: the time for the new cover; 0 for no limit
 */
struct parlcd_file {
	struct parlcd_text *text;
	struct parlcd_parser parser;
	u64 light_time;
	bool restores, keeps_modes;
	struct parlcd_modes kept_modes;
	struct parlcd_style kept_style;
	bool writes_cover;
	struct parlcd_layer *cover;
	bool is_cover_due;
	struct parlcd_rect cover_rect;
	u32 cover_ms;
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

/* cover.c; these need the lock */
int parlcd_pin_cover(struct parlcd_file *self, const struct parlcd_cover *asked);
void parlcd_ask_for_cover(struct parlcd_file *self, const struct parlcd_rect *rect, u32 ms);
int parlcd_show_cover(struct parlcd_file *self);
struct parlcd_screen *parlcd_cover_screen(struct parlcd_file *self);
void parlcd_remove_cover(struct parlcd_file *self);

/* Return the screen whose size applies to the file, with the lock held. */
static inline struct parlcd_screen *parlcd_screen_of(struct parlcd_file *self)
{
	struct parlcd_screen *cover = parlcd_cover_screen(self);

	return cover ? cover : &self->text->screen;
}

/* write.c */
ssize_t parlcd_text_write_iter(struct kiocb *request, struct iov_iter *from);
int parlcd_text_draw(struct parlcd_file *self, const struct parlcd_drawing *drawing);

long parlcd_text_ioctl(struct file *file, unsigned int command, unsigned long argument);
long parlcd_light_ioctl(struct file *file, unsigned int command, void __user *user);

#endif
