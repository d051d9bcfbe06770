// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd graph: plot the most recent readings (numbers from standard input). With --label and
 * without --range, the highest and lowest visible readings are shown beside the plot as its scale.
 * Text is collected in a frame, a buffer that is sent as one update.
 */
#include <math.h>
#include <sys/param.h>

#include "../layout/layout.h"
#include "readings.h"
#include "text.h"

/* The number of readings that are kept: one for each dot column of the widest panel */
#define MAX_READINGS	256
#define CELL_LEVELS	8
/* The gap between the scale and the plotted line, in dots */
#define SCALE_GAP	2

static struct layout layout;
static struct range given_range;
static bool has_range, has_label;
/* The readings, from the oldest to the newest */
static struct reading {
	double value;
	char *line;
} readings[MAX_READINGS];
static int count;

/**
 * struct plot - the part of the area in which the readings are plotted
 * @top: the first cell row of the plot
 * @left: the left edge, in dots on a graphic panel or in cells on a character panel
 * @right: the right edge, in the same unit as @left
 */
struct plot {
	int top, left, right;
};

/**
 * struct scale - the maximum and minimum that are shown beside a graph
 * @max: the highest visible reading, as text
 * @min: the lowest visible reading, as text
 * @length: the width of the longer of the two texts, in cells
 */
struct scale {
	wchar_t *max, *min;
	int length;
};

static bool take_reading(const char *line)
{
	double value = reading_of(line);

	if (isnan(value))
		return false;
	if (count == MAX_READINGS) {
		free(readings->line);
		memmove(readings, readings + 1, --count * sizeof(*readings));
	}
	readings[count++] = (struct reading){ value, format("%s", line) };
	return true;
}

static int count_shown(const struct plot *plot)
{
	return MIN(count, plot->right - plot->left);
}

/* Return the highest visible reading if @sign is 1, or the lowest if @sign is -1. */
static const struct reading *find_extreme(const struct plot *plot, int sign)
{
	const struct reading *extreme = &readings[count - 1];

	for (int i = count - count_shown(plot); i < count; i++)
		if (sign * readings[i].value >= sign * extreme->value)
			extreme = &readings[i];
	return extreme;
}

static struct range range_of_plot(const struct plot *plot)
{
	if (has_range)
		return given_range;
	return (struct range){ find_extreme(plot, -1)->value, find_extreme(plot, 1)->value };
}

/*
 * Plot the readings as vertical bars made of block characters. The lowest reading still gets the
 * shortest bar, to distinguish it from a column with no reading.
 */
static void plot_columns(struct frame *frame, const struct plot *plot)
{
	int shown = count_shown(plot), rows = layout.area.rows - plot->top;
	struct range range = range_of_plot(plot);
	wchar_t cells[MAX_READINGS];

	for (int row = 0; row < rows && shown > 0; row++) {
		for (int i = 0; i < shown; i++) {
			int level = 1.5 + share_of(&range, readings[count - shown + i].value) *
				    (rows * CELL_LEVELS - 1);

			level -= (rows - 1 - row) * CELL_LEVELS;
			cells[i] = level > 0 ? L'▁' + MIN(level, CELL_LEVELS) - 1 : ' ';
		}
		put_text(frame, plot->top + row, plot->right - shown, cells, shown);
	}
}

/* Plot the readings as a line of dots. Join each dot to the previous one to avoid gaps. */
static void plot_line(struct image *band, const struct plot *plot)
{
	int top = plot->top ? layout.area.cell_height + 1 : 0, bottom = band->height - 1;
	int shown = count_shown(plot), last = -1;
	struct range range = range_of_plot(plot);

	for (int i = 0; i < shown; i++) {
		int y = bottom - (int)(share_of(&range, readings[count - shown + i].value) *
				       (bottom - top) + 0.5);

		if (last < 0)
			last = y;
		for (int at = MIN(y, last + 1); at <= MAX(y, last - 1); at++)
			band->grey[at * band->width + plot->right - shown + i] = WHITE;
		last = y;
	}
}

/*
 * Return the text of a reading for the scale, with its unit only if @has_unit is true. The caller
 * must free the result.
 */
static wchar_t *scale_text(const struct reading *reading, bool has_unit)
{
	char *line = format("%.*s", has_unit ? -1 : (int)(unit_of(reading->line) - reading->line),
			    reading->line);
	wchar_t *text = text_of_reading(line);

	free(line);
	return text;
}

static struct scale scale_of_plot(const struct plot *plot)
{
	const struct reading *max = find_extreme(plot, 1), *min = find_extreme(plot, -1);
	const char *unit = unit_of(readings[count - 1].line);
	bool has_units = strcmp(unit_of(max->line), unit) || strcmp(unit_of(min->line), unit);
	struct scale scale = { scale_text(max, has_units), scale_text(min, has_units) };

	scale.length = MAX(cells_of(&layout, scale.max), cells_of(&layout, scale.min));
	return scale;
}

static void free_scale(struct scale *scale)
{
	free(scale->max);
	free(scale->min);
	*scale = (struct scale){ };
}

/*
 * Return true if the scale should be drawn in the small built-in font. That is the case when the
 * plot has only one row of cells, but the row is tall enough for two lines of that font.
 */
static bool uses_small_font(void)
{
	return layout.area.rows == 2 && layout.area.cell_height >= 2 * LETTER_HEIGHT;
}

/*
 * Return the width of the scale, in dots on a graphic panel or in cells on a character panel. If
 * there is only one row for the scale, it is written as MIN..MAX.
 */
static int width_of_scale(const struct scale *scale)
{
	int cells = scale->length;

	if (uses_small_font())
		return cells * (LETTER_WIDTH + 1) + SCALE_GAP;
	if (layout.area.rows == 2)
		cells = cells_of(&layout, scale->min) + strlen("..") +
			cells_of(&layout, scale->max);
	return layout.area.width ? cells * layout.area.cell_width + SCALE_GAP : cells + 1;
}

/*
 * Narrow the plot to make room for a scale on its left, and return the scale. Leave the plot
 * unchanged, and return a scale with NULL texts, in either of these cases:
 *
 * - All visible readings are equal.
 * - The scale would use more than half of the width, and some readings would then not fit.
 */
static struct scale make_scale(struct plot *plot)
{
	struct plot narrower = *plot;
	struct scale scale = {};
	struct range range;

	/*
	 * Narrowing the plot can change its visible maximum and minimum, and so the width of the
	 * scale. Repeat until the scale fits.
	 */
	do {
		if (scale.max)
			narrower.left = width_of_scale(&scale);
		free_scale(&scale);
		if (narrower.left > plot->right / 2 && narrower.left > plot->right - count)
			return scale;
		scale = scale_of_plot(&narrower);
	} while (width_of_scale(&scale) > narrower.left);

	range = range_of_plot(&narrower);
	if (range.least == range.most)
		free_scale(&scale);
	else
		*plot = narrower;
	return scale;
}

static void draw_small_text(struct image *band, const wchar_t *text, int length, int top)
{
	for (int i = 0, column = length - wcslen(text); text[i]; i++, column++)
		draw_letter(band, text[i], MAX(column, i) * (LETTER_WIDTH + 1), top, 1);
}

/*
 * Add the scale to the frame as text, or draw it into @band in the small font. Return the number of
 * columns used for text, which is 0 with the small font.
 */
static int put_scale(struct frame *frame, struct image *band, const struct scale *scale)
{
	const struct area *area = &layout.area;
	int min_cells = cells_of(&layout, scale->min), max_cells = cells_of(&layout, scale->max);

	if (uses_small_font()) {
		draw_small_text(band, scale->max, scale->length, area->cell_height);
		draw_small_text(band, scale->min, scale->length, area->height - LETTER_ASCENT);
		return 0;
	}
	if (area->rows > 2) {
		put_text(frame, 1, scale->length - max_cells, scale->max, wcslen(scale->max));
		put_text(frame, area->rows - 1, scale->length - min_cells, scale->min,
			 wcslen(scale->min));
		return scale->length;
	}
	put_text(frame, 1, 0, scale->min, wcslen(scale->min));
	put_text(frame, 1, min_cells, L"..", 2);
	put_text(frame, 1, min_cells + 2, scale->max, wcslen(scale->max));
	return min_cells + 2 + max_cells;
}

/* Add the label and the latest reading to the frame. Return the cells that remain for the plot. */
static struct parlcd_rect put_heading(struct frame *frame)
{
	const struct area *area = &layout.area;
	wchar_t *value = text_of_reading(readings[count - 1].line);
	int start = last_start(&layout, value);

	fit_label(&layout, start);
	put_label(frame, 0);
	put_line(frame, 0, layout.indent, value, 0);
	free(value);
	if (area->rows > 1)
		return (struct parlcd_rect){ .top = 1, .columns = area->columns };
	/* If the area has only one row, the graph goes between the label and the reading. */
	return (struct parlcd_rect){ .left = layout.indent,
				     .columns = MAX(start - 1 - layout.indent, 0) };
}

static struct plot plot_in(struct parlcd_rect cells)
{
	const struct area *area = &layout.area;
	int left = cells.left, right = cells.left + cells.columns;

	if (!area->width)
		return (struct plot){ cells.top, left, right };
	return (struct plot){ cells.top, left * area->cell_width, dots_before(area, right) };
}

static void draw_graph(void)
{
	const struct area *area = &layout.area;
	struct parlcd_rect cells;
	struct scale scale = {};
	struct frame frame;
	struct image band;
	struct plot plot;

	measure_area(&layout.area);
	band = new_image(area->width, area->height, BLACK);
	begin_frame(&frame, &layout);
	cells = has_label ? put_heading(&frame) : (struct parlcd_rect){ .columns = area->columns };
	plot = plot_in(cells);
	if (plot.top && !has_range)
		scale = make_scale(&plot);
	if (scale.max) {
		cells.left = put_scale(&frame, &band, &scale);
		cells.columns -= cells.left;
		free_scale(&scale);
	}
	if (area->width && cells.columns) {
		plot_line(&band, &plot);
		send_frame_with(&frame, band, cells);
		return;
	}
	plot_columns(&frame, &plot);
	send_frame(&frame);
	free(band.grey);
}

static int show_graph(void)
{
	const struct follower follower = {
		"a number", take_reading, draw_graph, .has_history = true
	};
	struct region region = {};
	const char *label = NULL;

	for (int option; (option = next_option());) {
		if (option == 'R')
			given_range = read_range(optarg);
		else if (option == 'l')
			label = optarg;
		else
			take_region_option(&region, option);
		has_range |= option == 'R';
	}
	no_more_arguments();
	has_label = label;

	layout = open_layout(choose_text_node(), region, label, NULL);
	layout.align = ALIGN_END;
	layout.marks_cuts = true;
	if (!follow_input(&follower))
		usage_error("no numbers to draw; send them to standard input, one on each line");
	finish_area(&layout.area);
	return 0;
}

const struct command graph_command = {
	"graph", "draw a graph of the numbers on standard input",
	"[OPTION...]\n\n"
	"Read one number from each line of standard input, and draw a graph of the latest\n"
	"numbers, with the newest at the right.\n\n"
	RECTANGLE_HELP
	"  -l, --label=TEXT     show TEXT and the latest number; without --range, also\n"
	"                       show the highest and lowest values if there is room\n"
	"  -R, --range=MIN:MAX  set the values at the bottom and the top of the graph\n"
	"                       (default: the lowest and highest visible values)\n",
	(const struct option[]){
		{ "row", 1, NULL, 'r' }, { "label", 1, NULL, 'l' }, { "range", 1, NULL, 'R' },
		{ "column", 1, NULL, COLUMN_OPTION }, { }
	},
	show_graph,
};
