// SPDX-License-Identifier: GPL-2.0
/* Look up glyphs in the built-in font, combine accents, and find substitutes for characters. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

#define FULL_WIDTH_ASCII	(0xff01 - '!')
#define DOT_BELOW		0x0323

static const struct glyph {
	u16 ch;
	u8 rows[PARLCD_GLYPH_ROWS];
} font[] = {
#include "../../font-table.h"
};

static const struct accented {
	u16 ch, base, accent;
} accented[] = {
#include "accent-table.h"
};

static const struct spelling {
	u16 ch, parts[PARLCD_MAX_PARTS];
} spellings[] = {
#include "spelling-table.h"
};

static const struct sign {
	u32 ch;
	u8 rows[PARLCD_GLYPH_ROWS];
	char ascii;
} signs[] = {
#include "sign-table.h"
};

/*
 * Compare a character with a table entry, for bsearch(). Each table is sorted by its first member,
 * the code point.
 */
static int compare_char(const void *ch, const void *entry)
{
	return *(const u32 *)ch - *(const u16 *)entry;
}

static int compare_sign(const void *ch, const void *sign)
{
	return *(const u32 *)ch - ((const struct sign *)sign)->ch;
}

static const struct sign *find_sign(u32 ch)
{
	return bsearch(&ch, signs, ARRAY_SIZE(signs), sizeof(*signs), compare_sign);
}

/*
 * Return the 5x8 glyph for @ch, with the leftmost dot in bit 4. This searches only font[], whereas
 * parlcd_font_glyph() also searches the extra symbols in signs[].
 */
const u8 *parlcd_letter_glyph(u32 ch)
{
	const struct glyph *glyph =
		bsearch(&ch, font, ARRAY_SIZE(font), sizeof(*font), compare_char);

	return glyph ? glyph->rows : NULL;
}

const u8 *parlcd_font_glyph(u32 ch)
{
	const u8 *rows = parlcd_letter_glyph(ch);
	const struct sign *sign;

	if (rows)
		return rows;
	sign = find_sign(ch);
	return sign ? sign->rows : NULL;
}

/*
 * Return the characters that spell out @ch, such as "°C" for ℃. The list ends with 0, unless it
 * has the maximum length of PARLCD_MAX_PARTS.
 */
const u16 *parlcd_spelling(u32 ch)
{
	const struct spelling *entry =
		bsearch(&ch, spellings, ARRAY_SIZE(spellings), sizeof(*spellings), compare_char);

	return entry ? entry->parts : NULL;
}

bool parlcd_is_zero_width(u32 ch)
{
	static const struct {
		u32 first, last;
	} ranges[] = {
		{ 0x0080, 0x009f },	/* C1 controls */
		{ 0x00ad, 0x00ad },	/* soft hyphen */
		{ 0x0300, 0x036f },	/* combining accents */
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

static u32 look_up_pair(const u16 *pairs, u32 ch)
{
	for (; *pairs; pairs += 2)
		if (pairs[0] == ch)
			return pairs[1];
	return 0;
}

/*
 * Return a more common character that looks identical to @ch in 5x8 dots, such as Latin A for Greek
 * capital alpha.
 */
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
	return look_up_pair(pairs, ch);
}

static const struct accented *find_accented(u32 ch)
{
	return bsearch(&ch, accented, ARRAY_SIZE(accented), sizeof(*accented), compare_char);
}

/*
 * Return a simpler form of @ch, such as the same letter with one accent or stroke removed. Calling
 * this repeatedly on its own result eventually returns 0.
 */
u32 parlcd_plainer(u32 ch)
{
	static const u16 pairs[] = L"ØOøoŁLłlĐDđdÐDĦHħhıiŦTŧtĿLŀlßβ"
				   L"×x«<»>•·━─┃│═─║│─-│|";
	const struct accented *entry = find_accented(ch), *inner;

	if (!entry)
		return look_up_pair(pairs, ch);
	/*
	 * Unicode decomposes ệ into ẹ and a circumflex, so the circumflex would normally be
	 * removed first. Remove the dot first instead. In Vietnamese the dot below only marks a
	 * tone, so ê is the better substitute.
	 */
	inner = find_accented(entry->base);
	if (inner && inner->accent == DOT_BELOW && parlcd_compose(inner->base, entry->accent))
		return parlcd_compose(inner->base, entry->accent);
	return entry->base;
}

/*
 * Return a substitute for the Greek or Cyrillic letter @ch: a character that resembles it and that
 * most ROMs contain.
 */
u32 parlcd_look_alike(u32 ch)
{
	static const u16 pairs[] = L"З3з3б6Ч4ч4ЬbьbУYпπиuгrкkєε"
				   L"νvκkιiυuχxγyηnωwτt";

	return look_up_pair(pairs, ch);
}

/*
 * Return a Greek or Cyrillic letter in the opposite case, as a substitute for @ch. Latin letters
 * are not converted: if an accented Latin letter is missing, the same letter without its accent is
 * a better substitute.
 */
u32 parlcd_other_case(u32 ch)
{
	if ((ch >= 0x391 && ch <= 0x3a9) || (ch >= 0x410 && ch <= 0x42f))
		return ch + 0x20;
	if ((ch >= 0x3b1 && ch <= 0x3c9) || (ch >= 0x430 && ch <= 0x44f))
		return ch == 0x3c2 ? 0x3a3 : ch - 0x20;
	if (ch >= 0x400 && ch <= 0x40f)
		return ch + 0x50;
	return ch >= 0x450 && ch <= 0x45f ? ch - 0x50 : 0;
}

/*
 * Return an ASCII character with a similar sound or meaning to @ch. This is the last substitute to
 * try before showing a question mark.
 */
u32 parlcd_ascii_for(u32 ch)
{
	static const u16 pairs[] =
		L"БBГGДDЖJЗZИIЛLПPУUФFЦCЧCШWЩWЪ'ЫYЬ'ЭEЮUЯA"
		L"бbвvгgдdжjзzиiкkлlмmнnпpтtфfцcчcшwщwъ'ыyь'эeюuяa"
		L"ЄEєeҐGґgЂDђdЉLљlЊNњnЋCћcЏDџd"
		L"ΓGΔDΘOΛLΞXΠPΣSΦFΨYΩOαaβbγgδdεeζzηhθo"
		L"ιiκkλlµuνnξxπpρrςsσsτtυyφfχxψyωo"
		L"ÆAæaŒOœoÞPþpðdŊNŋn¡!°o±+·.÷/€E£L¥Y¢c©c®r№N"
		L"¹1²2³3ªaºo§S←<→>↑^↓v▶>◀<▲^▼v■#□#◆*●o○o"
		L"…>≤<≥>≠#≈=⁄/∕/ʼ'´'⎺-⎻-⎼-⎽_\\/~-{(})|!";

	if (find_sign(ch))
		return find_sign(ch)->ascii;
	if (ch >= 0x2500 && ch <= 0x259f && !parlcd_plainer(ch))
		return ch < 0x2580 ? '+' : '#';
	/* Map Unicode's mathematical letters and digits (bold, italic and so on) to plain ones. */
	if (ch >= 0x1d400 && ch <= 0x1d6a3)
		return ((ch - 0x1d400) % 52 < 26 ? 'A' : 'a') + (ch - 0x1d400) % 26;
	if (ch >= 0x1d7ce && ch <= 0x1d7ff)
		return '0' + (ch - 0x1d7ce) % 10;
	return look_up_pair(pairs, ch);
}
