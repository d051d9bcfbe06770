// SPDX-License-Identifier: GPL-2.0
/* Provide helpers that find files, read them, replace them, and run other programs. */
#include <dirent.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "common.h"

/* Most files that the command reads are short attributes in sysfs. */
#define FIRST_READ_BYTES	128

/* Read @fd to the end and close it. Return the contents in the same way as read_file(). */
static char *read_and_close(int fd, size_t *size)
{
	size_t length = 0, room = 0;
	char *bytes = NULL;
	ssize_t count;
	int error;

	do {
		if (length == room) {
			room = room ? 2 * room : FIRST_READ_BYTES;
			bytes = realloc(bytes, room + 1);
			if (!bytes)
				errx(EXIT_FAILURE, "out of memory");
		}
		count = read(fd, bytes + length, room - length);
		if (count > 0)
			length += count;
	} while (count > 0);
	error = errno;
	close(fd);
	bytes[length] = '\0';
	track_memory(bytes);
	errno = error;
	if (count < 0)
		return NULL;
	if (size)
		*size = length;
	return bytes;
}

/* Return a file's contents, NUL-terminated, or NULL with errno set. @size may be NULL. */
char *read_file(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY);

	return fd < 0 ? NULL : read_and_close(fd, size);
}

/* Return true if @error proves that a file does not exist. EIO and EACCES, for example, do not. */
bool means_missing(int error)
{
	return error == ENOENT || error == ENOTDIR;
}

/* Like read_file(), but return "" for a missing file, and exit on any other error. */
const char *read_optional(const char *path, size_t *size)
{
	const char *bytes = read_file(path, size);

	if (bytes)
		return bytes;
	if (!means_missing(errno))
		err(errno == EACCES ? EXIT_DENIED : EXIT_FAILURE, "%s", path);
	if (size)
		*size = 0;
	return "";
}

/* Return the first line of a file, without the newline, or NULL if the file cannot be read. */
char *read_line(const char *path)
{
	char *text = read_file(path, NULL);

	return strsep(&text, "\n");
}

/* Add the matches of a pattern to @found. musl lacks GLOB_BRACE, so braces are expanded here. */
static void add_matches(const char *pattern, glob_t *found)
{
	const char *open = strchr(pattern, '{'), *close = open ? strchr(open, '}') : NULL;
	char *choices, *choice;

	if (!close) {
		glob(pattern, GLOB_APPEND, NULL, found);
		return;
	}
	choices = format("%.*s", (int)(close - open - 1), open + 1);
	while ((choice = strsep(&choices, ",")))
		add_matches(format("%.*s%s%s", (int)(open - pattern), pattern, choice, close + 1),
			    found);
}

/*
 * Return a NULL-terminated list of the paths that match a glob pattern. The pattern may contain
 * alternatives such as {A,B}, but they cannot be nested.
 */
char **find_paths(const char *pattern)
{
	glob_t found = {};
	char **paths;

	add_matches(pattern, &found);
	paths = allocate(found.gl_pathc + 1, sizeof(*paths));
	for (size_t i = 0; i < found.gl_pathc; i++)
		paths[i] = format("%s", found.gl_pathv[i]);
	globfree(&found);
	return paths;
}

static int is_entry(const struct dirent *entry)
{
	return find_choice(entry->d_name, ".|..") < 0;
}

/* Return a sorted, NULL-terminated list of the paths in a directory. It is empty on error. */
char **list_directory(const char *directory)
{
	struct dirent **entries;
	int count = scandir(directory, &entries, is_entry, alphasort);
	char **paths = allocate(count < 0 ? 1 : count + 1, sizeof(*paths));

	for (int i = 0; i < count; i++)
		paths[i] = format("%s/%s", directory, entries[i]->d_name);
	return paths;
}

static bool is_numbered(const char *name, const char *prefix)
{
	return starts_with(name, prefix) && name[strlen(prefix)] >= '0' &&
	       name[strlen(prefix)] <= '9';
}

/* Return a NULL-terminated copy of a list of @count names, with @name appended. */
static char **append_name(char **names, size_t count, const char *name)
{
	char **longer = allocate(count + 2, sizeof(*longer));

	memcpy(longer, names, count * sizeof(*names));
	longer[count] = format("%s", name);
	return longer;
}

/*
 * Return the names in a directory that start with @prefix followed by a digit. The list is unsorted
 * and NULL-terminated.
 */
char **find_numbered(const char *directory, const char *prefix)
{
	char **names = allocate(1, sizeof(*names));
	DIR *entries = opendir(directory);
	const struct dirent *entry;
	size_t count = 0;

	if (!entries)
		return names;
	while ((entry = readdir(entries)))
		if (is_numbered(entry->d_name, prefix))
			names = append_name(names, count++, entry->d_name);
	closedir(entries);
	return names;
}

/* Return @path with its symbolic links resolved, or NULL if it does not exist. */
const char *real_path(const char *path)
{
	char *real = realpath(path, NULL);

	return real ? track_memory(real) : NULL;
}

/* Return the target of a symbolic link, or NULL if @path is not one. */
const char *read_link(const char *path)
{
	char target[PATH_MAX];
	ssize_t length = readlink(path, target, sizeof(target));

	return length < 0 ? NULL : format("%.*s", (int)length, target);
}

/* Return the last component of a path. Unlike basename(), this works alike in every C library. */
const char *base_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

const char *directory_of(const char *path)
{
	return format("%.*s", (int)(strrchr(path, '/') - path), path);
}

/* Return the directory that contains this executable. */
const char *own_directory(void)
{
	const char *program = real_path("/proc/self/exe");

	/* A chroot or a container may have no /proc. */
	if (!program)
		program = real_path((const char *)getauxval(AT_EXECFN));
	return program ? directory_of(program) : "";
}

/* Return the path of a documentation file: the installed copy, or the copy in the source tree. */
const char *manual_file(const char *name)
{
	const char *pattern = format("%s/../{share/doc/parlcd,..}/Documentation/%s",
				     own_directory(), name);
	const char *path = realpath(*find_paths(pattern) ?: "", NULL);

	return path ? path : format("Documentation/%s", name);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* Return true if a file is known not to exist. Unlike !exists(), return false on EACCES or EIO. */
bool is_missing(const char *path)
{
	return !exists(path) && means_missing(errno);
}

void die_of_errno(const char *what)
{
	if (errno == EACCES || errno == EPERM)
		errx(EXIT_DENIED, "%s: %s; run 'parlcd doctor' to look for the cause", what,
		     strerror(errno));
	err(errno == ENODEV ? EXIT_NO_PANEL : EXIT_FAILURE, "%s", what);
}

/*
 * Replace a file atomically, so that a power cut leaves either the old contents or the new. If the
 * file @like exists, the new file gets the same owner and mode.
 */
void replace_file(const char *path, const char *like, const void *bytes, size_t count)
{
	const char *draft = format("%s.parlcd-new", path);
	struct stat old;
	FILE *out;
	int folder;

	unlink(draft);
	out = fopen(draft, "wx");
	if (!out && errno == EACCES)
		errx(EXIT_DENIED, "%s: %s; run this command with sudo", path, strerror(errno));
	if (!out)
		err(EXIT_FAILURE, "%s", path);
	/* FAT has no owners or modes, so errors from fchown() and fchmod() are ignored. */
	if (!stat(like, &old)) {
		(void)!fchown(fileno(out), old.st_uid, old.st_gid);
		fchmod(fileno(out), old.st_mode & ~S_IFMT);
	}

	if (fwrite(bytes, 1, count, out) != count || fflush(out) || fsync(fileno(out)) ||
	    fclose(out) || rename(draft, path)) {
		warn("failed to write %s, so the file is unchanged", path);
		unlink(draft);
		exit(EXIT_FAILURE);
	}
	folder = open(directory_of(path), O_RDONLY);
	if (folder < 0 || fsync(folder))
		err(EXIT_FAILURE, "%s", directory_of(path));
	close(folder);
}

/*
 * Run a program without a shell, and return true if it succeeds. If @said is not NULL, it receives
 * the program's standard output and standard error.
 */
bool run_helper(const char *const *words, const char **said)
{
	int ends[2], status;
	char *output;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		err(EXIT_FAILURE, "%s", *words);
	child = fork();
	if (child < 0)
		err(EXIT_FAILURE, "%s", *words);
	if (!child) {
		dup2(ends[1], STDOUT_FILENO);
		dup2(ends[1], STDERR_FILENO);
		execvp(*words, (char *const *)words);
		warn("%s", *words);
		_exit(127);
	}
	close(ends[1]);
	output = read_and_close(ends[0], NULL);
	if (output && ends_with(output, "\n"))
		output[strlen(output) - 1] = '\0';
	if (said)
		*said = output ?: "";
	return waitpid(child, &status, 0) == child && !status;
}
