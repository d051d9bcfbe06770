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
/* A pace is known once the flag has been clear at it so many times in a row. */
#define PROOFS		64
/* From then on, the instructions between two checks. */
#define UNCHECKED	256
/* Waking may be late, so a check sleeps only until this long before its time. */
#define AWAKE_NS	20000
/* The rest of the wait is the pulse's own, as it is for a write. */
#define SPIN_NS		3000

/* Forget each chip's pace. It is learnt from below, so no instruction comes too soon. */
void parlcd_flag_use(struct parlcd_bus *bus, bool use)
{
	/* Through an expander, asking takes longer than any instruction. */
	bus->polls = use && bus->readback && !bus->sleeps;
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		bus->pace[chip] = (struct parlcd_pace){ .ns = bus->timing->exec / 2 };
}

static bool is_busy(struct parlcd_bus *bus, unsigned int chip, ktime_t when)
{
	return parlcd_transfer(bus, bus->select[chip] | PARLCD_READ, when, BUSY_FLAG);
}

static bool outwait(struct parlcd_bus *bus, unsigned int chip, ktime_t began)
{
	struct parlcd_pace *pace = &bus->pace[chip];
	u32 exec = bus->timing->exec, busy_ns = pace->ns;

	for (ktime_t asked = ktime_get(); is_busy(bus, chip, 0); asked = ktime_get()) {
		busy_ns = ktime_sub(asked, began);
		if (ktime_sub(asked, began) > PATIENCE_NS) {
			if (!bus->flag_failed)
				dev_warn(bus->dev, "the busy flag does not clear; going by the clock\n");
			bus->flag_failed = true;
			bus->polls = false;
			return false;
		}
	}
	/* One slow instruction, as a glitch can cause, does not count for much. */
	pace->ns = min(busy_ns, pace->ns + exec / 8) + exec / 256;
	/* What has slowed one chip has most likely slowed them all. */
	for (unsigned int i = 0; i < PARLCD_MAX_CHIPS; i++)
		bus->pace[i].proofs = 0;
	return true;
}

/*
 * Ask at the very time when the chip is thought to be done; a later answer
 * proves nothing, and only the @first chip to be asked can be on time. Returns
 * false if the flag never clears.
 */
static bool check(struct parlcd_bus *bus, unsigned int chip, ktime_t began, bool first)
{
	struct parlcd_pace *pace = &bus->pace[chip];
	ktime_t when = ktime_add_ns(began, pace->ns);
	bool late;

	parlcd_set_up(bus, bus->select[chip] | PARLCD_READ);
	parlcd_wait_until(ktime_sub_ns(when, AWAKE_NS));
	while (ktime_before(ktime_add_ns(ktime_get(), SPIN_NS), when))
		cpu_relax();
	late = ktime_after(max(ktime_get(), bus->next_rise), when);
	if (is_busy(bus, chip, when))
		return outwait(bus, chip, began);

	late &= pace->ns < bus->timing->exec;
	if (pace->proofs == PROOFS)
		pace->unchecked = late && first ? 0 : UNCHECKED;
	else if (!late)
		pace->proofs++;
	else if (first)		/* the lines are too slow to ask this early */
		pace->ns += bus->timing->exec / 256;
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
	ktime_t began = bus->fell;
	unsigned int chip;

	if (!bus->polls)
		return false;
	for_each_set_bit(chip, &chips, PARLCD_MAX_CHIPS) {
		struct parlcd_pace *pace = &bus->pace[chip];
		ktime_t done = ktime_add_ns(began, pace->ns + pace->ns / 64);

		if (pace->unchecked && pace->proofs == PROOFS)
			pace->unchecked--;
		else if (check(bus, chip, began, bus->fell == began))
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
