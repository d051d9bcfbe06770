// SPDX-License-Identifier: GPL-2.0
/*
 * Wrappers for open(), fopen() and related functions. Calls with a path other than /dev/i2c-N are
 * passed to the C library unchanged.
 */
#include "preload.h"

static FILE *open_bus_stream(const char *path, const char *mode)
{
	int fd = open_bus(path, O_RDWR | (strchr(mode, 'e') ? O_CLOEXEC : 0));
	FILE *stream;

	if (fd < 0)
		return NULL;
	stream = fdopen(fd, mode);
	if (!stream)
		close(fd);
	return stream;
}

/*
 * Define a wrapper for a function that has a parameter named path. The wrapper evaluates @on_bus if
 * the path is an I2C bus, and calls the original function otherwise.
 */
#define OPENER(type, name, parameters, arguments, on_bus)			\
	type name parameters							\
	{									\
		return bus_of_path(path) >= 0 ? on_bus : NEXT(name) arguments;	\
	}

#define MODE	LAST_ARGUMENT(flags, mode_t)

OPENER(int, open, (const char *path, int flags, ...), (path, flags, MODE), open_bus(path, flags))
OPENER(int, openat, (int at, const char *path, int flags, ...), (at, path, flags, MODE),
       open_bus(path, flags))
OPENER(int, creat, (const char *path, mode_t mode), (path, mode), open_bus(path, O_WRONLY))
OPENER(FILE *, fopen, (const char *path, const char *mode), (path, mode),
       open_bus_stream(path, mode))

#ifdef __GLIBC__
OPENER(int, open64, (const char *path, int flags, ...), (path, flags, MODE), open_bus(path, flags))
OPENER(int, openat64, (int at, const char *path, int flags, ...), (at, path, flags, MODE),
       open_bus(path, flags))
OPENER(int, creat64, (const char *path, mode_t mode), (path, mode), open_bus(path, O_WRONLY))
OPENER(FILE *, fopen64, (const char *path, const char *mode), (path, mode),
       open_bus_stream(path, mode))

/* A program that is built with _FORTIFY_SOURCE may call these. */
OPENER(int, __open_2, (const char *path, int flags), (path, flags), open_bus(path, flags))
OPENER(int, __open64_2, (const char *path, int flags), (path, flags), open_bus(path, flags))
OPENER(int, __openat_2, (int at, const char *path, int flags), (at, path, flags),
       open_bus(path, flags))
OPENER(int, __openat64_2, (int at, const char *path, int flags), (at, path, flags),
       open_bus(path, flags))
#endif
