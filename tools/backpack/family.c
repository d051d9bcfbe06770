// SPDX-License-Identifier: GPL-2.0
/*
 * Find out whether the command that "parlcd backpack" runs has left any descendants running. The
 * server must keep running for them. The usual method, an inherited pipe, does not work, because
 * daemons close their files.
 *
 * Instead, every process that has loaded the preloaded library holds a file lock. Other processes,
 * such as a statically linked shell that starts a script later, are recognised by RELAY_VARIABLE in
 * their environment.
 */
#include <dirent.h>

#include "../relay.h"
#include "family.h"

#define EXEC_WAIT_MS	10
#define EXEC_WAITS	500

static bool is_locked(const struct family *family)
{
	struct flock lock = family_lock(F_WRLCK, strtol(family->socket, NULL, 16));

	return !fcntl(family->lock_file, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

/*
 * Return a process's environment, or NULL if it cannot be read. During exec, both the environment
 * and the command line are briefly empty, so wait until the command line appears.
 */
static const char *read_environment(pid_t pid, size_t *size)
{
	for (int i = 0; i < EXEC_WAITS && exists(format("/proc/%d/exe", pid)); i++) {
		size_t length = 0;

		if (!read_file(format("/proc/%d/cmdline", pid), &length))
			break;
		if (length)
			return read_file(format("/proc/%d/environ", pid), size);
		sleep_ms(EXEC_WAIT_MS);
	}
	return NULL;
}

static bool has_variable(const struct family *family, pid_t pid)
{
	const char *variable, *environment;
	size_t size;
	bool found;

	if (!pid || pid == family->command)
		return false;
	begin_scratch();
	variable = format(RELAY_VARIABLE "=%s ", family->socket);
	environment = read_environment(pid, &size);
	found = environment && memmem(environment, size, variable, strlen(variable));
	end_scratch();
	return found;
}

static pid_t find_member(const struct family *family)
{
	DIR *processes = opendir("/proc");
	struct dirent *entry;
	pid_t member = 0;

	if (!processes)
		return 0;
	while (!member && (entry = readdir(processes)))
		if (has_variable(family, atoi(entry->d_name)))
			member = atoi(entry->d_name);
	closedir(processes);
	return member;
}

/*
 * Return true if any descendant of the command is still running. Call this only when the command
 * itself has exited or is exiting.
 */
bool has_descendants(struct family *family)
{
	/* Search twice, because a search can miss a process that is forking, exiting or in exec. */
	for (int search = 0; search < 2; search++) {
		if (is_locked(family) || has_variable(family, family->member))
			return true;
		family->member = find_member(family);
		if (family->member)
			return true;
	}
	return false;
}
