// SPDX-License-Identifier: GPL-2.0
/* Whether the panel answers, and whether its data lines work. */
#include <linux/bitmap.h>
#include <linux/device.h>

#include "worker-state.h"

void parlcd_set_health(struct parlcd_worker *worker, enum parlcd_health health)
{
	enum parlcd_health was = worker->status.health;
	struct device *dev = worker->job.bus->dev;

	if (health == PARLCD_ABSENT && was != PARLCD_ABSENT)
		dev_warn(dev, "nothing answers; check the supply and the wires\n");
	else if (was == PARLCD_ABSENT && (health == PARLCD_SOUND || health == PARLCD_UNKNOWN))
		dev_info(dev, "the panel answers again\n");
	/* A panel that is half there, as while it is being plugged in, is not back yet. */
	if (health != PARLCD_FAULTY || was != PARLCD_ABSENT)
		WRITE_ONCE(worker->status.health, health);
}

/*
 * Test the data lines. It overwrites RAM, so it comes between a start and the first scene. Returns
 * an error only if the bus itself has failed.
 */
int parlcd_repair_examine(struct parlcd_worker *worker)
{
	struct parlcd_bus *bus = worker->job.bus;
	enum parlcd_health health = bus->readback ? PARLCD_SOUND : PARLCD_UNKNOWN;
	unsigned int chips = worker->job.glass->chips, line;
	unsigned long lines = bus->narrow ? 0xf0 : 0xff;
	int err;

	for (unsigned int chip = 0; chip < chips && health == PARLCD_SOUND; chip++) {
		struct parlcd_levels seen = parlcd_test_lines(worker->job.controller, chip);
		unsigned long stuck = lines & ~(seen.high & seen.low);

		/* A garbled instruction may have chosen the narrow bus, and silenced DB3-0. */
		if (stuck != lines && stuck > 0x0f && (stuck & 0x0f) == 0x0f)
			stuck &= 0xf0;
		if (stuck)
			health = stuck == lines ? PARLCD_ABSENT : PARLCD_FAULTY;
		if (health == PARLCD_FAULTY)
			for_each_set_bit(line, &stuck, BITS_PER_BYTE)
				dev_warn(bus->dev, "DB%u is stuck %s\n", line,
					 seen.high & BIT(line) ? "high" : "low");
	}
	err = parlcd_bus_flush(bus);
	if (err)
		return err;
	parlcd_set_health(worker, health);
	parlcd_bus_use_flag(bus, health == PARLCD_SOUND);
	return 0;
}
