// SPDX-License-Identifier: GPL-2.0
/* Convert the user's text into a single line that contains no control characters. */
#include <ctype.h>

#include "layout.h"

wchar_t made_harmless(wint_t ch)
{
	if (ch == '\t' || ch == '\n' || ch == '\r' || ch == '\f')
		return ' ';
	return ch < ' ' || (ch >= 0x7f && ch < 0xa0) ? '?' : ch;
}

/*
 * Copy up to @size characters from @bytes, stopping at the first byte that is not ASCII. Return the
 * number of characters copied.
 */
static size_t copy_ascii(wchar_t *to, const char *bytes, size_t size)
{
	size_t count;

	for (count = 0; count < size && isascii(bytes[count]); count++)
		to[count] = made_harmless(bytes[count]);
	return count;
}

/* Decode a command-line argument into a single line, which the caller must free. */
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

/*
 * Return the text to display for an input line of parlcd bar or parlcd graph, such as "21.5 °C".
 * The text ends at a tab or an escape character, and has no spaces around it. The caller must free
 * the result.
 */
wchar_t *text_of_reading(const char *line)
{
	const char *start = line + strspn(line, " \t");
	size_t size = strcspn(start, "\t\033"), length;
	wchar_t *text = allocate(size + 1, sizeof(*text));

	if (copy_ascii(text, start, size) < size) {
		use_utf8();
		/* Any text from the first invalid UTF-8 byte onwards is dropped. */
		mbsnrtowcs(text, &start, size, size, &(mbstate_t){ });
	}
	for (length = 0; text[length]; length++)
		text[length] = made_harmless(text[length]);
	text[without_last_spaces(text, length)] = '\0';
	return text;
}
