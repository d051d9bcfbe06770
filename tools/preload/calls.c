// SPDX-License-Identifier: GPL-2.0
/*
 * Wrappers for read(), write(), ioctl() and related functions. Calls on files other than I2C buses
 * are passed to the C library unchanged.
 */
#include "preload.h"

#include <sys/uio.h>

static int result_or_errno(int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return -1;
}

static ssize_t read_bus(const struct bus_file *file, void *bytes, size_t count)
{
	return result_or_errno(transfer_bytes(file, I2C_M_RD, bytes, count));
}

static ssize_t write_bus(const struct bus_file *file, const void *bytes, size_t count)
{
	return result_or_errno(transfer_bytes(file, 0, (void *)bytes, count));
}

/* Emulate readv() or writev(). As in i2c-dev, each buffer is a separate I2C message. */
static ssize_t transfer_buffers(const struct bus_file *file, int flags, const struct iovec *buffers,
				int count)
{
	ssize_t done = 0;

	for (int i = 0; i < count; i++) {
		int result = transfer_bytes(file, flags, buffers[i].iov_base, buffers[i].iov_len);

		if (result < 0)
			return done ? done : result_or_errno(result);
		done += result;
		if (result < buffers[i].iov_len)
			break;
	}
	return done;
}

/*
 * Define a wrapper for a function whose first parameter is named fd. The wrapper evaluates @on_bus
 * if this library handles the file, and calls the original function otherwise.
 */
#define DIVERT(name, parameters, arguments, on_bus)					\
	ssize_t name parameters								\
	{										\
		struct bus_file file;							\
											\
		return find_diverted_file(fd, &file) ? on_bus : NEXT(name) arguments;	\
	}

DIVERT(read, (int fd, void *bytes, size_t count), (fd, bytes, count), read_bus(&file, bytes, count))
DIVERT(write, (int fd, const void *bytes, size_t count), (fd, bytes, count),
       write_bus(&file, bytes, count))
DIVERT(readv, (int fd, const struct iovec *buffers, int count), (fd, buffers, count),
       transfer_buffers(&file, I2C_M_RD, buffers, count))
DIVERT(writev, (int fd, const struct iovec *buffers, int count), (fd, buffers, count),
       transfer_buffers(&file, 0, buffers, count))

/* The file offset is ignored, as it is in i2c-dev. */
DIVERT(pread, (int fd, void *bytes, size_t count, off_t at), (fd, bytes, count, at),
       read_bus(&file, bytes, count))
DIVERT(pwrite, (int fd, const void *bytes, size_t count, off_t at), (fd, bytes, count, at),
       write_bus(&file, bytes, count))

#ifdef __GLIBC__
DIVERT(pread64, (int fd, void *bytes, size_t count, off64_t at), (fd, bytes, count, at),
       read_bus(&file, bytes, count))
DIVERT(pwrite64, (int fd, const void *bytes, size_t count, off64_t at), (fd, bytes, count, at),
       write_bus(&file, bytes, count))

/* A program that is built with _FORTIFY_SOURCE may call these three. */
ssize_t __read_chk(int fd, void *bytes, size_t count, size_t room)
{
	if (count > room)
		abort();
	return read(fd, bytes, count);
}

ssize_t __pread64_chk(int fd, void *bytes, size_t count, off64_t at, size_t room)
{
	if (count > room)
		abort();
	return pread64(fd, bytes, count, at);
}

ssize_t __pread_chk(int fd, void *bytes, size_t count, off_t at, size_t room)
{
	return __pread64_chk(fd, bytes, count, at, room);
}
#endif

int ioctl(int fd, IOCTL_REQUEST request, ...)
{
	void *argument = LAST_ARGUMENT(request, void *);
	struct bus_file file;

	if (request < I2C_RETRIES || request > I2C_SMBUS || !find_bus_file(fd, request, &file))
		return NEXT(ioctl)(fd, request, argument);
	return result_or_errno(bus_ioctl(&file, request, argument));
}

/* On a 32-bit system with a 64-bit time_t, programs call ioctl() by this name. */
int __ioctl_time64(int fd, IOCTL_REQUEST request, ...) __attribute__((alias("ioctl")));
