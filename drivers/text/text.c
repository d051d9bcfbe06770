// SPDX-License-Identifier: GPL-2.0
/* A panel's text, as the core and the worker deal with it. */
#include "../parlcd.h"

int parlcd_text_init(struct parlcd *lcd)
{
	parlcd_screen_init(&lcd->text.screen, &lcd->view);
	return 0;
}

void parlcd_text_snapshot(struct parlcd *lcd, struct parlcd_screen *screen)
{
	lockdep_assert_held(&lcd->lock);
	*screen = lcd->text.screen;
}

void parlcd_text_render(struct parlcd *lcd, const struct parlcd_screen *screen,
			struct parlcd_scene *scene)
{
	parlcd_render(screen, scene);
}
