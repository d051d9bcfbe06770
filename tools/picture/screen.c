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
	struct screen screen = { open_node(panel->fb, O_RDWR) };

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

/* The rows from @top on, in black and white. */
struct image get_image(struct screen *screen, unsigned int top, unsigned int height)
{
	size_t depth, pitch;
	struct image image;
	uint8_t *buffer;

	read_mode(screen);
	depth = screen->var.bits_per_pixel;
	pitch = screen->var.xres * depth / 8;
	image = new_image(screen->var.xres, height, BLACK);
	buffer = allocate(height, pitch);
	if (pread(screen->fd, buffer, height * pitch, top * pitch) < 0)
		die_of_errno("the framebuffer");
	for (size_t i = 0; i < image.width * height; i++) {
		if (depth > 1 ? buffer[i * depth / 8] > WHITE / 2 :
				(buffer[i / 8] >> i % 8 & 1) == (screen->fix.visual == FB_VISUAL_MONO10))
			image.grey[i] = WHITE;
	}
	free(buffer);
	return image;
}

/* Erase the text and the picture, and reset the glyphs and the modes. */
void clear_glass(const struct panel *panel)
{
	/* A reset turns the display on. In one write, that never reaches the glass. */
	const char *reset = attribute_is(panel, "display", "0") ? "\033c\033[Ld" : "\033c";
	int lcd = open_node(panel->lcd, O_WRONLY);

	if (panel->fb) {
		struct screen screen = open_screen(panel);
		struct image blank = new_image(screen.var.xres, screen.var.yres, unlit_grey(panel));

		put_image(&screen, &blank, 0);
		close(screen.fd);
	}
	write_all(lcd, reset, strlen(reset));
	await_glass(lcd);
	close(lcd);
}
