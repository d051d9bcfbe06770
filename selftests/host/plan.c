// SPDX-License-Identifier: GPL-2.0
/* The planner, against a search of every sequence of writes and address sets. */
#include "controllers/plan.h"
#include "harness.h"

#define MOST	8

/* Cheapest way to write the units of a mask, with the counter at each place or nowhere. */
static int cheapest[1 << MOST][MOST + 1];

static int next(const struct parlcd_ring *ring, int unit)
{
	return unit + 1 < ring->units ? unit + 1 : ring->wraps ? 0 : -1;
}

static void search(const struct parlcd_ring *ring)
{
	for (int mask = 0; mask < 1 << ring->units; mask++) {
		int *cost = cheapest[mask] + 1;

		for (int at = -1; at < ring->units; at++)
			cost[at] = mask ? 1000 : 0;
		for (int round = 0; round < 2 * MOST; round++) {
			for (int at = -1; at < ring->units; at++) {
				for (int to = 0; to < ring->units; to++)
					cost[at] = min(cost[at], ring->seek_cost + cost[to]);
				if (at >= 0)
					cost[at] = min(cost[at], ring->unit_bytes +
						       cheapest[mask & ~BIT(at)][next(ring, at) + 1]);
			}
		}
	}
}

static int cost_of_plan(const struct parlcd_ring *ring, unsigned int mask, int at)
{
	unsigned int count = 0, length;
	u8 dirty[MOST], plan[MOST];
	int cost = 0;

	for (int unit = 0; unit < ring->units; unit++)
		if (mask & BIT(unit))
			dirty[count++] = unit;
	length = parlcd_plan(ring, dirty, count, at, plan);
	for (unsigned int i = 0; i < length; i++) {
		cost += ring->unit_bytes + (plan[i] == at ? 0 : ring->seek_cost);
		mask &= ~BIT(plan[i]);
		at = next(ring, plan[i]);
	}
	check_eq(mask, 0);
	return cost;
}

TEST_EACH("1,1 2,1 2,2 1,2 1,3",
	  "the planner finds the cheapest plan, given the cost of a write and of an address change")
{
	for (int shape = 2; shape < 2 * MOST + 2; shape++) {
		struct parlcd_ring ring = { shape / 2, word[0] - '0', word[2] - '0', shape % 2 };

		search(&ring);
		for (int mask = 0; mask < 1 << ring.units; mask++) {
			for (int at = -1; at < ring.units; at++) {
				doing("%d units, wraps %d, mask %#x, at %d", ring.units, ring.wraps,
				      mask, at);
				check_eq(cost_of_plan(&ring, mask, at), cheapest[mask][at + 1]);
			}
		}
	}
}
