/* SPDX-License-Identifier: GPL-2.0 */
/* The bridge command lets programs that were written for a serial display use a panel. */
#ifndef BRIDGE_H
#define BRIDGE_H

#include "../panel/panel.h"

extern const struct command bridge_command;

#endif
