/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_PARSER_H
#define PARLCD_PARSER_H

#include "screen.h"

/* The longest command that mainline's charlcd takes after ESC [ L. */
#define PARLCD_COMMAND_MAX	22

enum parlcd_parser_state {
	PARLCD_TEXT,
	PARLCD_ESCAPE,		/* after ESC */
	PARLCD_CSI,		/* after ESC [ */
	PARLCD_CHARLCD,		/* after ESC [ L */
};

/**
 * struct parlcd_parser - how far one writer has got; all zeroes to begin with
 * @state: what it is in the middle of
 * @length: bytes in @pending
 * @pending: the unfinished part of that
 */
struct parlcd_parser {
	enum parlcd_parser_state state;
	unsigned int length;
	u8 pending[PARLCD_COMMAND_MAX + 1];
};

/* parser.c */
void parlcd_parse(struct parlcd_parser *parser, struct parlcd_screen *screen, const u8 *bytes,
		  size_t count);

/* charlcd.c */
bool parlcd_charlcd_command(struct parlcd_screen *screen, const char *command, size_t length);

#endif
