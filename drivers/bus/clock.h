/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Delays that are never too short, however coarse the kernel's clock is.
 *
 * A reading of the clock can be up to one tick behind the true time, and on a Pi Zero a tick is a
 * whole microsecond. To wait for at least N ns after an event, such as an edge on a pin:
 *
 * 1. After the event, call parlcd_clock_latest(), and add N to get the deadline.
 * 2. Wait until parlcd_clock_read() has reached the deadline.
 *
 * ndelay() can be too short, because it rounds down to whole ticks. The raw clock is used because
 * NTP can make the other clocks run 10% fast.
 */
#ifndef PARLCD_CLOCK_H
#define PARLCD_CLOCK_H

#include <linux/ktime.h>

/**
 * struct parlcd_clock - timing measurements for this board
 * @tick_ns: the clock's resolution; a reading can be up to this far behind the true time
 * @wake_ns: wake-up latency; a sleep must end this long before a deadline
 * @last_read: the most recent reading of the clock. Reading the clock is slow, so a wait skips the
 *     read if @last_read is already past the deadline.
 * @turn_ends: when to next offer the CPU to other tasks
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

/* Read the clock. The result is a lower bound on the true time. */
static inline ktime_t parlcd_clock_read(struct parlcd_clock *clock)
{
	clock->last_read = ktime_get_raw();
	return clock->last_read;
}

/* Read the clock and add one tick. The result is an upper bound on the true time. */
static inline ktime_t parlcd_clock_latest(struct parlcd_clock *clock)
{
	return ktime_add_ns(parlcd_clock_read(clock), clock->tick_ns);
}

/* Busy-wait until @deadline. Return the last reading of the clock. */
static inline ktime_t parlcd_clock_spin(struct parlcd_clock *clock, ktime_t deadline)
{
	while (ktime_before(clock->last_read, deadline))
		parlcd_clock_read(clock);
	return clock->last_read;
}

/*
 * Sleep until shortly before @deadline, if there is enough time for a sleep to be worthwhile. The
 * caller must have just read the clock, and must busy-wait for the remaining time.
 */
static inline void parlcd_clock_approach(struct parlcd_clock *clock, ktime_t deadline)
{
	/* Going to sleep takes about as long as waking up, so allow for both. */
	while (deadline - clock->last_read > 2 * clock->wake_ns)
		parlcd_clock_sleep(clock, deadline);
}

/*
 * Let other tasks run, if enough time has passed since this task last offered them the CPU. Call
 * this between transfers, because code that drives a fast bus may never sleep, and would otherwise
 * monopolise the CPU.
 */
static inline void parlcd_let_others_run(struct parlcd_clock *clock)
{
	if (ktime_after(clock->last_read, clock->turn_ends))
		parlcd_end_turn(clock);
}

#endif
