/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that deal in dots. */
#ifndef PICTURE_H
#define PICTURE_H

#include "../panel/panel.h"

extern const struct command show_command, screenshot_command, test_command;

#endif
