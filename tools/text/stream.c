// SPDX-License-Identifier: GPL-2.0
/*
 * Show the lines of standard input as they arrive. The lines are passed to the player (player.c),
 * which wraps them or scrolls them sideways as a marquee.
 */
#include <poll.h>

#include "player.h"

#define ESC	033

/**
 * struct stream - the state of standard input and of the line that is being read
 * @player: the player that shows the lines
 * @line: the text since the last line feed or carriage return
 * @length: the number of characters in @line
 * @shown_length: the value of @length when the line was last shown
 * @blanks: the number of blank lines held back until more text arrives, so that blank lines at the
 *          end of the input do not scroll text off the screen
 * @after_return: the text before @line ended with a carriage return
 * @rewrites: the current row has been shown already, so @line replaces it instead of starting a new
 *            row. This happens after a carriage return, as in a progress message.
 */
struct stream {
	struct player *player;
	wchar_t line[MAX_CHARACTERS + 1];
	size_t length, shown_length;
	unsigned int blanks;
	bool after_return, rewrites;
};

/* Skip an escape sequence, such as a colour code in a log, and return the character after it. */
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

/* Show the part of the line that has been read so far. Return false if it is blank. */
static bool show_line(struct stream *stream)
{
	struct player *player = stream->player;
	size_t length = without_last_spaces(stream->line, stream->length);
	wchar_t *text;
	bool is_new;

	/*
	 * Do nothing if the line has not grown since it was last shown. Also hold back a blank line
	 * until more text arrives. A blank line that replaces a visible row is not held back,
	 * because programs erase a row with a carriage return and spaces.
	 */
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

/*
 * Read standard input, and keep the marquee moving while waiting. Progress messages often start
 * with a carriage return and have no line ending, so show such a partial line before waiting.
 */
static ssize_t read_while_playing(void *cookie, char *bytes, size_t size)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	struct stream *stream = cookie;

	if (stream->after_return && !poll(&input, 1, 0))
		show_line(stream);
	play_until_input(stream->player);
	return read(STDIN_FILENO, bytes, size);
}

/* Read one line. Return the character that ended it, or 0 if the line filled the buffer. */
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

/* Finish the current row of text. If the row is empty, count it in stream->blanks. */
static void end_row(struct stream *stream)
{
	const struct layout *layout = &stream->player->layout;

	if (!stream->rewrites && !layout->area.region.follows && stream->blanks < layout->lines)
		stream->blanks++;
	stream->rewrites = false;
}

/*
 * Show standard input until it ends. Return false if there were decoding errors, and not a single
 * non-blank line was decoded correctly.
 */
bool play_stream(struct player *player, const char *encoding)
{
	static struct stream stream;
	bool is_pipe = lseek(STDIN_FILENO, 0, SEEK_CUR) < 0, has_good_line = false;
	FILE *input = fopencookie(&stream, "r",
				  (cookie_io_functions_t){ .read = read_while_playing });
	struct decoder decoder;
	wint_t end = 0;

	if (!input)
		errx(EXIT_FAILURE, "out of memory");
	stream.player = player;
	decoder = open_decoder("standard input", input, encoding);
	/*
	 * Reject a file that has an invalid byte, because its encoding is probably wrong. For a
	 * pipe, only warn, because one bad byte should not stop a command that runs for months.
	 */
	decoder.goes_on = is_pipe;
	while (end != WEOF) {
		unsigned long errors = decoder.errors;
		bool had_return = end == '\r', is_crlf;

		end = read_text(&stream, &decoder);
		is_crlf = had_return && end == '\n' && !stream.length;
		if (show_line(&stream) && decoder.errors == errors)
			has_good_line = true;
		/* In a file, a lone carriage return ends a line, as on classic Mac OS. */
		stream.after_return = is_pipe && end == '\r';
		if (is_pipe ? end != '\r' : !is_crlf)
			end_row(&stream);
	}
	if (!player->count && !player->layout.area.region.follows)
		present(player);
	return has_good_line || !decoder.errors;
}
