// SPDX-License-Identifier: GPL-2.0
/* parlcd bar */
#include <math.h>

#include "charset.h"
#include "layout.h"
#include "readings.h"

#define CELL_DOTS	5

static struct layout layout;
static struct range range = { 0, 100 };
static bool has_range;
static double share;

/* Beyond a range that the user has given, the bar is empty or full. */
static bool take_value(const char *text)
{
	const char *unit = unit_of(text);
	double value;

	/* Check the unit first, so that a skipped line does not set the unit of the stream. */
	if (!has_range && unit[strspn(unit, "% \t")])
		return false;
	value = reading_of(text);
	if (isnan(value))
		return false;
	if (!has_range && (value < 0 || value > 100))
		return false;
	share = share_of(&range, value);
	return true;
}

static void bar_of_cells(void)
{
	unsigned int dots = share * (layout.area.columns - layout.indent) * CELL_DOTS + 0.5;
	wchar_t bar[MAX_COLUMNS] = {}, *lines[MAX_ROWS];

	wmemset(bar, L'█', dots / CELL_DOTS);
	/* The blocks that the driver draws 1 to 4 dots wide */
	bar[dots / CELL_DOTS] = L"\0▎▍▋▉"[dots % CELL_DOTS];
	for (unsigned int row = 0; row < layout.area.rows; row++)
		lines[row] = bar;
	draw_cells(&layout, L"", lines, layout.area.rows, 0);
}

/* An outline shows where full is. A dark row above and below keeps it off text or another bar. */
static void bar_of_dots(void)
{
	struct image band = new_image(layout.area.width, layout.area.height, BLACK);
	unsigned int left = layout.indent * (band.width / layout.area.columns), room = band.width - left;

	for (unsigned int y = 1; y < band.height - 1; y++) {
		uint8_t *row = band.grey + y * band.width + left;

		memset(row, WHITE, y == 1 || y == band.height - 2 ? room : share * room + 0.5);
		row[0] = WHITE;
		row[room - 1] = WHITE;
	}
	put_band(&layout, &band, (struct parlcd_rect){ .left = layout.indent }, NULL);
	free(band.grey);
}

static void draw_bar(void)
{
	if (measure_layout(&layout)->width)
		bar_of_dots();
	else
		bar_of_cells();
}

static int show_bar(void)
{
	const char *rows = LAST_ROW, *label = "", *argument, *wanted;
	long cover_ms = 0;

	for (int option; (option = next_option());) {
		if (option == 'r')
			rows = optarg;
		else if (option == 'F')
			cover_ms = read_duration(optarg);
		else if (option == 'R')
			range = read_range(optarg);
		else
			label = optarg;
		has_range |= option == 'R';
	}
	wanted = has_range ? "a number" : "a number from 0 to 100";
	argument = next_argument();
	no_more_arguments();
	if (!argument && isatty(STDIN_FILENO))
		usage_error("say how much, as in 'parlcd bar 42', or pipe numbers in");
	if (argument && !strcmp(argument, "-"))
		argument = NULL;
	if (argument && !take_value(argument))
		usage_error("VALUE is %s, not '%s'", wanted, argument);

	layout = open_layout(choose_panel(BOUND_PANEL), rows, cover_ms);
	use_utf8();
	use_label(&layout, read_argument(label, NULL));
	if (argument)
		draw_bar();
	else if (!follow_input(&(struct follower){ wanted, take_value, draw_bar }))
		usage_error("say how much, as in 'parlcd bar 42', or pipe numbers in");
	finish_area(&layout.area);
	return 0;
}

const struct command bar_command = {
	"bar", "draw a bar in one row, and leave the others alone",
	"[OPTION...] [VALUE]\n\n"
	"Without VALUE, the bar follows the numbers on standard input, one to a line.\n\n"
	"  -r, --row=N[-M]      the row or rows, counting from 1; by default the last\n"
	"  -l, --label=TEXT     stands before the bar\n"
	"  -R, --range=MIN:MAX  the values of an empty and a full bar; 0:100 by default\n"
	"  -F, --for=SECONDS    only cover the panel or the rows, for so long, and then end\n",
	(const struct option[]){
		{ "row", 1, NULL, 'r' }, { "label", 1, NULL, 'l' }, { "range", 1, NULL, 'R' }, { "for", 1, NULL, 'F' }, { }
	},
	show_bar,
};
