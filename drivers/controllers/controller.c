// SPDX-License-Identifier: GPL-2.0
/*
 * Compare what the controller's RAM should hold with the shadow (the driver's copy of that RAM),
 * and send the difference. A scene describes what the panel should show. A ring is a range of RAM
 * through which the chip's address auto-increments. A word is one instruction or one data byte.
 */
#include <linux/bug.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "../property.h"
#include "shadow.h"

void parlcd_chip_queue(struct parlcd_controller *ctl, unsigned int chip, unsigned int word)
{
	struct parlcd_chip *c = &ctl->chip[chip];

	if (!WARN_ON_ONCE(c->queued == PARLCD_QUEUE_WORDS))
		c->queue[c->queued++] = word;
}

void parlcd_chip_queue_seek(struct parlcd_controller *ctl, unsigned int chip, int ring, int unit)
{
	struct parlcd_chip *c = &ctl->chip[chip];

	if (c->ring == ring && c->unit == unit)
		return;
	ctl->type->seek(ctl, chip, ring, unit);
	c->ring = ring;
	c->unit = unit;
}

/*
 * Send @word, in one transfer, to every chip in @idle that needs it next, and remove those chips
 * from @idle. @idle is the mask of the chips that have not yet received a word in this round.
 */
static void send_to_all_due(struct parlcd_controller *ctl, unsigned int *sent, unsigned int *idle,
			    unsigned int word)
{
	unsigned int together = 0;

	for (unsigned int i = 0; i < ctl->glass->chips; i++) {
		if (*idle & BIT(i) && sent[i] < ctl->chip[i].queued &&
		    ctl->chip[i].queue[sent[i]] == word) {
			together |= BIT(i);
			sent[i]++;
		}
	}
	*idle &= ~together;
	parlcd_bus_send(ctl->bus, together, word);
}

/*
 * Send the queued words of all the chips. The chips take turns, so that one chip executes a word
 * while the others receive theirs.
 *
 * If several chips need the same word next, they receive it in one transfer. To make that happen
 * more often, each round serves the chips with the longest remaining queue. A chip with a shorter
 * queue waits, unless it can share one of that round's transfers.
 */
void parlcd_send_queues(struct parlcd_controller *ctl)
{
	unsigned int chips = ctl->glass->chips, sent[PARLCD_MAX_CHIPS] = {}, steps = 0;

	for (unsigned int i = 0; i < chips; i++)
		steps = max(steps, ctl->chip[i].queued);

	for (; steps; steps--) {
		unsigned int idle = parlcd_all_chips(ctl);

		for (unsigned int i = 0; i < chips; i++)
			if (idle & BIT(i) && ctl->chip[i].queued - sent[i] == steps)
				send_to_all_due(ctl, sent, &idle, ctl->chip[i].queue[sent[i]]);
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

/*
 * Record in the shadow copy of the RAM that the address range @ring is filled with @byte in every
 * chip. @byte may be %PARLCD_ANY, which marks the contents as unknown.
 */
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

static void queue_plan(struct parlcd_controller *ctl, unsigned int chip, int ring, const u8 *plan,
		       unsigned int length)
{
	u16 *wanted = parlcd_wanted(ctl, chip, ring), *held = parlcd_held(ctl, chip, ring);
	const struct parlcd_ring *shape = ctl->type->ring(ring);

	for (unsigned int step = 0; step < length; step++) {
		unsigned int first = plan[step] * shape->unit_bytes;

		parlcd_chip_queue_seek(ctl, chip, ring, plan[step]);
		for (unsigned int i = first; i < first + shape->unit_bytes; i++) {
			held[i] = (u8)wanted[i];
			parlcd_chip_queue(ctl, chip, PARLCD_RS | held[i]);
		}
		ctl->chip[chip].unit = parlcd_ring_next(shape, plan[step]);
	}
}

static bool same_ring(const struct parlcd_controller *ctl, const u16 *ram, unsigned int chip,
		      int ring)
{
	return !memcmp(ram + parlcd_ring_start(ctl, chip, ring),
		       ram + parlcd_ring_start(ctl, chip - 1, ring),
		       ctl->type->ring_bytes * sizeof(*ram));
}

void parlcd_send_ring(struct parlcd_controller *ctl, int ring)
{
	u8 dirty[PARLCD_MAX_RING_BYTES], plan[PARLCD_MAX_RING_BYTES];
	unsigned int length = 0;
	bool twin = false;

	for (unsigned int chip = 0; chip < ctl->glass->chips; chip++) {
		const struct parlcd_chip *c = &ctl->chip[chip];
		int at = c->ring == ring || ctl->type->keeps_unit ? c->unit : PARLCD_NOWHERE;

		/*
		 * If this chip needs the same change as the previous chip, reuse that chip's plan
		 * (the order in which to write the addresses), so that the two chips can share
		 * transfers.
		 */
		if (!twin)
			length = parlcd_plan(ctl->type->ring(ring), dirty,
					     find_dirty(ctl, chip, ring, dirty), at, plan);
		twin = chip + 1 < ctl->glass->chips &&
		       same_ring(ctl, ctl->wanted, chip + 1, ring) &&
		       same_ring(ctl, ctl->held, chip + 1, ring);
		queue_plan(ctl, chip, ring, plan, length);
	}
	parlcd_send_queues(ctl);
	cond_resched();
}

/* Discard the shadow copy of the RAM, and initialise the chips again. */
void parlcd_controller_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	memset16(ctl->held, PARLCD_ANY, PARLCD_MAX_RAM_BYTES);
	parlcd_lose_address(ctl);
	ctl->type->start(ctl, scene);
}

/*
 * Return whether the caller should call parlcd_controller_rest() once updates have stopped. That
 * call puts an ST7920 back in its basic instruction set, in which a glitch does less harm.
 */
bool parlcd_controller_needs_rest(const struct parlcd_controller *ctl)
{
	return ctl->type->rest;
}

void parlcd_controller_rest(struct parlcd_controller *ctl)
{
	if (ctl->type->rest)
		ctl->type->rest(ctl);
}

/* Record that the chips have lost their modes, after a power cycle or a pulse on the reset pin. */
void parlcd_controller_was_reset(struct parlcd_controller *ctl)
{
	ctl->function = 0;
}

/*
 * Set all of the chips' modes again, in case a glitch has changed them. Return false if RAM cannot
 * be accessed because the display is off, as on an ST7920 in standby.
 */
bool parlcd_controller_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	const struct parlcd_controller_type *type = ctl->type;

	parlcd_lose_address(ctl);
	type->restore(ctl, scene);
	if (type->begin && !type->begin(ctl, scene)) {
		memset16(ctl->held, PARLCD_ANY, PARLCD_MAX_RAM_BYTES);
		return false;
	}
	type->finish(ctl, scene);
	return true;
}

static void lay_out(struct parlcd_controller *ctl, const struct parlcd_scene *scene,
		    unsigned int scroll)
{
	ctl->scroll = scroll % PARLCD_SCROLL_ROWS;
	memset16(ctl->wanted, PARLCD_ANY, PARLCD_MAX_RAM_BYTES);
	ctl->type->lay_out(ctl, scene);
	cond_resched();
}

/* Estimate the number of bus transfers needed to bring the chips' RAM up to date. */
static unsigned int estimate_transfers(struct parlcd_controller *ctl)
{
	u8 dirty[PARLCD_MAX_RING_BYTES];
	unsigned int transfers = 0;

	for (unsigned int ring = 0; ring < ctl->type->rings; ring++) {
		const struct parlcd_ring *shape = ctl->type->ring(ring);

		for (unsigned int chip = 0; chip < ctl->glass->chips; chip++) {
			unsigned int count = find_dirty(ctl, chip, ring, dirty);

			transfers += count * shape->unit_bytes + (count ? shape->seek_cost : 0);
		}
	}
	return transfers;
}

/*
 * Work out the RAM contents for a scene. If the picture has moved up or down, change the hardware
 * scroll position too, provided that this saves transfers.
 */
static void lay_out_cheaply(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	unsigned int scroll = ctl->scroll, motion, unmoved;

	if (!ctl->glass->width || !READ_ONCE(ctl->may_scroll) ||
	    (ctl->type->can_scroll && !ctl->type->can_scroll(ctl, scene))) {
		lay_out(ctl, scene, 0);
		return;
	}

	lay_out(ctl, scene, scroll);
	motion = parlcd_find_motion(ctl, scene);
	if (!motion)
		return;
	unmoved = estimate_transfers(ctl);
	lay_out(ctl, scene, scroll + motion);
	if (estimate_transfers(ctl) + 1 >= unmoved)
		lay_out(ctl, scene, scroll);
}

void parlcd_controller_show(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	const struct parlcd_controller_type *type = ctl->type;

	if (type->begin && !type->begin(ctl, scene))
		return;

	lay_out_cheaply(ctl, scene);
	for (unsigned int ring = 0; ring < type->rings; ring++)
		parlcd_send_ring(ctl, ring);
	type->finish(ctl, scene);
}

bool parlcd_controller_may_scroll(const struct parlcd_controller *ctl)
{
	return READ_ONCE(ctl->may_scroll);
}

/* Allow or forbid the hardware scroll. The change takes effect at the next update. */
void parlcd_controller_allow_scroll(struct parlcd_controller *ctl, bool allowed)
{
	WRITE_ONCE(ctl->may_scroll, allowed);
}

unsigned int parlcd_controller_contrast(const struct parlcd_controller *ctl)
{
	return READ_ONCE(ctl->contrast);
}

/* Set the contrast. The change takes effect at the next update. */
void parlcd_controller_set_contrast(struct parlcd_controller *ctl, unsigned int contrast)
{
	WRITE_ONCE(ctl->contrast, contrast);
}

/* Create the controller state for a panel. It is freed together with the bus, on unbinding. */
struct parlcd_controller *parlcd_controller_create(const struct parlcd_controller_type *type,
						   const struct parlcd_glass *glass,
						   struct parlcd_bus *bus)
{
	struct parlcd_controller *ctl = devm_kzalloc(bus->dev, sizeof(*ctl), GFP_KERNEL);
	int err;

	if (!ctl)
		return ERR_PTR(-ENOMEM);
	ctl->type = type;
	ctl->glass = glass;
	ctl->bus = bus;
	ctl->may_scroll = type->scrolls_for_sure ||
			  device_property_read_bool(bus->dev, "gifar,scroll");
	ctl->boosts = !device_property_read_bool(bus->dev, "gifar,no-booster");
	ctl->contrast = DIV_ROUND_UP(type->max_contrast, 2);
	err = parlcd_read_number(bus->dev, "gifar,contrast", 0, type->max_contrast, &ctl->contrast);
	if (err)
		return ERR_PTR(err);
	return ctl;
}
