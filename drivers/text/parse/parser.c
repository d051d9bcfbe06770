// SPDX-License-Identifier: GPL-2.0
/*
 * Split the bytes from a writer into characters, control characters and escape sequences. Each
 * parser state has a function that handles one byte. If sequence_byte() returns false, the byte is
 * not valid in the current state, and the sequence is abandoned.
 *
 * In raw mode, each byte of text is a ROM code (the number of a character in the LCD controller's
 * font) instead of UTF-8. In terminal mode, long lines wrap and the screen scrolls.
 */
#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "parse.h"

#define BEL	0x07
#define SO	0x0e
#define SI	0x0f
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f

static void enter_state(struct parlcd_parser *parser, enum parlcd_parser_state state)
{
	parser->state = state;
	parser->length = 0;
}

/*
 * Decide whether raw mode and terminal mode apply to this writer's bytes. Use the panel's settings,
 * unless the writer has overridden them with PARLCD_SET_OPTIONS.
 */
static void activate_modes(const struct parlcd_parser *parser, struct parlcd_screen *screen)
{
	screen->active = screen->modes;
	if (parser->options & PARLCD_RAW_OPTIONS)
		screen->active.raw = parser->options & PARLCD_OPT_RAW;
	if (parser->options & PARLCD_TERMINAL_OPTIONS)
		screen->active.terminal = parser->options & PARLCD_OPT_TERMINAL;
}

static void control_byte(struct parlcd_screen *screen, u8 byte)
{
	switch (byte) {
	case '\b':
		parlcd_screen_backspace(screen);
		return;
	case '\t':
		parlcd_screen_put(screen, ' ');
		return;
	case '\n':
		parlcd_screen_newline(screen);
		return;
	case '\f':
		parlcd_screen_new_page(screen);
		return;
	case '\r':
		parlcd_screen_return(screen);
		return;
	}
	if (screen->active.terminal && (byte == SO || byte == SI))
		screen->shifted = byte == SO;
	/*
	 * Show any other control byte as a ROM code or a custom (user-defined) glyph. In terminal
	 * mode with UTF-8, show the byte only if a custom glyph with that number has been defined.
	 * For example, a bell (7) must not appear as an undefined glyph 7.
	 */
	if (!screen->active.terminal || screen->active.raw || screen->glyphs_defined & BIT(byte))
		parlcd_screen_put(screen, PARLCD_RAW | byte);
}

static void text_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	if (byte == ESC) {
		enter_state(parser, PARLCD_ESCAPE);
	} else if (byte < ' ') {
		control_byte(screen, byte);
	} else if (!screen->active.raw && byte < DEL) {
		parlcd_screen_put_char(screen, byte);
	} else if (!screen->active.raw && byte >= 0xc2 && byte <= 0xf4) {
		enter_state(parser, PARLCD_UTF8);
		parser->pending[parser->length++] = byte;
	} else {
		parlcd_screen_put(screen, PARLCD_RAW | byte);
	}
}

static unsigned int utf8_length(u8 lead)
{
	if (lead >= 0xf0)
		return 4;
	return lead >= 0xe0 ? 3 : 2;
}

/*
 * Return true if @byte is valid as the second byte of a UTF-8 character that starts with @lead. The
 * limits reject overlong forms, surrogates, and code points above U+10FFFF.
 */
static bool may_follow_lead(u8 lead, u8 byte)
{
	switch (lead) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case 0xf4:
		return byte < 0x90;
	default:
		return true;
	}
}

static bool utf8_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	u8 lead = parser->pending[0];
	unsigned int length = utf8_length(lead);
	u32 ch = lead & (0x7f >> length);

	if (byte < 0x80 || byte > 0xbf)
		return false;
	if (parser->length == 1 && !may_follow_lead(lead, byte))
		return false;
	parser->pending[parser->length++] = byte;
	if (parser->length < length)
		return true;

	for (unsigned int i = 1; i < length; i++)
		ch = ch << 6 | (parser->pending[i] & 0x3f);
	parlcd_screen_put_char(screen, ch);
	enter_state(parser, PARLCD_TEXT);
	return true;
}

/*
 * Skip one byte of a control string. BEL or ESC ends the string. The standard terminator (ST) needs
 * no special case: it begins with ESC, and is parsed as a separate escape sequence. A line feed,
 * CAN or SUB aborts an unterminated string.
 */
static bool string_byte(struct parlcd_parser *parser, u8 byte)
{
	if (byte == BEL || byte == ESC)
		enter_state(parser, byte == BEL ? PARLCD_TEXT : PARLCD_ESCAPE);
	return byte != '\n' && byte != CAN && byte != SUB;
}

static void escape_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	if (byte < '0') {
		parser->pending[0] = parser->length ? 0 : byte;
		parser->length = 1;
	} else if (parser->length) {
		parlcd_ansi_designate(screen, parser->pending[0], byte);
		enter_state(parser, PARLCD_TEXT);
	} else if (byte == '[') {
		enter_state(parser, PARLCD_CSI);
		memset(&parser->csi, 0, sizeof(parser->csi));
	} else {
		enter_state(parser, strchr("]PX^_", byte) ? PARLCD_STRING : PARLCD_TEXT);
		parlcd_ansi_escape(screen, byte);
		activate_modes(parser, screen);
	}
}

static void csi_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	struct parlcd_csi *csi = &parser->csi;
	u16 *parameter = &csi->parameter[csi->last];

	if (byte == 'L' && !parser->length) {
		enter_state(parser, PARLCD_CHARLCD);
		return;
	}
	parser->length = 1;
	if (byte >= '@') {
		parlcd_ansi_csi(screen, csi, byte);
		enter_state(parser, PARLCD_TEXT);
	} else if (isdigit(byte)) {
		if (!csi->skipping)
			*parameter = min_t(u32, *parameter * 10 + byte - '0', U16_MAX);
	} else if (byte == ';') {
		csi->skipping = csi->last == PARLCD_PARAMETERS - 1;
		if (!csi->skipping)
			csi->last++;
	} else if (byte == ':') {
		/*
		 * A colon starts sub-parameters, as in "38:5:1", which are not supported. Set the
		 * parameter to U16_MAX, so that it matches no attribute or mode number.
		 */
		*parameter = U16_MAX;
		csi->skipping = true;
	} else {
		csi->marker = byte;
	}
}

/*
 * Return true if @byte repeats the writer's previous backlight command, and should be ignored.
 * LCDd, the LCDproc server, sends "backlight on" with every frame. If the driver obeyed each time,
 * the backlight would never time out, and no other program could turn it off.
 */
static bool repeats_light_command(struct parlcd_parser *parser, u8 byte)
{
	if (parser->length || (byte != '+' && byte != '-'))
		return false;
	parser->saw_light_command = true;
	if (byte == parser->light_command)
		return true;
	parser->light_command = byte;
	return false;
}

/*
 * If the command in parser->pending sets terminal mode or raw mode, cancel the writer's own setting
 * for that mode (from PARLCD_SET_OPTIONS). Otherwise that setting would override the command that
 * the writer has just sent.
 */
static void follow_mode_command(struct parlcd_parser *parser, struct parlcd_screen *screen)
{
	if (tolower(parser->pending[0]) == 'u')
		parser->options &= ~PARLCD_RAW_OPTIONS;
	if (tolower(parser->pending[0]) == 't')
		parser->options &= ~PARLCD_TERMINAL_OPTIONS;
	activate_modes(parser, screen);
}

static void charlcd_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	if (repeats_light_command(parser, byte)) {
		enter_state(parser, PARLCD_TEXT);
		return;
	}
	parser->pending[parser->length++] = byte;
	parser->pending[parser->length] = '\0';
	if (parlcd_charlcd_command(screen, (const char *)parser->pending, parser->length) ||
	    parser->length == PARLCD_COMMAND_MAX)
		enter_state(parser, PARLCD_TEXT);
	follow_mode_command(parser, screen);
}

static bool sequence_byte(struct parlcd_parser *parser, struct parlcd_screen *screen, u8 byte)
{
	if (parser->state == PARLCD_UTF8)
		return utf8_byte(parser, screen, byte);
	if (parser->state == PARLCD_STRING)
		return string_byte(parser, byte);
	if (byte < ' ' || byte >= DEL)
		return false;

	if (parser->state == PARLCD_ESCAPE)
		escape_byte(parser, screen, byte);
	else if (parser->state == PARLCD_CSI)
		csi_byte(parser, screen, byte);
	else
		charlcd_byte(parser, screen, byte);
	return true;
}

/* Abandon the current sequence. Write the bytes of an incomplete UTF-8 character as ROM codes. */
static void break_off(struct parlcd_parser *parser, struct parlcd_screen *screen)
{
	if (parser->state != PARLCD_UTF8)
		parser->garbled = true;
	else
		for (unsigned int i = 0; i < parser->length; i++)
			parlcd_screen_put(screen, PARLCD_RAW | parser->pending[i]);
	enter_state(parser, PARLCD_TEXT);
}

void parlcd_parse(struct parlcd_parser *parser, struct parlcd_screen *screen, const u8 *bytes,
		  size_t count)
{
	activate_modes(parser, screen);
	for (; count; count--, bytes++) {
		/* Let other tasks run between bytes, since one byte can rewrite the whole grid. */
		cond_resched();
		if (parser->state != PARLCD_TEXT) {
			bool cancels = parser->state != PARLCD_UTF8 &&
				       (*bytes == CAN || *bytes == SUB);

			if (sequence_byte(parser, screen, *bytes))
				continue;
			break_off(parser, screen);
			if (cancels)
				continue;
		}
		text_byte(parser, screen, *bytes);
	}
}

/**
 * parlcd_parse_end() - handle the end of a writer's input
 * @parser: the writer's parser
 * @screen: the screen, which receives the bytes of any incomplete UTF-8 character as ROM codes
 *
 * Return: true if the input ended inside an escape sequence that the next writer may complete.
 */
bool parlcd_parse_end(struct parlcd_parser *parser, struct parlcd_screen *screen)
{
	activate_modes(parser, screen);
	if (parser->state == PARLCD_UTF8)
		break_off(parser, screen);
	return parser->state >= PARLCD_ESCAPE && !parser->garbled;
}
