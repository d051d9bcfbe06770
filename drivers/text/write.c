// SPDX-License-Identifier: GPL-2.0
/*
 * Write text and drawings (bitmaps placed in character cells) to the panel's screen, or to a cover
 * (a temporary screen that hides all or part of the panel's screen).
 */
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "file.h"

/*
 * After a program clears the screen, the old text stays visible for up to this time. This avoids
 * flicker if new text follows. The delay is shorter than the response time of the liquid crystal
 * itself, which is 80 ms or more.
 */
#define CLEAR_WAIT_MS		50
/*
 * Ignore a backlight command that a program repeats within this time on the same open /dev/lcd.
 * LCDd, the LCDproc server, sends the same command eight times a second.
 */
#define LIGHT_REPEAT_TIME	(2 * HZ)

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

/*
 * Write to the file's cover if a cover was requested, otherwise to the panel's screen. Return the
 * screen that was written, NULL if the cover has expired or been removed, or an ERR_PTR(). Requires
 * text->lock.
 */
static struct parlcd_screen *write_text(struct parlcd_file *self, const u8 *bytes, size_t count)
{
	struct parlcd_screen *screen;
	int err;

	if (!self->writes_cover) {
		write_screen(self, bytes, count);
		return &self->text->screen;
	}
	err = parlcd_show_cover(self);
	if (err)
		return ERR_PTR(err);
	screen = parlcd_cover_screen(self);
	if (screen) {
		parlcd_parse(&self->parser, screen, bytes, count);
		parlcd_screen_finish_clear(screen);
	}
	return screen;
}

static int write_piece(struct parlcd_file *self, const u8 *bytes, size_t count)
{
	int err = lock_text(self->text);

	if (err)
		return err;
	err = PTR_ERR_OR_ZERO(write_text(self, bytes, count));
	mutex_unlock(&self->text->lock);
	return err;
}

/*
 * Handle write() and writev(). As with a pipe, writes of up to PIPE_BUF bytes are atomic, even if
 * they come from several buffers: they appear on the display together, and are not interleaved with
 * text from other writers.
 */
ssize_t parlcd_text_write_iter(struct kiocb *request, struct iov_iter *from)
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

static int write_drawing(struct parlcd_file *self, const struct parlcd_drawing *drawing)
{
	struct parlcd_screen *screen = parlcd_screen_of(self);
	struct parlcd_rect rect;

	if (!dot_bytes(screen))
		return -EOPNOTSUPP;
	if (!parlcd_screen_has_rect(screen, &drawing->cells))
		return -EINVAL;
	screen = write_text(self, drawing->text, drawing->length);
	if (IS_ERR_OR_NULL(screen))
		return PTR_ERR_OR_ZERO(screen);
	/*
	 * An escape sequence in the text may have changed the font, and therefore the number of
	 * rows and columns. Clip the rectangle to the new size.
	 */
	rect = parlcd_screen_clip(screen, &drawing->cells);
	parlcd_screen_draw(screen, &rect, drawing->dots);
	return 0;
}

/* Handle the PARLCD_DRAW ioctl. */
int parlcd_text_draw(struct parlcd_file *self, const struct parlcd_drawing *drawing)
{
	struct parlcd_panel *panel = self->text->panel;
	int err;

	/*
	 * A write to the framebuffer erases any drawing on top of the written pixels. Writes
	 * through mmap() are processed after a delay, so process them now. Otherwise an earlier
	 * write could erase this new drawing.
	 */
	panel->ops->flush_picture(panel);
	err = lock_text(self->text);
	if (err)
		return err;
	err = write_drawing(self, drawing);
	mutex_unlock(&self->text->lock);
	if (!err)
		panel->ops->changed(panel);
	return err;
}
