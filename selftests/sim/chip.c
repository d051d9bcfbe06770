// SPDX-License-Identifier: GPL-2.0
/* What happens to a panel's chips, whichever bus they are on. */
#include <linux/string.h>

#include "chip.h"

void sim_render(struct sim *sim)
{
	memset(sim->glass, 0, sim_stride(sim) * sim->height);
	if (sim->levels & BIT(PIN_VDD) && !sim->unplugged)
		sim->family->render(sim, sim->glass);
}

void sim_scramble(struct sim *sim)
{
	for (u32 i = 0; i < sim->chips; i++)
		prandom_bytes_state(&sim->random, sim_ram(&sim->chip[i]), sim->family->ram_bytes);
}

void sim_power_on(struct sim *sim)
{
	for (u32 i = 0; i < sim->chips; i++) {
		struct sim_chip *chip = &sim->chip[i];

		chip->busy_until = max(sim->now, sim->supply_risen) + sim->family->power_on_ns;
		chip->four_bit = false;
		chip->second_nibble = false;
		chip->strobed = false;
		chip->driving = false;
		sim->family->power_on(chip);
	}
	sim_scramble(sim);
	sim->counter[COUNT_POWER_ONS]++;
}

/* Any state that an earlier user of the bus could have left. */
void sim_derange(struct sim *sim)
{
	for (u32 i = 0; i < sim->chips; i++) {
		struct sim_chip *chip = &sim->chip[i];

		if (sim->family != &sim_ks0108) {
			chip->four_bit = sim_random(sim, 3);
			chip->second_nibble = chip->four_bit && sim_random(sim, 2);
			chip->first_nibble = sim_random(sim, 2) ? sim_random(sim, 16) << 4 : 0;
		}
		sim->family->derange(chip);
	}
	if (sim->is_serial)
		sim->chip[0].four_bit = false;
	sim_scramble(sim);
}

void sim_stray_strobe(struct sim *sim)
{
	if (sim->is_serial)
		return execute(sim->chip, sim_random(sim, 2), sim_random(sim, 256));
	latch(&sim->chip[sim_random(sim, sim->chips)], sim_random(sim, 2),
	      sim->levels ^ (sim_random(sim, 256) & sim->driven));
}

void sim_watch(struct sim *sim)
{
	u64 *counter = sim->counter, since = sim->wrong_since ?: sim->now;

	sim_render(sim);
	counter[COUNT_CHANGES] += !!memcmp(sim->glass, sim->previous, SIM_GLASS_BYTES);
	memcpy(sim->previous, sim->glass, SIM_GLASS_BYTES);
	if (memcmp(sim->glass, sim->watched, SIM_GLASS_BYTES)) {
		sim->wrong_since = since;
		return;
	}
	counter[COUNT_WRONG_NS] += sim->now - since;
	counter[COUNT_LONGEST_WRONG_NS] = max(counter[COUNT_LONGEST_WRONG_NS], sim->now - since);
	sim->wrong_since = 0;
}

/* A whole byte has come by the serial interface. There is no buffer, so a busy chip loses it. */
void sim_take_serial(struct sim *sim, bool rs, u8 byte)
{
	if (!listening(sim->chip))
		return;
	if (busy(sim->chip) || !(sim->levels & BIT(PIN_RST)))
		return sim_breach(sim, BREACH_BUSY, "access while busy");
	execute(sim->chip, rs, byte);
	sim->counter[COUNT_LAST_STROBE] = sim->now;
	sim->counter[COUNT_TRANSFERS]++;
	if (sim->watching)
		sim_watch(sim);
}
