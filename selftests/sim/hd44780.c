// SPDX-License-Identifier: GPL-2.0
/* The Hitachi HD44780U, and the RockWorks RW1063 that differs from it in speed. */
#include <linux/string.h>

#include "rom-5x8.h"
#include "sim.h"

#define CELLS		80
#define PER_LINE	40

/* Entry mode and display control. */
void sim_set_modes(struct sim_modes *modes, u8 code)
{
	if (code & 8) {
		modes->display = code & 4;
		modes->cursor = code & 2;
		modes->blink = code & 1;
	} else {
		modes->decrement = !(code & 2);
		modes->shift_on_write = code & 1;
	}
}

void sim_derange_modes(struct sim *sim, struct sim_modes *modes)
{
	sim_set_modes(modes, 8 + sim_random(sim, 8));
	sim_set_modes(modes, 4 + sim_random(sim, 4));
	modes->shift = sim_random(sim, CELLS);
}

static void hd_power_on(struct sim_chip *chip)
{
	memset(&chip->hd, 0, sizeof(chip->hd));
}

static void hd_derange(struct sim_chip *chip)
{
	struct sim_hd44780 *hd = &chip->hd;

	sim_derange_modes(chip->sim, &hd->modes);
	hd->two_lines = sim_random(chip->sim, 2);
	hd->tall_font = sim_random(chip->sim, 2);
	hd->in_cgram = sim_random(chip->sim, 2);
	hd->address = sim_random(chip->sim, 40);
}

/* The DDRAM cell that the address counter names, or -1. */
static int cell(const struct sim_hd44780 *hd)
{
	if (!hd->two_lines)
		return hd->address < CELLS ? hd->address : -1;
	if ((hd->address & 0x3f) >= PER_LINE)
		return -1;
	return (hd->address >> 6) * PER_LINE + (hd->address & 0x3f);
}

static void step(struct sim_hd44780 *hd, bool back)
{
	int next = (cell(hd) + (back ? CELLS - 1 : 1)) % CELLS;

	if (hd->in_cgram)
		hd->address = (hd->address + (back ? -1 : 1)) & 0x3f;
	else if (hd->two_lines && next >= PER_LINE)
		hd->address = 0x40 + next - PER_LINE;
	else
		hd->address = next;
}

static void shift(struct sim_hd44780 *hd, bool right)
{
	hd->modes.shift = (hd->modes.shift + (right ? CELLS - 1 : 1)) % CELLS;
}

static void home(struct sim_hd44780 *hd)
{
	hd->address = 0;
	hd->in_cgram = false;
}

static bool hd_instruction(struct sim_chip *chip, u8 code)
{
	struct sim_hd44780 *hd = &chip->hd;

	if (code >= 0x40) {
		hd->in_cgram = code < 0x80;
		hd->address = code & (hd->in_cgram ? 0x3f : 0x7f);
		hd->may_read = true;
	} else if (code >= 0x20) {
		chip->four_bit = !(code & 0x10);
		hd->two_lines = code & 8;
		hd->tall_font = code & 4;
	} else if (code >= 0x18) {
		shift(hd, code & 4);
	} else if (code >= 0x10) {
		step(hd, !(code & 4));
	} else if (code >= 4) {
		sim_set_modes(&hd->modes, code);
	} else if (code >= 2) {
		hd->modes.shift = 0;
		home(hd);
	} else if (code) {
		memset(hd->ddram, ' ', CELLS);
		hd->modes.shift = 0;
		hd->modes.decrement = false;
		if (!chip->sim->clear_keeps_address)
			home(hd);
		chip->sim->counter[COUNT_CLEARS]++;
	}
	return code && code < 4;
}

static u8 *access(struct sim_chip *chip)
{
	struct sim_hd44780 *hd = &chip->hd;
	u8 *byte = hd->in_cgram ? &hd->cgram[hd->address] : &hd->ddram[max(cell(hd), 0)];

	if (!hd->in_cgram && cell(hd) < 0)
		sim_breach(chip->sim, BREACH_ORDER, "no DDRAM at this address");
	step(hd, hd->modes.decrement);
	return byte;
}

static void hd_write(struct sim_chip *chip, u8 value)
{
	struct sim_hd44780 *hd = &chip->hd;

	*access(chip) = value;
	hd->may_read = false;
	if (hd->modes.shift_on_write && !hd->in_cgram)
		shift(hd, hd->modes.decrement);
}

static u8 hd_read(struct sim_chip *chip)
{
	if (chip->hd.may_read)
		return *access(chip);
	sim_breach(chip->sim, BREACH_ORDER, "RAM read without an address set");
	return sim_random(chip->sim, 256);
}

static u8 hd_status(struct sim_chip *chip)
{
	return chip->hd.address;
}

/* The chip and the cell behind a position on the glass; -1 if that line is not scanned. */
static int locate(struct sim *sim, u32 x, u32 y, struct sim_hd44780 **hd)
{
	*hd = &sim->chip[sim->chips > 1 ? y / 2 : 0].hd;
	if (sim->split_row) {
		y = x / 8;
		x %= 8;
	} else if (y >= 2 && sim->chips == 1) {
		x += sim->columns;
	}
	x += (*hd)->modes.shift;
	if ((*hd)->two_lines)
		return y % 2 * PER_LINE + x % PER_LINE;
	return y % 2 ? -1 : x % CELLS;
}

/* A blinking cursor is always caught in its dark phase. */
static u8 cell_row(const struct sim_hd44780 *hd, int at, u32 row)
{
	bool here = !hd->in_cgram && cell(hd) == at;
	u8 code = hd->ddram[at];

	if (here && (hd->modes.blink || (hd->modes.cursor && row == 7)))
		return 0x1f;
	return code < 16 ? hd->cgram[code % 8 * 8 + row] : sim_rom_5x8[code][row];
}

static void hd_render(struct sim *sim, u8 *glass)
{
	for (u32 i = 0; i < sim->columns * sim->rows; i++) {
		u32 x = i % sim->columns, y = i / sim->columns;
		struct sim_hd44780 *hd;
		int at = locate(sim, x, y, &hd);

		for (u32 row = 0; at >= 0 && hd->modes.display && row < 8; row++) {
			u8 dots = cell_row(hd, at, row);

			for (u32 dot = 0; dot < 5; dot++)
				if (dots & 0x10 >> dot)
					sim_light(sim, glass, 6 * x + dot, 9 * y + row);
		}
	}
}

static void hd_show_text(struct sim *sim, struct seq_file *out)
{
	for (u32 y = 0; y < sim->rows; y++) {
		for (u32 x = 0; x < sim->columns; x++) {
			struct sim_hd44780 *hd;
			int at = locate(sim, x, y, &hd);
			bool shown = at >= 0 && hd->modes.display;

			seq_printf(out, "%02x ", shown ? hd->ddram[at] : ' ');
		}
		seq_putc(out, '\n');
	}
}

static void hd_show_state(struct sim_chip *chip, struct seq_file *out)
{
	const struct sim_hd44780 *hd = &chip->hd;

	seq_printf(out, "on %d\ncursor %d\nblink %d\nshift %u\n", hd->modes.display,
		   hd->modes.cursor, hd->modes.blink, hd->modes.shift);
	seq_printf(out, "two_lines %d\ntall_font %d\naddress %u\n", hd->two_lines, hd->tall_font,
		   hd->address);
}

/* Bus timing is that of the die at 3 V, the slower of the two that are published. */
#define HD44780_CLASS							\
	.timing = {							\
		.cycle = 1000, .high = 450, .high_reading = 450,	\
		.address_setup = 60, .address_hold = 20,		\
		.data_setup = 195, .data_hold = 10, .read_valid = 360,	\
	},								\
	.power_on_ns = 40000000,					\
	.ram_bytes = offsetofend(struct sim_hd44780, cgram),		\
	.characters = true,						\
	.power_on = hd_power_on,					\
	.derange = hd_derange,						\
	.instruction = hd_instruction,					\
	.write = hd_write,						\
	.read = hd_read,						\
	.status = hd_status,						\
	.render = hd_render,						\
	.show_text = hd_show_text,					\
	.show_state = hd_show_state

const struct sim_family sim_hd44780 = {
	.name = "hd44780",
	.slowest = { 60000, 3000000, 7900 },	/* 190 kHz */
	.typical = { 37000, 1520000, 5600 },	/* 270 kHz */
	HD44780_CLASS,
};

const struct sim_family sim_rw1063 = {
	.name = "rw1063",
	.slowest = { 27000, 1080000, 1316 },	/* 380 kHz */
	.typical = { 18500, 760000, 926 },	/* 540 kHz */
	HD44780_CLASS,
};
