/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The ioctls of parlcd's text devices, /dev/lcd and /dev/lcdN. The devices also support read(),
 * write(), fsync() and TIOCGWINSZ, which returns the size of the screen.
 *
 * Terms used in this file:
 *
 *	cell	 One character position. Columns and rows of cells are counted from 0.
 *	dot	 One pixel of the panel.
 *	file	 An open file of the device. "This file" is the one passed to ioctl().
 *	cover	 A temporary screen that belongs to one file and hides all or part of the
 *		 panel's contents, for example to show an alert.
 *	drawing	 Cells that hold dots instead of characters, on a graphic panel.
 *
 * In raw mode, each byte of text is a code in the controller's character ROM instead of UTF-8. In
 * terminal mode, long lines wrap and the screen scrolls.
 *
 * An ioctl that requires read or write access fails with EBADF if the file was not opened with that
 * access. After the panel has been unbound from the driver, the ioctls fail with ENODEV.
 */
#ifndef PARLCD_UAPI_H
#define PARLCD_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The panel has negative glass: lit dots are bright on a dark background. */
#define PARLCD_SHOT_NEGATIVE	1

/**
 * struct parlcd_shot - a screenshot, in the orientation that the user sees
 * @width: width of the image, in dots
 * @height: height of the image, in dots
 * @flags: %PARLCD_SHOT_NEGATIVE, or 0
 * @dots: the image, with one bit for each dot and no padding between rows. A set bit is a lit dot.
 *
 * The dot at (x, y) has the number n = y * width + x.
 * That dot is lit if dots[n / 8] & (0x80 >> (n % 8)) is non-zero.
 */
struct parlcd_shot {
	__u32 width, height, flags;
	__u8 dots[2048];
};

/*
 * Take a screenshot of what the panel should be showing, including any covers (temporary screens).
 * Characters from the controller's ROM are approximated with the driver's built-in font. Requires
 * read access.
 */
#define PARLCD_GET_SHOT		_IOR('L', 0xd0, struct parlcd_shot)

/*
 * The character is double-width and must start in an even column. In an odd column, the driver
 * inserts a space before it.
 */
#define PARLCD_CHAR_WIDE	1
/* The panel cannot show the character or any substitute, and shows a question mark instead. */
#define PARLCD_CHAR_UNKNOWN	2

/**
 * struct parlcd_char - how a character would be shown in the current font
 * @ch: input: the character's Unicode code point
 * @cells: output: the number of cells that the character occupies, which may be 0
 * @flags: output: %PARLCD_CHAR_WIDE, %PARLCD_CHAR_UNKNOWN or 0
 */
struct parlcd_char {
	__u32 ch, cells, flags;
};

/* Measure a character without writing it. Fails with EINVAL if the code point is above U+10FFFF. */
#define PARLCD_MEASURE		_IOWR('L', 0xd1, struct parlcd_char)

/*
 * Save the panel's current settings, and restore them when this file is closed, even if the program
 * is killed. The settings are terminal mode, raw mode, the cursor style and reverse video. Closing
 * the file also resets the scroll region and turns off the line-drawing character set. Requires
 * write access.
 */
#define PARLCD_KEEP_MODES	_IO('L', 0xd2)

/**
 * struct parlcd_level - the backlight's brightness
 * @level: the brightness, from 0 to @most. It reads as 0 while the backlight is switched off.
 * @most: the maximum brightness, which is 1 for an on/off backlight. PARLCD_SET_LIGHT ignores this
 *	field.
 */
struct parlcd_level {
	__u32 level, most;
};

/*
 * Get or set the backlight's brightness. Both ioctls fail with EOPNOTSUPP if the driver has no
 * backlight to control. PARLCD_SET_LIGHT requires write access.
 */
#define PARLCD_GET_LIGHT	_IOR('L', 0xd3, struct parlcd_level)
#define PARLCD_SET_LIGHT	_IOW('L', 0xd4, struct parlcd_level)

/**
 * struct parlcd_colour - the colour of an RGB backlight
 * @rgb: the levels of red, green and blue, each from 0 to @most
 * @most: the maximum level, which is 1 if each colour can only be on or off. PARLCD_SET_COLOUR
 *	ignores this field.
 *
 * Dimming the backlight or switching it off does not change these values.
 */
struct parlcd_colour {
	__u32 rgb[3], most;
};

/*
 * Get or set the backlight's colour. Both ioctls fail with EOPNOTSUPP unless the panel has an RGB
 * backlight. PARLCD_SET_COLOUR requires write access.
 */
#define PARLCD_GET_COLOUR	_IOR('L', 0xd5, struct parlcd_colour)
#define PARLCD_SET_COLOUR	_IOW('L', 0xd6, struct parlcd_colour)

/*
 * The maximum number of covers of each kind. A panel can have this many covers created by
 * PARLCD_COVER, plus this many created by PARLCD_OPT_COVER.
 */
#define PARLCD_MAX_COVERS	8

/**
 * struct parlcd_cover - the position and background picture of a cover, for PARLCD_COVER
 * @top: the first row of cells to hide, counted from 0
 * @rows: the number of rows to hide, or 0 for all rows from @top to the bottom
 * @dots: the picture behind the cover's text, as an image of the whole screen in the format used by
 *	&struct parlcd_shot. It is ignored on a character panel.
 */
struct parlcd_cover {
	__u32 top, rows;
	__u8 dots[2048];
};

/*
 * Create a cover for this file. New programs should use PARLCD_OPT_COVER instead.
 *
 * After this call, read() and write() on the file use the cover, which starts with no text and has
 * its own custom glyphs and modes. The cover appears at the file's next write, on top of all older
 * covers, and stays until the file is closed. Call the ioctl again to change the rows and the
 * picture.
 *
 * Requires write access. Fails with EINVAL if the rows are not all on the screen, and with EBUSY if
 * PARLCD_MAX_COVERS other files already have a cover created by this ioctl.
 */
#define PARLCD_COVER		_IOW('L', 0xd7, struct parlcd_cover)

/**
 * struct parlcd_rect - a rectangle of cells
 * @left: the first column, counted from 0
 * @top: the first row, counted from 0
 * @columns: the width in cells, or 0 to extend to the right edge of the screen
 * @rows: the height in cells, or 0 to extend to the bottom of the screen
 *
 * If all fields are 0, the rectangle is the whole screen.
 *
 * To convert cells to dots on a graphic panel, use the values from TIOCGWINSZ. A cell is
 * (ws_xpixel / ws_col) dots wide and (ws_ypixel / ws_row) dots high, both rounded down. Any dots
 * left over at the right edge belong to the last column.
 */
struct parlcd_rect {
	__u32 left, top, columns, rows;
};

/**
 * struct parlcd_drawing - text and dots to show in a single update, for PARLCD_DRAW
 * @flags: must be 0
 * @length: the number of bytes used in @text
 * @cells: the rectangle to fill with dots
 * @reserved: must be 0
 * @text: text to write before the dots are drawn. It is handled in the same way as by write().
 * @dots: an image of the whole screen, in the format used by &struct parlcd_shot. Only the part
 *	inside @cells is used.
 */
struct parlcd_drawing {
	__u32 flags, length;
	struct parlcd_rect cells;
	__u32 reserved[10];
	__u8 text[4096];
	__u8 dots[2048];
};

/*
 * Write text, and then fill a rectangle of cells with dots. The text moves the cursor as usual, but
 * drawing the dots does not.
 *
 * Requires write access. Fails with EINVAL if the rectangle does not fit on the screen or another
 * field is invalid, and with EOPNOTSUPP on a character panel. If the call fails, nothing is
 * written.
 */
#define PARLCD_DRAW		_IOW('L', 0xd8, struct parlcd_drawing)

/*
 * These two flags select raw ROM codes or UTF-8 for the text written to this file. If neither is
 * set, the file follows the panel's setting.
 */
#define PARLCD_OPT_RAW		0x01
#define PARLCD_OPT_UTF8		0x02
/*
 * These two flags turn terminal mode on or off for the text written to this file. If neither is
 * set, the file follows the panel's setting.
 */
#define PARLCD_OPT_TERMINAL	0x04
#define PARLCD_OPT_NO_TERMINAL	0x08
/*
 * Save the cursor style and the reverse video setting, and restore them when this file is closed.
 * Closing the file also resets the scroll region and turns off the line-drawing character set. If
 * several open files use this flag, they all restore the settings that the first one saved.
 */
#define PARLCD_OPT_RESTORE	0x10
/*
 * Start a new, blank cover at this file's next write. The cover appears on top of all other covers,
 * and replaces any cover that the file already has. It ends after cover_ms milliseconds, or when
 * the file is closed. Anything that the file writes after its cover has ended is discarded.
 *
 * If PARLCD_MAX_COVERS covers created with this flag are already shown, the cover with the least
 * time left is removed to make room.
 */
#define PARLCD_OPT_COVER	0x20

/* The maximum value of cover_ms: 24 hours. */
#define PARLCD_MAX_COVER_MS	86400000

/**
 * struct parlcd_options - the settings of one open file
 * @flags: a combination of the PARLCD_OPT_ flags
 * @cover_ms: how long to show the cover, in milliseconds, or 0 for no time limit. The maximum is
 *	%PARLCD_MAX_COVER_MS.
 * @cover: the cells that the cover hides
 * @reserved: must be 0
 *
 * If %PARLCD_OPT_COVER is not set, @cover_ms and all fields of @cover must be 0.
 */
struct parlcd_options {
	__u32 flags, cover_ms;
	struct parlcd_rect cover;
	__u32 reserved[10];
};

/*
 * Set this file's options. Each call replaces the file's earlier choice of raw mode and terminal
 * mode. It does not cancel an earlier PARLCD_OPT_RESTORE or PARLCD_OPT_COVER.
 *
 * Requires write access. Fails with EINVAL if the flags are unknown or contradict each other, if
 * the cover does not fit on the screen, or if another field is invalid.
 */
#define PARLCD_SET_OPTIONS	_IOW('L', 0xd9, struct parlcd_options)

/**
 * struct parlcd_memo - data that programs can store in the driver along with a screen
 * @bytes: the data, which the driver does not interpret. Clearing the screen sets it to zero.
 *
 * The memo is for programs that emulate another display. They use it for state that the screen
 * itself cannot hold, such as text that has scrolled out of view. The first byte should identify
 * the format of the data.
 */
struct parlcd_memo {
	__u8 bytes[128];
};

/*
 * Store a program's own data (see &struct parlcd_memo) with the screen that this file writes to,
 * replacing any earlier data. PARLCD_GET_CONTENTS reads it back. Requires write access.
 */
#define PARLCD_SET_MEMO		_IOW('L', 0xda, struct parlcd_memo)

/*
 * Flags for struct parlcd_contents. They are set if the display is on, if the underline cursor is
 * on, and if the blinking cursor is on, respectively.
 */
#define PARLCD_CONTENTS_DISPLAY	0x01
#define PARLCD_CONTENTS_CURSOR	0x02
#define PARLCD_CONTENTS_BLINK	0x04

/**
 * struct parlcd_contents - the state of a screen, in the form that a character controller uses
 * @columns: the number of columns
 * @rows: the number of rows
 * @x: the cursor's column, counted from 0. It may be outside the screen.
 * @y: the cursor's row, counted from 0. It may be outside the screen.
 * @flags: a combination of the PARLCD_CONTENTS_ flags
 * @codes: the ROM code of each cell, row by row. A character that is not in the ROM is returned as
 *	a question mark, and a cell of a drawing as a space.
 * @glyphs: the eight custom glyphs. Each byte is one row of dots, with the leftmost dot in bit 4.
 * @memo: the data stored with PARLCD_SET_MEMO
 */
struct parlcd_contents {
	__u32 columns, rows, x, y, flags;
	__u8 codes[256];
	__u8 glyphs[8][8];
	struct parlcd_memo memo;
};

/*
 * Get the contents of this file's cover, or of the panel's own screen if the file has no cover.
 * Requires read access.
 */
#define PARLCD_GET_CONTENTS	_IOR('L', 0xdb, struct parlcd_contents)

#endif
