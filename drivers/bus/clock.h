/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Waits that are never too short, however coarse the kernel's clock is.
 *
 * A reading of the clock lags the true time by up to one tick, which is a whole microsecond on
 * a Pi Zero. So a time is counted from parlcd_clock_latest(), taken after the event, and has
 * passed only when a plain reading says so. ndelay() makes no such promise: it rounds down to
 * whole ticks. The clock is the raw one, since NTP may run the others a tenth too fast.
 */
#ifndef PARLCD_CLOCK_H
#define PARLCD_CLOCK_H

#include <linux/ktime.h>

/**
 * struct parlcd_clock - what has been learnt of this board's timing
 * @tick_ns: the most by which a reading can lag the true time
 * @wake_ns: how long before a deadline a sleep has to end, for the task to be running by then
 */
struct parlcd_clock {
	u32 tick_ns, wake_ns;
};

void parlcd_clock_init(struct parlcd_clock *clock);
ktime_t parlcd_clock_wait(struct parlcd_clock *clock, ktime_t deadline);

/* The latest that it can be now. */
static inline ktime_t parlcd_clock_latest(const struct parlcd_clock *clock)
{
	return ktime_add_ns(ktime_get_raw(), clock->tick_ns);
}

/* Wait without sleeping. Returns the earliest that it can then be. */
static inline ktime_t parlcd_clock_spin(ktime_t deadline)
{
	ktime_t now;

	while (ktime_before(now = ktime_get_raw(), deadline))
		cpu_relax();
	return now;
}

#endif
