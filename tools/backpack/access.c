// SPDX-License-Identifier: GPL-2.0
/*
 * Decide whether a client of the "parlcd backpack" server may use a panel. The check is needed
 * because the server listens on an abstract socket, to which any user can connect.
 */
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "../relay.h"
#include "access.h"

/* Return true if the client was running as root, or as the server's user, when it connected. */
bool is_trusted_peer(int socket)
{
	socklen_t size = sizeof(struct ucred);
	struct ucred peer;

	if (getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size))
		return false;
	return !peer.uid || peer.uid == geteuid();
}

/*
 * Return true if @file is an I2C bus, or the sealed memory file that the preloaded library uses as
 * a stand-in for a bus that cannot be opened.
 */
static bool is_bus(int file, const struct stat *status)
{
	int seals = fcntl(file, F_GET_SEALS);

	if (S_ISCHR(status->st_mode))
		return major(status->st_rdev) == I2C_MAJOR;
	return seals >= 0 && seals & F_SEAL_WRITE;
}

/*
 * Return true if the file descriptor @proof, which a client has sent, shows that the client may
 * write to the panel @lcd. @proof must be one of these:
 *  - the panel's device node, opened for writing
 *  - an I2C bus that root has opened. A daemon may open the bus and then drop its privileges.
 */
bool proves_access(int proof, int lcd)
{
	int flags = fcntl(proof, F_GETFL), mode = flags & O_ACCMODE;
	struct stat status, node;

	if (flags < 0 || fstat(proof, &status))
		return false;
	if (is_bus(proof, &status))
		return !status.st_uid && flags & OPENED_BY_ROOT;
	if (fstat(lcd, &node) || !S_ISCHR(status.st_mode) || status.st_rdev != node.st_rdev)
		return false;
	return mode == O_WRONLY || mode == O_RDWR;
}
