/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that write to a panel's text device: text, bar, graph and run. */
#ifndef TEXT_H
#define TEXT_H

#include "../picture/picture.h"

extern const struct command text_command, bar_command, graph_command, run_command;

/* obey.c */
void pass_on(const struct area *to, char **arguments, const char *encoding);

#endif
