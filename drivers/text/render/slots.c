// SPDX-License-Identifier: GPL-2.0
/*
 * Choose what to load into the glyph slots of a character panel. These are the controller's eight
 * programmable characters (CGRAM), which can show characters that its ROM lacks.
 *
 * A character can be shown exactly or replaced by a substitute. Each option has a cost, which is
 * higher for a worse match. The slots are filled one at a time. Each slot gets the shape (a glyph
 * from the driver's font) that gives the largest drop in the total cost of all cells. In Russian
 * text, for example, т and н are shown as T and H from the ROM, which leaves the slots for
 * letters such as ж and я.
 */
#include <linux/minmax.h>
#include <linux/sched.h>

#include "render.h"
#include "../unicode/unicode.h"

/* The cost of each kind of substitution. Showing the exact character costs 0. */
#define COST_ACCENT	2
#define COST_CASE	3
#define COST_LOOK_ALIKE	4
#define COST_ASCII	12
#define COST_MARK	100

/*
 * Record that @ch can be shown in place of need->ch, at the given cost. If the ROM contains @ch,
 * record its ROM code. Otherwise record @ch as a candidate for a glyph slot.
 */
static void offer_stand_in(enum parlcd_rom rom, struct parlcd_need *need, u32 ch, unsigned int cost)
{
	u8 code;

	if (!ch || cost >= need->cost)
		return;
	code = parlcd_rom_code(rom, ch);
	if (code) {
		need->code = code;
		need->cost = cost;
		return;
	}
	ch = parlcd_twin(ch) ?: ch;
	if (need->shapes < PARLCD_NEED_SHAPES && parlcd_font_glyph(ch)) {
		need->shape[need->shapes] = ch;
		need->shape_cost[need->shapes] = cost;
		need->shapes++;
	}
}

static void list_stand_ins(enum parlcd_rom rom, struct parlcd_need *need, u32 ch)
{
	unsigned int cost = 0;

	*need = (struct parlcd_need){ .ch = ch, .code = PARLCD_MARK, .cost = COST_MARK };
	for (; ch && cost < need->cost; cost += COST_ACCENT) {
		u32 other = parlcd_other_case(ch), twin = parlcd_twin(ch);

		offer_stand_in(rom, need, ch, cost);
		offer_stand_in(rom, need, parlcd_look_alike(ch), cost + COST_LOOK_ALIKE);
		offer_stand_in(rom, need, other, cost + COST_CASE);
		offer_stand_in(rom, need, parlcd_look_alike(other),
			       cost + COST_CASE + COST_LOOK_ALIKE);
		offer_stand_in(rom, need, parlcd_ascii_for(ch), cost + COST_ASCII);
		offer_stand_in(rom, need, parlcd_ascii_for(twin), cost + COST_ASCII);
		ch = parlcd_plainer(ch) ?: parlcd_plainer(twin);
		cond_resched();
	}
}

/* Return the entry for @ch in the list of characters on the screen, creating it if necessary. */
struct parlcd_need *parlcd_need_of(enum parlcd_rom rom, struct parlcd_slots *slots, u32 ch)
{
	struct parlcd_need *need = slots->need;

	while (need < slots->need + slots->needs && need->ch != ch)
		need++;
	if (need == slots->need + slots->needs) {
		list_stand_ins(rom, need, ch);
		slots->needs++;
	}
	return need;
}

static unsigned int cost_with(const struct parlcd_need *need, u32 shape)
{
	for (unsigned int i = 0; i < need->shapes; i++)
		if (need->shape[i] == shape)
			return min(need->shape_cost[i], need->cost);
	return need->cost;
}

static unsigned int gain_from_shape(const struct parlcd_slots *slots, u32 shape)
{
	unsigned int sum = 0;

	for (unsigned int i = 0; i < slots->needs; i++) {
		const struct parlcd_need *need = &slots->need[i];

		sum += need->cells * (need->cost - cost_with(need, shape));
	}
	return sum;
}

/*
 * Choose the shapes to load into at most @free glyph slots. For each character that will be shown
 * with one of these shapes, store the shape in &parlcd_need.drawn.
 */
void parlcd_choose_shapes(struct parlcd_slots *slots, unsigned int free)
{
	struct parlcd_need *end = slots->need + slots->needs, *need;

	for (; free; free--) {
		unsigned int most = 0;
		u32 best = 0;

		for (need = slots->need; need < end; need++) {
			unsigned int gained = 0;

			if (need->shapes)
				gained = gain_from_shape(slots, need->shape[0]);
			if (gained > most) {
				most = gained;
				best = need->shape[0];
			}
			cond_resched();
		}
		for (need = slots->need; best && need < end; need++) {
			if (cost_with(need, best) < need->cost)
				need->drawn = best;
			need->cost = cost_with(need, best);
		}
	}
}
