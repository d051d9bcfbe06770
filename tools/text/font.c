// SPDX-License-Identifier: GPL-2.0
/* Lines in an installed font. */
#include <sys/param.h>

#include "charset.h"
#include "layout.h"

static const struct font_plugin *font;

static size_t font_fitting(const struct layout *layout, const wchar_t *text)
{
	char *bytes = utf8_of(text, wcsnlen(text, MAX_CHARACTERS), NULL);
	size_t count = font->fitting(bytes, layout->area.width);

	free(bytes);
	return count;
}

static struct strip font_strip(const struct layout *layout __attribute__((unused)), const wchar_t *line)
{
	char *bytes = utf8_of(line, wcsnlen(line, MAX_CHARACTERS), NULL);
	struct strip strip = font->draw(bytes);
	static bool warned;

	if (strip.incomplete && !warned)
		warnx("no installed font has all of '%s'; Debian's fonts-unifont has most scripts", bytes);
	warned |= strip.incomplete;
	if (wcslen(line) > MAX_CHARACTERS)
		warnx("a line in a font slides only as far as its first %d characters; --pages shows all", MAX_CHARACTERS);
	free(bytes);
	return strip;
}

void use_font(struct layout *layout, const char *name, int size)
{
	static const struct style style = { font_fitting, strip_steps, draw_strips, font_strip };
	bool exact;

	font = load_plugin(&(struct plugin) {
		.name = "font",
		.symbol = "parlcd_font",
		.purpose = "--font",
		.library = "Pango",
		.to_build = "libpango1.0-dev fonts-dejavu-core",
		.to_run = "libpangocairo-1.0-0 fonts-dejavu-core",
	});
	layout->pitch = font->open(name, size, &exact);
	if (!layout->pitch)
		errx(EXIT_FAILURE, "no font is installed; try Debian's fonts-dejavu-core");
	if (!exact)
		warnx("no font is called %s, so another stands in; 'fc-list : family' lists them", name);
	layout->lines = MAX(1, layout->area.height / layout->pitch);
	layout->style = &style;
}
