// SPDX-License-Identifier: GPL-2.0
/* Write images to a panel's framebuffer, in whichever pixel format it currently has. */
#include <fcntl.h>
#include <sys/param.h>

#include "image.h"

/* Read the framebuffer's mode. Return true if the bits per pixel changed since the last call. */
static bool read_mode(struct screen *screen)
{
	unsigned int depth = screen->var.bits_per_pixel;

	if (ioctl(screen->fd, FBIOGET_VSCREENINFO, &screen->var) ||
	    ioctl(screen->fd, FBIOGET_FSCREENINFO, &screen->fix))
		die_of_errno("failed to read the framebuffer's settings");
	return screen->var.bits_per_pixel != depth;
}

struct screen open_screen(const struct panel *panel)
{
	struct screen screen = {};

	if (!panel->fb)
		errx(EXIT_NO_PANEL,
		     "the panel %s has no framebuffer device (/dev/fbN). If parlcd runs in a container, pass that device to the container. Otherwise, the kernel is built without CONFIG_FB_DEVICE.",
		     panel->label);
	screen.fd = open_node(panel->fb, O_RDWR);
	read_mode(&screen);
	return screen;
}

struct parlcd_shot take_shot(const struct panel *panel)
{
	int lcd = open_node(panel->lcd, O_RDONLY);
	struct parlcd_shot shot;

	if (ioctl(lcd, PARLCD_GET_SHOT, &shot))
		die_of_errno(panel->lcd);
	close(lcd);
	return shot;
}

/* Return the grey level, BLACK or WHITE, that gives an unlit dot in the panel's framebuffer. */
uint8_t unlit_grey(const struct panel *panel)
{
	bool inverted = attribute_is(panel, "invert", "1");

	return !!(take_shot(panel).flags & PARLCD_SHOT_NEGATIVE) != inverted ? BLACK : WHITE;
}

/* Convert @count pixels to the framebuffer's format, and store them in @line from pixel @left. */
static void pack_row(const struct screen *screen, const uint8_t *grey, int count,
		     uint8_t *line, int left)
{
	size_t bytes = screen->var.bits_per_pixel / 8;

	for (int x = left; x < left + count; x++, grey++) {
		if (bytes)
			memset(line + x * bytes, *grey, bytes);
		else if ((*grey == WHITE) == (screen->fix.visual == FB_VISUAL_MONO10))
			line[x / 8] |= 1 << x % 8;
		else
			line[x / 8] &= ~(1 << x % 8);
	}
}

static bool write_image(const struct screen *screen, const struct area *area,
			const struct image *image)
{
	size_t depth = screen->var.bits_per_pixel, pitch = screen->var.xres * depth / 8;
	size_t first = area->dot_left * depth / 8;
	size_t count = howmany((area->dot_left + image->width) * depth, 8) - first;
	size_t size = pitch * image->height, start = pitch * area->dot_top;
	uint8_t *lines = allocate(size, 1);
	bool is_good = true;

	/* At 1 bpp, the edge bytes may also hold pixels outside the area, so read them first. */
	if (depth == 1)
		is_good = pread(screen->fd, lines, size, start) == size;
	for (unsigned int y = 0; y < image->height; y++)
		pack_row(screen, image->grey + y * image->width, image->width, lines + y * pitch,
			 area->dot_left);
	/* If the area is as wide as the panel, use one write so that all rows appear together. */
	if (count == pitch)
		count = size;
	for (size_t at = first; is_good && at < size; at += MAX(count, pitch))
		is_good = pwrite(screen->fd, lines + at, count, start + at) == count;
	free(lines);
	return is_good;
}

/*
 * Compare one character cell in the screenshots @before and @now. If the cell has changed, draw it
 * again as it was in @before.
 */
static void restore_cell(const struct area *cell, const struct parlcd_shot *before,
			 const struct parlcd_shot *now)
{
	struct image lit = new_image(cell->width, cell->height, BLACK);
	bool differs = false;

	for (int i = 0; i < cell->width * cell->height; i++) {
		int x = cell->dot_left + i % cell->width, y = cell->dot_top + i / cell->width;

		lit.grey[i] = is_lit(before, x, y) ? WHITE : BLACK;
		differs |= is_lit(before, x, y) != is_lit(now, x, y);
	}
	if (differs)
		draw_area(cell, "", &lit, (struct parlcd_rect){ });
	free(lit.grey);
}

/*
 * Restore the character cells directly to the left and right of the area, after a write to the
 * framebuffer. At 1 bpp, a byte at the area's edge can also hold dots of these cells. Writing the
 * byte erases those dots if they were drawn through the text device, as big digits and bars are.
 */
static void restore_neighbours(const struct area *area, const struct parlcd_shot *before)
{
	struct parlcd_shot now = take_shot(area->panel);
	struct area cell = *area;

	for (int row = area->top; row < area->top + area->rows; row++) {
		cell.asked = (struct parlcd_rect){ area->left - 1, row, 1, 1 };
		measure_area(&cell);
		if (area->dot_left % 8)
			restore_cell(&cell, before, &now);
		cell.asked.left = area->left + area->columns;
		measure_area(&cell);
		if ((area->dot_left + area->width) % 8)
			restore_cell(&cell, before, &now);
	}
}

/*
 * Write a black-and-white image to an area of the same size. Call await_glass() to wait until the
 * panel shows it. Another program may change the bits per pixel at any time, so the write is
 * repeated if that happens.
 */
void put_image(struct screen *screen, const struct area *area, const struct image *image)
{
	bool is_written, shares_bytes;
	struct parlcd_shot before;

	read_mode(screen);
	shares_bytes = screen->var.bits_per_pixel == 1 && (area->dot_left % 8 || area->width % 8);
	if (shares_bytes)
		before = take_shot(area->panel);
	do {
		if (screen->var.xres != area->panel_width)
			errx(EXIT_FAILURE,
			     "another program has rotated the framebuffer; run this command again");
		is_written = write_image(screen, area, image);
	} while (read_mode(screen));
	if (!is_written)
		die_of_errno("failed to write to the framebuffer");
	if (shares_bytes)
		restore_neighbours(area, &before);
}
