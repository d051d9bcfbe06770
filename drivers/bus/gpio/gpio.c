// SPDX-License-Identifier: GPL-2.0
/* The bus operations for a panel whose parallel bus is wired to GPIO lines. */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

static struct parlcd_gpio *to_gpio(struct parlcd_bus *bus)
{
	return container_of(bus, struct parlcd_gpio, bus);
}

static void gpio_write(struct parlcd_bus *bus, unsigned int chips, unsigned int word, u32 busy_ns)
{
	if (busy_ns)
		parlcd_queue_write_slow(to_gpio(bus), chips, word, busy_ns);
	else
		parlcd_queue_write(to_gpio(bus), chips, word);
}

static u8 gpio_read(struct parlcd_bus *bus, unsigned int chip)
{
	return parlcd_queue_read(to_gpio(bus), chip);
}

static unsigned long low_data_lines(const struct parlcd_gpio *gpio)
{
	return ~gpio->levels & gpio->wired & PARLCD_DATA_LINES;
}

/*
 * If the panel is on a GPIO expander, check that the expander is present and has not lost power.
 * Set two pins to known levels, and read them back:
 *
 * - RS is set high. It reads low if the expander has disappeared, because some GPIO drivers then
 *   return 0.
 * - One data pin is set low. It reads high after a loss of power, because an expander starts with
 *   its pins set high or set as inputs, and the panel pulls inputs high.
 */
static int gpio_check(struct parlcd_bus *bus)
{
	struct parlcd_gpio *gpio = to_gpio(bus);

	if (!gpiod_cansleep(gpio->line[PARLCD_LINE_RS]))
		return gpio->error;
	parlcd_strobe_set_up(gpio, gpio->levels | PARLCD_RS);
	if (!low_data_lines(gpio))
		parlcd_lines_set(gpio, BIT(PARLCD_LINE_DB7), 0);
	if (gpio->error)
		return gpio->error;
	if (parlcd_lines_verify(gpio, PARLCD_RS | BIT(__ffs(low_data_lines(gpio)))))
		gpio->expander_has_answered = true;
	return gpio->error;
}

static int gpio_flush(struct parlcd_bus *bus)
{
	struct parlcd_gpio *gpio = to_gpio(bus);

	parlcd_queue_drain(gpio);
	parlcd_strobe_set_up(gpio, gpio->levels & ~PARLCD_READ);
	for (unsigned int chip = 0; chip < PARLCD_MAX_CHIPS; chip++)
		parlcd_clock_wait(&gpio->clock, gpio->ready[chip]);
	parlcd_flag_pause(gpio);
	return gpio_check(bus);
}

static int gpio_wake(struct parlcd_bus *bus)
{
	struct parlcd_gpio *gpio = to_gpio(bus);
	bool has_failed = gpio->error;

	gpio->enable_sleeps = gpiod_cansleep(gpio->line[PARLCD_LINE_E]);
	parlcd_clock_init(&gpio->clock);
	gpio->error = 0;
	parlcd_lines_set(gpio, PARLCD_ENABLE_LINES, 0);
	parlcd_lines_edge(gpio, 0);
	/*
	 * An expander that has lost power has forgotten which pins are outputs. The expander's
	 * driver caches the pin directions, and writes them only when a direction changes. Force
	 * that write by switching the data pins to input and back.
	 */
	if (has_failed) {
		parlcd_lines_listen(gpio);
		parlcd_lines_talk(gpio, 0);
	}
	return gpio_check(bus);
}

static void gpio_power_down(struct parlcd_bus *bus)
{
	struct parlcd_gpio *gpio = to_gpio(bus);
	unsigned long lines = gpio->wired & ~(PARLCD_ENABLE_LINES | PARLCD_READ), levels = 0;
	unsigned int line;

	for_each_set_bit(line, &lines, PARLCD_LINES)
		__assign_bit(line, &levels, gpiod_is_active_low(gpio->line[line]));
	parlcd_lines_set(gpio, lines, levels);
	parlcd_lines_flush(gpio);
}

static void gpio_use_flag(struct parlcd_bus *bus, bool use)
{
	struct parlcd_gpio *gpio = to_gpio(bus);

	parlcd_queue_drain(gpio);
	parlcd_flag_use(gpio, use);
}

static const struct parlcd_bus_ops gpio_ops = {
	.write = gpio_write,
	.flush = gpio_flush,
	.wake = gpio_wake,
	.check = gpio_check,
	.read = gpio_read,
	.power_down = gpio_power_down,
	.use_flag = gpio_use_flag,
};

struct parlcd_bus *parlcd_gpio_get(struct device *dev, const struct parlcd_bus_spec *spec,
				   unsigned int chips)
{
	struct parlcd_gpio *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int err;

	if (!gpio)
		return ERR_PTR(-ENOMEM);
	err = parlcd_wiring_get(gpio, dev, spec, chips);
	if (err)
		return ERR_PTR(err);
	err = parlcd_queue_init(gpio);
	if (err)
		return ERR_PTR(err);
	err = parlcd_bus_init(&gpio->bus, dev, spec, &gpio_ops);
	if (err)
		return ERR_PTR(err);
	return &gpio->bus;
}
