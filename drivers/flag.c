// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing by the busy flag. To ask it, every data line has to be turned round
 * and back, which takes longer than asking saves. So a chip is asked after each
 * instruction only until its pace is known, and from then on now and again.
 */
#include <linux/bitmap.h>
#include <linux/device.h>

#include "wiring.h"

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
void parlcd_flag_use(struct parlcd_bus *bus, bool use)
{
	u32 half = bus->timing->exec / 2;

	/* Through an expander, asking takes longer than any instruction. */
	bus->polls = use && bus->readback && !bus->sleeps;
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		bus->pace[chip] = (struct parlcd_pace){ .ask_ns = half, .ns = half };
}

static bool is_busy(struct parlcd_bus *bus, unsigned int chip, ktime_t when)
{
	return parlcd_transfer(bus, bus->select[chip] | PARLCD_READ, when, BUSY_FLAG);
}

/* The chip was busy when asked: wait for it, and ask later from now on. */
static bool outwait(struct parlcd_bus *bus, unsigned int chip, ktime_t sent)
{
	struct parlcd_pace *pace = &bus->pace[chip];
	u32 exec = bus->timing->exec, busy_ns = pace->ask_ns, later;

	for (ktime_t asked = ktime_get_raw(); is_busy(bus, chip, 0); asked = ktime_get_raw()) {
		if (asked - sent > PATIENCE_NS) {
			if (!bus->flag_failed)
				dev_warn(bus->dev, "the busy flag does not clear; going by the clock\n");
			bus->flag_failed = true;
			bus->polls = false;
			return false;
		}
		busy_ns = asked - sent;
	}
	/* One slow instruction, as a glitch can cause, does not count for much. */
	later = min(busy_ns - pace->ask_ns, exec / 8) + exec / 256;
	pace->ask_ns += later;
	pace->ns += later;
	/* What has slowed one chip has most likely slowed them all. */
	for (unsigned int i = 0; i < PARLCD_MAX_CHIPS; i++)
		bus->pace[i].proofs = 0;
	return true;
}

/*
 * Ask a chip whether it has done the instruction that it was @sent, no earlier than that. A clear
 * flag proves only that it took no longer than the longest that can have passed until it was
 * asked, so the proof holds however fast the calls and however coarse the clock. Only the @first
 * chip to be asked can be on time. Returns false if the flag never clears.
 */
static bool check(struct parlcd_bus *bus, unsigned int chip, ktime_t sent, bool first)
{
	u32 by_the_clock = max(READ_ONCE(bus->exec_ns), bus->timing->exec);
	struct parlcd_pace *pace = &bus->pace[chip];
	ktime_t when = sent + pace->ask_ns;
	bool no_faster;

	parlcd_set_up(bus, bus->select[chip] | PARLCD_READ);
	parlcd_clock_wait(&bus->clock, when - AWAKE_NS);
	parlcd_clock_spin(when);
	if (is_busy(bus, chip, 0))
		return outwait(bus, chip, sent);

	/* Where the lines are too slow to prove anything, the pace is as if they could not be read. */
	no_faster = pace->ns >= by_the_clock && pace->ask_ns < by_the_clock;
	if (bus->began - sent <= pace->ns || no_faster) {
		pace->proofs += pace->proofs < PROOFS;
		pace->unchecked = UNCHECKED;
	} else {
		pace->ns += first ? bus->timing->exec / 256 : 0;
		pace->unchecked = 0;
	}
	return true;
}

/**
 * parlcd_flag_pace() - find when some chips will have done the instruction just sent
 * @bus: the bus
 * @chips: the chips
 *
 * Return: true if it has set their ready times, false if they must go by the clock.
 */
bool parlcd_flag_pace(struct parlcd_bus *bus, unsigned long chips)
{
	ktime_t earliest = bus->before_fall, latest = bus->fell;
	unsigned int chip;

	if (!bus->polls)
		return false;
	for_each_set_bit(chip, &chips, PARLCD_MAX_CHIPS) {
		struct parlcd_pace *pace = &bus->pace[chip];
		ktime_t done = latest + pace->ns + pace->ns / 64;

		if (pace->unchecked && pace->proofs == PROOFS)
			pace->unchecked--;
		else if (check(bus, chip, earliest, bus->fell == latest))
			done = bus->fell;
		else
			return false;
		bus->ready[chip] = ktime_add_ns(done, pace->ns * bus->timing->flag_lag / 256);
	}
	return true;
}

/* The chips may have warmed or cooled before the next instruction comes. */
void parlcd_flag_pause(struct parlcd_bus *bus)
{
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		bus->pace[chip].unchecked = 0;
}
