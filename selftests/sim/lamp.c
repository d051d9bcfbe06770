// SPDX-License-Identifier: GPL-2.0
/*
 * The chips that drive the backlight of a module with I2C built in. Each is dark until it has been
 * started. A write names a register, and then gives its value.
 */
#include <linux/string.h>

#include "sim.h"

static bool is_pca9633(const struct sim_lamp *lamp)
{
	return (lamp->address == 0x60 || lamp->address == 0x62) && !lamp->is_stranger;
}

/* The PCA9633 sleeps at first. Each output is then off, on, or follows its PWM register. */
static u8 pca9633_output(const u8 *registers, unsigned int output)
{
	unsigned int mode = registers[8] >> 2 * output & 3;

	if (registers[0] & 0x10 || !mode)
		return 0;
	return mode == 1 ? 0xff : registers[2 + output];
}

/* Red is 0, green 1 and blue 2. */
u8 sim_lamp_output(const struct sim *sim, unsigned int colour)
{
	const struct sim_lamp *lamp = &sim->lamp;
	const u8 *registers = lamp->registers;

	if (is_pca9633(lamp))
		return pca9633_output(registers, 2 - colour);
	switch (lamp->address) {
	case 0x30:
		/* It is at its brightest from 192 on. */
		if ((registers[4] >> 2 * colour & 3) != 1)
			return 0;
		return min(registers[6 + colour] * 255 / 192, 255);
	case 0x6b:
		return registers[0] == 0x20 ? lamp->latched[2 - colour] : 0;
	case 0x2d:
		return registers[1 + colour];
	}
	return 0;
}

static void show_light(struct sim *sim)
{
	sim->levels &= ~BIT(PIN_LIGHT);
	for (unsigned int colour = 0; colour < 3; colour++)
		if (sim_lamp_output(sim, colour))
			sim->levels |= BIT(PIN_LIGHT);
}

void sim_lamp_power_on(struct sim *sim)
{
	struct sim_lamp *lamp = &sim->lamp;

	memset(lamp->registers, 0, sizeof(lamp->registers));
	memset(lamp->latched, 0, sizeof(lamp->latched));
	if (is_pca9633(lamp)) {
		lamp->registers[0] = 0x11;
		lamp->registers[9] = 0xe2;
	}
	show_light(sim);
}

void sim_lamp_write(struct sim *sim, u8 byte, bool first)
{
	struct sim_lamp *lamp = &sim->lamp;

	if (first) {
		lamp->pointer = byte;
		return;
	}
	if (sim->now < lamp->busy_until)
		sim_breach(sim, BREACH_BUSY, "the light's chip is written to during its reset");
	sim->counter[COUNT_LAMP_WRITES]++;
	lamp->registers[lamp->pointer] = byte;
	if (lamp->address == 0x30 && lamp->pointer == 0 && byte == 7) {
		sim_lamp_power_on(sim);
		lamp->busy_until = sim->now + 200000;
	}
	if (lamp->address == 0x6b && lamp->pointer == 0x2f)
		sim_lamp_power_on(sim);
	/* The SN3193 takes its levels only when it is told to. */
	if (lamp->address == 0x6b && lamp->pointer == 7)
		memcpy(lamp->latched, lamp->registers + 4, sizeof(lamp->latched));
	show_light(sim);
}

u8 sim_lamp_read(struct sim *sim)
{
	if (sim->lamp.address < 0x60 || sim->lamp.address > 0x62)
		sim_breach(sim, BREACH_ORDER, "a read of a light's chip that has none");
	return sim->lamp.registers[sim->lamp.pointer];
}
