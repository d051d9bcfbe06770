/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the GPIO back end, which its files share. */
#ifndef PARLCD_GPIO_H
#define PARLCD_GPIO_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/wait.h>

#include "../../scene.h"
#include "../backend.h"

/* DB0-7 and RS are numbered as the bits of a word, so a word can be used as a mask of lines. */
enum parlcd_line {
	PARLCD_LINE_DB0,
	PARLCD_LINE_DB4 = 4,
	PARLCD_LINE_DB7 = 7,
	PARLCD_LINE_RS,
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

/* More than any frame has, so that the task is not needed in the middle of one. */
#define PARLCD_QUEUED_WORDS	2048

/**
 * struct parlcd_next_word - the word that is on the lines, and waits for its strobe
 * @chips: those that it is for
 * @levels: of all lines while E is high
 * @due: when those chips can take it
 */
struct parlcd_next_word {
	unsigned int chips;
	unsigned long levels;
	ktime_t due;
};

/**
 * struct parlcd_word_queue - the words that wait for their chips
 * @next: the first of them
 * @timer_sends: the lines, and all state but @words, are the timer's and not the task's
 * @timer: sends a word at each expiry
 * @lead_ns: how long before a word is due the timer has to expire
 * @timer_stopped: woken when @timer_sends is cleared
 * @words: the task adds to them, and whoever has the lines takes from them
 */
struct parlcd_word_queue {
	struct parlcd_next_word next;
	bool timer_sends;
	struct hrtimer timer;
	u32 lead_ns;
	wait_queue_head_t timer_stopped;

	DECLARE_KFIFO(words, u16, PARLCD_QUEUED_WORDS);
};

/**
 * struct parlcd_gpio - the lines to one panel
 * @bus: what the layers above see
 * @line: descriptors by enum parlcd_line; NULL where there is no wire
 * @wired: mask of those that are there
 * @enable_sleeps: E is on an expander
 * @select: for each chip, the E and CS lines that are active to reach it
 * @levels: what the lines were last set to
 * @expander_has_answered: RS is on an expander, and lines have been read back as they were set
 * @error: the first since the bus was woken; an expander is then left alone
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
 * @queue: the words that have not been sent yet
 */
struct parlcd_gpio {
	struct parlcd_bus bus;
	struct gpio_desc *line[PARLCD_LINES];
	unsigned long wired;
	bool enable_sleeps;
	unsigned long select[PARLCD_MAX_CHIPS];

	unsigned long levels;
	bool expander_has_answered;
	int error;
	struct parlcd_clock clock;
	ktime_t began, rose, before_fall, fell, next_rise;
	ktime_t ready[PARLCD_MAX_CHIPS];

	bool polls, flag_failed;
	struct parlcd_pace pace[PARLCD_MAX_CHIPS];

	struct parlcd_word_queue queue;
};

/* wiring.c */
int parlcd_wiring_get(struct parlcd_gpio *gpio, struct device *dev,
		      const struct parlcd_bus_spec *spec, unsigned int chips);

/* lines.c */
void parlcd_lines_set(struct parlcd_gpio *gpio, unsigned long mask, unsigned long levels);
void parlcd_lines_edge(struct parlcd_gpio *gpio, unsigned long levels);
bool parlcd_lines_verify(struct parlcd_gpio *gpio, unsigned long mask);
void parlcd_lines_listen(struct parlcd_gpio *gpio);
void parlcd_lines_talk(struct parlcd_gpio *gpio, u8 levels);
u8 parlcd_lines_get(struct parlcd_gpio *gpio, u8 mask);

/*
 * Return once the pins have what was set. Behind PCIe, as on a Pi 5, writes
 * are posted and may arrive bunched, whatever delay lay between them; a read
 * cannot overtake them. A call to an expander is over when it returns.
 */
static inline void parlcd_lines_flush(struct parlcd_gpio *gpio)
{
	if (!gpio->enable_sleeps)
		gpiod_get_raw_value(gpio->line[PARLCD_LINE_E]);
}

/* strobe.c */
void parlcd_strobe_set_up(struct parlcd_gpio *gpio, unsigned long levels);
u8 parlcd_strobe_pulse(struct parlcd_gpio *gpio, unsigned long levels, ktime_t when, u8 mask);
u8 parlcd_strobe_byte(struct parlcd_gpio *gpio, unsigned long levels, ktime_t when, u8 mask);

/* flag.c */
void parlcd_flag_use(struct parlcd_gpio *gpio, bool use);
bool parlcd_flag_must_ask(const struct parlcd_gpio *gpio, unsigned long chips);
bool parlcd_flag_pace(struct parlcd_gpio *gpio, unsigned long chips);
void parlcd_flag_pause(struct parlcd_gpio *gpio);

/* queue.c */
int parlcd_queue_init(struct parlcd_gpio *gpio);
void parlcd_queue_write(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word);
void parlcd_queue_write_slow(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word,
			     u32 busy_ns);
u8 parlcd_queue_read(struct parlcd_gpio *gpio, unsigned int chip);
void parlcd_queue_drain(struct parlcd_gpio *gpio);

#endif
