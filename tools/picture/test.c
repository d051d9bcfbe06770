// SPDX-License-Identifier: GPL-2.0
/* parlcd test: show test patterns, and explain the likely cause if a pattern looks wrong. */
#include "image.h"

#define NAMES		"sides|lines|contrast|pace"
#define PACE_FRAMES	10
#define DISPLAY_ON	"\033[LD"

#define NOISE		"  Noise: the fault garbles instructions too. 'parlcd pins --drive' finds the wire.\n"
#define FAINT \
	"  All faint, or all solid: " \
	"turn the contrast potentiometer, or on an ST7032 set contrast in sysfs.\n" \
	"  A 5 V panel is faint on 3.3 V, but 5 V can destroy a 3.3 V panel: go by its datasheet.\n"
#define TOO_FAST \
	"  Slips or specks: the pace is too fast. " \
	"Raise exec_time_ns in sysfs until they go, and give\n" \
	"  that to the overlay as exec_ns. If that does not help, shorten the wires.\n"

struct place {
	unsigned int x, y, width, height, frame;
};

static bool sides_dot(struct place at)
{
	bool border = !at.x || !at.y || at.x == at.width - 1 || at.y == at.height - 1;

	return border || (at.x >= 4 && at.x < 16 && at.y >= 4 && at.y < 12);
}

/*
 * Draw diagonal lines. They set exactly one bit in each byte of display memory, whether the
 * controller's bytes are horizontal or vertical.
 */
static bool lines_dot(struct place at)
{
	return at.x % 8 == at.y % 8;
}

static bool contrast_dot(struct place at)
{
	return at.x < at.width / 3 || (at.x < 2 * at.width / 3 && (at.x + at.y) % 2);
}

static bool pace_dot(struct place at)
{
	return (at.x / 4 + at.y / 4 + at.frame) % 2;
}

static const char *sides_cell(struct place at)
{
	if (!at.x)
		return format("%u", at.y + 1);
	return at.x == at.width - 1 ? ">" : "-";
}

/*
 * Return a character for the data pin test. The first is "p", and each of the others differs from
 * "p" in one bit, so each character tests a different data pin.
 */
static const char *lines_cell(struct place at)
{
	static const char *const cells[] = { "p", "q", "r", "t", "x", "`", "P", "0" };

	return cells[at.x % 8];
}

static const char *contrast_cell(struct place at)
{
	if (at.x < at.width / 3)
		return "█";
	return at.x < 2 * at.width / 3 ? "#" : " ";
}

static const char *pace_cell(struct place at)
{
	return (at.x + at.y + at.frame) % 2 ? "X" : "o";
}

static const struct pattern {
	bool (*dot)(struct place at);
	const char *(*cell)(struct place at);
	unsigned int frames;
	const char *of_dots, *of_cells, *wrong_dots, *wrong_cells;
} patterns[] = { {
	sides_dot, sides_cell, 1,
	"a border on all four edges, and a block in the top left corner",
	"each row's number at its left end, and > at its right end",
	"  Halves swapped: exchange pin_cs1 and pin_cs2. One half blank: its select is not wired.\n"
	"  Both halves alike, or halves swapped with noise: the selects are active low; give cs_low.\n"
	"  Upside down: give rotate=180. Rows or an edge missing: the overlay is for another size.\n"
	"  Nothing at all: try the contrast, and then 'parlcd pins'.\n",
	"  Rows or an edge missing: give display_width and display_height. Half of one row: give split.\n"
	"  One row of blocks: no instruction arrives; check E and RS, and that R/W is grounded.\n"
	"  Nothing at all: try the contrast, and then 'parlcd pins'.\n",
}, {
	lines_dot, lines_cell, 1,
	"straight diagonals, falling to the right",
	"pqrtx`P0, over and over",
	"  A kink in every diagonal: two data pins are crossed.\n"
	"  A gap or a stripe in every eight dots: a data pin is loose or stuck.\n" NOISE,
	"  Two characters exchanged: two data pins are crossed.\n"
	"  A character twice: a data pin is loose or stuck.\n" NOISE,
}, {
	contrast_dot, contrast_cell, 1,
	"three bands: solid, chequered, blank",
	"three bands: solid blocks, # signs, blank",
	FAINT, FAINT,
}, {
	pace_dot, pace_cell, PACE_FRAMES,
	"a chessboard that flickers, and then stands with every square in place",
	"o and X that flicker, and then stand in turn in every row",
	TOO_FAST, TOO_FAST,
} };

static void draw_dots(const struct area *area, const struct pattern *pattern, unsigned int frame)
{
	struct image image = new_image(area->width, area->height, BLACK);

	for (size_t i = 0; i < image.width * image.height; i++)
		if (pattern->dot((struct place){ i % image.width, i / image.width, image.width,
						 image.height, frame }))
			image.grey[i] = WHITE;
	draw_area(area, DISPLAY_ON, &image, (struct parlcd_rect){ });
	free(image.grey);
}

static void draw_characters(const struct area *area, const struct pattern *pattern,
			    unsigned int frame)
{
	const char *text = DISPLAY_ON;

	for (unsigned int y = 0; y < area->rows; y++) {
		text = format("%s\033[%uH", text, y + 1);
		for (unsigned int x = 0; x < area->columns; x++)
			text = format("%s%s", text, pattern->cell((struct place){
				x, y, area->columns, area->rows, frame }));
	}
	write_area(area, text, strlen(text));
}

/* Draw the pattern called @name in @area, and print what the user should see. */
void show_pattern(const struct area *area, const char *name)
{
	const struct pattern *pattern = &patterns[find_choice(name, NAMES)];

	printf("You should see %s.\n", area->width ? pattern->of_dots : pattern->of_cells);
	for (unsigned int frame = 0; frame < pattern->frames; frame++) {
		if (area->width)
			draw_dots(area, pattern, frame);
		else
			draw_characters(area, pattern, frame);
		await_glass(area->lcd);
		sleep_ms(pattern->frames > 1 ? 100 : 0);
	}
}

static int show_patterns(void)
{
	struct area area;
	long seconds = -1;
	const char *only;
	char *names;

	while (next_option())
		seconds = number("--seconds", optarg, 0, 3600);
	only = next_argument();
	no_more_arguments();
	if (only)
		choice("the pattern", only, NAMES);

	area = open_area(choose_panel(BOUND_PANEL), (struct region){ .cover_ms = UNTIL_CLOSED });
	names = format("%s", only ?: NAMES);
	while (names) {
		const char *name = strsep(&names, "|");
		const struct pattern *pattern = &patterns[find_choice(name, NAMES)];

		show_pattern(&area, name);
		fputs(area.width ? pattern->wrong_dots : pattern->wrong_cells, stdout);
		await_user(seconds);
	}
	return 0;
}

const struct command test_command = {
	"test", "show patterns, and say what a wrong one means",
	"[OPTION...] [" NAMES "]\n\n"
	"The patterns only cover what the panel shows.\n\n"
	"  -s, --seconds=N      go on after N seconds, and not on Enter\n",
	(const struct option[]){ { "seconds", 1, NULL, 's' }, { } },
	show_patterns,
};
