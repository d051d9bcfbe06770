// SPDX-License-Identifier: GPL-2.0
/* parlcd text */
#include <limits.h>

#include "charset.h"
#include "layout.h"

#define ESC		033
#define STEP_MS		400
#define PAGE_MS		3000
#define FONT_DOTS	12

static struct player player = { .loops = 1 };
static bool obey;

/* Returns the character after an escape sequence, such as gives a log its colours. */
static wint_t skip_escape(struct decoder *decoder)
{
	wint_t ch = next_character(decoder);
	bool csi = ch == '[';

	if (ch == ']') {
		do
			ch = next_character(decoder);
		while (ch >= ' ' && ch != WEOF);
		return ch == '\a' ? next_character(decoder) : ch;
	}
	if (csi)
		ch = next_character(decoder);
	while (ch >= ' ' && ch < (csi ? '@' : '0'))
		ch = next_character(decoder);
	return ch >= ' ' && ch < 0x7f ? next_character(decoder) : ch;
}

static wchar_t made_harmless(wint_t ch)
{
	if (ch == '\t' || ch == '\n' || ch == '\r' || ch == '\f')
		return ' ';
	return ch < ' ' || (ch >= 0x7f && ch < 0xa0) ? '?' : ch;
}

/* Returns false at the end. A line of more than MAX_CHARACTERS goes on as the next. */
static bool read_text_line(struct decoder *decoder, wchar_t *line)
{
	static bool after_return;
	size_t length = 0;
	wint_t ch = 0;

	while (length < MAX_CHARACTERS) {
		ch = next_character(decoder);
		if (after_return && ch == '\n')
			ch = next_character(decoder);
		while (ch == ESC)
			ch = skip_escape(decoder);
		after_return = ch == '\r';
		if (ch == WEOF || after_return || ch == '\n')
			break;
		line[length++] = made_harmless(ch);
	}
	for (line[length] = '\0'; length && line[length - 1] == ' ';)
		line[--length] = '\0';
	return length || ch != WEOF;
}

/* As one line with no controls, whatever is in it. */
wchar_t *read_argument(const char *argument, const char *encoding)
{
	struct decoder decoder = open_argument(argument, encoding);
	size_t length = 0, most = strlen(argument);
	wchar_t *line = allocate(most + 1, sizeof(*line));

	for (wint_t ch; length < most && (ch = next_character(&decoder)) != WEOF;)
		line[length++] = made_harmless(ch);
	return line;
}

/* Return false if there were lines, but each had a byte that is not text. */
static bool show_stream(const char *encoding)
{
	struct decoder decoder = open_decoder("standard input", playing_input(&player), encoding);
	wchar_t line[MAX_CHARACTERS + 1];
	bool has_good_line = false;
	unsigned long errors = 0;

	/* A file in another encoding is better refused, but a pipe may go on for months. */
	decoder.goes_on = lseek(STDIN_FILENO, 0, SEEK_CUR) < 0;
	for (unsigned int blank = 0; read_text_line(&decoder, line);) {
		/* Blank lines wait for text, so that those at the end push none off the screen. */
		if (!*line) {
			blank += blank < player.layout.lines;
			continue;
		}
		has_good_line |= decoder.errors == errors;
		errors = decoder.errors;
		for (; blank; blank--)
			add_line(&player, L"");
		if (add_line(&player, line))
			present(&player);
	}
	if (!player.count)
		present(&player);
	return has_good_line || !errors;
}

static void show_arguments(char **arguments, const char *encoding)
{
	const struct layout *layout = &player.layout;

	for (char **argument = arguments; *argument; argument++)
		add_line(&player, read_argument(*argument, encoding));
	if (player.lost)
		warnx("there is room for %u row%s, so the start is not shown; --pages shows all",
		      layout->lines, layout->lines == 1 ? "" : "s");
	if (!player.marquee && marquee_steps(&player))
		warnx("%s; --wrap or --marquee shows the rest",
		      layout->style == &cell_style ? format("the panel has %u columns", layout->area.columns) :
						     "a line is too wide");
	present(&player);
}

/* The options that are not the player's own */
struct choices {
	const char *encoding, *rows, *font, *label, *align;
	enum align where;
	long size, cover_ms;
	bool big;
};

static struct choices read_options(void)
{
	struct choices chosen = {};

	for (int option; (option = next_option());) {
		if (option == 'a')
			chosen.align = optarg;
		else if (option == 'L')
			chosen.label = optarg;
		else if (option == 'F')
			chosen.cover_ms = read_duration(optarg);
		else if (option == 'e')
			chosen.encoding = optarg;
		else if (option == 'r')
			chosen.rows = optarg;
		else if (option == 'f')
			chosen.font = optarg;
		else if (option == 'z')
			chosen.size = number("--size", optarg, 4, 256);
		else if (option == 's')
			player.step_ms = number("--step", optarg, 1, 60000);
		else if (option == 'l')
			player.loops = number("--loop", optarg, 0, INT_MAX);
		player.wrap |= option == 'w' || option == 'g';
		player.pages |= option == 'g';
		player.marquee |= option == 'm';
		chosen.big |= option == 'b';
		obey |= option == 'o';
	}
	if (chosen.size && !chosen.font)
		chosen.font = "sans";
	if (!player.step_ms)
		player.step_ms = player.pages ? PAGE_MS : STEP_MS;
	if (player.wrap && player.marquee)
		usage_error("--wrap and --pages exclude --marquee");
	if (chosen.big && chosen.font)
		usage_error("--big excludes --font and --size");
	if (chosen.label && (chosen.big || chosen.font))
		usage_error("--label excludes --big, --font and --size");
	if (!chosen.align)
		chosen.align = chosen.label ? "right" : "left";
	chosen.where = choice("--align", chosen.align, "left|center|right");
	if (obey && (player.wrap || player.marquee || chosen.where || chosen.rows || chosen.big || chosen.font || chosen.label))
		usage_error("--obey does no layout, and so excludes the options for that");
	return chosen;
}

static int show_text(void)
{
	struct choices chosen = read_options();
	char **arguments = other_arguments();
	unsigned int count = 0;
	int status = 0;

	while (arguments[count])
		count++;
	player.layout = open_layout(choose_panel(chosen.font ? GRAPHIC_PANEL : BOUND_PANEL), chosen.rows, chosen.cover_ms);
	player.layout.align = chosen.where;
	use_utf8();
	use_label(&player.layout, read_argument(chosen.label ?: "", chosen.encoding));
	if (chosen.big)
		use_big_digits(&player.layout, count && !player.pages ? count : 1);
	else if (chosen.font)
		use_font(&player.layout, chosen.font, chosen.size ?: FONT_DOTS);

	if (obey)
		pass_on(&player.layout.area, arguments, chosen.encoding);
	else if (count)
		show_arguments(arguments, chosen.encoding);
	else if (!show_stream(chosen.encoding))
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
	"  -r, --row=N[-M]      use only this row or these, counting from 1, and leave the others\n"
	"  -F, --for=SECONDS    only cover the panel or the rows, for so long, and then end\n"
	"  -L, --label=TEXT     stands at the left, and the text then at the right\n"
	"  -a, --align=WHERE    left (the default), center or right\n"
	"  -w, --wrap           break long lines between words\n"
	"  -g, --pages          wrap, and show one screenful after another\n"
	"  -m, --marquee        slide long lines past\n"
	"  -s, --step=MS        time for a step of the marquee (400), or for a page (3000)\n"
	"  -l, --loop=N         go through the marquee or the pages N times; 0 is for ever\n"
	"  -b, --big            digits as high as the rows allow\n"
	"  -f, --font=NAME      draw in an installed font, on a graphic panel\n"
	"  -z, --size=DOTS      the font's size; 12 by default\n"
	"  -e, --encoding=NAME  of the text, if it has no byte-order mark; by default the locale's\n"
	"  -o, --obey           pass controls and escapes to the panel, and do no layout\n",
	(const struct option[]){
		{ "row", 1, NULL, 'r' }, { "align", 1, NULL, 'a' }, { "wrap", 0, NULL, 'w' },
		{ "pages", 0, NULL, 'g' }, { "marquee", 0, NULL, 'm' }, { "step", 1, NULL, 's' },
		{ "loop", 1, NULL, 'l' }, { "big", 0, NULL, 'b' }, { "font", 1, NULL, 'f' },
		{ "size", 1, NULL, 'z' }, { "encoding", 1, NULL, 'e' }, { "obey", 0, NULL, 'o' },
		{ "for", 1, NULL, 'F' }, { "label", 1, NULL, 'L' }, { }
	},
	show_text,
};
