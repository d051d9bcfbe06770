// SPDX-License-Identifier: GPL-2.0
/* The rows that a command draws in: on the panel itself, or on a cover that goes when the command does. */
#include <fcntl.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/time.h>

#include "picture.h"

#define MAX_SECONDS	(PARLCD_MAX_COVER_MS / 1000)

/* The value of --for, in ms. */
long read_duration(const char *seconds)
{
	double value;

	if (*read_decimal(seconds, &value) || !(value >= 0.001 && value <= MAX_SECONDS))
		usage_error("--for is a number of seconds, from 0.001 to %d, not '%s'", MAX_SECONDS, seconds);
	return value * 1000 + 0.5;
}

/* Parse N or N-M, which count from 1, for a panel of @all rows. */
static struct parlcd_rect read_rows(const char *rows, unsigned int all)
{
	char *last = format("%s", rows), *first = strsep(&last, "-");
	struct parlcd_rect rect = { .top = all - 1, .rows = 1 };

	if (strcmp(rows, LAST_ROW))
		rect.top = number("--row", first, 1, all) - 1;
	if (last)
		rect.rows = number("the end of --row", last, rect.top + 1, all) - rect.top;
	return rect;
}

/* Fit the area to the panel's font and rotation, which another program may change at any time. */
void measure_area(struct area *area)
{
	struct winsize size = text_size(area->lcd);

	area->columns = size.ws_col;
	area->top = MIN(area->asked.top, size.ws_row - 1U);
	area->rows = size.ws_row - area->top;
	if (area->asked.rows)
		area->rows = MIN(area->rows, area->asked.rows);
	area->width = size.ws_xpixel;
	area->dot_top = area->top * size.ws_ypixel / size.ws_row;
	area->height = area->rows * size.ws_ypixel / size.ws_row;
}

/* @rows is the value of --row, or NULL for all of them. */
struct area open_area(const struct panel *panel, const char *rows, long cover_ms)
{
	struct area area = { panel, open_node(panel->lcd, O_WRONLY | O_CLOEXEC), .cover_ms = cover_ms };
	struct parlcd_options options = { PLAIN_MODES, MAX(cover_ms, 0) };

	if (rows)
		area.asked = read_rows(rows, text_size(area.lcd).ws_row);
	measure_area(&area);
	if (cover_ms) {
		options.flags |= PARLCD_OPT_COVER;
		options.cover = area.asked;
	}
	/* Plain text goes on working between an upgrade and the reboot. */
	if (ioctl(area.lcd, PARLCD_SET_OPTIONS, &options) && (cover_ms || errno != ENOTTY))
		die_of_panel_error();
	return area;
}

static void exit_quietly(int signal __attribute__((unused)))
{
	_exit(0);
}

/* The driver times a cover from its first write. The command exits then, whatever it is doing. */
static void exit_with_cover(const struct area *area)
{
	struct itimerval timer = { .it_value = { area->cover_ms / 1000, area->cover_ms % 1000 * 1000 } };
	static bool is_timed;

	if (area->cover_ms <= 0 || is_timed)
		return;
	is_timed = true;
	signal(SIGALRM, exit_quietly);
	setitimer(ITIMER_REAL, &timer, NULL);
}

void write_area(const struct area *area, const void *bytes, size_t count)
{
	write_all(area->lcd, bytes, count);
	exit_with_cover(area);
}

/*
 * Write text and draw dots in one update. @lit has the area's size, and is white where a dot is lit.
 * Only @cells are filled; their top counts from the area's top, and they reach its bottom.
 */
void draw_area(const struct area *area, const char *text, const struct image *lit,
	       struct parlcd_rect cells)
{
	struct parlcd_drawing drawing = { .length = MIN(strlen(text), sizeof(drawing.text)), cells };
	size_t excess = strlen(text) - drawing.length;

	drawing.cells.top += area->top;
	drawing.cells.rows = area->rows - cells.top;
	write_all(area->lcd, text, excess);
	memcpy(drawing.text, text + excess, drawing.length);
	for (int y = 0; y < MIN((int)lit->height, area->height); y++) {
		size_t dot = (area->dot_top + y) * area->width;

		for (int x = 0; x < MIN((int)lit->width, area->width); x++, dot++)
			if (lit->grey[y * lit->width + x])
				drawing.dots[dot / 8] |= 0x80 >> dot % 8;
	}
	if (ioctl(area->lcd, PARLCD_DRAW, &drawing))
		die_of_panel_error();
	exit_with_cover(area);
}

/* Erase the area's text and picture. If the user has named no rows, reset the glyphs and modes too. */
void clear_area(const struct area *area)
{
	const char *text = "\033c";

	if (area->panel->fb) {
		struct screen screen = open_screen(area->panel);
		struct image blank = new_image(area->width, area->height, unlit_grey(area->panel));

		put_image(&screen, &blank, area->dot_top);
	}
	if (area->asked.rows) {
		text = "\0337";
		for (unsigned int row = 0; row < area->rows; row++)
			text = format("%s\033[%uH\033[2K", text, area->top + row + 1);
		text = format("%s\0338", text);
	} else if (attribute_is(area->panel, "display", "0")) {
		/* A reset turns the display on. In one write, that never reaches the panel. */
		text = "\033c\033[Ld";
	}
	write_area(area, text, strlen(text));
}

/* Wait for the glass; and for the end of a cover's time, if anything has been shown. */
void finish_area(const struct area *area)
{
	struct itimerval left;

	await_glass(area->lcd);
	setitimer(ITIMER_REAL, &(struct itimerval){ }, &left);
	sleep_ms(left.it_value.tv_sec * 1000 + left.it_value.tv_usec / 1000);
}
