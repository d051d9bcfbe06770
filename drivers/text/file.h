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
 * @kept: the screen whose modes are to come back at close, or NULL
 */
struct parlcd_file {
	struct parlcd_text *text;
	struct parlcd_parser parser;
	struct parlcd_screen *kept;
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

long parlcd_text_ioctl(struct file *file, unsigned int command, unsigned long argument);
long parlcd_light_ioctl(struct file *file, unsigned int command, void __user *user);

#endif
