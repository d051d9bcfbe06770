/* SPDX-License-Identifier: GPL-2.0 */
/* The server process holds the emulated HD44780s, so the command and its children share them. */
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
