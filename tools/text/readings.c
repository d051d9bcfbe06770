// SPDX-License-Identifier: GPL-2.0
/* Reading numbers from a pipe, and placing them in a range. */
#include <math.h>

#include "readings.h"

/* Room for the numbers that a pipe holds, which are drawn together. */
#define INPUT_BYTES	4096

static bool has_good_line, has_bad_line;

/* A unit may follow the number, but no second number. NAN if the text is not that. */
double reading_of(const char *text)
{
	double value;

	return strpbrk(read_decimal(text, &value), "0123456789") ? NAN : value;
}

/* The value of --range. */
struct range read_range(const char *text)
{
	struct range range;
	const char *rest = read_decimal(text, &range.least);

	if (*rest != ':' || *read_decimal(rest + 1, &range.most) || !(range.least < range.most))
		usage_error("--range is the lowest value, a colon and the highest, as in -10:40, not '%s'", text);
	return range;
}

/* From 0 to 1. A range of one value has it in the middle. */
double share_of(const struct range *range, double value)
{
	double share = range->most > range->least ? (value - range->least) / (range->most - range->least) : 0.5;

	if (share >= 1)
		return 1;
	return share > 0 ? share : 0;
}

/* Takes the whole lines in @text. Returns the start of the line that is not whole yet. */
static char *take_lines(const struct follower *follower, char *text)
{
	bool is_new = false;

	while (strpbrk(text, "\r\n")) {
		const char *line = strsep(&text, "\r\n");

		if (follower->take(line)) {
			is_new = true;
		} else if (*line && !has_bad_line) {
			warnx("'%.40s' is not %s; such lines are passed over", line, follower->wanted);
			has_bad_line = true;
		}
	}
	has_good_line |= is_new;
	if (is_new)
		follower->draw();
	return text;
}

/*
 * Draw each number without waiting for the display, so that a meter does not fall behind. Return
 * false if every line was empty, and exit if there were lines but none was usable.
 */
bool follow_input(const struct follower *follower)
{
	char text[INPUT_BYTES + 2];
	size_t length = 0;
	ssize_t count;

	do {
		const char *rest;

		count = read(STDIN_FILENO, text + length, INPUT_BYTES - length);
		if (count < 0)
			err(EXIT_BAD_INPUT, "standard input");
		for (char *nul; (nul = memchr(text + length, '\0', count));)
			*nul = '?';
		length += count;
		text[length] = '\0';
		/* The end of the input ends a line, and so does a line that is too long to be a number. */
		if (!count || (length == INPUT_BYTES && !strpbrk(text, "\r\n")))
			strcat(text, "\n");
		rest = take_lines(follower, text);
		length = strlen(rest);
		memmove(text, rest, length);
	} while (count);
	if (has_bad_line && !has_good_line)
		errx(EXIT_BAD_INPUT, "nothing was drawn, because no line was %s", follower->wanted);
	return has_good_line;
}
