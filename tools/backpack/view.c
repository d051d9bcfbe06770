// SPDX-License-Identifier: GPL-2.0
/*
 * Map the cells of the emulated HD44780 (the "chip") to the panel. The "script's display" is the
 * LCD that the script was written for, and the "view" is the area of the panel that shows it. A
 * "place" is a cell of the view. Places are numbered row by row from 0.
 */
#include <sys/param.h>

#include "view.h"

#define SMALL_FONT_HEIGHT	8

bool view_needs_small_font(const struct view *view, const struct winsize *panel)
{
	bool fits = view->asked.columns <= panel->ws_col && view->asked.rows <= panel->ws_row;

	return !fits && panel->ws_ypixel / panel->ws_row > SMALL_FONT_HEIGHT;
}

/*
 * Guess the display size that the script was written for: the panel's own size on a character
 * panel, or 20x4 on a graphic panel.
 */
static struct size assume_size(const struct winsize *panel)
{
	struct size size = { MIN(panel->ws_col, CHIP_LINE_CELLS),
			     MIN(panel->ws_row, VIEW_MAX_ROWS) };

	if (size.rows > 2 && panel->ws_xpixel)
		size.columns = VIEW_FOUR_ROW_COLUMNS;
	/*
	 * Use only the top two rows of a 40x4 panel. The other rows need a second controller, and a
	 * script for an I2C backpack can drive only one.
	 */
	if (size.rows > 2 && size.columns > VIEW_FOUR_ROW_COLUMNS)
		size.rows = 2;
	return size;
}

static struct size clip_to_panel(struct size size, const struct winsize *panel)
{
	return (struct size){ MIN(size.columns, panel->ws_col), MIN(size.rows, panel->ws_row) };
}

void fit_view(struct view *view, const struct winsize *panel)
{
	view->script = view->asked.columns ? view->asked : assume_size(panel);
	view->shown = clip_to_panel(view->script, panel);
	view->usual = clip_to_panel(assume_size(panel), panel);
}

unsigned int count_places(const struct view *view)
{
	return view->shown.columns * view->shown.rows;
}

/*
 * Return the index of the chip's cell at @row and @column of the script's display, or -1 if there
 * is none. In the chip's memory, rows 3 and 4 are the continuations of rows 1 and 2.
 */
static int cell_at(const struct view *view, const struct chip *chip, unsigned int row,
		   unsigned int column)
{
	unsigned int columns = view->script.columns, half = (columns + 1) / 2;

	if (view->panel_is_split && view->script.rows == 1)
		return chip_cell_in_sight(chip, column / half, column % half);
	return chip_cell_in_sight(chip, row % 2, column + row / 2 * columns);
}

/*
 * Convert @place, an index in the view, to the index of the chip's cell that is shown there. Return
 * -1 if @place is on the chip's second line and the chip is in one-line mode.
 */
int cell_at_place(const struct view *view, const struct chip *chip, unsigned int place)
{
	return cell_at(view, chip, place / view->shown.columns, place % view->shown.columns);
}

/* Return the index in the view of the chip's @cell, or -1 if @cell is not visible or is -1. */
int place_of_cell(const struct view *view, const struct chip *chip, int cell)
{
	for (unsigned int place = 0; cell >= 0 && place < count_places(view); place++)
		if (cell_at_place(view, chip, place) == cell)
			return place;
	return -1;
}

/*
 * Return true if text in @cell is lost: the panel does not show the cell, although the display that
 * the script was written for might show it.
 */
bool is_cut_off(const struct view *view, const struct chip *chip, int cell)
{
	struct view whole = *view;

	if (place_of_cell(view, chip, cell) >= 0)
		return false;
	/*
	 * Without --size, the size of the script's display is unknown, so any text off the panel is
	 * cut off. But a script that has shifted the display is assumed to hide text on purpose.
	 */
	if (!view->asked.columns)
		return !chip->shift;
	/*
	 * Count the chip's second line as visible even if --size gives one row, because some
	 * one-row displays show the second line as the right half of their row.
	 */
	whole.script.rows = MAX(whole.script.rows, 2);
	whole.shown = whole.script;
	return place_of_cell(&whole, chip, cell) >= 0;
}
