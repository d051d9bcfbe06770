/* SPDX-License-Identifier: GPL-2.0 */
/* Declare the types and helpers that all parts of the parlcd command share. */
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

/* Exit statuses. Scripts rely on these values. Any other error exits with EXIT_FAILURE. */
enum {
	EXIT_USAGE = 2,
	EXIT_NO_PANEL,
	EXIT_BAD_INPUT,
	EXIT_DENIED,
	EXIT_BUSY,
	EXIT_NO_KEY,
};

/*
 * The first getopt_long() value for options that have no short form.
 *
 * Avoid adding short options, because a new one can break existing scripts. For example, a command
 * with no -c option accepts the argument "-cold front-" as text. Adding -c would turn that argument
 * into an option.
 */
#define FIRST_LONG_OPTION	256

/**
 * struct command - a subcommand of parlcd
 * @name: the name that the user types; NULL for parlcd itself
 * @summary: a one-line description for the list of commands; NULL to hide the command
 * @help: the help text, which describes the arguments and then the options
 * @options: the table for getopt_long(). An option's value is its short letter, if it has one. Add
 *	new options at the end, because an abbreviation selects the first option that it matches.
 * @run: runs the command and returns the exit status; it reads the options with next_option()
 * @options_come_first: stop looking for options at the first argument that is not an option
 * @print_more_help: prints extra help after @help; may be NULL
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
 * struct plugin - a shared object that is optional because it depends on a large library
 * @name: the plugin's file name, without .so
 * @symbol: the name of the plugin's entry point
 * @purpose: what the user is trying to do, for error messages
 * @library: the name of the library that the plugin needs
 * @to_build: the Debian packages that are needed to build the plugin
 * @to_run: the Debian packages that are needed to run the plugin
 */
struct plugin {
	const char *name, *symbol, *purpose, *library, *to_build, *to_run;
};

/*
 * A "part" is a shared object, such as setup.so, that holds some of parlcd's code. Unlike a plugin,
 * a part is always installed. It is a separate file so that parlcd loads the part's libraries only
 * for the commands that need them.
 *
 * Declare a part's entry point with IN_PART, and pass the entry point to load_part(). A static
 * build links the parts in. In any other build the weak symbol is NULL, and load_part() loads the
 * file.
 */
#define IN_PART	__attribute__((weak))

/* plugin.c */
const char *find_library(const char *name);
const void *load_part(const char *name, const char *symbol, const void *linked_in);
void *load_plugin(const struct plugin *plugin);

/*
 * util.c
 *
 * Most commands exit quickly, so the memory that these helpers return is normally never freed. A
 * long-running server must instead call the helpers between begin_scratch() and end_scratch().
 * end_scratch() frees all the memory that the helpers passed to track_memory() in between. A server
 * must not call device_of_node(), whose cache would then point to freed memory.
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
