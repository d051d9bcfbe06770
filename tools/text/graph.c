// SPDX-License-Identifier: GPL-2.0
/* parlcd graph */
#include <math.h>
#include <sys/param.h>

#include "charset.h"
#include "layout.h"
#include "readings.h"

/* As many as the widest panel has dots */
#define MAX_READINGS	256
#define CELL_LEVELS	8
#define VALUE_BYTES	16

static struct layout layout;
static struct range given_range;
static bool has_range, has_label;
/* The latest is the last. */
static double readings[MAX_READINGS];
static unsigned int count;
/* The latest, as it was written */
static wchar_t value[VALUE_BYTES + 1];

static bool take_reading(const char *line)
{
	double reading = reading_of(line);

	if (isnan(reading))
		return false;
	if (count == MAX_READINGS)
		memmove(readings, readings + 1, --count * sizeof(*readings));
	readings[count++] = reading;

	line += strspn(line, " \t");
	wmemset(value, '\0', ARRAY_SIZE(value));
	/* It stops at a unit that is not UTF-8. */
	mbsnrtowcs(value, &line, MIN(strcspn(line, "\t\033"), VALUE_BYTES), VALUE_BYTES, &(mbstate_t){ });
	for (wchar_t *ch = value; *ch; ch++)
		*ch = MAX(*ch, ' ');
	return true;
}

/* That of the readings in sight, unless the user has given one. */
static struct range range_of_last(unsigned int shown)
{
	struct range range = { readings[count - 1], readings[count - 1] };

	for (unsigned int i = count - shown; i < count; i++) {
		range.least = MIN(range.least, readings[i]);
		range.most = MAX(range.most, readings[i]);
	}
	return has_range ? given_range : range;
}

/* The lowest reading still has one level, which tells it from no reading. */
static void plot_columns(wchar_t cells[][MAX_COLUMNS], unsigned int rows, unsigned int left, unsigned int right)
{
	unsigned int shown = MIN(count, right - left);
	struct range range = range_of_last(shown);

	for (unsigned int i = 0; i < shown; i++) {
		int level = 1.5 + share_of(&range, readings[count - shown + i]) * (rows * CELL_LEVELS - 1);

		for (int row = rows - 1; row >= 0 && level > 0; row--, level -= CELL_LEVELS)
			cells[row][right - shown + i] = L'▁' + MIN(level, CELL_LEVELS) - 1;
	}
}

/* Each dot is joined to the one before, so a steep change is a line too. */
static void plot_line(struct image *band, int top, int left, int right)
{
	unsigned int shown = MIN((int)count, right - left);
	struct range range = range_of_last(shown);
	int bottom = band->height - 1, last = -1;

	for (unsigned int i = 0; i < shown; i++) {
		int y = bottom - (int)(share_of(&range, readings[count - shown + i]) * (bottom - top) + 0.5);

		if (last < 0)
			last = y;
		for (int at = MIN(y, last + 1); at <= MAX(y, last - 1); at++)
			band->grey[at * band->width + right - shown + i] = WHITE;
		last = y;
	}
}

/* With a label, the first row has that and the value. In a single row the graph is between the two. */
static void draw_graph(void)
{
	const struct area *area = measure_layout(&layout);
	unsigned int heading = has_label && area->rows > 1, left = 0, right = area->columns;
	unsigned int value_cells = has_label ? cells_of(&layout, value) : 0;
	wchar_t cells[MAX_ROWS][MAX_COLUMNS] = {}, *lines[MAX_ROWS], first[MAX_CHARACTERS];
	struct layout plain = layout;

	if (layout.indent + value_cells >= area->columns)
		value_cells = 0;
	if (!heading) {
		left = layout.indent;
		right -= value_cells + !!value_cells;
	}
	for (unsigned int row = 0; row < area->rows; row++)
		lines[row] = wmemset(cells[row], ' ', area->columns);
	if (!area->width)
		plot_columns(cells + heading, area->rows - heading, left, right);
	swprintf(first, ARRAY_SIZE(first), L"%ls%s%.*ls%ls", layout.label, layout.indent ? " " : "",
		 area->columns - layout.indent - value_cells, cells[0] + layout.indent, value_cells ? value : L"");
	lines[0] = first;

	plain.indent = 0;
	if (area->width && left < right) {
		struct image band = new_image(area->width, area->height, BLACK);
		int cell_width = area->width / area->columns;

		plot_line(&band, heading * (area->height / area->rows + 1), left * cell_width,
			  right == area->columns ? area->width : (int)right * cell_width);
		put_band(&plain, &band, (struct parlcd_rect){ left, heading, right - left }, first);
		free(band.grey);
	} else {
		draw_cells(&plain, L"", lines, area->rows, 0);
	}
}

static int show_graph(void)
{
	const char *rows = NULL, *label = NULL;

	for (int option; (option = next_option());) {
		if (option == 'r')
			rows = optarg;
		else if (option == 'R')
			given_range = read_range(optarg);
		else
			label = optarg;
		has_range |= option == 'R';
	}
	no_more_arguments();
	has_label = label;

	layout = open_layout(choose_panel(BOUND_PANEL), rows, 0);
	use_utf8();
	use_label(&layout, read_argument(label ?: "", NULL));
	if (!follow_input(&(struct follower){ "a number", take_reading, draw_graph }))
		usage_error("pipe numbers in, one to a line");
	finish_area(&layout.area);
	return 0;
}

const struct command graph_command = {
	"graph", "draw the latest numbers from a pipe",
	"[OPTION...]\n\n"
	"The numbers come on standard input, one to a line. The latest is at the right.\n\n"
	"  -r, --row=N[-M]      use only this row or these, counting from 1\n"
	"  -l, --label=TEXT     show this, and the latest number\n"
	"  -R, --range=MIN:MAX  the values at the bottom and the top; by default those that are in sight\n",
	(const struct option[]){ { "row", 1, NULL, 'r' }, { "label", 1, NULL, 'l' }, { "range", 1, NULL, 'R' }, { } },
	show_graph,
};
