/* SPDX-License-Identifier: GPL-2.0 */
/* Running commands as a user would, in /tmp. */
#ifndef COMMAND_H
#define COMMAND_H

#include <sys/param.h>

#include "rig.h"

/* One of each size and controller among the Gi Far modules */
#define GI_FAR_GRAPHIC	"st7920_144x32+4bit st7920_128x64+4bit ks0108_128x64+8bit"
#define GI_FAR		"rw1063_16x2+4bit " GI_FAR_GRAPHIC

/* Checks the exit code. Returns all that was printed, to either output. */
static inline const char *exits(int code, const char *command)
{
	int status;

	doing("%s", command);
	status = shell("(%s) >said 2>&1 </dev/null", command);
	if (status != code)
		fail("it ended with %d, not %d: %.600s", status, code, get_file("said"));
	return get_file("said");
}

static inline const char *run(const char *command)
{
	return exits(0, command);
}

/* Define a case: on a 16x2, @command leaves @rows, as shown() writes them. */
#define LEAVES(title, command, rows)		\
	TEST_ON("rw1063_16x2+4bit", title)	\
	{					\
		run(command);			\
		check_str(shown(rig), rows);	\
	}

static inline void says(int code, const char *command, const char *part)
{
	const char *said = exits(code, command);

	if (!strstr(said, part))
		fail("it does not say \"%s\": %.900s", part, said);
}

/* Wait for what a program in the background does, for at most 100 s. */
#define await(condition)							\
	for (int tries_ = 0; !(condition); tries_++, sleep_ms(10))		\
		check(tries_ < 10000)

static inline void save(const char *path, const void *bytes, size_t count)
{
	FILE *file = fopen(path, "w");

	check(file && fwrite(bytes, 1, count, file) == count && !fclose(file));
}

/* Write random black and white to a PBM. Returns the glass that it stands for. */
static inline struct glass random_pbm(struct rig *rig, const char *path)
{
	size_t size = rig->width * rig->height / 8;
	struct glass glass = dark_glass(rig);
	FILE *file = fopen(path, "w");

	random_fill(glass.bits, size);
	fprintf(file, "P4\n%u %u\n", rig->width, rig->height);
	for (size_t i = 0; i < size; i++)
		putc(rig->negative ? ~glass.bits[i] : glass.bits[i], file);
	check(!fclose(file));
	return glass;
}

static inline struct glass glass_after(struct rig *rig, const char *command)
{
	struct glass glass;

	run(command);
	check(!fsync(rig->lcd));
	look(rig, &glass);
	return glass;
}

/* After a clear each, the two commands leave the same glass. */
static inline void check_same(struct rig *rig, const char *plain, const char *other)
{
	struct glass wanted = glass_after(rig, format("parlcd clear; %s", plain));

	check(lit_dots(rig));
	glass_after(rig, format("parlcd clear; %s", other));
	check_glass(rig, &wanted);
}

/* Tell whether the text node has @part anywhere on its screen. */
static inline bool has_text(struct rig *rig, const char *part)
{
	return strstr(read_back(rig), part);
}

/**
 * struct box - a rectangle of dots
 * @left: its first column
 * @top: its first row
 * @right: the column after its last
 * @bottom: the row after its last
 */
struct box {
	int left, top, right, bottom;
};

/* Return the smallest box that has all lit dots. */
static inline struct box lit_box(struct rig *rig)
{
	struct box box = { rig->width, rig->height };
	struct glass glass;

	look(rig, &glass);
	for (int i = 0; i < glass.width * glass.height; i++) {
		int x = i % glass.width, y = i / glass.width;

		if (dot(&glass, x, y))
			box = (struct box){ MIN(box.left, x), MIN(box.top, y), MAX(box.right, x + 1), y + 1 };
	}
	return box;
}

/* Start a command that reads a pipe, and return the pipe. The file "status" gets the exit status. */
static inline int start_piped(const char *command)
{
	run(format("rm -f input status; mkfifo input; (%s <input; echo $? >status) &", command));
	return open("input", O_WRONLY | O_CLOEXEC);
}

/* With only those nodes, of which the text node is called /dev/lcd, and with so much of sysfs. */
static inline const char *contained(const char *hidden, const char *nodes, const char *command)
{
	return format("unshare -m sh -ec 'cp -a /dev/null %s /tmp/dev; mount --bind /tmp/dev /dev; "
		      "mount -t tmpfs none %s; %s'", nodes, hidden, command);
}

/* Return a command line that runs @command with @device as the only platform device in sysfs. */
static inline const char *with_only_device(const char *device, const char *command)
{
	return format("unshare -m sh -ec 'mount -t tmpfs none " DEVICES "; "
		      "ln -s /sys/devices/platform/%s " DEVICES "; %s'", device, command);
}

/* Return the memory that the only parlcd process has written to, in kB. */
static inline long server_memory(void)
{
	return atol(run("awk '/^RssAnon/ { print $2 }' /proc/$(pidof parlcd)/status"));
}

/* A glass with one lit rectangle. */
static inline struct glass block(struct rig *rig, int left, int top, int width, int height)
{
	struct glass glass = dark_glass(rig);

	for (int i = 0; i < width * height; i++)
		flip(&glass, left + i % width, top + i / width);
	return glass;
}

#define check_block(rig, ...) ({ struct glass b_ = block(rig, __VA_ARGS__); check_glass(rig, &b_); })

#endif
