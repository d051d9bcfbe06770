/* SPDX-License-Identifier: GPL-2.0 */
/* What every part of the parlcd command uses. */
#ifndef COMMON_H
#define COMMON_H

#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define PRINTF(a, b)		__attribute__((format(printf, a, b)))

/* Scripts rely on these. EXIT_FAILURE is for all else. */
enum {
	EXIT_USAGE = 2,
	EXIT_NO_PANEL,
	EXIT_BAD_INPUT,
	EXIT_DENIED,
	EXIT_BUSY,
	EXIT_NO_KEY,
};

/*
 * The values of options that have no letter start here. A new letter would turn a word that has
 * been text, such as "-cold front-", into an option.
 */
#define FIRST_LONG_OPTION	256

/**
 * struct command - a subcommand
 * @name: what the user types; NULL for parlcd itself
 * @summary: a line for the list of them; NULL to leave it out
 * @help: its arguments, and then its options
 * @options: for getopt_long(); each has its letter, if any, as its value. Add new options at the
 *	     end, because an abbreviation means the first option that it matches.
 * @run: takes its options with next_option(), and returns the exit code
 * @options_come_first: what follows the first argument is never taken for an option
 * @print_more_help: prints what follows @help; may be NULL
 */
struct command {
	const char *name, *summary, *help;
	const struct option *options;
	int (*run)(void);
	bool options_come_first;
	void (*print_more_help)(FILE *out);
};

/* options.c */
extern const char *panel_name;	/* from --panel, or NULL */
void begin_options(const struct command *of, int word_count, char **all_words);
void print_help(FILE *out);
int next_option(void);
const char *next_argument(void);
char **other_arguments(void);
void no_more_arguments(void);
_Noreturn PRINTF(1, 2) void usage_error(const char *format, ...);
long number(const char *what, const char *text, long least, long most);
int choice(const char *what, const char *text, const char *choices);

/**
 * struct plugin - an optional shared object that needs a large library
 * @name: of its file, without .so
 * @symbol: what is wanted from it
 * @purpose: what the user is trying to do, for messages
 * @library: the one that it needs
 * @to_build: Debian's packages for building it
 * @to_run: and for running it
 */
struct plugin {
	const char *name, *symbol, *purpose, *library, *to_build, *to_run;
};

/*
 * A part is a shared object that every installation has. It is separate only so that other commands
 * start without its libraries. Declare its entry point with IN_PART, and pass that to load_part().
 * The entry point's address is NULL, except in a static build, which has the parts linked in.
 */
#define IN_PART	__attribute__((weak))

/* plugin.c */
const char *find_library(const char *name);
const void *load_part(const char *name, const char *symbol, const void *linked_in);
void *load_plugin(const struct plugin *plugin);

/*
 * util.c. Most commands are short, so the helpers' results are never freed. A server calls helpers
 * between begin_scratch() and end_scratch(), which frees every block given to track_memory() since
 * then. No such block may be kept, so device_of_node(), which has a cache, is not for servers.
 */
void begin_scratch(void);
void end_scratch(void);
void *track_memory(void *memory);
void *allocate(size_t count, size_t size);
PRINTF(1, 2) char *format(const char *format, ...);
bool parse_number(const char *text, long *value);
const char *read_decimal(const char *text, double *value);
int find_choice(const char *text, const char *choices);
bool starts_with(const char *text, const char *start);
bool ends_with(const char *text, const char *end);
const char *lower_case(const char *text);
const char *first_word(const char *text);
const char *shell_word(const char *text);
int64_t now_ms(void);
void sleep_ms(long ms);
void await_user(long seconds);

/* files.c */
char *read_file(const char *path, size_t *size);
bool means_missing(int error);
const char *read_optional(const char *path, size_t *size);
char *read_line(const char *path);
char **find_paths(const char *pattern);
char **list_directory(const char *directory);
char **find_numbered(const char *directory, const char *prefix);
const char *real_path(const char *path);
const char *read_link(const char *path);
const char *base_name(const char *path);
const char *directory_of(const char *path);
const char *own_directory(void);
const char *manual_file(const char *name);
bool exists(const char *path);
bool is_missing(const char *path);
_Noreturn void die_of_errno(const char *what);
void replace_file(const char *path, const char *like, const void *bytes, size_t count);
bool run_helper(const char *const *words, const char **said);

#endif
