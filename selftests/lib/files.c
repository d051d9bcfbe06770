// SPDX-License-Identifier: GPL-2.0
/* The guest's files, log and clock. */
#include <glob.h>
#include <stdarg.h>
#include <sys/klog.h>
#include <sys/wait.h>
#include <time.h>

#include "rig.h"

#define SYSLOG_ACTION_READ_ALL	3

/* Returns the errno, or 0. */
int put_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_TRUNC);
	int err = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;

	close(fd);
	return err;
}

/* Without its last newline. */
const char *get_file(const char *path)
{
	static char text[1 << 18];
	int fd = open(path, O_RDONLY);
	ssize_t length = 0, got;

	if (fd < 0)
		fail("%s: %m", path);
	while ((got = read(fd, text + length, sizeof(text) - 1 - length)) > 0)
		length += got;
	close(fd);
	text[length - (length && text[length - 1] == '\n')] = '\0';
	return format("%s", text);
}

/* The number on the first line that begins with @name and a space. */
long long field(const char *text, const char *name)
{
	const char *line = strstr(format("\n%s", text), format("\n%s ", name));

	if (!line)
		fail("no %s in %s", name, text);
	return strtoll(line + strlen(name) + 2, NULL, 0);
}

/* The last part of the path that matches, or "". */
const char *only_entry(const char *pattern)
{
	const char *name = "";
	glob_t found;

	if (!glob(pattern, 0, NULL, &found)) {
		check_eq(found.gl_pathc, 1);
		name = format("%s", strrchr(found.gl_pathv[0], '/') + 1);
		globfree(&found);
	}
	return name;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Returns the exit code. */
int shell(const char *format, ...)
{
	char command[1024];
	va_list args;
	int status;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	fflush(stdout);
	status = system(command);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Since the case began. */
const char *kernel_log(void)
{
	static char text[1 << 17];
	int length = klogctl(SYSLOG_ACTION_READ_ALL, text, sizeof(text) - 1);

	check(length >= 0);
	text[length] = '\0';
	return text;
}

unsigned int occurrences(const char *text, const char *part)
{
	unsigned int count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

/* Its time is the host's, and says little. */
bool is_debug_kernel(void)
{
	return exists("/sys/kernel/debug/kmemleak");
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	nanosleep(&(struct timespec){ ms / 1000, ms % 1000 * 1000000 }, NULL);
}
