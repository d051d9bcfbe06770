/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The server of "parlcd backpack". It holds the emulated HD44780s in one process, so that the
 * user's command and its children all share the same state.
 */
#ifndef SERVER_H
#define SERVER_H

#include "route.h"

/**
 * struct server - the details of a running server
 * @socket: the name of the server's abstract socket
 * @group: the server's process group ID
 */
struct server {
	const char *socket;
	pid_t group;
};

struct server start_server(const struct route *routes, const char *command);

#endif
