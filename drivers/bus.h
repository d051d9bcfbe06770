/* SPDX-License-Identifier: GPL-2.0 */
/* The 6800-style bus, as the controllers see it. */
#ifndef PARLCD_BUS_H
#define PARLCD_BUS_H

#include <linux/bits.h>
#include <linux/types.h>

/* A word on the bus is a byte, with this bit if it is for RAM and not an instruction. */
#define PARLCD_RS	BIT(8)

/**
 * struct parlcd_timing - a controller's needs, in ns
 * @cycle: from one rise of E to the next
 * @high: E high; also covers the data setup time
 * @low: E low
 * @setup: RS, R/W and CS steady before E rises
 * @exec: an ordinary instruction, at the slowest oscillator
 */
struct parlcd_timing {
	u32 cycle, high, low, setup;
	u32 exec;
};

struct parlcd_bus;

/* Wherever a function takes @chips, that is a mask, with bit 0 for the left or top chip. */
void parlcd_bus_send(struct parlcd_bus *bus, unsigned int chips, unsigned int word);
void parlcd_bus_strobe(struct parlcd_bus *bus, unsigned int chips, u8 code);
void parlcd_bus_allow(struct parlcd_bus *bus, unsigned int chips, unsigned int us);
bool parlcd_bus_is_narrow(const struct parlcd_bus *bus);

#endif
