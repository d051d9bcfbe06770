// SPDX-License-Identifier: GPL-2.0
/* Print the problems and warnings that the configuration checks find. */
#include <ctype.h>
#include <stdarg.h>

#include "boot.h"

#define COLUMNS	79

unsigned int problems, doubts;
/* If true, findings go to stderr. If false, as in "parlcd doctor", they go to stdout. */
bool problems_are_errors;

/* The corrected dtoverlay text that the last problem message suggested, or NULL */
const char *offered_line;

/*
 * Print a message, wrapping it between words if the output is a terminal. Indented lines are not
 * wrapped, because the user is meant to copy them.
 */
static void print_folded(FILE *out, const char *format, va_list args)
{
	char *text, *line;

	if (vasprintf(&text, format, args) < 0)
		errx(EXIT_FAILURE, "out of memory");
	fflush(stdout);
	while ((line = strsep(&text, "\n"))) {
		while (isatty(fileno(out)) && *line != ' ' && strlen(line) > COLUMNS) {
			char *space = memrchr(line, ' ', COLUMNS + 1) ?: strchr(line, ' ');

			if (!space)
				break;
			fprintf(out, "%.*s\n", (int)(space - line), line);
			line = space + 1;
		}
		fprintf(out, "%s\n", line);
	}
}

void say(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_folded(stdout, format, args);
	va_end(args);
}

/* Print a problem or a warning, with a blank line to separate it from the previous one. */
static void print_finding(const char *format, va_list args)
{
	FILE *out = problems_are_errors ? stderr : stdout;

	fflush(stdout);
	if (problems || doubts)
		putc('\n', out);
	print_folded(out, format, args);
}

/* Report and count a problem. The message gives the fault, then the fix on a second line. */
void problem(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding(format, args);
	va_end(args);
	problems++;
}

/* Print a warning about a possible mistake. Unlike problem(), this does not fail the command. */
void doubt(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_finding(format, args);
	va_end(args);
	doubts++;
}

/* Like doubt(), but print each text only once, even if the checks of several panels report it. */
void doubt_once(const char *text)
{
	static const char *said = "";

	if (strstr(said, text))
		return;
	said = format("%s\n%s", said, text);
	doubt("%s", text);
}

/*
 * Return a phrase such as "line 2 of /boot/config.txt", with a lower-case first letter, for use in
 * the middle of a sentence.
 */
const char *place_in_sentence(const struct line *line)
{
	return format("%c%s", tolower((uint8_t)*line->place), line->place + 1);
}

void give_up(int status, const char *text, ...)
{
	va_list args;

	va_start(args, text);
	print_folded(stderr, format("parlcd: %s", text), args);
	va_end(args);
	exit(status);
}

/* Return advice for a file that could not be read. @error is the errno. */
const char *advice_on_error(int error)
{
	if (error == EACCES || error == EPERM)
		return "Run this command with sudo.";
	if (error == EIO)
		return "The SD card may be worn or damaged. Back it up, and check it with fsck.";
	return "Fix the cause of this error, and try again.";
}

void die_of_read_error(const char *path, int error)
{
	give_up(error == EACCES || error == EPERM ? EXIT_DENIED : EXIT_BAD_INPUT,
		"failed to read %s: %s.\n%s", path, strerror(error), advice_on_error(error));
}

/*
 * Warn if a backpack (an I2C expander board on a character panel) is configured at an address from
 * 0x3a to 0x3e. A panel at such an address usually has I2C built in, and needs a different overlay.
 * This is not an error, because a PCF8574A expander can have these addresses too. Warn at most
 * once.
 */
void doubt_backpack(const char *place, long address)
{
	static bool is_said;

	if (address < 0x3a || address > 0x3e || is_said)
		return;
	is_said = true;
	say("%s%s uses the overlay for a PCF8574 backpack at address %#lx. "
	    "Most panels at that address have I2C built in instead of a backpack.\n"
	    "Unless a chip on your panel is marked PCF8574A, use the overlay parlcd-aip31068 (for Grove, DFRobot and Waveshare panels) or parlcd-st7032.",
	    problems || doubts ? "\n" : "", place, address);
	doubts++;
}
