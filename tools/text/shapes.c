// SPDX-License-Identifier: GPL-2.0
/* Which characters are drawn big. */
#include <wctype.h>

#include "big.h"

static const struct shape shapes[] = {
	{ '0', { "###", "# #", "# #", "# #", "###" } }, { '1', { "## ", " # ", " # ", " # ", "###" } },
	{ '2', { "###", "  #", "###", "#  ", "###" } }, { '3', { "###", "  #", "###", "  #", "###" } },
	{ '4', { "# #", "# #", "###", "  #", "  #" } }, { '5', { "###", "#  ", "###", "  #", "###" } },
	{ '6', { "###", "#  ", "###", "# #", "###" } }, { '7', { "###", "  #", "  #", "  #", "  #" } },
	{ '8', { "###", "# #", "###", "# #", "###" } }, { '9', { "###", "# #", "###", "  #", "###" } },
	{ 'C', { "###", "#  ", "#  ", "#  ", "###" } }, { 'F', { "###", "#  ", "###", "#  ", "#  " } },
	{ '-', { "  ", "  ", "##", "  ", "  " } },	{ L'−', { "  ", "  ", "##", "  ", "  " } },
	{ '.', { " ", " ", " ", " ", "#" } },		{ ',', { " ", " ", " ", " ", "#" } },
	{ ':', { " ", "#", " ", "#", " " } },		{ ' ', { " ", " ", " ", " ", " " } },
	{ L'°', { "#", " ", " ", " ", " " } },
};

static const struct shape *shape_of(wchar_t ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if (shapes[i].ch == ch)
			return &shapes[i];
	return NULL;
}

static bool is_small_letter(wchar_t ch)
{
	return iswalpha(ch) && !shape_of(ch);
}

/* NULL for an ordinary letter. The C of CPU, and a sign between two letters, are small like those. */
const struct shape *shape_at(const wchar_t *text, size_t index)
{
	bool follows = index && is_small_letter(text[index - 1]), precedes = is_small_letter(text[index + 1]);

	if (iswalpha(text[index]) ? follows || precedes : follows && precedes && !iswdigit(text[index]))
		return NULL;
	return shape_of(text[index]);
}
