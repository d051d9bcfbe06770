// SPDX-License-Identifier: GPL-2.0
/* Showing the lines of standard input as they come. */
#include <poll.h>

#include "player.h"

#define ESC	033

/**
 * struct stream - standard input, and the line that is being read
 * @player: shows the lines
 * @line: the text since the last line feed or carriage return
 * @length: its length
 * @shown_length: the length that it had when it was last shown
 * @blanks: blank lines that wait for text, so that those at the end push none off the screen
 * @after_return: the text before @line ended with a carriage return
 * @rewrites: the player's last line is an earlier state of @line
 */
struct stream {
	struct player *player;
	wchar_t line[MAX_CHARACTERS + 1];
	size_t length, shown_length;
	unsigned int blanks;
	bool after_return, rewrites;
};

/* Return the character after an escape sequence, such as one that gives a log its colours. */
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

/* Show the line as far as it has been read. Return false if it is blank. */
static bool show_line(struct stream *stream)
{
	struct player *player = stream->player;
	size_t length = without_last_spaces(stream->line, stream->length);
	wchar_t *text;
	bool is_new;

	/* Spaces after a carriage return erase the row. Otherwise a blank line waits. */
	if (stream->length == stream->shown_length || (!length && !stream->rewrites))
		return length;
	stream->shown_length = stream->length;
	text = wmemcpy(allocate(length + 1, sizeof(*text)), stream->line, length);
	for (; stream->blanks; stream->blanks--)
		add_line(player, L"");
	is_new = stream->rewrites ? replace_line(player, text) : add_line(player, text);
	if (is_new)
		present(player);
	stream->rewrites = true;
	free(text);
	return length;
}

/* Progress output often puts the carriage return first. Show such text before waiting for more. */
static ssize_t read_while_playing(void *cookie, char *bytes, size_t size)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	struct stream *stream = cookie;

	if (stream->after_return && !poll(&input, 1, 0))
		show_line(stream);
	play_until_input(stream->player);
	return read(STDIN_FILENO, bytes, size);
}

/* Read up to the end of a line, and return the character that ends it; 0 if it is too long. */
static wint_t read_text(struct stream *stream, struct decoder *decoder)
{
	stream->length = 0;
	stream->shown_length = 0;
	while (stream->length < MAX_CHARACTERS) {
		wint_t ch = next_character(decoder);

		while (ch == ESC)
			ch = skip_escape(decoder);
		if (ch == WEOF || ch == '\r' || ch == '\n')
			return ch;
		stream->line[stream->length++] = made_harmless(ch);
	}
	return 0;
}

/* Move on to the next row. A row in which nothing has been shown is a blank line. */
static void end_row(struct stream *stream)
{
	const struct layout *layout = &stream->player->layout;

	if (!stream->rewrites && !layout->area.region.follows && stream->blanks < layout->lines)
		stream->blanks++;
	stream->rewrites = false;
}

/* Return false if there were lines, but each had a byte that is not text. */
bool play_stream(struct player *player, const char *encoding)
{
	static struct stream stream;
	bool is_pipe = lseek(STDIN_FILENO, 0, SEEK_CUR) < 0, has_good_line = false;
	FILE *input = fopencookie(&stream, "r", (cookie_io_functions_t){ .read = read_while_playing });
	struct decoder decoder;
	wint_t end = 0;

	if (!input)
		errx(EXIT_FAILURE, "out of memory");
	stream.player = player;
	decoder = open_decoder("standard input", input, encoding);
	/* A file in another encoding is better refused, but a pipe may run for months. */
	decoder.goes_on = is_pipe;
	while (end != WEOF) {
		unsigned long errors = decoder.errors;
		bool had_return = end == '\r', is_crlf;

		end = read_text(&stream, &decoder);
		is_crlf = had_return && end == '\n' && !stream.length;
		if (show_line(&stream) && decoder.errors == errors)
			has_good_line = true;
		/* In a file, a carriage return alone is a line end, as old Macs wrote it. */
		stream.after_return = is_pipe && end == '\r';
		if (is_pipe ? end != '\r' : !is_crlf)
			end_row(&stream);
	}
	if (!player->count && !player->layout.area.region.follows)
		present(player);
	return has_good_line || !decoder.errors;
}
