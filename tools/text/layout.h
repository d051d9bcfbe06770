/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of text in some rows of a panel. It all needs a UTF-8 locale. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include <wchar.h>

#include "../picture/picture.h"
#include "../plugins/plugins.h"
#include "text.h"

#define MAX_ROWS	32
#define MAX_COLUMNS	64
#define MAX_CHARACTERS	4096

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct layout;

/**
 * struct style - a way to show lines: in the panel's own cells, as big digits, or in a font
 * @fitting: how many characters from the start of @text fit across the panel
 * @steps: for a line that does not fit, those of a marquee until it is back at its start
 * @draw: replace what the rows show, with the lines that do not fit moved along by @step
 * @strip: only for a style that draws dots; one line
 */
struct style {
	size_t (*fitting)(const struct layout *layout, const wchar_t *text);
	size_t (*steps)(const struct layout *layout, const wchar_t *line);
	void (*draw)(const struct layout *layout, wchar_t *const *lines, unsigned int count, size_t step);
	struct strip (*strip)(const struct layout *layout, const wchar_t *line);
};

/**
 * struct layout - where and how lines are shown
 * @area: where
 * @label: stands at the left of the first row; it may be empty
 * @indent: the cells that are kept free for it, in every row
 * @align: of lines that fit
 * @style: how they are drawn
 * @lines: how many fit, one under another
 * @pitch: from one line to the next: in dots if the style draws those, and else in rows
 */
struct layout {
	struct area area;
	const wchar_t *label;
	unsigned int indent;
	enum align align;
	const struct style *style;
	unsigned int lines, pitch;
};

static inline bool line_fits(const struct layout *layout, const wchar_t *line)
{
	return !line[layout->style->fitting(layout, line)];
}

/* cells.c */
extern const struct style cell_style;
struct layout open_layout(const struct panel *panel, const char *rows, long cover_ms);
void use_label(struct layout *layout, const wchar_t *label);
const struct area *measure_layout(struct layout *layout);
unsigned int cells_of(const struct layout *layout, const wchar_t *text);
void draw_cells(const struct layout *layout, const wchar_t *before, wchar_t *const *lines,
		unsigned int count, size_t step);
void put_band(const struct layout *layout, const struct image *lit, struct parlcd_rect cells,
	      wchar_t *first_line);

/* text.c */
wchar_t *read_argument(const char *argument, const char *encoding);

/* obey.c */
void pass_on(const struct area *to, char **arguments, const char *encoding);

/* dots.c */
size_t strip_steps(const struct layout *layout, const wchar_t *line);
void draw_strips(const struct layout *layout, wchar_t *const *lines, unsigned int count, size_t step);

/* big.c, font.c: each gives the layout its style */
void use_big_digits(struct layout *layout, unsigned int lines);
void use_font(struct layout *layout, const char *name, int size);

/**
 * struct player - the lines that have been given, and their motion
 * @layout: where they are shown
 * @wrap: a line that does not fit goes on in the next
 * @marquee: or it slides
 * @pages: when the rows are full they are shown for a while, and then begin afresh
 * @step_ms: time for a step of the marquee, or for a page
 * @loops: times to go through either; 0 for no end
 * @lines: those that are shown; with @pages and @loops, the earlier ones too
 * @count: length of @lines
 * @first: the one at the top
 * @lost: some have gone off the top, with no time to be read
 * @step: of the marquee
 * @steps: in one round; 0 if nothing is moving
 * @rounds: that have been completed
 * @due: when the next step or page is, by now_ms()
 */
struct player {
	struct layout layout;
	bool wrap, marquee, pages;
	long step_ms, loops;
	wchar_t **lines;
	size_t count, first;
	bool lost;
	size_t step, steps;
	long rounds;
	int64_t due;
};

/* player.c */
bool add_line(struct player *player, const wchar_t *line);
void present(struct player *player);
size_t marquee_steps(const struct player *player);
FILE *playing_input(struct player *player);
void play_out(struct player *player);

#endif
