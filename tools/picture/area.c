// SPDX-License-Identifier: GPL-2.0
/* The rows that a command draws in: on the panel itself, or on a cover that goes when the command does. */
#include <fcntl.h>
#include <signal.h>
#include <sys/time.h>

#include "picture.h"

#define MAX_SECONDS	86400

/* The value of --for, in ms. */
long read_duration(const char *seconds)
{
	double value;

	if (*read_decimal(seconds, &value) || !(value >= 0.001 && value <= MAX_SECONDS))
		usage_error("--for is a number of seconds, from 0.001 to %d, not '%s'", MAX_SECONDS, seconds);
	return value * 1000 + 0.5;
}

/* N or N-M, counting from 1. */
static void take_rows(struct area *area, const char *rows)
{
	char *last = format("%s", rows), *first = strsep(&last, "-");
	unsigned int all = area->rows;

	if (!strcmp(rows, LAST_ROW))
		first = format("%u", all);
	area->top = number("--row", first, 1, all) - 1;
	area->rows = last ? number("the end of --row", last, area->top + 1, all) - area->top : 1;
	area->shares = true;
}

static uint8_t unlit_of(const struct area *area)
{
	static int unlit = -1;

	if (unlit < 0)
		unlit = unlit_grey(area->panel);
	return unlit;
}

static struct screen *screen_of(const struct area *area)
{
	static struct screen screen = { -1 };

	if (screen.fd < 0)
		screen = open_screen(area->panel);
	return &screen;
}

/* @image may be NULL. */
static void set_cover(const struct area *area, const struct image *image)
{
	struct parlcd_cover cover = { area->top, area->rows };
	size_t first = area->dot_top * area->width;

	for (size_t i = 0; image && i < image->width * image->height; i++)
		if (image->grey[i] != unlit_of(area))
			cover.dots[(first + i) / 8] |= 0x80 >> (first + i) % 8;
	if (!ioctl(area->lcd, PARLCD_COVER, &cover))
		return;
	if (errno == EBUSY)
		errx(EXIT_BUSY, "the panel has %d covers already", PARLCD_MAX_COVERS);
	if (errno == ENOTTY)
		errx(EXIT_FAILURE, "the driver that is loaded is too old to cover a panel; reboot to load the new one");
	die_of_errno("the panel");
}

/* @rows is the value of --row, or NULL for all of them. */
struct area open_area(const struct panel *panel, const char *rows, long cover_ms)
{
	int lcd = open_node(panel->lcd, O_WRONLY | O_CLOEXEC);
	struct winsize size = text_size(lcd);
	struct area area = {
		.panel = panel,
		.lcd = lcd,
		.columns = size.ws_col,
		.rows = size.ws_row,
		.width = size.ws_xpixel,
		.cover_ms = cover_ms,
	};

	if (rows)
		take_rows(&area, rows);
	area.dot_top = area.top * size.ws_ypixel / size.ws_row;
	area.height = area.rows * size.ws_ypixel / size.ws_row;
	if (cover_ms)
		set_cover(&area, NULL);
	return area;
}

static void end_cover(int signal __attribute__((unused)))
{
	_exit(0);
}

/* A cover is shown from its first write, and its time ends the command, whatever that is doing. */
void write_area(const struct area *area, const void *bytes, size_t count)
{
	static bool is_timed;

	write_all(area->lcd, bytes, count);
	if (area->cover_ms <= 0 || is_timed)
		return;
	is_timed = true;
	signal(SIGALRM, end_cover);
	setitimer(ITIMER_REAL, &(struct itimerval){ .it_value = { area->cover_ms / 1000, area->cover_ms % 1000 * 1000 } },
		  NULL);
}

/* @image is of the area's size, and as the framebuffer is to have it. On a cover, it shows with the next write. */
void put_picture(const struct area *area, const struct image *image)
{
	if (area->cover_ms) {
		set_cover(area, image);
		return;
	}
	put_image(screen_of(area), image, area->dot_top);
	for (int y = 0; y < area->height; y += STRIP_DOTS)
		note_drawing(area, (area->dot_top + y) / STRIP_DOTS, NULL);
}

/* A picture that stands for text, and so goes with erase_drawings(). @lit is white where a dot is lit. */
void put_drawing(const struct area *area, struct image *lit)
{
	for (size_t i = 0; i < lit->width * lit->height; i++)
		lit->grey[i] ^= unlit_of(area);
	put_picture(area, lit);
	for (int y = 0; !area->cover_ms && y < area->height; y += STRIP_DOTS)
		note_drawing(area, (area->dot_top + y) / STRIP_DOTS, lit->grey + y * area->width);
}

/* In one write, so that the drawing does not go strip by strip. */
void erase_drawings(const struct area *area)
{
	unsigned int first = area->dot_top / STRIP_DOTS, strips = area->height / STRIP_DOTS;
	size_t size = area->width * STRIP_DOTS;
	bool may_have = false, has = false;
	struct image image;

	for (unsigned int i = 0; area->panel->fb && !area->cover_ms && i < strips; i++)
		may_have |= may_have_drawing(area, first + i);
	if (!may_have)
		return;
	image = get_image(screen_of(area), area->dot_top, area->height);
	for (unsigned int i = 0; (int)image.width == area->width && i < strips; i++) {
		if (!is_noted_drawing(area, first + i, image.grey + i * size)) {
			note_drawing(area, first + i, NULL);
			continue;
		}
		memset(image.grey + i * size, unlit_of(area), size);
		has = true;
	}
	if (has)
		put_picture(area, &image);
	free(image.grey);
}

/* The text and the picture of these rows, and nothing else. */
void clear_area(const struct area *area)
{
	const char *text = "\0337";

	if (area->panel->fb) {
		struct image blank = new_image(area->width, area->height, unlit_of(area));

		put_picture(area, &blank);
	}
	for (unsigned int row = 0; row < area->rows; row++)
		text = format("%s\033[%uH\033[2K", text, area->top + row + 1);
	text = format("%s\0338", text);
	write_area(area, text, strlen(text));
}

/* Wait for the glass; and for the end of a cover's time, if anything has been shown. */
void finish_area(const struct area *area)
{
	struct itimerval left;

	await_glass(area->lcd);
	while (!getitimer(ITIMER_REAL, &left) && timerisset(&left.it_value))
		pause();
}
