/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PORT_H
#define PORT_H

#include "../common/common.h"
#include "orbital.h"

/**
 * struct port - the bridge's serial port, which is a pseudo-terminal
 * @ours: the master end, where the bridge reads the clients' output and writes key presses
 * @theirs: the slave end, which clients open
 * @visits: an inotify descriptor that becomes readable when a client opens or closes the port
 * @display: the state of the emulated display
 */
struct port {
	int ours, theirs, visits;
	struct orbital *display;
};

struct port open_port(const char *path, gid_t group);
bool follow_visits(const struct port *port);

#endif
