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

/* The character starts in an even column, after a space if need be. */
#define PARLCD_CHAR_WIDE	1
/* The panel has nothing better for it than a question mark. */
#define PARLCD_CHAR_UNKNOWN	2

/**
 * struct parlcd_char - what would become of a character in the present font
 * @ch: its code point, from the caller
 * @cells: how many it takes
 * @flags: %PARLCD_CHAR_WIDE and %PARLCD_CHAR_UNKNOWN
 */
struct parlcd_char {
	__u32 ch, cells, flags;
};

#define PARLCD_MEASURE		_IOWR('L', 0xd1, struct parlcd_char)

/*
 * When this file is closed, put back the modes, the cursor's look and reverse video as they are
 * now, and end any scroll region and line drawing. That holds even if the program is killed.
 */
#define PARLCD_KEEP_MODES	_IO('L', 0xd2)

/**
 * struct parlcd_level - the backlight's brightness
 * @level: from 0 to @most; 0 also if the light is switched off
 * @most: the highest; 1 for a plain switch. It is ignored when the level is set.
 */
struct parlcd_level {
	__u32 level, most;
};

/* Both fail with EOPNOTSUPP if there is no backlight. The second needs write access. */
#define PARLCD_GET_LIGHT	_IOR('L', 0xd3, struct parlcd_level)
#define PARLCD_SET_LIGHT	_IOW('L', 0xd4, struct parlcd_level)

/**
 * struct parlcd_colour - the backlight's colour, which it keeps while it is off or dimmed
 * @rgb: the levels of red, green and blue, each from 0 to @most
 * @most: the highest; 1 if each colour is only switched. It is ignored when the colour is set.
 */
struct parlcd_colour {
	__u32 rgb[3], most;
};

/* Both fail with EOPNOTSUPP if the backlight has only one colour. The second needs write access. */
#define PARLCD_GET_COLOUR	_IOR('L', 0xd5, struct parlcd_colour)
#define PARLCD_SET_COLOUR	_IOW('L', 0xd6, struct parlcd_colour)

#define PARLCD_MAX_COVERS	8

/**
 * struct parlcd_cover - a screen of one file's own, which hides some rows of the panel
 * @top: the first of those rows of cells, from 0
 * @rows: how many they are; 0 for all from @top on
 * @dots: its picture, laid out as in a &struct parlcd_shot; a character panel ignores it
 */
struct parlcd_cover {
	__u32 top, rows;
	__u8 dots[2048];
};

/*
 * From now on this file writes and reads a blank screen of its own, with its own glyphs and modes.
 * That is shown from the file's next write until it is closed, over all older covers. A second call
 * changes the rows and the picture. It needs write access, and fails with EBUSY if there are too
 * many covers.
 */
#define PARLCD_COVER		_IOW('L', 0xd7, struct parlcd_cover)

#endif
