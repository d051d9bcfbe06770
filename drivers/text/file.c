// SPDX-License-Identifier: GPL-2.0
/* An open /dev/lcd. */
#include <linux/module.h>
#include <linux/nls.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "file.h"

/* How long a clear waits for the text that follows it. The glass takes 80 ms or more to change. */
#define CLEAR_WAIT_MS	50
/* The same backlight command within this time is a repeat. LCDd sends eight a second. */
#define LIGHT_REPEAT_TIME	(2 * HZ)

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
	int err;

	if (!screen)
		return -ENOMEM;
	err = lock_text(self->text);
	if (err)
		goto out_free;
	if (self->cover)
		*screen = self->cover->screen;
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

	/* Some clients open the device once for each piece of a command. */
	if (file->f_mode & FMODE_WRITE) {
		mutex_lock(&text->lock);
		swap(self->parser, text->left_open);
		self->parser.light_command = 0;
		text->nls_retry = 0;
		mutex_unlock(&text->lock);
	}
	return 0;
}

static int parlcd_text_release(struct inode *inode, struct file *file)
{
	struct parlcd_file *self = to_parlcd_file(file);
	struct parlcd_text *text = self->text;

	mutex_lock(&text->lock);
	if (self->cover)
		parlcd_remove_cover(self);
	else
		parlcd_end_writing(self);
	if (self->kept) {
		parlcd_screen_restore_modes(&text->screen, self->kept);
		text->panel->ops->changed(text->panel);
	}
	mutex_unlock(&text->lock);
	if (file->f_mode & FMODE_WRITE)
		parlcd_text_finish_clear(text);
	text->panel->ops->put(text->panel);
	kfree(self->kept);
	kfree(self);
	return single_release(inode, file);
}

static void write_screen(struct parlcd_file *self, const u8 *bytes, size_t count)
{
	struct parlcd_text *text = self->text;
	unsigned int clears_begun = text->screen.clears_begun;
	u64 now = get_jiffies_64();

	if (now - self->light_time > LIGHT_REPEAT_TIME)
		self->parser.light_command = 0;
	self->parser.saw_light_command = false;
	parlcd_parse(&self->parser, &text->screen, bytes, count);
	if (self->parser.saw_light_command)
		self->light_time = now;
	if (text->screen.clears_begun != clears_begun)
		text->clear_due = jiffies + msecs_to_jiffies(CLEAR_WAIT_MS);
	text->last_writer = &self->parser;
}

static int write_piece(struct parlcd_file *self, const u8 *bytes, size_t count)
{
	int err = lock_text(self->text);

	if (err)
		return err;
	if (self->cover)
		parlcd_write_cover(self, bytes, count);
	else
		write_screen(self, bytes, count);
	mutex_unlock(&self->text->lock);
	return 0;
}

/*
 * As with a pipe, PIPE_BUF bytes are one step, for the glass and for other writers. That also holds
 * if they come in several buffers.
 */
static ssize_t parlcd_text_write_iter(struct kiocb *request, struct iov_iter *from)
{
	struct parlcd_file *self = to_parlcd_file(request->ki_filp);
	size_t count = iov_iter_count(from), done = 0;
	u8 *piece = kmalloc(min_t(size_t, count, PIPE_BUF), GFP_KERNEL);
	int err = 0;

	if (!piece)
		return -ENOMEM;
	while (done < count) {
		size_t size = min_t(size_t, count - done, PIPE_BUF);

		if (!copy_from_iter_full(piece, size, from))
			err = -EFAULT;
		else
			err = write_piece(self, piece, size);
		if (err)
			break;
		done += size;
		if (signal_pending(current))
			break;
	}
	kfree(piece);
	if (!done)
		return err;
	self->text->panel->ops->changed(self->text->panel);
	return done;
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
