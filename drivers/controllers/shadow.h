/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A controller's RAM is a number of rings. Its type says how a scene maps onto
 * them and how to address them; controller.c keeps the shadow and sends the
 * difference.
 */
#ifndef PARLCD_SHADOW_H
#define PARLCD_SHADOW_H

#include "controller.h"
#include "plan.h"

/* The ST7920's is the largest: 64 rows of GDRAM and 4 of DDRAM. */
#define PARLCD_MAX_RAM_BYTES	(68 * 32)
/* The longest plan is a whole ring, with two words for its address and one for a change of mode. */
#define PARLCD_QUEUE_WORDS	(PARLCD_MAX_RING_BYTES + 3)

/* Both graphic controllers scroll round this many rows of RAM. */
#define PARLCD_SCROLL_ROWS	64

/* In place of a byte: not known, in a shadow; of no concern, in what is wanted. */
#define PARLCD_ANY		0xffff

/**
 * struct parlcd_chip - one chip of a panel
 * @ring: the ring that its address counter is in, or %PARLCD_NOWHERE
 * @unit: and the address in that ring
 * @control: shadow of its display control register, or %PARLCD_ANY
 * @queued: length of @queue
 * @queue: words that wait for their turn on the bus
 */
struct parlcd_chip {
	int ring, unit;
	u16 control;
	unsigned int queued;
	u16 queue[PARLCD_QUEUE_WORDS];
};

/**
 * struct parlcd_controller - the controllers of one panel
 * @type: their kind
 * @glass: what they drive
 * @bus: the way to them
 * @chip: the state of each
 * @function: shadow of the last function set
 * @offset: shadow of the start line or scroll address
 * @contrast: what the user wants it to be, on a chip that sets its own
 * @sent_contrast: shadow of that
 * @boosts: that chip is to double its supply for the glass
 * @may_scroll: the user allows the hardware scroll
 * @scroll: the row of RAM that is to be at the top of the glass
 * @row_hash: of each row of dots in the last scene
 * @wanted: what RAM should hold
 * @held: shadow of what it holds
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

/* controller.c, for the types and the sweep */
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
