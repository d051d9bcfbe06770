/* SPDX-License-Identifier: GPL-2.0 */
/* The ioctls for drawings and for a file's options, as the cases use them. */
#ifndef CELLS_H
#define CELLS_H

#include "../../drivers/uapi.h"
#include "rig.h"

#define RECT(...)	((struct parlcd_rect){ __VA_ARGS__ })

/* Open the rig's text node again, with those options. */
static inline int open_with(struct rig *rig, struct parlcd_options options)
{
	int file = open(format("/dev/%s", rig->lcd_name), O_RDWR);

	check(!ioctl(file, PARLCD_SET_OPTIONS, &options));
	return file;
}

static inline int open_timed_cover(struct rig *rig, struct parlcd_rect rect, unsigned int ms)
{
	return open_with(rig, (struct parlcd_options){ PARLCD_OPT_COVER, ms, rect });
}

/* Write text, and fill the cells with their part of @dots, or light every dot if that is NULL. */
static inline void draw_cells(int file, const char *text, struct parlcd_rect cells, const void *dots)
{
	struct parlcd_drawing drawing = { .length = strlen(text), .cells = cells };

	memcpy(drawing.text, text, drawing.length);
	if (dots)
		memcpy(drawing.dots, dots, sizeof(drawing.dots));
	else
		memset(drawing.dots, 0xff, sizeof(drawing.dots));
	check(!ioctl(file, PARLCD_DRAW, &drawing));
}

#endif
