/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parser for the bytes written to /dev/lcd: UTF-8 text, ANSI escape sequences, and the commands
 * of mainline's charlcd driver, which begin with ESC [ L.
 */
#ifndef PARLCD_PARSE_H
#define PARLCD_PARSE_H

#include "../grid/grid.h"

/* The maximum length of a command after ESC [ L, as in mainline's charlcd driver. */
#define PARLCD_COMMAND_MAX	22
#define PARLCD_PARAMETERS	16

#define PARLCD_RAW_OPTIONS	(PARLCD_OPT_RAW | PARLCD_OPT_UTF8)
#define PARLCD_TERMINAL_OPTIONS	(PARLCD_OPT_TERMINAL | PARLCD_OPT_NO_TERMINAL)

enum parlcd_parser_state {
	PARLCD_TEXT,
	PARLCD_UTF8,		/* inside a multi-byte UTF-8 character */
	PARLCD_STRING,		/* inside a control string, such as OSC or DCS */
	PARLCD_ESCAPE,		/* after ESC */
	PARLCD_CSI,		/* after ESC [ */
	PARLCD_CHARLCD,		/* after ESC [ L */
};

/**
 * struct parlcd_csi - the part of a control sequence between ESC [ and the final byte
 * @parameter: the numeric parameters. An omitted parameter is 0.
 * @last: index of the last parameter
 * @marker: the byte that marks a private or extended sequence, such as '?', or 0
 * @skipping: true while digits are ignored, because they belong to a sub-parameter or because
 *	@parameter is full
 */
struct parlcd_csi {
	u16 parameter[PARLCD_PARAMETERS];
	u8 last, marker;
	bool skipping;
};

/**
 * struct parlcd_parser - the parser state of one writer; initialise it to all zeros
 * @state: the kind of sequence that is being parsed
 * @length: in a UTF-8 character or a charlcd command, the number of bytes in @pending. In an ANSI
 *	escape sequence, non-zero once a parameter or intermediate byte has been received.
 * @pending: the bytes received so far of a UTF-8 character or a charlcd command
 * @csi: the control sequence received so far
 * @garbled: true if the writer has sent a broken escape sequence and is probably not sending text
 * @options: the PARLCD_OPT_ flags with which the writer overrides the panel's modes
 * @light_command: the last backlight command: '+' (on), '-' (off), or 0 for none. The parser
 *	ignores a command that repeats this one.
 * @saw_light_command: set by every '+' or '-' command, even an ignored one. The caller clears it.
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
