/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BACKPACK_H
#define BACKPACK_H

#include "../common/common.h"

extern const struct command backpack_command;

#endif
