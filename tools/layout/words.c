// SPDX-License-Identifier: GPL-2.0
/* Turning what the user has given into a line with no controls in it. */
#include <ctype.h>

#include "layout.h"

wchar_t made_harmless(wint_t ch)
{
	if (ch == '\t' || ch == '\n' || ch == '\r' || ch == '\f')
		return ' ';
	return ch < ' ' || (ch >= 0x7f && ch < 0xa0) ? '?' : ch;
}

/* Copy the ASCII characters at the start of @bytes, up to @size of them. Return how many they are. */
static size_t copy_ascii(wchar_t *to, const char *bytes, size_t size)
{
	size_t count;

	for (count = 0; count < size && isascii(bytes[count]); count++)
		to[count] = made_harmless(bytes[count]);
	return count;
}

/* Return an argument as one line, for the caller to free. */
wchar_t *read_argument(const char *argument, const char *encoding)
{
	size_t length = 0, size = strlen(argument);
	wchar_t *line = allocate(size + 1, sizeof(*line));
	struct decoder decoder;

	/* ASCII is the same in every locale, and needs no decoder. */
	if (!encoding && copy_ascii(line, argument, size) == size)
		return line;
	decoder = open_argument(argument, encoding);
	for (wint_t ch; length < size && (ch = next_character(&decoder)) != WEOF;)
		line[length++] = made_harmless(ch);
	line[length] = '\0';
	return line;
}

/* Return a number and its unit as they were written, for the caller to free. */
wchar_t *text_of_reading(const char *line)
{
	const char *start = line + strspn(line, " \t");
	size_t size = strcspn(start, "\t\033"), length;
	wchar_t *text = allocate(size + 1, sizeof(*text));

	if (copy_ascii(text, start, size) < size) {
		use_utf8();
		/* This stops at a unit that is not UTF-8. */
		mbsnrtowcs(text, &start, size, size, &(mbstate_t){ });
	}
	for (length = 0; text[length]; length++)
		text[length] = made_harmless(text[length]);
	text[without_last_spaces(text, length)] = '\0';
	return text;
}
