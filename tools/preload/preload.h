/* SPDX-License-Identifier: GPL-2.0 */
/* The library that "parlcd backpack" preloads. It is between a program and the kernel's i2c-dev. */
#ifndef PRELOAD_H
#define PRELOAD_H

/* It defines the C library's functions under each of their names, so no name may stand for another. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#undef _FORTIFY_SOURCE

#include <errno.h>
#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* musl has only 64-bit file offsets, and declares ioctl() as POSIX does. */
#ifdef __GLIBC__
#define IOCTL_REQUEST	unsigned long
#else
#define IOCTL_REQUEST	int
#define ino64_t		ino_t
#define stat64		stat
#define fstat64		fstat
#endif

#pragma GCC visibility push(hidden)

/**
 * struct bus_file - an open /dev/i2c-N
 * @device: with @inode, it tells whether the descriptor still is this file
 * @inode: see @device
 * @bus: the N
 * @address: as I2C_SLAVE has chosen it
 * @is_taken: that address stands for a panel
 * @error: 0 for a real bus. For a stand-in, the errno of a transfer to any other address.
 */
struct bus_file {
	dev_t device;
	ino64_t inode;
	int bus, address, error;
	bool is_taken;
};

/* client.c */
bool is_taken(int bus, int address);
bool has_own_backpack(int bus);
int relay(int bus, const struct i2c_msg *message);

/* transfer.c: each returns what its system call does, or a negative errno */
int transfer_bytes(const struct bus_file *file, int flags, void *bytes, size_t count);
int bus_ioctl(int fd, struct bus_file *file, unsigned long request, void *argument);

#pragma GCC visibility pop

#endif
