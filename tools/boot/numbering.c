// SPDX-License-Identifier: GPL-2.0
/*
 * Recognise pins that the user gave as header pin numbers, wiringPi numbers or SoC pin names,
 * instead of the GPIO numbers that the overlays expect.
 */
#include <ctype.h>

#include "boot.h"

#define PINS_OF_A_BANK	32
#define PINS_OF_A_GROUP	8

/* Convert a wiringPi pin number to a GPIO number. Return -1 if there is no such pin. */
static int gpio_of_wiringpi(long number)
{
	/* The header pin for each wiringPi number. Numbers 17 to 20 are on another connector. */
	static const uint8_t pins[] = {
		11, 12, 13, 15, 16, 18, 22, 7, 3, 5, 24, 26, 19, 21, 23, 8,
		10, 0, 0, 0, 0, 29, 31, 33, 35, 37, 32, 36, 38, 40, 27, 28,
	};

	return number >= 0 && number < ARRAY_SIZE(pins) ? gpio_at_header_pin(pins[number]) : -1;
}

static int gpio_at_usable_pin(long pin)
{
	return pin == 27 || pin == 28 ? -1 : gpio_at_header_pin(pin);
}

static bool is_gpio_setting(const struct request *request, const struct setting *setting,
			    long *value)
{
	return starts_with(setting->name, "pin_") && has_parameter(request, setting->name) &&
	       setting->value && parse_number(setting->value, value) &&
	       !*plan_of(request)->expander;
}

/*
 * Return the first pin parameter on the line whose value is too high for a GPIO number, but is a
 * valid header pin number or wiringPi number. Return NULL if there is none.
 */
const struct setting *find_misnumbered_pin(const struct line *line)
{
	long value;

	for (const struct setting *it = line->settings; it && it->line == line; it = it->next)
		if (is_gpio_setting(line->request, it, &value) && value > last_gpio() &&
		    (gpio_at_header_pin(value) >= 0 || gpio_of_wiringpi(value) >= 0))
			return it;
	return NULL;
}

/*
 * Convert every pin number on a dtoverlay line with @gpio_of, and return the new line. Return NULL
 * if any pin is invalid.
 */
static const char *translate_pins(const struct request *request, int (*gpio_of)(long number))
{
	const char *line = request_text(request);
	long value;

	for (const struct setting *it = request->settings; it; it = it->next) {
		if (!is_gpio_setting(request, it, &value))
			continue;
		if (gpio_of(value) < 0)
			return NULL;
		line = with_setting(line, it->name, format("%d", gpio_of(value)));
	}
	return line;
}

/*
 * Report that the parameter @odd has an invalid pin number, and suggest the same dtoverlay line
 * with GPIO numbers. Assume that the user numbered all the pins on the line in the same way.
 */
void offer_gpios(const struct setting *odd)
{
	const struct request *request = odd->line->request;
	const char *by_header = translate_pins(request, gpio_at_header_pin);
	const char *by_wiringpi = translate_pins(request, gpio_of_wiringpi);
	int gpio = gpio_at_header_pin(number_of(request, odd->name, 0));
	const char *advice = "Give each pin by its GPIO number.";

	/*
	 * Header pins 27 and 28 are reserved for a HAT's EEPROM. If the dtoverlay line has either
	 * number, the user probably meant wiringPi numbers.
	 */
	if (by_wiringpi && !translate_pins(request, gpio_at_usable_pin))
		by_header = NULL;
	if (by_header)
		advice = format("If you used header pin numbers, use this line with GPIO numbers instead:\n"
				"  %s", by_header);
	else if (by_wiringpi)
		advice = format("If you used wiringPi numbers, use this line with GPIO numbers instead:\n"
				"  %s", by_wiringpi);
	else if (gpio >= 0)
		advice = format("%s Header pin %s is GPIO %d. "
				"The line cannot be converted automatically, because some of its numbers match no GPIO pin on the header.",
				advice, odd->value, gpio);
	problem("%s has an invalid parameter: %s.\n%s",
		odd->line->place, value_fault(request, odd->name, odd->value), advice);
	offered_line = by_header ? by_header : by_wiringpi;
}

/* Parse @text as a number of one or two digits. Return -1 unless it is valid and below @limit. */
static int small_number(const char *text, int limit)
{
	size_t digits = strspn(text, "0123456789");

	return digits && digits <= 2 && !text[digits] && atoi(text) < limit ? atoi(text) : -1;
}

/*
 * Translate an Allwinner pin name, such as PD9, to CONTROLLER:BANK:PIN, such as pio:3:9; or return
 * NULL. Banks L and above belong to a second GPIO controller.
 */
static const char *allwinner_pin(const char *name)
{
	char bank = toupper((uint8_t)name[0]) == 'P' ? toupper((uint8_t)name[1]) : '\0';
	int pin = bank >= 'A' && bank <= 'N' ? small_number(name + 2, PINS_OF_A_BANK) : -1;

	if (pin < 0)
		return NULL;
	if (bank >= 'L')
		return format("r_pio:%d:%d", bank - 'L', pin);
	return format("pio:%d:%d", bank - 'A', pin);
}

/*
 * Translate a Rockchip pin name to CONTROLLER:PIN, or return NULL. For example, GPIO3_B5 (also
 * written GPIO3_PB5) becomes gpio3:13, because B is the second group of eight pins.
 */
static const char *rockchip_pin(const char *name)
{
	const char *rest = name + strlen("GPIO3_");
	int group, pin;

	if (strncasecmp(name, "GPIO", 4) || !isdigit((uint8_t)name[4]) || name[5] != '_')
		return NULL;
	if (toupper((uint8_t)*rest) == 'P')
		rest++;
	group = toupper((uint8_t)*rest) - 'A';
	if (group < 0 || group >= PINS_OF_A_BANK / PINS_OF_A_GROUP)
		return NULL;
	pin = small_number(rest + 1, PINS_OF_A_GROUP);
	return pin < 0 ? NULL : format("gpio%c:%d", name[4], group * PINS_OF_A_GROUP + pin);
}

/* Translate an Allwinner or Rockchip pin name to a form such as pio:3:9, or return NULL. */
const char *pin_of_soc_name(const char *name)
{
	return allwinner_pin(name) ?: rockchip_pin(name);
}

/*
 * Return the digits in a pin name such as GPIO17 or BCM17, or in a name such as P3 if the pin is on
 * an I2C expander. Return NULL if the name has an unknown prefix, because the digits might then
 * belong to another numbering scheme.
 */
const char *number_in_pin_name(const char *name, bool is_on_expander)
{
	size_t length = strcspn(name, "0123456789");
	const char *prefix = lower_case(strndup(name, length));

	if (find_choice(prefix, is_on_expander ? "|p|gp" : "|gpio|gpio_|bcm") < 0)
		return NULL;
	return name + length;
}
