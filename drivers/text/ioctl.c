// SPDX-License-Identifier: GPL-2.0
/* The ioctls of /dev/lcd for the screen. uapi.h describes them. */
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "../uapi.h"
#include "file.h"

#define MAX_CODE_POINT	0x10ffff

static int ioctl_get_size(struct parlcd_text *text, struct winsize __user *to)
{
	struct winsize size;
	int err = lock_text(text);

	if (err)
		return err;
	size = (struct winsize) {
		.ws_row = text->screen.rows,
		.ws_col = text->screen.columns,
		.ws_xpixel = parlcd_view_width(&text->screen.view),
		.ws_ypixel = parlcd_view_height(&text->screen.view),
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
	kfree(self->kept);
	self->kept = kmemdup(&self->text->screen, sizeof(*self->kept), GFP_KERNEL);
	err = self->kept ? 0 : -ENOMEM;
	mutex_unlock(&self->text->lock);
	return err;
}

long parlcd_text_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct parlcd_file *self = to_parlcd_file(file);
	void __user *user = (void __user *)argument;

	switch (command) {
	case TIOCGWINSZ:
		return ioctl_get_size(self->text, user);
	case PARLCD_GET_SHOT:
		if (!(file->f_mode & FMODE_READ))
			return -EBADF;
		return ioctl_get_shot(self->text, user);
	case PARLCD_MEASURE:
		return ioctl_measure(self->text, user);
	case PARLCD_KEEP_MODES:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_keep_modes(self);
	case PARLCD_COVER:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return parlcd_ioctl_cover(self, user);
	default:
		return parlcd_light_ioctl(file, command, user);
	}
}
