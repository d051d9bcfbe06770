// SPDX-License-Identifier: GPL-2.0
/* List a panel's signals, and read from the running device tree which pin carries each. */
#include "tree.h"
#include "wiring.h"

const struct signal signals[] = {
	{ "E", "pin_en", "enable-gpios", 0 },
	{ "E2", "pin_en2", "enable-gpios", 1 },
	{ "RW", "pin_rw", "rw-gpios" },
	{ "RS", "pin_rs", "rs-gpios" },
	{ "DB0", "pin_d0", "data-gpios", 0 },
	{ "DB1", "pin_d1", "data-gpios", 1 },
	{ "DB2", "pin_d2", "data-gpios", 2 },
	{ "DB3", "pin_d3", "data-gpios", 3 },
	{ "DB4", "pin_d4", "data-gpios", 4 },
	{ "DB5", "pin_d5", "data-gpios", 5 },
	{ "DB6", "pin_d6", "data-gpios", 6 },
	{ "DB7", "pin_d7", "data-gpios", 7 },
	{ "CS1", "pin_cs1", "cs-gpios", 0 },
	{ "CS2", "pin_cs2", "cs-gpios", 1 },
	{ "CS3", "pin_cs3", "cs-gpios", 2 },
	{ "SCLK", "pin_sclk", "../sck-gpios" },
	{ "SID", "pin_sid", "../mosi-gpios" },
	{ "CS", "pin_cs", "../cs-gpios" },
	{ "RST", "pin_rst", "reset-gpios" },
	{ "BL", "pin_bl", "backlight-gpios" },
	{ }
};

/* Find a signal by its name (RS) or its overlay parameter (pin_rs). Return NULL if unknown. */
const struct signal *find_signal(const char *name)
{
	for (const struct signal *signal = signals; signal->name; signal++)
		if (!strcasecmp(name, signal->name) || !strcmp(name, signal->parameter))
			return signal;
	return NULL;
}

/* Decode one entry of a GPIO list into @pin. Return the entry's length in cells. */
static size_t read_pin(char **chips, const uint32_t *entry, size_t left, struct pin *pin)
{
	*pin = (struct pin){ .line = entry[1] };
	for (char **chip = chips; *chip; chip++) {
		const char *node = format("%s/of_node", *chip);

		if (read_cell(node, "phandle") != *entry)
			continue;
		pin->chip = base_name(*chip);
		if (read_cell(node, "#gpio-cells") != 3 || left < 4)
			break;
		/*
		 * Allwinner's GPIO specifier gives a bank number, and then a pin number within the
		 * bank. Each bank has 32 pins.
		 */
		pin->line = 32 * entry[1] + entry[2];
		return 4;
	}
	return 3;
}

void read_backpack_wiring(const char *node, struct pin *pins)
{
	static const struct {
		const char *signal, *property;
		unsigned int index, usual;
	} map[] = {
		{ "E", "enable-pin", 0, 2 }, { "RW", "rw-pin", 0, 1 }, { "RS", "rs-pin", 0, 0 },
		{ "DB4", "data-pins", 0, 4 }, { "DB5", "data-pins", 1, 5 },
		{ "DB6", "data-pins", 2, 6 }, { "DB7", "data-pins", 3, 7 },
		{ "BL", "backlight-pin", 0, 3 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(map); i++) {
		uint32_t *cells;
		size_t count = read_cells(node, format("gifar,%s", map[i].property), &cells);
		unsigned int line = count > map[i].index ? cells[map[i].index] : map[i].usual;

		pins[i] = (struct pin){ find_signal(map[i].signal), "pcf8574", line };
	}
}

void read_gpio_wiring(const char *node, struct pin *pins)
{
	/* A hardware SPI controller has fixed pins. Only a spi-gpio node lists its pins. */
	bool bitbanged = exists(format("%s/../sck-gpios", node));
	char **chips = find_paths("/sys/bus/gpio/devices/gpiochip*");
	struct pin *pin = pins, list[8];

	for (const struct signal *signal = signals; signal->name; signal++) {
		size_t count = 0, at = 0, length;
		uint32_t *cells;

		if (signal->index || (is_the_hosts(signal) && !bitbanged))
			continue;
		length = read_cells(node, signal->property, &cells);
		while (at + 3 <= length && count < ARRAY_SIZE(list))
			at += read_pin(chips, cells + at, length - at, &list[count++]);

		for (size_t i = 0; i < count; i++) {
			size_t index = i + (signal == find_signal("DB0") ? 8 - count : 0);

			if (signal[index].index != index)
				break;
			*pin = list[i];
			pin++->signal = &signal[index];
		}
	}
}
