// SPDX-License-Identifier: GPL-2.0
/* The C library's functions that reach i2c-dev. For any other file they are passed on as they are. */
#include "preload.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/mman.h>
#include <sys/sysmacros.h>

#define I2C_MAJOR	89
#define MAX_FILES	1024
/* The bus on a Raspberry Pi's header */
#define HEADER_BUS	1

/* The function of this name that the program would have had without us */
#define NEXT(name) ({					\
	static typeof(name) *next_;			\
	if (!next_)					\
		next_ = dlsym(RTLD_NEXT, #name);	\
	next_;						\
})

static struct bus_file files[MAX_FILES];

static int result_or_errno(int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return -1;
}

/* NULL if it is no I2C bus. A file is known by its inode, so it does not matter how it is closed. */
static struct bus_file *bus_file_of(int fd)
{
	struct stat64 status;

	if (fd < 0 || fd >= MAX_FILES || fstat64(fd, &status))
		return NULL;
	if (files[fd].inode == status.st_ino && files[fd].device == status.st_dev)
		return &files[fd];
	files[fd] = (struct bus_file){ };
	if (!S_ISCHR(status.st_mode) || major(status.st_rdev) != I2C_MAJOR)
		return NULL;
	files[fd] = (struct bus_file){ status.st_dev, status.st_ino, minor(status.st_rdev) };
	return &files[fd];
}

/* NULL if the kernel is to have this read or write. That costs no system call to find out. */
static const struct bus_file *diverted_file(int fd)
{
	const struct bus_file *file;

	if (fd < 0 || fd >= MAX_FILES || (!files[fd].is_taken && !files[fd].error))
		return NULL;
	file = bus_file_of(fd);
	return file && (file->is_taken || file->error) ? file : NULL;
}

/* A script that tries bus 0 and then bus 1 has to end on the one that has its sensors. */
static bool may_stand_in_for(int bus)
{
	return bus == HEADER_BUS || has_own_backpack(bus) || access("/dev/i2c-1", F_OK);
}

/* If a bus is off, or closed to this user, a panel can be reached all the same. */
static int open_stand_in(const char *path, int flags)
{
	int error = errno, bus, length = 0, fd;
	struct stat64 status;

	if ((error != ENOENT && error != EACCES) || sscanf(path, "/dev/i2c-%d%n", &bus, &length) != 1 ||
	    path[length] || !may_stand_in_for(bus)) {
		errno = error;
		return -1;
	}
	fd = memfd_create("i2c", flags & O_CLOEXEC ? MFD_CLOEXEC : 0);
	if (fd >= 0 && fd < MAX_FILES && !fstat64(fd, &status))
		files[fd] = (struct bus_file){ status.st_dev, status.st_ino, bus, .error = error == ENOENT ? ENXIO : error };
	return fd;
}

static int finish_open(int fd, const char *path, int flags)
{
	if (fd >= 0 && fd < MAX_FILES)
		files[fd] = (struct bus_file){ };
	return fd < 0 ? open_stand_in(path, flags) : fd;
}

#define LAST_ARGUMENT(after, type) ({		\
	va_list list_;				\
	type value_;				\
	va_start(list_, after);			\
	value_ = va_arg(list_, type);		\
	va_end(list_);				\
	value_;					\
})

int open(const char *path, int flags, ...)
{
	return finish_open(NEXT(open)(path, flags, LAST_ARGUMENT(flags, mode_t)), path, flags);
}

#ifdef __GLIBC__
int open64(const char *path, int flags, ...)
{
	return finish_open(NEXT(open64)(path, flags, LAST_ARGUMENT(flags, mode_t)), path, flags);
}

/* A program that is built with _FORTIFY_SOURCE may call these two, and __read_chk(). */
int __open_2(const char *path, int flags)
{
	return open(path, flags, 0);
}

int __open64_2(const char *path, int flags)
{
	return open64(path, flags, 0);
}
#endif

ssize_t read(int fd, void *bytes, size_t count)
{
	const struct bus_file *file = diverted_file(fd);

	if (!file)
		return NEXT(read)(fd, bytes, count);
	return result_or_errno(transfer_bytes(file, I2C_M_RD, bytes, count));
}

ssize_t __read_chk(int fd, void *bytes, size_t count, size_t room)
{
	if (count > room)
		abort();
	return read(fd, bytes, count);
}

ssize_t write(int fd, const void *bytes, size_t count)
{
	const struct bus_file *file = diverted_file(fd);

	if (!file)
		return NEXT(write)(fd, bytes, count);
	return result_or_errno(transfer_bytes(file, 0, (void *)bytes, count));
}

static struct bus_file *file_for_request(int fd, unsigned long request)
{
	return request >= I2C_RETRIES && request <= I2C_SMBUS ? bus_file_of(fd) : NULL;
}

int ioctl(int fd, IOCTL_REQUEST request, ...)
{
	struct bus_file *file = file_for_request(fd, request);
	void *argument = LAST_ARGUMENT(request, void *);

	if (!file)
		return NEXT(ioctl)(fd, request, argument);
	return result_or_errno(bus_ioctl(fd, file, request, argument));
}

/* The same function, as a 32-bit system with a 64-bit time_t names it */
int __ioctl_time64(int fd, IOCTL_REQUEST request, ...) __attribute__((alias("ioctl")));
