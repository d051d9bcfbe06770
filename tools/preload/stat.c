// SPDX-License-Identifier: GPL-2.0
/*
 * Wrappers for access(), stat() and related functions, which programs use to check that a bus
 * exists. The wrappers change only the path and never read the result. They can therefore use void
 * pointers for the result structures, which differ between functions and between systems.
 */
#include "interpose.h"

static int not_implemented(void)
{
	errno = ENOSYS;
	return -1;
}

/*
 * Define a wrapper for a function that has a parameter named path. The wrapper fails with ENOSYS if
 * the C library does not have the function.
 */
#define LOOKUP(name, parameters, arguments)				\
	int name parameters						\
	{								\
		typeof(name) *next = NEXT(name);			\
									\
		path = path_to_look_up(path);				\
		return next ? next arguments : not_implemented();	\
	}

LOOKUP(access, (const char *path, int mode), (path, mode))
LOOKUP(eaccess, (const char *path, int mode), (path, mode))
LOOKUP(euidaccess, (const char *path, int mode), (path, mode))
LOOKUP(faccessat, (int at, const char *path, int mode, int flags), (at, path, mode, flags))

LOOKUP(stat, (const char *path, void *out), (path, out))
LOOKUP(stat64, (const char *path, void *out), (path, out))
LOOKUP(lstat, (const char *path, void *out), (path, out))
LOOKUP(lstat64, (const char *path, void *out), (path, out))
LOOKUP(fstatat, (int at, const char *path, void *out, int flags), (at, path, out, flags))
LOOKUP(fstatat64, (int at, const char *path, void *out, int flags), (at, path, out, flags))
LOOKUP(statx, (int at, const char *path, int flags, unsigned int mask, void *out),
       (at, path, flags, mask, out))

/* Programs that were built with a glibc older than 2.33 call these functions. */
LOOKUP(__xstat, (int version, const char *path, void *out), (version, path, out))
LOOKUP(__xstat64, (int version, const char *path, void *out), (version, path, out))
LOOKUP(__lxstat, (int version, const char *path, void *out), (version, path, out))
LOOKUP(__lxstat64, (int version, const char *path, void *out), (version, path, out))

/* Programs on a 32-bit system with a 64-bit time_t call these functions. */
LOOKUP(__stat64_time64, (const char *path, void *out), (path, out))
LOOKUP(__lstat64_time64, (const char *path, void *out), (path, out))
LOOKUP(__fstatat64_time64, (int at, const char *path, void *out, int flags), (at, path, out, flags))
