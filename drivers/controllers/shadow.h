/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver keeps a copy of each controller's RAM, called the shadow. For each update, it works
 * out the "wanted" RAM contents from the scene (what the panel should show). controller.c then
 * sends only the bytes that differ from the shadow.
 *
 * The RAM is divided into rings, which are ranges through which the chip's address counter
 * auto-increments. Each controller type says how a scene maps to its rings, and how to address
 * them. A word is one instruction or one data byte on the bus.
 */
#ifndef PARLCD_SHADOW_H
#define PARLCD_SHADOW_H

#include "controller.h"
#include "plan.h"

/* The ST7920 has the most RAM: 64 rows of GDRAM and 4 rows of DDRAM, of 32 bytes each. */
#define PARLCD_MAX_RAM_BYTES	(68 * 32)
/*
 * Size of a chip's queue. It must hold the data for a whole ring, plus two instructions that set
 * the address and one that changes the chip's mode.
 */
#define PARLCD_QUEUE_WORDS	(PARLCD_MAX_RING_BYTES + 3)

/* On both graphic controllers, the hardware scroll wraps around after this many rows of RAM. */
#define PARLCD_SCROLL_ROWS	64

/* A special byte value. It means "unknown" in the shadow, and "don't care" in the wanted RAM. */
#define PARLCD_ANY		0xffff

/**
 * struct parlcd_chip - the state of one controller chip
 * @ring: the range of RAM that the address counter points into, or %PARLCD_NOWHERE if unknown
 * @unit: the address within @ring
 * @control: shadow of the chip's display control register, or %PARLCD_ANY if unknown
 * @queued: number of words in @queue
 * @queue: the words that are waiting to be sent to the chip
 */
struct parlcd_chip {
	int ring, unit;
	u16 control;
	unsigned int queued;
	u16 queue[PARLCD_QUEUE_WORDS];
};

/**
 * struct parlcd_controller - the controller chips of one panel
 * @type: the type of the chips
 * @glass: the panel's geometry
 * @bus: the bus that connects the chips
 * @chip: the state of each chip
 * @function: the last function set instruction that was sent
 * @offset: shadow of the start line or scroll address register
 * @contrast: the contrast that the user has requested, if software can set the contrast
 * @sent_contrast: the contrast that was last sent to the chip
 * @boosts: enable the chip's booster, which doubles the supply voltage to drive the LCD
 * @may_scroll: the hardware scroll may be used
 * @scroll: the row of RAM that should appear at the top of the display
 * @row_hash: a hash of each row of dots in the last scene
 * @wanted: what the chips' RAM should hold
 * @held: the shadow, which is what the chips' RAM is believed to hold
 */
struct parlcd_controller {
	const struct parlcd_controller_type *type;
	const struct parlcd_glass *glass;
	struct parlcd_bus *bus;
	struct parlcd_chip chip[PARLCD_MAX_CHIPS];
	u16 function, offset;
	u32 contrast, sent_contrast;
	bool boosts, may_scroll;
	unsigned int scroll;
	u32 row_hash[PARLCD_SCROLL_ROWS];
	u16 wanted[PARLCD_MAX_RAM_BYTES];
	u16 held[PARLCD_MAX_RAM_BYTES];
};

/* scroll.c */
unsigned int parlcd_find_motion(struct parlcd_controller *ctl, const struct parlcd_scene *scene);

/* controller.c: helpers for the controller types and for sweep.c */
void parlcd_send_ring(struct parlcd_controller *ctl, int ring);
void parlcd_chip_queue(struct parlcd_controller *ctl, unsigned int chip, unsigned int word);
void parlcd_chip_queue_seek(struct parlcd_controller *ctl, unsigned int chip, int ring, int unit);
void parlcd_send_queues(struct parlcd_controller *ctl);
void parlcd_lose_address(struct parlcd_controller *ctl);
void parlcd_assume(struct parlcd_controller *ctl, unsigned int ring, u16 byte);

static inline unsigned int parlcd_all_chips(const struct parlcd_controller *ctl)
{
	return BIT(ctl->glass->chips) - 1;
}

/* Send an instruction to every chip. */
static inline void parlcd_command(struct parlcd_controller *ctl, u8 code)
{
	parlcd_bus_send(ctl->bus, parlcd_all_chips(ctl), code);
}

static inline unsigned int parlcd_ring_start(const struct parlcd_controller *ctl,
					     unsigned int chip, unsigned int ring)
{
	return (chip * ctl->type->rings + ring) * ctl->type->ring_bytes;
}

static inline u16 *parlcd_wanted(struct parlcd_controller *ctl, unsigned int chip,
				 unsigned int ring)
{
	return &ctl->wanted[parlcd_ring_start(ctl, chip, ring)];
}

static inline u16 *parlcd_held(struct parlcd_controller *ctl, unsigned int chip,
			       unsigned int ring)
{
	return &ctl->held[parlcd_ring_start(ctl, chip, ring)];
}

#endif
