// SPDX-License-Identifier: GPL-2.0
/*
 * Set up the preloaded library when a process starts. When the command exits, wait for the server
 * of "parlcd backpack" to send the remaining text to the panel.
 */
#include "preload.h"

#include <sys/mman.h>

static void *lock_mapping;

static void parse_settings(const char *text, struct settings *settings)
{
	int length;

	if (sscanf(text, "%15s %u %d%n", settings->socket, &settings->user,
		   &settings->command, &length) != 3)
		return;
	while (settings->count < RELAY_ROUTES) {
		text += length;
		if (sscanf(text, "%d:%x%n", &settings->routes[settings->count].bus,
			   &settings->routes[settings->count].address, &length) != 2)
			break;
		settings->count++;
	}
}

/*
 * Return the settings from RELAY_VARIABLE. Parse them on the first call, because another library's
 * constructor may use the bus before our constructor has run. Keep a copy, because the program may
 * change its environment.
 */
const struct settings *get_settings(void)
{
	static struct settings settings;
	static bool is_read;

	if (!is_read)
		parse_settings(getenv(RELAY_VARIABLE) ?: "", &settings);
	is_read = true;
	return &settings;
}

/*
 * Take a file lock, which tells the server to keep running for this process. The locked file is
 * held open by a memory mapping instead of a file descriptor. Child processes still inherit the
 * lock, and a daemon does not lose it by closing all its descriptors.
 */
static void take_family_lock(void)
{
	struct flock lock = family_lock(F_RDLCK, strtol(get_settings()->socket, NULL, 16));
	int file = kernel_open(FAMILY_LOCK_FILE, O_RDONLY | O_CLOEXEC);

	if (!fcntl(file, F_OFD_SETLK, &lock))
		lock_mapping = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE, file, 0);
	close(file);
}

static __attribute__((constructor)) void begin_process(void)
{
	int error = errno;

	if (get_settings()->count)
		take_family_lock();
	find_inherited_buses();
	errno = error;
}

/*
 * In the process that "parlcd backpack" started, wait at exit until the server has sent the
 * remaining text to the panel. Otherwise that text could arrive late, and overwrite what the next
 * program writes to the panel.
 */
static __attribute__((destructor)) void end_process(void)
{
	if (get_settings()->command != getpid())
		return;
	if (lock_mapping)
		munmap(lock_mapping, 1);
	lock_mapping = NULL;
	relay_end();
}

/* Wrap _exit() too, because _exit() runs no destructors and Debian's sh calls it to exit. */
void _exit(int status)
{
	end_process();
	_Exit(status);
}
