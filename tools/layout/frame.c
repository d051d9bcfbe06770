// SPDX-License-Identifier: GPL-2.0
/*
 * Replacing the contents of an area. The erasing, the text and the dots go to the driver in one
 * call. No other program can come between them, and what has not changed is not sent to the panel.
 */
#include "layout.h"

/* The spaces between the end of a marquee and its start */
#define MARQUEE_GAP	3

static void move_to(struct frame *frame, int row, int column)
{
	const struct area *area = &frame->layout->area;

	fprintf(frame->out, "\033[%d;%dH", area->top + row + 1, area->left + column + 1);
}

/* Start with a blank area. */
void begin_frame(struct frame *frame, const struct layout *layout)
{
	const struct area *area = &layout->area;

	frame->layout = layout;
	frame->out = open_memstream(&frame->bytes, &frame->size);
	if (!frame->out)
		errx(EXIT_FAILURE, "out of memory");
	/* If the whole panel is ours, give every glyph slot back to the driver. */
	fputs(is_whole_panel(area) ? "\033[m\033[Lg\f" : "\033[m", frame->out);
	if (layout->is_inverted)
		fputs("\033[7m", frame->out);
	for (int row = 0; row < area->rows; row++) {
		move_to(frame, row, 0);
		if (layout->is_inverted)
			fprintf(frame->out, "%*s", area->columns, "");
		else
			fprintf(frame->out, "\033[%dX", area->columns);
	}
}

static void append_text(struct frame *frame, const wchar_t *text, size_t length)
{
	char *bytes = utf8_of(text, length, NULL);

	fputs(bytes, frame->out);
	free(bytes);
}

/* Add @length characters, which the caller has found to fit. */
void put_text(struct frame *frame, int row, int column, const wchar_t *text, size_t length)
{
	move_to(frame, row, column);
	append_text(frame, text, length);
}

/* Add as much of the label as fit_label() has found room for. */
void put_label(struct frame *frame, int row)
{
	const struct layout *layout = frame->layout;

	if (!layout->label_length)
		return;
	put_text(frame, row, 0, layout->label, layout->label_length);
	if (layout->label_is_marked)
		append_text(frame, CUT_MARK, 1);
}

/* Return the steps that bring a sliding line back to its start. */
size_t marquee_length(const wchar_t *line)
{
	return wcslen(line) + MARQUEE_GAP;
}

/* Add the part of a long line that is in sight after @step steps of a marquee. */
static void put_long_line(struct frame *frame, int row, int column, const wchar_t *line, size_t step)
{
	const struct layout *layout = frame->layout;
	size_t length = wcslen(line), round = marquee_length(line);
	/* A shorter line waits at its start for the longest. */
	size_t at = step < round ? step : 0;
	bool has_mark = layout->marks_cuts && !at;

	move_to(frame, row, column);
	for (;; at = (at + 1) % round) {
		const wchar_t *ch = at < length ? &line[at] : L" ";

		column = column_after(layout, column, *ch);
		if (column > layout->area.columns - has_mark)
			break;
		append_text(frame, ch, 1);
	}
	if (has_mark)
		append_text(frame, CUT_MARK, 1);
}

/* Add a line between @column and the right edge: aligned if it fits, and otherwise cut. */
void put_line(struct frame *frame, int row, int column, const wchar_t *line, size_t step)
{
	int spare = last_start(frame->layout, line) - column;

	if (spare < 0)
		put_long_line(frame, row, column, line, step);
	else
		put_text(frame, row, column + offset_for(frame->layout->align, spare), line, wcslen(line));
}

static void end_text(struct frame *frame)
{
	if (frame->layout->is_inverted)
		fputs("\033[m", frame->out);
	if (fclose(frame->out))
		errx(EXIT_FAILURE, "out of memory");
}

void send_frame(struct frame *frame)
{
	end_text(frame);
	write_area(&frame->layout->area, frame->bytes, frame->size);
	free(frame->bytes);
}

/* Send the frame with some cells filled from @band, as draw_area() does, and free that image. */
void send_frame_with(struct frame *frame, struct image band, struct parlcd_rect cells)
{
	end_text(frame);
	for (size_t i = 0; frame->layout->is_inverted && i < band.width * band.height; i++)
		band.grey[i] ^= WHITE;
	draw_area(&frame->layout->area, frame->bytes, &band, cells);
	free(frame->bytes);
	free(band.grey);
}
