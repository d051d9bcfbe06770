// SPDX-License-Identifier: GPL-2.0
/*
 * The background repair. A glitch can leave anything in a controller, so now
 * and then its modes are set again and its RAM is swept. That is done in slices,
 * each queued behind whatever update is waiting.
 */
#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/property.h>

#include "parlcd.h"

#define DEFAULT_PERIOD_MS	5000
#define SLICE_NS		(4 * NSEC_PER_MSEC)
#define STEP_BYTES		16
#define SHORT_STEP_BYTES	2
/* While a cursor is shown, each slice is followed by a rest of this many times its length. */
#define CURSOR_REST		10
/* Behind an expander, the default period is stretched to this many times the repair. */
#define EXPANDER_SHARE		36

static void set_health(struct parlcd *lcd, enum parlcd_health health)
{
	enum parlcd_health was = lcd->repair.health;

	if (health == PARLCD_ABSENT && was != PARLCD_ABSENT)
		dev_warn(lcd->dev, "nothing answers; check the supply, E, R/W and the selects\n");
	else if (health == PARLCD_SOUND && was == PARLCD_ABSENT)
		dev_info(lcd->dev, "the panel answers again\n");
	/* A panel that is half there, as while it is being plugged in, is not back yet. */
	if (health != PARLCD_FAULTY || was != PARLCD_ABSENT)
		WRITE_ONCE(lcd->repair.health, health);
}

/* Between the start of the controllers and their first scene. */
void parlcd_repair_examine(struct parlcd *lcd)
{
	unsigned long lines = lcd->bus.wired & PARLCD_DATA_LINES;
	enum parlcd_health health = PARLCD_SOUND;
	unsigned int line;

	if (!lcd->bus.readback)
		return;
	for (unsigned int chip = 0; chip < lcd->glass.chips && health == PARLCD_SOUND; chip++) {
		struct parlcd_levels seen = parlcd_test_lines(&lcd->controller, chip);
		unsigned long stuck = lines & ~(seen.high & seen.low);

		/* A garbled instruction may have chosen the narrow bus, and silenced DB3-0. */
		if (stuck != lines && stuck > 0x0f && (stuck & 0x0f) == 0x0f)
			stuck &= 0xf0;
		if (stuck)
			health = stuck == lines ? PARLCD_ABSENT : PARLCD_FAULTY;
		if (health == PARLCD_FAULTY)
			for_each_set_bit(line, &stuck, BITS_PER_BYTE)
				dev_warn(lcd->dev, "DB%u is stuck %s\n", line,
					 seen.high & BIT(line) ? "high" : "low");
	}
	set_health(lcd, health);
	parlcd_flag_use(&lcd->bus, health == PARLCD_SOUND);
}

static unsigned long period(const struct parlcd *lcd)
{
	const struct parlcd_repair *repair = &lcd->repair;
	unsigned long time = msecs_to_jiffies(READ_ONCE(repair->period_ms));

	if (lcd->bus.sleeps && !READ_ONCE(repair->period_chosen))
		time = max(time, nsecs_to_jiffies(EXPANDER_SHARE * repair->spent_ns));
	return time;
}

/* Returns whether a repair is due now; if not, arranges to be called when one is. */
static bool due(struct parlcd *lcd)
{
	struct parlcd_repair *repair = &lcd->repair;
	unsigned long time = period(lcd), since = jiffies - repair->began;

	if (atomic_read(&repair->asked) != repair->served || (time && since >= time))
		return true;
	if (time)
		queue_delayed_work(lcd->queue, &repair->work, time - since);
	return false;
}

/* Returns whether there is RAM to sweep. */
static bool begin(struct parlcd *lcd)
{
	struct parlcd_repair *repair = &lcd->repair;
	bool sound = repair->health == PARLCD_SOUND, shown;

	repair->began = jiffies;
	repair->spent_ns = 0;
	repair->serving = atomic_read(&repair->asked);
	/* Reads may fail where writes work, so a panel that failed is rewritten blindly. */
	repair->sweep = (struct parlcd_sweep){ .reads = lcd->bus.readback, .trusts_reads = sound };

	parlcd_flag_use(&lcd->bus, false);
	shown = parlcd_controller_restore(&lcd->controller, &lcd->scene);
	parlcd_flag_use(&lcd->bus, sound);
	return shown;
}

/* A character controller has its cursor wherever it is being written to or read. */
static bool moves_cursor(const struct parlcd *lcd)
{
	return lcd->scene.on && (lcd->scene.cursor || lcd->scene.blink);
}

/* Returns whether there is more. With a cursor shown, it ends as soon as it has sent anything. */
static bool slice(struct parlcd *lcd, u64 until)
{
	unsigned int bytes = lcd->bus.sleeps || moves_cursor(lcd) ? SHORT_STEP_BYTES : STEP_BYTES;
	struct parlcd_controller *ctl = &lcd->controller;
	struct parlcd_sweep *sweep = &lcd->repair.sweep;
	u64 transfers = lcd->bus.transfers;
	bool more;

	if (ctl->type->begin && !ctl->type->begin(ctl, &lcd->scene))
		return false;
	/* Through an expander, even one read keeps the cursor away for long enough to be seen. */
	if (moves_cursor(lcd) && lcd->bus.sleeps && sweep->trusts_reads) {
		sweep->reads = false;
		sweep->trusts_reads = false;
	}
	do
		more = parlcd_sweep_step(ctl, sweep, bytes);
	while (more && (moves_cursor(lcd) ? lcd->bus.transfers == transfers : ktime_get_ns() < until));
	ctl->type->finish(ctl, &lcd->scene);

	if (!more && sweep->reads)
		set_health(lcd, !sweep->failed ? PARLCD_SOUND :
			   sweep->seen.high & sweep->seen.low ? PARLCD_FAULTY : PARLCD_ABSENT);
	return more;
}

static void parlcd_repair_work(struct work_struct *work)
{
	struct parlcd *lcd = container_of(work, struct parlcd, repair.work.work);
	struct parlcd_repair *repair = &lcd->repair;
	u64 began = ktime_get_ns(), spent;
	unsigned long rest;

	if (!parlcd_is_running(lcd) || !lcd->started)
		return;
	lcd->counts.wakeups++;
	/* Turning it off ends a repair that nobody waits for. */
	if (!READ_ONCE(repair->period_ms) && repair->serving == repair->served)
		repair->sweeping = false;
	if (!repair->sweeping && !due(lcd))
		return;

	repair->sweeping = repair->sweeping ? slice(lcd, began + SLICE_NS) : begin(lcd);
	parlcd_bus_drain(&lcd->bus);
	spent = ktime_get_ns() - began;
	repair->spent_ns += spent;
	lcd->counts.repair_ns += spent;

	if (!repair->sweeping) {
		WRITE_ONCE(repair->repairs, repair->repairs + 1);
		WRITE_ONCE(repair->mended, repair->mended + repair->sweep.mended);
		WRITE_ONCE(repair->served, repair->serving);
		wake_up_all(&repair->done);
	}
	rest = moves_cursor(lcd) ? usecs_to_jiffies(div_u64(CURSOR_REST * spent, NSEC_PER_USEC)) : 0;
	if (repair->sweeping || due(lcd))
		queue_delayed_work(lcd->queue, &repair->work, rest);
}

/* For the worker, when it has just started the controllers. */
void parlcd_repair_start(struct parlcd *lcd)
{
	lcd->repair.sweeping = false;
	lcd->repair.began = jiffies;
	if (due(lcd))
		queue_delayed_work(lcd->queue, &lcd->repair.work, 0);
}

/* Wait for the end of a repair that begins after this call. */
int parlcd_repair_now(struct parlcd *lcd)
{
	struct parlcd_repair *repair = &lcd->repair;
	unsigned int ticket = atomic_inc_return(&repair->asked);

	mod_delayed_work(lcd->queue, &repair->work, 0);
	return wait_event_interruptible(repair->done,
					(int)(READ_ONCE(repair->served) - ticket) >= 0);
}

void parlcd_repair_set_period(struct parlcd *lcd, u32 ms)
{
	WRITE_ONCE(lcd->repair.period_ms, ms);
	WRITE_ONCE(lcd->repair.period_chosen, true);
	mod_delayed_work(lcd->queue, &lcd->repair.work, 0);
	flush_delayed_work(&lcd->repair.work);
}

int parlcd_repair_init(struct parlcd *lcd)
{
	struct parlcd_repair *repair = &lcd->repair;

	INIT_DELAYED_WORK(&repair->work, parlcd_repair_work);
	init_waitqueue_head(&repair->done);
	repair->period_ms = DEFAULT_PERIOD_MS;
	repair->period_chosen = device_property_present(lcd->dev, "gifar,refresh-ms");
	return parlcd_read_number(lcd->dev, "gifar,refresh-ms", 0, PARLCD_MAX_REFRESH_MS,
				  &repair->period_ms);
}
