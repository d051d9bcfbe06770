// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing operations for the kernel console. They work one pixel at a time, and may be called in
 * atomic context.
 *
 * The kernel's generic helpers are not used because they do not clip, and because they misplace
 * characters when the row length is not a multiple of four bytes (such as 144 dots at 1 bpp).
 */
#include "picture.h"

/*
 * Set a palette entry, mapping every colour except black to white. With a threshold at mid-grey,
 * half of the console's colours would be invisible.
 */
int parlcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			unsigned int blue, unsigned int transp, struct fb_info *info)
{
	struct parlcd_fb *fb = info->par;

	if (index < PARLCD_PALETTE)
		fb->palette[index] = red || green || blue ? 0xffffff : 0;
	return 0;
}

static u32 pixel_of(const struct parlcd_fb *fb, u32 colour)
{
	return fb->pixels.depth == 1 ? colour : fb->palette[colour % PARLCD_PALETTE];
}

static void clip_to_view(const struct parlcd_fb *fb, u32 x, u32 y, u32 *width, u32 *height)
{
	u32 right = parlcd_view_width(&fb->view), bottom = parlcd_view_height(&fb->view);

	*width = min(*width, right - min(x, right));
	*height = min(*height, bottom - min(y, bottom));
}

/*
 * Mark rows as changed, and schedule a display update. The console draws in many small steps, so
 * the update is delayed by one frame period to combine them.
 */
static void mark_drawn(struct fb_info *info, u32 y, u32 height)
{
	parlcd_fb_damage(info->par, y, height);
	schedule_delayed_work(&info->deferred_work, READ_ONCE(info->fbdefio->delay));
}

void parlcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	u32 width = rect->width, height = rect->height;
	struct parlcd_fb *fb = info->par;

	clip_to_view(fb, rect->dx, rect->dy, &width, &height);
	for (u32 y = rect->dy; y < rect->dy + height; y++) {
		for (u32 x = rect->dx; x < rect->dx + width; x++) {
			u32 pixel = pixel_of(fb, rect->color);

			if (rect->rop == ROP_XOR)
				pixel ^= parlcd_pixel_get(&fb->pixels, x, y);
			parlcd_pixel_put(&fb->pixels, x, y, pixel);
		}
	}
	mark_drawn(info, rect->dy, height);
}

void parlcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	u32 width = area->width, height = area->height;
	struct parlcd_fb *fb = info->par;

	clip_to_view(fb, area->sx, area->sy, &width, &height);
	clip_to_view(fb, area->dx, area->dy, &width, &height);
	for (u32 i = 0; i < height; i++) {
		u32 y = area->dy > area->sy ? height - 1 - i : i;

		for (u32 j = 0; j < width; j++) {
			u32 x = area->dx > area->sx ? width - 1 - j : j;
			u32 pixel = parlcd_pixel_get(&fb->pixels, area->sx + x, area->sy + y);

			parlcd_pixel_put(&fb->pixels, area->dx + x, area->dy + y, pixel);
		}
	}
	mark_drawn(info, area->dy, height);
}

void parlcd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u32 width = image->width, height = image->height;
	struct parlcd_fb *fb = info->par;

	/* The only image with more than 1 bpp is the boot logo, which is not drawn. */
	if (image->depth != 1)
		return;
	clip_to_view(fb, image->dx, image->dy, &width, &height);
	for (u32 y = 0; y < height; y++) {
		const u8 *row = (const u8 *)image->data + y * DIV_ROUND_UP(image->width, 8);

		for (u32 x = 0; x < width; x++) {
			u32 colour = parlcd_dot_lit(row, x) ? image->fg_color : image->bg_color;

			parlcd_pixel_put(&fb->pixels, image->dx + x, image->dy + y,
					 pixel_of(fb, colour));
		}
	}
	mark_drawn(info, image->dy, height);
}
