/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of text on a panel's rows. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include <wchar.h>

#include "text.h"

#define MAX_ROWS	32

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/**
 * struct layout - the last lines that were given, and how they are shown
 * @lcd: the text node
 * @columns: its width
 * @rows: and height
 * @raw: the panel has to be told that UTF-8 is coming
 * @align: of lines that fit
 * @wrap: a line that does not fit goes on in the next row
 * @count: length of @lines
 * @lines: one for each row, from the top
 * @scrolled: some have gone off the top
 */
struct layout {
	int lcd;
	unsigned int columns, rows;
	bool raw;
	enum align align;
	bool wrap;
	unsigned int count;
	wchar_t *lines[MAX_ROWS];
	bool scrolled;
};

struct layout open_layout(const struct panel *panel);
void add_line(struct layout *layout, const wchar_t *line);
size_t marquee_steps(const struct layout *layout);
void draw_lines(const struct layout *layout, size_t step);
void send_text(const struct layout *layout, const wchar_t *text, size_t length);

#endif
