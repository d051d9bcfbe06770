// SPDX-License-Identifier: GPL-2.0
/*
 * Preserve the emulated chip's state from one run of "parlcd backpack" to the next. The visible
 * text, the custom glyphs and the cursor are read back from the driver, so they include changes
 * made by other programs. The rest of the state is saved in the memo, a small block of bytes that
 * the driver stores with the screen.
 */
#include <string.h>

#include "resume.h"

#define MEMO_FORMAT	'H'

/**
 * struct memo - the part of the emulated chip's state that cannot be read back from the screen
 * @format: always MEMO_FORMAT, to distinguish this memo from another program's
 * @shift: the display shift
 * @decrements: the cursor moves left after each character
 * @shifts: the display shifts after each character
 * @has_one_line: the chip is in one-line mode
 * @address: the address counter
 * @in_cgram: the address counter points into CGRAM
 * @cursor: the CHIP_ANY_CURSOR bits of the last Display Control instruction
 * @codes: the character codes that cannot be read back, either because the cell is not visible or
 *	   because byte_for_code() sent a substitute. The entries for all other cells hold a space.
 *
 * @address, @in_cgram and @cursor are used only if the panel's cursor is outside the area that
 * shows the chip's text. Otherwise the position and style of the panel's cursor are used.
 */
struct memo {
	uint8_t format, shift, decrements, shifts, has_one_line, address, in_cgram, cursor;
	uint8_t codes[CHIP_CELLS];
};

_Static_assert(sizeof(struct memo) <= sizeof(struct parlcd_memo), "the driver's memo is too small");

/*
 * Return the byte to send to the driver for a character code. The driver would treat codes 8 to 15
 * and ESC as control characters. Send codes 8 to 15 as 0 to 7, which are the same custom glyphs,
 * and send ESC as a space.
 */
uint8_t byte_for_code(uint8_t code)
{
	if (code < 2 * CHIP_GLYPHS)
		return code % CHIP_GLYPHS;
	return code == '\033' ? ' ' : code;
}

struct parlcd_memo make_memo(const struct chip *chip, const struct view *view)
{
	struct parlcd_memo result = { };
	struct memo memo = {
		.format = MEMO_FORMAT,
		.shift = chip->shift,
		.decrements = chip->decrements,
		.shifts = chip->shifts,
		.has_one_line = chip->has_one_line,
		.address = chip->address,
		.in_cgram = chip->in_cgram,
		.cursor = chip->control & CHIP_ANY_CURSOR,
	};

	for (int cell = 0; cell < CHIP_CELLS; cell++)
		memo.codes[cell] = chip_code_in(chip, cell);
	for (unsigned int place = 0; place < count_places(view); place++) {
		int cell = cell_at_place(view, chip, place);

		if (cell >= 0 && byte_for_code(memo.codes[cell]) == memo.codes[cell])
			memo.codes[cell] = ' ';
	}
	memcpy(result.bytes, &memo, sizeof(memo));
	return result;
}

/*
 * Restore the chip's state from @memo, which an earlier run stored in the driver. Any program that
 * can write to the panel can change the memo, so force the indexes in it into range.
 */
static void resume_from_memo(struct chip *chip, const struct memo *memo)
{
	chip->shift = memo->shift % CHIP_CELLS;
	chip->decrements = memo->decrements;
	chip->shifts = memo->shifts;
	chip->has_one_line = memo->has_one_line;
	chip->in_cgram = memo->in_cgram;
	chip->address = memo->address & (memo->in_cgram ? CHIP_CGRAM_MASK : CHIP_DDRAM_MASK);
	chip->control = memo->cursor & CHIP_ANY_CURSOR;
	for (int cell = 0; cell < CHIP_CELLS; cell++)
		chip->cells[cell].code = memo->codes[cell];
}

static void resume_text(struct chip *chip, const struct view *view,
			const struct parlcd_contents *screen)
{
	unsigned int columns = view->shown.columns;

	for (unsigned int place = 0; place < count_places(view); place++) {
		uint8_t code = screen->codes[place / columns * screen->columns + place % columns];
		int cell = cell_at_place(view, chip, place);

		if (cell >= 0 && code != byte_for_code(chip->cells[cell].code))
			chip->cells[cell].code = code;
	}
}

static void resume_cursor(struct chip *chip, const struct view *view,
			  const struct parlcd_contents *screen)
{
	int cell = -1;

	if (screen->x < view->shown.columns && screen->y < view->shown.rows)
		cell = cell_at_place(view, chip, screen->y * view->shown.columns + screen->x);
	if (cell >= 0) {
		chip_move_to_cell(chip, cell);
		chip->control = 0;
	}
	chip->control = (chip->control & CHIP_ANY_CURSOR) | control_of_screen(screen);
}

/* Return the Display Control bits (display on, cursor, blink) that match the state of @screen. */
uint8_t control_of_screen(const struct parlcd_contents *screen)
{
	uint8_t control = 0;

	if (screen->flags & PARLCD_CONTENTS_DISPLAY)
		control |= CHIP_DISPLAY_ON;
	if (screen->flags & PARLCD_CONTENTS_CURSOR)
		control |= CHIP_CURSOR_ON;
	if (screen->flags & PARLCD_CONTENTS_BLINK)
		control |= CHIP_BLINK_ON;
	return control;
}

/* Load @chip with the state of @screen. The caller must have called chip_init() first. */
void resume_chip(struct chip *chip, const struct view *view, const struct parlcd_contents *screen)
{
	struct memo memo;

	memcpy(&memo, screen->memo.bytes, sizeof(memo));
	if (memo.format == MEMO_FORMAT)
		resume_from_memo(chip, &memo);
	resume_text(chip, view, screen);
	resume_cursor(chip, view, screen);
	memcpy(chip->glyphs, screen->glyphs, sizeof(chip->glyphs));
}
