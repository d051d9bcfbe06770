// SPDX-License-Identifier: GPL-2.0
/*
 * Draw lines of text in an installed font or in a font from a file (parlcd text --font). The area
 * is the rectangle of the panel that is drawn in. A marquee is a long line that scrolls sideways.
 */
#include <sys/param.h>
#include <sys/stat.h>

#include "layout.h"

#define DEFAULT_SIZE	12
/* The distance that a marquee moves in one step, and the gap before its text repeats, in dots */
#define STEP_DOTS	8
#define GAP_DOTS	24

static const struct font_plugin *font;
/* The size of the font, and the distance from one line to the next, both in dots */
static int font_size, pitch;
static bool size_is_chosen;

/* Make the font smaller until no part of @text is cut off at the area's top or bottom. */
static void shrink_font(const struct layout *layout, const char *text)
{
	int before = font_size;

	/*
	 * Measuring the height is as slow as laying out the text. Skip the measurement if the area
	 * has room for two lines, which leaves plenty of room for one.
	 */
	if (layout->area.height >= 2 * pitch)
		return;
	while (font_size > MIN_FONT_SIZE && font->height(text) > layout->area.height)
		pitch = font->resize(--font_size);
	if (size_is_chosen && font_size < before)
		warnx("font size %d does not fit in a height of %d dots; using size %d",
		      before, layout->area.height, font_size);
}

static size_t font_fitting(const struct layout *layout, const wchar_t *text)
{
	char *bytes = utf8_of(text, wcsnlen(text, MAX_CHARACTERS), NULL);
	size_t count;

	shrink_font(layout, bytes);
	count = font->fitting(bytes, layout->area.width);
	free(bytes);
	return count;
}

static struct strip draw_strip(const struct layout *layout, const wchar_t *line)
{
	char *bytes = utf8_of(line, wcsnlen(line, MAX_CHARACTERS), NULL);
	struct strip strip;
	static bool warned;

	shrink_font(layout, bytes);
	strip = font->draw(bytes);
	if (strip.incomplete && !warned)
		warnx("the installed fonts lack some of the characters in '%s'; on Debian, the package fonts-unifont covers most languages",
		      bytes);
	warned |= strip.incomplete;
	if (wcslen(line) > MAX_CHARACTERS)
		warnx("with --font, only the first %d characters of a line can be scrolled; use --pages to show the whole line",
		      MAX_CHARACTERS);
	free(bytes);
	return strip;
}

/*
 * Return the rendered image of @line, which is line number @index. The image is cached, so that a
 * marquee does not render it again at every step.
 */
static const struct strip *strip_of(const struct layout *layout, unsigned int index,
				    const wchar_t *line)
{
	static struct {
		wchar_t *line;
		int height;
		struct strip strip;
	} kept[MAX_ROWS], *entry;

	entry = &kept[index % MAX_ROWS];
	if (entry->line && !wcscmp(entry->line, line) && entry->height == layout->area.height)
		return &entry->strip;
	free(entry->line);
	free(entry->strip.lit);
	entry->line = wcsdup(line);
	entry->height = layout->area.height;
	entry->strip = draw_strip(layout, line);
	return &entry->strip;
}

static size_t steps_of(const struct strip *strip)
{
	return howmany(strip->width + GAP_DOTS, STEP_DOTS);
}

static size_t font_steps(const struct layout *layout, const wchar_t *line)
{
	struct strip strip = draw_strip(layout, line);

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

/*
 * Copy a line that is too wide into @band, scrolled by @step marquee steps. Left-to-right text
 * starts at the left edge and moves left. Right-to-left text starts at the right edge and moves
 * right.
 */
static void paste_long(struct image *band, const struct strip *strip, size_t step, int top)
{
	int round = steps_of(strip) * STEP_DOTS,
	    moved = step < steps_of(strip) ? step * STEP_DOTS : 0;

	for (int left = -moved; left < (int)band->width; left += round)
		paste_strip(band, strip,
			    strip->right_to_left ? (int)band->width - strip->width - left : left,
			    top);
}

static void font_draw(struct layout *layout, wchar_t *const *lines, unsigned int count,
		      size_t step)
{
	const struct area *area = &layout->area;
	struct image band = new_image(area->width, area->height, BLACK);
	struct frame frame;

	for (unsigned int i = 0; i < count; i++) {
		const struct strip *strip = strip_of(layout, i, lines[i]);
		int top = offset_for(layout->valign, area->height - count * pitch) +
			  i * pitch + strip->top;

		/* Move the line up or down if it would extend beyond the area. */
		top = MAX(0, MIN(top, area->height - strip->height));
		if (strip->width <= area->width)
			paste_strip(&band, strip,
				    offset_for(layout->align, area->width - strip->width), top);
		else
			paste_long(&band, strip, step, top);
	}
	begin_frame(&frame, layout);
	send_frame_with(&frame, band, (struct parlcd_rect){ });
}

static bool names_file(const char *name)
{
	const char *suffix = strrchr(name, '.');

	return strchr(name, '/') ||
	       (suffix && find_choice(lower_case(suffix), ".ttf|.ttc|.otf|.otb") >= 0);
}

/* Register a font file, and return the name that selects it. Exit if it is not a usable font. */
static const char *add_font_file(const char *path)
{
	const char *name = NULL;
	struct stat status;

	if (access(path, R_OK) || stat(path, &status))
		err(EXIT_BAD_INPUT, "%s", path);
	if (S_ISREG(status.st_mode))
		name = font->add_file(path);
	if (!name)
		errx(EXIT_BAD_INPUT, "%s is not a TrueType or OpenType font", path);
	return name;
}

/* Make the layout draw in a font. @size is in dots, or 0 for the default. */
void use_font(struct layout *layout, const char *name, int size)
{
	static const struct style style = { font_fitting, font_steps, font_draw };
	bool exact;

	use_utf8();
	font = load_plugin(&(struct plugin) {
		.name = "font",
		.symbol = "parlcd_font",
		.purpose = "--font",
		.library = "Pango",
		.to_build = "libpango1.0-dev fonts-dejavu-core",
		.to_run = "libpangocairo-1.0-0 fonts-dejavu-core",
	});
	if (names_file(name))
		name = add_font_file(name);
	size_is_chosen = size;
	font_size = size ?: DEFAULT_SIZE;
	pitch = font->open(name, font_size, &exact);
	if (!pitch)
		errx(EXIT_FAILURE,
		     "no font is installed; on Debian, run 'sudo apt install fonts-dejavu-core'");
	if (!exact)
		warnx("the font '%s' is not installed, so another font is used; run 'fc-list : family' to list the installed fonts",
		      name);
	layout->lines = MAX(1, layout->area.height / pitch);
	layout->style = &style;
}
