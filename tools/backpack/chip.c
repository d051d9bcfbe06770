// SPDX-License-Identifier: GPL-2.0
/*
 * Emulate an HD44780 on an I2C backpack (a PCF8574 expander board), by decoding the bytes that a
 * script sends to it. Each byte sets the expander's eight pins. A strobe, which is a pulse on the E
 * pin, transfers one nibble to or from the HD44780.
 */
#include <string.h>

#include "chip.h"

/* The HD44780's instructions. The highest bit that is set identifies the instruction. */
#define CLEAR		0x01
#define HOME		0x02
#define ENTRY_MODE	0x04
#define CONTROL		0x08
#define SHIFT		0x10
#define FUNCTION_SET	0x20
#define CGRAM_ADDRESS	0x40
#define DDRAM_ADDRESS	0x80

#define ENTRY_INCREMENTS	0x02
#define ENTRY_SHIFTS		0x01
#define SHIFT_DISPLAY		0x08
#define SHIFT_RIGHT		0x04
#define FUNCTION_8BIT		0x10
#define FUNCTION_TWO_LINES	0x08

#define SECOND_LINE	0x40
/* DB0-3 are not connected on a backpack. The HD44780 pulls them up, so it reads them as 1. */
#define OPEN_PINS	0x0f

const struct pin_map usual_pin_map = {
	.select = 0x01, .read = 0x02, .enable = 0x04, .light = 0x08,
	.data = { 0x10, 0x20, 0x40, 0x80 },
};

/* Reset @chip to its state after initialisation: blank, in 4-bit mode and ready for a new byte. */
void chip_init(struct chip *chip)
{
	memset(chip, 0, sizeof(*chip));
	for (int cell = 0; cell < CHIP_CELLS; cell++)
		chip->cells[cell].code = ' ';
	chip->is_4bit = true;
	chip->control = CHIP_DISPLAY_ON;
	chip->light = -1;
}

/*
 * Return the index of the cell at the address counter. Return -1 if the counter points into CGRAM,
 * or to a DDRAM address that has no cell.
 */
int chip_cursor_cell(const struct chip *chip)
{
	unsigned int column = chip->address % SECOND_LINE;

	if (chip->in_cgram)
		return -1;
	if (chip->has_one_line)
		return chip->address < CHIP_CELLS ? chip->address : -1;
	return column < CHIP_LINE_CELLS ?
	       (int)(chip->address / SECOND_LINE * CHIP_LINE_CELLS + column) : -1;
}

void chip_move_to_cell(struct chip *chip, int cell)
{
	chip->in_cgram = false;
	chip->address = cell;
	if (!chip->has_one_line && cell >= CHIP_LINE_CELLS)
		chip->address = SECOND_LINE + cell - CHIP_LINE_CELLS;
}

uint8_t chip_code_in(const struct chip *chip, int cell)
{
	return chip->cells[cell].is_cleared ? ' ' : chip->cells[cell].code;
}

/*
 * Return the index of the cell that is visible at @line and @column, allowing for the display
 * shift. Return -1 for the second line if the chip is in one-line mode.
 */
int chip_cell_in_sight(const struct chip *chip, unsigned int line, unsigned int column)
{
	if (chip->has_one_line)
		return line ? -1 : (int)((column + chip->shift) % CHIP_CELLS);
	return line * CHIP_LINE_CELLS + (column + chip->shift) % CHIP_LINE_CELLS;
}

/* Move the address counter by @step. It wraps from the end of a line to the start of the other. */
static void step_address(struct chip *chip, int step)
{
	int cell = chip_cursor_cell(chip);

	if (cell < 0)
		chip->address = (chip->address + step) &
			(chip->in_cgram ? CHIP_CGRAM_MASK : CHIP_DDRAM_MASK);
	else
		chip_move_to_cell(chip, (cell + step + CHIP_CELLS) % CHIP_CELLS);
}

static void shift_display(struct chip *chip, int step)
{
	chip->shift = (chip->shift + step + CHIP_CELLS) % CHIP_CELLS;
}

static void go_home(struct chip *chip)
{
	chip->address = 0;
	chip->in_cgram = false;
	chip->shift = 0;
}

static void clear_display(struct chip *chip)
{
	for (struct chip_cell *cell = chip->cells; cell < chip->cells + CHIP_CELLS; cell++) {
		cell->is_cleared = true;
		cell->is_wiped = true;
	}
	go_home(chip);
	chip->decrements = false;
	chip->was_cleared = true;
}

static void control_display(struct chip *chip, uint8_t byte)
{
	bool is_on = byte & CHIP_DISPLAY_ON;

	chip->control = byte & ~CONTROL;
	if (chip->phase == CHIP_SETTING_UP && is_on)
		chip->phase = CHIP_AWAITING_TEXT;
	else if (chip->phase == CHIP_AWAITING_TEXT && !is_on)
		chip->phase = CHIP_RUNNING;
}

static void obey_instruction(struct chip *chip, uint8_t byte)
{
	if (byte & (DDRAM_ADDRESS | CGRAM_ADDRESS)) {
		chip->in_cgram = !(byte & DDRAM_ADDRESS);
		chip->address = byte & (chip->in_cgram ? CHIP_CGRAM_MASK : CHIP_DDRAM_MASK);
	} else if (byte & FUNCTION_SET) {
		chip->is_4bit = !(byte & FUNCTION_8BIT);
		/*
		 * Ignore a request for one-line mode unless it also selects 4-bit mode. The usual
		 * initialisation begins with the byte 0x33, which selects both 8-bit mode and
		 * one-line mode. Switching to one-line mode there would blank the second line for a
		 * moment.
		 */
		chip->has_one_line = chip->is_4bit && !(byte & FUNCTION_TWO_LINES);
		chip->phase = CHIP_SETTING_UP;
	} else if (byte & SHIFT) {
		if (byte & SHIFT_DISPLAY)
			shift_display(chip, byte & SHIFT_RIGHT ? -1 : 1);
		else
			step_address(chip, byte & SHIFT_RIGHT ? 1 : -1);
	} else if (byte & CONTROL) {
		control_display(chip, byte);
	} else if (byte & ENTRY_MODE) {
		chip->decrements = !(byte & ENTRY_INCREMENTS);
		chip->shifts = byte & ENTRY_SHIFTS;
	} else if (byte & HOME) {
		go_home(chip);
	} else if (byte & CLEAR) {
		clear_display(chip);
	}
}

static void write_data(struct chip *chip, uint8_t byte)
{
	int cell = chip_cursor_cell(chip), step = chip->decrements ? -1 : 1;

	if (chip->in_cgram) {
		chip->glyphs[chip->address / CHIP_GLYPH_ROWS][chip->address % CHIP_GLYPH_ROWS] =
			byte;
		chip->changed_glyphs |= 1 << chip->address / CHIP_GLYPH_ROWS;
	} else if (chip->shifts) {
		shift_display(chip, step);
	}
	if (cell >= 0) {
		chip->cells[cell] = (struct chip_cell){ .code = byte, .is_written = true };
		chip->phase = CHIP_RUNNING;
	}
	step_address(chip, step);
}

/*
 * Synchronise with a script that assumes that the chip has just been powered on.
 *
 * A real chip powers on in 8-bit mode, where one strobe is a whole instruction. The emulated chip
 * starts in 4-bit mode, so it would wrongly join such a script's first two strobes into one byte.
 * This function is called at the second strobe, whose nibble is @second. It discards the first
 * nibble if that was a read, and executes it alone if it looks like an 8-bit instruction.
 */
static void allow_for_power_on(struct chip *chip, uint8_t second)
{
	uint8_t byte = chip->half << 4 | second;

	/*
	 * Discard the first nibble if it came from a read strobe. Some scripts begin by setting all
	 * the expander's pins high, including E and R/W, and so cause one read strobe by accident.
	 */
	if (chip->is_half_a_read) {
		chip->has_half = false;
		return;
	}
	/*
	 * A script that assumes 4-bit mode never begins with the byte 0x32 or 0x22. If the two
	 * nibbles form one of these bytes, treat the first nibble as a whole instruction in 8-bit
	 * mode. Do the same for 0x20, unless the chip is in one-line mode: 0x20 is the normal
	 * Function Set for that mode.
	 */
	if (byte == 0x32 || byte == 0x22 || (byte == 0x20 && !chip->has_one_line)) {
		obey_instruction(chip, chip->half << 4 | OPEN_PINS);
		chip->has_half = false;
		chip->has_had_byte = true;
	}
}

/* Handle a falling edge on E. @pins holds the expander's outputs from just before the edge. */
static void end_strobe(struct chip *chip, const struct pin_map *map, uint8_t pins)
{
	uint8_t nibble = 0, byte;

	for (int bit = 0; bit < 4; bit++)
		if (pins & map->data[bit])
			nibble |= 1 << bit;
	if (chip->has_half && !chip->has_had_byte && !(pins & (map->read | map->select)))
		allow_for_power_on(chip, nibble);
	if (chip->is_4bit && !chip->has_half) {
		chip->half = nibble;
		chip->has_half = true;
		chip->is_half_a_read = pins & map->read;
		return;
	}
	byte = chip->is_4bit ? chip->half << 4 | nibble : nibble << 4 | OPEN_PINS;
	chip->has_half = false;
	chip->has_had_byte = true;

	if (!(pins & map->read) && pins & map->select)
		write_data(chip, byte);
	else if (!(pins & map->read))
		obey_instruction(chip, byte);
	else if (pins & map->select)
		step_address(chip, chip->decrements ? -1 : 1);
}

void chip_write(struct chip *chip, const struct pin_map *map, uint8_t pins)
{
	if (chip->pins & ~pins & map->enable)
		end_strobe(chip, map, chip->pins);
	chip->pins = pins;
	chip->light = !(pins & map->light) == map->light_is_active_low;
}

static uint8_t byte_to_read(const struct chip *chip, bool is_data)
{
	int cell = chip_cursor_cell(chip);

	if (!is_data)
		return chip->address;
	if (chip->in_cgram)
		return chip->glyphs[chip->address / CHIP_GLYPH_ROWS]
				   [chip->address % CHIP_GLYPH_ROWS];
	return cell < 0 ? ' ' : chip_code_in(chip, cell);
}

/*
 * Return the levels of the expander's pins. A PCF8574 output that is set high is only pulled up
 * weakly, so the HD44780 can pull it low during a read.
 */
uint8_t chip_read(const struct chip *chip, const struct pin_map *map)
{
	uint8_t pins = chip->pins, nibble;

	if (!(pins & map->enable) || !(pins & map->read))
		return pins;
	nibble = byte_to_read(chip, pins & map->select) >> (chip->has_half ? 0 : 4);
	for (int bit = 0; bit < 4; bit++)
		if (!(nibble & 1 << bit))
			pins &= ~map->data[bit];
	return pins;
}
