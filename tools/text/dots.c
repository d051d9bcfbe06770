// SPDX-License-Identifier: GPL-2.0
/* Lines that are drawn as dots, in some rows of a graphic panel. */
#include <sys/param.h>

#include "layout.h"

/* For a marquee: how far a step moves it, and the gap between its end and its start. */
#define STEP_DOTS	8
#define GAP_DOTS	24

/* The last one of each line is kept, so a step of a marquee costs the same however long its line is. */
static const struct strip *strip_of(const struct layout *layout, unsigned int index, const wchar_t *line)
{
	static struct {
		wchar_t *line;
		int width, height;
		struct strip strip;
	} kept[MAX_ROWS], *entry;

	entry = &kept[index % MAX_ROWS];
	if (entry->line && !wcscmp(entry->line, line) && entry->width == layout->area.width &&
	    entry->height == layout->area.height)
		return &entry->strip;
	free(entry->line);
	free(entry->strip.lit);
	entry->line = wcsdup(line);
	entry->width = layout->area.width;
	entry->height = layout->area.height;
	entry->strip = layout->style->strip(layout, line);
	return &entry->strip;
}

static size_t steps_of(const struct strip *strip)
{
	return howmany(strip->width + GAP_DOTS, STEP_DOTS);
}

size_t strip_steps(const struct layout *layout, const wchar_t *line)
{
	struct strip strip = layout->style->strip(layout, line);

	free(strip.lit);
	return steps_of(&strip);
}

static void paste_strip(struct image *band, const struct strip *strip, int left, int top)
{
	for (int y = MAX(0, -top); y < strip->height && top + y < (int)band->height; y++)
		for (int x = MAX(0, -left); x < strip->width && left + x < (int)band->width; x++)
			if (strip->lit[y * strip->width + x])
				band->grey[(top + y) * band->width + left + x] = WHITE;
}

/* A line that does not fit begins at the edge where reading begins, and slides towards that. */
static void paste_long(struct image *band, const struct strip *strip, size_t step, int top)
{
	int round = steps_of(strip) * STEP_DOTS, moved = step < steps_of(strip) ? step * STEP_DOTS : 0;

	for (int left = -moved; left < (int)band->width; left += round)
		paste_strip(band, strip, strip->right_to_left ? (int)band->width - strip->width - left : left, top);
}

void draw_strips(const struct layout *layout, wchar_t *const *lines, unsigned int count, size_t step)
{
	struct image band = new_image(layout->area.width, layout->area.height, BLACK);

	for (unsigned int i = 0; i < count; i++) {
		struct strip strip = *strip_of(layout, i, lines[i]);
		/* A line that would stick out of the band is moved into it. */
		int top = MAX(0, MIN((int)(i * layout->pitch) + strip.top, layout->area.height - strip.height));

		if (strip.width <= layout->area.width)
			paste_strip(&band, &strip, (layout->area.width - strip.width) * layout->align / 2, top);
		else
			paste_long(&band, &strip, step, top);
	}
	put_band(layout, &band, (struct parlcd_rect){ }, NULL);
	free(band.grey);
}
