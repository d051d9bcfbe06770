// SPDX-License-Identifier: GPL-2.0
/*
 * Render screenshots. Characters from the controller's ROM are approximated with the driver's
 * built-in font.
 */
#include <linux/sched.h>

#include "render.h"
#include "../unicode/unicode.h"

#define CELL_WIDTH	6
#define CELL_HEIGHT	9

static void preview_cell(const struct parlcd_screen *screen, const struct parlcd_scene *scene,
			 unsigned int column, unsigned int row, struct parlcd_shot *shot)
{
	unsigned int x = (column + scene->shift) % (PARLCD_SHIFTS / 2);
	unsigned int corner = row * CELL_HEIGHT * shot->width + column * CELL_WIDTH;
	bool underlined = scene->cursor && x == scene->cursor_x && row == scene->cursor_y;
	u8 code = x < screen->columns ? scene->codes[row][x] : ' ';
	const u8 *rows = code < 2 * PARLCD_GLYPHS ? scene->glyphs[code % PARLCD_GLYPHS] :
						    parlcd_stand_in(screen->view.glass->rom, code);

	for (unsigned int y = 0; y < PARLCD_GLYPH_ROWS; y++)
		for (unsigned int dot = 0; dot < CELL_WIDTH - 1; dot++)
			if (rows[y] & 0x10 >> dot || (underlined && y == PARLCD_GLYPH_ROWS - 1))
				parlcd_dot_flip(shot->dots, corner + y * shot->width + dot);
}

static void preview_characters(const struct parlcd_screen *screen, struct parlcd_slots *slots,
			       struct parlcd_scene *scene, struct parlcd_shot *shot)
{
	shot->width = screen->columns * CELL_WIDTH;
	shot->height = screen->rows * CELL_HEIGHT;
	parlcd_render_codes(screen, slots, scene);
	for (unsigned int y = 0; scene->on && y < (scene->one_line ? 1 : screen->rows); y++) {
		for (unsigned int x = 0; x < screen->columns; x++)
			preview_cell(screen, scene, x, y, shot);
		cond_resched();
	}
}

static void preview_graphic(const struct parlcd_screen *screen, struct parlcd_scene *scene,
			    struct parlcd_shot *shot)
{
	shot->width = parlcd_view_width(&screen->view);
	shot->height = parlcd_view_height(&screen->view);
	parlcd_paint_tiles(screen, scene->dots);
	parlcd_render_dots(screen, false, scene);
	parlcd_draw_codes(screen, scene);
	for (unsigned int y = 0; scene->on && y < shot->height; y++) {
		for (unsigned int x = 0; x < shot->width; x++)
			if (parlcd_dot_lit(scene->dots, parlcd_view_dot(&screen->view, x, y)))
				parlcd_dot_flip(shot->dots, y * shot->width + x);
		cond_resched();
	}
}

/*
 * Render a screenshot into @shot, which must be zeroed. @screen supplies the text, and scene->dots
 * must already contain the framebuffer picture.
 */
void parlcd_preview(const struct parlcd_screen *screen, struct parlcd_slots *slots,
		    struct parlcd_scene *scene, struct parlcd_shot *shot)
{
	scene->on = screen->display && !scene->blanked;
	shot->flags = screen->view.glass->negative ? PARLCD_SHOT_NEGATIVE : 0;
	if (screen->view.glass->width)
		preview_graphic(screen, scene, shot);
	else
		preview_characters(screen, slots, scene, shot);
}
