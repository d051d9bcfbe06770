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
 * @high_reading: E high in a read; also covers the time until the data is valid
 * @low: E low
 * @setup: RS, R/W and CS steady before E rises
 * @exec: an ordinary instruction, at the slowest oscillator
 * @start: from when the supply has risen, or the reset has ended, to the first instruction
 * @flag_lag: from the clearing of the busy flag until the next instruction may
 *	      come; not in ns but in 256ths of an instruction, as it is of the same clock
 */
struct parlcd_timing {
	u32 cycle, high, high_reading, low, setup;
	u32 exec, start, flag_lag;
};

struct parlcd_bus;

/* Wherever a function takes @chips, that is a mask, with bit 0 for the left or top chip. */
void parlcd_bus_send(struct parlcd_bus *bus, unsigned int chips, unsigned int word);
void parlcd_bus_send_slow(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us);
void parlcd_bus_strobe(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us);
u8 parlcd_bus_read(struct parlcd_bus *bus, unsigned int chip);
bool parlcd_bus_is_narrow(const struct parlcd_bus *bus);

#endif
