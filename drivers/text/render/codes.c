// SPDX-License-Identifier: GPL-2.0
/*
 * Render text on a character panel. Each character comes from the controller's ROM if possible.
 * Otherwise the driver loads its shape into a glyph slot, one of the controller's eight
 * programmable characters (CGRAM). If neither works, a similar character is substituted.
 *
 * Programs can also define their own characters (custom glyphs), which take priority for the slots.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "render.h"
#include "../unicode/unicode.h"

static int slot_of(const struct parlcd_slots *slots, u32 ch)
{
	for (int slot = 0; slot < PARLCD_GLYPHS; slot++)
		if (slots->ch[slot] == ch)
			return slot;
	return -1;
}

/*
 * List the distinct characters on the screen in slots->need, and count the cells that hold each
 * one. Return a mask of the glyph slots that are reserved for custom glyphs.
 */
static u8 count_needs(const struct parlcd_screen *screen, struct parlcd_slots *slots)
{
	u8 users = screen->glyphs_defined;

	slots->needs = 0;
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++) {
		u32 cell = screen->cells[i];

		if (parlcd_cell_glyph(cell) >= 0)
			users |= BIT(parlcd_cell_glyph(cell));
		else if (!(cell & PARLCD_RAW))
			parlcd_need_of(screen->view.glass->rom, slots,
				       cell & PARLCD_VALUE)->cells++;
	}
	return users;
}

/*
 * Choose which characters get a glyph slot. Return a mask of the slots that must not be
 * overwritten. These are the slots that hold a custom glyph, or that already hold one of the chosen
 * characters.
 */
static u8 keep_slots(const struct parlcd_screen *screen, struct parlcd_slots *slots)
{
	unsigned int free = PARLCD_GLYPHS;
	u8 kept = count_needs(screen, slots);

	for (int slot = 0; slot < PARLCD_GLYPHS; slot++) {
		if (kept & BIT(slot)) {
			slots->ch[slot] = 0;
			free--;
		}
	}
	parlcd_choose_shapes(slots, free);
	for (unsigned int i = 0; i < slots->needs; i++)
		if (slots->need[i].drawn && slot_of(slots, slots->need[i].drawn) >= 0)
			kept |= BIT(slot_of(slots, slots->need[i].drawn));
	return kept;
}

/*
 * Allocate a glyph slot for @ch, and return its number. This cannot fail, because keep_slots()
 * chooses no more characters than there are slots available.
 *
 * Search from the highest slot down, because programs that define custom glyphs start at slot 0.
 * Prefer an empty slot, because the character in an occupied slot may be needed again later.
 */
static int take_slot(struct parlcd_slots *slots, u8 *used, u32 ch)
{
	int best = -1;

	for (int slot = PARLCD_GLYPHS - 1; slot >= 0; slot--)
		if (!(*used & BIT(slot)) && (best < 0 || (slots->ch[best] && !slots->ch[slot])))
			best = slot;
	slots->ch[best] = ch;
	*used |= BIT(best);
	return best;
}

static u8 code_for(const struct parlcd_screen *screen, struct parlcd_slots *slots, u8 *used,
		   u32 cell)
{
	const struct parlcd_need *need;
	int slot;

	if (cell & PARLCD_RAW)
		return cell;
	need = parlcd_need_of(screen->view.glass->rom, slots, cell & PARLCD_VALUE);
	if (!need->drawn)
		return need->code;
	slot = slot_of(slots, need->drawn);
	return slot >= 0 ? slot : take_slot(slots, used, need->drawn);
}

void parlcd_render_codes(const struct parlcd_screen *screen, struct parlcd_slots *slots,
			 struct parlcd_scene *scene)
{
	bool in_sight = screen->x <= screen->columns && screen->y < screen->rows;

	scene->glyphs_used = keep_slots(screen, slots);
	for (unsigned int y = 0; y < screen->rows; y++)
		for (unsigned int x = 0; x < screen->columns; x++)
			scene->codes[y][x] = code_for(screen, slots, &scene->glyphs_used,
						      parlcd_screen_cell(screen, x, y));
	for (int slot = 0; slot < PARLCD_GLYPHS; slot++)
		memcpy(scene->glyphs[slot],
		       slots->ch[slot] ? parlcd_font_glyph(slots->ch[slot]) : screen->glyphs[slot],
		       PARLCD_GLYPH_ROWS);

	scene->cursor_x = min(screen->x, screen->columns - 1);
	scene->cursor_y = min(screen->y, screen->rows - 1);
	scene->cursor = screen->cursor && in_sight;
	scene->blink = screen->blink && in_sight;
	scene->shift = screen->shift;
	scene->one_line = screen->one_line;
	scene->tall_font = screen->large_font;
}
