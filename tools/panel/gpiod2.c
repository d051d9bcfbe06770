// SPDX-License-Identifier: GPL-2.0
/* Access GPIO lines with libgpiod 2. Chips and lines are released when the process exits. */
#include <gpiod.h>

#include "wiring.h"

const char *line_holder(const struct pin *pin)
{
	struct gpiod_chip *chip = gpiod_chip_open(format("/dev/%s", pin->chip));
	struct gpiod_line_info *info = chip ? gpiod_chip_get_line_info(chip, pin->line) : NULL;

	if (!info)
		return NULL;
	if (!gpiod_line_info_is_used(info))
		return "";
	return gpiod_line_info_get_consumer(info) ?: UNNAMED_HOLDER;
}

void *take_line(const struct pin *pin)
{
	struct gpiod_chip *chip = gpiod_chip_open(format("/dev/%s", pin->chip));
	struct gpiod_request_config *request;
	struct gpiod_line_settings *settings;
	struct gpiod_line_config *config;

	if (!chip)
		return NULL;
	request = gpiod_request_config_new();
	settings = gpiod_line_settings_new();
	config = gpiod_line_config_new();
	if (!request || !settings || !config)
		return NULL;
	if (gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT) ||
	    gpiod_line_config_add_line_settings(config, &pin->line, 1, settings))
		return NULL;
	gpiod_request_config_set_consumer(request, "parlcd pins");
	return gpiod_chip_request_lines(chip, request, config);
}

int set_line(void *line, const struct pin *pin, bool high)
{
	return gpiod_line_request_set_value(line, pin->line, high ? GPIOD_LINE_VALUE_ACTIVE :
								    GPIOD_LINE_VALUE_INACTIVE);
}
