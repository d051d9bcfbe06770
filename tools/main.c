// SPDX-License-Identifier: GPL-2.0
/* parlcd: show, inspect and diagnose the driver's panels. The command line. */
#include <locale.h>

#include "backpack/backpack.h"
#include "bridge/bridge.h"
#include "control/control.h"
#include "picture/picture.h"
#include "setup/setup.h"
#include "text/text.h"

static const struct command *const commands[] = {
	&text_command, &bar_command, &graph_command, &run_command, &backpack_command, &bridge_command,
	&show_command, &clear_command, &backlight_command, &on_command, &off_command, &key_command,
	&screenshot_command, &list_command, &test_command, &pins_command, &setup_command,
	&overlay_command, &doctor_command, &hook_command,
};

static const char *list_of_commands(void)
{
	const char *text = "[OPTION...] [ARGUMENT...]\n\n";

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i]->summary)
			text = format("%s  %-12s%s\n", text, commands[i]->name, commands[i]->summary);
	return format("%s\nEvery command takes:\n", text);
}

int main(int argc, char **argv)
{
	const struct command itself = {
		.help = list_of_commands(), .options = &(struct option){ }, .options_come_first = true,
	};
	const struct command *command = NULL;
	const char *name;
	int code;

	setlocale(LC_ALL, "");
	if (argc == 2 && !strcmp(argv[1], "--version"))
		return puts("parlcd " VERSION) < 0;
	begin_options(&itself, argc, argv);
	next_option();
	name = next_argument();
	if (!name) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			command = commands[i];
	if (!command)
		usage_error("there is no command '%s'", name);

	argv[optind - 1] = format("parlcd %s", name);
	begin_options(command, argc - optind + 1, argv + optind - 1);
	code = command->run();
	if (fflush(stdout) || ferror(stdout))
		die_of_errno("standard output");
	return code;
}
