// SPDX-License-Identifier: GPL-2.0
/* parlcd: show, inspect and diagnose the driver's panels. The command line. */
#include <locale.h>
#include <stdarg.h>

#include "tool.h"

#define MAX_OPTIONS	16

static const struct command *const commands[] = {
	&list_command, &show_command, &text_command, &screenshot_command,
	&test_command, &pins_command, &overlay_command, &doctor_command,
};

const char *panel_name;
static const struct command *command;
static int count;
static char **words;

void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (format)
		vwarnx(format, args);
	va_end(args);
	fprintf(stderr, "Try 'parlcd %s%s--help'.\n", command ? command->name : "",
		command ? " " : "");
	exit(EXIT_USAGE);
}

long number(const char *what, const char *text, long least, long most)
{
	long value;

	if (!parse_number(text, &value) || value < least || value > most)
		usage_error("%s is a number from %ld to %ld, not '%s'", what, least, most, text);
	return value;
}

int choice(const char *what, const char *text, const char *choices)
{
	if (find_choice(text, choices) < 0)
		usage_error("%s is one of %s, not '%s'", what, choices, text);
	return find_choice(text, choices);
}

static void help(FILE *out)
{
	if (command) {
		fprintf(out, "Usage: parlcd %s %s", command->name, command->help);
	} else {
		fputs("Usage: parlcd COMMAND [OPTION...] [ARGUMENT...]\n\n", out);
		for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
			fprintf(out, "  %-12s%s\n", commands[i]->name, commands[i]->summary);
		fputs("\nEvery command takes:\n", out);
	}
	fputs("  -p, --panel=NAME     the panel's label, its lcdN or fbN, or the path of a node\n"
	      "  -h, --help           show the options\n", out);
}

/* Returns the letter of the command's next option, or 0 after the last. */
int next_option(void)
{
	struct option all[MAX_OPTIONS] = { { "panel", 1, NULL, 'p' }, { "help", 0, NULL, 'h' } };
	char letters[2 * MAX_OPTIONS] = "+", *end = letters + !command;
	int letter;

	for (int i = 0; command && command->options[i].name; i++)
		all[2 + i] = command->options[i];
	for (const struct option *option = all; option->name; option++)
		end += sprintf(end, "%c%s", option->val, option->has_arg ? ":" : "");

	while ((letter = getopt_long(count, words, letters, all, NULL)) == 'p')
		panel_name = optarg;
	if (letter == '?')
		usage_error(NULL);
	if (letter == 'h') {
		help(stdout);
		exit(0);
	}
	return letter < 0 ? 0 : letter;
}

const char *next_argument(void)
{
	return optind < count ? words[optind++] : NULL;
}

void no_more_arguments(void)
{
	if (optind < count)
		usage_error("'%s' is one argument too many", words[optind]);
}

int main(int argc, char **argv)
{
	const char *name;
	int code;

	setlocale(LC_ALL, "");
	if (argc == 2 && !strcmp(argv[1], "--version"))
		return puts("parlcd " VERSION) < 0;
	count = argc;
	words = argv;
	next_option();
	name = next_argument();
	if (!name) {
		help(stderr);
		return EXIT_USAGE;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			command = commands[i];
	if (!command)
		usage_error("there is no command '%s'", name);

	/* Start getopt afresh, on the words that follow the command's name. */
	count -= optind - 1;
	words += optind - 1;
	words[0] = format("parlcd %s", name);
	optind = 0;
	code = command->run();
	if (fflush(stdout) || ferror(stdout))
		die_of_errno("standard output");
	return code;
}
