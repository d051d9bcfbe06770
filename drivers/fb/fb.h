/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_FB_H
#define PARLCD_FB_H

#include <linux/bitmap.h>
#include <linux/fb.h>

#include "pixels.h"

#define PARLCD_PALETTE		16
#define PARLCD_MAX_FRAME_MS	10000

struct parlcd;

/**
 * struct parlcd_fb - the picture of a graphic module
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
	struct parlcd_pixels pixels;
	DECLARE_BITMAP(damaged, PARLCD_MAX_SIDE);
	u8 dots[PARLCD_MAX_DOT_BYTES];
	bool blanked, console;
	u32 frame_ms;
	struct fb_deferred_io defio;
	work_func_t defio_work;
	u32 palette[PARLCD_PALETTE];
};

/* picture.c; these do nothing on a character module */
int parlcd_fb_init(struct parlcd *lcd);
void parlcd_fb_free(struct parlcd *lcd);
size_t parlcd_fb_size(const struct parlcd *lcd);
void parlcd_fb_damage(struct parlcd *lcd, unsigned int y, unsigned int height);
void parlcd_fb_snapshot(struct parlcd *lcd, u8 *dots);
void parlcd_fb_set_mode(struct parlcd *lcd, u32 depth, unsigned int turns);
void parlcd_fb_set_frame_time(struct parlcd *lcd, u32 ms);

/* fbdev.c */
int parlcd_fb_register(struct parlcd *lcd);

/* console.c */
int parlcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int transp, struct fb_info *info);
void parlcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void parlcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void parlcd_fb_imageblit(struct fb_info *info, const struct fb_image *image);

#endif
