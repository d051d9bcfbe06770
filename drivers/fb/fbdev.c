// SPDX-License-Identifier: GPL-2.0
/* Registration and fbdev operations of /dev/fbN. */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "../compat.h"
#include "picture.h"

/*
 * A marker that shows where a video mode came from. The driver stores it in a reserved field of
 * every mode that it returns. If a program passes in a mode with the marker, the program has read
 * that mode from the driver and modified it. A mode without the marker was built from a zeroed
 * structure. See wanted_turns().
 */
#define MODE_MARK	0x706c6364

/*
 * Refuse the kernel console and the Plymouth boot splash, unless the user has allowed the console.
 * The console takes over the first framebuffer that it can open, and Plymouth takes over all of
 * them. Plymouth has no setting to exclude a framebuffer, and it starts before any parlcd program
 * could intervene.
 */
static int parlcd_fb_open(struct fb_info *info, int user)
{
	bool is_console = !user || !strcmp(current->comm, "plymouthd");
	struct parlcd_fb *fb = info->par;

	if (is_console && !READ_ONCE(fb->console))
		return -ENODEV;
	return 0;
}

static void show_now(struct fb_info *info)
{
	struct parlcd_fb *fb = info->par;

	fb->panel->ops->changed(fb->panel);
	/*
	 * Queue the deferred I/O work even though no page is dirty. fsync() only waits for that
	 * work, so it would otherwise return before the display is updated.
	 */
	schedule_delayed_work(&info->deferred_work, 0);
}

/*
 * Read from the framebuffer. The driver does not use fb_sys_read() or fb_sys_write(), because a
 * kernel includes them only if an in-tree driver selects them.
 */
static ssize_t parlcd_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	parlcd_fb_flush(info->par);
	return simple_read_from_buffer(buf, count, pos, info->screen_buffer,
				       READ_ONCE(info->screen_size));
}

static ssize_t parlcd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			       loff_t *pos)
{
	struct parlcd_fb *fb = info->par;
	unsigned int size = READ_ONCE(info->screen_size), start = *pos, pitch, depth;
	ssize_t written;

	if (*pos > size || (start == size && count > size))
		return -EFBIG;
	if (start == size && count)
		return -ENOSPC;
	count = min_t(size_t, count, size - start);
	parlcd_fb_flush(fb);
	written = simple_write_to_buffer(info->screen_buffer, size, pos, buf, count);

	/* Even a write that failed may have changed pixels. */
	pitch = READ_ONCE(info->fix.line_length);
	parlcd_fb_damage(fb, start / pitch, DIV_ROUND_UP(start % pitch + count, pitch));
	depth = READ_ONCE(fb->pixels.depth);
	if (written > 0)
		fb->panel->ops->erase_drawings(fb->panel, start * 8 / depth,
					       DIV_ROUND_UP((start + written) * 8, depth));
	show_now(info);
	return written;
}

static void parlcd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	unsigned int pitch = READ_ONCE(info->fix.line_length);
	struct fb_deferred_io_pageref *page;
	struct parlcd_fb *fb = info->par;

	parlcd_fb_end_watch(fb);
	list_for_each_entry(page, pages, list)
		parlcd_fb_damage(fb, page->offset / pitch, PAGE_SIZE / pitch + 2);
	fb->panel->ops->changed(fb->panel);
}

/*
 * Run the original deferred I/O work, and then wait for the display to be updated, so that fsync()
 * waits too. See parlcd_fb_replace_deferred_work() in compat.h.
 */
static void parlcd_fb_work(struct work_struct *work)
{
	struct fb_info *info = parlcd_fb_of_deferred_work(work);
	struct parlcd_fb *fb = info->par;

	mutex_lock(&fb->defio_lock);
	fb->defio_work(work);
	mutex_unlock(&fb->defio_lock);
	fb->panel->ops->sync(fb->panel);
}

static void describe_mode(const struct parlcd_view *view, u32 depth, struct fb_var_screeninfo *var)
{
	const struct parlcd_glass *glass = view->glass;
	const struct fb_bitfield grey = { 0, depth };

	*var = (struct fb_var_screeninfo) {
		.xres = parlcd_view_width(view),
		.yres = parlcd_view_height(view),
		.xres_virtual = parlcd_view_width(view),
		.yres_virtual = parlcd_view_height(view),
		.bits_per_pixel = depth,
		.grayscale = depth == 8,
		.red = grey,
		.green = grey,
		.blue = grey,
		.activate = var->activate,
		.width = view->turns & 1 ? glass->height_mm : glass->width_mm,
		.height = view->turns & 1 ? glass->width_mm : glass->height_mm,
		.rotate = view->turns,
		.reserved = { MODE_MARK },
	};
	if (depth == 32) {
		var->red = (struct fb_bitfield){ 16, 8 };
		var->green = (struct fb_bitfield){ 8, 8 };
		var->blue = (struct fb_bitfield){ 0, 8 };
	} else if (depth == 16) {
		var->red = (struct fb_bitfield){ 11, 5 };
		var->green = (struct fb_bitfield){ 5, 6 };
		var->blue = (struct fb_bitfield){ 0, 5 };
	}
}

static bool mode_fits(const struct fb_var_screeninfo *var, const struct parlcd_view *view)
{
	return var->xres <= parlcd_view_width(view) && var->yres <= parlcd_view_height(view);
}

/*
 * Return the rotation to use for the video mode @var, which is normally var->rotate.
 *
 * The exception is for fbset, which does not support rotation and always passes 0. That must not
 * undo the user's rotation. fbset builds its mode from scratch, so the mode lacks MODE_MARK.
 * Therefore keep the current rotation if the mode is unmarked, has a rotation of 0, and fits the
 * screen as currently rotated.
 */
static unsigned int wanted_turns(const struct parlcd_fb *fb, const struct fb_var_screeninfo *var)
{
	if (!var->rotate && var->reserved[0] != MODE_MARK && mode_fits(var, &fb->view))
		return fb->view.turns;
	return var->rotate;
}

static int parlcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct parlcd_fb *fb = info->par;
	const struct parlcd_view view = { fb->view.glass, wanted_turns(fb, var) };
	/*
	 * A program that changes only the rotation passes the old width and height. Accept them,
	 * even if they do not fit the rotated screen.
	 */
	bool same_size = var->xres == info->var.xres && var->yres == info->var.yres;

	if (var->rotate > FB_ROTATE_CCW || !parlcd_depth_valid(var->bits_per_pixel) ||
	    !(mode_fits(var, &view) || same_size))
		return -EINVAL;
	describe_mode(&view, var->bits_per_pixel, var);
	return 0;
}

static int parlcd_fb_set_par(struct fb_info *info)
{
	u32 depth = info->var.bits_per_pixel, pitch = info->var.xres * depth / 8;
	struct parlcd_fb *fb = info->par;

	WRITE_ONCE(info->fix.line_length, pitch);
	info->screen_size = pitch * info->var.yres;
	if (depth > 1)
		info->fix.visual = FB_VISUAL_TRUECOLOR;
	else
		info->fix.visual = fb->view.glass->negative ? FB_VISUAL_MONO10 : FB_VISUAL_MONO01;
	parlcd_fb_set_mode(fb, depth, info->var.rotate);
	return 0;
}

/*
 * Accept a pan request and do nothing, since the core has already checked that the offsets are 0.
 * This operation exists because some programs give up if panning fails.
 */
static int parlcd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

static int parlcd_fb_blank(int blank, struct fb_info *info)
{
	struct parlcd_fb *fb = info->par;

	WRITE_ONCE(fb->blanked, blank != FB_BLANK_UNBLANK);
	show_now(info);
	return 0;
}

/* Free the fb_info, once the framebuffer has been unregistered and its last file closed. */
static void parlcd_fb_destroy(struct fb_info *info)
{
	struct parlcd_fb *fb = info->par;

	cancel_delayed_work_sync(&info->deferred_work);
	fb_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	fb->panel->ops->put(fb->panel);
}

static const struct fb_ops parlcd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = parlcd_fb_open,
	.fb_read = parlcd_fb_read,
	.fb_write = parlcd_fb_write,
	.fb_mmap = parlcd_fb_mmap,
	.fb_check_var = parlcd_fb_check_var,
	.fb_set_par = parlcd_fb_set_par,
	.fb_pan_display = parlcd_fb_pan_display,
	.fb_blank = parlcd_fb_blank,
	.fb_setcolreg = parlcd_fb_setcolreg,
	.fb_fillrect = parlcd_fb_fillrect,
	.fb_copyarea = parlcd_fb_copyarea,
	.fb_imageblit = parlcd_fb_imageblit,
	.fb_destroy = parlcd_fb_destroy,
};

static struct fb_info *create_info(struct parlcd_fb *fb)
{
	struct fb_info *info = framebuffer_alloc(0, fb->panel->dev);

	if (!info)
		return NULL;
	info->par = fb;
	info->fbops = &parlcd_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	info->screen_buffer = fb->pixels.buffer;
	info->pseudo_palette = fb->palette;
	info->fbdefio = &fb->defio;
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.smem_len = parlcd_fb_size(fb);
	strscpy(info->fix.id, "parlcd", sizeof(info->fix.id));
	describe_mode(&fb->view, fb->pixels.depth, &info->var);
	parlcd_fb_set_par(info);

	fb->defio.deferred_io = parlcd_fb_deferred_io;
	if (fb_alloc_cmap(&info->cmap, PARLCD_PALETTE, 0) || fb_deferred_io_init(info)) {
		fb_dealloc_cmap(&info->cmap);
		framebuffer_release(info);
		return NULL;
	}
	/* Set the delay again, because fb_deferred_io_init() changes a delay of 0 to one second. */
	parlcd_fb_set_frame_ms(fb, fb->frame_ms);
	fb->defio_work = parlcd_fb_replace_deferred_work(info, parlcd_fb_work);

	fb->panel->ops->get(fb->panel);
	return info;
}

static void set_info(struct parlcd_fb *fb, struct fb_info *info)
{
	mutex_lock(&fb->defio_lock);
	fb->info = info;
	mutex_unlock(&fb->defio_lock);
}

static void parlcd_fb_unregister(void *data)
{
	struct fb_info *info = data;

	set_info(info->par, NULL);
	unregister_framebuffer(info);
}

int parlcd_fb_register(struct parlcd_fb *fb)
{
	struct fb_info *info = create_info(fb);
	int err;

	if (!info)
		return -ENOMEM;

	err = register_framebuffer(info);
	if (err && !parlcd_fb_is_registered(info)) {
		parlcd_fb_destroy(info);
		return dev_err_probe(fb->panel->dev, err, "failed to register the framebuffer\n");
	}
	/*
	 * The core assumes that a new framebuffer with an fb_blank operation starts blanked, but
	 * this display is already on.
	 */
	if (PARLCD_FB_STARTS_BLANKED) {
		lock_fb_info(info);
		fb_blank(info, FB_BLANK_UNBLANK);
		unlock_fb_info(info);
	}
	set_info(fb, info);
	return devm_add_action_or_reset(fb->panel->dev, parlcd_fb_unregister, info);
}
