/* SPDX-License-Identifier: GPL-2.0 */
/* The process that holds the chips, so that a command and all of its children share them. */
#ifndef SERVER_H
#define SERVER_H

#include "display.h"

#define ANY_BUS	(-1)

/* An address that stands for a panel. A list of them ends with one that has no display. */
struct route {
	int bus, address;
	struct pin_map map;
	struct display *display;
};

const char *start_server(const struct route *routes);

#endif
