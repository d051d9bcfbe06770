/* SPDX-License-Identifier: GPL-2.0 */
/* The shapes of big digits. What has none stands beside them in ordinary letters. */
#ifndef BIG_H
#define BIG_H

#include "layout.h"

/* The smallest height for a line of big digits on a graphic panel */
#define MIN_BIG_DOTS	8

/* A shape has five rows: three bars, and the two halves between them. */
enum { TOP, UPPER, MIDDLE, LOWER, BOTTOM, PARTS };

struct shape {
	wchar_t ch;
	const char *part[PARTS];
};

static inline int width_of(const struct shape *shape)
{
	return shape ? strlen(shape->part[TOP]) : 1;
}

static inline bool has_block(const struct shape *shape, int part, int column)
{
	return shape->part[part][column] == '#';
}

/* shapes.c */
const struct shape *shape_at(const wchar_t *text, size_t index);

/* big-dots.c */
extern const struct style big_dots_style;

#endif
