/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The worker sends updates to a panel. It also runs the periodic repair, which sets the chips'
 * modes again and rewrites their RAM, in case a glitch has changed them. No other code sends
 * instructions to the panel's controllers.
 */
#ifndef PARLCD_WORKER_H
#define PARLCD_WORKER_H

#include <linux/jiffies.h>

#include "../controllers/controller.h"
#include "../light/light.h"

#define PARLCD_MAX_REFRESH_MS	3600000

struct parlcd_worker;

enum parlcd_health {
	PARLCD_UNKNOWN,		/* the wiring does not allow reading from the panel */
	PARLCD_SOUND,
	PARLCD_FAULTY,		/* the data read back differs from the data written */
	PARLCD_ABSENT,		/* the bus has failed, or reads get no answer */
};

/**
 * struct parlcd_status - the panel's health, and the worker's statistics
 * @health: the panel's health, as shown by reading from it or by a bus failure
 * @refresh_ms: time from the start of one repair to the start of the next; 0 for no periodic repair
 * @repairs: number of repairs that have ended
 * @mended: number of bytes that repairs have found to be wrong and have corrected
 * @wakeups: number of times that the worker has run: to update, to repair, or to put an idle ST7920
 *     back in its basic instruction set
 * @frames: number of updates that had something to send
 * @bus_ns: time spent sending those updates
 * @repair_ns: time spent on repairs
 */
struct parlcd_status {
	enum parlcd_health health;
	u32 refresh_ms, repairs, mended;
	u64 wakeups, frames, bus_ns, repair_ns;
};

/**
 * struct parlcd_job - the parameters for creating a worker
 * @glass: the panel's geometry
 * @bus: the panel's bus
 * @controller: the panel's controller chips
 * @light: the panel's backlight
 * @compose: Fill in @scene with what the panel should show. Return the delay in jiffies until
 *     @compose must be called again even if nothing is written, for example to blink the cursor.
 *     Return %MAX_JIFFY_OFFSET if no such call is needed.
 * @context: the first argument for @compose
 */
struct parlcd_job {
	const struct parlcd_glass *glass;
	struct parlcd_bus *bus;
	struct parlcd_controller *controller;
	struct parlcd_light *light;
	unsigned long (*compose)(void *context, struct parlcd_scene *scene);
	void *context;
};

/* worker.c */
struct parlcd_worker *parlcd_worker_create(const struct parlcd_job *job);
void parlcd_worker_free(struct parlcd_worker *worker);
void parlcd_worker_start(struct parlcd_worker *worker, bool was_off);
void parlcd_worker_stop(struct parlcd_worker *worker);
void parlcd_worker_changed(struct parlcd_worker *worker);
int parlcd_worker_sync(struct parlcd_worker *worker);
struct parlcd_status *parlcd_worker_status(struct parlcd_worker *worker);

/* repair.c */
int parlcd_repair_now(struct parlcd_worker *worker);
void parlcd_repair_set_period(struct parlcd_worker *worker, u32 ms);

#endif
