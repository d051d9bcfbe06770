/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What the text nodes offer to programs, beyond a file's operations and TIOCGWINSZ. */
#ifndef PARLCD_UAPI_H
#define PARLCD_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* A lit dot is bright, and not dark. */
#define PARLCD_SHOT_NEGATIVE	1

/**
 * struct parlcd_shot - what a panel should show, the way up that its user sees it
 * @width: dots across
 * @height: dots down
 * @flags: %PARLCD_SHOT_NEGATIVE, or 0
 * @dots: set if lit. Dot y * @width + x is in the byte of that number / 8, from the top bit.
 */
struct parlcd_shot {
	__u32 width, height, flags;
	__u8 dots[2048];
};

/* Needs the node to be open for reading. */
#define PARLCD_GET_SHOT		_IOR('L', 0xd0, struct parlcd_shot)

#endif
