// SPDX-License-Identifier: GPL-2.0
/* parlcd doctor --report: what a report of a real panel needs. It has no name, address or serial. */
#include <sys/utsname.h>
#include <time.h>

#include "setup.h"

#define CLOCK_SAMPLES	1000

/* The least step between two readings: the timer's tick, or the time of a reading if that is more. */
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

/* After an upgrade, the old driver stays loaded until the next boot. */
static const char *driver_version(void)
{
	if (!exists("/sys/module/parlcd"))
		return "not loaded";
	return read_line("/sys/module/parlcd/version") ?: "unknown version";
}

/* A label and a message are the user's own words. */
static const char *without_words(const char *setting)
{
	if (strcasestr(setting, "label"))
		return "label=...";
	return strcasestr(setting, "message") ? "message=..." : setting;
}

/* Those that load one of our overlays or give it parameters. */
static void print_overlay_lines(const struct config *config)
{
	for (const struct line *line = config->lines; line; line = line->next) {
		char *list = strndup(line->value, strcspn(line->value, "#")), *word;
		const char *overlay = line->request->name;

		if (find_choice(line->name, "dtoverlay|dtparam") < 0 ||
		    !(starts_with(overlay, "gf") || starts_with(overlay, "parlcd")))
			continue;
		printf("config.txt: %s%s%s=", line->filter ?: "", line->filter ? " " : "", line->name);
		while ((word = strsep(&list, ",")))
			printf("%s%c", without_words(word), list ? ',' : '\n');
	}
}

/* A label is the user's own word, so the model stands in its place from here on. */
void print_report(struct panel *panels, const struct config *config)
{
	const char *source = read_line("/sys/devices/system/clocksource/clocksource0/current_clocksource");
	const char *rate = last_logged("sched_clock: ");
	struct utsname system = {};

	uname(&system);
	printf("parlcd %s\ndriver: %s\n", VERSION, driver_version());
	printf("board: %s\n", read_line(TREE "/model") ?: "unknown");
	printf("kernel: %s, %s\n", system.release, system.machine);
	printf("timer: %s, %s; least step seen %ld ns\n", source ?: "unknown",
	       rate ? strndup(rate, strcspn(rate, ",")) : "rate unknown (try sudo)", clock_step_ns());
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
