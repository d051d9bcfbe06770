/* SPDX-License-Identifier: GPL-2.0 */
/* The bus as the core sees it: GPIO lines, and their state. */
#ifndef PARLCD_WIRING_H
#define PARLCD_WIRING_H

#include <linux/ktime.h>

#include "bus.h"
#include "scene.h"

struct device;
struct gpio_desc;

/* The first nine are the bits of a word. */
enum parlcd_line {
	PARLCD_LINE_DB0,
	PARLCD_LINE_DB4 = 4,
	PARLCD_LINE_RS = 8,
	PARLCD_LINE_RW,
	PARLCD_LINE_E,
	PARLCD_LINE_E2,
	PARLCD_LINE_CS,
	PARLCD_LINE_RESET = PARLCD_LINE_CS + PARLCD_MAX_CHIPS,
	PARLCD_LINES
};

#define PARLCD_DATA_LINES	GENMASK(7, 0)
#define PARLCD_ENABLE_LINES	GENMASK(PARLCD_LINE_E2, PARLCD_LINE_E)

/**
 * struct parlcd_bus - the lines to one module
 * @dev: their consumer
 * @timing: what the controller needs
 * @line: descriptors by enum parlcd_line; NULL where there is no wire
 * @wired: mask of those that are there
 * @select: for each chip, the E and CS lines that are active to reach it
 * @broadcast: the entries of @select may be ORed, to reach several chips at once
 * @sleeps: some line is on an expander, where every call is dear
 * @readback: the wiring can be read safely
 * @exec_ns: time allowed for an ordinary instruction
 * @levels: what the lines were last set to
 * @next_rise: when the cycle time lets E rise again
 * @ready: when each chip is sure to have done its last instruction
 */
struct parlcd_bus {
	struct device *dev;
	const struct parlcd_timing *timing;
	struct gpio_desc *line[PARLCD_LINES];
	unsigned long wired;
	unsigned long select[PARLCD_MAX_CHIPS];
	bool broadcast, sleeps, readback;
	u32 exec_ns;

	unsigned long levels;
	ktime_t next_rise;
	ktime_t ready[PARLCD_MAX_CHIPS];
};

struct parlcd_controller_type;

/* wiring.c */
int parlcd_wiring_get(struct parlcd_bus *bus, struct device *dev,
		      const struct parlcd_controller_type *type, unsigned int chips);

/* bus.c */
void parlcd_bus_power_up(struct parlcd_bus *bus);
void parlcd_bus_drain(struct parlcd_bus *bus);

#endif
