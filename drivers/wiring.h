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
#define PARLCD_READ		BIT(PARLCD_LINE_RW)

/**
 * struct parlcd_pace - what the busy flag has told of one chip
 * @ns: time that an instruction is thought to take
 * @proofs: times in a row that the flag was clear by then
 * @unchecked: instructions that may still go by without asking
 */
struct parlcd_pace {
	u32 ns, proofs, unchecked;
};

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
 * @fell: when E last fell
 * @next_rise: when the setup and cycle times let E rise again
 * @ready: when each chip is sure to have done its last instruction
 * @polls: the busy flag sets the pace
 * @flag_failed: it has once failed to clear, and the log says so
 * @pace: of each chip
 * @transfers: counts words written and read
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
	ktime_t fell, next_rise;
	ktime_t ready[PARLCD_MAX_CHIPS];

	bool polls, flag_failed;
	struct parlcd_pace pace[PARLCD_MAX_CHIPS];

	u64 transfers;
};

struct parlcd_controller_type;

/* wiring.c */
int parlcd_wiring_get(struct parlcd_bus *bus, struct device *dev,
		      const struct parlcd_controller_type *type, unsigned int chips);

/* lines.c */
unsigned long parlcd_lines_set(struct parlcd_bus *bus, unsigned long mask, unsigned long levels);
void parlcd_lines_flush(struct parlcd_bus *bus);
void parlcd_lines_edge(struct parlcd_bus *bus, unsigned long levels);
void parlcd_lines_listen(struct parlcd_bus *bus);
void parlcd_lines_talk(struct parlcd_bus *bus, u8 levels);
u8 parlcd_lines_get(struct parlcd_bus *bus, u8 mask);

/* strobe.c */
void parlcd_wait_until(ktime_t deadline);
void parlcd_set_up(struct parlcd_bus *bus, unsigned long levels);
u8 parlcd_pulse(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask, bool first);
u8 parlcd_transfer(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask);

/* flag.c */
void parlcd_flag_use(struct parlcd_bus *bus, bool use);
bool parlcd_flag_pace(struct parlcd_bus *bus, unsigned long chips);
void parlcd_flag_pause(struct parlcd_bus *bus);

/* bus.c */
void parlcd_bus_power_up(struct parlcd_bus *bus);
void parlcd_bus_power_down(struct parlcd_bus *bus);
void parlcd_bus_drain(struct parlcd_bus *bus);

#endif
