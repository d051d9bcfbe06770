// SPDX-License-Identifier: GPL-2.0
/*
 * The background repair. An electrical glitch can leave a controller in any state, so the driver
 * periodically sets the controller's modes again, and then rewrites or verifies all of its RAM in a
 * pass called a sweep. The work is done in short time slices. After each slice there is a pause, in
 * which updates and other tasks can run.
 */
#include "../property.h"
#include "worker-state.h"

#define DEFAULT_PERIOD_MS	5000
#define SLICE_NS		(4 * NSEC_PER_MSEC)
/*
 * Number of RAM bytes to repair in one step. Steps are repeated until the time slice is used up.
 * SHORT_STEP is used on a slow bus, and while a cursor is shown.
 */
#define STEP			16
#define SHORT_STEP		2
/* While a cursor is shown, the repair pauses this many times as long as it has just run. */
#define CURSOR_REST		10
/*
 * Unless the user has set the period between repairs, make it at least this many times as long as
 * one repair takes. That limits the share of time that repairs use on a slow bus.
 */
#define MIN_PERIOD_RATIO	36

static unsigned long repair_period(const struct parlcd_worker *worker)
{
	const struct parlcd_repair *repair = &worker->repair;
	unsigned long time = msecs_to_jiffies(READ_ONCE(worker->status.refresh_ms));

	/*
	 * If repairs are slow, lengthen the default interval between them. Do not lengthen it after
	 * a repair that corrected RAM or tested the data pins. That repair was slow because of a
	 * fault, which is no reason to delay the next repair.
	 */
	if (!READ_ONCE(repair->period_chosen) && !repair->sweep.mended &&
	    !repair->has_tested_lines)
		time = max(time, nsecs_to_jiffies(MIN_PERIOD_RATIO * repair->spent_ns));
	return time;
}

/* Return whether a repair is due. If it is not, schedule the work for the next periodic repair. */
static bool repair_is_due(struct parlcd_worker *worker)
{
	struct parlcd_repair *repair = &worker->repair;
	unsigned long time = repair_period(worker), since = jiffies - repair->began;

	if (atomic_read(&repair->asked) != repair->served || (time && since >= time))
		return true;
	if (time)
		queue_delayed_work(worker->queue, &repair->work, time - since);
	return false;
}

/* Start a repair by setting the chips' modes again. Return whether to repair the RAM next. */
static bool begin_repair(struct parlcd_worker *worker)
{
	struct parlcd_repair *repair = &worker->repair;
	struct parlcd_bus *bus = worker->job.bus;
	bool sound = worker->status.health == PARLCD_SOUND, shown;

	repair->began = jiffies;
	repair->spent_ns = 0;
	repair->has_tested_lines = false;
	repair->serving = atomic_read(&repair->asked);
	/*
	 * If the panel is known to be healthy, read its RAM and rewrite only the wrong bytes.
	 * Otherwise rewrite all of the RAM, because reads may be faulty even if writes work.
	 */
	repair->sweep = (struct parlcd_sweep){ .reads = bus->readback, .trusts_reads = sound };
	if (!worker->started)
		return false;

	parlcd_light_restore(worker->job.light);
	parlcd_bus_use_flag(bus, false);
	shown = parlcd_controller_restore(worker->job.controller, &worker->scene);
	parlcd_bus_use_flag(bus, sound);
	return shown;
}

/*
 * Return whether a repair would visibly move the cursor. A character controller shows its cursor at
 * the address that is being written or read.
 */
static bool moves_cursor(const struct parlcd_worker *worker)
{
	return worker->scene.on && (worker->scene.cursor || worker->scene.blink);
}

/*
 * Repair RAM for one time slice, a few bytes at a time, and return whether any RAM remains.
 *
 * Accessing RAM moves the cursor, which is put back only when the slice ends. If a cursor is shown,
 * stop as soon as the bus has been used, so that the cursor is back before the user notices.
 */
static bool sweep_slice(struct parlcd_worker *worker, u64 until)
{
	struct parlcd_controller *ctl = worker->job.controller;
	struct parlcd_sweep *sweep = &worker->repair.sweep;
	struct parlcd_bus *bus = worker->job.bus;
	bool cursor = moves_cursor(worker), more;
	unsigned int step = bus->slow || cursor ? SHORT_STEP : STEP;
	u64 transfers = bus->transfers;

	if (!parlcd_sweep_begin(ctl, &worker->scene))
		return false;
	/*
	 * On a slow bus, even one read moves the cursor away for long enough to be visible. So
	 * while a cursor is shown, rewrite the RAM without reading it.
	 */
	if (cursor && bus->slow && sweep->trusts_reads) {
		sweep->reads = false;
		sweep->trusts_reads = false;
	}
	while (true) {
		more = parlcd_sweep_step(ctl, sweep, step);
		if (!more || (cursor && bus->transfers != transfers))
			break;
		/* Flush before checking the time, since the bus may only have buffered the data. */
		if (!cursor && (parlcd_bus_flush(bus) || ktime_get_ns() >= until))
			break;
	}
	parlcd_sweep_end(ctl, &worker->scene);

	if (!more && sweep->reads)
		worker->repair.has_tested_lines = parlcd_health_review(worker, sweep);
	return more;
}

/*
 * Return the pause before the repair's next time slice, in jiffies:
 *
 * - Normally the pause is as long as the last slice. A slice can run without ever sleeping, so the
 *   pause gives other tasks an equal amount of time.
 * - While a cursor is shown, the pause is longer, so that the cursor is in place most of the time.
 * - If no cursor is shown and a display update is pending, there is no pause, and the next slice
 *   runs directly after that update. If there were a pause, a program that writes quickly could
 *   queue a second update ahead of the slice.
 */
static unsigned long rest_after(struct parlcd_worker *worker, u64 slice_ns)
{
	unsigned int us = div_u64(slice_ns, NSEC_PER_USEC);

	if (moves_cursor(worker))
		return usecs_to_jiffies(CURSOR_REST * us);
	return work_pending(&worker->update) ? 0 : usecs_to_jiffies(us);
}

static void parlcd_repair_work(struct work_struct *work)
{
	struct parlcd_worker *worker = container_of(work, struct parlcd_worker, repair.work.work);
	struct parlcd_status *status = &worker->status;
	struct parlcd_repair *repair = &worker->repair;
	u64 began = ktime_get_ns(), spent;

	if (!parlcd_is_running(worker))
		return;
	status->wakeups++;
	/* If periodic repair has been disabled, abandon this repair unless a user requested it. */
	if (repair->sweeping && !READ_ONCE(status->refresh_ms) &&
	    repair->serving == repair->served) {
		repair->sweeping = false;
		parlcd_controller_rest(worker->job.controller);
		parlcd_bus_flush(worker->job.bus);
	}
	if (!repair->sweeping && !repair_is_due(worker))
		return;

	if (parlcd_bus_check(worker->job.bus))
		worker->started = false;
	if (repair->sweeping)
		repair->sweeping = sweep_slice(worker, began + SLICE_NS);
	else
		repair->sweeping = begin_repair(worker);
	if (!repair->sweeping)
		parlcd_controller_rest(worker->job.controller);
	/* After a failure, the next update reinitialises the chips, so the repair can stop here. */
	if (parlcd_bus_flush(worker->job.bus) || !worker->started) {
		repair->sweeping = false;
		parlcd_ask_for_update(worker);
	}
	spent = ktime_get_ns() - began;
	repair->spent_ns += spent;
	status->repair_ns += spent;

	if (!repair->sweeping) {
		WRITE_ONCE(status->repairs, status->repairs + 1);
		WRITE_ONCE(status->mended, status->mended + repair->sweep.mended);
		/* Pairs with parlcd_is_served(). */
		smp_store_release(&repair->served, repair->serving);
		wake_up_all(&repair->done);
	}
	if (repair->sweeping || repair_is_due(worker))
		queue_delayed_work(worker->queue, &repair->work, rest_after(worker, spent));
}

/* Restart the repair schedule. The worker calls this after it has initialised the chips. */
void parlcd_repair_start(struct parlcd_worker *worker)
{
	worker->repair.sweeping = false;
	worker->repair.began = jiffies;
	if (repair_is_due(worker))
		queue_delayed_work(worker->queue, &worker->repair.work, 0);
}

/*
 * Request a new repair, and wait until it ends. A repair that is already in progress does not
 * count. If a bus error ends the repair early, a display update initialises and redraws the panel
 * instead. To wait for that update and find out whether the panel works, call parlcd_worker_sync()
 * afterwards.
 */
int parlcd_repair_now(struct parlcd_worker *worker)
{
	struct parlcd_repair *repair = &worker->repair;
	unsigned int ticket = atomic_inc_return(&repair->asked);

	mod_delayed_work(worker->queue, &repair->work, 0);
	return wait_event_interruptible(repair->done, parlcd_is_served(&repair->served, ticket));
}

void parlcd_repair_set_period(struct parlcd_worker *worker, u32 ms)
{
	WRITE_ONCE(worker->status.refresh_ms, ms);
	WRITE_ONCE(worker->repair.period_chosen, true);
	mod_delayed_work(worker->queue, &worker->repair.work, 0);
	flush_delayed_work(&worker->repair.work);
}

int parlcd_repair_init(struct parlcd_worker *worker)
{
	struct parlcd_repair *repair = &worker->repair;
	struct device *dev = worker->job.bus->dev;

	INIT_DELAYED_WORK(&repair->work, parlcd_repair_work);
	init_waitqueue_head(&repair->done);
	worker->status.refresh_ms = DEFAULT_PERIOD_MS;
	repair->period_chosen = device_property_present(dev, "gifar,refresh-ms");
	return parlcd_read_number(dev, "gifar,refresh-ms", 0, PARLCD_MAX_REFRESH_MS,
				  &worker->status.refresh_ms);
}
