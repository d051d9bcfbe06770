// SPDX-License-Identifier: GPL-2.0
/*
 * Update the display: fetch the latest scene (what should be shown) and pass it to the controller.
 */
#include <linux/device.h>
#include <linux/slab.h>

#include "worker-state.h"

/* Interval between retries after the bus has failed */
#define RETRY_TIME	HZ
/*
 * Time after the last update until an ST7920 is put back in its basic instruction set, in which a
 * glitch does less harm. Leaving the extended set and returning to it costs two transfers, so the
 * delay is longer than the gap between the frames of an animation.
 */
#define REST_DELAY_MS	75

/* Request an update. May be called in any context, even after the device has been unbound. */
void parlcd_worker_changed(struct parlcd_worker *worker)
{
	parlcd_ask_for_update(worker);
}

/*
 * Wait until the display shows every change that has been reported with parlcd_worker_changed().
 * Return -EIO if the panel does not answer; it will be updated when it answers again. A fatal
 * signal ends the wait.
 */
int parlcd_worker_sync(struct parlcd_worker *worker)
{
	unsigned int ticket = atomic_read(&worker->updates_asked);
	int err;

	/* Unlike wait_event_killable(), this wait does not count towards the load average. */
	err = wait_event_state(worker->update_ended,
			       parlcd_is_served(&worker->updates_served, ticket),
			       (TASK_KILLABLE | TASK_NOLOAD));
	if (err)
		return err;
	return READ_ONCE(worker->status.health) == PARLCD_ABSENT ? -EIO : 0;
}

/* Return the worker's health and counters. The caller must not modify them. */
struct parlcd_status *parlcd_worker_status(struct parlcd_worker *worker)
{
	return &worker->status;
}

static void parlcd_timer_work(struct work_struct *work)
{
	parlcd_worker_changed(container_of(work, struct parlcd_worker, timer.work));
}

static void parlcd_rest_work(struct work_struct *work)
{
	struct parlcd_worker *worker = container_of(work, struct parlcd_worker, rest.work);

	if (!parlcd_is_running(worker) || !worker->started)
		return;
	worker->status.wakeups++;
	parlcd_controller_rest(worker->job.controller);
	if (parlcd_bus_flush(worker->job.bus))
		parlcd_ask_for_update(worker);
}

/* Initialise the chips, whatever state they are in, so that they are ready for an update. */
static int start_chips(struct parlcd_worker *worker)
{
	int err = parlcd_bus_power_up(worker->job.bus);

	if (err)
		return err;
	if (worker->job.bus->reset)
		parlcd_controller_was_reset(worker->job.controller);
	parlcd_controller_start(worker->job.controller, &worker->scene);
	err = parlcd_health_examine(worker);
	if (err)
		return err;
	parlcd_repair_start(worker);
	return 0;
}

static int send_scene(struct parlcd_worker *worker)
{
	struct parlcd_bus *bus = worker->job.bus;
	u64 transfers, began;
	int err;

	err = worker->started ? parlcd_bus_check(bus) : start_chips(worker);
	if (err)
		return err;
	transfers = bus->transfers;
	began = ktime_get_ns();
	parlcd_controller_show(worker->job.controller, &worker->scene);
	err = parlcd_bus_flush(bus);
	if (bus->transfers == transfers) {
		if (err)
			return err;
		/* Nothing was sent, so check separately that the panel is still there. */
		return parlcd_bus_ping(bus);
	}

	worker->status.frames++;
	worker->status.bus_ns += ktime_get_ns() - began;
	if (parlcd_controller_needs_rest(worker->job.controller))
		mod_delayed_work(worker->queue, &worker->rest, msecs_to_jiffies(REST_DELAY_MS));
	return err;
}

/*
 * Send the scene to the panel. After a failure, it is not known what the chips received, so the
 * next attempt initialises them again.
 */
static int try_to_show(struct parlcd_worker *worker)
{
	bool is_restart = !worker->started;
	int err = send_scene(worker);

	worker->started = !err;
	if (is_restart && !err)
		parlcd_light_restore(worker->job.light);
	return err;
}

static void update_glass(struct parlcd_worker *worker)
{
	unsigned int inits = worker->scene.requests.inits;
	bool was_started = worker->started;
	unsigned long again;
	int err;

	worker->status.wakeups++;
	again = worker->job.compose(worker->job.context, &worker->scene);
	if (was_started && worker->scene.requests.inits != inits)
		parlcd_controller_start(worker->job.controller, &worker->scene);

	err = try_to_show(worker);
	/* A single failure may be only a glitch, so retry at once. */
	if (err && was_started)
		err = try_to_show(worker);
	if (err) {
		parlcd_set_health(worker, PARLCD_ABSENT);
		again = RETRY_TIME;
	}

	again = min(again, parlcd_light_update(worker->job.light, &worker->scene, !err));
	if (again == MAX_JIFFY_OFFSET)
		cancel_delayed_work(&worker->timer);
	else
		mod_delayed_work(worker->queue, &worker->timer, again);
}

static void parlcd_update_work(struct work_struct *work)
{
	struct parlcd_worker *worker = container_of(work, struct parlcd_worker, update);
	unsigned int serving = atomic_read_acquire(&worker->updates_asked);

	if (parlcd_is_running(worker))
		update_glass(worker);
	/* Pairs with parlcd_is_served(). */
	smp_store_release(&worker->updates_served, serving);
	wake_up_all(&worker->update_ended);
}

/*
 * Start the worker, and wait until it has sent the first update. @was_off means that the supply has
 * been off, so the chips have been reset.
 */
void parlcd_worker_start(struct parlcd_worker *worker, bool was_off)
{
	if (was_off)
		parlcd_controller_was_reset(worker->job.controller);
	worker->started = false;
	/* Pairs with parlcd_is_running(). */
	smp_store_release(&worker->running, true);
	parlcd_worker_changed(worker);
	flush_work(&worker->update);
	flush_delayed_work(&worker->rest);
}

/* Send any pending update, and stop the worker. The caller may then use the bus. */
void parlcd_worker_stop(struct parlcd_worker *worker)
{
	parlcd_worker_changed(worker);
	flush_work(&worker->update);

	WRITE_ONCE(worker->running, false);
	flush_workqueue(worker->queue);
	cancel_delayed_work_sync(&worker->timer);
	cancel_delayed_work_sync(&worker->repair.work);
	cancel_delayed_work_sync(&worker->rest);
	parlcd_controller_rest(worker->job.controller);
	parlcd_bus_flush(worker->job.bus);
}

struct parlcd_worker *parlcd_worker_create(const struct parlcd_job *job)
{
	struct parlcd_worker *worker = kzalloc(sizeof(*worker), GFP_KERNEL);
	int err;

	if (!worker)
		return ERR_PTR(-ENOMEM);
	worker->job = *job;
	INIT_WORK(&worker->update, parlcd_update_work);
	init_waitqueue_head(&worker->update_ended);
	INIT_DELAYED_WORK(&worker->timer, parlcd_timer_work);
	INIT_DELAYED_WORK(&worker->rest, parlcd_rest_work);
	/*
	 * WQ_HIGHPRI is not used. A KS0108 is so fast that the worker uses the CPU throughout an
	 * update, so at a high priority the worker would starve other programs.
	 */
	worker->queue = alloc_ordered_workqueue("parlcd", 0);
	if (!worker->queue) {
		kfree(worker);
		return ERR_PTR(-ENOMEM);
	}
	err = parlcd_repair_init(worker);
	if (err) {
		parlcd_worker_free(worker);
		return ERR_PTR(err);
	}
	return worker;
}

void parlcd_worker_free(struct parlcd_worker *worker)
{
	destroy_workqueue(worker->queue);
	kfree(worker);
}
