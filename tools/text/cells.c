// SPDX-License-Identifier: GPL-2.0
/* Lines in the panel's own character cells. */
#include <sys/param.h>

#include "charset.h"
#include "layout.h"

/* Between the end of a marquee and its start. */
#define GAP	L"   "

/* The arguments are those of open_area(). */
struct layout open_layout(const struct panel *panel, const char *rows, long cover_ms)
{
	struct layout layout = {
		.area = open_area(panel, rows, cover_ms),
		.label = L"",
		.style = &cell_style,
		.pitch = 1,
	};

	layout.lines = layout.area.rows;
	return layout;
}

/* The driver knows which characters it spells out, and which its ROM has in two cells. */
static struct parlcd_char measure_char(const struct layout *layout, wchar_t ch)
{
	struct parlcd_char it = { ch, 1 };
	static bool warned;

	if (ch >= 0x80)
		ioctl(layout->area.lcd, PARLCD_MEASURE, &it);
	if (it.flags & PARLCD_CHAR_UNKNOWN && !warned)
		warnx("the panel cannot show %lc (U+%04X); --font=sans draws it%s", ch, ch,
		      layout->area.width ? "" : ", but only on a graphic panel");
	warned |= it.flags & PARLCD_CHAR_UNKNOWN;
	return it;
}

/* The column after @ch. A wide character begins in an even one. */
static unsigned int column_after(const struct layout *layout, unsigned int column, wchar_t ch)
{
	struct parlcd_char it = measure_char(layout, ch);

	return column + (it.flags & PARLCD_CHAR_WIDE ? column % 2 : 0) + it.cells;
}

unsigned int cells_of(const struct layout *layout, const wchar_t *text)
{
	unsigned int column = 0;

	for (; *text; text++)
		column = column_after(layout, column, *text);
	return column;
}

void use_label(struct layout *layout, const wchar_t *label)
{
	layout->label = label;
	layout->indent = *label ? cells_of(layout, label) + 1 : 0;
	if (layout->indent >= layout->area.columns)
		usage_error("the label leaves no room beside it, in %u columns", layout->area.columns);
}

/* Follow a change of the panel's font or rotation, before drawing dots. Return the area. */
const struct area *measure_layout(struct layout *layout)
{
	measure_area(&layout->area);
	if (layout->indent)
		layout->indent = MIN(cells_of(layout, layout->label) + 1, layout->area.columns - 1);
	return &layout->area;
}

/* How many characters fit in a row from @column on, which is moved past them. */
static size_t count_fitting(const struct layout *layout, const wchar_t *text, unsigned int *column)
{
	size_t count = 0;

	for (; text[count] && column_after(layout, *column, text[count]) <= layout->area.columns; count++)
		*column = column_after(layout, *column, text[count]);
	return count;
}

static bool fits_from(const struct layout *layout, const wchar_t *text, unsigned int column)
{
	return !text[count_fitting(layout, text, &column)];
}

static void draw_row(const struct layout *layout, const wchar_t *line, size_t step, FILE *out)
{
	size_t length = wcslen(line), round = length + wcslen(GAP);
	unsigned int column = layout->indent;

	if (fits_from(layout, line, column)) {
		count_fitting(layout, line, &column);
		column = layout->indent + (layout->area.columns - column) * layout->align / 2;
		while (!fits_from(layout, line, column))
			column--;
		fwprintf(out, L"%*s%ls", column - layout->indent, "", line);
		return;
	}
	/* A shorter line waits at its start for the longest. */
	for (size_t at = step < round ? step : 0;; at = (at + 1) % round) {
		wchar_t ch = at < length ? line[at] : ' ';

		column = column_after(layout, column, ch);
		if (column > layout->area.columns)
			return;
		putwc(ch, out);
	}
}

/* Return the bytes that replace the area's text, for the caller to free. */
static char *spell_cells(const struct layout *layout, const wchar_t *before, wchar_t *const *lines,
			 unsigned int count, size_t step)
{
	wchar_t *text = NULL;
	char *bytes;
	size_t length;
	FILE *out = open_wmemstream(&text, &length);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");
	/* Start from a clean state: no reverse video, and every CGRAM slot free for the driver. */
	fwprintf(out, L"\033[m%s%ls", layout->area.asked.rows ? "" : "\033[Lg\f", before);
	for (unsigned int row = 0; row < layout->area.rows; row++)
		fwprintf(out, L"\033[%uH\033[K", layout->area.top + row + 1);
	if (layout->indent)
		fwprintf(out, L"\033[%uH%ls", layout->area.top + 1, layout->label);
	for (unsigned int row = 0; row < count; row++) {
		fwprintf(out, L"\033[%u;%uH", layout->area.top + row + 1, layout->indent + 1);
		draw_row(layout, lines[row], step, out);
	}
	fclose(out);
	bytes = utf8_of(text, length, NULL);
	free(text);
	return bytes;
}

/* Use one write, so that no other program can come between. @before may define glyphs. */
void draw_cells(const struct layout *layout, const wchar_t *before, wchar_t *const *lines,
		unsigned int count, size_t step)
{
	char *bytes = spell_cells(layout, before, lines, count, step);

	write_area(&layout->area, bytes, strlen(bytes));
	free(bytes);
}

/* Replace the area's text with the label and @first_line, if any, and put @lit into @cells. */
void put_band(const struct layout *layout, const struct image *lit, struct parlcd_rect cells,
	      wchar_t *first_line)
{
	char *bytes = spell_cells(layout, L"", &first_line, !!first_line, 0);

	draw_area(&layout->area, bytes, lit, cells);
	free(bytes);
}

static size_t cells_fitting(const struct layout *layout, const wchar_t *text)
{
	unsigned int column = layout->indent;

	return count_fitting(layout, text, &column);
}

static size_t cells_steps(const struct layout *layout __attribute__((unused)), const wchar_t *line)
{
	return wcslen(line) + wcslen(GAP);
}

static void cells_draw(const struct layout *layout, wchar_t *const *lines, unsigned int count,
		       size_t step)
{
	draw_cells(layout, L"", lines, count, step);
}

const struct style cell_style = { cells_fitting, cells_steps, cells_draw };
