/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Internal definitions shared by the framebuffer's source files. A drawing is a bitmap that a
 * program has placed in the character cells of /dev/lcd. It hides the framebuffer pixels under it.
 */
#ifndef PARLCD_PICTURE_H
#define PARLCD_PICTURE_H

#include <linux/bitmap.h>
#include <linux/fb.h>
#include <linux/mm.h>

#include "fb.h"
#include "pixels.h"

#define PARLCD_PALETTE		16

/**
 * struct parlcd_watch - state for detecting writes to pixels under a drawing (see mapping.c)
 * @pages: bit mask of the pages that are currently writable through a memory mapping
 * @pixels: bitmap of the watched pixels, which are the pixels under a drawing in the writable pages
 * @values: the value of each watched pixel when the watch began, including the driver's mark (a
 *	flipped lowest bit). A different value means that a program has written to the pixel.
 * @has_pixels: true if any bits of @pixels may be set
 */
struct parlcd_watch {
	unsigned long pages;
	u8 pixels[PARLCD_MAX_DOT_BYTES];
	u32 *values;
	bool has_pixels;
};

/**
 * struct parlcd_fb - the state of a graphic panel's framebuffer
 * @panel: the panel to notify of changes
 * @lock: protects the video mode, the rotation, @dots and @watch
 * @view: the panel's geometry and the picture's rotation
 * @pixels: the pixel buffer. It is large enough for any mode, and is freed only with the panel.
 * @damaged: bitmap of the rows of @pixels that have changed since they were converted to @dots.
 *	Bits are set without a lock.
 * @dots: the picture, converted to one bit for each dot
 * @blanked: true if the user has blanked the display
 * @console: true if the kernel console may use this framebuffer
 * @frame_ms: maximum delay before a write through a memory mapping is processed
 * @defio: the settings and state of the kernel's deferred I/O
 * @defio_work: the original work function of deferred I/O
 * @defio_vm_ops: the original VM operations of deferred I/O, or NULL before the first mmap()
 * @vm_ops: a copy of @defio_vm_ops, with page_mkwrite replaced by the driver's handler
 * @watch: state for detecting writes to pixels under a drawing
 * @defio_lock: protects @info, and prevents @defio_work from running during a write fault
 * @info: the fbdev device while it is registered, otherwise NULL
 * @palette: the console's colours
 */
struct parlcd_fb {
	struct parlcd_panel *panel;
	struct mutex lock;	/* see @lock above */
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
	struct mutex defio_lock;	/* see @defio_lock above */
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
