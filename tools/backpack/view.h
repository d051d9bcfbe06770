/* SPDX-License-Identifier: GPL-2.0 */
/* Decide which cells of the emulated HD44780 appear on the panel, and where. */
#ifndef VIEW_H
#define VIEW_H

#include <sys/ioctl.h>

#include "chip.h"

#define VIEW_MAX_ROWS		4
/* The usual number of columns of a four-row display. One HD44780 cannot drive a wider one. */
#define VIEW_FOUR_ROW_COLUMNS	(CHIP_LINE_CELLS / 2)

struct size {
	unsigned int columns, rows;
};

/**
 * struct view - the area of a panel that shows a script's display
 * @asked: the size given with --size, or all zero if the option was not used
 * @panel_is_split: the panel has one row, whose right half is the controller's second line
 * @script: the size of the display that the script was written for: @asked, or else a guess
 * @shown: the size of the part of the script's display that fits on the panel
 * @usual: the value that @shown would have without --size
 */
struct view {
	struct size asked;
	bool panel_is_split;
	struct size script, shown, usual;
};

bool view_needs_small_font(const struct view *view, const struct winsize *panel);
void fit_view(struct view *view, const struct winsize *panel);
unsigned int count_places(const struct view *view);
int cell_at_place(const struct view *view, const struct chip *chip, unsigned int place);
int place_of_cell(const struct view *view, const struct chip *chip, int cell);
bool is_cut_off(const struct view *view, const struct chip *chip, int cell);

#endif
