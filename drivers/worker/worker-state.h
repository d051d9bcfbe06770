/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the worker share. */
#ifndef PARLCD_WORKER_STATE_H
#define PARLCD_WORKER_STATE_H

#include <linux/wait.h>
#include <linux/workqueue.h>

#include "worker.h"

/**
 * struct parlcd_repair - a panel's background repair
 * @work: does one slice of it, on the panel's queue
 * @period_chosen: the user has set the period, so it is not stretched on a slow bus
 * @asked: counts requests for a repair at once
 * @serving: the value of @asked when the current repair began
 * @served: the value of @serving when the last repair ended
 * @done: woken when one ends
 * @began: when the latest began, in jiffies
 * @spent_ns: its time on the bus
 * @sweeping: it is under way
 * @has_tested_lines: it has ended with a test of the data lines
 * @sweep: its progress
 */
struct parlcd_repair {
	struct delayed_work work;
	bool period_chosen;
	atomic_t asked;
	unsigned int serving, served;
	wait_queue_head_t done;

	unsigned long began;
	u64 spent_ns;
	bool sweeping, has_tested_lines;
	struct parlcd_sweep sweep;
};

/**
 * struct parlcd_worker - one panel's works; it may outlive the bus and the controller
 * @job: what it was given
 * @queue: runs the works one at a time, so that they need no lock
 * @update: makes the glass show what is wanted
 * @updates_asked: counts requests for @update
 * @updates_served: the value of @updates_asked when the last @update that has ended began
 * @update_ended: woken when one ends
 * @timer: asks for @update when something changes with time alone
 * @rest: puts the chips in their safest modes, once updates have stopped coming
 * @running: the works may use the bus
 * @started: the controller has been started, and the bus has not failed since
 * @scene: what is being shown
 * @status: for sysfs and debugfs
 * @stuck: the data lines that have been reported as stuck high, and as stuck low
 * @repair: the background repair
 */
struct parlcd_worker {
	struct parlcd_job job;
	struct workqueue_struct *queue;
	struct work_struct update;
	atomic_t updates_asked;
	unsigned int updates_served;
	wait_queue_head_t update_ended;
	struct delayed_work timer, rest;
	bool running, started;
	struct parlcd_scene scene;
	struct parlcd_status status;
	struct parlcd_levels stuck;
	struct parlcd_repair repair;
};

static inline bool parlcd_is_running(const struct parlcd_worker *worker)
{
	/* Pairs with parlcd_worker_start(), whose changes to the controller must be seen. */
	return smp_load_acquire(&worker->running);
}

static inline void parlcd_ask_for_update(struct parlcd_worker *worker)
{
	/* An update that sees the new count must also see the change that it was asked for. */
	smp_mb__before_atomic();
	atomic_inc(&worker->updates_asked);
	queue_work(worker->queue, &worker->update);
}

/* Whether a count of requests that have been @served has reached @ticket. It may have wrapped. */
static inline bool parlcd_is_served(const unsigned int *served, unsigned int ticket)
{
	/* Pairs with the store of whoever serves, so that the outcome is seen too. */
	return (int)(smp_load_acquire(served) - ticket) >= 0;
}

/* health.c */
void parlcd_set_health(struct parlcd_worker *worker, enum parlcd_health health);
int parlcd_health_examine(struct parlcd_worker *worker);
bool parlcd_health_review(struct parlcd_worker *worker, const struct parlcd_sweep *sweep);

/* repair.c */
int parlcd_repair_init(struct parlcd_worker *worker);
void parlcd_repair_start(struct parlcd_worker *worker);

#endif
