// SPDX-License-Identifier: GPL-2.0
/*
 * Create and free a panel's text device, and get and set its settings. This file also gives the
 * framebuffer access to drawings, which are bitmaps that programs have placed in character cells.
 */
#include <linux/nls.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "text-state.h"

/* Allocate and initialise a panel's text device. Return NULL if out of memory. */
struct parlcd_text *parlcd_text_create(struct parlcd_panel *panel, const struct parlcd_view *view)
{
	struct parlcd_text *text = kvzalloc(sizeof(*text), GFP_KERNEL);
	struct parlcd_screen *screen;

	if (!text)
		return NULL;
	device_property_read_string(panel->dev, "gifar,message", &text->message);
	text->panel = panel;
	mutex_init(&text->lock);
	INIT_LIST_HEAD(&text->covers);
	text->wide_table.encode = parlcd_encode_wide;

	screen = &text->screen;
	parlcd_screen_init(screen, view);
	screen->usual.terminal = device_property_read_bool(panel->dev, "gifar,terminal");
	screen->usual.raw = device_property_read_bool(panel->dev, "gifar,raw");
	screen->modes = screen->usual;
	screen->starts_small = device_property_read_bool(panel->dev, "gifar,small-font");
	screen->large_font &= !screen->starts_small;
	parlcd_screen_finish_clear(screen);
	parlcd_screen_fit(screen);
	if (view->glass->width)
		screen->wide_table = &text->wide_table;
	return text;
}

void parlcd_text_free(struct parlcd_text *text)
{
	unload_nls(text->nls);
	mutex_destroy(&text->lock);
	kvfree(text);
}

void parlcd_text_turn(struct parlcd_text *text, unsigned int turns)
{
	mutex_lock(&text->lock);
	text->screen.view.turns = turns;
	parlcd_screen_fit(&text->screen);
	mutex_unlock(&text->lock);
}

/*
 * Make a pending clear take effect now. Normally the old text stays visible for a moment after a
 * clear, to avoid flicker if new text follows.
 */
void parlcd_text_finish_clear(struct parlcd_text *text)
{
	mutex_lock(&text->lock);
	if (text->screen.clear_pending)
		text->panel->ops->changed(text->panel);
	parlcd_screen_finish_clear(&text->screen);
	mutex_unlock(&text->lock);
}

struct parlcd_text_status parlcd_text_status(const struct parlcd_text *text)
{
	const struct parlcd_screen *screen = &text->screen;

	return (struct parlcd_text_status) {
		.columns = screen->columns,
		.rows = screen->rows,
		.display = screen->display,
		.terminal = screen->modes.terminal,
		.raw = screen->modes.raw,
	};
}

/*
 * Set terminal mode (line wrapping and scrolling), both as the current mode and as the default.
 * Escape sequences can change the current mode, and ESC c restores the default.
 * parlcd_text_set_raw() does the same for raw mode.
 */
void parlcd_text_set_terminal(struct parlcd_text *text, bool on)
{
	mutex_lock(&text->lock);
	text->screen.modes.terminal = on;
	text->screen.usual.terminal = on;
	mutex_unlock(&text->lock);
}

void parlcd_text_set_raw(struct parlcd_text *text, bool on)
{
	mutex_lock(&text->lock);
	text->screen.modes.raw = on;
	text->screen.usual.raw = on;
	mutex_unlock(&text->lock);
}

/*
 * Find the dots that are hidden by drawings. This function and the next implement find_drawings and
 * erase_drawings in &struct parlcd_panel_ops, which documents them.
 */
bool parlcd_text_find_drawings(struct parlcd_text *text, unsigned int first, unsigned int end,
			       u8 *dots)
{
	bool has_drawings;

	mutex_lock(&text->lock);
	has_drawings = parlcd_screen_has_tiles(&text->screen);
	if (has_drawings)
		parlcd_screen_find_drawings(&text->screen, first, end, dots);
	mutex_unlock(&text->lock);
	return has_drawings;
}

void parlcd_text_erase_drawings(struct parlcd_text *text, unsigned int first, unsigned int end)
{
	mutex_lock(&text->lock);
	/*
	 * If the range of dots is long, first check whether the screen has any drawings at all. For
	 * a short range, that check would take longer than going through the dots.
	 */
	if (end - first <= PARLCD_MAX_SIDE || parlcd_screen_has_tiles(&text->screen))
		parlcd_screen_erase_drawings(&text->screen, first, end);
	mutex_unlock(&text->lock);
}

int parlcd_text_list_covers(struct parlcd_text *text, char *buf)
{
	int length;

	mutex_lock(&text->lock);
	length = parlcd_list_covers(text, buf);
	mutex_unlock(&text->lock);
	return length;
}
