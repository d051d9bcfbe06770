/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that help to wire a panel and to find out why it is blank. */
#ifndef SETUP_H
#define SETUP_H

#include "../panel/panel.h"

extern const struct command pins_command, overlay_command, doctor_command;

#endif
