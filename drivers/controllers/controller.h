/* SPDX-License-Identifier: GPL-2.0 */
/* The chips of a panel: they are given a scene, and are sent what they lack of it. */
#ifndef PARLCD_CONTROLLER_H
#define PARLCD_CONTROLLER_H

#include "../bus/bus.h"
#include "../scene.h"

struct parlcd_controller;

/**
 * struct parlcd_controller_type - a kind of controller
 * @spec: what it needs of the bus
 * @clear_us: time that clear takes, at the slowest oscillator
 * @home_us: and home
 * @mode_us: and an instruction that sets a mode, if that is longer than any other
 * @needs_dummy_read: the first byte that is read after an address is stale
 * @keeps_unit: the address within a ring survives a move to another ring
 * @scrolls_for_sure: its scroll is documented, and so is used unasked
 * @lacks_tall_font: the bit that gives an HD44780 its 5x10 font does something else
 * @max_contrast: if it sets its own contrast, the highest; else 0
 * @roms: mask of the ROMs that it is made with; the lowest is the default
 * @font_tables: if each chip has all of those, the bits of the function set that choose each
 * @rings: rings in each chip
 * @ring_bytes: size of the largest
 * @sizes: those that @fit accepts, for messages
 * @fit: check a panel's size, and fill in what follows from it
 * @ring: describe one of the rings
 * @start: from any state, reach one in which RAM can be written and nothing is shown
 * @restore: likewise, but without disturbing a chip that is showing the scene
 * @begin: optional; set the modes that must precede RAM; false if RAM must wait
 * @can_scroll: optional; whether a scene can be shown scrolled
 * @lay_out: fill in the bytes of RAM that matter to a scene, with parlcd_wanted()
 * @seek: queue the instructions that set an address, with parlcd_chip_queue()
 * @finish: set the modes that follow RAM
 * @rest: optional; set the modes that are safest while nothing is being sent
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

/* sweep.c: the steps of a repair go between a begin and an end */
bool parlcd_sweep_begin(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
void parlcd_sweep_end(struct parlcd_controller *ctl, const struct parlcd_scene *scene);
bool parlcd_sweep_step(struct parlcd_controller *ctl, struct parlcd_sweep *sweep,
		       unsigned int bytes);
struct parlcd_levels parlcd_test_lines(struct parlcd_controller *ctl, unsigned int chip);

#endif
