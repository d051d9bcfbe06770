/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the framebuffer share. */
#ifndef PARLCD_PICTURE_H
#define PARLCD_PICTURE_H

#include <linux/bitmap.h>
#include <linux/fb.h>
#include <linux/mm.h>

#include "fb.h"
#include "pixels.h"

#define PARLCD_PALETTE		16

/**
 * struct parlcd_watch - the pixels under drawings that a mapping can write to now
 * @pages: mask of the pages that are writable
 * @pixels: a bit for each such pixel
 * @values: for each such pixel, its value when the page became writable, with the mark
 * @has_pixels: some bits of @pixels may be set
 */
struct parlcd_watch {
	unsigned long pages;
	u8 pixels[PARLCD_MAX_DOT_BYTES];
	u32 *values;
	bool has_pixels;
};

/**
 * struct parlcd_fb - the picture of a graphic panel
 * @panel: is told of changes
 * @lock: guards the mode, the rotation, @dots and @watch
 * @view: how the picture is turned
 * @pixels: the buffer; it has room for any mode, and lasts as long as the panel
 * @damaged: rows of @pixels that @dots does not have yet; set without a lock
 * @dots: the picture, converted
 * @blanked: the user wants the display off
 * @console: the console may use this framebuffer
 * @frame_ms: longest wait before a change to a mapping is looked at
 * @defio: for the deferred I/O helpers
 * @defio_work: the helpers' own work function
 * @defio_vm_ops: the helpers' own operations for a mapping, once there has been one
 * @vm_ops: a copy of those, with our page_mkwrite
 * @watch: see mapping.c
 * @defio_lock: guards @info, and keeps @defio_work from running during a write fault
 * @info: the framebuffer, while it is registered
 * @palette: the console's colours
 */
struct parlcd_fb {
	struct parlcd_panel *panel;
	struct mutex lock;	/* see above */
	struct parlcd_view view;
	struct parlcd_pixels pixels;
	DECLARE_BITMAP(damaged, PARLCD_MAX_SIDE);
	u8 dots[PARLCD_MAX_DOT_BYTES];
	bool blanked, console;
	u32 frame_ms;
	struct fb_deferred_io defio;
	work_func_t defio_work;
	const struct vm_operations_struct *defio_vm_ops;
	struct vm_operations_struct vm_ops;
	struct parlcd_watch watch;
	struct mutex defio_lock;	/* see above */
	struct fb_info *info;
	u32 palette[PARLCD_PALETTE];
};

/* picture.c */
size_t parlcd_fb_size(const struct parlcd_fb *fb);
void parlcd_fb_damage(struct parlcd_fb *fb, unsigned int y, unsigned int height);
void parlcd_fb_forget_watch(struct parlcd_fb *fb);
void parlcd_fb_set_mode(struct parlcd_fb *fb, u32 depth, unsigned int turns);

/* mapping.c */
int parlcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);
void parlcd_fb_end_watch(struct parlcd_fb *fb);

/* console.c */
int parlcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int transp, struct fb_info *info);
void parlcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void parlcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void parlcd_fb_imageblit(struct fb_info *info, const struct fb_image *image);

#endif
