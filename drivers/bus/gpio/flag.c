// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing by the busy flag. To ask it, every data line has to be turned round
 * and back, which takes longer than asking saves. So a chip is asked after each
 * instruction only until its pace is known, and from then on now and again.
 */
#include <linux/bitmap.h>
#include <linux/device.h>

#include "gpio.h"

#define BUSY_FLAG	BIT(7)
/* Longer than any instruction. A flag that is still set then is broken. */
#define PATIENCE_NS	(10 * NSEC_PER_MSEC)
/* A pace is known once the flag has been clear at it so many times. */
#define PROOFS		64
/* From then on, the instructions between two checks. */
#define UNCHECKED	256
/* Waking may be late, so a check sleeps only until this long before its time. */
#define AWAKE_NS	20000

/* Forget each chip's pace. It is learnt from below, so no instruction comes too soon. */
void parlcd_flag_use(struct parlcd_gpio *gpio, bool use)
{
	u32 half = gpio->bus.spec->exec / 2;

	/* Through an expander, asking takes longer than any instruction. */
	gpio->polls = use && gpio->bus.readback && !gpio->bus.slow;
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		gpio->pace[chip] = (struct parlcd_pace){ .ask_ns = half, .ns = half };
}

static bool is_busy(struct parlcd_gpio *gpio, unsigned int chip, ktime_t when)
{
	return parlcd_strobe_byte(gpio, gpio->select[chip] | PARLCD_READ, when, BUSY_FLAG);
}

/* The chip was busy when asked: wait for it, and ask later from now on. */
static bool wait_while_busy(struct parlcd_gpio *gpio, unsigned int chip, ktime_t sent)
{
	struct parlcd_pace *pace = &gpio->pace[chip];
	u32 exec = gpio->bus.spec->exec, busy_ns = pace->ask_ns, later;
	/* Not from @sent: we may have lost the processor between then and the strobe. */
	ktime_t give_up = ktime_add_ns(ktime_get_raw(), PATIENCE_NS);

	for (ktime_t asked = ktime_get_raw(); is_busy(gpio, chip, 0); asked = ktime_get_raw()) {
		if (ktime_after(asked, give_up)) {
			if (!gpio->flag_failed)
				dev_warn(gpio->bus.dev, "the busy flag does not clear, using fixed delays\n");
			gpio->flag_failed = true;
			gpio->polls = false;
			return false;
		}
		busy_ns = asked - sent;
		parlcd_let_others_run(&gpio->clock);
	}
	/* One slow instruction, as a glitch can cause, does not count for much. */
	later = min(busy_ns - pace->ask_ns, exec / 8) + exec / 256;
	pace->ask_ns += later;
	pace->ns += later;
	/* What has slowed one chip has most likely slowed them all. */
	for (unsigned int i = 0; i < PARLCD_MAX_CHIPS; i++)
		gpio->pace[i].proofs = 0;
	return true;
}

/*
 * Ask a chip whether it has done the instruction that it was @sent, no earlier than that. A clear
 * flag proves only that it took no longer than the longest that can have passed until it was
 * asked, so the proof holds however fast the calls and however coarse the clock. Only the @first
 * chip to be asked can be on time. Returns false if the flag never clears.
 */
static bool confirm_done(struct parlcd_gpio *gpio, unsigned int chip, ktime_t sent, bool first)
{
	u32 by_the_clock = max(READ_ONCE(gpio->bus.exec_ns), gpio->bus.spec->exec);
	struct parlcd_pace *pace = &gpio->pace[chip];
	ktime_t when = sent + pace->ask_ns;
	bool no_faster;

	parlcd_strobe_set_up(gpio, gpio->select[chip] | PARLCD_READ);
	parlcd_clock_wait(&gpio->clock, when - AWAKE_NS);
	if (is_busy(gpio, chip, when))
		return wait_while_busy(gpio, chip, sent);

	/* Lines that are too slow to prove a faster pace end up at the pace of the clock. */
	no_faster = pace->ns >= by_the_clock && pace->ask_ns < by_the_clock;
	if (gpio->began - sent <= pace->ns || no_faster) {
		if (pace->proofs < PROOFS)
			pace->proofs++;
		pace->unchecked = UNCHECKED;
	} else {
		if (first)
			pace->ns += gpio->bus.spec->exec / 256;
		pace->unchecked = 0;
	}
	return true;
}

static bool pace_is_known(const struct parlcd_pace *pace)
{
	return pace->unchecked && pace->proofs == PROOFS;
}

/* Whether parlcd_flag_pace() would read from one of @chips, which may sleep. */
bool parlcd_flag_must_ask(const struct parlcd_gpio *gpio, unsigned long chips)
{
	unsigned int chip;

	if (!gpio->polls)
		return false;
	for_each_set_bit(chip, &chips, PARLCD_MAX_CHIPS)
		if (!pace_is_known(&gpio->pace[chip]))
			return true;
	return false;
}

/**
 * parlcd_flag_pace() - find when some chips will have done the instruction just sent
 * @gpio: a bus whose pace is set by the flag
 * @chips: the chips
 *
 * Return: true if it has set their ready times, false if they must go by the clock.
 */
bool parlcd_flag_pace(struct parlcd_gpio *gpio, unsigned long chips)
{
	ktime_t earliest = gpio->before_fall, latest = gpio->fell;
	unsigned int chip;

	for_each_set_bit(chip, &chips, PARLCD_MAX_CHIPS) {
		struct parlcd_pace *pace = &gpio->pace[chip];
		ktime_t done = latest + pace->ns + pace->ns / 64;

		if (pace_is_known(pace))
			pace->unchecked--;
		else if (confirm_done(gpio, chip, earliest, gpio->fell == latest))
			done = gpio->fell;
		else
			return false;
		gpio->ready[chip] = ktime_add_ns(done, pace->ns * gpio->bus.spec->flag_lag / 256);
	}
	return true;
}

/* The chips may have warmed or cooled before the next instruction comes. */
void parlcd_flag_pause(struct parlcd_gpio *gpio)
{
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		gpio->pace[chip].unchecked = 0;
}
