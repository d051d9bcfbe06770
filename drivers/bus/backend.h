/* SPDX-License-Identifier: GPL-2.0 */
/* What each kind of bus has to implement. */
#ifndef PARLCD_BACKEND_H
#define PARLCD_BACKEND_H

#include "../property.h"
#include "bus.h"
#include "clock.h"

/* With a word: pulse E once even on a narrow bus, so that only its high nibble is sent. */
#define PARLCD_ONE_STROBE	BIT(9)

/**
 * struct parlcd_bus_ops - the operations of a back end; all may sleep
 * @write: send a word once the chips are ready, or keep it for a later message. They are then busy
 *	   for @busy_ns, or if that is 0 for the time of an ordinary instruction.
 * @flush: send what has been kept, wait until the chips have done it, and leave E and R/W low.
 *	   Returns an error if anything since the last @wake has not arrived.
 * @wake: put the lines in their idle state, for chips that are about to start
 * @check: optional; before anything is sent, check that an expander is there, and has not been
 *	   without power since the last flush
 * @ping: optional; after a flush that had nothing to send, check that the far end is there
 * @read: needed if the bus has readback; read a byte of RAM
 * @power_down: optional; take every line low
 * @use_flag: optional; whether the busy flag can be trusted to set the pace
 * @switch_light: needed if the bus switches the light; may be called beside any other operation
 */
struct parlcd_bus_ops {
	void (*write)(struct parlcd_bus *bus, unsigned int chips, unsigned int word, u32 busy_ns);
	int (*flush)(struct parlcd_bus *bus);
	int (*wake)(struct parlcd_bus *bus);
	int (*check)(struct parlcd_bus *bus);
	int (*ping)(struct parlcd_bus *bus);
	u8 (*read)(struct parlcd_bus *bus, unsigned int chip);
	void (*power_down)(struct parlcd_bus *bus);
	void (*use_flag)(struct parlcd_bus *bus, bool use);
	int (*switch_light)(struct parlcd_bus *bus, bool on);
};

int parlcd_bus_init(struct parlcd_bus *bus, struct device *dev, const struct parlcd_bus_spec *spec,
		    const struct parlcd_bus_ops *ops);

#endif
