/* SPDX-License-Identifier: GPL-2.0 */
/* The bus as the core sees it: GPIO lines, and their state. */
#ifndef PARLCD_WIRING_H
#define PARLCD_WIRING_H

#include "bus.h"
#include "clock.h"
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
 * @ask_ns: how long after an instruction to begin asking, so as to find it just done
 * @ns: time that an instruction is thought to take at most; longer, since asking takes time
 * @proofs: times that the flag is sure to have been clear by then, since it was last set
 * @unchecked: instructions that may still go by without asking
 */
struct parlcd_pace {
	u32 ask_ns, ns, proofs, unchecked;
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
 * @clock: for all that is timed
 * @began: the latest that E can have risen for the first pulse of the last transfer
 * @rose: and for the last pulse
 * @before_fall: the earliest that E can have last fallen
 * @fell: and the latest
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
	struct parlcd_clock clock;
	ktime_t began, rose, before_fall, fell, next_rise;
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
void parlcd_set_up(struct parlcd_bus *bus, unsigned long levels);
u8 parlcd_pulse(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask);
u8 parlcd_transfer(struct parlcd_bus *bus, unsigned long levels, ktime_t when, u8 mask);

/* flag.c */
void parlcd_flag_use(struct parlcd_bus *bus, bool use);
bool parlcd_flag_pace(struct parlcd_bus *bus, unsigned long chips);
void parlcd_flag_pause(struct parlcd_bus *bus);

/* bus.c */
bool parlcd_bus_power_up(struct parlcd_bus *bus);
void parlcd_bus_power_down(struct parlcd_bus *bus);
void parlcd_bus_drain(struct parlcd_bus *bus);

#endif
