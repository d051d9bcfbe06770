// SPDX-License-Identifier: GPL-2.0
/*
 * glass [-p] [MODULE...]: show simulated panels in their own colours, in the terminal, or with -p
 * as a PPM with a gap between the dots. A panel is named by its label or by a node, such
 * as lcd0 or /dev/fb1; by default it is /dev/lcd.
 */
#include <err.h>

#include "harness.h"

#define SCALE	4
#define MARGIN	3

struct picture {
	int width, height;
	bool cells;
	/* Around the dots, of a dot that is not lit, and of one that is */
	uint8_t colours[3][3];
	uint8_t bits[2048];
};

static FILE *open_file(const char *path)
{
	FILE *file = fopen(path, "r");

	if (!file)
		err(1, "%s", path);
	return file;
}

/* Each panel of the demo has its simulator's name for a label. */
static const char *module_of(const char *name)
{
	static const char *const classes[] = { "misc", "graphics" };
	char label[32];

	for (size_t i = 0; i < ARRAY_SIZE(classes); i++) {
		FILE *file = fopen(format("/sys/class/%s/%s/device/label", classes[i], basename(name)), "r");

		if (file && fscanf(file, "%31s", label) == 1)
			return format("%s", label);
	}
	if (access(format("/sys/kernel/debug/lcdsim/%s", name), F_OK))
		errx(1, "no panel is called '%s'; run 'parlcd list' to see the panels", name);
	return name;
}

static void load(struct picture *p, const char *module)
{
	const char *node = format("/sys/bus/platform/devices/%s/of_node", module);
	FILE *glass = open_file(format("/sys/kernel/debug/lcdsim/%s/glass", module));
	FILE *colours = open_file(format("%s/colours", node));

	if (fscanf(glass, "P4 %d %d%*c", &p->width, &p->height) != 2 ||
	    !fread(p->bits, 1, sizeof(p->bits), glass) ||
	    !fread(p->colours, sizeof(p->colours), 1, colours))
		errx(1, "cannot read %s", module);
	p->cells = p->height % 9 == 0;
	fclose(glass);
	fclose(colours);
}

static const uint8_t *colour(const struct picture *p, int x, int y)
{
	if (x < 0 || y < 0 || x >= p->width || y >= p->height ||
	    (p->cells && (x % 6 == 5 || y % 9 == 8)))
		return p->colours[0];
	return p->colours[1 + (p->bits[y * ((p->width + 7) / 8) + x / 8] >> (7 - x % 8) & 1)];
}

static void to_ppm(const struct picture *p)
{
	int width = (p->width + 2 * MARGIN) * SCALE, height = (p->height + 2 * MARGIN) * SCALE;

	printf("P6\n%d %d\n255\n", width, height);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			fwrite(x % SCALE && y % SCALE ?
			       colour(p, x / SCALE - MARGIN, y / SCALE - MARGIN) : p->colours[0],
			       3, 1, stdout);
}

/* Four dots to a character, so that the widest panel fits 80 columns. */
static void to_terminal(const struct picture *p)
{
	static const char *const quadrants[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛", "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█",
	};
	const uint8_t *paper = p->colours[0], *ink = p->colours[2];

	for (int y = -2; y < p->height + 2; y += 2) {
		printf("\033[48;2;%d;%d;%d;38;2;%d;%d;%dm", paper[0], paper[1], paper[2],
		       ink[0], ink[1], ink[2]);
		for (int x = -2; x < p->width + 2; x += 2) {
			int lit = 0;

			for (int i = 0; i < 4; i++)
				lit |= (colour(p, x + i % 2, y + i / 2) == ink) << i;
			fputs(quadrants[lit], stdout);
		}
		puts("\033[m");
	}
}

int main(int argc, char **argv)
{
	bool ppm = argc > 1 && !strcmp(argv[1], "-p");
	struct picture picture;

	/* A write returns before the glass has it. */
	usleep(500000);
	for (int i = 1 + ppm; i < argc || i == 1 + ppm; i++) {
		load(&picture, module_of(i < argc ? argv[i] : "lcd"));
		(ppm ? to_ppm : to_terminal)(&picture);
	}
	return 0;
}
