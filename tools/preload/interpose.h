/* SPDX-License-Identifier: GPL-2.0 */
/* Helpers for replacing functions of the C library. Include this before any system header. */
#ifndef INTERPOSE_H
#define INTERPOSE_H

/*
 * These macros make the system headers redirect one function to another, such as open() to
 * open64(). Turn them off, because this library defines each variant under its own name.
 */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#undef _FORTIFY_SOURCE

#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* The next definition of the function @name, which the program would call without this library */
#define NEXT(name) ({					\
	static typeof(name) *next_;			\
	if (!next_)					\
		next_ = dlsym(RTLD_NEXT, #name);	\
	next_;						\
})

#define LAST_ARGUMENT(after, type) ({		\
	va_list list_;				\
	type value_;				\
	va_start(list_, after);			\
	value_ = va_arg(list_, type);		\
	va_end(list_);				\
	value_;					\
})

/* path.c */
__attribute__((visibility("hidden"))) const char *path_to_look_up(const char *path);

#endif
