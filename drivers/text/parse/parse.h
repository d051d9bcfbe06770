/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_PARSE_H
#define PARLCD_PARSE_H

#include "../grid/grid.h"

/* The longest command that mainline's charlcd takes after ESC [ L. */
#define PARLCD_COMMAND_MAX	22
#define PARLCD_PARAMETERS	16

#define PARLCD_RAW_OPTIONS	(PARLCD_OPT_RAW | PARLCD_OPT_UTF8)
#define PARLCD_TERMINAL_OPTIONS	(PARLCD_OPT_TERMINAL | PARLCD_OPT_NO_TERMINAL)

enum parlcd_parser_state {
	PARLCD_TEXT,
	PARLCD_UTF8,		/* inside a character */
	PARLCD_STRING,		/* inside an OSC or its like */
	PARLCD_ESCAPE,		/* after ESC */
	PARLCD_CSI,		/* after ESC [ */
	PARLCD_CHARLCD,		/* after ESC [ L */
};

/**
 * struct parlcd_csi - a control sequence, but for its last byte
 * @parameter: 0 where one is left out
 * @last: index of the last parameter
 * @marker: the byte that makes it private or an extension, or 0
 * @skipping: in a sub-parameter, or past the last parameter that there is room for
 */
struct parlcd_csi {
	u16 parameter[PARLCD_PARAMETERS];
	u8 last, marker;
	bool skipping;
};

/**
 * struct parlcd_parser - how far one writer has got; all zeroes to begin with
 * @state: what it is in the middle of
 * @length: bytes of that so far
 * @pending: those bytes, of a character or a charlcd command
 * @csi: or of a control sequence
 * @garbled: it has broken a sequence off, so it is probably not writing text
 * @options: the PARLCD_OPT_ flags with which the writer has chosen its own modes
 * @light_command: the backlight command to ignore as a repeat, '+' or '-'; or 0
 * @saw_light_command: set by each backlight command, even an ignored one; the caller clears it
 */
struct parlcd_parser {
	enum parlcd_parser_state state;
	unsigned int length;
	u8 pending[PARLCD_COMMAND_MAX + 1];
	struct parlcd_csi csi;
	bool garbled;
	u32 options;
	u8 light_command;
	bool saw_light_command;
};

/* parser.c */
void parlcd_parse(struct parlcd_parser *parser, struct parlcd_screen *screen, const u8 *bytes,
		  size_t count);
bool parlcd_parse_end(struct parlcd_parser *parser, struct parlcd_screen *screen);

/* ansi.c */
void parlcd_ansi_designate(struct parlcd_screen *screen, u8 which, u8 set);
void parlcd_ansi_escape(struct parlcd_screen *screen, u8 letter);
void parlcd_ansi_csi(struct parlcd_screen *screen, const struct parlcd_csi *csi, u8 letter);

/* charlcd.c */
bool parlcd_charlcd_command(struct parlcd_screen *screen, const char *command, size_t length);

#endif
