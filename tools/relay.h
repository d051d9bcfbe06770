/* SPDX-License-Identifier: GPL-2.0 */
/* How the library that "parlcd backpack" preloads passes I2C messages to that command's server. */
#ifndef RELAY_H
#define RELAY_H

#include <stdint.h>

/*
 * The variable holds the server's abstract socket, the command's process id, and the addresses that
 * the server takes. A space follows each, as in "0001f 812 1-21 *-27 ", where * is any bus.
 */
#define RELAY_VARIABLE	"PARLCD_BACKPACK"
/* The longest message that the kernel's i2c-dev takes */
#define RELAY_BYTES	8192

enum relay_kind {
	RELAY_WRITE,
	RELAY_READ,
	/* The command is ending, so the panels are to show all that it has sent. */
	RELAY_END,
};

/**
 * struct relay_message - goes to the server, which sends it back; only a write has its bytes on the way
 * there, and only a read on the way back
 * @kind: an enum relay_kind
 * @bus: the number of the I2C bus
 * @address: on that bus
 * @error: in the answer, an errno or 0
 * @count: length of @bytes
 * @bytes: what is written or read
 */
struct relay_message {
	uint16_t kind, bus, address, error, count;
	uint8_t bytes[RELAY_BYTES];
};

#define RELAY_HEADER	offsetof(struct relay_message, bytes)

#endif
