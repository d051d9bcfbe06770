/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "tool.h"

/* doctor.c */
PRINTF(1, 2) void problem(const char *format, ...);

/* config.c */
void check_config(const char *boot, bool has_panel);

#endif
