// SPDX-License-Identifier: GPL-2.0
/* parlcd text: show the arguments or standard input as text on a panel. */
#include <limits.h>

#include "player.h"
#include "text.h"

#define STEP_MS		400
#define PAGE_MS		3000

enum { VALIGN_OPTION = FIRST_OWN_OPTION, INVERT_OPTION };

static struct player player = { .loops = 1 };

/* The command-line options that are not stored in struct player */
struct choices {
	struct region region;
	const char *encoding, *font, *label, *align, *valign;
	long size;
	bool big, wrap, marquee, invert, obey;
};

static void take_option(struct choices *chosen, int option)
{
	if (option == 'a')
		chosen->align = optarg;
	else if (option == VALIGN_OPTION)
		chosen->valign = optarg;
	else if (option == 'L')
		chosen->label = optarg;
	else if (option == 'e')
		chosen->encoding = optarg;
	else if (option == 'f')
		chosen->font = optarg;
	else if (option == 'z')
		chosen->size = number("--size", optarg, MIN_FONT_SIZE, 256);
	else if (option == 's')
		player.step_ms = number("--step", optarg, 1, 60000);
	else if (option == 'l')
		player.loops = number("--loop", optarg, 0, INT_MAX);
	else
		take_region_option(&chosen->region, option);
	player.pages |= option == 'g';
	chosen->wrap |= option == 'w' || option == 'g';
	chosen->marquee |= option == 'm';
	chosen->big |= option == 'b';
	chosen->invert |= option == INVERT_OPTION;
	chosen->obey |= option == 'o';
}

static enum align align_of(const struct choices *chosen)
{
	if (chosen->align)
		return choice("--align", chosen->align, "left|center|right");
	return chosen->label ? ALIGN_END : ALIGN_START;
}

static enum align valign_of(const struct choices *chosen)
{
	if (chosen->valign)
		return choice("--valign", chosen->valign, "top|middle|bottom");
	return chosen->big ? ALIGN_CENTER : ALIGN_START;
}

static void check_choices(const struct choices *chosen)
{
	const struct region *region = &chosen->region;
	bool is_placed = align_of(chosen) + valign_of(chosen) || region->rows || region->columns;
	bool is_styled = chosen->big || chosen->font || chosen->label || chosen->invert;

	if (chosen->wrap && chosen->marquee)
		usage_error("--marquee cannot be used with --wrap or --pages");
	if (chosen->big && chosen->font)
		usage_error("--big cannot be used with --font or --size");
	if (chosen->label && chosen->font)
		usage_error("--label cannot be used with --font or --size");
	if (region->follows && player.pages)
		usage_error("--follow cannot be used with --pages");
	if (chosen->obey &&
	    (is_placed || is_styled || chosen->wrap || chosen->marquee || region->follows))
		usage_error("--obey cannot be used with --follow, or with layout options such as --row, --align, --wrap or --big");
	check_region(region, !*other_arguments());
}

static struct choices read_options(void)
{
	struct choices chosen = {};

	for (int option; (option = next_option());)
		take_option(&chosen, option);
	if (chosen.size && !chosen.font)
		chosen.font = "sans";
	if (!player.step_ms)
		player.step_ms = player.pages ? PAGE_MS : STEP_MS;
	check_choices(&chosen);
	return chosen;
}

/* Open the panel, and set up the layout for @count lines given as arguments. */
static void prepare_layout(struct layout *layout, const struct choices *chosen, unsigned int count)
{
	const struct panel *panel = chosen->font ? choose_panel(GRAPHIC_PANEL) : choose_text_node();

	*layout = open_layout(panel, chosen->region, chosen->label, chosen->encoding);
	layout->align = align_of(chosen);
	layout->valign = valign_of(chosen);
	layout->wraps = chosen->wrap;
	layout->slides = chosen->marquee;
	layout->is_inverted = chosen->invert && layout->area.width;
	if (chosen->invert && !layout->is_inverted)
		warnx("a character panel has no reverse video, so --invert is ignored");
	if (chosen->big)
		use_big_digits(layout, count && !player.pages ? count : 1);
	else if (chosen->font)
		use_font(layout, chosen->font, chosen->size);
	/*
	 * If there is room for only one line, do not wrap labelled or big text. Wrapping would
	 * scroll the start of the text out of view.
	 */
	if (layout->marks_cuts && layout->lines == 1 && !player.pages)
		layout->wraps = false;
}

static const char *describe_width(const struct choices *chosen)
{
	const struct area *area = &player.layout.area;

	if (chosen->font)
		return "it is too wide in this font";
	return format("%s only %d column%s",
		      chosen->region.columns ? "--column selects" : "the panel has",
		      area->columns, area->columns == 1 ? "" : "s");
}

static void show_arguments(char **arguments, const struct choices *chosen)
{
	const struct layout *layout = &player.layout;

	for (char **argument = arguments; *argument; argument++)
		add_line(&player, read_argument(*argument, chosen->encoding));
	if (player.lost)
		warnx("the start of the text is not shown, because there is room for only %u row%s; use --pages to show all of it",
		      layout->lines, layout->lines == 1 ? "" : "s");
	if (player.is_cut)
		warnx("a line was cut off, because %s; use %s to show the rest",
		      describe_width(chosen),
		      chosen->wrap || chosen->big ? "--pages" : "--wrap or --marquee");
	present(&player);
}

static int show_text(void)
{
	struct choices chosen = read_options();
	char **arguments = other_arguments();
	unsigned int count = 0;
	int status = 0;

	while (arguments[count])
		count++;
	prepare_layout(&player.layout, &chosen, count);
	if (chosen.obey)
		pass_on(&player.layout.area, arguments, chosen.encoding);
	else if (count)
		show_arguments(arguments, &chosen);
	else if (!play_stream(&player, chosen.encoding))
		status = EXIT_BAD_INPUT;
	play_out(&player);
	finish_area(&player.layout.area);
	return status;
}

const struct command text_command = {
	"text", "show text on a panel",
	"[OPTION...] [ROW...]\n\n"
	"Replace the text on the panel. Each argument fills one row. With no arguments,\n"
	"read standard input and show the latest lines as they arrive.\n\n"
	"Put -- before text that you do not control, such as a song title, because it\n"
	"might look like an option.\n\n"
	RECTANGLE_HELP
	FOR_HELP
	FOLLOW_HELP
	"  -L, --label=TEXT     show TEXT as a label at the left of the first line, and\n"
	"                       align the other text to the right\n"
	"  -a, --align=WHERE    align each line: left, center or right (default: left,\n"
	"                       or right with --label)\n"
	"      --valign=WHERE   align the text vertically: top, middle or bottom\n"
	"                       (default: top, or middle with --big)\n"
	"      --invert         show the text and the space around it in reverse video\n"
	"                       (graphic panels only)\n"
	"  -w, --wrap           break long lines between words\n"
	"  -g, --pages          wrap the text, and show it one screen at a time\n"
	"  -m, --marquee        scroll long lines sideways\n"
	"  -s, --step=MS        set the time in milliseconds for each step of --marquee\n"
	"                       (default: 400) or each page of --pages (default: 3000)\n"
	"  -l, --loop=N         play the scrolling text or the pages N times; 0 means\n"
	"                       forever (default: 1)\n"
	"  -b, --big            show numbers in the largest digits that fit\n"
	"  -f, --font=NAME      draw the text in an installed font, or in the font file\n"
	"                       NAME (graphic panels only)\n"
	"  -z, --size=DOTS      set the size for --font, in dots (default: 12)\n"
	"  -e, --encoding=NAME  set the encoding of input that has no byte-order mark\n"
	"                       (default: the locale's encoding)\n"
	"  -o, --obey           pass control characters and escape sequences through to\n"
	"                       the panel; do not clear the screen or lay out the text\n",
	(const struct option[]){
		{ "row", 1, NULL, 'r' }, { "align", 1, NULL, 'a' }, { "wrap", 0, NULL, 'w' },
		{ "pages", 0, NULL, 'g' }, { "marquee", 0, NULL, 'm' }, { "step", 1, NULL, 's' },
		{ "loop", 1, NULL, 'l' }, { "big", 0, NULL, 'b' }, { "font", 1, NULL, 'f' },
		{ "size", 1, NULL, 'z' }, { "encoding", 1, NULL, 'e' }, { "obey", 0, NULL, 'o' },
		{ "for", 1, NULL, 'F' }, { "label", 1, NULL, 'L' },
		{ "column", 1, NULL, COLUMN_OPTION },
		{ "valign", 1, NULL, VALIGN_OPTION }, { "invert", 0, NULL, INVERT_OPTION },
		{ "follow", 0, NULL, FOLLOW_OPTION }, { }
	},
	show_text,
};
