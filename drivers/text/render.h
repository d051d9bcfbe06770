/* SPDX-License-Identifier: GPL-2.0 */
/* Putting a screen's text into a scene. */
#ifndef PARLCD_RENDER_H
#define PARLCD_RENDER_H

#include "screen.h"

/**
 * struct parlcd_slots - the driver's use of CGRAM, from one scene to the next
 * @ch: the character last drawn into each slot, or 0
 */
struct parlcd_slots {
	u32 ch[PARLCD_GLYPHS];
};

/* codes.c: for a character module */
void parlcd_render_codes(const struct parlcd_screen *screen, struct parlcd_slots *slots,
			 struct parlcd_scene *scene);

/* raster.c: for a graphic module, over the picture that is in the scene */
void parlcd_render_dots(const struct parlcd_screen *screen, bool blink_lit,
			struct parlcd_scene *scene);
void parlcd_draw_codes(const struct parlcd_screen *screen, struct parlcd_scene *scene);

/* preview.c: for a screenshot */
struct parlcd_shot;
void parlcd_preview(const struct parlcd_screen *screen, struct parlcd_scene *scene,
		    struct parlcd_shot *shot);

#endif
