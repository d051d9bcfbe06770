/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the framebuffer share. */
#ifndef PARLCD_PICTURE_H
#define PARLCD_PICTURE_H

#include <linux/bitmap.h>
#include <linux/fb.h>

#include "fb.h"
#include "pixels.h"

#define PARLCD_PALETTE		16

/**
 * struct parlcd_fb - the picture of a graphic panel
 * @panel: is told of changes
 * @lock: guards the mode, the rotation and @dots
 * @view: how the picture is turned
 * @pixels: the buffer; it has room for any mode, and lasts as long as the panel
 * @damaged: rows of @pixels that @dots does not have yet; set without a lock
 * @dots: the picture, converted
 * @blanked: the user wants the display off
 * @console: the console may use this framebuffer
 * @frame_ms: longest wait before a change to a mapping is looked at
 * @defio: for the deferred I/O helpers
 * @defio_work: the helpers' own work function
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
	u32 palette[PARLCD_PALETTE];
};

/* picture.c */
size_t parlcd_fb_size(const struct parlcd_fb *fb);
void parlcd_fb_damage(struct parlcd_fb *fb, unsigned int y, unsigned int height);
void parlcd_fb_set_mode(struct parlcd_fb *fb, u32 depth, unsigned int turns);

/* console.c */
int parlcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int transp, struct fb_info *info);
void parlcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void parlcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void parlcd_fb_imageblit(struct fb_info *info, const struct fb_image *image);

#endif
