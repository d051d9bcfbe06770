/* SPDX-License-Identifier: GPL-2.0 */
/* An emulated HD44780 controller on a PCF8574 I2C backpack. The busy flag is never set. */
#ifndef CHIP_H
#define CHIP_H

#include <stdbool.h>
#include <stdint.h>

#define CHIP_CELLS	80
#define CHIP_LINE_CELLS	40
#define CHIP_GLYPHS	8
#define CHIP_GLYPH_ROWS	8
#define CHIP_CGRAM_MASK	0x3f
#define CHIP_DDRAM_MASK	0x7f

/* The backpack's wiring: the bit mask of the expander pin for each signal. @data is DB4 to DB7. */
struct pin_map {
	uint8_t enable, read, select, light, data[4];
	bool light_is_active_low;
};

/**
 * struct chip_cell - one character cell in the display memory (DDRAM)
 * @code: the character code that was last written to the cell
 * @is_cleared: the display was cleared after @code was written, so the cell shows a space
 * @is_written: the script has written to the cell, and the write has not reached the panel yet
 * @is_wiped: the script has cleared the display, and the clear has not reached the panel's cell yet
 *
 * @code and @is_cleared describe what the emulated cell holds. @is_written and @is_wiped record
 * what must still be sent to the panel, and update.c resets them once it has been sent.
 */
struct chip_cell {
	uint8_t code;
	bool is_cleared, is_written, is_wiped;
};

/* The script's progress in initialising the chip */
enum chip_phase {
	CHIP_RUNNING,
	/* The script has sent a Function Set instruction, and has not yet turned the display on. */
	CHIP_SETTING_UP,
	/* The display has been turned on, but no text has been written. */
	CHIP_AWAITING_TEXT,
};

/**
 * struct chip - the state of the emulated HD44780 and its PCF8574 expander
 * @cells: the display memory (DDRAM). In two-line mode, the second line starts at CHIP_LINE_CELLS.
 * @glyphs: the custom glyphs (CGRAM)
 * @changed_glyphs: a bit for each glyph that has been written since the caller last reset this mask
 * @was_cleared: the display has been cleared since the caller last reset this flag
 * @address: the address counter
 * @in_cgram: the address counter points into CGRAM
 * @shift: the number of cells by which the display is shifted to the left
 * @decrements: the cursor moves left after each character (set by Entry Mode Set)
 * @shifts: the display shifts after each character (set by Entry Mode Set)
 * @has_one_line: the chip is in one-line mode (set by Function Set)
 * @is_4bit: the chip is in 4-bit mode (set by Function Set)
 * @control: the option bits of the last Display Control instruction
 * @light: the state of the backlight: 1 for on, 0 for off, or -1 before the first write
 * @phase: the script's progress in initialising the chip
 * @pins: the expander's outputs
 * @has_half: the first nibble of a byte has been transferred, and the second is still to come
 * @half: the value of the first nibble
 * @is_half_a_read: R/W was high during the first nibble
 * @has_had_byte: a whole byte has been transferred since chip_init()
 */
struct chip {
	struct chip_cell cells[CHIP_CELLS];
	uint8_t glyphs[CHIP_GLYPHS][CHIP_GLYPH_ROWS];
	uint8_t changed_glyphs, address, shift, control;
	bool was_cleared, in_cgram, decrements, shifts, has_one_line, is_4bit;
	int light;
	enum chip_phase phase;
	uint8_t pins, half;
	bool has_half, is_half_a_read, has_had_byte;
};

/* The bits of the control field in struct chip */
#define CHIP_DISPLAY_ON	0x04
#define CHIP_CURSOR_ON	0x02
#define CHIP_BLINK_ON	0x01
#define CHIP_ANY_CURSOR	(CHIP_CURSOR_ON | CHIP_BLINK_ON)

extern const struct pin_map usual_pin_map;

void chip_init(struct chip *chip);
void chip_write(struct chip *chip, const struct pin_map *map, uint8_t pins);
uint8_t chip_read(const struct chip *chip, const struct pin_map *map);
int chip_cursor_cell(const struct chip *chip);
void chip_move_to_cell(struct chip *chip, int cell);
uint8_t chip_code_in(const struct chip *chip, int cell);
int chip_cell_in_sight(const struct chip *chip, unsigned int line, unsigned int column);

#endif
