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
		warnx("no panel; 'parlcd doctor' may say why");
	return count ? 0 : EXIT_NO_PANEL;
}

const struct command list_command = {
	"list", "panels, with their nodes, sizes, pins, counters and covers",
	"[OPTION...]\n\n"
	"  -j, --json           an array with an object for each panel\n",
	(const struct option[]){ { "json", 0, NULL, 'j' }, { } },
	list_panels,
};
