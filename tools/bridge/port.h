/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PORT_H
#define PORT_H

#include "../common/common.h"
#include "orbital.h"

/**
 * struct port - the bridge's serial port
 * @ours: gives what clients write, and takes what they are to read
 * @theirs: the end that they open
 * @visits: can be read when one has opened or closed that
 * @display: all that they have sent so far
 */
struct port {
	int ours, theirs, visits;
	struct orbital *display;
};

struct port open_port(const char *path, gid_t group);
bool follow_visits(const struct port *port);

#endif
