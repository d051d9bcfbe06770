// SPDX-License-Identifier: GPL-2.0
/*
 * Track the panel's health: whether it answers, and whether its data pins work. The evidence comes
 * from a test pattern, and from sweeps (periodic passes that rewrite or verify the chips' RAM).
 */
#include <linux/bitmap.h>
#include <linux/device.h>

#include "worker-state.h"

void parlcd_set_health(struct parlcd_worker *worker, enum parlcd_health health)
{
	enum parlcd_health was = worker->status.health;
	struct device *dev = worker->job.bus->dev;

	if (health == PARLCD_ABSENT && was != PARLCD_ABSENT)
		dev_warn(dev, "nothing answers on the panel's bus; check its power supply and wiring\n");
	else if (was == PARLCD_ABSENT && (health == PARLCD_SOUND || health == PARLCD_UNKNOWN))
		dev_info(dev, "the panel answers again\n");
	if (health == PARLCD_ABSENT)
		worker->stuck = (struct parlcd_levels){};
	WRITE_ONCE(worker->status.health, health);
}

static bool has_stuck_lines(const struct parlcd_worker *worker)
{
	return worker->stuck.high || worker->stuck.low;
}

/* Log the stuck data pins in one message, unless the same pins were reported last time. */
static void report_stuck_lines(struct parlcd_worker *worker, unsigned long lines, u8 high)
{
	struct parlcd_levels stuck = { .high = lines & high, .low = lines & ~high };
	char text[BITS_PER_BYTE * sizeof(", DB0 is stuck high")];
	unsigned int line, length = 0;

	if (stuck.high == worker->stuck.high && stuck.low == worker->stuck.low)
		return;
	worker->stuck = stuck;
	for_each_set_bit(line, &lines, BITS_PER_BYTE)
		length += scnprintf(text + length, sizeof(text) - length, "%sDB%u is stuck %s",
				    length ? ", " : "", line, high & BIT(line) ? "high" : "low");
	dev_warn(worker->job.bus->dev, "%s\n", text);
}

/* Write a pattern to each chip and read it back. This overwrites RAM. */
static enum parlcd_health test_data_lines(struct parlcd_worker *worker)
{
	unsigned long lines = worker->job.bus->narrow ? 0xf0 : 0xff;

	for (unsigned int chip = 0; chip < worker->job.glass->chips; chip++) {
		struct parlcd_levels seen = parlcd_test_lines(worker->job.controller, chip);
		unsigned long stuck = lines & ~(seen.high & seen.low);

		if (!stuck)
			continue;
		if (stuck == lines)
			return PARLCD_ABSENT;
		/*
		 * If one of DB7-4 is stuck, it may have corrupted an instruction and put the chip
		 * in 4-bit mode. All of DB3-0 then look stuck although they work, so do not report
		 * them.
		 */
		if (stuck > 0x0f && (stuck & 0x0f) == 0x0f)
			stuck &= 0xf0;
		report_stuck_lines(worker, stuck, seen.high);
		return PARLCD_FAULTY;
	}
	if (has_stuck_lines(worker))
		dev_info(worker->job.bus->dev, "the panel's data pins work again\n");
	worker->stuck = (struct parlcd_levels){};
	return PARLCD_SOUND;
}

/*
 * Determine the health of chips that have just been initialised, before their first update. Return
 * an error only if the bus itself has failed.
 */
int parlcd_health_examine(struct parlcd_worker *worker)
{
	struct parlcd_bus *bus = worker->job.bus;
	enum parlcd_health health = bus->readback ? test_data_lines(worker) : PARLCD_UNKNOWN;
	int err = parlcd_bus_flush(bus);

	if (err)
		return err;
	parlcd_set_health(worker, health);
	parlcd_bus_use_flag(bus, health == PARLCD_SOUND);
	return 0;
}

static enum parlcd_health health_of_sweep(const struct parlcd_sweep *sweep)
{
	if (!sweep->failed)
		return PARLCD_SOUND;
	/* If no data pin was seen both high and low, probably no panel is driving the pins. */
	return sweep->seen.high & sweep->seen.low ? PARLCD_FAULTY : PARLCD_ABSENT;
}

/*
 * Update the panel's health after a sweep that read from the chips. Return whether the data pins
 * were tested.
 *
 * A sweep reads only the bytes that are being displayed, which may not exercise every pin. If all
 * of those bytes are 0, for example, a pin that is stuck low goes unnoticed, and a pin that is
 * stuck high looks like a missing panel. So confirm a change of health with the test pattern. The
 * pattern overwrites RAM, so request an update afterwards to redraw the screen.
 */
bool parlcd_health_review(struct parlcd_worker *worker, const struct parlcd_sweep *sweep)
{
	enum parlcd_health was = worker->status.health, health = health_of_sweep(sweep);

	if (health == was)
		return false;
	/*
	 * This sweep passed, and the last test found no stuck pin, so the earlier fault was only a
	 * glitch. There is no need to test the pins again.
	 */
	if (was == PARLCD_FAULTY && health == PARLCD_SOUND && !has_stuck_lines(worker)) {
		parlcd_set_health(worker, health);
		return false;
	}

	parlcd_bus_use_flag(worker->job.bus, false);
	parlcd_controller_restore(worker->job.controller, &worker->scene);
	health = test_data_lines(worker);
	/* Even if the pins work, do not report the panel as healthy until a whole sweep passes. */
	if (health == PARLCD_SOUND && sweep->failed)
		health = was == PARLCD_ABSENT ? PARLCD_ABSENT : PARLCD_FAULTY;
	parlcd_set_health(worker, health);
	parlcd_bus_use_flag(worker->job.bus, health == PARLCD_SOUND);
	parlcd_ask_for_update(worker);
	return true;
}
