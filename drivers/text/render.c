// SPDX-License-Identifier: GPL-2.0
/* Put a screen's text into a scene. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "render.h"

void parlcd_render(const struct parlcd_screen *screen, struct parlcd_scene *scene)
{
	bool in_sight = screen->x <= screen->columns && screen->y < screen->rows;

	memset(scene->codes, ' ', sizeof(scene->codes));
	scene->on = screen->display;
	if (screen->view.glass->width)
		return;

	memcpy(scene->glyphs, screen->glyphs, sizeof(scene->glyphs));
	scene->glyphs_used = screen->glyphs_defined;
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++) {
		u8 code = screen->cells[i];

		scene->codes[i / screen->columns][i % screen->columns] = code;
		if (code < 2 * PARLCD_GLYPHS)
			scene->glyphs_used |= BIT(code % PARLCD_GLYPHS);
	}
	scene->cursor_x = min(screen->x, screen->columns - 1);
	scene->cursor_y = min(screen->y, screen->rows - 1);
	scene->cursor = screen->cursor && in_sight;
	scene->blink = screen->blink && in_sight;
	scene->shift = screen->shift;
	scene->one_line = screen->one_line;
	scene->tall_font = screen->large_font;
}
