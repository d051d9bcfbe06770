// SPDX-License-Identifier: GPL-2.0
/* The Samsung KS0108B, standing in for the SBN0064: 64x64 dots a chip. */
#include <linux/string.h>

#include "sim.h"

static void ks_reset(struct sim_chip *chip)
{
	chip->ks.on = false;
	chip->ks.start_line = 0;
}

static void ks_derange(struct sim_chip *chip)
{
	chip->ks.on = sim_random(chip->sim, 2);
	chip->ks.start_line = sim_random(chip->sim, 64);
	chip->ks.page = sim_random(chip->sim, 8);
	chip->ks.column = sim_random(chip->sim, 64);
}

static void ks_power_on(struct sim_chip *chip)
{
	/* Nothing is defined without a pulse on RST. */
	ks_derange(chip);
}

static bool ks_instruction(struct sim_chip *chip, u8 code)
{
	struct sim_ks0108 *ks = &chip->ks;

	if (code >= 0xc0)
		ks->start_line = code - 0xc0;
	else if (code >= 0xb8)
		ks->page = code - 0xb8;
	else if (code >= 0x40 && code < 0x80)
		ks->column = code - 0x40;
	else if (code == 0x3e || code == 0x3f)
		ks->on = code == 0x3f;
	else
		sim_breach(chip->sim, BREACH_ORDER, "no such instruction");
	return false;
}

static void ks_write(struct sim_chip *chip, u8 value)
{
	struct sim_ks0108 *ks = &chip->ks;

	ks->ram[ks->page][ks->column] = value;
	ks->column = (ks->column + 1) % 64;
}

/* A read gives what the read before it fetched. */
static u8 ks_read(struct sim_chip *chip)
{
	struct sim_ks0108 *ks = &chip->ks;
	u8 value = ks->output;

	ks->output = ks->ram[ks->page][ks->column];
	ks->column = (ks->column + 1) % 64;
	return value;
}

static u8 ks_status(struct sim_chip *chip)
{
	return (chip->ks.on ? 0 : 0x20) | (chip->sim->levels & BIT(PIN_RST) ? 0 : 0x10);
}

static void ks_render(struct sim *sim, u8 *glass)
{
	for (u32 x = 0; x < sim->width; x++) {
		const struct sim_ks0108 *ks = &sim->chip[x / 64].ks;

		for (u32 page = 0; ks->on && page < 8; page++)
			for (u32 dots = ks->ram[page][x % 64], y = 8 * page; dots; dots >>= 1, y++)
				if (dots & 1)
					sim_light(sim, glass, x, (y - ks->start_line) % 64);
	}
}

static void ks_show_state(struct sim_chip *chip, struct seq_file *out)
{
	seq_printf(out, "on %d\nscroll %u\n", chip->ks.on, chip->ks.start_line);
}

const struct sim_family sim_ks0108 = {
	.name = "ks0108",
	.timing = {
		.cycle = 1000, .high = 450, .high_reading = 450, .low = 450,
		.address_setup = 140, .address_hold = 20,
		.data_setup = 200, .data_hold = 10, .read_valid = 320,
	},
	.slowest = { 20000 },
	.typical = { 12000 },	/* three clocks at 250 kHz */
	.power_on_ns = 6000000,
	.reset_low_ns = 1000,
	.after_reset_ns = 6000000,
	.ram_bytes = sizeof_field(struct sim_ks0108, ram),
	.power_on = ks_power_on,
	.reset = ks_reset,
	.derange = ks_derange,
	.instruction = ks_instruction,
	.write = ks_write,
	.read = ks_read,
	.status = ks_status,
	.render = ks_render,
	.show_state = ks_show_state,
};
