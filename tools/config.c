// SPDX-License-Identifier: GPL-2.0
/* What can be wrong with a Raspberry Pi's config.txt. */
#include "doctor.h"
#include "models.h"

/* The firmware ignores what comes after this many characters of a line. */
#define MAX_LINE	98
#define MAX_INCLUDES	8

struct scan {
	const char *boot;
	bool in_ours;
	const char *section, *found, *found_in;
};

static bool is_ours(const char *overlay)
{
	for (const struct model *model = models; model->overlay; model++)
		if (!strcmp(overlay, model->overlay))
			return true;
	return false;
}

static void check_overlay(struct scan *scan, const char *place, char *rest)
{
	const char *name = strsep(&rest, ",: \t");

	scan->in_ours = is_ours(name);
	if (!scan->in_ours)
		return;
	scan->found = place;
	scan->found_in = scan->section;
	if (!exists(format("%s/overlays/%s.dtbo", scan->boot, name)))
		problem("%s asks for %s, but %s/overlays has no %s.dtbo.\n"
			"Run 'sudo make install' again, or reinstall the parlcd package.",
			place, name, scan->boot, name);
}

static void scan_file(struct scan *scan, const char *name, unsigned int depth)
{
	const char *path = format("%s/%s", scan->boot, name);
	size_t size = 0;
	char *text = read_file(path, &size), *line;

	if (text && strlen(text) != size)
		problem("%s has NUL bytes, as UTF-16 does.\nSave it as plain ASCII.", path);
	if (text && !strncmp(text, "\xef\xbb\xbf", 3))
		text += 3;
	for (unsigned int count = 1; (line = strsep(&text, "\n")); count++) {
		const char *place = format("%s, line %u,", path, count);
		size_t length = strcspn(line, "\r");
		char *value;

		line[length] = '\0';
		line += strspn(line, " \t");
		value = line + strcspn(line, "= \t");
		value += strspn(value, "= \t");
		if (*line == '[')
			scan->section = strncmp(line, "[all]", 5) ? line : NULL;
		else if (!strncmp(line, "include ", 8) && depth < MAX_INCLUDES)
			scan_file(scan, strsep(&value, " \t"), depth + 1);
		else if (!strncmp(line, "dtoverlay", 9))
			check_overlay(scan, place, value);

		if (scan->in_ours && !strncmp(line, "dt", 2) && length > MAX_LINE)
			problem("%s has %zu characters, and the firmware reads %d.\n"
				"Move the last parameters to a line of their own, as dtparam=NAME=VALUE.",
				place, length, MAX_LINE);
	}
}

/* @boot is the directory that has config.txt, or NULL if there is none. */
void check_config(const char *boot, bool has_panel)
{
	struct scan scan = { boot };

	if (boot)
		scan_file(&scan, "config.txt", 0);
	if (has_panel)
		return;
	if (!boot)
		problem("The device tree has no panel, and there is no config.txt.\n"
			"Write an overlay with 'parlcd overlay', add it the way that this board does, and reboot.");
	else if (!scan.found)
		problem("%s/config.txt has no overlay for a panel.\n"
			"Add a line such as dtoverlay=gfc1602m, and reboot.", boot);
	else if (scan.found_in)
		problem("%s asks for an overlay, which is not applied.\n"
			"It stands under %s; if that is not this board, put [all] before it. Reboot.",
			scan.found, scan.found_in);
	else
		problem("%s asks for an overlay, which is not applied.\n"
			"Reboot. If that does not help, 'sudo vclog -m' shows why the firmware refused it.",
			scan.found);
}
