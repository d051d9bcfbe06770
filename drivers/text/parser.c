// SPDX-License-Identifier: GPL-2.0
/* Split a writer's bytes into characters, controls and escape sequences. */
#include <linux/string.h>

#include "parser.h"

#define ESC 0x1b

static void enter(struct parlcd_parser *parser, enum parlcd_parser_state state)
{
	parser->state = state;
	parser->length = 0;
}

static void text_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	switch (byte) {
	case ESC:
		return enter(parser, PARLCD_ESCAPE);
	case '\b':
		return parlcd_screen_backspace(screen);
	case '\t':
		return parlcd_screen_put(screen, ' ');
	case '\n':
		return parlcd_screen_newline(screen);
	case '\f':
		return parlcd_screen_clear(screen);
	case '\r':
		return parlcd_screen_move(screen, 0, screen->y);
	default:
		return parlcd_screen_put(screen, byte);
	}
}

static void escape_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	const char *pending = (const char *)parser->pending;

	if (parser->state == PARLCD_ESCAPE)
		return enter(parser, byte == '[' ? PARLCD_CSI : PARLCD_TEXT);

	parser->pending[parser->length++] = byte;
	parser->pending[parser->length] = '\0';
	if (parser->state == PARLCD_CHARLCD) {
		if (parlcd_charlcd_command(screen, pending, parser->length))
			enter(parser, PARLCD_TEXT);
	} else if (byte >= '@') {
		if (!strcmp(pending, "2J"))
			parlcd_screen_clear(screen);
		if (!strcmp(pending, "H"))
			parlcd_screen_move(screen, 0, 0);
		enter(parser, strcmp(pending, "L") ? PARLCD_TEXT : PARLCD_CHARLCD);
	}
	if (parser->length == PARLCD_COMMAND_MAX)
		enter(parser, PARLCD_TEXT);
}

void parlcd_parse(struct parlcd_parser *parser, struct parlcd_screen *screen, const u8 *bytes,
		  size_t count)
{
	for (; count; count--, bytes++) {
		if (*bytes == '\n')
			enter(parser, PARLCD_TEXT);
		if (parser->state == PARLCD_TEXT)
			text_byte(parser, screen, *bytes);
		else
			escape_byte(parser, screen, *bytes);
	}
}
