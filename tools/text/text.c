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
		usage_error("--wrap and --pages exclude --marquee");
	if (chosen->big && chosen->font)
		usage_error("--big excludes --font and --size");
	if (chosen->label && chosen->font)
		usage_error("--label excludes --font and --size");
	if (region->follows && player.pages)
		usage_error("--follow excludes --pages");
	if (chosen->obey &&
	    (is_placed || is_styled || chosen->wrap || chosen->marquee || region->follows))
		usage_error("--obey does no layout, and so excludes the options for that");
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
	/* Do not wrap labelled or big text if there is room for only one line. */
	if (layout->marks_cuts && layout->lines == 1 && !player.pages)
		layout->wraps = false;
}

static const char *describe_width(const struct choices *chosen)
{
	const struct area *area = &player.layout.area;

	if (chosen->font)
		return "a line is too wide";
	return format("the %s has %d column%s", chosen->region.columns ? "rectangle" : "panel",
		      area->columns, area->columns == 1 ? "" : "s");
}

static void show_arguments(char **arguments, const struct choices *chosen)
{
	const struct layout *layout = &player.layout;

	for (char **argument = arguments; *argument; argument++)
		add_line(&player, read_argument(*argument, chosen->encoding));
	if (player.lost)
		warnx("there is room for %u row%s, so the start is not shown; --pages shows all",
		      layout->lines, layout->lines == 1 ? "" : "s");
	if (player.is_cut)
		warnx("%s; %s shows the rest", describe_width(chosen),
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
	"text", "put text on a panel",
	"[OPTION...] [ROW...]\n\n"
	"Each argument is a row. With none, the last lines of standard input are shown as they come.\n"
	"Put -- before text that comes from elsewhere, so that none of it is taken for an option.\n\n"
	RECTANGLE_HELP
	FOR_HELP
	FOLLOW_HELP
	"  -L, --label=TEXT     show TEXT at the left, and align the text to the right\n"
	"  -a, --align=WHERE    left (the default), center or right\n"
	"      --valign=WHERE   top, middle or bottom; by default top, or middle with --big\n"
	"      --invert         use reverse video for the whole rectangle, on a graphic panel\n"
	"  -w, --wrap           break long lines between words\n"
	"  -g, --pages          wrap, and show one screenful after another\n"
	"  -m, --marquee        slide long lines past\n"
	"  -s, --step=MS        time for a step of the marquee (400), or for a page (3000)\n"
	"  -l, --loop=N         go through the marquee or the pages N times; 0 is forever\n"
	"  -b, --big            make numbers as large as the rectangle allows\n"
	"  -f, --font=NAME      draw in an installed font or a font file, on a graphic panel\n"
	"  -z, --size=DOTS      the font's size; 12 by default\n"
	"  -e, --encoding=NAME  of the text, if it has no byte-order mark; by default the locale's\n"
	"  -o, --obey           pass controls and escapes to the panel, and do no layout\n",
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
