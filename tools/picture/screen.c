// SPDX-License-Identifier: GPL-2.0
/* A panel's framebuffer, in whatever mode it is found. */
#include <fcntl.h>

#include "image.h"

/* Returns whether the depth has changed since the mode was last read. */
static bool read_mode(struct screen *screen)
{
	unsigned int depth = screen->var.bits_per_pixel;

	if (ioctl(screen->fd, FBIOGET_VSCREENINFO, &screen->var) ||
	    ioctl(screen->fd, FBIOGET_FSCREENINFO, &screen->fix))
		die_of_errno("the framebuffer");
	return screen->var.bits_per_pixel != depth;
}

struct screen open_screen(const struct panel *panel)
{
	struct screen screen = {};

	if (!panel->fb)
		errx(EXIT_NO_PANEL, "%s has no /dev/fb here: a container has to be given it, or this kernel is built without CONFIG_FB_DEVICE",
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

/* What has to be in the framebuffer for a dot not to be lit. */
uint8_t unlit_grey(const struct panel *panel)
{
	bool inverted = attribute_is(panel, "invert", "1");

	return !!(take_shot(panel).flags & PARLCD_SHOT_NEGATIVE) != inverted ? BLACK : WHITE;
}

static bool write_image(const struct screen *screen, const struct image *image, unsigned int top)
{
	size_t pixels = image->width * image->height, bytes = screen->var.bits_per_pixel / 8;
	size_t pitch = image->width * screen->var.bits_per_pixel / 8, size = pitch * image->height;
	uint8_t *buffer = allocate(size, 1);
	ssize_t written;

	for (size_t i = 0; i < pixels; i++) {
		if (bytes)
			memset(buffer + i * bytes, image->grey[i], bytes);
		else if ((image->grey[i] == WHITE) == (screen->fix.visual == FB_VISUAL_MONO10))
			buffer[i / 8] |= 1 << i % 8;
	}
	written = pwrite(screen->fd, buffer, size, top * pitch);
	free(buffer);
	return written == size;
}

/*
 * @image is as wide as the screen, has only black and white, and goes to the rows from @top on. It
 * is on the glass after await_glass(). Another program may change the depth at any moment.
 */
void put_image(struct screen *screen, const struct image *image, unsigned int top)
{
	bool written;

	read_mode(screen);
	do {
		if (screen->var.xres != image->width)
			errx(EXIT_FAILURE, "another program has turned the framebuffer; start this one again");
		written = write_image(screen, image, top);
	} while (read_mode(screen));
	if (!written)
		die_of_errno("the framebuffer");
}
