// SPDX-License-Identifier: GPL-2.0
/*
 * Read numbers, called readings, from standard input for a bar or a graph, and scale them to a
 * range. A reading may have a unit, as in "1.5 kB".
 */
#include <math.h>
#include <poll.h>

#include "numbers.h"
#include "readings.h"
#include "units.h"

/* The size of the input buffer. All numbers that arrive in one read are drawn in one update. */
#define INPUT_BYTES	4096
/*
 * The input may start with a burst of old readings, called the history. The history ends at the
 * first pause of HISTORY_PAUSE_MS, or after MAX_HISTORY_MS in total.
 */
#define HISTORY_PAUSE_MS	50
#define MAX_HISTORY_MS		250
/*
 * The maximum number of different kinds of unit, such as seconds and bytes, that are remembered so
 * that later readings can be converted to them
 */
#define MAX_UNITS	8

static bool has_good_line, has_new_line, has_bad_line;

/* Warn that an ambiguous number such as "1,000" is read with a decimal comma. Warn only once. */
static void report_ambiguity(const struct number *number)
{
	static bool is_reported;
	const char *comma;

	if (!number->is_ambiguous || is_reported)
		return;
	comma = strchr(number->start, ',');
	warnx("'%.*s' is read as %.*s.%.3s, with a decimal comma; if the comma separates thousands, remove it",
	      (int)(number->end - number->start), number->start,
	      (int)(comma - number->start), number->start, comma + 1);
	is_reported = true;
}

/*
 * Convert a number to the earliest compatible unit in the input, for example from s to ms. This is
 * normally the unit of the first reading. If no earlier unit is compatible, remember the number's
 * own unit for later readings, and return the number unchanged.
 */
static double in_first_unit(const struct number *number)
{
	static struct unit units[MAX_UNITS];
	static unsigned int count;
	struct unit unit = parse_unit(number->end);
	double value = number->value;

	/* Programs often print zero without a unit, so do not take the unit from a plain 0. */
	if (value == 0 && !*skip_blanks(number->end))
		return value;
	for (unsigned int i = 0; i < count; i++)
		if (convert_unit(&value, &unit, &units[i]))
			return value;
	if (count == 1)
		warnx("cannot convert '%.40s' to the unit of the first value in the input; using the number unchanged",
		      number->start);
	if (count < MAX_UNITS)
		units[count++] = unit;
	return value;
}

/*
 * Return the number in @text, converted to the unit of the first reading, or NAN if @text is not
 * valid. The number may be followed by a unit, but not by a second number. This function remembers
 * units, so call it once for each line, in order.
 */
double reading_of(const char *text)
{
	struct number number = scan_number(text);

	if (isnan(number.value) || has_second_number(number.end))
		return NAN;
	report_ambiguity(&number);
	return in_first_unit(&number);
}

/* Return the text after the number, including any space before the unit. */
const char *unit_of(const char *text)
{
	return scan_number(text).end;
}

/* Parse the value of --range, and exit if it is wrong. */
struct range read_range(const char *text)
{
	struct number least = scan_number(text);
	struct number most = scan_number(*least.end == ':' ? least.end + 1 : "");

	if (*most.end || !(least.value < most.value))
		usage_error("invalid value '%s' for --range: expected MIN:MAX without units, such as -10:40, where MIN is less than MAX",
			    text);
	report_ambiguity(&least);
	report_ambiguity(&most);
	return (struct range){ least.value, most.value };
}

/* Return the position of @value in @range, from 0 to 1, or 0.5 if the range is a single value. */
double share_of(const struct range *range, double value)
{
	/* The values are halved so that their differences cannot overflow. */
	double width = range->most / 2 - range->least / 2;
	double share = width > 0 ? (value / 2 - range->least / 2) / width : 0.5;

	if (share >= 1)
		return 1;
	return share > 0 ? share : 0;
}

/* Exit if @text, which is the start of the input, has the byte-order mark of UTF-16. */
static void refuse_utf16(const char *text)
{
	if (has_good_line || has_bad_line)
		return;
	if (!strncmp(text, "\xff\xfe", 2) || !strncmp(text, "\xfe\xff", 2))
		errx(EXIT_BAD_INPUT,
		     "cannot read the input, because it is UTF-16; pipe it through 'iconv -f UTF-16 -t UTF-8'");
}

/* Record that a line was skipped. Print a warning only for the first skipped line. */
static void skip_line(const struct follower *follower, const char *line)
{
	if (!has_bad_line)
		warnx("skipping the input line '%.40s', which is not %s; further invalid lines are skipped without a warning",
		      line, follower->wanted);
	has_bad_line = true;
}

/* Process the complete lines in @text. Return the start of the remaining incomplete line. */
static char *take_lines(const struct follower *follower, char *text)
{
	while (strpbrk(text, "\r\n")) {
		const char *line = skip_byte_order_mark(strsep(&text, "\r\n"));

		if (follower->take(line))
			has_new_line = true;
		else if (*line)
			skip_line(follower, line);
	}
	has_good_line |= has_new_line;
	return text;
}

/*
 * Return true if the initial burst of old readings is still arriving. Wait briefly for input to
 * find out. Once the burst has ended, always return false without waiting.
 */
static bool history_continues(void)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	static bool has_ended;
	static int64_t end;

	if (!end)
		end = now_ms() + MAX_HISTORY_MS;
	if (!has_ended)
		has_ended = now_ms() > end || poll(&input, 1, HISTORY_PAUSE_MS) <= 0;
	return !has_ended;
}

/*
 * Read and draw numbers until standard input ends. Do not wait for the panel to finish each update,
 * so that a live meter does not lag behind its input. Return false if every line was empty. Exit
 * with an error if there were non-empty lines but none was valid.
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
			err(EXIT_BAD_INPUT, "failed to read standard input");
		for (char *nul; (nul = memchr(text + length, '\0', count));)
			*nul = '?';
		length += count;
		text[length] = '\0';
		refuse_utf16(text);
		/* Treat the end of the input as the end of the last line. */
		if (!count)
			strcat(text, "\n");
		/*
		 * Skip a line that does not fit in the buffer. Leave only "?" in the buffer, so
		 * that the rest of the line is appended to the "?" and is also rejected.
		 */
		if (length == INPUT_BYTES && !strpbrk(text, "\r\n")) {
			skip_line(follower, text);
			strcpy(text, "?");
		}
		rest = take_lines(follower, text);
		length = strlen(rest);
		memmove(text, rest, length);
		if (!has_new_line || (count && follower->has_history && history_continues()))
			continue;
		has_new_line = false;
		follower->draw();
	} while (count);
	if (has_bad_line && !has_good_line)
		errx(EXIT_BAD_INPUT, "nothing was drawn, because no line of the input was %s",
		     follower->wanted);
	return has_good_line;
}
