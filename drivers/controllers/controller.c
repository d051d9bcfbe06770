// SPDX-License-Identifier: GPL-2.0
/* Compare what RAM should hold with what it holds, and send the difference. */
#include <linux/bug.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "controller.h"

void parlcd_queue(struct parlcd_controller *ctl, unsigned int chip, unsigned int word)
{
	struct parlcd_chip *c = &ctl->chip[chip];

	if (!WARN_ON_ONCE(c->queued == PARLCD_QUEUE_WORDS))
		c->queue[c->queued++] = word;
}

void parlcd_queue_seek(struct parlcd_controller *ctl, unsigned int chip, int ring, int unit)
{
	struct parlcd_chip *c = &ctl->chip[chip];

	if (c->ring == ring && c->unit == unit)
		return;
	ctl->type->seek(ctl, chip, ring, unit);
	c->ring = ring;
	c->unit = unit;
}

/*
 * Send a word from each chip's queue in turn, so that one chip works while the
 * others are fed. Chips that are due the same word get it in one transfer.
 */
void parlcd_send_queues(struct parlcd_controller *ctl)
{
	unsigned int chips = ctl->glass->chips, steps = 0;

	for (unsigned int i = 0; i < chips; i++)
		steps = max(steps, ctl->chip[i].queued);

	for (unsigned int step = 0; step < steps; step++) {
		u16 due[PARLCD_MAX_CHIPS];

		for (unsigned int i = 0; i < chips; i++)
			due[i] = step < ctl->chip[i].queued ? ctl->chip[i].queue[step] : PARLCD_ANY;

		for (unsigned int i = 0; i < chips; i++) {
			unsigned int word = due[i], together = 0;

			if (word == PARLCD_ANY)
				continue;
			for (unsigned int j = i; j < chips; j++) {
				if (due[j] == word) {
					together |= BIT(j);
					due[j] = PARLCD_ANY;
				}
			}
			parlcd_bus_send(ctl->bus, together, word);
		}
	}

	for (unsigned int i = 0; i < chips; i++)
		ctl->chip[i].queued = 0;
}

void parlcd_lose_address(struct parlcd_controller *ctl)
{
	for (unsigned int i = 0; i < PARLCD_MAX_CHIPS; i++) {
		ctl->chip[i].ring = PARLCD_NOWHERE;
		ctl->chip[i].unit = PARLCD_NOWHERE;
	}
}

/* Take every chip's @ring to be full of @byte, which may be %PARLCD_ANY. */
void parlcd_assume(struct parlcd_controller *ctl, unsigned int ring, u16 byte)
{
	for (unsigned int chip = 0; chip < ctl->glass->chips; chip++)
		memset16(parlcd_held(ctl, chip, ring), byte, ctl->type->ring_bytes);
}

static unsigned int find_dirty(struct parlcd_controller *ctl, unsigned int chip,
			       unsigned int ring, u8 *dirty)
{
	const u16 *wanted = parlcd_wanted(ctl, chip, ring), *held = parlcd_held(ctl, chip, ring);
	const struct parlcd_ring *shape = ctl->type->ring(ring);
	unsigned int count = 0;

	for (unsigned int i = 0; i < shape->units * shape->unit_bytes; i++) {
		if (wanted[i] == held[i] || wanted[i] == PARLCD_ANY)
			continue;
		if (!count || dirty[count - 1] != i / shape->unit_bytes)
			dirty[count++] = i / shape->unit_bytes;
	}
	return count;
}

static void queue_ring(struct parlcd_controller *ctl, unsigned int chip, int ring)
{
	u16 *wanted = parlcd_wanted(ctl, chip, ring), *held = parlcd_held(ctl, chip, ring);
	u8 dirty[PARLCD_MAX_RING_BYTES], plan[PARLCD_MAX_RING_BYTES];
	const struct parlcd_ring *shape = ctl->type->ring(ring);
	struct parlcd_chip *c = &ctl->chip[chip];
	int at = c->ring == ring || ctl->type->keeps_unit ? c->unit : PARLCD_NOWHERE;
	unsigned int length = parlcd_plan(shape, dirty, find_dirty(ctl, chip, ring, dirty), at,
					  plan);

	for (unsigned int step = 0; step < length; step++) {
		unsigned int first = plan[step] * shape->unit_bytes;

		parlcd_queue_seek(ctl, chip, ring, plan[step]);
		for (unsigned int i = first; i < first + shape->unit_bytes; i++) {
			held[i] = (u8)wanted[i];
			parlcd_queue(ctl, chip, PARLCD_RS | held[i]);
		}
		c->unit = parlcd_ring_next(shape, plan[step]);
	}
}

/* Forget all that was known of the chips, and start them afresh. */
void parlcd_controller_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	memset16(ctl->held, PARLCD_ANY, PARLCD_MAX_RAM_BYTES);
	parlcd_lose_address(ctl);
	ctl->type->start(ctl, scene);
}

void parlcd_controller_show(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	const struct parlcd_controller_type *type = ctl->type;

	if (type->begin && !type->begin(ctl, scene))
		return;

	memset16(ctl->wanted, PARLCD_ANY, PARLCD_MAX_RAM_BYTES);
	type->lay_out(ctl, scene);
	for (unsigned int ring = 0; ring < type->rings; ring++) {
		for (unsigned int chip = 0; chip < ctl->glass->chips; chip++)
			queue_ring(ctl, chip, ring);
		parlcd_send_queues(ctl);
	}
	type->finish(ctl, scene);
}
