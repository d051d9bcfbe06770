// SPDX-License-Identifier: GPL-2.0
/* Measuring, wrapping, aligning and sliding lines. It needs a UTF-8 locale. */
#include <fcntl.h>
#include <limits.h>
#include <sys/param.h>

#include "../../drivers/uapi.h"
#include "layout.h"

/* Between the end of a marquee and its start. */
#define GAP		L"   "

struct layout open_layout(const struct panel *panel)
{
	int lcd = open_node(panel->lcd, O_WRONLY);
	struct winsize size = text_size(lcd);

	return (struct layout) {
		.lcd = lcd,
		.columns = size.ws_col,
		.rows = MIN(size.ws_row, MAX_ROWS),
		.raw = !strcmp(panel_attribute(panel, "raw") ?: "", "1"),
	};
}

/* The column after @ch. A wide character begins in an even one. */
static unsigned int advance(const struct layout *layout, unsigned int column, wchar_t ch)
{
	struct parlcd_char it = { ch, 1 };

	if (ch >= 0x80)
		ioctl(layout->lcd, PARLCD_MEASURE, &it);
	return column + (it.flags & PARLCD_CHAR_WIDE ? column % 2 : 0) + it.cells;
}

/* How many characters fit in a row from @column on, which is moved past them. */
static size_t fitting(const struct layout *layout, const wchar_t *text, unsigned int *column)
{
	size_t count = 0;

	for (; text[count] && advance(layout, *column, text[count]) <= layout->columns; count++)
		*column = advance(layout, *column, text[count]);
	return count;
}

static bool fits(const struct layout *layout, const wchar_t *text, unsigned int column)
{
	return !text[fitting(layout, text, &column)];
}

static void add_row(struct layout *layout, const wchar_t *text, size_t length)
{
	if (layout->count == layout->rows) {
		free(layout->lines[0]);
		memmove(layout->lines, layout->lines + 1, --layout->count * sizeof(*layout->lines));
		layout->scrolled = true;
	}
	layout->lines[layout->count++] = wmemcpy(allocate(length + 1, sizeof(*text)), text, length);
}

void add_line(struct layout *layout, const wchar_t *line)
{
	while (layout->wrap && !fits(layout, line, 0)) {
		unsigned int column = 0;
		size_t most = fitting(layout, line, &column) ?: 1, length = most;

		while (length && line[length] != ' ')
			length--;
		while (length && line[length - 1] == ' ')
			length--;
		add_row(layout, line, length ?: most);
		line += length ?: most;
		line += wcsspn(line, L" ");
		if (!*line)
			return;
	}
	add_row(layout, line, wcslen(line));
}

/* Steps until the longest line that does not fit is back at its start; 0 if all fit. */
size_t marquee_steps(const struct layout *layout)
{
	size_t steps = 0;

	for (unsigned int row = 0; row < layout->count; row++)
		if (!fits(layout, layout->lines[row], 0))
			steps = MAX(steps, wcslen(layout->lines[row]) + wcslen(GAP));
	return steps;
}

static void draw_row(const struct layout *layout, const wchar_t *line, size_t step, FILE *out)
{
	size_t length = wcslen(line), round = length + wcslen(GAP);
	unsigned int column = 0;

	if (fits(layout, line, 0)) {
		fitting(layout, line, &column);
		column = (layout->columns - column) * layout->align / 2;
		while (!fits(layout, line, column))
			column--;
		fwprintf(out, L"%*s%ls", column, "", line);
		return;
	}
	/* A shorter line waits at its start for the longest. */
	for (size_t at = step < round ? step : 0;; at = (at + 1) % round) {
		wchar_t ch = at < length ? line[at] : ' ';

		column = advance(layout, column, ch);
		if (column > layout->columns)
			return;
		putwc(ch, out);
	}
}

/* Redraw the screen in one write, with long lines moved @step characters to the left. */
void draw_lines(const struct layout *layout, size_t step)
{
	wchar_t *text = NULL;
	size_t length;
	FILE *out = open_wmemstream(&text, &length);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");
	fputws(L"\033[Lg\033[m\f", out);
	for (unsigned int row = 0; row < layout->count; row++) {
		fwprintf(out, L"\033[%uH\033[K", row + 1);
		draw_row(layout, layout->lines[row], step, out);
	}
	fclose(out);
	send_text(layout, text, length);
	free(text);
}

/* It does not wait for the glass, so that a fast stream is not held up. */
void send_text(const struct layout *layout, const wchar_t *text, size_t length)
{
	char *bytes = allocate(length + 2, MB_LEN_MAX);
	char *end = stpcpy(bytes, layout->raw ? "\033[LU" : "");

	for (size_t i = 0; i < length; i++)
		end += wcrtomb(end, text[i] > 0x10ffff ? '?' : text[i], NULL);
	write_all(layout->lcd, bytes, stpcpy(end, layout->raw ? "\033[Lu" : "") - bytes);
	free(bytes);
}
