/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The protocol between the two parts of "parlcd backpack": the preloaded library, which intercepts
 * a program's I2C messages, and the server, which shows them on a panel. "The command" is the
 * program that the user runs with "parlcd backpack".
 */
#ifndef RELAY_H
#define RELAY_H

#include <fcntl.h>
#include <stdint.h>
#include <sys/socket.h>

/*
 * The environment variable that configures the library. The fields are separated by spaces:
 *  - the name of the server's abstract socket, which is a number in hex
 *  - the server's user ID
 *  - the command's process ID
 *  - BUS:ADDRESS for each route, with BUS in decimal and ADDRESS in hex. A route is an I2C address
 *    that is redirected to a panel.
 * An example is "0001f 1000 812 1:21 -1:27", where -1 is ANY_BUS.
 */
#define RELAY_VARIABLE	"PARLCD_BACKPACK"
#define RELAY_ROUTES	60
/*
 * Wildcards for a route's bus number. ANY_BUS matches every bus. ANY_FREE_BUS matches every bus on
 * which no real chip answers at the route's address.
 */
#define ANY_BUS		(-1)
#define ANY_FREE_BUS	(-2)

#define I2C_MAJOR	89
/* The maximum length of a message, which is the same as in the kernel's i2c-dev */
#define RELAY_BYTES	8192

/*
 * A marker on an open I2C bus, which proves to the server that root opened the bus. The library
 * sets the marker with fcntl(). An ordinary user cannot forge it, because only root can set
 * O_NOATIME on a file that root owns. The marker survives fork, exec and a change of user.
 */
#define OPENED_BY_ROOT	O_NOATIME

enum relay_kind {
	RELAY_WRITE,
	RELAY_READ,
	/* The command is exiting, so the server must send all pending output to the panels. */
	RELAY_END,
};

/**
 * struct relay_message - a request to the server, or the server's answer
 * @kind: the type of the request, an enum relay_kind
 * @route: an index into the routes in RELAY_VARIABLE
 * @error: in an answer, an errno value, or 0 for success
 * @count: the number of bytes to write or read
 * @bytes: the data to write (in a request), or the data that was read (in an answer)
 *
 * If @error is EACCES, @bytes holds the path of the panel's device node, such as /dev/lcd0. The
 * client may then repeat the request and attach a file descriptor that proves its right to use the
 * panel: either that device node opened for writing, or an I2C bus that root has opened.
 */
struct relay_message {
	uint16_t kind, route, error, count;
	uint8_t bytes[RELAY_BYTES];
};

#define RELAY_HEADER	offsetof(struct relay_message, bytes)

/* A buffer for the ancillary data that attaches one file descriptor to a socket message */
union descriptor_message {
	struct cmsghdr header;
	char room[CMSG_SPACE(sizeof(int))];
};

/*
 * Every process that has loaded the library holds a shared lock on /dev/zero, so the server can see
 * whether any of them is still running. Each process maps the file into memory and closes the
 * descriptor. The mapping then keeps the lock until the process exits.
 *
 * /dev/zero is used because every user can open it. A regular file is unsuitable: if it is on
 * overlayfs, closing the descriptor releases the lock even though the file is still mapped.
 */
#define FAMILY_LOCK_FILE	"/dev/zero"

/* Return a struct flock for FAMILY_LOCK_FILE. Each server uses a different byte of the file. */
static inline struct flock family_lock(short type, long socket_number)
{
	return (struct flock){ .l_type = type, .l_start = socket_number, .l_len = 1 };
}

#endif
