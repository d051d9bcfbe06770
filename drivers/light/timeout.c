// SPDX-License-Identifier: GPL-2.0
/* The time after which the backlight goes out, if nothing new has been shown and no key pressed. */
#include "../worker/worker-state.h"

/* For each update. If the light @was_used, as by switching it on, that counts as a change. */
bool parlcd_timeout_is_over(struct parlcd_worker *worker, bool was_used)
{
	struct parlcd_timeout *timeout = &worker->timeout;
	bool woken = atomic_xchg(&timeout->woken, 0);

	if (woken || was_used || timeout->digest != worker->scene.digest) {
		timeout->digest = worker->scene.digest;
		timeout->since = jiffies;
		timeout->is_over = false;
	}
	if (!parlcd_timeout_left(worker))
		timeout->is_over = true;
	return timeout->is_over;
}

/* The jiffies after which to look again; %MAX_JIFFY_OFFSET if the time is not running. */
unsigned long parlcd_timeout_left(const struct parlcd_worker *worker)
{
	const struct parlcd_timeout *timeout = &worker->timeout;
	unsigned long length = msecs_to_jiffies(READ_ONCE(timeout->ms)), left;

	if (!length || timeout->is_over || !worker->light.device)
		return MAX_JIFFY_OFFSET;
	/* One more, since the change came somewhere within its jiffy. */
	left = length + 1 - min(jiffies - timeout->since, length + 1);
	/* A long timer fires up to an eighth late. */
	return left - left / 8;
}

/* Begin the time anew. May be called in any context. */
void parlcd_timeout_wake(struct parlcd_worker *worker)
{
	atomic_set(&worker->timeout.woken, 1);
	parlcd_ask_for_update(worker);
}

u32 parlcd_timeout_ms(const struct parlcd_worker *worker)
{
	return READ_ONCE(worker->timeout.ms);
}

void parlcd_timeout_set_ms(struct parlcd_worker *worker, u32 ms)
{
	WRITE_ONCE(worker->timeout.ms, ms);
	parlcd_timeout_wake(worker);
}
