/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MIRROR_H
#define MIRROR_H

#include "../panel/panel.h"
#include "orbital.h"

void choose_encoding(const char *name);
void mirror_onto(const struct panel *panel, struct orbital *display);
const struct panel *follow_mirror(struct orbital *display);
void mirror_changes(struct orbital *display);
void forget_mirrored(void);

#endif
