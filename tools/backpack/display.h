/* SPDX-License-Identifier: GPL-2.0 */
/* A real panel that shows the contents of an emulated HD44780. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "../panel/panel.h"
#include "view.h"

/**
 * struct display - an emulated chip and the panel that shows it
 * @link: the connection to the panel
 * @chip: the emulated chip that the script writes to
 * @view: the mapping from the chip's cells to the panel's cells
 * @is_resumed: the chip has been loaded from the panel's contents
 * @has_warned: the user has been warned that some text fell outside the panel
 * @has_failed: the panel was unbound, or did not answer, at the last check
 * @checked_at: the time of the last check
 * @unsent_since: the time of the script's first write since the last panel update, or 0 if none
 * @last_byte_at: the time of the script's last write
 * @is_holding: a clear or a Display Control instruction is being delayed, to avoid flicker
 * @starting_since: the time when the script began to initialise the chip, or 0 if it has finished
 * @wiped_at: for each cell, the time when a clear was first delayed, or 0 if no clear is pending
 * @sent: the settings that were last sent to the panel. A value of -1 means unknown, except in
 *	  @sent.cursor, where it means that the cursor is outside the area that @view uses.
 *
 * All times are values of now_ms().
 */
struct display {
	struct link link;
	struct chip chip;
	struct view view;
	bool is_resumed, has_warned, has_failed, is_holding;
	int64_t checked_at, unsent_since, last_byte_at, starting_since, wiped_at[CHIP_CELLS];
	struct {
		int shift, has_one_line, control, cursor, light;
	} sent;
};

/* display.c */
struct display *open_display(const struct panel *panel, struct size asked);
void follow_size(struct display *display);
bool display_answers(struct display *display);
uint8_t read_display(struct display *display, const struct pin_map *map);
void write_display(struct display *display, const struct pin_map *map, const uint8_t *bytes,
		   size_t count);

/* update.c */
int64_t display_due_at(const struct display *display);
void update_display(struct display *display, bool is_last);

#endif
