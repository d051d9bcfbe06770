// SPDX-License-Identifier: GPL-2.0
/*
 * Finding out whether a program has written over a drawing through its mapping.
 *
 * Deferred I/O tells only which pages were written, and a page holds many rows: a quarter of the
 * panel at 16 bpp, or half of it at 32 bpp with the 16K pages of a Pi 5. Comparing pixels is not
 * enough either, because a blank picture over a blank one changes none.
 *
 * So when a page becomes writable, the lowest bit of each pixel under a drawing is flipped. The
 * drawing hides those pixels. When deferred I/O has protected the page again, a pixel that has kept
 * its mark gets its old value back, and any other pixel has been written.
 */
#include <linux/mm.h>
#include <linux/sched.h>

#include "picture.h"

static unsigned int pixel_count(const struct parlcd_fb *fb)
{
	return fb->view.glass->width * fb->view.glass->height;
}

/* Flip the mark of a pixel, and return its new value. At 1 bpp there is no bit to spare. */
static u32 flip_mark(struct parlcd_fb *fb, unsigned int index)
{
	unsigned int width = parlcd_view_width(&fb->view);
	u32 pixel = parlcd_pixel_get(&fb->pixels, index % width, index / width);

	if (fb->pixels.depth == 1)
		return pixel;
	parlcd_pixel_put(&fb->pixels, index % width, index / width, pixel ^ 1);
	return pixel ^ 1;
}

static bool is_blank_bitmap(const struct parlcd_fb *fb)
{
	if (fb->pixels.depth != 1)
		return false;
	return !memchr_inv(fb->pixels.buffer, fb->pixels.invert ? 0xff : 0, pixel_count(fb) / 8);
}

static void watch_page(struct parlcd_fb *fb, unsigned int page)
{
	unsigned int per_page = PAGE_SIZE * 8 / fb->pixels.depth;
	unsigned int first = page * per_page, end = min(first + per_page, pixel_count(fb));

	lockdep_assert_held(&fb->lock);
	if (test_and_set_bit(page, &fb->watch.pages) || first >= end)
		return;
	if (!fb->panel->ops->find_drawings(fb->panel, first, end, fb->watch.pixels))
		return;
	fb->watch.has_pixels = true;
	for (unsigned int i = first; i < end; i++)
		if (parlcd_dot_lit(fb->watch.pixels, i))
			fb->watch.values[i] = flip_mark(fb, i);
}

/*
 * At 1 bpp only a change can be seen. It is taken to stand for its whole row of pixels, so that a
 * sparse picture leaves no scraps of a drawing between its lines.
 */
static void check_pixel(struct parlcd_fb *fb, unsigned int index)
{
	unsigned int width = parlcd_view_width(&fb->view), x = index % width;

	if (parlcd_pixel_get(&fb->pixels, x, index / width) == fb->watch.values[index])
		flip_mark(fb, index);
	else if (fb->pixels.depth == 1)
		fb->panel->ops->erase_drawings(fb->panel, index - x, index - x + width);
	else
		fb->panel->ops->erase_drawings(fb->panel, index, index + 1);
}

/* Erase the drawings that were written over. Deferred I/O calls this with its pages protected. */
void parlcd_fb_end_watch(struct parlcd_fb *fb)
{
	mutex_lock(&fb->lock);
	/* At 1 bpp, take a write that leaves the whole picture blank to have cleared all of it. */
	if (fb->watch.pages && is_blank_bitmap(fb))
		fb->panel->ops->erase_drawings(fb->panel, 0, pixel_count(fb));
	for (unsigned int i = 0; fb->watch.has_pixels && i < pixel_count(fb); i++) {
		if (!parlcd_dot_lit(fb->watch.pixels, i))
			continue;
		check_pixel(fb, i);
		cond_resched();
	}
	parlcd_fb_forget_watch(fb);
	mutex_unlock(&fb->lock);
}

/* Take in what has been written through mappings now, instead of at the end of the frame. */
void parlcd_fb_flush(struct parlcd_fb *fb)
{
	if (!READ_ONCE(fb->watch.pages))
		return;
	mutex_lock(&fb->defio_lock);
	if (fb->info)
		fb->defio_work(&fb->info->deferred_work.work);
	mutex_unlock(&fb->defio_lock);
}

/* Like parlcd_fb_flush(), but the picture is brought up to date even after unregistering. */
void parlcd_fb_catch_up(struct parlcd_fb *fb)
{
	parlcd_fb_flush(fb);
	parlcd_fb_damage(fb, 0, PARLCD_MAX_SIDE);
}

/*
 * Mark the page first. In recent kernels nothing keeps deferred I/O from running between the
 * helper's return and the page becoming writable, so no slow work may be done there.
 */
static vm_fault_t parlcd_fb_page_mkwrite(struct vm_fault *vmf)
{
	struct parlcd_fb *fb = container_of(vmf->vma->vm_ops, struct parlcd_fb, vm_ops);
	vm_fault_t result;

	mutex_lock(&fb->defio_lock);
	mutex_lock(&fb->lock);
	watch_page(fb, vmf->pgoff);
	mutex_unlock(&fb->lock);
	result = fb->defio_vm_ops->page_mkwrite(vmf);
	mutex_unlock(&fb->defio_lock);
	return result;
}

/* The framebuffer core makes one such call at a time. */
int parlcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct parlcd_fb *fb = info->par;
	int err;

	err = fb_deferred_io_mmap(info, vma);
	if (err)
		return err;
	if (!fb->defio_vm_ops) {
		fb->defio_vm_ops = vma->vm_ops;
		fb->vm_ops = *vma->vm_ops;
		fb->vm_ops.page_mkwrite = parlcd_fb_page_mkwrite;
	}
	vma->vm_ops = &fb->vm_ops;
	return 0;
}
