// SPDX-License-Identifier: GPL-2.0
/*
 * Rewrite or verify the controller's RAM, in case a glitch has made it differ from the shadow (the
 * driver's copy of that RAM). One pass over the RAM is called a sweep. A sweep is divided into
 * short steps, so that a display update never has to wait long.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "shadow.h"

/*
 * Number of writes in the test for stuck data pins. A stuck pin can corrupt the start address, or
 * switch the chip to 4-bit mode, in which each byte needs two writes. Even then, this many writes
 * fill the whole address range (ring) that the test reads back.
 */
#define TEST_WRITES	256
#define TEST_READS	8

static void seek_to_read(struct parlcd_controller *ctl, unsigned int chip, unsigned int ring,
			 unsigned int byte)
{
	parlcd_lose_address(ctl);
	parlcd_chip_queue_seek(ctl, chip, ring, byte / ctl->type->ring(ring)->unit_bytes);
	parlcd_send_queues(ctl);
	parlcd_lose_address(ctl);
	if (ctl->type->needs_dummy_read)
		parlcd_bus_read(ctl->bus, chip);
}

static u8 read_byte(struct parlcd_controller *ctl, unsigned int chip, struct parlcd_levels *seen)
{
	u8 byte = parlcd_bus_read(ctl->bus, chip);

	seen->high |= byte;
	seen->low |= ~byte;
	return byte;
}

/* Read the bytes of the current step from the chips into the shadow. Return how many are wrong. */
static unsigned int read_back_step(struct parlcd_controller *ctl, struct parlcd_sweep *sweep,
				   unsigned int end)
{
	unsigned int wrong = 0;

	for (unsigned int chip = 0; chip < ctl->glass->chips; chip++) {
		const u16 *wanted = parlcd_wanted(ctl, chip, sweep->ring);
		u16 *held = parlcd_held(ctl, chip, sweep->ring);
		unsigned int last = end;

		while (last > sweep->byte && wanted[last - 1] == PARLCD_ANY)
			last--;
		if (last > sweep->byte)
			seek_to_read(ctl, chip, sweep->ring, sweep->byte);
		for (unsigned int i = sweep->byte; i < last; i++) {
			u8 byte = read_byte(ctl, chip, &sweep->seen);

			if (wanted[i] == PARLCD_ANY)
				continue;
			held[i] = byte;
			wrong += held[i] != wanted[i];
		}
	}
	return wrong;
}

/*
 * Set the modes that parlcd_sweep_step() needs. Return false if RAM cannot be accessed because the
 * display is off, as on an ST7920 in standby.
 */
bool parlcd_sweep_begin(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	return !ctl->type->begin || ctl->type->begin(ctl, scene);
}

/* Restore any state that the sweep steps have disturbed, such as the cursor position. */
void parlcd_sweep_end(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	ctl->type->finish(ctl, scene);
}

/**
 * parlcd_sweep_step() - repair the next few bytes of RAM
 * @ctl: the controller chips, with the wanted RAM contents from the last scene
 * @sweep: the progress and results of the sweep so far
 * @bytes: number of bytes to repair in each chip; must be even
 *
 * Return: true if more steps remain, false after the last step.
 */
bool parlcd_sweep_step(struct parlcd_controller *ctl, struct parlcd_sweep *sweep,
		       unsigned int bytes)
{
	const struct parlcd_ring *shape = ctl->type->ring(sweep->ring);
	unsigned int size = shape->units * shape->unit_bytes, end = min(sweep->byte + bytes, size);
	unsigned int wrong = 0;

	for (unsigned int chip = 0; chip < ctl->glass->chips; chip++)
		memset16(parlcd_held(ctl, chip, sweep->ring) + sweep->byte, PARLCD_ANY,
			 end - sweep->byte);
	if (sweep->trusts_reads)
		wrong = read_back_step(ctl, sweep, end);
	parlcd_send_ring(ctl, sweep->ring);
	if (sweep->reads && (wrong || !sweep->trusts_reads)) {
		unsigned int left = read_back_step(ctl, sweep, end);

		sweep->mended += wrong - min(left, wrong);
		sweep->failed += left;
		/*
		 * Record the bytes as correct in the shadow, even if some still read back wrong.
		 * Otherwise every update would send them again. The next sweep will retry them.
		 */
		for (unsigned int chip = 0; chip < ctl->glass->chips; chip++)
			memcpy(parlcd_held(ctl, chip, sweep->ring) + sweep->byte,
			       parlcd_wanted(ctl, chip, sweep->ring) + sweep->byte,
			       (end - sweep->byte) * sizeof(u16));
	}

	sweep->byte = end % size;
	if (end == size)
		sweep->ring++;
	return sweep->ring < ctl->type->rings;
}

/**
 * parlcd_test_lines() - write a test pattern, and find which levels each data pin reads back
 * @ctl: controller chips that have been started or restored; their RAM is overwritten
 * @chip: the chip to test
 *
 * A stuck pin corrupts instructions as well as data, so the test does not rely on setting any
 * particular address.
 *
 * Return: the levels that were seen.
 */
struct parlcd_levels parlcd_test_lines(struct parlcd_controller *ctl, unsigned int chip)
{
	unsigned int ring = ctl->type->rings - 1;
	struct parlcd_levels seen = {};

	parlcd_lose_address(ctl);
	parlcd_chip_queue_seek(ctl, chip, ring, 0);
	parlcd_send_queues(ctl);
	for (unsigned int i = 0; i < TEST_WRITES; i++)
		parlcd_bus_send(ctl->bus, BIT(chip), PARLCD_RS | (i & 2 ? 0xff : 0));
	memset16(ctl->held, PARLCD_ANY, PARLCD_MAX_RAM_BYTES);

	seek_to_read(ctl, chip, ring, 0);
	for (unsigned int i = 0; i < TEST_READS; i++)
		read_byte(ctl, chip, &seen);
	return seen;
}
