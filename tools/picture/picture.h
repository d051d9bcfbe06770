/* SPDX-License-Identifier: GPL-2.0 */
/* Greyscale images, drawing areas, framebuffer access, and the commands that use pictures. */
#ifndef PICTURE_H
#define PICTURE_H

#include <linux/fb.h>

#include "../panel/panel.h"

#define BLACK	0
#define WHITE	255

/* A greyscale image, stored row by row with one byte per pixel */
struct image {
	unsigned int width, height;
	uint8_t *grey;
};

extern const struct command show_command, screenshot_command, test_command;

/* image.c */
struct image new_image(unsigned int width, unsigned int height, uint8_t grey);

/*
 * Special values in struct region. LAST_ROW in @rows selects the panel's bottom row. UNTIL_CLOSED
 * in @cover_ms keeps the cover (a temporary screen) until the device is closed.
 */
#define LAST_ROW	"last"
#define UNTIL_CLOSED	(-1)

/*
 * The getopt codes of --column and --follow, which have no short form. A command that has more
 * long-only options numbers them from FIRST_OWN_OPTION.
 */
enum { COLUMN_OPTION = FIRST_LONG_OPTION, FOLLOW_OPTION, FIRST_OWN_OPTION };

#define COLUMN_HELP \
	"      --column=N[-M]   use only column N, or columns N to M; the leftmost column\n" \
	"                       is 1, and N- means from N to the last column\n"
#define RECTANGLE_HELP \
	"  -r, --row=N[-M]      use only row N, or rows N to M; the top row is 1, and\n" \
	"                       N- means from N to the last row\n" \
	COLUMN_HELP
#define FOR_HELP \
	"  -F, --for=SECONDS    show the output for only SECONDS, as an alert; then\n" \
	"                       restore the previous screen and exit\n"
#define FOLLOW_HELP \
	"      --follow         with --for, show each line of standard input as a new\n" \
	"                       alert, and keep running until the input ends\n"

/**
 * struct region - where and for how long the user wants a command to draw
 * @rows: the value of --row, or NULL for all rows
 * @columns: the value of --column, or NULL for all columns
 * @cover_ms: 0 to draw on the normal screen. Otherwise, draw on a cover (a temporary screen over
 *            the panel's contents). The value is its duration in milliseconds, or %UNTIL_CLOSED.
 * @follows: --follow was given, so each input line starts a new cover, and the command keeps
 *           running when a cover ends
 */
struct region {
	const char *rows, *columns;
	long cover_ms;
	bool follows;
};

/**
 * struct area - the rectangle of cells that a command draws in
 * @panel: the panel
 * @lcd: the file descriptor of the panel's text device
 * @region: the options that selected the rectangle
 * @asked: the cells that those options requested
 * @left: the first column, counted from 0
 * @top: the first row, counted from 0
 * @columns: the width of the area, in cells
 * @rows: the height of the area, in cells
 * @cell_width: the width of a cell, in dots. This and all later fields are 0 on a character panel.
 * @cell_height: the height of a cell, in dots
 * @dot_left: the left edge of the area, in dots
 * @dot_top: the top edge of the area, in dots
 * @width: the width of the area, in dots
 * @height: the height of the area, in dots
 * @panel_width: the width of the whole panel, in dots
 */
struct area {
	const struct panel *panel;
	int lcd;
	struct region region;
	struct parlcd_rect asked;
	int left, top, columns, rows;
	int cell_width, cell_height, dot_left, dot_top, width, height, panel_width;
};

/* Return true if the user gave neither --row nor --column. */
static inline bool is_whole_panel(const struct area *area)
{
	return !area->region.rows && !area->region.columns;
}

/*
 * Return the distance in dots from the area's left edge to @column. If the width is not a whole
 * number of cells, the extra dots belong to the last column.
 */
static inline int dots_before(const struct area *area, int column)
{
	return column == area->columns ? area->width : column * area->cell_width;
}

/* region.c */
void take_region_option(struct region *region, int option);
void check_region(const struct region *region, bool reads_input);
struct parlcd_rect cells_of_region(const struct region *region, struct winsize size);

/* area.c */
struct area open_area(const struct panel *panel, struct region region);
void measure_area(struct area *area);
void renew_cover(struct area *area);
void write_area(const struct area *area, const void *bytes, size_t count);
void draw_area(const struct area *area, const char *text, const struct image *lit,
	       struct parlcd_rect cells);
void finish_area(const struct area *area);

/* screen.c */
struct screen {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

struct screen open_screen(const struct panel *panel);
struct parlcd_shot take_shot(const struct panel *panel);
uint8_t unlit_grey(const struct panel *panel);
void put_image(struct screen *screen, const struct area *area, const struct image *image);

static inline bool is_lit(const struct parlcd_shot *shot, unsigned int x, unsigned int y)
{
	unsigned int dot = y * shot->width + x;

	return y < shot->height && shot->dots[dot / 8] & 0x80 >> dot % 8;
}

/* test.c */
void show_pattern(const struct area *area, const char *name);

#endif
