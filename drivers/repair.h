/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_REPAIR_H
#define PARLCD_REPAIR_H

#include <linux/wait.h>
#include <linux/workqueue.h>

#include "controllers/controller.h"

#define PARLCD_MAX_REFRESH_MS	3600000

struct parlcd;

enum parlcd_health {
	PARLCD_UNKNOWN,		/* the wiring cannot be read */
	PARLCD_SOUND,
	PARLCD_FAULTY,		/* what is written is not what is read */
	PARLCD_ABSENT,		/* no data line ever changes in a read */
};

/**
 * struct parlcd_repair - a panel's background repair
 * @work: does one slice of it, on the panel's queue
 * @period_ms: from the beginning of one to the next; 0 for none
 * @period_chosen: by the user
 * @asked: counts requests for a repair at once
 * @serving: what @asked was when the latest began
 * @served: and when the latest that has ended began
 * @done: woken when one ends
 * @began: when the latest began, in jiffies
 * @spent_ns: its time on the bus
 * @sweeping: it is under way
 * @sweep: its progress
 * @health: what reading has shown
 * @repairs: counts those that have ended
 * @mended: counts the bytes that they read as wrong, and then as right
 */
struct parlcd_repair {
	struct delayed_work work;
	u32 period_ms;
	bool period_chosen;
	atomic_t asked;
	unsigned int serving, served;
	wait_queue_head_t done;

	unsigned long began;
	u64 spent_ns;
	bool sweeping;
	struct parlcd_sweep sweep;
	enum parlcd_health health;
	unsigned int repairs, mended;
};

int parlcd_repair_init(struct parlcd *lcd);
void parlcd_repair_examine(struct parlcd *lcd);
void parlcd_repair_start(struct parlcd *lcd);
int parlcd_repair_now(struct parlcd *lcd);
void parlcd_repair_set_period(struct parlcd *lcd, u32 ms);

#endif
