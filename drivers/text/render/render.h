/* SPDX-License-Identifier: GPL-2.0 */
/* Putting a screen's text into a scene. */
#ifndef PARLCD_RENDER_H
#define PARLCD_RENDER_H

#include "../grid/grid.h"

#define PARLCD_NEED_SHAPES	4

/**
 * struct parlcd_need - a character on the screen of a character panel, and the ways to show it
 * @ch: the character
 * @shape: those in the built-in font that could stand for it; the first is the best
 * @drawn: the one that has been given a slot, or 0
 * @shape_cost: how much worse each @shape is than @ch
 * @shapes: how many they are
 * @code: the best that the ROM has
 * @cost: of @drawn, or else of @code
 * @cells: how many hold @ch
 */
struct parlcd_need {
	u32 ch, shape[PARLCD_NEED_SHAPES], drawn;
	u8 shape_cost[PARLCD_NEED_SHAPES], shapes, code, cost, cells;
};

/**
 * struct parlcd_slots - the driver's use of CGRAM, from one scene to the next
 * @ch: the character last drawn into each slot, or 0
 * @needs: length of @need
 * @need: room to work in, with an entry for each different character on the screen
 */
struct parlcd_slots {
	u32 ch[PARLCD_GLYPHS];
	unsigned int needs;
	struct parlcd_need need[PARLCD_ROM_ROWS * PARLCD_ROM_COLUMNS];
};

/* slots.c */
struct parlcd_need *parlcd_need_of(enum parlcd_rom rom, struct parlcd_slots *slots, u32 ch);
void parlcd_choose_shapes(struct parlcd_slots *slots, unsigned int free);

/* codes.c: for a character panel */
void parlcd_render_codes(const struct parlcd_screen *screen, struct parlcd_slots *slots,
			 struct parlcd_scene *scene);

/* raster.c: for a graphic panel, over the picture that is in the scene */
void parlcd_render_dots(const struct parlcd_screen *screen, bool blink_lit,
			struct parlcd_scene *scene);
void parlcd_draw_codes(const struct parlcd_screen *screen, struct parlcd_scene *scene);

/* paint.c: for a graphic panel, before the text */
void parlcd_paint_tiles(const struct parlcd_screen *screen, u8 *dots);
void parlcd_paint_blank(const struct parlcd_screen *screen, const struct parlcd_rect *rect,
			u8 *dots);

/* preview.c: for a screenshot */
void parlcd_preview(const struct parlcd_screen *screen, struct parlcd_slots *slots,
		    struct parlcd_scene *scene, struct parlcd_shot *shot);

#endif
