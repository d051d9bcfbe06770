// SPDX-License-Identifier: GPL-2.0
/*
 * Send the changes that a script has made to the emulated HD44780 (the "chip") to the panel. The
 * "view" is the area of the panel that shows the chip's text.
 *
 * Changes are collected for a short time, so that the driver can send them in one message. To avoid
 * flicker, a change that would blank the display, such as a clear, is held back while the script
 * may still write new text.
 */
#include "display.h"
#include "resume.h"

/* An update is sent when the script pauses for PAUSE_MS, or after COLLECT_MS at the latest. */
#define PAUSE_MS	5
#define COLLECT_MS	20
/*
 * Changes that were held back are sent once the script has paused for TEXT_PAUSE_MS. During
 * initialisation the pause must last START_PAUSE_MS, because many scripts sleep for 200 ms before
 * they write their first text.
 */
#define TEXT_PAUSE_MS	60
#define START_PAUSE_MS	250
/* The maximum time for which a change is held back, in case the script never pauses */
#define LONGEST_HOLD_MS	1000

static bool is_starting(const struct display *display)
{
	return display->starting_since &&
	       display->last_byte_at - display->starting_since < LONGEST_HOLD_MS;
}

static int64_t hold_ends_at(const struct display *display)
{
	return display->last_byte_at + (is_starting(display) ? START_PAUSE_MS : TEXT_PAUSE_MS);
}

/* Return the time at which update_display() should be called, or 0 if nothing is pending. */
int64_t display_due_at(const struct display *display)
{
	int64_t paused = display->last_byte_at + PAUSE_MS,
		collected = display->unsent_since + COLLECT_MS;

	if (display->unsent_since)
		return paused < collected ? paused : collected;
	return display->is_holding ? hold_ends_at(display) : 0;
}

static void warn_of_lost_text(struct display *display)
{
	const struct view *view = &display->view;
	const struct chip *chip = &display->chip;

	for (int cell = 0; cell < CHIP_CELLS && !display->has_warned; cell++) {
		if (!chip->cells[cell].is_written || chip->cells[cell].code == ' ' ||
		    !is_cut_off(view, chip, cell))
			continue;
		warnx("some of the program's text is not shown, because it is outside the visible area of %ux%u characters%s",
		      view->shown.columns, view->shown.rows, view->asked.columns ? "" :
		      "; use --size=COLUMNSxROWS to set the display size that the program was written for");
		display->has_warned = true;
	}
}

/*
 * Fill in @codes, which has an entry for each of the chip's cells: the character code to send to
 * the panel, or -1 to leave the panel's cell unchanged.
 */
static void choose_codes(struct display *display, bool may_hold, bool has_moved, int *codes)
{
	for (int i = 0; i < CHIP_CELLS; i++) {
		struct chip_cell *cell = &display->chip.cells[i];
		bool is_held;

		if (cell->is_written || !cell->is_wiped)
			display->wiped_at[i] = 0;
		if (cell->is_wiped && !display->wiped_at[i])
			display->wiped_at[i] = now_ms();
		is_held = cell->is_wiped && may_hold &&
			  now_ms() - display->wiped_at[i] < LONGEST_HOLD_MS;

		if (is_held)
			codes[i] = cell->is_written ? cell->code : -1;
		else if (cell->is_written || cell->is_wiped || has_moved)
			codes[i] = chip_code_in(&display->chip, i);
		else
			codes[i] = -1;
		cell->is_written = false;
		cell->is_wiped = is_held;
		display->is_holding |= is_held;
	}
}

static char *move_to_place(const struct display *display, unsigned int place, char *text)
{
	unsigned int columns = display->view.shown.columns;

	return text + sprintf(text, "\033[%u;%uH", place / columns + 1, place % columns + 1);
}

static char *draw_cells(struct display *display, bool may_hold, char *text)
{
	const struct chip *chip = &display->chip;
	bool has_moved = chip->shift != display->sent.shift ||
			 chip->has_one_line != display->sent.has_one_line;
	int codes[CHIP_CELLS];

	choose_codes(display, may_hold, has_moved, codes);
	for (unsigned int place = 0; place < count_places(&display->view); place++) {
		int cell = cell_at_place(&display->view, chip, place);

		if (cell < 0 ? !has_moved : codes[cell] < 0)
			continue;
		text = move_to_place(display, place, text);
		*text++ = cell < 0 ? ' ' : byte_for_code(codes[cell]);
	}
	display->sent.shift = chip->shift;
	display->sent.has_one_line = chip->has_one_line;
	return text;
}

/*
 * If the script has cleared the display, also erase the cells that --size has excluded from the
 * view. An earlier run of "parlcd backpack" without --size may have left text in those cells.
 */
static char *erase_margins(struct display *display, char *text)
{
	const struct view *view = &display->view;

	for (unsigned int row = 0; display->chip.was_cleared && row < view->usual.rows; row++) {
		unsigned int first = row < view->shown.rows ? view->shown.columns : 0;

		if (first < view->usual.columns)
			text += sprintf(text, "\033[%u;%uH\033[%uX", row + 1, first + 1,
					view->usual.columns - first);
	}
	display->chip.was_cleared = false;
	return text;
}

static char *draw_glyphs(struct chip *chip, char *text)
{
	for (int glyph = 0; glyph < CHIP_GLYPHS; glyph++) {
		if (!(chip->changed_glyphs & 1 << glyph))
			continue;
		text += sprintf(text, "\033[LG%d", glyph);
		for (int row = 0; row < CHIP_GLYPH_ROWS; row++)
			text += sprintf(text, "%02x", chip->glyphs[glyph][row] & 0x1f);
		*text++ = ';';
	}
	chip->changed_glyphs = 0;
	return text;
}

/*
 * Move the panel's cursor to the cell that the chip's address counter points to. If that cell is
 * not visible, move the cursor outside the view. The next run of "parlcd backpack" restores the
 * address counter from the cursor's position. @is_displaced is true if this update has already
 * moved the panel's cursor by writing text.
 */
static char *draw_cursor(struct display *display, bool is_displaced, char *text)
{
	const struct chip *chip = &display->chip;
	int place = place_of_cell(&display->view, chip, chip_cursor_cell(chip));

	if (place == display->sent.cursor && !is_displaced)
		return text;
	display->sent.cursor = place;
	if (place < 0)
		return text + sprintf(text, "\033[Lx%u;", display->view.shown.columns);
	return move_to_place(display, place, text);
}

/*
 * Append the escape sequences that turn the display, the cursor and blinking on or off. Hold them
 * back during initialisation, when scripts briefly turn the display off and the cursor on.
 */
static char *draw_control(struct display *display, bool may_hold, char *text)
{
	int control = display->chip.control;

	if (display->sent.cursor < 0)
		control &= ~CHIP_ANY_CURSOR;
	if (control == display->sent.control)
		return text;
	if (may_hold && is_starting(display)) {
		display->is_holding = true;
		return text;
	}
	display->sent.control = control;
	return text + sprintf(text, "\033[L%c\033[L%c\033[L%c",
			      control & CHIP_DISPLAY_ON ? 'D' : 'd',
			      control & CHIP_CURSOR_ON ? 'C' : 'c',
			      control & CHIP_BLINK_ON ? 'B' : 'b');
}

/*
 * Send the pending changes to the panel. If @is_last is true, hold nothing back. The changes appear
 * together, because the driver applies a single write of up to 4096 bytes as one update.
 */
void update_display(struct display *display, bool is_last)
{
	bool may_hold = !is_last && now_ms() < hold_ends_at(display);
	char text[2048], *start = stpcpy(text, "\033[m"), *cells, *end;
	struct parlcd_memo memo;

	display->unsent_since = 0;
	display->is_holding = false;
	follow_size(display);
	warn_of_lost_text(display);
	cells = draw_glyphs(&display->chip, start);
	end = erase_margins(display, cells);
	end = draw_cells(display, may_hold, end);
	end = draw_cursor(display, end > cells, end);
	end = draw_control(display, may_hold, end);
	if (display->chip.light != display->sent.light)
		end = stpcpy(end, display->chip.light ? "\033[L+" : "\033[L-");
	display->sent.light = display->chip.light;
	if (end > start)
		write_link(&display->link, text, end - text);
	memo = make_memo(&display->chip, &display->view);
	ioctl(display->link.lcd, PARLCD_SET_MEMO, &memo);
}
