/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The framebuffer of a graphic panel, /dev/fbN. It converts the pixels that programs write into the
 * panel's monochrome dots.
 */
#ifndef PARLCD_FB_H
#define PARLCD_FB_H

#include "../panel.h"

#define PARLCD_MAX_FRAME_MS	10000

struct parlcd_fb;

/**
 * struct parlcd_fb_settings - framebuffer settings from the device tree or sysfs
 * @invert: true to invert every dot
 * @dither: true to show shades of grey as dither patterns
 * @console: true if the kernel console may use the framebuffer
 * @frame_ms: maximum delay before a write through a memory mapping is processed
 */
struct parlcd_fb_settings {
	bool invert, dither, console;
	u32 frame_ms;
};

/* picture.c */
struct parlcd_fb *parlcd_fb_create(struct parlcd_panel *panel, const struct parlcd_view *view);
void parlcd_fb_free(struct parlcd_fb *fb);
void parlcd_fb_render(struct parlcd_fb *fb, struct parlcd_scene *scene);
struct parlcd_fb_settings parlcd_fb_settings(const struct parlcd_fb *fb);
void parlcd_fb_set_invert(struct parlcd_fb *fb, bool on);
void parlcd_fb_set_dither(struct parlcd_fb *fb, bool on);
void parlcd_fb_allow_console(struct parlcd_fb *fb, bool allowed);
void parlcd_fb_set_frame_ms(struct parlcd_fb *fb, u32 ms);

/* mapping.c */
void parlcd_fb_flush(struct parlcd_fb *fb);
void parlcd_fb_catch_up(struct parlcd_fb *fb);

/* fbdev.c */
int parlcd_fb_register(struct parlcd_fb *fb);

#endif
