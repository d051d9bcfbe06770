/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Character lookups: glyphs, ROM codes and substitutes. Each function returns 0 or NULL if it finds
 * no match.
 */
#ifndef PARLCD_UNICODE_H
#define PARLCD_UNICODE_H

#include "../../scene.h"

/* The replacement for a character that the panel cannot show. */
#define PARLCD_MARK	'?'
#define PARLCD_MAX_PARTS	4

/* unicode.c */
bool parlcd_is_zero_width(u32 ch);
u32 parlcd_compose(u32 base, u32 accent);
u32 parlcd_twin(u32 ch);
u32 parlcd_plainer(u32 ch);
u32 parlcd_look_alike(u32 ch);
u32 parlcd_other_case(u32 ch);
u32 parlcd_ascii_for(u32 ch);
const u16 *parlcd_spelling(u32 ch);
const u8 *parlcd_letter_glyph(u32 ch);
const u8 *parlcd_font_glyph(u32 ch);

/*
 * Return the best substitute for @ch. Calling this repeatedly on its own result gives progressively
 * worse substitutes, and finally 0.
 */
static inline u32 parlcd_next_best(u32 ch)
{
	u32 next = parlcd_twin(ch);

	if (!next)
		next = parlcd_plainer(ch);
	if (!next)
		next = parlcd_ascii_for(ch);
	return next;
}

/* rom.c */
u32 parlcd_rom_char(enum parlcd_rom rom, u8 code);
u8 parlcd_rom_code(enum parlcd_rom rom, u32 ch);
bool parlcd_rom_has_wide(enum parlcd_rom rom, u16 code);
const u8 *parlcd_stand_in(enum parlcd_rom rom, u8 code);

#endif
