// SPDX-License-Identifier: GPL-2.0
/* Convert a screen to the format of the PARLCD_GET_CONTENTS ioctl. */
#include "grid.h"
#include "../unicode/unicode.h"

static u8 code_of_cell(const struct parlcd_screen *screen, u32 cell)
{
	const struct parlcd_glass *glass = screen->view.glass;
	u8 code;

	if (cell & PARLCD_RAW)
		return cell;
	/*
	 * On a graphic panel, return codes from the HD44780's standard character ROM (A00). The
	 * driver also falls back on that ROM when a program writes ROM codes to a graphic panel.
	 */
	code = parlcd_rom_code(glass->width ? PARLCD_ROM_A00 : glass->rom,
			       parlcd_screen_char(screen, cell));
	return code ? code : '?';
}

/* Describe the screen in @contents, which the caller must have zeroed. */
void parlcd_screen_get_contents(const struct parlcd_screen *screen,
				struct parlcd_contents *contents)
{
	contents->columns = screen->columns;
	contents->rows = screen->rows;
	contents->x = screen->x;
	contents->y = screen->y;
	if (screen->display)
		contents->flags |= PARLCD_CONTENTS_DISPLAY;
	if (screen->cursor)
		contents->flags |= PARLCD_CONTENTS_CURSOR;
	if (screen->blink)
		contents->flags |= PARLCD_CONTENTS_BLINK;
	for (unsigned int i = 0; i < screen->columns * screen->rows; i++) {
		u32 cell = screen->cells[i];

		contents->codes[i] = cell & PARLCD_CLEARED ? ' ' : code_of_cell(screen, cell);
	}
	memcpy(contents->glyphs, screen->glyphs, sizeof(contents->glyphs));
	contents->memo = screen->memo;
}
