/* SPDX-License-Identifier: GPL-2.0 */
/* Describe a range of a controller's RAM (a "ring"), and choose the order in which to write it. */
#ifndef PARLCD_PLAN_H
#define PARLCD_PLAN_H

#include <linux/types.h>

#define PARLCD_MAX_RING_BYTES	64
#define PARLCD_NOWHERE		(-1)

/**
 * struct parlcd_ring - a range of RAM through which the chip's address counter auto-increments
 * @units: number of addresses in the ring
 * @unit_bytes: number of bytes at each address; they can only be written together
 * @seek_cost: number of transfers needed to set an address
 * @wraps: the address counter wraps from the last address to the first
 */
struct parlcd_ring {
	u8 units, unit_bytes, seek_cost;
	bool wraps;
};

/*
 * Return the RAM address that the chip advances to after a write to the RAM address @unit. Return
 * %PARLCD_NOWHERE if that is unknown.
 */
static inline int parlcd_ring_next(const struct parlcd_ring *ring, int unit)
{
	if (unit + 1 < ring->units)
		return unit + 1;
	return ring->wraps ? 0 : PARLCD_NOWHERE;
}

unsigned int parlcd_plan(const struct parlcd_ring *ring, const u8 *dirty, unsigned int count,
			 int at, u8 *plan);

#endif
