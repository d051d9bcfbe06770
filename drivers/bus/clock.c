// SPDX-License-Identifier: GPL-2.0
/* Measure the clock's tick, and sleep for as much of a wait as this board allows. */
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "clock.h"

#define TICK_SAMPLES	8
#define FIRST_WAKE_NS	8000
#define MIN_WAKE_NS	1000
/* So that even a board that is slow to wake sleeps between an ST7920's instructions. */
#define MAX_WAKE_NS	32000

/* Any step that the clock is seen to take is at least one tick, so the least is a safe bound. */
void parlcd_clock_init(struct parlcd_clock *clock)
{
	clock->wake_ns = FIRST_WAKE_NS;
	clock->tick_ns = U32_MAX;
	for (unsigned int i = 0; i < TICK_SAMPLES; i++) {
		ktime_t before = ktime_get_raw();

		clock->tick_ns = min_t(u64, clock->tick_ns, parlcd_clock_spin(before + 1) - before);
	}
}

/*
 * The margin grows eight times as fast as it shrinks, and so settles where about one sleep in
 * nine ends late. Its steps are small, so that one long delay by another task hardly moves it.
 */
static void doze(struct parlcd_clock *clock, ktime_t now, ktime_t deadline)
{
	ktime_t length = deadline - now - clock->wake_ns;
	u32 step = clock->wake_ns / 128;

	set_current_state(TASK_IDLE);
	schedule_hrtimeout(&length, HRTIMER_MODE_REL);
	if (ktime_after(ktime_get_raw(), deadline))
		clock->wake_ns = min_t(u32, clock->wake_ns + 8 * step, MAX_WAKE_NS);
	else
		clock->wake_ns = max_t(u32, clock->wake_ns - step, MIN_WAKE_NS);
}

/* Sleep if that is worth it, and spin for the rest. Returns the earliest that it can then be. */
ktime_t parlcd_clock_wait(struct parlcd_clock *clock, ktime_t deadline)
{
	ktime_t now;

	/* Going to sleep takes about as long as waking. */
	while (ktime_before(now = ktime_get_raw(), deadline))
		if (deadline - now > 2 * clock->wake_ns)
			doze(clock, now, deadline);
	return now;
}
