// SPDX-License-Identifier: GPL-2.0
/* parlcd: draw on, inspect and diagnose LCD panels. This file selects and runs the subcommand. */
#include <locale.h>

#include "backpack/backpack.h"
#include "bridge/bridge.h"
#include "control/control.h"
#include "picture/picture.h"
#include "setup/setup.h"
#include "text/text.h"

static const struct command *const own_commands[] = {
	&text_command, &bar_command, &graph_command, &run_command, &backpack_command,
	&bridge_command, &show_command, &clear_command, &backlight_command, &on_command,
	&off_command, &key_command, &screenshot_command, &list_command, &test_command, NULL
};

static const struct command *const *load_setup_commands(void)
{
	return load_part("setup", "parlcd_setup_commands", parlcd_setup_commands);
}

static const struct command *find_command(const struct command *const *commands, const char *name)
{
	while (*commands && strcmp(name, (*commands)->name))
		commands++;
	return *commands;
}

static void print_summaries(const struct command *const *commands, FILE *out)
{
	for (; *commands; commands++)
		if ((*commands)->summary)
			fprintf(out, "  %-12s%s\n", (*commands)->name, (*commands)->summary);
}

static void print_commands(FILE *out)
{
	print_summaries(own_commands, out);
	print_summaries(load_setup_commands(), out);
	fputs("\nRun 'parlcd COMMAND --help' to see a command's own options.\n"
	      "Every command also accepts these options:\n", out);
}

/*
 * Load the user's locale. For C.UTF-8, load only LC_CTYPE, because the other categories are the
 * same as in the C locale. glibc would otherwise read a file for each of the twelve categories.
 */
static void load_locale(void)
{
	int category = LC_CTYPE;

	for (char **variable = environ; *variable; variable++) {
		bool is_for_locale = starts_with(*variable, "LANG") ||
				     starts_with(*variable, "LC_");

		if (is_for_locale && !ends_with(*variable, "=C.UTF-8"))
			category = LC_ALL;
	}
	setlocale(category, "");
}

int main(int argc, char **argv)
{
	const struct command itself = {
		.help = "[OPTION...] [ARGUMENT...]\n\n"
			"Show text and pictures on small monochrome LCD panels, and set them up.\n\n"
			"Commands:\n",
		.options = &(struct option){ },
		.options_come_first = true,
		.print_more_help = print_commands,
	};
	const struct command *command;
	const char *name;
	int code;

	load_locale();
	if (argc == 2 && !strcmp(argv[1], "--version"))
		return puts("parlcd " VERSION) < 0;
	begin_options(&itself, argc, argv);
	next_option();
	name = next_argument();
	if (!name) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	command = find_command(own_commands, name);
	if (!command)
		command = find_command(load_setup_commands(), name);
	if (!command)
		usage_error("unknown command '%s'", name);

	argv[optind - 1] = format("parlcd %s", name);
	begin_options(command, argc - optind + 1, argv + optind - 1);
	code = command->run();
	if (fflush(stdout) || ferror(stdout))
		die_of_errno("failed to write to standard output");
	return code;
}
