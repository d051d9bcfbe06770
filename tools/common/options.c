// SPDX-License-Identifier: GPL-2.0
/* Parse the options and arguments of the current command. */
#include <ctype.h>
#include <stdarg.h>

#include "common.h"

const char *panel_name;
static const struct command *command;
static int count;
static char **words;
/*
 * Copies of the arguments that start with a dash but are not options. Each copy has a leading
 * space, so that getopt_long() does not treat it as an option.
 */
static char **masked;
/* The getopt_long() table: the command's options, then an alias for each abbreviated option used */
static struct option *all;
static char *letters;

void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (format)
		vwarnx(format, args);
	va_end(args);
	fprintf(stderr, "Try 'parlcd %s%s--help'.\n", command->name ?: "",
		command->name ? " " : "");
	exit(EXIT_USAGE);
}

long number(const char *what, const char *text, long least, long most)
{
	long value;

	if (!parse_number(text, &value) || value < least || value > most)
		usage_error("invalid value '%s' for %s: expected a number from %ld to %ld", text,
			    what, least, most);
	return value;
}

int choice(const char *what, const char *text, const char *choices)
{
	if (find_choice(text, choices) < 0)
		usage_error("%s for %s: expected one of %s",
			    *text ? format("invalid value '%s'", text) : "missing value", what,
			    choices);
	return find_choice(text, choices);
}

static bool is_option_letter(char letter)
{
	for (const struct option *option = command->options; option->name; option++)
		if (option->val == letter)
			return true;
	return letter == 'p' || letter == 'h';
}

/*
 * Return true if @word starts with a dash but is clearly text, such as "-3.5°C", "--.-" or "-No
 * title-". A word such as -x is more likely to be a mistyped option.
 */
static bool cannot_be_option(const char *word)
{
	if (word[0] != '-' || !word[1] || !strcmp(word, "--"))
		return false;
	if (word[1] == '-')
		return !isalpha((uint8_t)word[2]) || strcspn(word, " ") < strcspn(word, "=");
	return !isalpha((uint8_t)word[1]) || (strchr(word, ' ') && !is_option_letter(word[1]));
}

static char *without_mask(char *word)
{
	for (int i = 0; word && i < count; i++)
		if (word == masked[i])
			return word + 1;
	return word;
}

/*
 * If @word abbreviates an option, append the abbreviation to the option table at @end, as an alias
 * of the first (oldest) option that it matches. Return the new end of the table.
 *
 * The alias keeps an abbreviation working after a new option with the same prefix is added.
 * getopt_long() would reject the abbreviation as ambiguous, but it always accepts an exact match.
 */
static struct option *add_abbreviation(struct option *end, const char *word)
{
	size_t length;

	if (!starts_with(word, "--"))
		return end;
	word += strlen("--");
	length = strcspn(word, "=");
	for (const struct option *option = all; length && option < end; option++) {
		if (strncmp(option->name, word, length))
			continue;
		*end = *option;
		end->name = format("%.*s", (int)length, word);
		return end + 1;
	}
	return end;
}

/* Build the tables for getopt_long(). */
static void list_options(void)
{
	static const struct option shared[] = {
		{ "panel", 1, NULL, 'p' }, { "help", 0, NULL, 'h' }
	};
	size_t own_count = 0;
	struct option *end;
	char *letter;

	while (command->options[own_count].name)
		own_count++;
	all = allocate(ARRAY_SIZE(shared) + own_count + count + 1, sizeof(*all));
	end = mempcpy(all, shared, sizeof(shared));
	end = mempcpy(end, command->options, own_count * sizeof(*all));

	letters = allocate(end - all + 1, strlen("x:"));
	letter = letters;
	if (command->options_come_first)
		*letter++ = '+';
	for (const struct option *option = all; option < end; option++) {
		if (option->val >= FIRST_LONG_OPTION)
			continue;
		*letter++ = option->val;
		if (option->has_arg)
			*letter++ = ':';
	}

	for (int i = 1; i < count; i++)
		end = add_abbreviation(end, words[i]);
}

/* Start parsing a new command line. The first of @all_words is the name to use in messages. */
void begin_options(const struct command *of, int word_count, char **all_words)
{
	command = of;
	count = word_count;
	words = all_words;
	optind = 0;
	list_options();
	masked = allocate(count, sizeof(*masked));
	for (int i = 1; i < count && !command->options_come_first; i++) {
		if (!cannot_be_option(words[i]))
			continue;
		masked[i] = format(" %s", words[i]);
		words[i] = masked[i];
	}
}

void print_help(FILE *out)
{
	fprintf(out, "Usage: parlcd %s %s", command->name ?: "COMMAND", command->help);
	if (command->print_more_help)
		command->print_more_help(out);
	fputs("  -p, --panel=NAME     choose a panel by its label (see 'parlcd list'), its\n"
	      "                       device name (such as lcd1 or fb0) or its device path\n"
	      "  -h, --help           print this help, and exit\n", out);
}

/* Return the value (usually the letter) of the command's next option, or 0 if none is left. */
int next_option(void)
{
	int letter;

	while ((letter = getopt_long(count, words, letters, all, NULL)) == 'p')
		panel_name = without_mask(optarg);
	optarg = without_mask(optarg);
	if (letter == '?')
		usage_error(NULL);
	if (letter == 'h') {
		print_help(stdout);
		exit(0);
	}
	if (letter > 0)
		return letter;
	for (int i = optind; i < count; i++)
		words[i] = without_mask(words[i]);
	return 0;
}

const char *next_argument(void)
{
	return optind < count ? words[optind++] : NULL;
}

/* Return the remaining arguments as a NULL-terminated list. */
char **other_arguments(void)
{
	return words + optind;
}

void no_more_arguments(void)
{
	if (optind < count)
		usage_error("unexpected extra argument '%s'", words[optind]);
}
