// SPDX-License-Identifier: GPL-2.0
/* parlcd text --obey: only the encoding is changed on the way to the panel. */
#include <fcntl.h>

#include "charset.h"
#include "layout.h"

static struct layout layout;
static wchar_t waiting[MAX_CHARACTERS];
static size_t count;
/* On a panel in raw mode, a file of its own for switching that, which breaks into no sequence. */
static int modes = -1;

static void send_waiting(void)
{
	size_t length = count;

	if (!length)
		return;
	count = 0;
	if (modes >= 0)
		write_all(modes, UTF8_MODE, strlen(UTF8_MODE));
	send_text(&layout, waiting, length);
	if (modes >= 0)
		write_all(modes, RAW_MODE, strlen(RAW_MODE));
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

/* What has come so far is shown before more is waited for. */
static ssize_t send_and_read(void *cookie __attribute__((unused)), char *bytes, size_t size)
{
	send_waiting();
	return read(STDIN_FILENO, bytes, size);
}

/* The arguments, with a line feed between them; or if there is none, standard input. */
void pass_on(const struct layout *to, char **arguments, const char *encoding)
{
	FILE *input = fopencookie(NULL, "r", (cookie_io_functions_t){ .read = send_and_read });

	if (!input)
		errx(EXIT_FAILURE, "out of memory");
	layout = *to;
	layout.raw = false;
	if (to->raw)
		modes = open_node(to->area.panel->lcd, O_WRONLY);
	/* Also what came before a byte that ends the command. */
	atexit(send_waiting);

	if (!*arguments)
		pass_all(open_decoder("standard input", input, encoding));
	for (char **argument = arguments; *argument; argument++) {
		if (argument != arguments)
			waiting[count++] = '\n';
		pass_all(open_argument(*argument, encoding));
	}
}
