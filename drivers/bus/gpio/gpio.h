/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Declarations shared by the files that implement the parallel bus on GPIO lines. A "word" is one
 * instruction or one data byte. A chip receives it when the driver pulses the enable pin, E.
 */
#ifndef PARLCD_GPIO_H
#define PARLCD_GPIO_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/wait.h>

#include "../../scene.h"
#include "../backend.h"

/*
 * The signals of the bus. DB0-7 are numbered 0-7 and RS is 8, which matches their bit positions in
 * a word. A word can therefore be used directly as a bit mask of GPIO levels.
 */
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
 * struct parlcd_pace - the speed of one chip, as measured with its busy flag
 * @ask_ns: delay from sending an instruction to the first read of the busy flag; tuned so that the
 *     chip has only just finished by then
 * @ns: estimated maximum execution time; longer than @ask_ns, because reading the flag takes time
 * @proofs: number of consecutive checks in which the chip finished within @ns
 * @unchecked: number of instructions that may still be sent before the flag is read again
 */
struct parlcd_pace {
	u32 ask_ns, ns, proofs, unchecked;
};

/*
 * Size of the queue from which a timer sends words. It holds a whole screen of data, so the task
 * that fills the queue does not have to wake up and refill it in the middle of an update.
 */
#define PARLCD_QUEUED_WORDS	2048

/**
 * struct parlcd_next_word - the word that is set up on the pins and is waiting for its E pulse
 * @chips: mask of the chips that will receive the word
 * @levels: the levels of all the pins while E is high
 * @due: when those chips will be ready for the word
 */
struct parlcd_next_word {
	unsigned int chips;
	unsigned long levels;
	ktime_t due;
};

/**
 * struct parlcd_word_queue - the words that are waiting to be sent to the chips
 * @next: the first word in the queue
 * @timer_sends: true while @timer is sending the words. The timer callback then owns the GPIO lines
 *     and the bus state, and the task that queues the words may only add to @words.
 * @timer: sends one word each time it expires
 * @lead_ns: @timer is set to expire this long before a word is due, to allow for its latency
 * @timer_stopped: woken when @timer_sends is cleared
 * @words: the queued words; the task adds them, and whichever of the task and @timer is sending
 *     removes them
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
 * struct parlcd_gpio - the GPIO lines that connect one panel
 * @bus: the common bus state, which the higher layers use
 * @line: GPIO descriptors, indexed by enum parlcd_line; NULL for a signal that is not wired
 * @wired: mask of the signals that are wired
 * @enable_sleeps: E is on an expander, so setting it may sleep
 * @select: for each chip, the mask of the E and CS lines that are active when it is accessed
 * @levels: the levels to which the GPIO lines were last set
 * @expander_has_answered: RS is on an expander, and the expander's pins have been read back
 *     successfully at least once
 * @error: the first error since gpio_wake(); while it is set, an expander is not accessed
 * @clock: timing state for all delays
 * @began: an upper bound on the time at which E first rose for the last byte; a 4-bit bus needs two
 *     pulses for each byte
 * @rose: an upper bound on the time at which E last rose
 * @before_fall: a lower bound on the time at which E last fell
 * @fell: an upper bound on the time at which E last fell
 * @next_rise: the earliest time at which the setup and cycle times allow E to rise again
 * @ready: for each chip, the time by which it is certain to have executed its last instruction
 * @polls: instructions are timed with the busy flag instead of fixed delays
 * @flag_failed: the busy flag has failed to clear at least once, and a warning has been logged
 * @pace: the measured speed of each chip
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
 * Wait until earlier GPIO writes have reached the pins. If the GPIO controller is behind PCIe, as
 * on a Pi 5, writes are posted and may arrive close together, even if there was a delay between
 * them. A read cannot overtake the writes, so it flushes them. An expander needs no flush, because
 * each write is complete when the call returns.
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
