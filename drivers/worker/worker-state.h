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
	bool sweeping;
	struct parlcd_sweep sweep;
};

/**
 * struct parlcd_timeout - when a backlight goes out for want of anything new
 * @ms: how long after the last change; 0 for never
 * @woken: something other than the scene has counted as a change
 * @digest: of the last scene
 * @since: when the last change came, in jiffies
 * @is_over: the time has passed
 */
struct parlcd_timeout {
	u32 ms;
	atomic_t woken;
	u32 digest;
	unsigned long since;
	bool is_over;
};

/**
 * struct parlcd_light - a panel's backlight
 * @device: ours, or another driver's; NULL if there is none
 * @ours: it is on @gpios, or else on the bus
 * @gpios: the line that switches it, or one for each colour; or NULL
 * @rgb: the level of each colour at full brightness, which is also the highest that they can have
 * @flash_until: when the flash ends, in jiffies
 * @switches: the scene's count of switch requests, when last acted on
 * @flashes: likewise for flashes
 * @powered: its power is to be on whenever neither a flash nor blanking decides that
 * @flashing: a flash is under way
 * @blanked: it is off because the panel is blanked, or its time is over
 * @has_failed: the last levels did not reach it over the bus
 * @is_reported: the log says so
 */
struct parlcd_light {
	struct backlight_device *device;
	bool ours;
	struct gpio_descs *gpios;
	u8 rgb[PARLCD_COLOURS];
	unsigned long flash_until;
	unsigned int switches, flashes;
	bool powered, flashing, blanked;
	bool has_failed, is_reported;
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
 * @repair: the background repair
 * @light: the backlight
 * @timeout: of that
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
	struct parlcd_repair repair;
	struct parlcd_light light;
	struct parlcd_timeout timeout;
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

/* repair.c */
int parlcd_repair_init(struct parlcd_worker *worker);
int parlcd_repair_examine(struct parlcd_worker *worker);
void parlcd_repair_start(struct parlcd_worker *worker);
void parlcd_set_health(struct parlcd_worker *worker, enum parlcd_health health);

/* timeout.c */
bool parlcd_timeout_is_over(struct parlcd_worker *worker, bool was_used);
unsigned long parlcd_timeout_left(const struct parlcd_worker *worker);

/* backlight.c */
int parlcd_light_update(struct parlcd_worker *worker);
void parlcd_light_restore(struct parlcd_worker *worker);
unsigned long parlcd_light_flash_left(const struct parlcd_worker *worker);

#endif
