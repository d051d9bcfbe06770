// SPDX-License-Identifier: GPL-2.0
/*
 * Manage the framebuffer's pixel buffer, its video mode, and the record of changed rows. The
 * picture is output to a scene, which is a snapshot of everything that the panel should show.
 */
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "../property.h"
#include "picture.h"

#define DEFAULT_FRAME_MS	50

size_t parlcd_fb_size(const struct parlcd_fb *fb)
{
	return fb->view.glass->width * fb->view.glass->height * sizeof(u32);
}

/* Mark rows as changed. Call this after writing the pixels. It may be called in any context. */
void parlcd_fb_damage(struct parlcd_fb *fb, unsigned int y, unsigned int height)
{
	/* Pairs with test_and_clear_bit() in convert_damaged_rows(). */
	smp_mb__before_atomic();
	for (; height && y < PARLCD_MAX_SIDE; y++, height--)
		set_bit(y, fb->damaged);
}

static void convert_damaged_rows(struct parlcd_fb *fb)
{
	lockdep_assert_held(&fb->lock);
	for (unsigned int y = 0; y < parlcd_view_height(&fb->view); y++) {
		if (!test_and_clear_bit(y, fb->damaged))
			continue;
		parlcd_row_to_dots(&fb->pixels, y, fb->dots);
		cond_resched();
	}
}

static void damage_all(struct parlcd_fb *fb)
{
	parlcd_fb_damage(fb, 0, PARLCD_MAX_SIDE);
}

/* Copy the framebuffer picture into the scene, replacing all of the scene's dots. */
void parlcd_fb_render(struct parlcd_fb *fb, struct parlcd_scene *scene)
{
	mutex_lock(&fb->lock);
	convert_damaged_rows(fb);
	memcpy(scene->dots, fb->dots, sizeof(fb->dots));
	mutex_unlock(&fb->lock);
	scene->blanked |= READ_ONCE(fb->blanked);
}

/* Discard the record of the pixels that mapping.c is watching for writes. Requires fb->lock. */
void parlcd_fb_forget_watch(struct parlcd_fb *fb)
{
	memset(fb->watch.pixels, 0, sizeof(fb->watch.pixels));
	WRITE_ONCE(fb->watch.pages, 0);
	fb->watch.has_pixels = false;
}

/*
 * Change the depth and the rotation. The old pixel data would look like noise in the new mode, so
 * the buffer is redrawn from the dots that are on the display.
 */
void parlcd_fb_set_mode(struct parlcd_fb *fb, u32 depth, unsigned int turns)
{
	/*
	 * This test needs no lock: only this function changes the depth and the rotation, and the
	 * framebuffer core serialises calls to it.
	 */
	if (depth == fb->pixels.depth && turns == fb->view.turns)
		return;
	mutex_lock(&fb->lock);
	damage_all(fb);
	convert_damaged_rows(fb);
	fb->pixels.depth = depth;
	fb->view.turns = turns;
	parlcd_dots_to_pixels(&fb->pixels, fb->dots);
	parlcd_fb_forget_watch(fb);
	/* Mark all rows as changed again, in case a program wrote during the mode change. */
	damage_all(fb);
	mutex_unlock(&fb->lock);
	fb->panel->ops->rotated(fb->panel, turns);
	fb->panel->ops->changed(fb->panel);
}

struct parlcd_fb_settings parlcd_fb_settings(const struct parlcd_fb *fb)
{
	return (struct parlcd_fb_settings) {
		.invert = fb->pixels.invert,
		.dither = fb->pixels.dither,
		.console = fb->console,
		.frame_ms = fb->frame_ms,
	};
}

/*
 * Turn inversion on or off. The change appears at the next display update, as does a change of
 * dithering.
 */
void parlcd_fb_set_invert(struct parlcd_fb *fb, bool on)
{
	mutex_lock(&fb->lock);
	fb->pixels.invert = on;
	damage_all(fb);
	mutex_unlock(&fb->lock);
}

void parlcd_fb_set_dither(struct parlcd_fb *fb, bool on)
{
	mutex_lock(&fb->lock);
	fb->pixels.dither = on;
	damage_all(fb);
	mutex_unlock(&fb->lock);
}

void parlcd_fb_allow_console(struct parlcd_fb *fb, bool allowed)
{
	WRITE_ONCE(fb->console, allowed);
}

void parlcd_fb_set_frame_ms(struct parlcd_fb *fb, u32 ms)
{
	unsigned long ticks = ms * HZ / MSEC_PER_SEC;
	/*
	 * A kernel timer can fire late by one tick, or by 1/8 of a long delay. Subtract both, so
	 * that the actual delay does not exceed @ms.
	 */
	unsigned long lateness = ticks / 8 + 1;

	mutex_lock(&fb->lock);
	fb->frame_ms = ms;
	WRITE_ONCE(fb->defio.delay, ticks - min(ticks, lateness));
	mutex_unlock(&fb->lock);
}

static int init_picture(struct parlcd_fb *fb, struct device *dev)
{
	struct parlcd_pixels *pixels = &fb->pixels;
	u32 frame_ms = DEFAULT_FRAME_MS;
	int err;

	pixels->view = &fb->view;
	pixels->depth = 32;
	pixels->invert = device_property_read_bool(dev, "gifar,invert");
	pixels->dither = device_property_read_bool(dev, "gifar,dither");
	fb->console = device_property_read_bool(dev, "gifar,console");
	err = parlcd_read_number(dev, "gifar,depth", 1, 32, &pixels->depth);
	if (err)
		return err;
	err = parlcd_read_number(dev, "gifar,frame-ms", 1, PARLCD_MAX_FRAME_MS, &frame_ms);
	if (err)
		return err;
	if (!parlcd_depth_valid(pixels->depth))
		return dev_err_probe(dev, -EINVAL, "gifar,depth must be 32, 16, 8 or 1\n");
	parlcd_fb_set_frame_ms(fb, frame_ms);

	pixels->buffer = vzalloc(parlcd_fb_size(fb));
	fb->watch.values = kvmalloc(parlcd_fb_size(fb), GFP_KERNEL);
	if (!pixels->buffer || !fb->watch.values)
		return -ENOMEM;
	parlcd_dots_to_pixels(pixels, fb->dots);
	return 0;
}

struct parlcd_fb *parlcd_fb_create(struct parlcd_panel *panel, const struct parlcd_view *view)
{
	struct parlcd_fb *fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	int err;

	if (!fb)
		return ERR_PTR(-ENOMEM);
	fb->panel = panel;
	fb->view = *view;
	mutex_init(&fb->lock);
	mutex_init(&fb->defio_lock);
	err = init_picture(fb, panel->dev);
	if (err) {
		parlcd_fb_free(fb);
		return ERR_PTR(err);
	}
	return fb;
}

void parlcd_fb_free(struct parlcd_fb *fb)
{
	void *buffer = fb->pixels.buffer;

	/*
	 * Clear ->mapping before the pages are freed. In Linux 6.12, deferred I/O leaves it set on
	 * pages that were mapped and read, but never written.
	 */
	for (size_t offset = 0; buffer && offset < parlcd_fb_size(fb); offset += PAGE_SIZE)
		page_folio(vmalloc_to_page(buffer + offset))->mapping = NULL;
	vfree(buffer);
	kvfree(fb->watch.values);
	mutex_destroy(&fb->defio_lock);
	mutex_destroy(&fb->lock);
	kfree(fb);
}
