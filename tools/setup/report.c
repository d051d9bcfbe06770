// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd doctor --report: print the details that a user should attach to a bug or test report. The
 * output contains no personal names, network addresses or serial numbers.
 */
#include <sys/utsname.h>
#include <time.h>

#include "setup.h"

#define CLOCK_SAMPLES	1000

/*
 * Return the smallest difference seen between two clock readings. This is the timer's resolution,
 * or the time that one reading takes if that is longer.
 */
static long clock_step_ns(void)
{
	long least = 1000000000;

	for (int i = 0; i < CLOCK_SAMPLES; i++) {
		struct timespec before, after;

		clock_gettime(CLOCK_MONOTONIC_RAW, &before);
		do
			clock_gettime(CLOCK_MONOTONIC_RAW, &after);
		while (after.tv_nsec == before.tv_nsec);
		if (after.tv_nsec > before.tv_nsec && after.tv_nsec - before.tv_nsec < least)
			least = after.tv_nsec - before.tv_nsec;
	}
	return least;
}

/* Return the loaded driver's version. After an upgrade, it is the old version until a reboot. */
static const char *driver_version(void)
{
	if (!exists("/sys/module/parlcd"))
		return "not loaded";
	return read_line("/sys/module/parlcd/version") ?: "unknown version";
}

/* Hide the value of a label or message parameter, because it may contain private text. */
static const char *without_words(const char *setting)
{
	if (strcasestr(setting, "label"))
		return "label=...";
	return strcasestr(setting, "message") ? "message=..." : setting;
}

/* Print the lines of config.txt that load a parlcd overlay or set its parameters. */
static void print_overlay_lines(const struct config *config)
{
	for (const struct line *line = config->lines; line; line = line->next) {
		char *list = strndup(line->value, strcspn(line->value, "#")), *word;
		const char *overlay = line->request->name;

		if (find_choice(line->name, "dtoverlay|dtparam") < 0 ||
		    !(starts_with(overlay, "gf") || starts_with(overlay, "parlcd")))
			continue;
		printf("config.txt: %s%s%s=", line->filter ?: "", line->filter ? " " : "",
		       line->name);
		while ((word = strsep(&list, ",")))
			printf("%s%c", without_words(word), list ? ',' : '\n');
	}
}

/*
 * Print the report. A panel's label is a name that the user chose, and may be private, so replace
 * it with the model name. The change is made in @panels, so it also applies to any later output.
 */
void print_report(struct panel *panels, const struct config *config)
{
	const char *source =
		read_line("/sys/devices/system/clocksource/clocksource0/current_clocksource");
	const char *rate = last_logged("sched_clock: ");
	struct utsname system = {};

	uname(&system);
	printf("parlcd %s\ndriver: %s\n", VERSION, driver_version());
	printf("board: %s\n", read_line(TREE "/model") ?: "unknown");
	printf("kernel: %s, %s\n", system.release, system.machine);
	printf("timer: %s, %s; smallest step seen %ld ns\n", source ?: "unknown",
	       rate ? strndup(rate, strcspn(rate, ",")) : "rate unknown (try sudo)",
	       clock_step_ns());
	if (config)
		print_overlay_lines(config);
	for (struct panel *panel = panels; panel->path; panel++) {
		if (!panel_is_meant(panel))
			continue;
		if (panel_name)
			panel_name = panel->device;
		panel->label = panel->model;
		putchar('\n');
		print_panel(panel, false);
	}
	putchar('\n');
}
