/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Render a screen's text and drawings (bitmaps stored in character cells) into a scene, which is a
 * snapshot of everything that the panel should show.
 *
 * A character panel shows a character either from its ROM or from a glyph slot, which is one of the
 * controller's eight programmable characters (CGRAM).
 */
#ifndef PARLCD_RENDER_H
#define PARLCD_RENDER_H

#include "../grid/grid.h"

#define PARLCD_NEED_SHAPES	4

/**
 * struct parlcd_need - a character that a character panel has to show, and the ways to show it
 * @ch: the character
 * @shape: array of characters from the driver's font that could be loaded into a glyph slot, best
 *	first. Each is either @ch itself or a substitute.
 * @drawn: the character from @shape that was given a glyph slot, or 0 if @code is shown instead
 * @shape_cost: the cost of each entry of @shape. A higher cost means a worse match for @ch.
 * @shapes: the number of entries in @shape
 * @code: the ROM code that matches @ch best
 * @cost: the cost of @drawn if it is set, otherwise the cost of @code
 * @cells: the number of cells that hold @ch
 */
struct parlcd_need {
	u32 ch, shape[PARLCD_NEED_SHAPES], drawn;
	u8 shape_cost[PARLCD_NEED_SHAPES], shapes, code, cost, cells;
};

/**
 * struct parlcd_slots - the driver's allocation of glyph slots (CGRAM), kept between updates
 * @ch: the character that the driver last loaded into each slot, or 0
 * @needs: the number of entries in @need
 * @need: working space, with one entry for each distinct character on the screen
 */
struct parlcd_slots {
	u32 ch[PARLCD_GLYPHS];
	unsigned int needs;
	struct parlcd_need need[PARLCD_ROM_ROWS * PARLCD_ROM_COLUMNS];
};

/* slots.c */
struct parlcd_need *parlcd_need_of(enum parlcd_rom rom, struct parlcd_slots *slots, u32 ch);
void parlcd_choose_shapes(struct parlcd_slots *slots, unsigned int free);

/* codes.c: text on a character panel */
void parlcd_render_codes(const struct parlcd_screen *screen, struct parlcd_slots *slots,
			 struct parlcd_scene *scene);

/* raster.c: text on a graphic panel, drawn over the picture that is already in the scene */
void parlcd_render_dots(const struct parlcd_screen *screen, bool blink_lit,
			struct parlcd_scene *scene);
void parlcd_draw_codes(const struct parlcd_screen *screen, struct parlcd_scene *scene);

/* paint.c: drawings on a graphic panel, painted before the text */
void parlcd_paint_tiles(const struct parlcd_screen *screen, u8 *dots);
void parlcd_paint_blank(const struct parlcd_screen *screen, const struct parlcd_rect *rect,
			u8 *dots);

/* preview.c: screenshots */
void parlcd_preview(const struct parlcd_screen *screen, struct parlcd_slots *slots,
		    struct parlcd_scene *scene, struct parlcd_shot *shot);

#endif
