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
 * @last_read: the latest reading. A deadline before this needs no other, and readings are slow.
 * @turn_ends: when other tasks are next to get a chance at the processor
 */
struct parlcd_clock {
	u32 tick_ns, wake_ns;
	ktime_t last_read, turn_ends;
};

void parlcd_clock_init(struct parlcd_clock *clock);
void parlcd_clock_sleep(struct parlcd_clock *clock, ktime_t deadline);
void parlcd_clock_wait(struct parlcd_clock *clock, ktime_t deadline);
void parlcd_end_turn(struct parlcd_clock *clock);
u32 parlcd_adjust_lead(u32 lead_ns, bool was_late, u32 most_ns);

/* The true time is at least this. */
static inline ktime_t parlcd_clock_read(struct parlcd_clock *clock)
{
	clock->last_read = ktime_get_raw();
	return clock->last_read;
}

/* The true time is at most this. */
static inline ktime_t parlcd_clock_latest(struct parlcd_clock *clock)
{
	return ktime_add_ns(parlcd_clock_read(clock), clock->tick_ns);
}

/* Wait without sleeping. Returns the last reading of the clock. */
static inline ktime_t parlcd_clock_spin(struct parlcd_clock *clock, ktime_t deadline)
{
	while (ktime_before(clock->last_read, deadline))
		parlcd_clock_read(clock);
	return clock->last_read;
}

/* Just after a reading: sleep for as much of a wait as is worth it. The caller spins the rest. */
static inline void parlcd_clock_approach(struct parlcd_clock *clock, ktime_t deadline)
{
	/* Going to sleep takes about as long as waking. */
	while (deadline - clock->last_read > 2 * clock->wake_ns)
		parlcd_clock_sleep(clock, deadline);
}

/* Call it between two words: a fast bus may never sleep, and would keep the processor. */
static inline void parlcd_let_others_run(struct parlcd_clock *clock)
{
	if (ktime_after(clock->last_read, clock->turn_ends))
		parlcd_end_turn(clock);
}

#endif
