// SPDX-License-Identifier: GPL-2.0
/* The ioctls of /dev/lcd. uapi.h describes them. */
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "file.h"

#define MAX_CODE_POINT	0x10ffff

static int get_size(struct parlcd_text *text, struct winsize __user *to)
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

static int get_shot(struct parlcd_text *text, struct parlcd_shot __user *to)
{
	struct {
		struct parlcd_screen screen;
		struct parlcd_slots slots;
		struct parlcd_scene scene;
		struct parlcd_shot shot;
	} *work = kvzalloc(sizeof(*work), GFP_KERNEL);
	int err = work ? lock_text(text) : -ENOMEM;

	if (!err) {
		parlcd_text_snapshot(text, &work->screen);
		mutex_unlock(&text->lock);
		text->owner->underlay(text->owner, &work->scene);
		parlcd_screen_settle(&work->screen);
		parlcd_preview(&work->screen, &work->slots, &work->scene, &work->shot);
		if (copy_to_user(to, &work->shot, sizeof(*to)))
			err = -EFAULT;
	}
	kvfree(work);
	return err;
}

static int measure(struct parlcd_text *text, struct parlcd_char __user *user)
{
	struct parlcd_char it;
	int err;

	if (copy_from_user(&it, user, sizeof(it)))
		return -EFAULT;
	err = it.ch > MAX_CODE_POINT ? -EINVAL : lock_text(text);
	if (err)
		return err;
	parlcd_screen_measure(&text->screen, &it);
	mutex_unlock(&text->lock);
	return copy_to_user(user, &it, sizeof(it)) ? -EFAULT : 0;
}

static int keep_modes(struct parlcd_file *self)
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

static int light(struct parlcd_text *text, struct parlcd_level __user *user, bool set)
{
	struct parlcd_level level = {};
	int err = set && copy_from_user(&level, user, sizeof(level)) ? -EFAULT : lock_text(text);

	if (err)
		return err;
	err = text->owner->light(text->owner, &level, set);
	mutex_unlock(&text->lock);
	return err ?: !set && copy_to_user(user, &level, sizeof(level)) ? -EFAULT : 0;
}

long parlcd_text_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	switch (command) {
	case TIOCGWINSZ:
		return get_size(to_self(file)->text, (void __user *)argument);
	case PARLCD_GET_SHOT:
		if (!(file->f_mode & FMODE_READ))
			return -EBADF;
		return get_shot(to_self(file)->text, (void __user *)argument);
	case PARLCD_MEASURE:
		return measure(to_self(file)->text, (void __user *)argument);
	case PARLCD_KEEP_MODES:
		return file->f_mode & FMODE_WRITE ? keep_modes(to_self(file)) : -EBADF;
	case PARLCD_GET_LIGHT:
		return light(to_self(file)->text, (void __user *)argument, false);
	case PARLCD_SET_LIGHT:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return light(to_self(file)->text, (void __user *)argument, true);
	default:
		return -ENOTTY;
	}
}
