// SPDX-License-Identifier: GPL-2.0
/* Shapes, accents, and what may stand in for what. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

#define FULL_WIDTH_ASCII	(0xff01 - '!')

static const struct glyph {
	u16 ch;
	u8 rows[PARLCD_GLYPH_ROWS];
} font[] = {
#include "font-table.h"
};

static const struct accented {
	u16 ch, base, accent;
} accented[] = {
#include "accent-table.h"
};

/* Both tables are in the order of their first member. */
static int compare(const void *ch, const void *entry)
{
	return *(const u32 *)ch - *(const u16 *)entry;
}

/* Five dots by eight, bit 4 leftmost. */
const u8 *parlcd_font_glyph(u32 ch)
{
	const struct glyph *glyph = bsearch(&ch, font, ARRAY_SIZE(font), sizeof(*font), compare);

	return glyph ? glyph->rows : NULL;
}

bool parlcd_is_zero_width(u32 ch)
{
	static const struct {
		u32 first, last;
	} ranges[] = {
		{ 0x0080, 0x009f },	/* C1 controls */
		{ 0x00ad, 0x00ad },	/* soft hyphen */
		{ 0x0300, 0x036f },	/* accents */
		{ 0x0483, 0x0489 },
		{ 0x061c, 0x061c },	/* a direction mark */
		{ 0x180b, 0x180f },
		{ 0x1ab0, 0x1aff },
		{ 0x1dc0, 0x1dff },
		{ 0x200b, 0x200f },	/* joiners and direction marks */
		{ 0x202a, 0x202e },
		{ 0x2060, 0x206f },
		{ 0x20d0, 0x20ff },
		{ 0xfe00, 0xfe0f },	/* variation selectors */
		{ 0xfe20, 0xfe2f },
		{ 0xfeff, 0xfeff },	/* byte-order mark */
		{ 0x1f3fb, 0x1f3ff },	/* skin tones */
		{ 0xe0000, 0xe0fff },	/* tags, and more variation selectors */
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(ranges) && ch >= ranges[i].first; i++)
		if (ch <= ranges[i].last)
			return true;
	return false;
}

u32 parlcd_compose(u32 base, u32 accent)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(accented); i++)
		if (accented[i].accent == accent && accented[i].base == base)
			return accented[i].ch;
	return 0;
}

static u32 translate(const u16 *pairs, u32 ch)
{
	for (; *pairs; pairs += 2)
		if (pairs[0] == ch)
			return pairs[1];
	return 0;
}

/* A commoner character that looks the same in so few dots, and is as good. */
u32 parlcd_twin(u32 ch)
{
	static const u16 pairs[] =
		L"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoμµ"
		L"АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJаaеeоoрpсcуyхxѕsіiјj"
		L"ЁËёëЇÏїïГΓПΠФΦ‘'’'‚,′'“\"”\"„\"″\"‹<›>‐-‑-‒-–-—-―-−-∙·►▶◄◀"
		L"\x2126Ω\x212aK\x212bÅ\xa0 \x202f \x3000 ";

	if (ch >= FULL_WIDTH_ASCII + '!' && ch <= FULL_WIDTH_ASCII + '~')
		return ch - FULL_WIDTH_ASCII;
	if (ch >= 0x2000 && ch <= 0x200a)
		return ' ';
	return translate(pairs, ch);
}

/* The next best, with an accent or a stroke less. Asking again comes to an end. */
u32 parlcd_plainer(u32 ch)
{
	static const u16 pairs[] = L"ØOøoŁLłlĐDđdÐDĦHħhıiŦTŧtĿLŀlßβ"
				   L"×x«<»>….•·━─┃│═─║│─-│|";
	const struct accented *entry =
		bsearch(&ch, accented, ARRAY_SIZE(accented), sizeof(*accented), compare);

	return entry ? entry->base : translate(pairs, ch);
}
