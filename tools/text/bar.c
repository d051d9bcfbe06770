// SPDX-License-Identifier: GPL-2.0
/* parlcd bar: show a number as a horizontal bar. */
#include <math.h>
#include <sys/param.h>

#include "../layout/layout.h"
#include "readings.h"
#include "text.h"

#define CELL_DOTS	5
/* With --value, the label is shortened to leave at least this many cells for the bar. */
#define MIN_BAR_CELLS	3
/* The width of the printed value when there is no --range: enough cells for "42.5%" or "100.0" */
#define PERCENT_CELLS	5
/* The gap between the bar's outline and the value, in dots */
#define VALUE_GAP	2

#define NO_VALUE \
	"no value to show; give a number, as in 'parlcd bar 42', or send numbers to standard input"

enum { VALUE_OPTION = FIRST_OWN_OPTION };

static struct layout layout;
static struct range range = { 0, 100 };
static bool has_range, shows_value;
static double share;
/* The text of the current value: the argument, or the latest valid line of input */
static char *reading;

/*
 * Set the bar's value from @text, and return false if @text is not valid. With --range, a value
 * outside the range gives an empty or a full bar. Without --range, the value must be from 0 to 100.
 */
static bool take_value(const char *text)
{
	const char *unit = unit_of(text);
	double value;

	/*
	 * Without --range, the only unit allowed is %. Check this first, because reading_of()
	 * remembers the unit and would convert later values to it.
	 */
	if (!has_range && unit[strspn(unit, "% \t")])
		return false;
	value = reading_of(text);
	if (isnan(value))
		return false;
	if (!has_range && (value < 0 || value > 100))
		return false;
	share = share_of(&range, value);
	free(reading);
	reading = format("%s", text);
	return true;
}

static int whole_digits(double number)
{
	return snprintf(NULL, 0, "%.0f", number);
}

/*
 * Return the number of cells to reserve for the value, so that the bar keeps its length from one
 * run of the command to the next. Allow for the longest number in the range, with the same unit and
 * as many decimals as this value, but at least one decimal. For example, with the range 0:500 and
 * the value "7 W", reserve room for "500.0 W".
 */
static int cells_for_value(const wchar_t *value)
{
	const char *unit = unit_of(reading), *point = strpbrk(reading, ".,");
	int fraction = point && point < unit ? unit - point : 0;
	wchar_t *unit_text = text_of_reading(unit);
	int cells = MAX(whole_digits(range.least), whole_digits(range.most)) + MAX(fraction, 2);
	static int most;

	cells += cells_of(&layout, unit_text) + (*unit == ' ' && *unit_text);
	free(unit_text);
	if (!has_range && fraction <= 2)
		cells = PERCENT_CELLS;
	/* A value outside the range may need more cells. Keep that width for later values too. */
	most = MAX(most, MAX(cells, cells_of(&layout, value)));
	return most;
}

/* Fit the label beside the bar and @value, which may be NULL. Return the column after the bar. */
static int place_bar(const wchar_t *value)
{
	int columns = layout.area.columns, end;

	if (!value) {
		fit_label(&layout, columns - 1);
		return columns;
	}
	end = columns - cells_for_value(value);
	if (end < MIN_BAR_CELLS)
		end = MAX(0, MIN(MIN_BAR_CELLS, last_start(&layout, value)));
	fit_label(&layout, end - MIN_BAR_CELLS);
	return end;
}

static void send_bar_of_cells(struct frame *frame, int end)
{
	unsigned int dots = share * (end - layout.indent) * CELL_DOTS + 0.5;
	wchar_t bar[MAX_COLUMNS + 1] = {};

	wmemset(bar, L'█', dots / CELL_DOTS);
	/* End the bar with a partly filled cell. These blocks are 1, 2, 3 and 4 dots wide. */
	bar[dots / CELL_DOTS] = L"\0▎▍▋▉"[dots % CELL_DOTS];
	for (int row = 0; row < layout.area.rows; row++)
		put_text(frame, row, layout.indent, bar, wcslen(bar));
	send_frame(frame);
}

/*
 * Draw the bar on a graphic panel, with an outline that shows its full length. Leave one row of
 * dots unlit above and below, to separate the bar from text or from another bar.
 */
static void send_bar_of_dots(struct frame *frame, int end)
{
	const struct area *area = &layout.area;
	struct image band = new_image(area->width, area->height, BLACK);
	int right = dots_before(area, end) - (end < area->columns ? VALUE_GAP : 0);
	int left = layout.indent * area->cell_width, room = right - left;

	for (int y = 1; y < area->height - 1; y++) {
		uint8_t *row = band.grey + y * band.width + left;

		memset(row, WHITE, y == 1 || y == area->height - 2 ? room : share * room + 0.5);
		row[0] = WHITE;
		row[room - 1] = WHITE;
	}
	send_frame_with(frame, band,
			(struct parlcd_rect){ .left = layout.indent,
					      .columns = end - layout.indent });
}

static void draw_bar(void)
{
	wchar_t *value = shows_value ? text_of_reading(reading) : NULL;
	struct frame frame;
	int end;

	measure_area(&layout.area);
	renew_cover(&layout.area);
	end = place_bar(value);
	begin_frame(&frame, &layout);
	put_label(&frame, 0);
	if (value)
		put_line(&frame, 0, end, value, 0);
	if (layout.area.width && end)
		send_bar_of_dots(&frame, end);
	else
		send_bar_of_cells(&frame, end);
	free(value);
}

static int show_bar(void)
{
	const char *label = NULL, *argument, *wanted;
	struct region region = { LAST_ROW };

	for (int option; (option = next_option());) {
		if (option == 'R')
			range = read_range(optarg);
		else if (option == 'l')
			label = optarg;
		else
			take_region_option(&region, option);
		has_range |= option == 'R';
		shows_value |= option == VALUE_OPTION;
	}
	wanted = has_range ? "a number" : "a number from 0 to 100";
	argument = next_argument();
	no_more_arguments();
	if (!argument && isatty(STDIN_FILENO))
		usage_error(NO_VALUE);
	if (argument && !strcmp(argument, "-"))
		argument = NULL;
	if (argument && !take_value(argument))
		usage_error("invalid value '%s' for the bar: expected %s", argument, wanted);
	check_region(&region, !argument);

	layout = open_layout(choose_text_node(), region, label, NULL);
	layout.align = ALIGN_END;
	layout.marks_cuts = true;
	if (!shows_value && !fit_label(&layout, layout.area.columns - 1))
		usage_error("the label leaves no room for the bar in a width of %d column%s",
			    layout.area.columns, layout.area.columns == 1 ? "" : "s");
	if (argument)
		draw_bar();
	else if (!follow_input(&(struct follower){ wanted, take_value, draw_bar }) &&
		 !region.follows)
		usage_error(NO_VALUE);
	finish_area(&layout.area);
	return 0;
}

const struct command bar_command = {
	"bar", "show a number as a horizontal bar",
	"[OPTION...] [VALUE]\n\n"
	"Draw a horizontal bar in one row, and leave the other rows unchanged. VALUE is a\n"
	"percentage from 0 to 100, unless you use --range. Without VALUE, read one number\n"
	"from each line of standard input, and update the bar each time.\n\n"
	"  -r, --row=N[-M]      draw the bar in row N, or in rows N to M; the top row is\n"
	"                       1 (default: the last row)\n"
	COLUMN_HELP
	"  -l, --label=TEXT     show TEXT to the left of the bar\n"
	"      --value          show the value to the right of the bar, as you wrote it\n"
	"  -R, --range=MIN:MAX  set the values for an empty bar and a full bar\n"
	"                       (default: 0:100)\n"
	FOR_HELP
	FOLLOW_HELP,
	(const struct option[]){
		{ "row", 1, NULL, 'r' }, { "label", 1, NULL, 'l' }, { "range", 1, NULL, 'R' },
		{ "for", 1, NULL, 'F' }, { "column", 1, NULL, COLUMN_OPTION },
		{ "value", 0, NULL, VALUE_OPTION }, { "follow", 0, NULL, FOLLOW_OPTION }, { }
	},
	show_bar,
};
