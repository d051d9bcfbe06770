// SPDX-License-Identifier: GPL-2.0
/* parlcd screenshot: print what a panel should be showing, or save it as a PNG file. */
#include "image.h"

static void print_shot(const struct parlcd_shot *shot)
{
	static const char *const blocks[] = { " ", "▀", "▄", "█" };

	for (unsigned int y = 0; y < shot->height; y += 2) {
		for (unsigned int x = 0; x < shot->width; x++)
			fputs(blocks[is_lit(shot, x, y) + 2 * is_lit(shot, x, y + 1)], stdout);
		putchar('\n');
	}
}

static void save_shot(const struct parlcd_shot *shot, unsigned int scale, const char *name)
{
	struct image image = new_image(shot->width * scale, shot->height * scale, BLACK);
	const struct codecs *codecs = load_codecs();
	FILE *file = strcmp(name, "-") ? fopen(name, "w") : stdout;

	if (!file)
		err(EXIT_FAILURE, "%s", name);
	for (size_t i = 0; i < image.width * image.height; i++)
		if (is_lit(shot, i % image.width / scale, i / image.width / scale) ==
		    !!(shot->flags & PARLCD_SHOT_NEGATIVE))
			image.grey[i] = WHITE;
	if (!codecs->write_png(&image, file) || fflush(file))
		err(EXIT_FAILURE, "%s", name);
}

static int take_screenshot(void)
{
	struct parlcd_shot shot;
	const char *name;
	long scale = 1;

	while (next_option())
		scale = number("--scale", optarg, 1, 16);
	name = next_argument();
	no_more_arguments();

	shot = take_shot(choose_panel(BOUND_PANEL));
	if (name)
		save_shot(&shot, scale, name);
	else
		print_shot(&shot);
	return 0;
}

const struct command screenshot_command = {
	"screenshot", "print a picture of the panel's screen, or save it as a PNG",
	"[OPTION...] [FILE]\n\n"
	"Print a picture of the panel's current screen in the terminal. With FILE, save\n"
	"the picture as a PNG instead. If FILE is -, write the PNG to standard output.\n\n"
	"  -s, --scale=N        enlarge the PNG, so that each dot becomes N by N pixels\n",
	(const struct option[]){ { "scale", 1, NULL, 's' }, { } },
	take_screenshot,
};
