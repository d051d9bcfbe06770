/* SPDX-License-Identifier: GPL-2.0 */
/* Declare the commands that list panels, clear them, turn them on and off, and read their keys. */
#ifndef CONTROL_H
#define CONTROL_H

#include "../panel/panel.h"

extern const struct command list_command, clear_command, backlight_command, on_command,
	off_command, key_command;

/* colour.c */
bool is_colour(const char *text);
bool set_colour(const struct panel *panel, int lcd, const char *text);
void check_light(int lcd);
void end_black(int lcd);

#endif
