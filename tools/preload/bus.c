// SPDX-License-Identifier: GPL-2.0
/*
 * Open I2C buses for the preloaded library, and recognise their file descriptors. A "route" is an
 * I2C address that is redirected to a panel. A "stand-in" is a memory file that the program gets
 * instead of a bus that cannot be opened.
 *
 * All state for an open bus is stored in the kernel's open file description. As with i2c-dev, the
 * state is therefore shared with duplicated descriptors and child processes, and it survives exec.
 */
#include "preload.h"

#include <dirent.h>
#include <sys/mman.h>
#include <sys/sysmacros.h>

#define STAND_IN_MAGIC	0x6c636462

/*
 * The selected route is stored in the open file description with F_SETSIG. That call stores a small
 * number, and has no other effect on a file that sends no signals. The number (the "mark") is:
 *  - 0 if reads and writes go to the kernel
 *  - ROUTE_OFFSET + N if this library handles them. N is an index in settings.routes, or NO_ROUTE.
 */
#define ROUTE_OFFSET	2

/**
 * struct stand_in - the contents of a stand-in, the memory file that replaces an unavailable bus
 * @magic: STAND_IN_MAGIC
 * @bus: the number of the I2C bus
 * @error: the errno to return for an address that has no route
 */
struct stand_in {
	int magic, bus, error;
};

/*
 * False if this process is known to have no I2C bus open. Reads and writes then skip the fcntl()
 * call that looks for a bus. That call costs time, and a sandbox might forbid it.
 */
static bool may_have_bus = true;

/*
 * Create a memory file as a stand-in for a bus that cannot be opened. Seal the file, so that a
 * write that bypasses this library fails instead of being silently lost.
 */
static int open_stand_in(int bus, int error, int flags)
{
	struct stand_in contents = { STAND_IN_MAGIC, bus, error };
	int fd = memfd_create("i2c", MFD_ALLOW_SEALING | (flags & O_CLOEXEC ? MFD_CLOEXEC : 0));

	if (fd < 0)
		return -1;
	syscall(SYS_write, fd, &contents, sizeof(contents));
	fcntl(fd, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK);
	fcntl(fd, F_SETSIG, NO_ROUTE + ROUTE_OFFSET);
	return fd;
}

/*
 * Record that this process has a bus open. If the process runs as root, also set the OPENED_BY_ROOT
 * flag on @fd, so that the process can still use the panel after it drops its privileges.
 */
static void adopt_bus(int fd)
{
	may_have_bus = true;
	if (!geteuid())
		fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | OPENED_BY_ROOT);
}

/* Open /dev/i2c-N, or a stand-in if necessary. This works like open(), but ignores O_CREAT. */
int open_bus(const char *path, int flags)
{
	int bus = bus_of_path(path), fd = -1, error = ENOENT;

	if (is_device(path)) {
		fd = kernel_open(path, flags & ~O_CREAT);
		error = errno;
	}
	if (fd < 0 && (error == ENOENT || error == EACCES) && may_stand_in_for(bus))
		fd = open_stand_in(bus, error == ENOENT ? ENXIO : error, flags);
	else
		errno = error;
	if (fd >= 0)
		adopt_bus(fd);
	return fd;
}

static bool describe_file(int fd, int mark, struct bus_file *file)
{
	int route = mark >= ROUTE_OFFSET ? mark - ROUTE_OFFSET : NO_ROUTE;
	struct stand_in contents;
	struct stat64 status;

	if (fstat64(fd, &status))
		return false;
	if (S_ISCHR(status.st_mode) && major(status.st_rdev) == I2C_MAJOR) {
		*file = (struct bus_file){ fd, minor(status.st_rdev), route };
		return true;
	}
	if (!mark || !S_ISREG(status.st_mode) || status.st_size != sizeof(contents))
		return false;
	if (NEXT(pread)(fd, &contents, sizeof(contents), 0) < 0 || contents.magic != STAND_IN_MAGIC)
		return false;
	*file = (struct bus_file){ fd, contents.bus, route, contents.error };
	return true;
}

/*
 * Return true if @fd is an I2C bus or a stand-in. In that case, fill in the fields of @file that
 * the ioctl @request needs.
 */
bool find_bus_file(int fd, unsigned long request, struct bus_file *file)
{
	int mark = fcntl(fd, F_GETSIG);

	/*
	 * Skip the system calls in describe_file() for I2C_SMBUS. Most scripts make that request
	 * for every byte, and it needs only the route.
	 */
	if (request == I2C_SMBUS && mark >= ROUTE_OFFSET) {
		*file = (struct bus_file){ fd, .route = mark - ROUTE_OFFSET };
		return true;
	}
	return describe_file(fd, mark, file);
}

void find_inherited_buses(void)
{
	DIR *descriptors = opendir("/proc/self/fd");
	struct bus_file file;

	if (!descriptors)
		return;
	may_have_bus = false;
	for (struct dirent64 *entry; (entry = readdir64(descriptors));) {
		int fd = atoi(entry->d_name);

		if (*entry->d_name != '.' && describe_file(fd, fcntl(fd, F_GETSIG), &file))
			adopt_bus(fd);
	}
	closedir(descriptors);
}

/* If this library handles the reads and writes on @fd, fill in @file and return true. */
bool find_diverted_file(int fd, struct bus_file *file)
{
	int mark = may_have_bus ? fcntl(fd, F_GETSIG) : 0;

	return mark > 0 && describe_file(fd, mark, file);
}

/*
 * Select @route for later reads and writes on @file. NO_ROUTE means that they do not go to a panel.
 * Return 0, or a negative errno.
 */
int keep_route(const struct bus_file *file, int route)
{
	bool is_diverted = route != NO_ROUTE || file->error;

	/*
	 * Call adopt_bus() here as well as in open_bus(). The program may have opened the bus by a
	 * path other than /dev/i2c-N, or may have cleared the OPENED_BY_ROOT flag with F_SETFL.
	 */
	adopt_bus(file->fd);
	return fcntl(file->fd, F_SETSIG, is_diverted ? route + ROUTE_OFFSET : 0) ? -errno : 0;
}
