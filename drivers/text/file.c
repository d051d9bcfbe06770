// SPDX-License-Identifier: GPL-2.0
/* An open /dev/lcd. */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../parlcd.h"

/**
 * struct parlcd_file - one opening of a text device
 * @lcd: the panel
 * @parser: of this file alone, so that writers cannot break each other's sequences
 */
struct parlcd_file {
	struct parlcd *lcd;
	struct parlcd_parser parser;
};

static int lock_panel(struct parlcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (!lcd->text.gone)
		return 0;
	mutex_unlock(&lcd->lock);
	return -ENODEV;
}

static int parlcd_text_open(struct inode *inode, struct file *file)
{
	struct parlcd_file *self = kzalloc(sizeof(*self), GFP_KERNEL);
	struct parlcd *lcd = parlcd_of_misc(file->private_data);

	if (!self)
		return -ENOMEM;
	kref_get(&lcd->ref);
	self->lcd = lcd;
	file->private_data = self;

	/* Some clients open the device once for each piece of a command. */
	if (file->f_mode & FMODE_WRITE) {
		mutex_lock(&lcd->lock);
		swap(self->parser, lcd->text.left_open);
		mutex_unlock(&lcd->lock);
	}
	return 0;
}

static int parlcd_text_release(struct inode *inode, struct file *file)
{
	struct parlcd_file *self = file->private_data;
	struct parlcd *lcd = self->lcd;

	mutex_lock(&lcd->lock);
	if (self->parser.state != PARLCD_TEXT)
		lcd->text.left_open = self->parser;
	mutex_unlock(&lcd->lock);
	parlcd_put(lcd);
	kfree(self);
	return 0;
}

static int write_piece(struct parlcd_file *self, const u8 *bytes, size_t count)
{
	struct parlcd *lcd = self->lcd;
	int err = lock_panel(lcd);

	if (err)
		return err;
	parlcd_parse(&self->parser, &lcd->text.screen, bytes, count);
	mutex_unlock(&lcd->lock);
	return 0;
}

/* As with a pipe, PIPE_BUF bytes are one step, for the glass and for other writers. */
static ssize_t parlcd_text_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	u8 *piece = kmalloc(min_t(size_t, count, PIPE_BUF), GFP_KERNEL);
	struct parlcd_file *self = file->private_data;
	size_t done = 0;
	int err = 0;

	if (!piece)
		return -ENOMEM;
	while (done < count) {
		size_t size = min_t(size_t, count - done, PIPE_BUF);

		if (copy_from_user(piece, buf + done, size))
			err = -EFAULT;
		else
			err = write_piece(self, piece, size);
		if (err)
			break;
		done += size;
		if (signal_pending(current))
			break;
		cond_resched();
	}
	kfree(piece);
	if (done)
		parlcd_changed(self->lcd);
	return done ? (ssize_t)done : err;
}

static int parlcd_text_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct parlcd_file *self = file->private_data;

	parlcd_sync(self->lcd);
	return READ_ONCE(self->lcd->text.gone) ? -ENODEV : 0;
}

const struct file_operations parlcd_text_fops = {
	.owner = THIS_MODULE,
	.open = parlcd_text_open,
	.release = parlcd_text_release,
	.write = parlcd_text_write,
	.fsync = parlcd_text_fsync,
};
