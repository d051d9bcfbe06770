// SPDX-License-Identifier: GPL-2.0
/* Any bytes go to the backpack's chip. After them the datasheet's start-up must still bring it into step. */
#include <stdlib.h>

#include "../../../tools/backpack/chip.h"

static void send_nibble(struct chip *chip, int nibble, bool is_data)
{
	chip_write(chip, &usual_pin_map, nibble << 4 | 4 | is_data);
	chip_write(chip, &usual_pin_map, nibble << 4 | is_data);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const uint8_t start[] = { 3, 3, 3, 2, 2, 8, 0, 1, 0, 6, 0xc, 1 };
	struct chip chip;

	chip_init(&chip);
	for (size_t i = 0; i < size; i++) {
		chip_write(&chip, &usual_pin_map, data[i]);
		if (chip_read(&chip, &usual_pin_map) & ~data[i] || chip_cursor_cell(&chip) >= CHIP_CELLS ||
		    chip_cell_in_sight(&chip, i % 2, i % CHIP_LINE_CELLS) >= CHIP_CELLS)
			abort();
	}
	chip_write(&chip, &usual_pin_map, 0);
	for (size_t i = 0; i < sizeof(start); i++)
		send_nibble(&chip, start[i], false);
	send_nibble(&chip, 4, true);
	send_nibble(&chip, 1, true);
	if (chip.cells[chip_cell_in_sight(&chip, 1, 1)].code != 'A' || !chip.cells[0].is_cleared || chip.address != 0x42)
		abort();
	return 0;
}
