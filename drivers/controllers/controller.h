/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A controller's RAM is a number of rings. Its type says how a scene maps onto
 * them and how to address them; controller.c keeps the shadow and sends the
 * difference.
 */
#ifndef PARLCD_CONTROLLER_H
#define PARLCD_CONTROLLER_H

#include "../bus.h"
#include "../scene.h"
#include "plan.h"

/* The ST7920's is the largest: 64 rows of GDRAM and 4 of DDRAM. */
#define PARLCD_MAX_RAM_BYTES	(68 * 32)
/* No plan is dearer than a whole ring, its address, and a change of mode. */
#define PARLCD_QUEUE_WORDS	(PARLCD_MAX_RING_BYTES + 3)

/* Both graphic controllers scroll round this many rows of RAM. */
#define PARLCD_SCROLL_ROWS	64

/* In place of a byte: not known, in a shadow; of no concern, in what is wanted. */
#define PARLCD_ANY		0xffff

struct parlcd_controller;

/**
 * struct parlcd_controller_type - a kind of controller
 * @name: for messages
 * @timing: what it needs of the bus
 * @clear_us: time that clear takes, at the slowest oscillator
 * @home_us: and home
 * @has_narrow_bus: it can work on DB7-4 alone
 * @has_select: its chips share E and are told apart by CS; otherwise each has its own E
 * @needs_dummy_read: the first byte that is read after an address is stale
 * @keeps_unit: the address within a ring survives a move to another ring
 * @scrolls_for_sure: its scroll is documented, and so is used unasked
 * @roms: mask of the ROMs that it is made with; the lowest is the default
 * @rings: rings in each chip
 * @ring_bytes: size of the largest
 * @sizes: those that @fit accepts, for messages
 * @fit: check a module's size, and fill in what follows from it
 * @ring: describe one of the rings
 * @start: from any state, reach one in which RAM can be written and nothing is shown
 * @restore: likewise, but without disturbing a chip that is showing the scene
 * @begin: optional; set the modes that must precede RAM; false if RAM must wait
 * @can_scroll: optional; whether a scene can be shown scrolled
 * @lay_out: fill in the bytes of RAM that matter to a scene, with parlcd_wanted()
 * @seek: queue the instructions that set an address, with parlcd_queue()
 * @finish: set the modes that follow RAM
 * @stop: optional; leave the modes in which the next start expects to find the chips
 */
struct parlcd_controller_type {
	const char *name;
	struct parlcd_timing timing;
	unsigned int clear_us, home_us;
	bool has_narrow_bus, has_select, needs_dummy_read, keeps_unit, scrolls_for_sure;
	unsigned int roms;
	unsigned int rings, ring_bytes;
	const char *sizes;
	bool (*fit)(struct parlcd_glass *glass);
	const struct parlcd_ring *(*ring)(unsigned int ring);
	void (*start)(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
	void (*restore)(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
	bool (*begin)(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
	bool (*can_scroll)(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
	void (*lay_out)(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
	void (*seek)(struct parlcd_controller *ctl, unsigned int chip, int ring, int unit);
	void (*finish)(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
	void (*stop)(struct parlcd_controller *ctl);
};

/**
 * struct parlcd_chip - one chip of a module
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
 * struct parlcd_controller - the controllers of one module
 * @type: their kind
 * @glass: what they drive
 * @bus: the way to them
 * @chip: the state of each
 * @function: shadow of the last function set
 * @offset: shadow of the start line or scroll address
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
	bool may_scroll;
	unsigned int scroll;
	u32 row_hash[PARLCD_SCROLL_ROWS];
	u16 wanted[PARLCD_MAX_RAM_BYTES];
	u16 held[PARLCD_MAX_RAM_BYTES];
};

/**
 * struct parlcd_levels - what has been read from the data lines
 * @high: mask of those that have been seen high
 * @low: and low
 */
struct parlcd_levels {
	u8 high, low;
};

/**
 * struct parlcd_sweep - one pass over all RAM
 * @reads: check what is written
 * @trusts_reads: write only what is read to be wrong
 * @ring: where the next step begins
 * @byte: and where in that
 * @mended: bytes that were read as wrong, and then as right
 * @failed: bytes that were read as wrong just after they were written
 * @seen: in all reads
 */
struct parlcd_sweep {
	bool reads, trusts_reads;
	unsigned int ring, byte;
	unsigned int mended, failed;
	struct parlcd_levels seen;
};

extern const struct parlcd_controller_type parlcd_hd44780, parlcd_rw1063, parlcd_ws0010;
extern const struct parlcd_controller_type parlcd_ks0108, parlcd_st7920;

/* For the worker */
void parlcd_controller_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
void parlcd_controller_show(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
bool parlcd_controller_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
void parlcd_controller_stop(struct parlcd_controller *ctl);
void parlcd_controller_was_reset(struct parlcd_controller *ctl);

/* sweep.c */
bool parlcd_sweep_step(struct parlcd_controller *ctl, struct parlcd_sweep *sweep,
		       unsigned int bytes);
struct parlcd_levels parlcd_test_lines(struct parlcd_controller *ctl, unsigned int chip);

/* scroll.c */
unsigned int parlcd_find_motion(struct parlcd_controller *ctl, const struct parlcd_scene *scene);

/* For the types, and the sweep */
void parlcd_send_ring(struct parlcd_controller *ctl, int ring);
void parlcd_queue(struct parlcd_controller *ctl, unsigned int chip, unsigned int word);
void parlcd_queue_seek(struct parlcd_controller *ctl, unsigned int chip, int ring, int unit);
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
