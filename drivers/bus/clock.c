// SPDX-License-Identifier: GPL-2.0
/* Measure the clock's resolution, sleep during long delays, and share the CPU with other tasks. */
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>

#include "clock.h"

#define TICK_SAMPLES	8
#define FIRST_WAKE_NS	8000
#define MIN_LEAD_NS	500
/*
 * The maximum allowance for wake-up latency. A task takes time to wake up, so each sleep is set to
 * end early by this much at most. With a much larger allowance, no sleep would fit between two
 * ST7920 instructions on a board that is slow to wake, so the driver would always busy-wait.
 */
#define MAX_WAKE_NS	32000
#define TURN_NS		200000

/*
 * Measure the clock's resolution (its tick), by watching the clock change several times. The clock
 * never advances by less than one tick, so the smallest change seen is a safe upper bound.
 */
void parlcd_clock_init(struct parlcd_clock *clock)
{
	clock->wake_ns = FIRST_WAKE_NS;
	clock->tick_ns = U32_MAX;
	for (unsigned int i = 0; i < TICK_SAMPLES; i++) {
		ktime_t before = parlcd_clock_read(clock);
		ktime_t after = parlcd_clock_spin(clock, before + 1);

		clock->tick_ns = min_t(u64, clock->tick_ns, after - before);
	}
}

/*
 * Return the new value of a lead time, after a wait that ended either late or on time. The lead
 * time is how early a sleep or timer is set to expire, to make up for the wake-up latency.
 *
 * A late wait increases the lead time by eight steps, and any other wait reduces it by one step. It
 * therefore settles at a value where about one wait in nine ends late. The steps are small, so that
 * a single long delay caused by another task has little effect.
 */
u32 parlcd_adjust_lead(u32 lead_ns, bool was_late, u32 most_ns)
{
	u32 step = lead_ns / 128;

	if (was_late)
		return min(lead_ns + 8 * step, most_ns);
	return max_t(u32, lead_ns - step, MIN_LEAD_NS);
}

/* Sleep until shortly before @deadline. */
void parlcd_clock_sleep(struct parlcd_clock *clock, ktime_t deadline)
{
	ktime_t length = deadline - clock->last_read - clock->wake_ns;
	bool was_late;

	set_current_state(TASK_IDLE);
	schedule_hrtimeout(&length, HRTIMER_MODE_REL);
	was_late = ktime_after(parlcd_clock_read(clock), deadline);
	clock->wake_ns = parlcd_adjust_lead(clock->wake_ns, was_late, MAX_WAKE_NS);
}

void parlcd_clock_wait(struct parlcd_clock *clock, ktime_t deadline)
{
	parlcd_clock_read(clock);
	parlcd_clock_approach(clock, deadline);
	parlcd_clock_spin(clock, deadline);
}

/*
 * Offer the CPU to other tasks. cond_resched() is not enough: another task that has just woken
 * would still wait for one or two scheduler ticks, and a tick can be 10 ms. The scheduler still
 * chooses which task runs, so calling schedule() does not reduce this task's fair share of the CPU.
 */
void parlcd_end_turn(struct parlcd_clock *clock)
{
	clock->turn_ends = ktime_add_ns(clock->last_read, TURN_NS);
	if (single_task_running())
		cond_resched();
	else
		schedule();
}
