// SPDX-License-Identifier: GPL-2.0
/*
 * Convert a Unicode character to cells. A character occupies no cell, one cell, or two if it is
 * double-width. It may also be spelled out in several cells, such as "°C" for ℃.
 */
#include <linux/minmax.h>

#include "grid.h"
#include "../unicode/unicode.h"

static void add_accent(struct parlcd_screen *screen, u32 accent)
{
	u32 *cell = &screen->cells[screen->y * screen->columns + screen->x - 1];
	u32 composed = parlcd_compose(*cell & ~PARLCD_REVERSE, accent);

	if (composed)
		*cell = (*cell & PARLCD_REVERSE) | composed;
}

/*
 * Return the double-width code for @ch in the controller's ROM, or 0 if @ch should be shown at
 * normal width. The Chinese ROMs contain double-width Greek and Cyrillic letters, but a
 * normal-width letter from the driver's built-in font is preferred.
 */
static u16 wide_code(struct parlcd_screen *screen, u32 ch)
{
	u16 code;

	if (!screen->wide_table || !parlcd_screen_uses_rom(screen) || parlcd_letter_glyph(ch) ||
	    (ch < 0x2e80 && (parlcd_twin(ch) || parlcd_plainer(ch))))
		return 0;
	code = screen->wide_table->encode(screen->wide_table, ch);
	return parlcd_rom_has_wide(screen->view.glass->rom, code) ? code : 0;
}

static bool can_show(const struct parlcd_screen *screen, u32 ch)
{
	for (; ch; ch = parlcd_next_best(ch))
		if (parlcd_font_glyph(ch) ||
		    (parlcd_screen_uses_rom(screen) &&
		     parlcd_rom_code(screen->view.glass->rom, ch)))
			return true;
	return false;
}

/*
 * Fill @parts with the characters that spell out @ch, and return their number. Return 0 if @ch can
 * be shown directly, if it has no spelling, or if the spelling cannot be shown.
 */
static unsigned int find_spelling(const struct parlcd_screen *screen, u32 ch, u32 *parts)
{
	const u16 *spelling = parlcd_spelling(ch);
	unsigned int count;

	if (!spelling || can_show(screen, ch))
		return 0;
	for (count = 0; count < PARLCD_MAX_PARTS && spelling[count]; count++) {
		parts[count] = spelling[count];
		if (!can_show(screen, parts[count]))
			return 0;
	}
	return count;
}

/* Like find_spelling(), but if that finds nothing, put @ch itself in @parts and return 1. */
static unsigned int narrow_parts(const struct parlcd_screen *screen, u32 ch, u32 *parts)
{
	unsigned int count = find_spelling(screen, ch, parts);

	if (count)
		return count;
	parts[0] = ch;
	return 1;
}

/**
 * struct char_cells - the cells that represent one character on a screen
 * @count: the number of cells
 * @cell: the contents of each cell
 */
struct char_cells {
	unsigned int count;
	u32 cell[PARLCD_MAX_PARTS];
};

/*
 * Return the cells for a character. This searches the fonts and ROM tables, so it is much slower
 * than put_cells().
 */
static struct char_cells find_cells(struct parlcd_screen *screen, u32 ch)
{
	struct char_cells cells = { 1, { ch } };
	u16 code;

	if (ch < 0x80)
		return cells;
	code = wide_code(screen, ch);
	if (code)
		return (struct char_cells){ 2, { PARLCD_WIDE | ch, PARLCD_TAIL | code } };
	cells.count = narrow_parts(screen, ch, cells.cell);
	return cells;
}

static void put_cells(struct parlcd_screen *screen, const struct char_cells *cells)
{
	/*
	 * A double-width character must start in an even column, because the controller's display
	 * RAM holds each pair of cells in one 16-bit word.
	 */
	if (cells->cell[0] & PARLCD_WIDE && screen->x % 2 && screen->x < screen->columns)
		parlcd_screen_put(screen, ' ');
	for (unsigned int i = 0; i < cells->count; i++)
		parlcd_screen_put(screen, cells->cell[i]);
}

static u32 in_character_set(const struct parlcd_screen *screen, u32 ch)
{
	/* The VT100 line-drawing set, which replaces the characters from '_' to '~'. */
	static const u16 lines[] = L" ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺"
				   L"⎻─⎼⎽├┤┴┬│≤≥π≠£·";

	if (screen->line_sets & BIT(screen->shifted) && ch >= '_' && ch <= '~')
		return lines[ch - '_'];
	return ch;
}

void parlcd_screen_put_char(struct parlcd_screen *screen, u32 ch)
{
	struct char_cells cells;

	ch = in_character_set(screen, ch);
	if (ch >= 0x80 && parlcd_is_zero_width(ch)) {
		if (screen->accentable)
			add_accent(screen, ch);
		return;
	}
	screen->last_char = ch;
	cells = find_cells(screen, ch);
	put_cells(screen, &cells);
}

/*
 * Repeat the last character @count times. Even with a huge @count, the running time is limited by
 * the size of the screen.
 */
void parlcd_screen_repeat(struct parlcd_screen *screen, unsigned int count)
{
	unsigned int rows = screen->active.terminal ? screen->rows + 1 : 1, enough;
	struct char_cells cells;

	if (!screen->last_char)
		return;
	screen->last_char = in_character_set(screen, screen->last_char);
	cells = find_cells(screen, screen->last_char);

	/*
	 * Skip repeats that have no visible effect. @enough is a repeat count that fills every cell
	 * that the cursor can reach. After that, the screen and the cursor return to the same state
	 * every screen->columns repeats, so whole cycles can be skipped.
	 */
	enough = rows * screen->columns / cells.count + 1;
	if (count > enough)
		count = enough + (count - enough) % screen->columns;
	while (count--)
		put_cells(screen, &cells);
}

void parlcd_screen_measure(struct parlcd_screen *screen, struct parlcd_char *it)
{
	u32 parts[PARLCD_MAX_PARTS];

	it->flags = 0;
	if (parlcd_is_zero_width(it->ch)) {
		it->cells = 0;
	} else if (wide_code(screen, it->ch)) {
		it->cells = 2;
		it->flags = PARLCD_CHAR_WIDE;
	} else {
		it->cells = narrow_parts(screen, it->ch, parts);
		it->flags = can_show(screen, parts[0]) ? 0 : PARLCD_CHAR_UNKNOWN;
	}
}
