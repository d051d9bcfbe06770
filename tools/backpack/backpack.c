// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd backpack: run a command that was written for an HD44780 on an I2C backpack (an expander
 * board). A preloaded library passes the command's I2C messages to a server process, which shows
 * them on a panel. This file parses the options, starts the server and executes the command.
 */
#include <signal.h>

#include "../relay.h"
#include "backpack.h"
#include "reach.h"
#include "server.h"

#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define MAX_ADDRESSES	16

enum { OPTION_SIZE = FIRST_LONG_OPTION };

static struct size parse_size(const char *text)
{
	char *rows = format("%s", text), *columns = strsep(&rows, "x");
	struct size size;

	if (!rows)
		usage_error("invalid value '%s' for --size: expected COLUMNSxROWS, such as 20x4",
			    text);
	size.rows = number("the height in --size", rows, 1, VIEW_MAX_ROWS);
	size.columns = number("the width in --size", columns, 1,
			      size.rows > 2 ? VIEW_FOUR_ROW_COLUMNS : CHIP_LINE_CELLS);
	return size;
}

static int parse_address(const char *text)
{
	long address;

	if (!starts_with(text, "0x") || !parse_number(text, &address) || address < 0x08 ||
	    address > 0x77)
		usage_error("invalid value '%s' for --addr: expected an I2C address in hex, from 0x08 to 0x77",
			    text);
	return address;
}

/*
 * Open /dev/null on any of stdin, stdout and stderr that is closed. Otherwise the panel could be
 * opened as descriptor 2, and warnings would be written to the panel.
 */
static void fill_closed_descriptors(void)
{
	int fd;

	do {
		fd = open("/dev/null", O_RDWR | O_CLOEXEC);
	} while (fd >= 0 && fd <= STDERR_FILENO);
	close(fd);
}

static const char *find_preloaded(void)
{
	const char *library = find_library("backpack");

	if (!library)
		errx(EXIT_FAILURE, "the library backpack.so is missing; install parlcd again");
	if (strpbrk(library, " :"))
		errx(EXIT_FAILURE,
		     "cannot preload %s, because LD_PRELOAD does not allow a space or a colon in a path; install parlcd in another directory",
		     library);
	return library;
}

/* Set the environment variables that preload the library and pass the settings to it. */
static void tell_library(const char *library, const char *socket, const struct route *routes)
{
	const char *value = format("%s %u %d", socket, geteuid(), getpid()),
		   *others = getenv("LD_PRELOAD");

	for (const struct route *route = routes; route->display; route++)
		value = format("%s %d:%x", value, route->bus, route->address);
	setenv(RELAY_VARIABLE, value, 1);
	setenv("LD_PRELOAD", others ? format("%s %s", others, library) : library, 1);
}

static _Noreturn void become_command(char **command, const struct route *routes,
				     const char *library)
{
	struct server server = start_server(routes, *command);
	int error;

	tell_library(library, server.socket, routes);
	execvp(*command, command);
	error = errno;
	/*
	 * The command failed to start. Kill the server, which would otherwise add a misleading
	 * warning that the command sent nothing to a panel.
	 */
	kill(-server.group, SIGKILL);
	errx(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "%s: %s", *command,
	     strerror(error));
}

static int run_on_backpack(void)
{
	int addresses[MAX_ADDRESSES + 1] = {}, count = 0, option;
	const struct route *routes;
	struct size size = { };
	const char *library;
	char **command;

	while ((option = next_option())) {
		if (option == OPTION_SIZE) {
			size = parse_size(optarg);
			continue;
		}
		if (count == MAX_ADDRESSES)
			usage_error("--addr cannot be given more than %d times", MAX_ADDRESSES);
		addresses[count++] = parse_address(optarg);
	}
	command = other_arguments();
	if (!*command)
		usage_error("no command to run; give one, as in 'parlcd backpack python3 clock.py'");

	fill_closed_descriptors();
	library = find_preloaded();
	routes = make_routes(addresses, size);
	warn_if_out_of_reach(*command);
	become_command(command, routes, library);
}

const struct command backpack_command = {
	"backpack", "run a program that was written for an I2C backpack, on any panel",
	"[OPTION...] COMMAND [ARGUMENT...]\n\n"
	"Run a program that was written for a character LCD with an I2C backpack (a\n"
	"PCF8574 board), and show its output on a parlcd panel. The program needs no\n"
	"changes, and it can still use its other I2C devices.\n\n"
	"  -a, --addr=ADDRESS   redirect this I2C address (in hex) to the panel (default:\n"
	"                       0x27 and 0x3f, unless a real chip answers there)\n"
	"      --size=COLUMNSxROWS\n"
	"                       set the display size that the program was written for\n",
	(const struct option[]){ { "addr", 1, NULL, 'a' }, { "size", 1, NULL, OPTION_SIZE }, { } },
	run_on_backpack,
	.options_come_first = true,
};
