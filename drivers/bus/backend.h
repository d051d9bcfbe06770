/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface that each type of bus (each back end) has to implement. A "word" is one instruction
 * or one data byte for the panel's controller chips, and E is their enable pin.
 */
#ifndef PARLCD_BACKEND_H
#define PARLCD_BACKEND_H

#include "../property.h"
#include "bus.h"
#include "clock.h"

/*
 * Set this flag in a word to send it with one pulse of E. A 4-bit bus, which normally needs two
 * pulses, then sends only the high nibble.
 */
#define PARLCD_ONE_STROBE	BIT(9)

/**
 * struct parlcd_bus_ops - the operations of a back end; all of them may sleep
 * @write: Send a word once the chips are ready, or buffer it for a later message. The word keeps
 *     the chips busy for @busy_ns; 0 means the time of an ordinary instruction.
 * @flush: Send any buffered words, wait until the chips have executed them, and leave E and R/W
 *     low. Return an error if any word since the last @wake has failed to arrive.
 * @wake: Put the pins in their idle state, before the chips are initialised.
 * @check: Optional. Check that the I/O expander that drives the panel's pins is present, and has
 *     not lost power since the last @flush. Called before anything is sent.
 * @ping: Optional. Check that the panel still answers. Called after a flush that sent nothing.
 * @read: Read a byte of the chip's RAM. Required if the bus supports readback.
 * @power_down: Optional. Drive every pin low.
 * @use_flag: Optional. Allow or forbid the use of the busy flag to time the instructions.
 * @switch_light: Switch the backlight on or off. Required if the bus controls the backlight. May be
 *     called concurrently with any other operation.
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
