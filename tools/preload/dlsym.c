// SPDX-License-Identifier: GPL-2.0
/*
 * A wrapper for dlsym(). Python's ctypes, Java's JNA and .NET call dlsym() with the C library's
 * handle, which would bypass our wrappers. Redirect these lookups to this library's handle, which
 * finds our functions first and the C library's functions second.
 */
#include "interpose.h"

/*
 * The wrapper needs glibc 2.34 or later. It finds the real dlsym() by its symbol version, and in
 * older releases that version differs between architectures.
 */
#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
#include <gnu/lib-names.h>

static void *libc_handle, *own_handle;

static typeof(&dlsym) find_real_dlsym(void)
{
	static typeof(&dlsym) real;

	if (!real)
		real = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
	return real;
}

static __attribute__((constructor)) void find_handles(void)
{
	Dl_info library;

	if (dladdr(&own_handle, &library))
		own_handle = dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
	if (own_handle)
		libc_handle = dlopen(LIBC_SO, RTLD_LAZY | RTLD_NOLOAD);
}

/*
 * Return true if looking up @name with RTLD_NEXT finds the C library's function. If not, another
 * preloaded library also wraps @name, and might call dlsym() to find the original function. Giving
 * that library our wrapper would make the two wrappers call each other forever.
 */
static bool is_next_in_libc(const char *name)
{
	return find_real_dlsym()(RTLD_NEXT, name) == find_real_dlsym()(libc_handle, name);
}

void *dlsym(void *handle, const char *name)
{
	if (handle && handle == libc_handle && is_next_in_libc(name))
		handle = own_handle;
	/*
	 * This must be a tail call, because dlsym() uses its return address to resolve RTLD_NEXT
	 * and RTLD_DEFAULT. The Makefile passes the compiler options that ensure this.
	 */
	return find_real_dlsym()(handle, name);
}
#endif
