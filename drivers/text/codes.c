// SPDX-License-Identifier: GPL-2.0
/* Text on a character module: from the ROM, else from a CGRAM slot, else a stand-in. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "render.h"
#include "unicode.h"

static int slot_of(const struct parlcd_slots *slots, u32 ch)
{
	for (int slot = 0; slot < PARLCD_GLYPHS; slot++)
		if (slots->ch[slot] == ch)
			return slot;
	return -1;
}

/* The character that a cell needs a slot for, or 0. */
static u32 to_draw(const struct parlcd_screen *screen, u32 cell)
{
	u32 ch = cell & PARLCD_VALUE;

	if (cell & PARLCD_RAW || parlcd_rom_code(screen->view.glass->rom, ch))
		return 0;
	ch = parlcd_twin(ch) ?: ch;
	return parlcd_font_glyph(ch) ? ch : 0;
}

/* Keep the user's slots, and ours whose characters are still shown. Returns their mask. */
static u8 keep_slots(const struct parlcd_screen *screen, struct parlcd_slots *slots)
{
	u8 users = screen->glyphs_defined, ours = 0;

	for (unsigned int i = 0; i < screen->columns * screen->rows; i++) {
		int glyph = parlcd_cell_glyph(screen->cells[i]);
		u32 ch = to_draw(screen, screen->cells[i]);

		if (glyph >= 0)
			users |= BIT(glyph);
		else if (ch && slot_of(slots, ch) >= 0)
			ours |= BIT(slot_of(slots, ch));
	}
	for (int slot = 0; slot < PARLCD_GLYPHS; slot++)
		if (users & BIT(slot))
			slots->ch[slot] = 0;
	return users | ours;
}

/* From the top, as clients count from 0; an empty slot before one that may be of use again. */
static int take_slot(struct parlcd_slots *slots, u8 *used, u32 ch)
{
	int best = -1;

	for (int slot = PARLCD_GLYPHS - 1; slot >= 0; slot--)
		if (!(*used & BIT(slot)) && (best < 0 || (slots->ch[best] && !slots->ch[slot])))
			best = slot;
	if (best >= 0) {
		slots->ch[best] = ch;
		*used |= BIT(best);
	}
	return best;
}

static u8 code_for(const struct parlcd_screen *screen, struct parlcd_slots *slots, u8 *used,
		   u32 cell)
{
	if (cell & PARLCD_RAW)
		return cell;
	for (u32 ch = cell & PARLCD_VALUE; ch; ch = parlcd_plainer(ch)) {
		u8 code = parlcd_rom_code(screen->view.glass->rom, ch);
		u32 drawn = code ? 0 : to_draw(screen, ch);
		int slot = drawn ? slot_of(slots, drawn) : -1;

		if (code)
			return code;
		if (drawn && slot < 0)
			slot = take_slot(slots, used, drawn);
		if (slot >= 0) {
			*used |= BIT(slot);
			return slot;
		}
	}
	return PARLCD_MARK;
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
