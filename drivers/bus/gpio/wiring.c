// SPDX-License-Identifier: GPL-2.0
/* Request the bus's GPIO lines as given in the device tree, and reject wiring that cannot work. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/log2.h>
#include <linux/property.h>

#include "gpio.h"

static unsigned int count_lines(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

static int check_counts(struct device *dev, const struct parlcd_bus_spec *spec,
			unsigned int chips)
{
	unsigned int data = count_lines(dev, "data"), enables = count_lines(dev, "enable");
	unsigned int selects = count_lines(dev, "cs");
	unsigned int want_enables = spec->has_select ? 1 : chips;

	if (data != 8 && (data != 4 || !spec->has_narrow_bus))
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %u entries, but the %s needs %s\n",
				     data, spec->name, spec->has_narrow_bus ? "4 or 8" : "8");
	if (count_lines(dev, "rs") != 1)
		return dev_err_probe(dev, -EINVAL, "rs-gpios must have one entry\n");
	if (enables != want_enables)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has %u entries, but this panel needs %u\n",
				     enables, want_enables);
	if (!spec->has_select && selects)
		return dev_err_probe(dev, -EINVAL, "the %s does not use cs-gpios\n", spec->name);
	if (spec->has_select && selects != chips && selects != chips - 1)
		return dev_err_probe(dev, -EINVAL,
				     "cs-gpios has %u entries, but this panel needs %u or %u\n",
				     selects, chips, chips - 1);
	if (count_lines(dev, "rw") > 1 || count_lines(dev, "reset") > 1)
		return dev_err_probe(dev, -EINVAL,
				     "rw-gpios and reset-gpios must each have at most one entry\n");
	if (device_property_read_bool(dev, "gifar,readback") && !count_lines(dev, "rw"))
		return dev_err_probe(dev, -EINVAL, "gifar,readback needs rw-gpios\n");
	return 0;
}

static int get_lines(struct parlcd_gpio *gpio, const char *name, enum parlcd_line first)
{
	struct device *dev = gpio->bus.dev;
	unsigned int count = count_lines(dev, name);

	for (unsigned int i = 0; i < count; i++) {
		struct gpio_desc *desc = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);

		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc),
					     "failed to get %s-gpios[%u]\n", name, i);
		gpio->line[first + i] = desc;
		gpio->wired |= BIT(first + i);
		gpio->bus.slow |= gpiod_cansleep(desc);
	}
	return 0;
}

static bool codes_are_valid(const u8 *codes, unsigned int chips, unsigned int selects)
{
	unsigned int seen = 0;

	for (unsigned int i = 0; i < chips; i++) {
		if (codes[i] >= BIT(selects) || seen & BIT(codes[i]))
			return false;
		seen |= BIT(codes[i]);
	}
	return true;
}

/*
 * Fill in @codes with the value that the CS (chip select) pins must have to select each chip:
 *
 * - If the gifar,cs-codes property is present, it gives the values.
 * - Otherwise, if each chip has its own CS pin, the values are 1, 2 and 4.
 * - With fewer pins than chips, the value is the chip's number: 0, 1 or 2.
 */
static int read_codes(struct device *dev, unsigned int chips, u8 *codes)
{
	unsigned int selects = count_lines(dev, "cs");

	for (unsigned int i = 0; i < chips; i++)
		codes[i] = selects == chips ? BIT(i) : i;
	if (!device_property_present(dev, "gifar,cs-codes"))
		return 0;
	if (!selects || device_property_count_u8(dev, "gifar,cs-codes") != chips ||
	    device_property_read_u8_array(dev, "gifar,cs-codes", codes, chips) ||
	    !codes_are_valid(codes, chips, selects))
		return dev_err_probe(dev, -EINVAL,
				     "gifar,cs-codes must have a different value for each chip; each value must fit in N bits, where N is the number of cs-gpios entries\n");
	return 0;
}

static int map_chips(struct parlcd_gpio *gpio, const struct parlcd_bus_spec *spec,
		     unsigned int chips)
{
	u8 codes[PARLCD_MAX_CHIPS];
	int err = read_codes(gpio->bus.dev, chips, codes);

	if (err)
		return err;
	gpio->bus.broadcast = true;
	for (unsigned int i = 0; i < chips; i++) {
		if (spec->has_select)
			gpio->select[i] = BIT(PARLCD_LINE_E) | codes[i] << PARLCD_LINE_CS;
		else
			gpio->select[i] = BIT(PARLCD_LINE_E + i);
		/* Several chips can be selected at once only if each has its own CS pin. */
		if (spec->has_select && !is_power_of_2(codes[i]))
			gpio->bus.broadcast = false;
	}
	return 0;
}

int parlcd_wiring_get(struct parlcd_gpio *gpio, struct device *dev,
		      const struct parlcd_bus_spec *spec, unsigned int chips)
{
	bool narrow = count_lines(dev, "data") == 4;
	int err;

	gpio->bus.dev = dev;
	gpio->bus.narrow = narrow;
	err = check_counts(dev, spec, chips);
	if (err)
		return err;
	err = map_chips(gpio, spec, chips);
	if (err)
		return err;

	/*
	 * Request the E and R/W lines first. Until both are low, the panel might be driving the
	 * data pins.
	 */
	err = get_lines(gpio, "enable", PARLCD_LINE_E);
	if (err)
		return err;
	err = get_lines(gpio, "rw", PARLCD_LINE_RW);
	if (err)
		return err;
	err = get_lines(gpio, "rs", PARLCD_LINE_RS);
	if (err)
		return err;
	err = get_lines(gpio, "cs", PARLCD_LINE_CS);
	if (err)
		return err;
	return get_lines(gpio, "data", narrow ? PARLCD_LINE_DB4 : PARLCD_LINE_DB0);
}
