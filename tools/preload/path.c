// SPDX-License-Identifier: GPL-2.0
/*
 * Recognise the path of an I2C bus, and decide whether the bus gets a stand-in. A stand-in is a
 * memory file that the preloaded library gives to a program instead of a bus that cannot be opened.
 */
#include "preload.h"

#define BUS_PREFIX	"/dev/i2c-"
#define SYSFS_PREFIX	"/sys/bus/i2c/devices/i2c-"
/* The number of the I2C bus on a Raspberry Pi's GPIO header */
#define HEADER_BUS	1

/*
 * Return the N of /dev/i2c-N. Return -1 if @path is any other path or NULL, or if no I2C address is
 * redirected to a panel.
 */
int bus_of_path(const char *path)
{
	size_t digits;

	if (!path || strncmp(path, BUS_PREFIX, strlen(BUS_PREFIX)) || !get_settings()->count)
		return -1;
	path += strlen(BUS_PREFIX);
	digits = strspn(path, "0123456789");
	return digits && digits < 8 && !path[digits] ? atoi(path) : -1;
}

bool is_device(const char *path)
{
	int file = kernel_open(path, O_PATH | O_CLOEXEC);
	struct stat64 status;
	bool result = !fstat64(file, &status) && S_ISCHR(status.st_mode);

	close(file);
	return result;
}

/*
 * Return true if a stand-in should replace @bus when the bus cannot be opened. A stand-in is used:
 *  - for a bus that is named in a route (an I2C address that is redirected to a panel)
 *  - for bus 1
 *  - for any bus, if bus 1 does not exist
 * Other buses must fail to open. Some scripts try bus 0 and then bus 1, and a stand-in for bus 0
 * would keep them from reaching the real bus 1.
 */
bool may_stand_in_for(int bus)
{
	const struct settings *settings = get_settings();

	for (int route = 0; route < settings->count; route++)
		if (settings->routes[route].bus == bus)
			return true;
	return bus == HEADER_BUS || !is_device(BUS_PREFIX "1");
}

/* Return true if @path is a bus that is missing or inaccessible, and a stand-in may replace it. */
static bool needs_stand_in(const char *path)
{
	int bus = bus_of_path(path);

	if (bus < 0 || !may_stand_in_for(bus))
		return false;
	return !is_device(path) || syscall(SYS_faccessat, AT_FDCWD, path, R_OK | W_OK);
}

/*
 * Return the path that stat() or access() should check instead of @path, so that a bus that needs a
 * stand-in appears to exist:
 *  - The bus's device node becomes /dev/null, a character device that anyone may use.
 *  - The bus's directory in sysfs, if missing, becomes /sys. The Java library Pi4J checks for it.
 */
const char *path_to_look_up(const char *path)
{
	char node[32];

	if (needs_stand_in(path))
		return "/dev/null";
	if (!path || strncmp(path, SYSFS_PREFIX, strlen(SYSFS_PREFIX)))
		return path;
	snprintf(node, sizeof(node), BUS_PREFIX "%s", path + strlen(SYSFS_PREFIX));
	return needs_stand_in(node) && syscall(SYS_faccessat, AT_FDCWD, path, F_OK) ? "/sys" : path;
}
