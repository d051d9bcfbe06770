// SPDX-License-Identifier: GPL-2.0
/*
 * The Sitronix ST7920. It scans 32 of the 64 rows of a 256-dot plane; a panel
 * with 64 rows shows the plane's right half under its left.
 */
#include <linux/string.h>

#include "rom-8x16.h"
#include "sim.h"

static void st_power_on(struct sim_chip *chip)
{
	memset(&chip->st, 0, sizeof(chip->st));
}

static void st_reset(struct sim_chip *chip)
{
	size_t ram = offsetofend(struct sim_st7920, cgram);

	memset((u8 *)&chip->st + ram, 0, sizeof(chip->st) - ram);
	chip->four_bit = false;
	chip->second_nibble = false;
}

/* Line reverse is left out: nothing but a power cycle is known to undo it. */
static void st_derange(struct sim_chip *chip)
{
	struct sim_st7920 *st = &chip->st;
	struct sim *sim = chip->sim;

	sim_derange_modes(sim, &st->modes);
	st->target = sim_random(sim, 3);
	st->extended = sim_random(sim, 2);
	st->graphics = sim_random(sim, 2);
	st->scroll_select = sim_random(sim, 2);
	st->standby = sim_random(sim, 2);
	st->wants_x = sim_random(sim, 2);
	st->low_byte = sim_random(sim, 2);
	st->scroll = sim_random(sim, 64);
	st->address = sim_random(sim, 16);
	st->next_row = st->scroll;
}

/*
 * One function set may change only one of DL, RE and G. To ask for more is a breach, but where no
 * host could avoid it: after a fault, and with RE and G on open lines, which read as ones. The
 * chip then takes the first, and may be given nothing but function sets until it has them all.
 */
static void function_set(struct sim_chip *chip, u8 code)
{
	struct sim_st7920 *st = &chip->st;
	bool four_bit = !(code & 0x10), extended = code & 4;
	bool graphics = code & 2 && (extended || st->graphics);
	bool open_lines = !chip->four_bit && !four_bit && !(chip->sim->driven & 0x0f);
	int changes = (chip->four_bit != four_bit) + (st->extended != extended) +
		      (st->graphics != graphics);

	if (changes > 1 && !open_lines && !chip->sim->upset)
		sim_breach(chip->sim, BREACH_ORDER, "one function set changed two of DL, RE and G");
	if (chip->four_bit != four_bit)
		chip->four_bit = four_bit;
	else if (st->extended != extended)
		st->extended = extended;
	else
		st->graphics = graphics;
	st->unsettled = st->extended != extended || st->graphics != graphics;
}

static void point(struct sim_st7920 *st, int target, u8 address)
{
	st->target = target;
	st->address = address;
	st->low_byte = false;
	st->dummy_due = true;
}

static void step(struct sim_st7920 *st, bool back)
{
	if (st->target == ST_GDRAM)
		st->address = (st->address + 1) % 16;
	else
		st->address = (st->address + (back ? 63 : 1)) % 64;
}

static bool basic(struct sim_chip *chip, u8 code)
{
	struct sim_st7920 *st = &chip->st;

	if (code >= 0x80) {
		point(st, ST_DDRAM, code & 0x3f);
	} else if (code >= 0x40) {
		if (st->scroll_select)
			sim_breach(chip->sim, BREACH_ORDER, "CGRAM address with SR set");
		point(st, ST_CGRAM, code & 0x3f);
	} else if (code >= 0x18) {
		st->modes.shift += code & 4 ? -1 : 1;
	} else if (code >= 0x10) {
		step(st, !(code & 4));
	} else if (code >= 4) {
		sim_set_modes(&st->modes, code);
		if (code >= 8 && !st->modes.display && st->graphics)
			sim_breach(chip->sim, BREACH_ORDER, "display turned off with G on");
	} else if (code) {
		point(st, ST_DDRAM, 0);
		st->modes.shift = 0;
	}
	if (code != 1)
		return false;
	memset(st->ddram, ' ', sizeof(st->ddram));
	st->modes.decrement = false;
	chip->sim->counter[COUNT_CLEARS]++;
	return true;
}

/* After a fault, no host can know which address comes next if no instruction resets that. */
static void misaddressed(struct sim_chip *chip, const char *what)
{
	if (!chip->sim->sticky_address || !chip->sim->upset)
		sim_breach(chip->sim, BREACH_ORDER, what);
}

static void extended(struct sim_chip *chip, u8 code, bool wants_x)
{
	struct sim_st7920 *st = &chip->st;

	if (code >= 0x80 && wants_x) {
		point(st, ST_GDRAM, code & 0x0f);
		st->row = st->next_row;
		st->wants_x = false;
		st->unused_address = true;
	} else if (code >= 0x80) {
		if (st->unused_address)
			misaddressed(chip, "two GDRAM addresses with no data");
		st->next_row = code & 0x3f;
		st->wants_x = true;
	} else if (code >= 0x40) {
		if (st->scroll_select)
			st->scroll = code & 0x3f;
	} else if (code >= 8) {
		return;
	} else if (code >= 4) {
		st->reversed ^= BIT(code & 3);
	} else if (code >= 2) {
		st->scroll_select = code & 1;
	} else {
		st->standby = code;
		if (code && st->modes.display && !chip->sim->upset)
			sim_breach(chip->sim, BREACH_ORDER, "standby with the display on");
	}
}

static void require_settled(struct sim_chip *chip)
{
	if (chip->st.unsettled)
		sim_breach(chip->sim, BREACH_ORDER, "an access before DL, RE and G were all set");
	chip->st.unsettled = false;
}

static bool st_instruction(struct sim_chip *chip, u8 code)
{
	struct sim_st7920 *st = &chip->st;
	bool wants_x = st->wants_x;

	st->standby = false;
	st->wants_x &= chip->sim->sticky_address;
	if ((code & 0xe0) == 0x20) {
		function_set(chip, code);
		chip->sim->counter[COUNT_FUNCTION_SETS]++;
		st->unused_address = false;
		return false;
	}
	require_settled(chip);
	if (!st->extended)
		return basic(chip, code);
	extended(chip, code, wants_x);
	return false;
}

static u8 *access(struct sim_chip *chip)
{
	struct sim_st7920 *st = &chip->st;
	u8 *ram = st->target == ST_DDRAM ? st->ddram :
		  st->target == ST_CGRAM ? st->cgram : st->gdram[st->row];
	u8 *byte = &ram[2 * st->address + st->low_byte];

	require_settled(chip);
	if (st->wants_x)
		misaddressed(chip, "data between the Y and the X address");
	if (st->graphics && !st->modes.display)
		sim_breach(chip->sim, BREACH_ORDER, "G left on with the display off");
	st->wants_x = false;
	st->standby = false;
	st->unused_address = false;
	if (st->low_byte)
		step(st, st->modes.decrement);
	st->low_byte = !st->low_byte;
	return byte;
}

static void st_write(struct sim_chip *chip, u8 value)
{
	struct sim_st7920 *st = &chip->st;

	*access(chip) = value;
	if (st->target == ST_DDRAM && st->modes.shift_on_write && !st->low_byte)
		st->modes.shift += st->modes.decrement ? -1 : 1;
}

static u8 st_read(struct sim_chip *chip)
{
	if (!chip->st.dummy_due)
		return *access(chip);
	chip->st.dummy_due = false;
	return sim_random(chip->sim, 256);
}

static u8 st_status(struct sim_chip *chip)
{
	return chip->st.address;
}

/* Where the 16 dots at (16 * word, y) of the glass are in the plane. */
static void locate(const struct sim *sim, u32 *word, u32 *y)
{
	*word += *y / 32 * 8;
	*y = (*y % 32 + sim->chip[0].st.scroll) % 64;
}

static u32 text_address(const struct sim_st7920 *st, u32 word, u32 y)
{
	return y / 16 * 16 + (word + st->modes.shift) % 16;
}

/* The Chinese glyphs are not to be had: a wide code shows as its own bits. */
static u16 text_dots(const struct sim_st7920 *st, u32 word, u32 y)
{
	u32 address = text_address(st, word, y), row = y % 16;
	u8 high = st->ddram[2 * address], low = st->ddram[2 * address + 1];

	if (st->target == ST_DDRAM && st->address == address &&
	    (st->modes.blink || (st->modes.cursor && row == 15)))
		return 0xffff;
	if (high & 0x80)
		return row == 1 || row == 14 ? 0x7ffe : row == 8 ? high << 8 | low : 0;
	if (!high)
		return st->cgram[(low & 6) * 16 + 2 * row] << 8 |
		       st->cgram[(low & 6) * 16 + 2 * row + 1];
	return sim_rom_8x16[high][row] << 8 | sim_rom_8x16[low][row];
}

static bool st_on(const struct sim_st7920 *st)
{
	return st->modes.display && !st->standby;
}

static void st_render(struct sim *sim, u8 *glass)
{
	const struct sim_st7920 *st = &sim->chip[0].st;
	u32 words = sim->width / 16;

	for (u32 i = 0; st_on(st) && i < words * sim->height; i++) {
		u32 word = i % words, y = i / words;
		u16 dots;

		locate(sim, &word, &y);
		dots = text_dots(st, word, y);
		if (st->graphics)
			dots ^= st->gdram[y][2 * word] << 8 | st->gdram[y][2 * word + 1];
		if (st->reversed & BIT(y / 16))
			dots = ~dots;
		glass[2 * i] = dots >> 8;
		glass[2 * i + 1] = dots;
	}
}

static void st_show_text(struct sim *sim, struct seq_file *out)
{
	const struct sim_st7920 *st = &sim->chip[0].st;

	for (u32 top = 0; top < sim->height; top += 16) {
		for (u32 x = 0; x < sim->width / 8; x++) {
			u32 word = x / 2, y = top;

			locate(sim, &word, &y);
			word = text_address(st, word, y);
			seq_printf(out, "%02x ", st_on(st) ? st->ddram[2 * word + x % 2] : ' ');
		}
		seq_putc(out, '\n');
	}
}

static void st_show_state(struct sim_chip *chip, struct seq_file *out)
{
	const struct sim_st7920 *st = &chip->st;

	seq_printf(out, "on %d\nstandby %d\ngraphics %d\nscroll %u\nreversed %u\n", st_on(st),
		   st->standby, st->graphics, st->scroll, st->reversed);
	seq_printf(out, "extended %d\ndisplay %d\nwants_x %d\n", st->extended, st->modes.display,
		   st->wants_x);
}

/* Bus timing is that of the die at 3 V, the slower of the two that are published. */
const struct sim_family sim_st7920 = {
	.name = "st7920",
	.timing = {
		.cycle = 1800, .high = 160, .high_reading = 320,
		.address_setup = 10, .address_hold = 20,
		.data_setup = 40, .data_hold = 20, .read_valid = 260,
	},
	.slowest = { 81000, 1800000 },	/* 480 kHz */
	.typical = { 72000, 1600000 },	/* 540 kHz */
	.power_on_ns = 40000000,
	.reset_low_ns = 10000,
	.after_reset_ns = 40000000,
	.ram_bytes = offsetofend(struct sim_st7920, cgram),
	.power_on = st_power_on,
	.reset = st_reset,
	.derange = st_derange,
	.instruction = st_instruction,
	.write = st_write,
	.read = st_read,
	.status = st_status,
	.render = st_render,
	.show_text = st_show_text,
	.show_state = st_show_state,
};
