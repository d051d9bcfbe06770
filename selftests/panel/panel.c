// SPDX-License-Identifier: GPL-2.0
/*
 * The test for a real panel. It tries each one that the driver has, on a cover that hides its screen.
 * It stands alone, so that it builds both on a board and among the kernel's own selftests.
 */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* kselftest's exit status for a test that cannot run here */
#define KSFT_SKIP		4
#define CASES_OF_A_PANEL	7
#define LOOK_SECONDS		3
#define REPAIR_WAIT_SECONDS	120
#define MAX_TEXT_BYTES		2048
#define DOT_BYTES		2048

/* From the driver's uapi.h */
struct parlcd_shot {
	unsigned int width, height, flags;
	unsigned char dots[DOT_BYTES];
};

struct parlcd_cover {
	unsigned int top, rows;
	unsigned char dots[DOT_BYTES];
};

#define PARLCD_GET_SHOT		_IOR('L', 0xd0, struct parlcd_shot)
#define PARLCD_COVER		_IOW('L', 0xd7, struct parlcd_cover)

struct panel {
	const char *sysfs, *name;
	int lcd, fb;
	struct winsize size;
};

static unsigned int cases, failures, skips;

static void report(const struct panel *panel, bool passed, const char *title)
{
	printf("%sok %u %s: %s\n", passed ? "" : "not ", ++cases, panel->name, title);
	failures += !passed;
}

static void skip(const struct panel *panel, const char *title, const char *reason)
{
	printf("ok %u %s: %s # SKIP %s\n", ++cases, panel->name, title, reason);
	skips++;
}

/* Say why a case fails. Returns false. */
static __attribute__((format(printf, 1, 2))) bool because(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fputs("# ", stdout);
	vprintf(format, args);
	putchar('\n');
	va_end(args);
	return false;
}

static int open_attribute(const struct panel *panel, const char *name, int flags)
{
	char path[256];

	snprintf(path, sizeof(path), "%s/%s", panel->sysfs, name);
	return open(path, flags);
}

/* It lasts until the next call. */
static const char *read_attribute(const struct panel *panel, const char *name)
{
	int fd = open_attribute(panel, name, O_RDONLY);
	static char value[128];

	memset(value, 0, sizeof(value));
	if (read(fd, value, sizeof(value) - 1) > 0)
		value[strcspn(value, "\n")] = '\0';
	close(fd);
	return value;
}

static bool read_text(const struct panel *panel, char *text)
{
	ssize_t length = pread(panel->lcd, text, MAX_TEXT_BYTES - 1, 0);

	text[length < 0 ? 0 : length] = '\0';
	return length >= 0 || because("failed to read the panel's text: %m");
}

/* @text has whole rows, as reading gives them. */
static bool write_text(const struct panel *panel, const char *text)
{
	char bytes[2 * MAX_TEXT_BYTES], *end = stpcpy(bytes, "\033[LD\033[H");
	unsigned int row = 1;

	for (; *text; text++) {
		if (*text == '\n')
			end += sprintf(end, "\033[%uH", ++row);
		else
			*end++ = *text;
	}
	return write(panel->lcd, bytes, end - bytes) == end - bytes ||
	       because("failed to write text to the panel: %m");
}

static bool reaches_glass(const struct panel *panel)
{
	return !fsync(panel->lcd) ||
	       because("fsync() failed: %m; check the panel's power supply and wiring");
}

static bool text_is(const struct panel *panel, const char *wanted)
{
	char text[MAX_TEXT_BYTES];

	return read_text(panel, text) &&
	       (!strcmp(text, wanted) || because("the text that was read differs from the text that was written"));
}

/* Fill each row with @cells, again and again. */
static void make_rows(const struct panel *panel, const char *cells, char *text)
{
	for (unsigned int y = 0; y < panel->size.ws_row; y++) {
		for (unsigned int x = 0; x < panel->size.ws_col; x++)
			*text++ = cells[x % strlen(cells)];
		*text++ = '\n';
	}
	*text = '\0';
}

static bool show_stripes(const struct panel *panel)
{
	size_t row_bytes = panel->size.ws_xpixel / 8, size = row_bytes * panel->size.ws_ypixel;
	struct parlcd_cover cover = {};
	struct parlcd_shot shot;

	for (size_t i = 0; i < size; i++)
		cover.dots[i] = i / row_bytes / 4 % 2 ? 0xff : 0;
	if (ioctl(panel->lcd, PARLCD_COVER, &cover) || ioctl(panel->lcd, PARLCD_GET_SHOT, &shot))
		return because("failed to show the test picture or to take a screenshot: %m");
	return (!memcmp(shot.dots, cover.dots, size) ||
		because("the screenshot differs from the test picture")) && reaches_glass(panel);
}

/* Its picture is the owner's, so it is only read. */
static bool has_working_framebuffer(const struct panel *panel)
{
	char byte;

	return (read(panel->fb, &byte, 1) == 1 && !fsync(panel->fb)) ||
	       because("failed to read or flush the framebuffer: %m");
}

static void let_owner_look(const char *pattern)
{
	printf("# Look at the panel: %s\n", pattern);
	sleep(LOOK_SECONDS);
}

/* U and * have opposite bits, so between them they need each data pin at both levels. */
static void test_text(const struct panel *panel)
{
	char text[MAX_TEXT_BYTES];

	make_rows(panel, "U*", text);
	report(panel, write_text(panel, text), "write() accepts a full screen of text");
	report(panel, reaches_glass(panel), "fsync() reports that the text was sent");
	report(panel, text_is(panel, text), "read() returns the text that was written");
	let_owner_look("every row should show U*U*U*, with no other characters");
}

static void test_picture(const struct panel *panel)
{
	const char *title = "a screenshot matches the test picture, and the framebuffer can be read";
	char blank[MAX_TEXT_BYTES];

	if (panel->fb < 0) {
		skip(panel, title, "the panel has no framebuffer");
		return;
	}
	make_rows(panel, " ", blank);
	report(panel, write_text(panel, blank) && show_stripes(panel) && has_working_framebuffer(panel), title);
	let_owner_look("it should show even horizontal stripes, with no wrong dots");
}

/* Root can ask for one. Others wait for two, since the first may have begun before the writes. */
static bool await_repair(const struct panel *panel, const char **impossible)
{
	long wanted = atol(read_attribute(panel, "repairs")) + 2;
	int fd = open_attribute(panel, "repair", O_WRONLY);
	bool is_done;

	if (fd >= 0) {
		is_done = write(fd, "1", 1) == 1 || because("failed to repair the display: %m");
		close(fd);
		return is_done;
	}
	for (int waited = 0; waited < REPAIR_WAIT_SECONDS && atol(read_attribute(panel, "refresh_ms")); waited++) {
		if (atol(read_attribute(panel, "repairs")) >= wanted)
			return reaches_glass(panel);
		sleep(1);
	}
	*impossible = "the driver's periodic repair did not run; use sudo so that the test can start a repair";
	return false;
}

static bool memory_is_right(const struct panel *panel, long mended_before)
{
	long mended = atol(read_attribute(panel, "repaired_bytes")) - mended_before;

	if (strcmp(read_attribute(panel, "health"), "ok"))
		return because("the panel's health is '%s' instead of 'ok'; run 'sudo dmesg | grep parlcd' to see whether the driver has found a faulty data pin",
			       read_attribute(panel, "health"));
	return !mended ||
	       because("%ld bytes in the panel's memory differed from the bytes that were sent", mended);
}

static bool is_write_only(const struct panel *panel)
{
	return !strcmp(read_attribute(panel, "health"), "unknown");
}

static void explain_write_only(const struct panel *panel)
{
	printf("# Passing does not prove that a panel is connected: the driver cannot read from\n"
	       "# %s, so these tests also pass with no display. Judge by what you saw on it.\n"
	       "# The overlay parameter readback lets the driver check the chip, but do not add it\n"
	       "# for a 5 V parallel panel without a two-way level shifter. A read puts 5 V on the\n"
	       "# GPIO pins, which can destroy the Pi.\n", panel->name);
}

static void test_repair(const struct panel *panel, long mended_before)
{
	const char *repairs = "a repair completes", *holds = "the chip's memory holds what was written";
	const char *impossible = NULL;
	bool has_run;

	puts("# Look at the panel: it should not flicker while the driver rewrites (repairs)\n"
	     "# the display");
	has_run = await_repair(panel, &impossible);
	if (impossible)
		skip(panel, repairs, impossible);
	else
		report(panel, has_run, repairs);

	if (is_write_only(panel))
		skip(panel, holds, "the driver cannot read from this panel");
	else if (impossible)
		skip(panel, holds, impossible);
	else
		report(panel, memory_is_right(panel, mended_before), holds);
}

static bool remove_cover(struct panel *panel)
{
	char path[256];

	close(panel->lcd);
	snprintf(path, sizeof(path), "/dev/%s", panel->name);
	panel->lcd = open(path, O_RDWR);
	return reaches_glass(panel);
}

static void test_panel(struct panel *panel)
{
	long mended = atol(read_attribute(panel, "repaired_bytes"));

	printf("# Testing %s: model %s, %ux%u characters\n", panel->name, read_attribute(panel, "model"),
	       panel->size.ws_col, panel->size.ws_row);
	if (ioctl(panel->lcd, PARLCD_COVER, &(struct parlcd_cover){ })) {
		printf("Bail out! Failed to show a test screen on %s: %m. If you have upgraded parlcd, reboot to load the new driver.\n",
		       panel->name);
		exit(1);
	}

	test_text(panel);
	test_picture(panel);
	test_repair(panel, mended);
	report(panel, remove_cover(panel), "the test screen is removed without an error");
	if (is_write_only(panel))
		explain_write_only(panel);
}

/* Returns false, with errno set, if the user may not. */
static bool open_panel(struct panel *panel, const char *sysfs)
{
	char path[256];
	glob_t fbs;

	panel->sysfs = sysfs;
	panel->name = basename(sysfs);
	snprintf(path, sizeof(path), "/dev/%s", panel->name);
	panel->lcd = open(path, O_RDWR);
	if (panel->lcd < 0 || ioctl(panel->lcd, TIOCGWINSZ, &panel->size))
		return false;

	panel->fb = -1;
	snprintf(path, sizeof(path), "%s/device/graphics/fb*", sysfs);
	if (glob(path, 0, NULL, &fbs))
		return true;
	snprintf(path, sizeof(path), "/dev/%s", basename(fbs.gl_pathv[0]));
	panel->fb = open(path, O_RDWR);
	return panel->fb >= 0;
}

int main(void)
{
	struct panel *panels;
	glob_t found;

	setvbuf(stdout, NULL, _IOLBF, 0);
	puts("TAP version 13");
	if (glob("/sys/class/misc/lcd[0-9]*", 0, NULL, &found)) {
		puts("1..0 # SKIP no panel was found; run 'parlcd doctor' to look for the cause");
		return KSFT_SKIP;
	}
	panels = calloc(found.gl_pathc, sizeof(*panels));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!panels || !open_panel(&panels[i], found.gl_pathv[i])) {
			printf("1..0 # SKIP failed to open %s: %m; run 'parlcd doctor' to look for the cause\n",
			       basename(found.gl_pathv[i]));
			return KSFT_SKIP;
		}
	}

	printf("1..%zu\n", CASES_OF_A_PANEL * found.gl_pathc);
	for (size_t i = 0; i < found.gl_pathc; i++)
		test_panel(&panels[i]);
	printf("# Totals: pass:%u fail:%u skip:%u\n", cases - failures - skips, failures, skips);
	return !!failures;
}
