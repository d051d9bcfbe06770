/* SPDX-License-Identifier: GPL-2.0 */
/* Grey pictures, the framebuffer that they are put on, and the commands that deal in those. */
#ifndef PICTURE_H
#define PICTURE_H

#include <linux/fb.h>

#include "../panel/panel.h"

#define BLACK	0
#define WHITE	255

/* Row after row, a byte for each pixel. */
struct image {
	unsigned int width, height;
	uint8_t *grey;
};

extern const struct command show_command, screenshot_command, test_command;

/* image.c */
struct image new_image(unsigned int width, unsigned int height, uint8_t grey);

/* screen.c */
struct screen {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

struct screen open_screen(const struct panel *panel);
struct parlcd_shot take_shot(const struct panel *panel);
uint8_t unlit_grey(const struct panel *panel);
void put_image(struct screen *screen, const struct image *image, unsigned int top);

/* For open_area() */
#define LAST_ROW	"last"
#define UNTIL_CLOSED	(-1)

/**
 * struct area - the rows of a panel that a command draws in
 * @panel: the panel
 * @lcd: its text node
 * @asked: the rows that the user has named; all zero for the whole panel
 * @columns: cells across
 * @top: the first of the rows, from 0
 * @rows: how many they are
 * @width: on a graphic panel, dots across
 * @dot_top: the first row of dots
 * @height: and how many those are
 * @cover_ms: if not 0, what is drawn only covers the panel, and for so long
 */
struct area {
	const struct panel *panel;
	int lcd;
	struct parlcd_rect asked;
	unsigned int columns, top, rows;
	int width, dot_top, height;
	long cover_ms;
};

/* area.c */
long read_duration(const char *seconds);
struct area open_area(const struct panel *panel, const char *rows, long cover_ms);
void measure_area(struct area *area);
void write_area(const struct area *area, const void *bytes, size_t count);
void draw_area(const struct area *area, const char *text, const struct image *lit,
	       struct parlcd_rect cells);
void clear_area(const struct area *area);
void finish_area(const struct area *area);

/* test.c */
void show_pattern(const struct area *area, const char *name);

#endif
