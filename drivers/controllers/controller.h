/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface to a panel's controller chips. The caller passes a scene, which describes what the
 * panel should show, and this layer sends the chips only the parts that they do not yet have.
 *
 * Each chip's RAM is divided into "rings". A ring is a range of RAM through which the chip's
 * address auto-increments, such as one line of text.
 */
#ifndef PARLCD_CONTROLLER_H
#define PARLCD_CONTROLLER_H

#include "../bus/bus.h"
#include "../scene.h"

struct parlcd_controller;

/**
 * struct parlcd_controller_type - the properties and operations of one type of controller
 * @spec: the controller's requirements for the bus
 * @clear_us: execution time of the clear instruction, with the slowest oscillator
 * @home_us: execution time of the home instruction, with the slowest oscillator
 * @mode_us: execution time of an instruction that sets a mode, if longer than an ordinary one
 * @needs_dummy_read: the first byte read after setting an address is stale
 * @keeps_unit: the chip keeps its offset when another ring (range of RAM) is selected. For example,
 *     a KS0108 keeps its column when the page changes.
 * @scrolls_for_sure: the hardware scroll is fully documented, so it is enabled by default
 * @lacks_tall_font: the bit that selects the 5x10 font on an HD44780 has another meaning
 * @max_contrast: the maximum contrast, or 0 if software cannot set the contrast
 * @roms: mask of the character ROMs that the chip is sold with; the lowest set bit is the default
 * @font_tables: for a chip that has all of @roms built in, the bits of the function set instruction
 *     that select each ROM; otherwise NULL
 * @rings: number of rings in each chip
 * @ring_bytes: size of the largest ring
 * @sizes: a description of the panel sizes that @fit accepts, for error messages
 * @fit: Check a panel's size, and fill in the fields that depend on it.
 * @ring: Return the description of one ring.
 * @start: Initialise the chips from any state, so that RAM can be written and nothing is shown.
 * @restore: Make RAM writable from any state, without disturbing what a working chip is showing.
 * @begin: Optional. Set the modes needed before RAM is written. Return false if RAM must not be
 *     written yet.
 * @can_scroll: Optional. Return whether the hardware scroll can be used for a scene.
 * @lay_out: Store the RAM bytes that a scene needs in the buffers from parlcd_wanted().
 * @seek: Queue the instructions that set an address, using parlcd_chip_queue().
 * @finish: Set the modes that are applied after RAM has been written.
 * @rest: Optional. Set the modes in which a glitch does least harm. Called when the bus is idle.
 */
struct parlcd_controller_type {
	struct parlcd_bus_spec spec;
	unsigned int clear_us, home_us, mode_us;
	bool needs_dummy_read, keeps_unit, scrolls_for_sure, lacks_tall_font;
	unsigned int max_contrast, roms;
	const u8 *font_tables;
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
	void (*rest)(struct parlcd_controller *ctl);
};

/**
 * struct parlcd_levels - the levels that have been read from the data pins
 * @high: mask of the pins that have been seen high
 * @low: mask of the pins that have been seen low
 */
struct parlcd_levels {
	u8 high, low;
};

/**
 * struct parlcd_sweep - the state of a sweep, which is one pass that rewrites or verifies all RAM
 * @reads: verify each byte after writing it, by reading it back
 * @trusts_reads: read each byte before writing, and rewrite only the bytes that are wrong
 * @ring: the ring (range of RAM) in which the next step begins
 * @byte: the offset in @ring at which the next step begins
 * @mended: number of bytes that were wrong, and were correct after being rewritten
 * @failed: number of bytes that were wrong immediately after being written
 * @seen: the levels seen on the data pins in all reads
 */
struct parlcd_sweep {
	bool reads, trusts_reads;
	unsigned int ring, byte;
	unsigned int mended, failed;
	struct parlcd_levels seen;
};

extern const struct parlcd_controller_type parlcd_hd44780, parlcd_rw1063, parlcd_ws0010;
extern const struct parlcd_controller_type parlcd_aip31068, parlcd_st7032;
extern const struct parlcd_controller_type parlcd_ks0108, parlcd_st7920;

/* controller.c */
struct parlcd_controller *parlcd_controller_create(const struct parlcd_controller_type *type,
						   const struct parlcd_glass *glass,
						   struct parlcd_bus *bus);
bool parlcd_controller_may_scroll(const struct parlcd_controller *ctl);
void parlcd_controller_allow_scroll(struct parlcd_controller *ctl, bool allowed);
unsigned int parlcd_controller_contrast(const struct parlcd_controller *ctl);
void parlcd_controller_set_contrast(struct parlcd_controller *ctl, unsigned int contrast);
void parlcd_controller_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
void parlcd_controller_show(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
bool parlcd_controller_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
bool parlcd_controller_needs_rest(const struct parlcd_controller *ctl);
void parlcd_controller_rest(struct parlcd_controller *ctl);
void parlcd_controller_was_reset(struct parlcd_controller *ctl);

/* sweep.c. Call parlcd_sweep_step() only between parlcd_sweep_begin() and parlcd_sweep_end(). */
bool parlcd_sweep_begin(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
void parlcd_sweep_end(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
bool parlcd_sweep_step(struct parlcd_controller *ctl, struct parlcd_sweep *sweep,
		       unsigned int bytes);
struct parlcd_levels parlcd_test_lines(struct parlcd_controller *ctl, unsigned int chip);

#endif
