// SPDX-License-Identifier: GPL-2.0
/*
 * Manage the area, which is the rectangle that a command draws in. The area is either on the
 * panel's normal screen or on a cover, a temporary screen that hides the panel's contents. The
 * option --for creates a cover with a time limit, and --follow starts a new cover for each input
 * line.
 */
#include <fcntl.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/time.h>

#include "picture.h"

/*
 * The time at which the cover expires, as given by now_ms(). It is 0 before the first write, and
 * for a cover with no time limit.
 */
static int64_t cover_end;

static void fit_area(struct area *area, struct winsize size)
{
	const struct parlcd_rect *asked = &area->asked;

	area->left = MIN(asked->left, size.ws_col - 1U);
	area->top = MIN(asked->top, size.ws_row - 1U);
	area->columns = MIN(size.ws_col - area->left, asked->columns ?: size.ws_col);
	area->rows = MIN(size.ws_row - area->top, asked->rows ?: size.ws_row);

	area->cell_width = size.ws_xpixel / size.ws_col;
	area->cell_height = size.ws_ypixel / size.ws_row;
	area->dot_left = area->left * area->cell_width;
	area->dot_top = area->top * area->cell_height;
	area->width = area->columns * area->cell_width;
	area->height = area->rows * area->cell_height;
	area->panel_width = size.ws_xpixel;
	/* Any dots at the right edge that do not fill a whole cell belong to the last column. */
	if (area->left + area->columns == size.ws_col)
		area->width = size.ws_xpixel - area->dot_left;
}

/* Recalculate the area, because another program may have changed the panel's font or rotation. */
void measure_area(struct area *area)
{
	fit_area(area, text_size(area->lcd));
}

static void set_options(const struct area *area)
{
	long cover_ms = area->region.cover_ms;
	struct parlcd_options options = { PLAIN_MODES, MAX(cover_ms, 0) };

	if (cover_ms) {
		options.flags |= PARLCD_OPT_COVER;
		options.cover.left = area->left;
		options.cover.top = area->top;
		options.cover.columns = area->asked.columns ? area->columns : 0;
		options.cover.rows = area->asked.rows ? area->rows : 0;
	}
	/*
	 * After an upgrade, the old driver stays loaded until the next reboot, and it may lack this
	 * ioctl. Plain text still works, so ignore ENOTTY unless the command needs a cover (a
	 * temporary screen).
	 */
	if (ioctl(area->lcd, PARLCD_SET_OPTIONS, &options) && (cover_ms || errno != ENOTTY))
		die_of_panel_error();
}

struct area open_area(const struct panel *panel, struct region region)
{
	struct area area = { panel, open_node(panel->lcd, O_WRONLY | O_CLOEXEC), region };
	struct winsize size = text_size(area.lcd);

	area.asked = cells_of_region(&region, size);
	fit_area(&area, size);
	set_options(&area);
	return area;
}

/*
 * With --follow, make the next write start a new cover (a temporary screen) that lasts for the full
 * --for time.
 */
void renew_cover(struct area *area)
{
	if (!area->region.follows)
		return;
	measure_area(area);
	set_options(area);
	cover_end = 0;
}

static void exit_quietly(int signal __attribute__((unused)))
{
	_exit(0);
}

/*
 * At the first write to a cover, record when the cover will expire. The driver's own timer starts
 * at the same write. Without --follow, also set a timer that makes this process exit when the cover
 * expires.
 */
static void time_cover(const struct area *area)
{
	long ms = area->region.cover_ms;
	struct itimerval timer = { .it_value = { ms / 1000, ms % 1000 * 1000 } };

	if (ms <= 0 || cover_end)
		return;
	cover_end = now_ms() + ms;
	if (area->region.follows)
		return;
	signal(SIGALRM, exit_quietly);
	setitimer(ITIMER_REAL, &timer, NULL);
}

void write_area(const struct area *area, const void *bytes, size_t count)
{
	write_all(area->lcd, bytes, count);
	time_cover(area);
}

/*
 * Write @text and fill the rectangle @cells with dots, in one update. @lit is an image of the whole
 * area, in which white means a lit dot. @cells is relative to the area's top left corner. If its
 * width or height is 0, it extends to the edge of the area. If @text is too long for the ioctl, the
 * first part of the text is sent in a separate write.
 */
void draw_area(const struct area *area, const char *text, const struct image *lit,
	       struct parlcd_rect cells)
{
	struct parlcd_drawing drawing = { .length = MIN(strlen(text), sizeof(drawing.text)) };
	int width = MIN((int)lit->width, area->width), height = MIN((int)lit->height, area->height);
	size_t excess = strlen(text) - drawing.length;

	drawing.cells.left = area->left + cells.left;
	drawing.cells.top = area->top + cells.top;
	drawing.cells.columns = cells.columns ?: area->columns - cells.left;
	drawing.cells.rows = cells.rows ?: area->rows - cells.top;
	write_all(area->lcd, text, excess);
	memcpy(drawing.text, text + excess, drawing.length);
	for (int y = 0; y < height; y++) {
		const uint8_t *row = lit->grey + y * lit->width;
		size_t dot = (area->dot_top + y) * area->panel_width + area->dot_left;

		for (int x = 0; x < width; x++, dot++)
			if (row[x])
				drawing.dots[dot / 8] |= 0x80 >> dot % 8;
	}
	if (ioctl(area->lcd, PARLCD_DRAW, &drawing))
		die_of_panel_error();
	time_cover(area);
}

/*
 * Wait until the panel shows everything that was written. If the area is on a cover (a temporary
 * screen) with a time limit, also wait until the cover expires.
 */
void finish_area(const struct area *area)
{
	await_glass(area->lcd);
	if (!cover_end)
		return;
	setitimer(ITIMER_REAL, &(struct itimerval){ }, NULL);
	sleep_ms(cover_end - now_ms());
}
