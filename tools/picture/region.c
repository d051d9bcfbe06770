// SPDX-License-Identifier: GPL-2.0
/* Parse the options that set where a command draws and for how long. */
#include "picture.h"

#define MAX_SECONDS	(PARLCD_MAX_COVER_MS / 1000)

/* Return the value of --for, in ms. */
static long read_duration(const char *seconds)
{
	double value;

	if (*read_decimal(seconds, &value) || !(value >= 0.001 && value <= MAX_SECONDS))
		usage_error("invalid value '%s' for --for: expected a number of seconds from 0.001 to %d",
			    seconds, MAX_SECONDS);
	return value * 1000 + 0.5;
}

/* Store the value of --row, --column, --for or --follow in @region. Ignore any other option. */
void take_region_option(struct region *region, int option)
{
	if (option == 'r')
		region->rows = optarg;
	else if (option == COLUMN_OPTION)
		region->columns = optarg;
	else if (option == 'F')
		region->cover_ms = read_duration(optarg);
	else if (option == FOLLOW_OPTION)
		region->follows = true;
}

/* Exit if --follow is used without --for, or by a command that is not reading standard input. */
void check_region(const struct region *region, bool reads_input)
{
	if (region->follows && !region->cover_ms)
		usage_error("--follow needs --for=SECONDS, to set how long each line is shown");
	if (region->follows && !reads_input)
		usage_error("--follow reads standard input, so it cannot be used with text or a value on the command line");
}

/*
 * Parse N, N-M or N-, where the numbers range from 1 to @all. Store the start, counted from 0, in
 * @first. Store the length in @count, or 0 for the open range N-.
 */
static void read_span(const char *option, const char *text, long all, __u32 *first, __u32 *count)
{
	char *span = format("%s", text), *end = *span ? strchr(span + 1, '-') : NULL;

	if (end)
		*end++ = '\0';
	*first = number(option, span, 1, all) - 1;
	if (!end)
		*count = 1;
	else if (!*end)
		*count = 0;
	else
		*count = number(format("the end of the %s range", option), end, *first + 1, all) -
			 *first;
}

/* Return the cells that --row and --column select. Exit if they are outside a panel of @size. */
struct parlcd_rect cells_of_region(const struct region *region, struct winsize size)
{
	struct parlcd_rect cells = {};

	if (region->rows && !strcmp(region->rows, LAST_ROW))
		cells = (struct parlcd_rect){ .top = size.ws_row - 1, .rows = 1 };
	else if (region->rows)
		read_span("--row", region->rows, size.ws_row, &cells.top, &cells.rows);
	if (region->columns)
		read_span("--column", region->columns, size.ws_col, &cells.left, &cells.columns);
	return cells;
}
