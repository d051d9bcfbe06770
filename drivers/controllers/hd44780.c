// SPDX-License-Identifier: GPL-2.0
/*
 * Drive the HD44780 and similar character controllers: RW1063, WS0010, AiP31068 and ST7032.
 *
 * The chip keeps the text in DDRAM, and the custom glyphs in CGRAM. The "function set" instruction
 * selects the bus width (bit DL), two-line mode (bit N) and the font (bit F). A strobe is one pulse
 * of the enable pin, and its value is the nibble on DB7-4. The periodic repair sets the chip's
 * modes again and rewrites its RAM, in case a glitch has changed them.
 */
#include <linux/string.h>
#include <linux/time64.h>

#include "shadow.h"

#define HD_CLEAR_DISPLAY	0x01
#define HD_RETURN_HOME		0x02
#define HD_ENTRY_MODE		0x04
#define  HD_INCREMENT		BIT(1)
#define HD_DISPLAY_CONTROL	0x08
#define  HD_D			BIT(2)
#define  HD_C			BIT(1)
#define  HD_B			BIT(0)
#define HD_FUNCTION_SET		0x20
#define  HD_DL			BIT(4)
#define  HD_N			BIT(3)
#define  HD_F			BIT(2)
#define HD_SET_CGRAM_ADDRESS	0x40
#define HD_SET_DDRAM_ADDRESS	0x80
#define  HD_SECOND_LINE		0x40
/* An instruction specific to the WS0010. With G/C (bit 3) clear, it selects character mode. */
#define WS_MODE			0x13
#define  WS_PWR			BIT(2)
/*
 * Instructions specific to the ST7032. They are available only after a function set with the IS bit
 * set, and they then replace the usual shift and CGRAM address instructions.
 */
#define  ST7032_IS		BIT(0)
#define ST7032_USUAL_BIAS	0x14
#define ST7032_POWER		0x50	/* plus the top two bits of the contrast */
#define  ST7032_BOOSTER		BIT(2)
#define ST7032_FOLLOWER_ON	0x6c
#define ST7032_CONTRAST		0x70	/* plus the low four bits of the contrast */

#define HD_LINE_CELLS		40
#define HD_CELLS		(2 * HD_LINE_CELLS)

#define HD_ROMS			GENMASK(PARLCD_ROM_CYRILLIC, PARLCD_ROM_A00)
#define HD_SIZES \
	"display-width-chars must be 1 to 40, and display-height-chars 1, 2 or 4; " \
	"gifar,split-row needs one row and an even width"

#define HD_FIRST_STROBE_US	4100
#define HD_SECOND_STROBE_US	100
#define WS_SYNC_STROBES		5
#define ST7032_VOLTAGE_RISE_US	300000

/*
 * The rings (ranges of RAM), in the order in which they are written. CGRAM comes first, so that a
 * custom glyph is defined before any cell shows it. Each line of DDRAM is a separate ring, because
 * the chips differ in which address follows the end of a line.
 */
enum { HD_CGRAM, HD_FIRST_LINE_RING, HD_SECOND_LINE_RING, HD_RINGS };

static bool hd_fit(struct parlcd_glass *glass)
{
	glass->chips = glass->columns * glass->rows > HD_CELLS ? 2 : 1;
	if (glass->width || glass->height || !glass->columns || glass->columns > HD_LINE_CELLS)
		return false;
	if (glass->split)
		return glass->rows == 1 && glass->columns % 2 == 0;
	return glass->rows == 1 || glass->rows == 2 || glass->rows == 4;
}

static const struct parlcd_ring *hd_ring(unsigned int ring)
{
	static const struct parlcd_ring cgram = { PARLCD_GLYPHS * PARLCD_GLYPH_ROWS, 1, 1, false };
	static const struct parlcd_ring line = { HD_LINE_CELLS, 1, 1, false };

	return ring == HD_CGRAM ? &cgram : &line;
}

static u8 hd_function(const struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	bool two_lines = ctl->glass->split || (ctl->glass->rows > 1 && !scene->one_line);
	u8 function = HD_FUNCTION_SET;

	if (!ctl->bus->narrow)
		function |= HD_DL;
	if (two_lines)
		function |= HD_N;
	if (scene->tall_font && !ctl->type->lacks_tall_font)
		function |= HD_F;
	if (ctl->type->font_tables)
		function |= ctl->type->font_tables[ctl->glass->rom];
	return function;
}

static void hd_set_mode(struct parlcd_controller *ctl, unsigned int chips, u8 code)
{
	parlcd_bus_send_slow(ctl->bus, chips, code, ctl->type->mode_us);
}

static void hd_set_mode_of_all(struct parlcd_controller *ctl, u8 code)
{
	hd_set_mode(ctl, parlcd_all_chips(ctl), code);
}

static void hd_home(struct parlcd_controller *ctl)
{
	parlcd_bus_send_slow(ctl->bus, parlcd_all_chips(ctl), HD_RETURN_HOME, ctl->type->home_us);
	parlcd_lose_address(ctl);
}

static void hd_assume_cells(struct parlcd_controller *ctl, u16 code)
{
	parlcd_assume(ctl, HD_FIRST_LINE_RING, code);
	parlcd_assume(ctl, HD_SECOND_LINE_RING, code);
}

/* Return the index of the DDRAM cell that is shown at (x, y), and store its chip in @chip. */
static unsigned int hd_cell(const struct parlcd_glass *glass, unsigned int x, unsigned int y,
			    unsigned int *chip)
{
	unsigned int half = glass->columns / 2;

	*chip = glass->chips > 1 ? y / 2 : 0;
	if (glass->split)
		return x / half * HD_LINE_CELLS + x % half;
	/*
	 * On a panel with one chip, DDRAM has only two lines. The first holds row 1 followed by row
	 * 3, and the second holds row 2 followed by row 4.
	 */
	return y % 2 * HD_LINE_CELLS + (y / 2 - *chip) * glass->columns + x;
}

/*
 * Return the position of a cell after the display has been shifted left by @shift.
 *
 * To shift the display, the driver moves the text in DDRAM. It does not use the chip's shift
 * instruction, because the periodic repair would cancel that shift, and the text would jump. The
 * repair always sends the home instruction, which is the only way to undo a shift caused by a
 * glitch.
 */
static unsigned int hd_shifted(const struct parlcd_controller *ctl, unsigned int cell,
			       unsigned int shift)
{
	unsigned int length = ctl->function & HD_N ? HD_LINE_CELLS : HD_CELLS;

	return cell - cell % length + (cell + HD_CELLS - shift) % length;
}

static unsigned int hd_ring_of(unsigned int cell)
{
	return HD_FIRST_LINE_RING + cell / HD_LINE_CELLS;
}

static void hd_lay_out(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	const struct parlcd_glass *glass = ctl->glass;
	unsigned int chip, cell;

	for (chip = 0; chip < glass->chips; chip++) {
		u16 *cgram = parlcd_wanted(ctl, chip, HD_CGRAM);

		for (unsigned int glyph = 0; glyph < PARLCD_GLYPHS; glyph++)
			for (unsigned int row = 0; row < PARLCD_GLYPH_ROWS; row++, cgram++)
				if (scene->glyphs_used & BIT(glyph))
					*cgram = scene->glyphs[glyph][row];
		/*
		 * Fill both DDRAM lines with spaces first, in case the panel has more cells than
		 * the device tree says.
		 */
		memset16(parlcd_wanted(ctl, chip, HD_FIRST_LINE_RING), ' ', HD_LINE_CELLS);
		memset16(parlcd_wanted(ctl, chip, HD_SECOND_LINE_RING), ' ', HD_LINE_CELLS);
	}

	for (unsigned int y = 0; y < glass->rows; y++) {
		for (unsigned int x = 0; x < glass->columns; x++) {
			cell = hd_shifted(ctl, hd_cell(glass, x, y, &chip), scene->shift);
			parlcd_wanted(ctl, chip, hd_ring_of(cell))[cell % HD_LINE_CELLS] =
				scene->codes[y][x];
		}
	}
}

static void hd_seek(struct parlcd_controller *ctl, unsigned int chip, int ring, int unit)
{
	u8 instruction = ring == HD_CGRAM ? HD_SET_CGRAM_ADDRESS : HD_SET_DDRAM_ADDRESS;

	/*
	 * The second 40 cells start at address 0x40 in two-line mode. In one-line mode, they
	 * directly follow the first 40, at address 0x28.
	 */
	if (ring == HD_SECOND_LINE_RING)
		unit += ctl->function & HD_N ? HD_SECOND_LINE : HD_LINE_CELLS;
	parlcd_chip_queue(ctl, chip, instruction | unit);
}

static void hd_finish(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	u8 marks = (scene->cursor ? HD_C : 0) | (scene->blink ? HD_B : 0);
	unsigned int marked, cell = hd_cell(ctl->glass, scene->cursor_x, scene->cursor_y, &marked);

	/* The chip shows the cursor at its address counter, so point that at the cursor's cell. */
	cell = hd_shifted(ctl, cell, scene->shift);
	if (marks)
		parlcd_chip_queue_seek(ctl, marked, hd_ring_of(cell), cell % HD_LINE_CELLS);
	parlcd_send_queues(ctl);

	for (unsigned int chip = 0; chip < ctl->glass->chips; chip++) {
		u8 control = HD_DISPLAY_CONTROL;

		if (scene->on)
			control |= HD_D;
		if (chip == marked)
			control |= marks;
		if (control != ctl->chip[chip].control)
			hd_set_mode(ctl, BIT(chip), control);
		ctl->chip[chip].control = control;
	}
}

static bool hd_begin(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	u8 function = hd_function(ctl, scene);

	if (function == ctl->function)
		return true;
	hd_set_mode_of_all(ctl, function);
	/*
	 * Switching between one and two lines (the N bit) changes the DDRAM addresses. No datasheet
	 * says what happens to the contents, so mark them as unknown.
	 */
	if ((function ^ ctl->function) & HD_N) {
		hd_home(ctl);
		hd_assume_cells(ctl, PARLCD_ANY);
	}
	ctl->function = function;
	return true;
}

/* Finish the initialisation after the function set: display off, clear, and entry mode. */
static void hd_clear(struct parlcd_controller *ctl)
{
	hd_set_mode_of_all(ctl, HD_DISPLAY_CONTROL);
	/* On some clones, clear does not reset the address counter, so do not record it as 0. */
	parlcd_bus_send_slow(ctl->bus, parlcd_all_chips(ctl), HD_CLEAR_DISPLAY,
			     ctl->type->clear_us);
	hd_set_mode_of_all(ctl, HD_ENTRY_MODE | HD_INCREMENT);

	hd_assume_cells(ctl, ' ');
	for (unsigned int chip = 0; chip < ctl->glass->chips; chip++)
		ctl->chip[chip].control = HD_DISPLAY_CONTROL;
}

/*
 * Set the entry mode again during a repair, and send the home instruction to undo any display
 * shift. Home also moves the cursor, so send it last, to shorten the time for which the cursor is
 * out of place.
 */
static void hd_set_modes(struct parlcd_controller *ctl)
{
	hd_set_mode_of_all(ctl, HD_ENTRY_MODE | HD_INCREMENT);
	hd_home(ctl);
	for (unsigned int chip = 0; chip < ctl->glass->chips; chip++)
		ctl->chip[chip].control = PARLCD_ANY;
}

/*
 * Set the chips' bus width from any state, and then send the function set. A chip may be in 8-bit
 * mode, in 4-bit mode, or in 4-bit mode and waiting for the second nibble of a byte. In all three
 * cases, three strobes of the value 3 select 8-bit mode. On a 4-bit bus, one more strobe then
 * selects 4-bit mode.
 *
 * If a chip was waiting for a second nibble, the first strobe completes an unknown instruction,
 * which could be a slow one. So wait @first_us after that strobe.
 */
static void hd_synchronise(struct parlcd_controller *ctl, unsigned int first_us)
{
	unsigned int chips = parlcd_all_chips(ctl);
	struct parlcd_bus *bus = ctl->bus;
	u8 function = ctl->function;

	parlcd_bus_strobe(bus, chips, function | HD_DL, first_us);
	parlcd_bus_strobe(bus, chips, function | HD_DL, HD_SECOND_STROBE_US);
	parlcd_bus_strobe(bus, chips, function | HD_DL, 0);
	if (!(function & HD_DL))
		parlcd_bus_strobe(bus, chips, function, 0);
	hd_set_mode_of_all(ctl, function);
}

static void hd_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	ctl->function = hd_function(ctl, scene);
	hd_synchronise(ctl, HD_FIRST_STROBE_US);
	hd_clear(ctl);
}

static void hd_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	unsigned int chips = parlcd_all_chips(ctl), first_us = HD_FIRST_STROBE_US;
	u8 function = ctl->function;

	/*
	 * hd_synchronise() starts with strobes of the value 3. A chip that is working normally in
	 * 4-bit mode would join the first two into the instruction 0x33. That is a function set for
	 * one-line mode (N clear), so the second line would go blank for a moment. To avoid that,
	 * first switch to 8-bit mode with the two nibbles of a function set that keeps N set.
	 */
	if (!(function & HD_DL) && function & HD_N) {
		parlcd_bus_strobe(ctl->bus, chips, function | HD_DL, first_us);
		parlcd_bus_strobe(ctl->bus, chips, function << 4, 0);
		first_us = 0;
	}
	hd_synchronise(ctl, first_us);
	hd_set_modes(ctl);
}

/*
 * Set a WS0010's bus width from any state, even halfway through a byte, and send the function set:
 *
 * 1. Send five strobes of the value 0. A chip in 4-bit mode then expects the low nibble of an
 *    instruction whose high nibble is 0.
 * 2. Send a strobe of the value 2 or 3, which completes a home instruction (0x02 or 0x03).
 * 3. Send the function set as two nibbles, even on an 8-bit bus. A chip in 8-bit mode takes the
 *    second nibble as a separate instruction. If bit N (two lines) or F (font) is set, that
 *    instruction only sets an address, which is harmless.
 */
static void ws_synchronise(struct parlcd_controller *ctl)
{
	unsigned int chips = parlcd_all_chips(ctl), mode_us = ctl->type->mode_us;
	struct parlcd_bus *bus = ctl->bus;

	/*
	 * Each strobe might complete a half-sent instruction. If DB3-0 are unconnected, a chip in
	 * 8-bit mode might also read a strobe as a whole instruction. In both cases the instruction
	 * could set a mode, which is slow on a WS0010, so wait mode_us after each strobe.
	 */
	for (unsigned int i = 0; i < WS_SYNC_STROBES; i++)
		parlcd_bus_strobe(bus, chips, 0, mode_us);
	parlcd_bus_strobe(bus, chips, ctl->function, ctl->type->home_us);
	parlcd_bus_strobe(bus, chips, ctl->function, bus->narrow ? 0 : mode_us);
	parlcd_bus_strobe(bus, chips, ctl->function << 4, mode_us);
}

static void ws_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	ctl->function = hd_function(ctl, scene);
	ws_synchronise(ctl);
	hd_set_mode_of_all(ctl, WS_MODE | WS_PWR);
	hd_clear(ctl);
}

static void ws_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	ws_synchronise(ctl);
	/*
	 * ws_synchronise() has moved the cursor. Move the cursor back at once, because on a slow
	 * bus the user could otherwise see it jump.
	 */
	hd_finish(ctl, scene);
	hd_set_mode_of_all(ctl, WS_MODE | WS_PWR);
	hd_set_modes(ctl);
}

/* Set up the LCD drive voltage, which an ST7032 generates itself. Allow @rise_us for it to rise. */
static void st7032_set_voltage(struct parlcd_controller *ctl, unsigned int rise_us)
{
	u8 contrast = READ_ONCE(ctl->contrast);

	hd_set_mode_of_all(ctl, ctl->function | ST7032_IS);
	parlcd_command(ctl, ST7032_USUAL_BIAS);
	parlcd_command(ctl, ST7032_CONTRAST | (contrast & 0x0f));
	parlcd_command(ctl, ST7032_POWER | (ctl->boosts ? ST7032_BOOSTER : 0) | contrast >> 4);
	parlcd_bus_send_slow(ctl->bus, parlcd_all_chips(ctl), ST7032_FOLLOWER_ON, rise_us);
	hd_set_mode_of_all(ctl, ctl->function);
	ctl->sent_contrast = contrast;
}

static void st7032_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	hd_start(ctl, scene);
	st7032_set_voltage(ctl, ST7032_VOLTAGE_RISE_US);
}

/*
 * Restore an ST7032's modes. The LCD drive voltage is almost certainly present already, so do not
 * delay updates by waiting for it to rise.
 */
static void st7032_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	st7032_set_voltage(ctl, 0);
	hd_set_modes(ctl);
}

static bool st7032_begin(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	if (READ_ONCE(ctl->contrast) != ctl->sent_contrast)
		st7032_set_voltage(ctl, 0);
	return hd_begin(ctl, scene);
}

/*
 * Fields common to all character controllers. The pulse timings suit the slowest case, an
 * HD44780-class chip with a 3 V supply. Using these timings hardly slows down a faster chip,
 * because the pulses are much shorter than the execution time of an instruction.
 */
#define CHARACTER_CLASS						\
	.spec.cycle = 1000,					\
	.spec.high = 450,					\
	.spec.high_reading = 450,				\
	.spec.setup = 60,					\
	.spec.has_narrow_bus = true,				\
	.rings = HD_RINGS,					\
	.ring_bytes = PARLCD_GLYPHS * PARLCD_GLYPH_ROWS,	\
	.sizes = HD_SIZES,					\
	.fit = hd_fit,						\
	.ring = hd_ring,					\
	.lay_out = hd_lay_out,					\
	.seek = hd_seek,					\
	.finish = hd_finish

/*
 * With the RW1063's typical 540 kHz oscillator, an instruction takes 18.5 us, and clear and home
 * take 0.76 ms. The times below allow for an oscillator as slow as 380 kHz.
 */
const struct parlcd_controller_type parlcd_rw1063 = {
	.spec.name = "RW1063",
	.spec.exec = 27000,
	.spec.start = 40 * NSEC_PER_MSEC,
	/*
	 * Wait 0.5 oscillator periods after the busy flag clears. An instruction takes 10 periods,
	 * and flag_lag is in 256ths of that time.
	 */
	.spec.flag_lag = 13,
	.clear_us = 1080,
	.home_us = 1080,
	.roms = HD_ROMS,
	.start = hd_start,
	.restore = hd_restore,
	.begin = hd_begin,
	CHARACTER_CLASS,
};

/*
 * With the HD44780's typical 270 kHz oscillator, an instruction takes 37 us, and clear and home
 * take 1.52 ms. The times below allow for clones that run at 190 kHz. The time for clear has an
 * extra margin, because some clones are slower still at clearing.
 */
const struct parlcd_controller_type parlcd_hd44780 = {
	.spec.name = "HD44780",
	.spec.exec = 60000,
	.spec.start = 40 * NSEC_PER_MSEC,
	/*
	 * Wait 1.5 oscillator periods after the busy flag clears. An instruction takes 10 periods,
	 * and flag_lag is in 256ths of that time.
	 */
	.spec.flag_lag = 39,
	.clear_us = 3000,
	.home_us = 3000,
	.roms = HD_ROMS,
	.start = hd_start,
	.restore = hd_restore,
	.begin = hd_begin,
	CHARACTER_CLASS,
};

static const u8 ws_font_tables[] = {
	[PARLCD_ROM_A00] = 0,
	[PARLCD_ROM_EUROPEAN1] = 1,
	[PARLCD_ROM_CYRILLIC] = 2,
	[PARLCD_ROM_EUROPEAN2] = 3,
};

/*
 * The WS0010 datasheet gives an execution time only for the clear instruction. The time for mode
 * instructions is the delay that other drivers use. The remaining times are based on the HD44780,
 * because the WS0010 is sold as a replacement for it.
 */
const struct parlcd_controller_type parlcd_ws0010 = {
	.spec.name = "WS0010",
	.spec.exec = 60000,
	.spec.start = 500 * NSEC_PER_MSEC,
	.spec.flag_lag = 39,
	.clear_us = 6200,
	.home_us = 1600,
	.mode_us = 600,
	.roms = BIT(PARLCD_ROM_A00) | BIT(PARLCD_ROM_CYRILLIC) |
		BIT(PARLCD_ROM_EUROPEAN1) | BIT(PARLCD_ROM_EUROPEAN2),
	.font_tables = ws_font_tables,
	.start = ws_start,
	.restore = ws_restore,
	.begin = hd_begin,
	CHARACTER_CLASS,
};

/*
 * No datasheet was found for the AiP31068. Other drivers allow 43 us for an instruction and 2 ms
 * for clear. The HD44780's longer execution times are used here, to leave a margin.
 */
const struct parlcd_controller_type parlcd_aip31068 = {
	.spec.name = "AiP31068",
	.spec.exec = 60000,
	.spec.start = 50 * NSEC_PER_MSEC,
	.clear_us = 3000,
	.home_us = 3000,
	.roms = HD_ROMS,
	.start = hd_start,
	.restore = hd_restore,
	.begin = hd_begin,
	CHARACTER_CLASS,
};

/*
 * With a 380 kHz oscillator, an ST7032 takes 26.3 us for an instruction, and 1.08 ms for clear and
 * home. The times below are about 50% longer, to allow for a slow oscillator. The HD44780 has a
 * similar margin.
 */
const struct parlcd_controller_type parlcd_st7032 = {
	.spec.name = "ST7032",
	.spec.exec = 40000,
	.spec.start = 40 * NSEC_PER_MSEC,
	.clear_us = 1650,
	.home_us = 1650,
	.lacks_tall_font = true,
	.max_contrast = 63,
	.roms = BIT(PARLCD_ROM_ASCII),
	.start = st7032_start,
	.restore = st7032_restore,
	.begin = st7032_begin,
	CHARACTER_CLASS,
};
