/* SPDX-License-Identifier: GPL-2.0 */
/* Decode text from the user's encoding, one character at a time. */
#ifndef CHARSET_H
#define CHARSET_H

#include <iconv.h>
#include <wchar.h>

#include "../common/common.h"

/**
 * struct decoder - the state for decoding text from a file
 * @name: the name of the input, for messages
 * @file: the input file
 * @encoding: the encoding that the input is assumed to have
 * @stated: @encoding came from the user or from a byte-order mark, not from the locale
 * @takes_nul: accept NUL as a character, instead of treating it as a sign of a wrong encoding
 * @goes_on: on invalid input, warn once and continue instead of exiting
 * @errors: the number of decoding errors so far
 * @iconv: the descriptor for the conversion to wide characters
 * @line: the current line number, counted from 1, for messages
 * @count: the number of bytes in @bytes
 * @bytes: the bytes that have been read but not yet converted
 */
struct decoder {
	const char *name;
	FILE *file;
	const char *encoding;
	bool stated, takes_nul, goes_on;
	iconv_t iconv;
	unsigned long line, errors;
	size_t count;
	char bytes[16];
};

void use_utf8(void);
char *utf8_of(const wchar_t *text, size_t length, size_t *size);
struct decoder open_decoder(const char *name, FILE *file, const char *encoding);
struct decoder open_argument(const char *argument, const char *encoding);
wint_t next_character(struct decoder *decoder);

#endif
