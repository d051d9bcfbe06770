/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FAMILY_H
#define FAMILY_H

#include "../common/common.h"

/**
 * struct family - the command that "parlcd backpack" runs, and its descendants
 * @command: the command's process ID
 * @socket: the name of the server's socket
 * @lock_file: a file descriptor for FAMILY_LOCK_FILE
 * @member: the process ID of the descendant that the last search found, or 0
 */
struct family {
	pid_t command;
	const char *socket;
	int lock_file;
	pid_t member;
};

bool has_descendants(struct family *family);

#endif
