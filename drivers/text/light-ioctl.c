// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight ioctls of /dev/lcd. Each one holds text->lock, so that the panel cannot be unbound
 * while its backlight is in use.
 */
#include <linux/uaccess.h>

#include "../light/light.h"
#include "file.h"

static int ioctl_get_light(struct parlcd_text *text, struct parlcd_level __user *to)
{
	struct parlcd_level level = {};
	int err;

	err = lock_text(text);
	if (err)
		return err;
	err = parlcd_light_get_level(text->panel->light, &level);
	mutex_unlock(&text->lock);
	if (err)
		return err;
	return copy_to_user(to, &level, sizeof(level)) ? -EFAULT : 0;
}

static int ioctl_set_light(struct parlcd_file *self, const struct parlcd_level __user *from)
{
	struct parlcd_text *text = self->text;
	struct parlcd_level level;
	int err;

	if (copy_from_user(&level, from, sizeof(level)))
		return -EFAULT;
	err = lock_text(text);
	if (err)
		return err;
	self->parser.light_command = 0;
	err = parlcd_light_set_level(text->panel->light, level.level);
	mutex_unlock(&text->lock);
	return err;
}

static int ioctl_get_colour(struct parlcd_text *text, struct parlcd_colour __user *to)
{
	struct parlcd_colour colour = {};
	int err;

	err = lock_text(text);
	if (err)
		return err;
	err = parlcd_light_get_colour(text->panel->light, &colour);
	mutex_unlock(&text->lock);
	if (err)
		return err;
	return copy_to_user(to, &colour, sizeof(colour)) ? -EFAULT : 0;
}

static int ioctl_set_colour(struct parlcd_text *text, const struct parlcd_colour __user *from)
{
	struct parlcd_colour colour;
	int err;

	if (copy_from_user(&colour, from, sizeof(colour)))
		return -EFAULT;
	err = lock_text(text);
	if (err)
		return err;
	err = parlcd_light_set_colour(text->panel->light, &colour);
	mutex_unlock(&text->lock);
	return err;
}

long parlcd_light_ioctl(struct file *file, unsigned int command, void __user *user)
{
	struct parlcd_file *self = to_parlcd_file(file);

	switch (command) {
	case PARLCD_GET_LIGHT:
		return ioctl_get_light(self->text, user);
	case PARLCD_SET_LIGHT:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_set_light(self, user);
	case PARLCD_GET_COLOUR:
		return ioctl_get_colour(self->text, user);
	case PARLCD_SET_COLOUR:
		if (!(file->f_mode & FMODE_WRITE))
			return -EBADF;
		return ioctl_set_colour(self->text, user);
	default:
		return -ENOTTY;
	}
}
