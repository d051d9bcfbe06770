/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of an open file of /dev/lcd. A file writes either to the panel's own screen or to a
 * cover, which is a temporary screen that hides all or part of the panel's own screen.
 */
#ifndef PARLCD_FILE_H
#define PARLCD_FILE_H

#include <linux/fs.h>
#include <linux/seq_file.h>

#include "text-state.h"

/**
 * struct parlcd_file - an open file of a text device
 * @text: the text device
 * @parser: the parser state. Each file has its own, so that concurrent writers cannot corrupt each
 *	other's escape sequences.
 * @light_time: the time of the file's last backlight command, in jiffies
 * @restores: true if closing the file restores the cursor and text style (PARLCD_OPT_RESTORE)
 * @keeps_modes: true if the PARLCD_KEEP_MODES ioctl has been called on the file
 * @kept_modes: the terminal mode and raw mode settings, as saved by PARLCD_KEEP_MODES
 * @kept_style: the cursor style and reverse video setting, as saved by PARLCD_KEEP_MODES
 * @writes_cover: true once the file has requested a cover. From then on, the file never writes to
 *	the panel's own screen.
 * @cover: the file's cover, or NULL if the cover has not been created yet or has ended
 * @is_cover_due: true if the next write starts a new cover
 * @cover_rect: the cells that the new cover will hide
 * @cover_ms: how long the new cover will last, or 0 for no time limit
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

/* Take text->lock. If the device has been unbound, return -ENODEV without holding the lock. */
static inline int lock_text(struct parlcd_text *text)
{
	mutex_lock(&text->lock);
	if (!text->gone)
		return 0;
	mutex_unlock(&text->lock);
	return -ENODEV;
}

/*
 * Finish the file's output to the panel's own screen. Requires text->lock.
 *
 * If the output ended inside a UTF-8 character, show each of its bytes as a code in the
 * controller's character ROM. If it ended inside an escape sequence, save the parser state so that
 * the next writer can complete the sequence.
 */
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

/* cover.c. The caller must hold text->lock. */
int parlcd_pin_cover(struct parlcd_file *self, const struct parlcd_cover *asked);
void parlcd_ask_for_cover(struct parlcd_file *self, const struct parlcd_rect *rect, u32 ms);
int parlcd_show_cover(struct parlcd_file *self);
struct parlcd_screen *parlcd_cover_screen(struct parlcd_file *self);
void parlcd_remove_cover(struct parlcd_file *self);

/* Return the file's cover if it has one, otherwise the panel's screen. Requires text->lock. */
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
