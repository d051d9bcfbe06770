// SPDX-License-Identifier: GPL-2.0
/* Decide which characters of a line are drawn big, and define their shapes. */
#include <sys/param.h>
#include <wctype.h>

#include "big.h"

#define DIGITS		L"0123456789"
#define SIGNS		L"-−.,:"
#define FIRST_CJK	0x2e80

static const struct shape shapes[] = {
	{ '0', { "###", "# #", "# #", "# #", "###" } },
	{ '1', { "## ", " # ", " # ", " # ", "###" } },
	{ '2', { "###", "  #", "###", "#  ", "###" } },
	{ '3', { "###", "  #", "###", "  #", "###" } },
	{ '4', { "# #", "# #", "###", "  #", "  #" } },
	{ '5', { "###", "#  ", "###", "  #", "###" } },
	{ '6', { "###", "#  ", "###", "# #", "###" } },
	{ '7', { "###", "  #", "  #", "  #", "  #" } },
	{ '8', { "###", "# #", "###", "# #", "###" } },
	{ '9', { "###", "# #", "###", "  #", "###" } },
	{ 'C', { "###", "#  ", "#  ", "#  ", "###" } },
	{ 'F', { "###", "#  ", "###", "#  ", "#  " } },
	{ '-', { "  ", "  ", "##", "  ", "  " } },
	{ L'−', { "  ", "  ", "##", "  ", "  " } },
	{ '.', { " ", " ", " ", " ", "#" } },
	{ ',', { " ", " ", " ", " ", "#" } },
	{ ':', { " ", "#", " ", "#", " " } },
	{ L'°', { "#", " ", " ", " ", " " } },
};

static const struct shape *shape_of(wchar_t ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if (shapes[i].ch == ch)
			return &shapes[i];
	return NULL;
}

/* Return true if @ch is a letter in a writing system that puts spaces between words. */
static bool is_letter(wchar_t ch)
{
	return iswalpha(ch) && ch < FIRST_CJK;
}

/* Return true if the character at @index is the C or F of a temperature, not part of a word. */
static bool is_scale(const wchar_t *text, size_t index)
{
	return (text[index] == 'C' || text[index] == 'F') && index && !is_letter(text[index - 1]) &&
	       !iswalnum(text[index + 1]);
}

/* Return true if only letters separate @index from an earlier big digit, as for the 3 in "1h30". */
static bool continues_number(const struct big_line *line, size_t index)
{
	while (index && is_letter(line->text[index - 1]))
		index--;
	return index && line->shapes[index - 1] && iswdigit(line->text[index - 1]);
}

/*
 * Assign big shapes to the digits and punctuation from @start to @end. Leave them small if they are
 * part of a word, as in "sda1", "m3" or "a.m.".
 */
static void shape_run(struct big_line *line, size_t start, size_t end)
{
	const wchar_t *text = line->text;
	bool follows_letter = start && is_letter(text[start - 1]);
	bool has_digit = start + wcscspn(text + start, DIGITS) < end;
	/* A placeholder with dashes instead of digits, such as "--.-", also counts as a number. */
	bool is_in_number = wcspbrk(text, DIGITS) || wcsstr(text, L"--");

	if (!has_digit && (follows_letter || is_letter(text[end]) || !is_in_number))
		return;
	if (follows_letter && !iswdigit(text[start]))
		start++;
	else if (follows_letter && (end - start == 1 || !continues_number(line, start)))
		return;
	for (size_t i = start; i < end; i++)
		line->shapes[i] = shape_of(text[i]);
}

/* Assign big shapes to a temperature's unit (°, C or F) where it follows a big character. */
static void shape_unit(struct big_line *line)
{
	for (size_t i = 1; i < line->length; i++) {
		bool follows_big = line->shapes[i - 1] ||
				   (i > 1 && line->text[i - 1] == ' ' && line->shapes[i - 2]);

		if (follows_big && (line->text[i] == L'°' || is_scale(line->text, i)))
			line->shapes[i] = shape_of(line->text[i]);
	}
}

/* Decide which characters of @text are big. */
void find_shapes(struct big_line *line, const wchar_t *text, enum unit_size unit)
{
	*line = (struct big_line){ text, wcsnlen(text, MAX_BIG_LENGTH) };
	for (size_t start = 0, end; start < line->length; start = end + 1) {
		end = MIN(start + wcsspn(text + start, DIGITS SIGNS), line->length);
		if (end > start)
			shape_run(line, start, end);
	}
	if (unit == BIG_UNIT)
		shape_unit(line);

	line->first = line->length;
	for (size_t i = 0; i < line->length; i++) {
		if (!line->shapes[i])
			continue;
		line->first = MIN(line->first, i);
		line->end = i + 1;
	}
}
