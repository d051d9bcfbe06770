// SPDX-License-Identifier: GPL-2.0
/* A panel's text, as the core and the worker deal with it. */
#include <linux/nls.h>
#include <linux/property.h>

#include "../parlcd.h"

#define BLINK_TIME	(HZ / 2)

/* The table is a large module, so it is loaded when the first character needs it. */
static u16 encode_wide(struct parlcd_wide_table *table, u32 ch)
{
	struct parlcd *lcd = container_of(table, struct parlcd, text.wide_table);
	const char *name = lcd->glass.rom == PARLCD_ROM_BIG5 ? "cp950" : "cp936";
	struct parlcd_text *text = &lcd->text;
	u8 code[2];

	if (ch > MAX_WCHAR_T)
		return 0;
	if (!text->nls_sought) {
		text->nls_sought = true;
		text->nls = load_nls(name);
		if (!text->nls)
			dev_warn(lcd->dev, "no nls_%s in this kernel: Chinese shows as '?'\n",
				 name);
	}
	if (!text->nls || text->nls->uni2char(ch, code, sizeof(code)) != sizeof(code))
		return 0;
	return code[0] << 8 | code[1];
}

int parlcd_text_init(struct parlcd *lcd)
{
	struct parlcd_screen *screen = &lcd->text.screen;

	parlcd_screen_init(screen, &lcd->view);
	screen->usual.terminal = device_property_read_bool(lcd->dev, "gifar,terminal");
	screen->usual.raw = device_property_read_bool(lcd->dev, "gifar,raw");
	screen->modes = screen->usual;
	lcd->text.wide_table.encode = encode_wide;
	if (parlcd_is_graphic(lcd))
		screen->wide_table = &lcd->text.wide_table;
	return 0;
}

void parlcd_text_free(struct parlcd *lcd)
{
	unload_nls(lcd->text.nls);
}

void parlcd_text_turn(struct parlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);
	lcd->text.screen.view = lcd->view;
	parlcd_screen_fit(&lcd->text.screen);
}

/* Bytes that may be the start of a character are shown as ROM codes until more follow. */
void parlcd_text_snapshot(struct parlcd *lcd, struct parlcd_screen *screen)
{
	lockdep_assert_held(&lcd->lock);
	*screen = lcd->text.screen;
	if (lcd->text.last_writer) {
		struct parlcd_parser parser = *lcd->text.last_writer;

		parlcd_parse_end(&parser, screen);
	}
}

/* The cursor is lit whenever it arrives in a cell, and blinks from then on. */
static bool blink(struct parlcd *lcd, const struct parlcd_screen *screen)
{
	unsigned int place = screen->blink ? 1 + screen->y * PARLCD_MAX_CELLS + screen->x : 0;
	struct parlcd_text *text = &lcd->text;
	unsigned long time;

	if (place != text->blink_place)
		text->blink_since = jiffies;
	text->blink_place = place;
	time = jiffies - text->blink_since;
	if (screen->blink && lcd->scene.on)
		parlcd_update_in(lcd, BLINK_TIME - time % BLINK_TIME);
	return time / BLINK_TIME % 2 == 0;
}

/* For the worker: add its snapshot of the text to its scene. */
void parlcd_text_render(struct parlcd *lcd)
{
	if (parlcd_is_graphic(lcd))
		parlcd_render_dots(&lcd->screen, blink(lcd, &lcd->screen), &lcd->scene);
	else
		parlcd_render_codes(&lcd->screen, &lcd->text.slots, &lcd->scene);
}
