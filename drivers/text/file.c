// SPDX-License-Identifier: GPL-2.0
/* File operations of /dev/lcd: open, read, fsync and release. */
#include <linux/module.h>
#include <linux/nls.h>
#include <linux/slab.h>

#include "file.h"

static void show_rows(struct seq_file *out, const struct parlcd_screen *screen)
{
	for (unsigned int y = 0; y < screen->rows; y++) {
		for (unsigned int x = 0; x < screen->columns; x++) {
			u32 ch = parlcd_screen_char(screen, parlcd_screen_cell(screen, x, y));
			u8 bytes[4];

			if (ch)
				seq_write(out, bytes, utf32_to_utf8(ch, bytes, sizeof(bytes)));
		}
		seq_putc(out, '\n');
	}
}

static int parlcd_text_show(struct seq_file *out, void *unused)
{
	struct parlcd_screen *screen = kmalloc(sizeof(*screen), GFP_KERNEL);
	struct parlcd_file *self = out->private;
	const struct parlcd_screen *cover;
	int err;

	if (!screen)
		return -ENOMEM;
	err = lock_text(self->text);
	if (err)
		goto out_free;
	cover = parlcd_cover_screen(self);
	if (cover)
		*screen = *cover;
	else
		parlcd_text_snapshot(self->text, screen);
	mutex_unlock(&self->text->lock);

	parlcd_screen_finish_clear(screen);
	show_rows(out, screen);
out_free:
	kfree(screen);
	return err;
}

static int parlcd_text_open(struct inode *inode, struct file *file)
{
	struct parlcd_file *self = kzalloc(sizeof(*self), GFP_KERNEL);
	struct parlcd_text *text = parlcd_of_misc(file->private_data);

	file->private_data = NULL;
	if (!self || single_open(file, parlcd_text_show, self)) {
		kfree(self);
		return -ENOMEM;
	}
	text->panel->ops->get(text->panel);
	self->text = text;

	/*
	 * Continue any escape sequence that the previous writer left unfinished. Some programs
	 * reopen the device for each part of a sequence.
	 */
	if (file->f_mode & FMODE_WRITE) {
		mutex_lock(&text->lock);
		swap(self->parser, text->left_open);
		self->parser.options = 0;
		self->parser.light_command = 0;
		text->nls_retry = 0;
		mutex_unlock(&text->lock);
	}
	return 0;
}

/*
 * Restore the screen settings that were saved when the program used PARLCD_OPT_RESTORE or
 * PARLCD_KEEP_MODES on this file. Requires text->lock.
 */
static void restore_screen(struct parlcd_file *self)
{
	struct parlcd_text *text = self->text;

	if (self->restores) {
		parlcd_screen_restore_style(&text->screen, &text->restored);
		text->restorers--;
	}
	if (self->keeps_modes) {
		parlcd_screen_restore_style(&text->screen, &self->kept_style);
		text->screen.modes = self->kept_modes;
	}
}

static int parlcd_text_release(struct inode *inode, struct file *file)
{
	struct parlcd_file *self = to_parlcd_file(file);
	struct parlcd_text *text = self->text;

	mutex_lock(&text->lock);
	if (self->writes_cover)
		parlcd_remove_cover(self);
	else
		parlcd_end_writing(self);
	restore_screen(self);
	if (self->writes_cover || self->restores || self->keeps_modes)
		text->panel->ops->changed(text->panel);
	mutex_unlock(&text->lock);
	if (file->f_mode & FMODE_WRITE)
		parlcd_text_finish_clear(text);
	text->panel->ops->put(text->panel);
	kfree(self);
	return single_release(inode, file);
}

static int parlcd_text_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct parlcd_text *text = to_parlcd_file(file)->text;
	int err;

	parlcd_text_finish_clear(text);
	err = text->panel->ops->sync(text->panel);
	return READ_ONCE(text->gone) ? -ENODEV : err;
}

const struct file_operations parlcd_text_fops = {
	.owner = THIS_MODULE,
	.open = parlcd_text_open,
	.release = parlcd_text_release,
	.read = seq_read,
	.llseek = seq_lseek,
	.write_iter = parlcd_text_write_iter,
	.fsync = parlcd_text_fsync,
	.unlocked_ioctl = parlcd_text_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
