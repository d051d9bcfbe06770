/* SPDX-License-Identifier: GPL-2.0 */
/* Text in the user's encoding, a character at a time. */
#ifndef CHARSET_H
#define CHARSET_H

#include <iconv.h>
#include <wchar.h>

#include "../common/common.h"

/**
 * struct decoder - reads a file
 * @name: for messages
 * @file: the file
 * @encoding: what it is taken to be in
 * @stated: the user or a byte-order mark said so
 * @takes_nul: a NUL is a character, and no sign of another encoding
 * @goes_on: what is not text gets one warning, and does not end the process
 * @errors: counts the times that something was not text
 * @iconv: the conversion
 * @line: counts from 1, for messages
 * @count: length of @bytes
 * @bytes: read, and not yet converted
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
