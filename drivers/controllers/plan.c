// SPDX-License-Identifier: GPL-2.0
/*
 * Choose the order in which to write the changed addresses of a controller's RAM, so that the
 * fewest bus transfers are needed. Setting the address costs transfers too, so it can be cheaper to
 * rewrite a few unchanged bytes and let the address auto-increment.
 *
 * A "ring" is a range of RAM through which the address auto-increments. A "unit" is one address in
 * a ring, and a unit is "dirty" if it has changed.
 */
#include <linux/kernel.h>
#include <linux/limits.h>

#include "plan.h"

/*
 * Return how many unchanged units (RAM addresses) must be rewritten to advance the address counter
 * from @at to @unit. Return -1 if it is cheaper, or necessary, to set the address instead.
 */
static int units_to_rewrite(const struct parlcd_ring *ring, int at, int unit)
{
	int gap = unit - at;

	/*
	 * Usually the address counter is already at @unit. Keep this case fast, because a KS0108
	 * accepts data so quickly that the CPU can be the bottleneck.
	 */
	if (likely(!gap))
		return 0;
	if (gap < 0 && ring->wraps)
		gap += ring->units;
	if (at == PARLCD_NOWHERE || gap < 0 || gap * ring->unit_bytes > ring->seek_cost)
		return -1;
	return gap;
}

static int travel_cost(const struct parlcd_ring *ring, int at, int unit)
{
	int gap = units_to_rewrite(ring, at, unit);

	return gap < 0 ? ring->seek_cost : gap * ring->unit_bytes;
}

/**
 * parlcd_plan() - choose which units (RAM addresses) to write, and in what order
 * @ring: the range of RAM
 * @dirty: the units that must be written, in ascending order
 * @count: number of entries in @dirty
 * @at: the current value of the address counter, or %PARLCD_NOWHERE
 * @plan: receives the units to write, with at most one entry for each unit of the ring. The caller
 *     must set the address wherever a unit does not follow the previous one.
 *
 * The dirty units are written in ascending order, wrapping from the last to the first. The only
 * choice is which one to start with. For each dirty unit, take the cost in transfers of reaching it
 * from @at, and subtract the cost of reaching it from the preceding dirty unit. Start with the unit
 * that has the lowest result.
 *
 * Return: the number of entries in @plan.
 */
unsigned int parlcd_plan(const struct parlcd_ring *ring, const u8 *dirty, unsigned int count,
			 int at, u8 *plan)
{
	unsigned int first = 0, length = 0;
	int best = INT_MAX;

	for (unsigned int i = 0; i < count; i++) {
		unsigned int previous = i ? i - 1 : count - 1;
		int before = parlcd_ring_next(ring, dirty[previous]);
		int extra = travel_cost(ring, at, dirty[i]) - travel_cost(ring, before, dirty[i]);

		if (extra < best) {
			best = extra;
			first = i;
		}
	}

	for (unsigned int i = 0; i < count; i++) {
		int unit = dirty[(first + i) % count];

		for (int gap = units_to_rewrite(ring, at, unit); gap > 0; gap--) {
			plan[length++] = at;
			at = parlcd_ring_next(ring, at);
		}
		plan[length++] = unit;
		at = parlcd_ring_next(ring, unit);
	}
	return length;
}
