// SPDX-License-Identifier: GPL-2.0
/*
 * Passing a chip's changes on to a panel. They are collected for a moment, so that the driver can send
 * them in one message. What would blank the panel is held back while the script may still rewrite it.
 */
#include "display.h"

/* An update goes out when the script pauses for the first of these, or else after the second. */
#define PAUSE_MS	5
#define COLLECT_MS	20
/* The pause that ends a hold. Before the first text it is longer: many scripts sleep 200 ms there. */
#define TEXT_PAUSE_MS	60
#define START_PAUSE_MS	250
/* For a script that never pauses */
#define LONGEST_HOLD_MS	1000
#define CHECK_MS	20
/* Where a script for four rows has the third and the fourth, if the panel cannot tell */
#define USUAL_COLUMNS	20

struct display *open_display(const struct panel *panel)
{
	struct display *display = allocate(1, sizeof(*display));

	display->link = (struct link){ -1, PARLCD_OPT_RAW | PARLCD_OPT_NO_TERMINAL };
	if (!open_link(&display->link, panel))
		die_of_errno(format("/dev/%s", panel->lcd));
	chip_init(&display->chip);
	display->sent.control = -1;
	display->sent.light = -1;
	display->size = display->link.size;
	display->is_split = exists(format("%s/of_node/gifar,split-row", panel->path));
	if (display->size.ws_row > 4)
		display->size.ws_row = 4;
	/* The lower half of a 40x4 has a second chip, which no backpack reaches. */
	if (display->size.ws_row > 2 && display->size.ws_col > USUAL_COLUMNS && !panel->is_graphic)
		display->size.ws_row = 2;
	if (display->size.ws_row > 2 && display->size.ws_col > USUAL_COLUMNS)
		display->size.ws_col = USUAL_COLUMNS;
	if (display->size.ws_col > CHIP_LINE_CELLS)
		display->size.ws_col = CHIP_LINE_CELLS;
	return display;
}

/* Look for a panel that has been bound again, and return whether the panel is missing. */
static bool is_missing_panel(struct display *display)
{
	struct link *link = &display->link;
	const char *health;

	if (follow_panel(link)) {
		memset(&display->sent, -1, sizeof(display->sent));
		display->chip.changed_glyphs = 0xff;
	}
	health = read_line(format("/sys/class/misc/%s/health", base_name(link->node)));
	return link->lcd < 0 || (health && !strcmp(health, "absent"));
}

/* Only between two bytes of the chip's, so that a script which goes on after the error is still in step. */
bool display_answers(struct display *display)
{
	if (display->chip.has_half || now_ms() - display->checked_at < CHECK_MS)
		return display->chip.has_half || !display->has_failed;
	display->checked_at = now_ms();
	begin_scratch();
	display->has_failed = is_missing_panel(display);
	end_scratch();
	return !display->has_failed;
}

void write_display(struct display *display, const struct pin_map *map, const uint8_t *bytes, size_t count)
{
	if (!count)
		return;
	for (size_t i = 0; i < count; i++)
		chip_write(&display->chip, map, bytes[i]);
	display->last_byte_at = now_ms();
	if (!display->unsent_since)
		display->unsent_since = display->last_byte_at;
}

static int64_t hold_ends_at(const struct display *display)
{
	return display->last_byte_at + (display->chip.has_text ? TEXT_PAUSE_MS : START_PAUSE_MS);
}

/* When update_display() is to be called; 0 if there is nothing to do. */
int64_t display_due_at(const struct display *display)
{
	int64_t paused = display->last_byte_at + PAUSE_MS, collected = display->unsent_since + COLLECT_MS;

	if (display->unsent_since)
		return paused < collected ? paused : collected;
	return display->is_holding ? hold_ends_at(display) : 0;
}

/* The third and fourth rows go on from the first and second. */
static int cell_at(const struct display *display, unsigned int row, unsigned int column)
{
	unsigned int columns = display->size.ws_col;

	if (display->is_split)
		return chip_cell_in_sight(&display->chip, column / (columns / 2), column % (columns / 2));
	if (display->size.ws_xpixel)
		columns = USUAL_COLUMNS;
	return chip_cell_in_sight(&display->chip, row % 2, column + row / 2 * columns);
}

/* Fills in the code that each cell is to show, or -1 if the panel is to keep what it has there. */
static void choose_codes(struct display *display, bool may_hold, bool has_moved, int *codes)
{
	for (int i = 0; i < CHIP_CELLS; i++) {
		struct chip_cell *cell = &display->chip.cells[i];
		bool is_held;

		if (cell->is_written || !cell->is_wiped)
			display->wiped_at[i] = 0;
		if (cell->is_wiped && !display->wiped_at[i])
			display->wiped_at[i] = now_ms();
		is_held = cell->is_wiped && may_hold && now_ms() - display->wiped_at[i] < LONGEST_HOLD_MS;

		if (is_held)
			codes[i] = cell->is_written ? cell->code : -1;
		else if (cell->is_written || cell->is_wiped || has_moved)
			codes[i] = cell->is_cleared ? ' ' : cell->code;
		else
			codes[i] = -1;
		cell->is_written = false;
		cell->is_wiped = is_held;
		display->is_holding |= is_held;
	}
}

/* The codes 8 to 15 repeat the glyphs. The driver takes those for controls, and ESC too, which is blank. */
static uint8_t byte_for_code(int code)
{
	if (code < 2 * CHIP_GLYPHS)
		return code % CHIP_GLYPHS;
	return code == '\033' ? ' ' : code;
}

static char *draw_cells(struct display *display, bool may_hold, char *text)
{
	const struct chip *chip = &display->chip;
	bool has_moved = chip->shift != display->sent.shift || chip->has_one_line != display->sent.has_one_line;
	int codes[CHIP_CELLS];

	choose_codes(display, may_hold, has_moved, codes);
	for (unsigned int row = 0; row < display->size.ws_row; row++) {
		for (unsigned int column = 0; column < display->size.ws_col; column++) {
			int cell = cell_at(display, row, column);

			if (cell < 0 ? has_moved : codes[cell] >= 0)
				text += sprintf(text, "\033[%u;%uH%c", row + 1, column + 1,
						cell < 0 ? ' ' : byte_for_code(codes[cell]));
		}
	}
	display->sent.shift = chip->shift;
	display->sent.has_one_line = chip->has_one_line;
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

/* Returns the new end of the text, which is the old one if the cursor is out of sight. */
static char *place_cursor(const struct display *display, char *text)
{
	int cell = chip_cursor_cell(&display->chip);

	for (unsigned int row = 0; cell >= 0 && row < display->size.ws_row; row++)
		for (unsigned int column = 0; column < display->size.ws_col; column++)
			if (cell_at(display, row, column) == cell)
				return text + sprintf(text, "\033[%u;%uH", row + 1, column + 1);
	return text;
}

/* A start-up sequence turns the display off, and the cursor on, in passing. */
static char *draw_control(struct display *display, bool may_hold, char *text)
{
	int control = display->chip.control;
	char *end = control & (CHIP_CURSOR_ON | CHIP_BLINK_ON) ? place_cursor(display, text) : text;

	if (end == text)
		control &= ~(CHIP_CURSOR_ON | CHIP_BLINK_ON);
	if (!control || control == display->sent.control)
		return end;
	if (may_hold && !display->chip.has_text) {
		display->is_holding = true;
		return end;
	}
	display->sent.control = control;
	return end + sprintf(end, "\033[L%c\033[L%c\033[L%c", control & CHIP_DISPLAY_ON ? 'D' : 'd',
			     control & CHIP_CURSOR_ON ? 'C' : 'c', control & CHIP_BLINK_ON ? 'B' : 'b');
}

/* With @is_last, nothing is held back. The text is shorter than 4096 bytes, so it appears at once. */
void update_display(struct display *display, bool is_last)
{
	bool may_hold = !is_last && now_ms() < hold_ends_at(display);
	char text[2048], *start = stpcpy(text, "\033[m"), *end;

	display->unsent_since = 0;
	display->is_holding = false;
	end = draw_glyphs(&display->chip, start);
	end = draw_cells(display, may_hold, end);
	end = draw_control(display, may_hold, end);
	if (display->chip.light != display->sent.light)
		end = stpcpy(end, display->chip.light ? "\033[L+" : "\033[L-");
	display->sent.light = display->chip.light;
	if (end > start)
		write_link(&display->link, text, end - text);
}
