// SPDX-License-Identifier: GPL-2.0
/*
 * Provide the bridge's serial port: a pseudo-terminal, with a symbolic link that the user names.
 *
 * The LCDd daemon, a typical client, never reopens its port and sends only what has changed. The
 * pseudo-terminal and the emulated display's memory must therefore survive a restart of the bridge.
 * Under systemd, both are saved in systemd's file descriptor store.
 */
#include <fcntl.h>
#include <limits.h>
#include <pty.h>
#include <sys/inotify.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "port.h"
#include "service.h"

static const char *link_path, *link_target;

static const char *target_of(const char *path)
{
	char target[PATH_MAX];
	ssize_t length = readlink(path, target, sizeof(target));

	return length > 0 ? format("%.*s", (int)length, target) : "";
}

static void remove_link(void)
{
	if (!strcmp(target_of(link_path), link_target))
		unlink(link_path);
}

/*
 * Return the file lock that marks the symbolic link @path as in use. The bridge locks one byte of
 * its pseudo-terminal, at an offset given by the link's inode number.
 *
 * The offset must differ for each link. A stale link can point to a pseudo-terminal that now
 * belongs to another bridge. With a fixed offset, that bridge's lock would make the stale link
 * appear to be in use.
 */
static struct flock lock_of_link(const char *path, short type)
{
	struct stat link = {};

	lstat(path, &link);
	return (struct flock){ .l_type = type, .l_start = link.st_ino % INT32_MAX, .l_len = 1 };
}

static bool has_bridge(const char *path)
{
	int fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	struct flock lock = lock_of_link(path, F_WRLCK);
	bool is_held = fd >= 0 && !fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;

	close(fd);
	return is_held;
}

/*
 * Create the symbolic link to the pseudo-terminal. A bridge that was killed leaves its link behind,
 * so replace an existing link if it points into /dev/pts and no running bridge uses it.
 */
static void make_link(const char *path, int terminal)
{
	const char *old = target_of(path), *target = format("%s", ttyname(terminal));
	struct flock lock;

	if (starts_with(old, "/dev/pts/") && strcmp(old, target) && has_bridge(path))
		errx(EXIT_BUSY, "%s is already in use by another parlcd bridge", path);
	if (starts_with(old, "/dev/pts/"))
		unlink(path);
	if (symlink(target, path))
		err(errno == EACCES ? EXIT_DENIED : EXIT_FAILURE, "%s", path);
	link_path = path;
	link_target = target;
	atexit(remove_link);
	lock = lock_of_link(path, F_RDLCK);
	fcntl(terminal, F_OFD_SETLK, &lock);
}

static struct orbital *map_display(int memory)
{
	struct orbital *display = mmap(NULL, sizeof(*display), PROT_READ | PROT_WRITE,
				       MAP_SHARED, memory, 0);

	if (display == MAP_FAILED)
		err(EXIT_FAILURE, "failed to map the memory of the emulated display");
	return display;
}

/*
 * Recover the pseudo-terminal and the display's memory from systemd, and return true on success.
 * The descriptors arrive in any order, so identify each one by its type. Reject memory of the wrong
 * size, which comes from another version of the bridge.
 */
static bool take_kept_files(struct port *port)
{
	int end = FIRST_KEPT_FILE + count_kept_files();
	unsigned int number;
	struct stat file;

	for (int fd = FIRST_KEPT_FILE; fd < end; fd++) {
		if (!ioctl(fd, TIOCGPTN, &number))
			port->ours = fd;
		else if (isatty(fd))
			port->theirs = fd;
		else if (!fstat(fd, &file) && file.st_size == sizeof(*port->display))
			port->display = map_display(fd);
	}
	if (port->ours >= 0 && port->theirs >= 0 && port->display)
		return true;
	for (int fd = FIRST_KEPT_FILE; fd < end; fd++)
		close(fd);
	tell_systemd("FDSTOREREMOVE=1\nFDNAME=port", -1);
	return false;
}

static void make_files(struct port *port)
{
	int memory = memfd_create("display", 0);
	struct termios raw = {};

	if (ftruncate(memory, sizeof(*port->display)))
		err(EXIT_FAILURE, "failed to allocate memory for the emulated display");
	port->display = map_display(memory);
	orbital_init(port->display);

	cfmakeraw(&raw);
	cfsetspeed(&raw, B19200);
	/* Keep the client's end open too, so that our end sees no hang-up when a client leaves. */
	if (openpty(&port->ours, &port->theirs, NULL, &raw, NULL))
		err(EXIT_FAILURE, "failed to open a pseudo-terminal");
	tell_systemd("FDSTORE=1\nFDNAME=port", port->ours);
	tell_systemd("FDSTORE=1\nFDNAME=port", port->theirs);
	tell_systemd("FDSTORE=1\nFDNAME=port", memory);
}

/* Open the port, and let members of @group use it. The link at @path is removed on exit. */
struct port open_port(const char *path, gid_t group)
{
	struct port port = { -1, -1 };

	if (!take_kept_files(&port))
		make_files(&port);
	fcntl(port.ours, F_SETFL, O_NONBLOCK);
	if (!fchown(port.theirs, -1, group))
		fchmod(port.theirs, 0660);
	port.visits = inotify_init1(IN_NONBLOCK);
	if (inotify_add_watch(port.visits, ttyname(port.theirs), IN_OPEN | IN_CLOSE_WRITE) < 0)
		err(EXIT_FAILURE, "%s", ttyname(port.theirs));
	make_link(path, port.theirs);
	return port;
}

/* Handle clients opening and closing the port. Return true if one has left since the last call. */
bool follow_visits(const struct port *port)
{
	struct inotify_event event;
	bool has_left = false;

	while (read(port->visits, &event, sizeof(event)) == sizeof(event)) {
		/* Discard old key presses, so that the new client does not receive them. */
		if (event.mask & IN_OPEN)
			tcflush(port->theirs, TCIFLUSH);
		if (event.mask & IN_CLOSE_WRITE)
			has_left = true;
	}
	/* Turn off exclusive mode (TIOCEXCL), in case the client that left had turned it on. */
	if (has_left)
		ioctl(port->theirs, TIOCNXCL);
	return has_left;
}
