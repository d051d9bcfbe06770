/* SPDX-License-Identifier: GPL-2.0 */
/* A panel that shows what a script's chip would. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "../panel/panel.h"
#include "chip.h"

/**
 * struct display - a chip and its panel; times are those of now_ms()
 * @link: the panel
 * @chip: what the script has made of its backpack
 * @size: the part of the panel that the chip's two lines can fill
 * @is_split: the panel's only row has the second line as its right half
 * @has_failed: the panel did not answer when that was last looked at
 * @checked_at: when that was
 * @unsent_since: when the first byte came that the panel has not been told of; or 0
 * @last_byte_at: when the script last wrote
 * @is_holding: something is held back that would blank the panel
 * @wiped_at: for each cell whose clearing is held back, since when; else 0
 * @sent: what the panel has been told. -1 stands for a value that it has not.
 */
struct display {
	struct link link;
	struct chip chip;
	struct winsize size;
	bool is_split;
	bool has_failed, is_holding;
	int64_t checked_at, unsent_since, last_byte_at, wiped_at[CHIP_CELLS];
	struct {
		int shift, has_one_line, control, light;
	} sent;
};

struct display *open_display(const struct panel *panel);
bool display_answers(struct display *display);
void write_display(struct display *display, const struct pin_map *map, const uint8_t *bytes, size_t count);
int64_t display_due_at(const struct display *display);
void update_display(struct display *display, bool is_last);

#endif
