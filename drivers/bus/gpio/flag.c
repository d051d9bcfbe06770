// SPDX-License-Identifier: GPL-2.0
/*
 * Use the controller's busy flag to measure how long the chip really takes to execute an
 * instruction (its "pace"), so that the driver can wait for less than the datasheet's worst case.
 *
 * To read the flag, every data pin must be switched to input and back, which costs more time than
 * it saves. So the flag is read after every instruction only until the estimate of the execution
 * time is confirmed. After that, the driver waits for the estimated time, and reads the flag only
 * occasionally.
 */
#include <linux/bitmap.h>
#include <linux/device.h>

#include "gpio.h"

#define BUSY_FLAG	BIT(7)
/* Timeout for the busy flag. No instruction takes this long, so a flag that stays set is faulty. */
#define PATIENCE_NS	(10 * NSEC_PER_MSEC)
/*
 * The estimated execution time is confirmed once this many consecutive checks have found the chip
 * ready within that time.
 */
#define PROOFS		64
/* Number of instructions between two checks of the flag, once the chip's speed is known */
#define UNCHECKED	256
/* A task can wake late, so stop sleeping this long before the flag is due to be read. */
#define AWAKE_NS	20000

/*
 * Enable or disable the use of the busy flag, and restart the measurement of each chip's speed. The
 * estimated execution time starts at half of the datasheet's worst case, and grows as needed. A low
 * estimate is safe, because the flag is read after every instruction until the estimate is
 * confirmed.
 */
void parlcd_flag_use(struct parlcd_gpio *gpio, bool use)
{
	u32 half = gpio->bus.spec->exec / 2;

	/* On a GPIO expander, do not use the flag: reading it takes longer than any instruction. */
	gpio->polls = use && gpio->bus.readback && !gpio->bus.slow;
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		gpio->pace[chip] = (struct parlcd_pace){ .ask_ns = half, .ns = half };
}

static bool is_busy(struct parlcd_gpio *gpio, unsigned int chip, ktime_t when)
{
	return parlcd_strobe_byte(gpio, gpio->select[chip] | PARLCD_READ, when, BUSY_FLAG);
}

/*
 * Poll a chip's busy flag until it clears. The caller's read of the flag came too early, so
 * increase both the delay before that read and the estimated execution time. Return false if the
 * flag never clears.
 */
static bool wait_while_busy(struct parlcd_gpio *gpio, unsigned int chip, ktime_t sent)
{
	struct parlcd_pace *pace = &gpio->pace[chip];
	u32 exec = gpio->bus.spec->exec, busy_ns = pace->ask_ns, later;
	/* Start the timeout now instead of at @sent, since the task may have been preempted. */
	ktime_t give_up = ktime_add_ns(ktime_get_raw(), PATIENCE_NS);

	for (ktime_t asked = ktime_get_raw(); is_busy(gpio, chip, 0); asked = ktime_get_raw()) {
		if (ktime_after(asked, give_up)) {
			if (!gpio->flag_failed)
				dev_warn(gpio->bus.dev, "the controller's busy flag never clears; using fixed delays instead\n");
			gpio->flag_failed = true;
			gpio->polls = false;
			return false;
		}
		busy_ns = asked - sent;
		parlcd_let_others_run(&gpio->clock);
	}
	/*
	 * Increase both ask_ns and the estimate by the extra time for which the chip stayed busy.
	 * Limit the increase, because a glitch can make a single instruction slow.
	 */
	later = min(busy_ns - pace->ask_ns, exec / 8) + exec / 256;
	pace->ask_ns += later;
	pace->ns += later;
	/* Whatever has slowed this chip has probably slowed the others, so check them all again. */
	for (unsigned int i = 0; i < PARLCD_MAX_CHIPS; i++)
		gpio->pace[i].proofs = 0;
	return true;
}

/*
 * Read a chip's busy flag to confirm that the chip has executed its last instruction, and use the
 * result to test the estimated execution time. Return false if the flag never clears.
 *
 * @sent is the earliest time at which the instruction can have been sent. The read has one of three
 * results:
 *
 * - The chip is still busy. Wait for the chip, and raise the estimate.
 * - The chip is ready, and the read came within the estimated time. That supports the estimate.
 * - The chip is ready, but the read came later than the estimated time. That proves nothing, so
 *   raise the estimate a little, until it is long enough for a read to test it.
 *
 * The read is assumed to have happened at the latest moment that the clock's readings allow, which
 * is safe with any GPIO speed and any clock resolution.
 *
 * When one instruction goes to several chips, their flags are read one after another, so all reads
 * but the first are late. A late read therefore raises the estimate only if @first is true.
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

	/*
	 * The chip is ready, but that confirms the estimate (pace->ns) only if the flag was read
	 * within the estimated time. If GPIO calls are slow, every read is late, and the estimate
	 * would grow forever. So also accept an estimate that has grown to the fixed delay
	 * (by_the_clock), which is safe without reading the flag.
	 */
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

/* Return whether parlcd_flag_pace() would read the flag of any of @chips. A read may sleep. */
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
 * parlcd_flag_pace() - work out when the chips will have executed the instruction just sent
 * @gpio: a bus that uses the busy flag for timing
 * @chips: mask of the chips that received the instruction
 *
 * Return: true if the chips' ready times have been set; false if the caller must use fixed delays.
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

/*
 * Force a check of the busy flag after the next instruction. While the bus is idle, the chips may
 * warm up or cool down, which changes their speed.
 */
void parlcd_flag_pause(struct parlcd_gpio *gpio)
{
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		gpio->pace[chip].unchecked = 0;
}
