// SPDX-License-Identifier: GPL-2.0
/* parlcd text */
#include <limits.h>
#include <locale.h>

#include "charset.h"
#include "layout.h"

#define MAX_LINE	4096
#define ESC		033

static struct layout layout;
static bool marquee, obey;
static long step_ms = 400, loops = 1;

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

static wchar_t harmless(wint_t ch)
{
	if (ch == '\t' || ch == '\n' || ch == '\r' || ch == '\f')
		return ' ';
	return ch < ' ' || (ch >= 0x7f && ch < 0xa0) ? '?' : ch;
}

/* Returns false at the end. An argument is one line, whatever is in it. */
static bool read_text_line(struct decoder *decoder, bool is_stream, wchar_t *line)
{
	static bool after_return;
	size_t length = 0;
	wint_t ch = 0;

	while (length < MAX_LINE) {
		ch = next_character(decoder);
		if (after_return && ch == '\n')
			ch = next_character(decoder);
		while (is_stream && ch == ESC)
			ch = skip_escape(decoder);
		after_return = is_stream && ch == '\r';
		if (ch == WEOF || after_return || (is_stream && ch == '\n'))
			break;
		line[length++] = harmless(ch);
	}
	for (line[length] = '\0'; is_stream && length && line[length - 1] == ' ';)
		line[--length] = '\0';
	return length || ch != WEOF;
}

static void pass_on(struct decoder *decoder)
{
	wchar_t text[MAX_LINE];
	size_t length = 0;
	wint_t ch;

	decoder->takes_nul = true;
	do {
		ch = next_character(decoder);
		if (ch != WEOF)
			text[length++] = ch;
		if (ch == WEOF || ch == '\n' || length == MAX_LINE) {
			send_text(&layout, text, length);
			length = 0;
		}
	} while (ch != WEOF);
}

static void present(long rounds)
{
	size_t steps = marquee ? marquee_steps(&layout) : 0;

	draw_lines(&layout, 0);
	for (long round = 0; steps && (!rounds || round < rounds); round += !!rounds) {
		for (size_t step = 1; step <= steps; step++) {
			sleep_ms(step_ms);
			draw_lines(&layout, step);
		}
	}
}

static void show_stream(const char *encoding)
{
	struct decoder decoder = open_decoder("standard input", stdin, encoding);
	wchar_t line[MAX_LINE + 1];

	if (obey)
		return pass_on(&decoder);
	for (unsigned int blank = 0; read_text_line(&decoder, true, line);) {
		/* Blank lines wait for text, so that those at the end push none off the screen. */
		if (!*line) {
			blank += blank < layout.rows;
			continue;
		}
		for (; blank; blank--)
			add_line(&layout, L"");
		add_line(&layout, line);
		/* One round for each line; the others that are asked for come at the end. */
		present(1);
	}
	if (!layout.count || loops != 1)
		present(loops - !!loops);
}

static void show_arguments(const char *argument, const char *encoding)
{
	wchar_t line[MAX_LINE + 1];

	for (bool first = true; argument; argument = next_argument(), first = false) {
		FILE *file = fmemopen((char *)argument, strlen(argument), "r");
		struct decoder decoder = open_decoder("an argument", file, encoding);

		if (obey) {
			send_text(&layout, L"\n", !first);
			pass_on(&decoder);
		} else {
			read_text_line(&decoder, false, line);
			add_line(&layout, line);
		}
	}
	if (obey)
		return;
	if (layout.scrolled)
		warnx("the panel has %u rows, so the start is not shown", layout.rows);
	if (!marquee && marquee_steps(&layout))
		warnx("the panel has %u columns; --wrap or --marquee shows the rest", layout.columns);
	present(loops);
}

static int text(void)
{
	const char *encoding = NULL, *argument;
	enum align align = ALIGN_LEFT;
	bool wrap = false;

	for (int option; (option = next_option());) {
		if (option == 'a')
			align = choice("--align", optarg, "left|center|right");
		else if (option == 'e')
			encoding = optarg;
		else if (option == 's')
			step_ms = number("--step", optarg, 1, 60000);
		else if (option == 'l')
			loops = number("--loop", optarg, 0, INT_MAX);
		wrap |= option == 'w';
		marquee |= option == 'm';
		obey |= option == 'o';
	}
	if (wrap + marquee + obey > 1 || (obey && align))
		usage_error("--wrap, --marquee and --obey exclude each other, as do --obey and --align");

	layout = open_layout(choose_panel(BOUND_PANEL));
	layout.align = align;
	layout.wrap = wrap;
	note_locale();
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		errx(EXIT_FAILURE, "this system has no C.UTF-8 locale");

	argument = next_argument();
	if (argument)
		show_arguments(argument, encoding);
	else
		show_stream(encoding);
	await_glass(layout.lcd);
	return 0;
}

const struct command text_command = {
	"text", "put text on a panel",
	"[OPTION...] [ROW...]\n\n"
	"Each argument is a row. With none, the last lines of standard input are shown as they come.\n\n"
	"  -a, --align=WHERE    left (the default), center or right\n"
	"  -w, --wrap           break long lines between words\n"
	"  -m, --marquee        slide long lines past\n"
	"  -s, --step=MS        time for a step of the marquee; 400 by default\n"
	"  -l, --loop=N         slide them past N times; 0 is for ever\n"
	"  -e, --encoding=NAME  of the text, if it has no byte-order mark; by default the locale's\n"
	"  -o, --obey           pass controls and escapes to the panel, and do no layout\n",
	(const struct option[]){
		{ "align", 1, NULL, 'a' }, { "wrap", 0, NULL, 'w' }, { "marquee", 0, NULL, 'm' },
		{ "step", 1, NULL, 's' }, { "loop", 1, NULL, 'l' }, { "encoding", 1, NULL, 'e' },
		{ "obey", 0, NULL, 'o' }, { }
	},
	text,
};
