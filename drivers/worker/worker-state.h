/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Private declarations shared by the worker's source files. The worker sends display updates to a
 * panel. It also runs the periodic repair, which sets the chips' modes again and rewrites their
 * RAM, in case a glitch has changed them.
 */
#ifndef PARLCD_WORKER_STATE_H
#define PARLCD_WORKER_STATE_H

#include <linux/wait.h>
#include <linux/workqueue.h>

#include "worker.h"

/**
 * struct parlcd_repair - the state of a panel's background repair
 * @work: performs one slice (a few milliseconds) of a repair, on the panel's workqueue
 * @period_chosen: the user has set the period between repairs, so it is not extended on a slow bus
 * @asked: number of requests for an immediate repair
 * @serving: the value of @asked when the current repair began
 * @served: the value of @serving when the last repair ended
 * @done: woken when a repair ends
 * @began: when the latest repair began, in jiffies
 * @spent_ns: the time that the latest repair has spent using the bus
 * @sweeping: a repair is in progress
 * @has_tested_lines: the latest repair ended with a test of the data pins
 * @sweep: the progress of the repair through the RAM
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
 * struct parlcd_worker - the work items of one panel; may outlive the bus and the controller
 * @job: the parameters that were passed to parlcd_worker_create()
 * @queue: an ordered workqueue; the work items run one at a time, so they need no lock
 * @update: the work item that sends the latest scene (what should be shown) to the panel
 * @updates_asked: number of requests for @update
 * @updates_served: the value that @updates_asked had when the last completed update began
 * @update_ended: woken when an update ends
 * @timer: requests @update for changes that depend only on time, such as a blinking cursor
 * @rest: the work item that puts an idle ST7920 back in its basic instruction set
 * @running: the work items may use the bus
 * @started: the chips have been initialised, and the bus has not failed since
 * @scene: what the panel is showing
 * @status: the health and counters that sysfs and debugfs report
 * @stuck: the data pins that have been reported as stuck high or stuck low
 * @repair: the state of the background repair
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
	/*
	 * Pairs with the release store in parlcd_worker_start(). A task that reads true here also
	 * sees the changes that parlcd_worker_start() made to the controller state.
	 */
	return smp_load_acquire(&worker->running);
}

static inline void parlcd_ask_for_update(struct parlcd_worker *worker)
{
	/* An update that sees the new count must also see the change that caused the request. */
	smp_mb__before_atomic();
	atomic_inc(&worker->updates_asked);
	queue_work(worker->queue, &worker->update);
}

/* Return whether the counter at @served has reached @ticket, allowing for wrap-around. */
static inline bool parlcd_is_served(const unsigned int *served, unsigned int ticket)
{
	/*
	 * Pairs with the release store to the counter, so that the caller also sees the result of
	 * its request.
	 */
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
