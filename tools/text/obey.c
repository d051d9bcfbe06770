// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd text --obey: convert the input to UTF-8 and send it to the panel with no other change,
 * including its control characters and escape sequences.
 */
#include "../layout/layout.h"
#include "text.h"

static const struct area *area;
static wchar_t waiting[MAX_CHARACTERS];
static size_t count;

static void send_waiting(void)
{
	size_t size;
	char *bytes = utf8_of(waiting, count, &size);

	count = 0;
	if (size)
		write_area(area, bytes, size);
	free(bytes);
}

static void pass_all(struct decoder decoder)
{
	decoder.takes_nul = true;
	for (wint_t ch; (ch = next_character(&decoder)) != WEOF;) {
		waiting[count++] = ch;
		if (count == MAX_CHARACTERS)
			send_waiting();
	}
	send_waiting();
}

/* Read standard input. Send the text decoded so far to the panel first, as read() may block. */
static ssize_t send_and_read(void *cookie __attribute__((unused)), char *bytes, size_t size)
{
	send_waiting();
	return read(STDIN_FILENO, bytes, size);
}

/*
 * Send the arguments to the panel, separated by line feeds. If there are no arguments, send
 * standard input instead.
 */
void pass_on(const struct area *to, char **arguments, const char *encoding)
{
	FILE *input = fopencookie(NULL, "r", (cookie_io_functions_t){ .read = send_and_read });

	if (!input)
		errx(EXIT_FAILURE, "out of memory");
	area = to;
	/*
	 * open_area() set PARLCD_OPT_NO_TERMINAL on this file descriptor. Clear every option except
	 * UTF-8, so that the panel's own setting for terminal mode (wrapping and scrolling)
	 * applies.
	 */
	ioctl(area->lcd, PARLCD_SET_OPTIONS, &(struct parlcd_options){ PARLCD_OPT_UTF8 });
	/* If an invalid byte makes the command exit, still send the text that came before it. */
	atexit(send_waiting);

	if (!*arguments)
		pass_all(open_decoder("standard input", input, encoding));
	for (char **argument = arguments; *argument; argument++) {
		if (argument != arguments)
			waiting[count++] = '\n';
		pass_all(open_argument(*argument, encoding));
	}
}
