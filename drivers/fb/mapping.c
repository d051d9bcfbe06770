// SPDX-License-Identifier: GPL-2.0
/*
 * Detect writes through mmap() to pixels that are hidden by a drawing. A drawing is a bitmap that a
 * program has placed in the character cells of /dev/lcd, on top of the framebuffer picture. When
 * the pixels under a drawing are written, the drawing must be erased to reveal the new picture.
 *
 * Deferred I/O reports only which pages were written, and one page holds many rows: a quarter of
 * the panel at 16 bpp, or half of it at 32 bpp with the 16K pages of a Pi 5. Comparing old and new
 * pixels is not enough either, because writing a blank picture over a blank one changes nothing.
 *
 * The driver therefore watches the hidden pixels:
 *
 * 1. When a page becomes writable, mark each pixel under a drawing by flipping the pixel's lowest
 *    bit. The marks are not visible, because the drawing hides them.
 * 2. After deferred I/O has write-protected the page again, check those pixels. If a pixel still
 *    has its marked value, flip the bit back. Otherwise the program has written to the pixel.
 */
#include <linux/mm.h>
#include <linux/sched.h>

#include "picture.h"

static unsigned int pixel_count(const struct parlcd_fb *fb)
{
	return fb->view.glass->width * fb->view.glass->height;
}

/*
 * Flip a pixel's lowest bit, which is the mark used to detect writes, and return the new value. At
 * 1 bpp there is no spare bit, so the pixel is left unchanged.
 */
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
 * Check whether the program has written to a pixel under a drawing. If it has, erase the cell that
 * hides the pixel. If it has not, remove the mark that flip_mark() put in the pixel's lowest bit.
 *
 * Pixels cannot be marked at 1 bpp, so a write is detected only if it changes the pixel. To make up
 * for the missed writes, one changed pixel counts as a write to its whole row of pixels. Without
 * this rule, fragments of the drawing would remain in the blank areas of the new picture.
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

/*
 * Erase drawings wherever a program has written to the pixels under them. This is called from the
 * deferred I/O callback, while the pages are write-protected.
 */
void parlcd_fb_end_watch(struct parlcd_fb *fb)
{
	mutex_lock(&fb->lock);
	/*
	 * At 1 bpp, check_pixel() misses blank pixels written over blank pixels. So if a page was
	 * written and the whole picture is blank, assume that the program cleared the screen, and
	 * erase all drawings.
	 */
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

/* Process pending writes to memory mappings immediately, instead of at the end of the frame. */
void parlcd_fb_flush(struct parlcd_fb *fb)
{
	if (!READ_ONCE(fb->watch.pages))
		return;
	mutex_lock(&fb->defio_lock);
	if (fb->info)
		fb->defio_work(&fb->info->deferred_work.work);
	mutex_unlock(&fb->defio_lock);
}

/*
 * Make the next display update include everything written to the pixel buffer so far. Calling
 * parlcd_fb_flush() is not enough, because it does nothing once the framebuffer has been
 * unregistered. Therefore also mark every row as changed.
 */
void parlcd_fb_catch_up(struct parlcd_fb *fb)
{
	parlcd_fb_flush(fb);
	parlcd_fb_damage(fb, 0, PARLCD_MAX_SIDE);
}

/*
 * Handle a write fault on a mapped page: mark the pixels under drawings, to detect writes to them.
 * Then call the deferred I/O handler, which adds the page to the list of dirty pages.
 *
 * The order matters because recent kernels have a race. There is a gap between the return of the
 * deferred I/O handler and the page becoming writable. If the deferred I/O work empties the list in
 * that gap, later writes to the page go unnoticed. Marking is slow, so it is done first, to keep
 * the gap short.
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

/*
 * Map the framebuffer, and intercept its write faults. No lock is needed, because the framebuffer
 * core serialises calls to this function.
 */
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
