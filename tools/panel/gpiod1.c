// SPDX-License-Identifier: GPL-2.0
/* Access GPIO lines with libgpiod 1.6. Chips and lines are released when the process exits. */
#include <gpiod.h>

#include "wiring.h"

static struct gpiod_line *find_line(const struct pin *pin)
{
	struct gpiod_chip *chip = gpiod_chip_open_by_name(pin->chip);

	return chip ? gpiod_chip_get_line(chip, pin->line) : NULL;
}

const char *line_holder(const struct pin *pin)
{
	struct gpiod_line *line = find_line(pin);

	if (!line)
		return NULL;
	if (!gpiod_line_is_used(line))
		return "";
	return gpiod_line_consumer(line) ?: UNNAMED_HOLDER;
}

void *take_line(const struct pin *pin)
{
	struct gpiod_line *line = find_line(pin);

	return line && !gpiod_line_request_output(line, "parlcd pins", 0) ? line : NULL;
}

int set_line(void *line, const struct pin *pin __attribute__((unused)), bool high)
{
	return gpiod_line_set_value(line, high);
}
