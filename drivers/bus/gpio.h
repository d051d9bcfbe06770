/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the GPIO back end, which gpio.c, wiring.c, flag.c, strobe.c and lines.c share. */
#ifndef PARLCD_GPIO_H
#define PARLCD_GPIO_H

#include "../scene.h"
#include "backend.h"

/* DB0-7 and RS are numbered as the bits of a word, so a word can be used as a mask of lines. */
enum parlcd_line {
	PARLCD_LINE_DB0,
	PARLCD_LINE_DB4 = 4,
	PARLCD_LINE_RS = 8,
	PARLCD_LINE_RW,
	PARLCD_LINE_E,
	PARLCD_LINE_E2,
	PARLCD_LINE_CS,
	PARLCD_LINES = PARLCD_LINE_CS + PARLCD_MAX_CHIPS
};

#define PARLCD_DATA_LINES	GENMASK(7, 0)
#define PARLCD_ENABLE_LINES	GENMASK(PARLCD_LINE_E2, PARLCD_LINE_E)
#define PARLCD_READ		BIT(PARLCD_LINE_RW)

/**
 * struct parlcd_pace - what the busy flag has told of one chip
 * @ask_ns: how long after an instruction to begin asking, so as to find it just done
 * @ns: time that an instruction is thought to take at most; longer, since asking takes time
 * @proofs: checks in a row that have shown the chip to be done within @ns
 * @unchecked: instructions that may still go by without asking
 */
struct parlcd_pace {
	u32 ask_ns, ns, proofs, unchecked;
};

/**
 * struct parlcd_gpio - the lines to one module
 * @bus: what the layers above see
 * @line: descriptors by enum parlcd_line; NULL where there is no wire
 * @wired: mask of those that are there
 * @select: for each chip, the E and CS lines that are active to reach it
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
 */
struct parlcd_gpio {
	struct parlcd_bus bus;
	struct gpio_desc *line[PARLCD_LINES];
	unsigned long wired;
	unsigned long select[PARLCD_MAX_CHIPS];

	unsigned long levels;
	struct parlcd_clock clock;
	ktime_t began, rose, before_fall, fell, next_rise;
	ktime_t ready[PARLCD_MAX_CHIPS];

	bool polls, flag_failed;
	struct parlcd_pace pace[PARLCD_MAX_CHIPS];
};

/* wiring.c */
int parlcd_wiring_get(struct parlcd_gpio *gpio, struct device *dev,
		      const struct parlcd_port *port, unsigned int chips);

/* lines.c */
void parlcd_lines_set(struct parlcd_gpio *gpio, unsigned long mask, unsigned long levels);
void parlcd_lines_flush(struct parlcd_gpio *gpio);
void parlcd_lines_edge(struct parlcd_gpio *gpio, unsigned long levels);
void parlcd_lines_listen(struct parlcd_gpio *gpio);
void parlcd_lines_talk(struct parlcd_gpio *gpio, u8 levels);
u8 parlcd_lines_get(struct parlcd_gpio *gpio, u8 mask);

/* strobe.c */
void parlcd_set_up(struct parlcd_gpio *gpio, unsigned long levels);
u8 parlcd_pulse(struct parlcd_gpio *gpio, unsigned long levels, ktime_t when, u8 mask);
u8 parlcd_transfer(struct parlcd_gpio *gpio, unsigned long levels, ktime_t when, u8 mask);

/* flag.c */
void parlcd_flag_use(struct parlcd_gpio *gpio, bool use);
bool parlcd_flag_pace(struct parlcd_gpio *gpio, unsigned long chips);
void parlcd_flag_pause(struct parlcd_gpio *gpio);

#endif
