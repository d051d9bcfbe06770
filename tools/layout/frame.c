// SPDX-License-Identifier: GPL-2.0
/*
 * Replace the contents of an area (a rectangle of the panel). The erase sequences and the new text
 * are collected in a buffer, called a frame. Normally one system call sends the frame and any
 * graphics to the driver, so no other program can write in between. The driver does not send
 * unchanged cells to the panel. A marquee is a long line that scrolls sideways.
 */
#include "layout.h"

/* The number of spaces between the end of a marquee's text and its repeated start */
#define MARQUEE_GAP	3

static void move_to(struct frame *frame, int row, int column)
{
	const struct area *area = &frame->layout->area;

	fprintf(frame->out, "\033[%d;%dH", area->top + row + 1, area->left + column + 1);
}

/* Start a frame with the escape sequences that erase the area. */
void begin_frame(struct frame *frame, const struct layout *layout)
{
	const struct area *area = &layout->area;

	frame->layout = layout;
	frame->out = open_memstream(&frame->bytes, &frame->size);
	if (!frame->out)
		errx(EXIT_FAILURE, "out of memory");
	/*
	 * If the area is the whole panel, also send ESC[Lg, which frees the slots of all custom
	 * glyphs (user-defined characters) for the driver to use.
	 */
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

/* Add @length characters of @text to the frame. The caller must check that they fit. */
void put_text(struct frame *frame, int row, int column, const wchar_t *text, size_t length)
{
	move_to(frame, row, column);
	append_text(frame, text, length);
}

/* Add the label to the frame, at the length that fit_label() chose. */
void put_label(struct frame *frame, int row)
{
	const struct layout *layout = frame->layout;

	if (!layout->label_length)
		return;
	put_text(frame, row, 0, layout->label, layout->label_length);
	if (layout->label_is_marked)
		append_text(frame, CUT_MARK, 1);
}

/* Return the number of marquee steps that it takes to scroll @line back to its start. */
size_t marquee_length(const wchar_t *line)
{
	return wcslen(line) + MARQUEE_GAP;
}

/* Add the part of a long line that is visible after @step steps of a marquee. */
static void put_long_line(struct frame *frame, int row, int column, const wchar_t *line,
			  size_t step)
{
	const struct layout *layout = frame->layout;
	size_t length = wcslen(line), round = marquee_length(line);
	/*
	 * All long lines scroll together. A shorter line returns to its start first, and waits
	 * there until the longest line has finished.
	 */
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

/*
 * Add a line of text to the frame, between @column and the area's right edge. Align the line if it
 * fits. Otherwise show only a part of it.
 */
void put_line(struct frame *frame, int row, int column, const wchar_t *line, size_t step)
{
	int spare = last_start(frame->layout, line) - column;

	if (spare < 0)
		put_long_line(frame, row, column, line, step);
	else
		put_text(frame, row, column + offset_for(frame->layout->align, spare),
			 line, wcslen(line));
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

/*
 * Send the frame's text, and in the same update fill the rectangle @cells with dots from the image
 * @band. See draw_area() for the details. This function frees the image.
 */
void send_frame_with(struct frame *frame, struct image band, struct parlcd_rect cells)
{
	end_text(frame);
	for (size_t i = 0; frame->layout->is_inverted && i < band.width * band.height; i++)
		band.grey[i] ^= WHITE;
	draw_area(&frame->layout->area, frame->bytes, &band, cells);
	free(frame->bytes);
	free(band.grey);
}
