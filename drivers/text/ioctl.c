// SPDX-License-Identifier: GPL-2.0
/* The screen ioctls of /dev/lcd. They are documented in uapi.h. */
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "file.h"

#define MAX_CODE_POINT	0x10ffff
#define MODE_OPTIONS	(PARLCD_RAW_OPTIONS | PARLCD_TERMINAL_OPTIONS)
#define ALL_OPTIONS	(MODE_OPTIONS | PARLCD_OPT_RESTORE | PARLCD_OPT_COVER)

static int ioctl_get_size(struct parlcd_file *self, struct winsize __user *to)
{
	struct parlcd_text *text = self->text;
	const struct parlcd_screen *screen;
	struct winsize size;
	int err = lock_text(text);

	if (err)
		return err;
	screen = parlcd_screen_of(self);
	size = (struct winsize) {
		.ws_row = screen->rows,
		.ws_col = screen->columns,
		.ws_xpixel = parlcd_view_width(&screen->view),
		.ws_ypixel = parlcd_view_height(&screen->view),
	};
	mutex_unlock(&text->lock);
	return copy_to_user(to, &size, sizeof(size)) ? -EFAULT : 0;
}

static int ioctl_get_shot(struct parlcd_text *text, struct parlcd_shot __user *to)
{
	struct {
		struct parlcd_screen screen;
		struct parlcd_slots slots;
		struct parlcd_scene scene;
		struct parlcd_shot shot;
	} *work = kvzalloc(sizeof(*work), GFP_KERNEL);
	int err;

	if (!work)
		return -ENOMEM;
	if (!READ_ONCE(text->gone))
		text->panel->ops->render_picture(text->panel, &work->scene);
	err = lock_text(text);
	if (err)
		goto out_free;
	parlcd_text_snapshot(text, &work->screen);
	parlcd_screen_finish_clear(&work->screen);
	parlcd_apply_covers(text, &work->screen, work->scene.dots);
	mutex_unlock(&text->lock);

	parlcd_preview(&work->screen, &work->slots, &work->scene, &work->shot);
	if (copy_to_user(to, &work->shot, sizeof(*to)))
		err = -EFAULT;
out_free:
	kvfree(work);
	return err;
}

static int ioctl_get_contents(struct parlcd_file *self, struct parlcd_contents __user *to)
{
	struct parlcd_contents contents = {};
	int err = lock_text(self->text);

	if (err)
		return err;
	parlcd_screen_get_contents(parlcd_screen_of(self), &contents);
	mutex_unlock(&self->text->lock);
	return copy_to_user(to, &contents, sizeof(contents)) ? -EFAULT : 0;
}

static int ioctl_set_memo(struct parlcd_file *self, const struct parlcd_memo __user *from)
{
	struct parlcd_screen *screen;
	struct parlcd_memo memo;
	int err;

	if (copy_from_user(&memo, from, sizeof(memo)))
		return -EFAULT;
	err = lock_text(self->text);
	if (err)
		return err;
	screen = self->writes_cover ? parlcd_cover_screen(self) : &self->text->screen;
	if (screen)
		screen->memo = memo;
	mutex_unlock(&self->text->lock);
	return 0;
}

static int ioctl_measure(struct parlcd_text *text, struct parlcd_char __user *user)
{
	struct parlcd_char it;
	int err;

	if (copy_from_user(&it, user, sizeof(it)))
		return -EFAULT;
	if (it.ch > MAX_CODE_POINT)
		return -EINVAL;
	err = lock_text(text);
	if (err)
		return err;
	parlcd_screen_measure(&text->screen, &it);
	mutex_unlock(&text->lock);
	return copy_to_user(user, &it, sizeof(it)) ? -EFAULT : 0;
}

static int ioctl_keep_modes(struct parlcd_file *self)
{
	int err = lock_text(self->text);

	if (err)
		return err;
	self->keeps_modes = true;
	self->kept_modes = self->text->screen.modes;
	self->kept_style = parlcd_screen_style(&self->text->screen);
	mutex_unlock(&self->text->lock);
	return 0;
}

static int ioctl_cover(struct parlcd_file *self, const void __user *from)
{
	struct parlcd_cover *cover = memdup_user(from, sizeof(*cover));
	int err;

	if (IS_ERR(cover))
		return PTR_ERR(cover);
	err = lock_text(self->text);
	if (err)
		goto out_free;
	err = parlcd_pin_cover(self, cover);
	mutex_unlock(&self->text->lock);
out_free:
	kfree(cover);
	return err;
}

static int ioctl_draw(struct parlcd_file *self, const void __user *from)
{
	struct parlcd_drawing *drawing = vmemdup_user(from, sizeof(*drawing));
	int err;

	if (IS_ERR(drawing))
		return PTR_ERR(drawing);
	if (drawing->flags || drawing->length > sizeof(drawing->text) ||
	    memchr_inv(drawing->reserved, 0, sizeof(drawing->reserved)))
		err = -EINVAL;
	else
		err = parlcd_text_draw(self, drawing);
	kvfree(drawing);
	return err;
}

static bool are_valid(const struct parlcd_options *options, const struct parlcd_screen *screen)
{
	u32 flags = options->flags;

	if (flags & ~ALL_OPTIONS || memchr_inv(options->reserved, 0, sizeof(options->reserved)))
		return false;
	if ((flags & PARLCD_RAW_OPTIONS) == PARLCD_RAW_OPTIONS ||
	    (flags & PARLCD_TERMINAL_OPTIONS) == PARLCD_TERMINAL_OPTIONS)
		return false;
	if (!(flags & PARLCD_OPT_COVER))
		return !options->cover_ms &&
		       !memchr_inv(&options->cover, 0, sizeof(options->cover));
	return options->cover_ms <= PARLCD_MAX_COVER_MS &&
	       parlcd_screen_has_rect(screen, &options->cover);
}

static void set_options(struct parlcd_file *self, const struct parlcd_options *options)
{
	struct parlcd_text *text = self->text;

	self->parser.options = options->flags & MODE_OPTIONS;
	if (options->flags & PARLCD_OPT_RESTORE && !self->restores) {
		if (!text->restorers)
			text->restored = parlcd_screen_style(&text->screen);
		text->restorers++;
		self->restores = true;
	}
	if (options->flags & PARLCD_OPT_COVER)
		parlcd_ask_for_cover(self, &options->cover, options->cover_ms);
}

static int ioctl_set_options(struct parlcd_file *self, const void __user *from)
{
	struct parlcd_options options;
	int err;

	if (copy_from_user(&options, from, sizeof(options)))
		return -EFAULT;
	err = lock_text(self->text);
	if (err)
		return err;
	if (are_valid(&options, &self->text->screen))
		set_options(self, &options);
	else
		err = -EINVAL;
	mutex_unlock(&self->text->lock);
	return err;
}

long parlcd_text_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct parlcd_file *self = to_parlcd_file(file);
	void __user *user = (void __user *)argument;

	switch (command) {
	case TIOCGWINSZ:
		return ioctl_get_size(self, user);
	case PARLCD_GET_SHOT:
		if (!(file->f_mode & FMODE_READ))
			return -EBADF;
		return ioctl_get_shot(self->text, user);
	case PARLCD_GET_CONTENTS:
		if (!(file->f_mode & FMODE_READ))
			return -EBADF;
		return ioctl_get_contents(self, user);
	case PARLCD_SET_MEMO:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_set_memo(self, user);
	case PARLCD_MEASURE:
		return ioctl_measure(self->text, user);
	case PARLCD_KEEP_MODES:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_keep_modes(self);
	case PARLCD_COVER:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_cover(self, user);
	case PARLCD_DRAW:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_draw(self, user);
	case PARLCD_SET_OPTIONS:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_set_options(self, user);
	default:
		return parlcd_light_ioctl(file, command, user);
	}
}
