/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The library that "parlcd backpack" preloads into a program. It intercepts the program's calls on
 * /dev/i2c-N. Messages for a panel go to the server, and all others go to the kernel's i2c-dev. If
 * a bus cannot be opened, the library may give the program a memory file instead, the "stand-in".
 */
#ifndef PRELOAD_H
#define PRELOAD_H

#include "interpose.h"

#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../relay.h"

/* Unlike glibc, musl has an int as the ioctl() request, and needs no 64-bit function variants. */
#ifdef __GLIBC__
#define IOCTL_REQUEST	unsigned long
#else
#define IOCTL_REQUEST	int
#define ino64_t		ino_t
#define stat64		stat
#define fstat64		fstat
#define dirent64	dirent
#define readdir64	readdir
#endif

#define NO_ROUTE	(-1)

#pragma GCC visibility push(hidden)

/**
 * struct settings - the parsed value of RELAY_VARIABLE, or all zero if the variable is not set
 * @socket: the name of the server's socket
 * @user: the server's user ID
 * @command: the process ID of the command that "parlcd backpack" runs
 * @count: the number of entries in @routes
 * @routes: the I2C addresses that are redirected to panels
 */
struct settings {
	char socket[16];
	unsigned int user;
	int command, count;
	struct {
		int bus;
		unsigned int address;
	} routes[RELAY_ROUTES];
};

/**
 * struct bus_file - an open /dev/i2c-N, or a stand-in for it
 * @fd: the file descriptor
 * @bus: the bus number, N
 * @route: the index in settings.routes of the address that I2C_SLAVE has selected, or NO_ROUTE if
 *	   that address is not redirected to a panel
 * @error: 0 for a real bus. For a stand-in, the errno to return for an address that has no route.
 */
struct bus_file {
	int fd, bus, route, error;
};

/* process.c */
const struct settings *get_settings(void);

/* path.c */
int bus_of_path(const char *path);
bool is_device(const char *path);
bool may_stand_in_for(int bus);

/* bus.c */
int open_bus(const char *path, int flags);
void find_inherited_buses(void);
bool find_bus_file(int fd, unsigned long request, struct bus_file *file);
bool find_diverted_file(int fd, struct bus_file *file);
int keep_route(const struct bus_file *file, int route);

/* route.c */
int find_route(const struct bus_file *file, unsigned int address);

/* client.c */
int relay(const struct bus_file *file, int route, const struct i2c_msg *message);
void relay_end(void);

/* transfer.c: these return the result of the system call that they emulate, or a negative errno. */
int transfer_bytes(const struct bus_file *file, int flags, void *bytes, size_t count);
int bus_ioctl(const struct bus_file *file, unsigned long request, void *argument);

/* Make the ioctl system call, bypassing our wrapper. Return its result, or a negative errno. */
static inline int kernel_ioctl(int fd, unsigned long request, void *argument)
{
	int result = syscall(SYS_ioctl, fd, request, argument);

	return result < 0 ? -errno : result;
}

/* Open a file with a direct system call, bypassing our wrapper for open(). */
static inline int kernel_open(const char *path, int flags)
{
	return syscall(SYS_openat, AT_FDCWD, path, flags, 0);
}

#pragma GCC visibility pop

#endif
