// SPDX-License-Identifier: GPL-2.0
/* parlcd test: show test patterns, and explain the likely cause if a pattern looks wrong. */
#include "image.h"

#define NAMES		"sides|lines|contrast|pace"
#define PACE_FRAMES	10
#define DISPLAY_ON	"\033[LD"

#define NOISE \
	"  * If the whole pattern is garbled, a faulty wire is corrupting the commands\n" \
	"    sent to the panel. To find the wire, run 'sudo parlcd pins --drive'.\n"
#define NOTHING \
	"  * If the display is blank, adjust the contrast. If it is still blank, run\n" \
	"    'sudo parlcd pins' to check the pins.\n"
#define FAINT \
	"  * If the pattern is faint or every dot is on, turn the contrast potentiometer.\n" \
	"    On an ST7032 panel, change the value in /sys/class/misc/lcd*/contrast.\n" \
	"  * A 5 V panel is faint on a 3.3 V supply, but 5 V can destroy a 3.3 V panel.\n" \
	"    Check the panel's datasheet before you change its supply voltage.\n"
#define TOO_FAST \
	"  * If parts of the pattern are shifted or wrong, the driver is sending data too\n" \
	"    quickly. Increase the value in /sys/class/misc/lcd*/exec_time_ns until the\n" \
	"    errors stop. To keep that value, add exec_ns=VALUE to the panel's dtoverlay\n" \
	"    line in config.txt.\n" \
	"  * If a higher value does not help, shorten the wires.\n"

struct place {
	unsigned int x, y, width, height, frame;
};

static bool sides_dot(struct place at)
{
	bool border = !at.x || !at.y || at.x == at.width - 1 || at.y == at.height - 1;

	return border || (at.x >= 4 && at.x < 16 && at.y >= 4 && at.y < 12);
}

/*
 * Return true for the dots of the diagonal lines that test the data pins. The lines set exactly one
 * bit in each byte of display memory. This works for both horizontal and vertical bytes.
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
 * Return a character of the pattern that tests the data pins. The first character is "p". Each
 * later character is "p" with one bit flipped, a different bit each time, so it tests one data pin.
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
	"each row's number at the left, then dashes, and > at the right",
	"  * If the left and right halves are swapped, exchange the values of pin_cs1 and\n"
	"    pin_cs2 in the panel's dtoverlay line in config.txt.\n"
	"  * If one half is blank, check the wire to that half's chip select (CS) pin.\n"
	"  * If both halves are identical, or are swapped and have random dots, the chip\n"
	"    selects are active low. Add cs_low to the dtoverlay line.\n"
	"  * If the picture is upside down, add rotate=180 to the dtoverlay line.\n"
	"  * If some rows or an edge are missing, the dtoverlay line is for a panel of\n"
	"    another size.\n"
	NOTHING,
	"  * If some rows or an edge are missing, set display_width and display_height in\n"
	"    the panel's dtoverlay line in config.txt.\n"
	"  * If a one-row panel shows only half its row, add the parameter 'split' to\n"
	"    the dtoverlay line.\n"
	"  * If you see one row of solid blocks, the panel is receiving no instructions.\n"
	"    Check the E and RS wires, and check that R/W is grounded.\n"
	NOTHING,
}, {
	lines_dot, lines_cell, 1,
	"straight diagonal lines that slope down to the right",
	"the characters pqrtx`P0, repeated along each row",
	"  * If every diagonal line has kinks (sharp bends), two data wires are swapped.\n"
	"  * If a gap or a stripe appears every eight dots, a data wire is loose, or is\n"
	"    stuck high or low.\n"
	NOISE,
	"  * If two characters have changed places, two data wires are swapped.\n"
	"  * If the pattern has fewer than eight different characters, a data wire is\n"
	"    loose, or is stuck high or low.\n"
	NOISE,
}, {
	contrast_dot, contrast_cell, 1,
	"three vertical bands: solid, chequered and blank",
	"three vertical bands: solid blocks, # signs and blank space",
	FAINT, FAINT,
}, {
	pace_dot, pace_cell, PACE_FRAMES,
	"a chessboard that flickers, and then stops with no wrong dots",
	"alternating o and X, which flicker and then stop with no errors",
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
	"test", "show test patterns, to check the wiring",
	"[OPTION...] [" NAMES "]\n\n"
	"Show test patterns on the panel. For each pattern, print what you should see,\n"
	"and what to do if you see something else. With no argument, show all four.\n"
	"The patterns are temporary. The previous contents return afterwards.\n\n"
	"  -s, --seconds=N      show each pattern for N seconds, instead of until you\n"
	"                       press Enter\n",
	(const struct option[]){ { "seconds", 1, NULL, 's' }, { } },
	show_patterns,
};
