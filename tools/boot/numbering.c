// SPDX-License-Identifier: GPL-2.0
/* Pins that are given in another numbering than the GPIO numbers that the overlays take. */
#include "boot.h"

static bool is_gpio_setting(const struct request *request, const struct setting *setting, long *value)
{
	return starts_with(setting->name, "pin_") && has_parameter(request, setting->name) && setting->value &&
	       parse_number(setting->value, value) && !*plan_of(request)->expander;
}

/* The first number that is too high for a GPIO, and is that of a pin of the header; or NULL. */
const struct setting *find_header_pin(const struct line *line)
{
	long value;

	for (const struct setting *setting = line->settings; setting && setting->line == line; setting = setting->next)
		if (is_gpio_setting(line->request, setting, &value) && value > last_gpio() && gpio_at_header_pin(value) >= 0)
			return setting;
	return NULL;
}

/* Whoever has counted one pin along the header has counted them all so. */
void offer_gpios(const struct setting *odd)
{
	const struct request *request = odd->line->request;
	const char *line = request_text(request), *fault = value_fault(request, odd->name, odd->value);
	long value;

	for (const struct setting *setting = request->settings; setting; setting = setting->next) {
		if (!is_gpio_setting(request, setting, &value))
			continue;
		if (gpio_at_header_pin(value) < 0) {
			problem("%s has a value that cannot be right: %s.\n"
				"Give each pin by its GPIO number: the header's pin %s is GPIO %d. And %s is no GPIO if "
				"it counts the header's pins too.", odd->line->place, fault, odd->value,
				gpio_at_header_pin(number_of(request, odd->name, 0)), setting_text(setting));
			return;
		}
		line = with_setting(line, setting->name, format("%d", gpio_at_header_pin(value)));
	}
	problem("%s has a value that cannot be right: %s.\n"
		"If its numbers count the header's pins, the line with their GPIO numbers is\n  %s",
		odd->line->place, fault, line);
	offered_line = line;
}
