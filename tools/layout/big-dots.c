// SPDX-License-Identifier: GPL-2.0
/*
 * Lay out big digits on a graphic panel: position the label and the lines, and decide when to use
 * ordinary text instead. Several possible layouts, called plans, are compared.
 */
#include <limits.h>
#include <sys/param.h>

#include "big.h"

/* The vertical gap between two lines, and below a label, in dots */
#define LINE_GAP	2

/**
 * struct plan - one possible layout of the label and the lines
 * @left: the first cell column for the lines; not 0 if the label is to their left
 * @top: the first cell row for the lines; not 0 if the label is above them
 * @label_limit: the maximum width of the label, as passed to fit_label()
 * @before: the number of cells reserved for ordinary text before the digits
 * @after: the number of cells reserved for ordinary text after the digits
 * @pitch: the distance from the top of one line to the top of the next, in dots
 * @room: the maximum height of a line, in dots
 * @width: the width of the widest line, in dots
 * @size: the stroke thickness (&big_drawing.size) of the line with the smallest digits, or 0 if any
 *        line cannot be drawn
 */
struct plan {
	int left, top, label_limit, before, after;
	int pitch, room, width, size;
};

/* Return the width in dots of the @count columns that start at @column. */
static int dots_across(const struct area *area, int column, int count)
{
	return dots_before(area, column + count) - column * area->cell_width;
}

/*
 * Return the number of cells to reserve for @length characters whose position is not known yet. A
 * double-width character needs a padding cell if it would start in an odd column. So measure the
 * text twice, starting in an even and in an odd column, and return the larger width.
 */
static int cells_for(const struct layout *layout, const wchar_t *text, size_t length)
{
	int even = 0, odd = 1;

	for (size_t i = 0; i < length; i++) {
		even = column_after(layout, even, text[i]);
		odd = column_after(layout, odd, text[i]);
	}
	return MAX(even, odd - 1);
}

static int first_dot_row(const struct area *area, const struct plan *plan)
{
	return plan->top ? area->cell_height + LINE_GAP : 0;
}

static int columns_for_dots(const struct area *area, const struct plan *plan)
{
	return area->columns - plan->left - plan->before - plan->after;
}

static void size_line(const struct area *area, const struct plan *plan, const wchar_t *text,
		      struct big_drawing *drawing)
{
	int width = dots_across(area, plan->left + plan->before, columns_for_dots(area, plan));

	drawing->size = 0;
	if (choose_drawn_part(drawing, text) && columns_for_dots(area, plan) > 0)
		size_drawing(drawing, width, plan->room);
}

/* Fill in the rest of a plan whose left, top and label_limit are set, and return it. */
static struct plan try_plan(const struct layout *layout, wchar_t *const *lines,
			    unsigned int count, struct plan plan)
{
	const struct area *area = &layout->area;
	struct big_drawing drawing;

	plan.pitch = MAX(area->height - first_dot_row(area, &plan), 0) / layout->lines;
	plan.room = plan.pitch;
	if (layout->lines > 1)
		plan.room = MIN(plan.pitch, MAX(plan.pitch - LINE_GAP, MIN_BIG_DOTS));
	for (unsigned int i = 0; i < count; i++) {
		choose_drawn_part(&drawing, lines[i]);
		plan.before = MAX(plan.before, cells_for(layout, lines[i], drawing.start));
		plan.after = MAX(plan.after, cells_for(layout, lines[i] + drawing.end,
						       drawing.line.length - drawing.end));
	}
	/* Ordinary text beside the digits requires each line to be at least one cell high. */
	if ((plan.before || plan.after) && plan.pitch < area->cell_height)
		return plan;
	plan.size = count ? INT_MAX : 0;
	for (unsigned int i = 0; i < count; i++) {
		size_line(area, &plan, lines[i], &drawing);
		plan.size = MIN(plan.size, drawing.size);
		if (drawing.size)
			plan.width = MAX(plan.width, drawing.width);
	}
	return plan;
}

/*
 * Choose a plan. Put the label beside the lines or above them, whichever allows larger digits.
 * Shorten the label only if the digits would otherwise have the minimum size or not fit at all.
 */
static struct plan choose_plan(const struct layout *layout, wchar_t *const *lines,
			       unsigned int count)
{
	int whole = layout->area.columns + 1;
	struct layout fitted = *layout;
	struct plan best, other;

	fit_label(&fitted, whole);
	best = try_plan(layout, lines, count, (struct plan){ fitted.indent, 0, whole });
	if (!fitted.indent)
		return best;
	other = try_plan(layout, lines, count, (struct plan){ 0, 1, whole });
	if (other.size > best.size)
		best = other;
	while (best.size < 2) {
		int limit = fitted.indent - 1;

		fit_label(&fitted, limit);
		if (!fitted.indent)
			break;
		other = try_plan(layout, lines, count, (struct plan){ fitted.indent, 0, limit });
		if (other.size >= 2)
			best = other;
	}
	return best;
}

/*
 * Return true if the lines should be drawn as big digits instead of ordinary text. Digits of the
 * minimum size are smaller than ordinary text, so use them only if ordinary text does not fit.
 */
static bool is_worth_drawing(const struct layout *layout, const struct plan *plan,
			     wchar_t *const *lines, unsigned int count)
{
	bool text_fits = count <= layout->area.rows;

	if (plan->size != 1)
		return plan->size;
	for (unsigned int i = 0; i < count; i++)
		text_fits &= last_start(layout, lines[i]) >= 0;
	return !text_fits;
}

/*
 * Return the rectangle of cells in which the digits are drawn. If there is ordinary text before or
 * after the digits, narrow the rectangle so that the text is directly beside them.
 */
static struct parlcd_rect cells_of_plan(const struct layout *layout, const struct plan *plan)
{
	const struct area *area = &layout->area;
	struct parlcd_rect cells = {
		plan->left + plan->before, plan->top, columns_for_dots(area, plan)
	};
	int spare = cells.columns - howmany(plan->width, area->cell_width);

	if ((plan->before || plan->after) && spare > 0) {
		cells.left += offset_for(layout->align, spare);
		cells.columns -= spare;
	}
	return cells;
}

/*
 * Show the lines as ordinary text. If there are more lines than rows, end the last row with
 * CUT_MARK to show that some lines are missing.
 */
static void draw_as_text(struct layout *layout, wchar_t *const *lines, unsigned int count,
			 size_t step)
{
	int rows = layout->area.rows;
	wchar_t *shown[MAX_ROWS], last[MAX_COLUMNS + 2];

	if (count <= rows) {
		cell_style.draw(layout, lines, count, step);
		return;
	}
	if (!step)
		warnx("some lines are not shown: --big cannot enlarge this text, and at the normal size there is room for only %d row%s",
		      rows, rows == 1 ? "" : "s");
	memcpy(shown, lines, rows * sizeof(*shown));
	swprintf(last, ARRAY_SIZE(last), L"%.*ls%ls", MAX_COLUMNS, lines[rows - 1], CUT_MARK);
	shown[rows - 1] = last;
	cell_style.draw(layout, shown, rows, step);
}

static void big_dots_draw(struct layout *layout, wchar_t *const *lines, unsigned int count,
			  size_t step)
{
	const struct area *area = &layout->area;
	struct plan plan = choose_plan(layout, lines, count);
	struct parlcd_rect cells = cells_of_plan(layout, &plan);
	struct frame frame;
	struct image band;
	int label_row = 0;

	if (!is_worth_drawing(layout, &plan, lines, count)) {
		draw_as_text(layout, lines, count, step);
		return;
	}
	band = new_image(area->width, area->height, BLACK);
	begin_frame(&frame, layout);
	for (unsigned int i = 0; i < count; i++) {
		int left = cells.left * area->cell_width,
		    top = first_dot_row(area, &plan) + i * plan.pitch, row;
		struct big_drawing drawing;

		size_line(area, &plan, lines[i], &drawing);
		left += offset_for(layout->align,
				   dots_across(area, cells.left, cells.columns) - drawing.width);
		top += offset_for(layout->valign, plan.room - drawing.height);
		paint_drawing(&band, &drawing, left, top);

		row = (top + drawing.baseline - MIN(drawing.baseline, area->cell_height) / 2) /
		      area->cell_height;
		put_text(&frame, row, cells.left - plan.before, lines[i], drawing.start);
		put_text(&frame, row, cells.left + cells.columns, lines[i] + drawing.end,
			 drawing.line.length - drawing.end);
		if (!i && !plan.top)
			label_row = (top + MIN(drawing.baseline, area->cell_height) / 2) /
				    area->cell_height;
	}
	fit_label(layout, plan.label_limit);
	put_label(&frame, label_row);
	send_frame_with(&frame, band, cells);
}

static size_t big_dots_fitting(const struct layout *layout, const wchar_t *text)
{
	wchar_t *const *lines = (wchar_t *const *)&text;
	struct plan plan = choose_plan(layout, lines, 1);

	if (is_worth_drawing(layout, &plan, lines, 1))
		return wcslen(text);
	return cell_style.fitting(layout, text);
}

/*
 * Return the number of steps that it takes to scroll @line sideways back to its start. Big digits
 * never scroll on a graphic panel, so measure the line as ordinary text.
 */
static size_t big_dots_steps(const struct layout *layout, const wchar_t *line)
{
	return cell_style.steps(layout, line);
}

const struct style big_dots_style = { big_dots_fitting, big_dots_steps, big_dots_draw };
