// SPDX-License-Identifier: GPL-2.0
/* parlcd list: print the details of each panel. */
#include "control.h"

static int list_panels(void)
{
	unsigned int count = 0;
	bool json = false;

	while (next_option())
		json = true;
	no_more_arguments();

	fputs(json ? "[" : "", stdout);
	for (const struct panel *panel = find_usable_panels(); panel->path; panel++) {
		if (!panel_is_meant(panel))
			continue;
		if (json && count)
			putchar(',');
		if (json || count)
			putchar('\n');
		print_panel(panel, json);
		count++;
	}
	fputs(json ? "\n]\n" : "", stdout);
	if (!count)
		warnx("no panel was found; run 'parlcd doctor' to look for the cause");
	return count ? 0 : EXIT_NO_PANEL;
}

const struct command list_command = {
	"list", "list the panels and their details",
	"[OPTION...]\n\n"
	"List the panels, with their device nodes, sizes and pins, the driver's\n"
	"statistics, and any temporary screens (from --for) that are being shown.\n\n"
	"  -j, --json           print a JSON array with one object for each panel\n",
	(const struct option[]){ { "json", 0, NULL, 'j' }, { } },
	list_panels,
};
