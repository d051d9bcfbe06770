// SPDX-License-Identifier: GPL-2.0
/* The picture behind the framebuffer: its memory, its mode, and what changed in it. */
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include "../parlcd.h"

#define DEFAULT_FRAME_MS	50

size_t parlcd_fb_size(const struct parlcd *lcd)
{
	return lcd->glass.width * lcd->glass.height * sizeof(u32);
}

/* May be called in any context, after the pixels are written. */
void parlcd_fb_damage(struct parlcd *lcd, unsigned int y, unsigned int height)
{
	/* Pairs with test_and_clear_bit() in convert(). */
	smp_mb__before_atomic();
	for (; height && y < PARLCD_MAX_SIDE; y++, height--)
		set_bit(y, lcd->fb.damaged);
}

static void convert(struct parlcd *lcd)
{
	struct parlcd_fb *fb = &lcd->fb;

	lockdep_assert_held(&lcd->lock);
	for (unsigned int y = 0; y < parlcd_view_height(&lcd->view); y++)
		if (test_and_clear_bit(y, fb->damaged))
			parlcd_row_to_dots(&fb->pixels, y, fb->dots);
}

void parlcd_fb_snapshot(struct parlcd *lcd, u8 *dots)
{
	convert(lcd);
	memcpy(dots, lcd->fb.dots, sizeof(lcd->fb.dots));
}

/* The old pixels would be noise in the new mode, so they are redrawn from the glass. */
void parlcd_fb_set_mode(struct parlcd *lcd, u32 depth, unsigned int turns)
{
	struct parlcd_fb *fb = &lcd->fb;

	mutex_lock(&lcd->lock);
	if (depth != fb->pixels.depth || turns != lcd->view.turns) {
		parlcd_fb_damage(lcd, 0, PARLCD_MAX_SIDE);
		convert(lcd);
		fb->pixels.depth = depth;
		lcd->view.turns = turns;
		parlcd_text_turn(lcd);
		parlcd_dots_to_pixels(&fb->pixels, fb->dots);
		/* In case a write was under way. */
		parlcd_fb_damage(lcd, 0, PARLCD_MAX_SIDE);
		parlcd_changed(lcd);
	}
	mutex_unlock(&lcd->lock);
}

void parlcd_fb_set_frame_time(struct parlcd *lcd, u32 ms)
{
	/* A timer fires up to a tick late, or an eighth late if it is a long one. */
	unsigned long ticks = ms * HZ / MSEC_PER_SEC;

	lcd->fb.frame_ms = ms;
	WRITE_ONCE(lcd->fb.defio.delay, ticks - min(ticks, ticks / 8 + 1));
}

int parlcd_fb_init(struct parlcd *lcd)
{
	struct parlcd_pixels *pixels = &lcd->fb.pixels;
	struct device *dev = lcd->dev;
	int err;

	if (!parlcd_is_graphic(lcd))
		return 0;

	pixels->view = &lcd->view;
	pixels->depth = 32;
	pixels->invert = device_property_read_bool(dev, "gifar,invert");
	pixels->dither = device_property_read_bool(dev, "gifar,dither");
	lcd->fb.console = device_property_read_bool(dev, "gifar,console");
	lcd->fb.frame_ms = DEFAULT_FRAME_MS;
	err = parlcd_read_number(dev, "gifar,depth", 1, 32, &pixels->depth) ?:
	      parlcd_read_number(dev, "gifar,frame-ms", 1, PARLCD_MAX_FRAME_MS, &lcd->fb.frame_ms);
	if (err)
		return err;
	if (!parlcd_depth_valid(pixels->depth))
		return dev_err_probe(dev, -EINVAL, "gifar,depth must be 32, 16, 8 or 1\n");

	pixels->buffer = vzalloc(parlcd_fb_size(lcd));
	if (!pixels->buffer)
		return -ENOMEM;
	parlcd_dots_to_pixels(pixels, lcd->fb.dots);
	return 0;
}

void parlcd_fb_free(struct parlcd *lcd)
{
	void *buffer = lcd->fb.pixels.buffer;

	/* The deferred I/O helpers of 6.12 leave this set on a page that was only read. */
	for (size_t offset = 0; buffer && offset < parlcd_fb_size(lcd); offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(buffer + offset))->mapping = NULL;
	vfree(buffer);
}
