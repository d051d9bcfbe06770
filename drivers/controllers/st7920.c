// SPDX-License-Identifier: GPL-2.0
/*
 * Drive the Sitronix ST7920. The chip keeps text in DDRAM and graphics in GDRAM, and combines them
 * with XOR. It scans 32 rows of 256 dots. A panel with 64 rows is "folded": it shows the right half
 * of those rows below the left half.
 *
 * The "function set" instruction has three bits: DL (8-bit bus), RE (extended instruction set) and
 * G (graphics on). A strobe is one pulse of the enable pin, and its value is the nibble on DB7-4.
 * The periodic repair sets the chip's modes again and rewrites its RAM, to undo glitches.
 */
#include <linux/string.h>
#include <linux/time64.h>

#include "shadow.h"

/* Available in both the basic and the extended instruction set */
#define ST_FUNCTION_SET		0x20
#define  ST_DL			BIT(4)
#define  ST_RE			BIT(2)
#define  ST_G			BIT(1)
/* Basic instructions, with RE clear */
#define ST_CLEAR		0x01
#define ST_HOME			0x02
#define ST_ENTRY_MODE		0x04
#define  ST_INCREMENT		BIT(1)
#define ST_DISPLAY_CONTROL	0x08
#define  ST_D			BIT(2)
#define ST_SET_DDRAM_ADDRESS	0x80
/* Extended instructions, with RE set */
#define ST_STANDBY		0x01
#define ST_SELECT		0x02
#define  ST_SR			BIT(0)
#define ST_SET_SCROLL_ADDRESS	0x40
#define ST_SET_GDRAM_ADDRESS	0x80

#define ST_ROW_WORDS		16
#define ST_ROW_BYTES		(2 * ST_ROW_WORDS)
#define ST_SCANNED_ROWS		32
#define ST_GDRAM_ROWS		64
#define ST_DDRAM_LINES		4

#define ST_SYNC_STROBES		5
#define ST_FIRST_STROBE_US	5000
#define ST_SYNC_STROBE_US	100

/*
 * Index of the first GDRAM ring. A ring is a range of RAM through which the address
 * auto-increments. The first rings are the lines of DDRAM, and the remaining rings are the rows of
 * GDRAM.
 */
#define ST_GDRAM		ST_DDRAM_LINES

static bool st_fit(struct parlcd_glass *glass)
{
	bool folded = glass->width == 128 && glass->height == 2 * ST_SCANNED_ROWS;
	bool flat = glass->height == ST_SCANNED_ROWS && glass->width % 16 == 0 &&
		    glass->width >= 128 && glass->width <= 16 * ST_ROW_WORDS;

	if (glass->columns || glass->rows || glass->split || !(folded || flat))
		return false;
	glass->chips = 1;
	glass->columns = glass->width / 8;
	glass->rows = glass->height / 16;
	return true;
}

static const struct parlcd_ring *st_ring(unsigned int ring)
{
	/*
	 * In GDRAM, the X address wraps around at the end of a row, and Y never increments. Setting
	 * an address takes two instructions, one for Y and one for X.
	 */
	static const struct parlcd_ring gdram = { ST_ROW_WORDS, 2, 2, true };
	static const struct parlcd_ring ddram = { ST_ROW_WORDS, 2, 1, false };

	return ring < ST_GDRAM ? &ddram : &gdram;
}

/*
 * Queue a function set that sets or clears @bit, if it has to change. The chip allows each function
 * set to change only one of DL, RE and G.
 */
static void st_queue_function(struct parlcd_controller *ctl, u8 bit, bool set)
{
	if (!!(ctl->function & bit) == set)
		return;
	ctl->function ^= bit;
	parlcd_chip_queue(ctl, 0, ctl->function);
	parlcd_lose_address(ctl);
}

static void st_extended_command(struct parlcd_controller *ctl, u8 code)
{
	st_queue_function(ctl, ST_RE, true);
	parlcd_chip_queue(ctl, 0, code);
	parlcd_send_queues(ctl);
	parlcd_lose_address(ctl);
}

/*
 * Set the chip's bus width from any state, even halfway through a byte, and set G (graphics on)
 * according to @graphics:
 *
 * 1. On a 4-bit bus, if RE is set, clear it with two strobes of the value 2. Otherwise step 2 would
 *    set DL and clear RE in the same function set, which the chip does not allow.
 * 2. Select 8-bit mode with several strobes of the value 3. One strobe is not enough, because the
 *    chip might take it as the second half of a half-sent instruction.
 * 3. On a 4-bit bus, select 4-bit mode with one strobe of the value 2.
 * 4. Send the final function set.
 *
 * RE does not stay clear after step 1. Once the chip is in 8-bit mode on a 4-bit bus, it reads the
 * unconnected DB3-0 as ones. The remaining strobes arrive as 0x3f and 0x2f, which set RE and G.
 *
 * Every strobe is a function set or half of one, so the sequence is harmless even if the chip is
 * not in the expected state.
 */
static void st_synchronise(struct parlcd_controller *ctl, bool graphics, unsigned int first_us)
{
	struct parlcd_bus *bus = ctl->bus;
	bool narrow = bus->narrow;

	if (narrow && ctl->function & ST_RE) {
		parlcd_bus_strobe(bus, 1, ST_FUNCTION_SET, first_us);
		parlcd_bus_strobe(bus, 1, ST_FUNCTION_SET, 0);
	}
	for (unsigned int i = 0; i < ST_SYNC_STROBES; i++)
		parlcd_bus_strobe(bus, 1, ST_FUNCTION_SET | ST_DL | ST_G,
				  i ? ST_SYNC_STROBE_US : first_us);
	if (narrow)
		parlcd_bus_strobe(bus, 1, ST_FUNCTION_SET, 0);

	ctl->function = ST_FUNCTION_SET | (narrow ? ST_RE : ST_DL);
	if (graphics)
		ctl->function |= ST_RE | ST_G;
	/*
	 * The strobes above may have cleared both RE (extended instructions) and G (graphics on).
	 * For example, both bits arrive as 0 if DB3-0 are grounded. One function set can change
	 * only one bit, so send it twice: the first sets RE, and the second sets G.
	 */
	parlcd_command(ctl, ctl->function);
	parlcd_command(ctl, ctl->function);
	ctl->chip[0].control = PARLCD_ANY;
}

static void st_display_on(struct parlcd_controller *ctl)
{
	st_queue_function(ctl, ST_RE, false);
	parlcd_chip_queue(ctl, 0, ST_DISPLAY_CONTROL | ST_D);
	parlcd_send_queues(ctl);
}

/*
 * Make sure that the chip expects Y as the next part of a GDRAM address. An address is sent as Y
 * and then X, and a glitch can leave the chip waiting for X. The datasheet does not say whether
 * another instruction ends that wait, so use data instead: write two bytes to a row that is not
 * shown. If the chip was waiting for X, the bytes land at a wrong address, which the repair
 * corrects when it rewrites RAM.
 */
static void st_align_address(struct parlcd_controller *ctl)
{
	unsigned int ring = ST_GDRAM + (ctl->offset + ST_SCANNED_ROWS) % ST_GDRAM_ROWS;

	parlcd_lose_address(ctl);
	parlcd_chip_queue_seek(ctl, 0, ring, 0);
	parlcd_chip_queue(ctl, 0, PARLCD_RS);
	parlcd_chip_queue(ctl, 0, PARLCD_RS);
	parlcd_send_queues(ctl);
	parlcd_lose_address(ctl);
	memset16(parlcd_held(ctl, 0, ring), 0, 2);
}

static void st_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	/*
	 * GDRAM holds random data at power-on, and no instruction clears it. So leave graphics off
	 * until GDRAM has been written.
	 */
	st_synchronise(ctl, false, ST_FIRST_STROBE_US);
	st_display_on(ctl);
	parlcd_bus_send_slow(ctl->bus, 1, ST_CLEAR, ctl->type->clear_us);
	ctl->offset = 0;
	st_align_address(ctl);

	for (unsigned int line = 0; line < ST_DDRAM_LINES; line++)
		parlcd_assume(ctl, line, ' ');
}

/*
 * Set the chip's bus width again during a repair.
 *
 * st_synchronise() wakes a chip that is in standby. To return the chip to standby sooner, omit the
 * long pause that initialisation makes after the first nibble. The pause is needed only if that
 * nibble completes a half-sent slow instruction, which cannot happen: the datasheet lists only the
 * clear instruction (0x01) as slow, and the first nibble is 2 or 3, never 1.
 *
 * If a glitch has switched a line of text to reverse video, the repair cannot undo that. The
 * reverse instruction toggles the line's state, and the state cannot be read.
 */
static void st_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	st_synchronise(ctl, ctl->function & ST_G, ST_SYNC_STROBE_US);
}

static void st_set_modes(struct parlcd_controller *ctl)
{
	st_display_on(ctl);
	/* The home instruction undoes any display shift. */
	parlcd_bus_send_slow(ctl->bus, 1, ST_HOME, ctl->type->home_us);
	parlcd_command(ctl, ST_ENTRY_MODE | ST_INCREMENT);
	st_extended_command(ctl, ST_SELECT | ST_SR);
	st_extended_command(ctl, ST_SET_SCROLL_ADDRESS | ctl->offset);
	st_align_address(ctl);
}

/*
 * Put the chip in standby. The datasheet does not say what standby does to the LCD, so turn the
 * display off first. Before that, clear G (graphics on), because turning the display off with G set
 * is reported to leave a DC voltage on the LCD.
 */
static void st_enter_standby(struct parlcd_controller *ctl)
{
	if (ctl->function & ST_G) {
		st_queue_function(ctl, ST_RE, true);
		st_queue_function(ctl, ST_G, false);
	}
	st_queue_function(ctl, ST_RE, false);
	parlcd_chip_queue(ctl, 0, ST_DISPLAY_CONTROL);
	st_extended_command(ctl, ST_STANDBY);
}

/*
 * Enter standby if the display should be off, or leave standby if it should be on. Return whether
 * the display is on. Any instruction ends standby, so changes to modes and RAM must wait until the
 * display is on again.
 */
static bool st_begin(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	u16 *control = &ctl->chip[0].control;

	if (scene->on && *control != ST_D)
		st_set_modes(ctl);
	else if (!scene->on && *control != ST_STANDBY)
		st_enter_standby(ctl);
	*control = scene->on ? ST_D : ST_STANDBY;
	return scene->on;
}

/*
 * Allow the hardware scroll only if no text is shown, because the chip is believed to scroll the
 * text together with the picture.
 */
static bool st_can_scroll(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	return !memchr_inv(scene->codes, ' ', sizeof(scene->codes));
}

/*
 * Copy one row of the display into the wanted RAM contents. @folded means that the row is in the
 * bottom half of a 128x64 panel, so it goes in the right half of the RAM row.
 */
static void st_lay_row(struct parlcd_controller *ctl, unsigned int ring, bool folded,
		       const u8 *bytes)
{
	u16 *wanted = parlcd_wanted(ctl, 0, ring) + folded * ST_ROW_BYTES / 2;

	for (unsigned int i = 0; i < ctl->glass->width / 8; i++)
		wanted[i] = bytes[i];
}

static void st_lay_out(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	const struct parlcd_glass *glass = ctl->glass;

	for (unsigned int y = 0; y < glass->rows; y++) {
		st_lay_row(ctl, y % 2, y / 2, scene->codes[y]);
		/*
		 * Hardware scrolling makes lines 2 and 3 of the text RAM visible, so they must hold
		 * spaces. The driver scrolls only while there is no text, so scene->codes is all
		 * spaces here, and can be copied to those lines.
		 */
		if (ctl->scroll)
			st_lay_row(ctl, 2 + y % 2, y / 2, scene->codes[y]);
	}
	for (unsigned int y = 0; y < glass->height; y++)
		st_lay_row(ctl, ST_GDRAM + (y % ST_SCANNED_ROWS + ctl->scroll) % ST_GDRAM_ROWS,
			   y / ST_SCANNED_ROWS, &scene->dots[y * glass->width / 8]);
}

static void st_seek(struct parlcd_controller *ctl, unsigned int chip, int ring, int word)
{
	st_queue_function(ctl, ST_RE, ring >= ST_GDRAM);
	if (ring < ST_GDRAM) {
		parlcd_chip_queue(ctl, 0, ST_SET_DDRAM_ADDRESS | (ring * ST_ROW_WORDS + word));
		return;
	}
	parlcd_chip_queue(ctl, 0, ST_SET_GDRAM_ADDRESS | (ring - ST_GDRAM));
	parlcd_chip_queue(ctl, 0, ST_SET_GDRAM_ADDRESS | word);
}

static void st_finish(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	if (ctl->offset != ctl->scroll)
		st_extended_command(ctl, ST_SET_SCROLL_ADDRESS | ctl->scroll);
	ctl->offset = ctl->scroll;
	if (ctl->function & ST_G)
		return;
	st_queue_function(ctl, ST_RE, true);
	st_queue_function(ctl, ST_G, true);
	parlcd_send_queues(ctl);
}

/*
 * Return to the basic instruction set (RE clear) while the bus is idle. With RE set, one stray
 * strobe can switch a line of text to reverse video, which no repair can undo. Also, any driver
 * that initialises the chip later will expect RE to be clear. A chip in standby is left alone,
 * because standby needs RE set.
 */
static void st_rest(struct parlcd_controller *ctl)
{
	if (ctl->chip[0].control == ST_D)
		st_queue_function(ctl, ST_RE, false);
	parlcd_send_queues(ctl);
}

/*
 * With the ST7920's typical 540 kHz oscillator, an instruction takes 72 us. The times below are
 * for the slowest oscillator, which runs at 480 kHz. The driver sends the clear instruction only
 * during initialisation, so it waits the 10 ms that the datasheet's initialisation sequence asks
 * for. The pulse timings are for a 3 V supply, at which the chip is slowest.
 */
const struct parlcd_controller_type parlcd_st7920 = {
	.spec = {
		.name = "ST7920",
		.cycle = 1800, .high = 160, .high_reading = 320, .setup = 10,
		.exec = 81000, .start = 40 * NSEC_PER_MSEC,
		.has_narrow_bus = true,
	},
	.clear_us = 10000,
	.home_us = 1800,
	.needs_dummy_read = true,
	.roms = BIT(PARLCD_ROM_BIG5) | BIT(PARLCD_ROM_GB2312),
	.rings = ST_GDRAM + ST_GDRAM_ROWS,
	.ring_bytes = ST_ROW_BYTES,
	.sizes =
		"gifar,width-dots by gifar,height-dots must be 128x64, or 128x32 to 256x32 in steps of 16 dots",
	.fit = st_fit,
	.ring = st_ring,
	.start = st_start,
	.restore = st_restore,
	.begin = st_begin,
	.can_scroll = st_can_scroll,
	.lay_out = st_lay_out,
	.seek = st_seek,
	.finish = st_finish,
	.rest = st_rest,
};
