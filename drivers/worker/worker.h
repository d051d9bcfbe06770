/* SPDX-License-Identifier: GPL-2.0 */
/* The only code that runs a panel's controllers: it shows the latest scene, and repairs it. */
#ifndef PARLCD_WORKER_H
#define PARLCD_WORKER_H

#include <linux/jiffies.h>

#include "../controllers/controller.h"
#include "../light/light.h"

#define PARLCD_MAX_REFRESH_MS	3600000

struct parlcd_worker;

enum parlcd_health {
	PARLCD_UNKNOWN,		/* the wiring cannot be read */
	PARLCD_SOUND,
	PARLCD_FAULTY,		/* what is written is not what is read */
	PARLCD_ABSENT,		/* the bus fails, or reads give nothing */
};

/**
 * struct parlcd_status - what the worker has found and done
 * @health: what reading, or a failure of the bus, has shown
 * @refresh_ms: from the beginning of one repair to the next; 0 for none
 * @repairs: counts those that have ended
 * @mended: counts the bytes that they read as wrong, and then as right
 * @wakeups: times that an update, a rest or a repair ran
 * @frames: updates that had something to send
 * @bus_ns: time spent sending those
 * @repair_ns: time spent repairing
 */
struct parlcd_status {
	enum parlcd_health health;
	u32 refresh_ms, repairs, mended;
	u64 wakeups, frames, bus_ns, repair_ns;
};

/**
 * struct parlcd_job - what a worker is given
 * @glass: the panel's shape
 * @bus: the way to it
 * @controller: its chips
 * @light: its backlight
 * @compose: brings @scene up to date. Returns the jiffies after which it is to be called again
 *	     even if nothing is written, as for a blinking cursor; or %MAX_JIFFY_OFFSET.
 * @context: for @compose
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
