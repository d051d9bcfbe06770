// SPDX-License-Identifier: GPL-2.0
/* The parallel bus on GPIO lines: each word is sent at once, when its chips are ready for it. */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

#define ALL_CHIPS	GENMASK(PARLCD_MAX_CHIPS - 1, 0)

static struct parlcd_gpio *to_gpio(struct parlcd_bus *bus)
{
	return container_of(bus, struct parlcd_gpio, bus);
}

static unsigned long select_lines(const struct parlcd_gpio *gpio, unsigned int chips)
{
	unsigned long lines = 0;

	for (; chips; chips &= chips - 1)
		lines |= gpio->select[__ffs(chips)];
	return lines;
}

static ktime_t ready_time(const struct parlcd_gpio *gpio, unsigned int chips)
{
	ktime_t ready = 0;

	for (; chips; chips &= chips - 1)
		ready = max(ready, gpio->ready[__ffs(chips)]);
	return ready;
}

/* The chips have been at work since E last fell. Note when they will have done. */
static void execute(struct parlcd_gpio *gpio, unsigned int chips, u32 busy_ns)
{
	if (!busy_ns && parlcd_flag_pace(gpio, chips))
		return;
	busy_ns = busy_ns ?: READ_ONCE(gpio->bus.exec_ns);
	for (; chips; chips &= chips - 1)
		gpio->ready[__ffs(chips)] = ktime_add_ns(gpio->fell, busy_ns);
}

static void gpio_write(struct parlcd_bus *bus, unsigned int chips, unsigned int word, u32 busy_ns)
{
	struct parlcd_gpio *gpio = to_gpio(bus);
	unsigned long levels = select_lines(gpio, chips) | (word & ~PARLCD_ONE_STROBE);

	if (word & PARLCD_ONE_STROBE)
		parlcd_pulse(gpio, levels, ready_time(gpio, chips), 0);
	else
		parlcd_transfer(gpio, levels, ready_time(gpio, chips), 0);
	execute(gpio, chips, busy_ns);
}

static u8 gpio_read(struct parlcd_bus *bus, unsigned int chip)
{
	struct parlcd_gpio *gpio = to_gpio(bus);
	u8 byte = parlcd_transfer(gpio, gpio->select[chip] | PARLCD_READ | PARLCD_RS,
				  gpio->ready[chip], 0xff);

	execute(gpio, BIT(chip), 0);
	return byte;
}

static int gpio_flush(struct parlcd_bus *bus)
{
	struct parlcd_gpio *gpio = to_gpio(bus);

	parlcd_set_up(gpio, gpio->levels & ~PARLCD_READ);
	parlcd_clock_wait(&gpio->clock, ready_time(gpio, ALL_CHIPS));
	parlcd_flag_pause(gpio);
	return 0;
}

static int gpio_wake(struct parlcd_bus *bus)
{
	struct parlcd_gpio *gpio = to_gpio(bus);

	parlcd_clock_init(&gpio->clock);
	parlcd_lines_edge(gpio, 0);
	return 0;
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
	parlcd_flag_use(to_gpio(bus), use);
}

static const struct parlcd_bus_ops gpio_ops = {
	.write = gpio_write,
	.flush = gpio_flush,
	.wake = gpio_wake,
	.read = gpio_read,
	.power_down = gpio_power_down,
	.use_flag = gpio_use_flag,
};

struct parlcd_bus *parlcd_gpio_get(struct device *dev, const struct parlcd_port *port,
				   unsigned int chips)
{
	struct parlcd_gpio *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int err;

	if (!gpio)
		return ERR_PTR(-ENOMEM);
	err = parlcd_wiring_get(gpio, dev, port, chips) ?:
	      parlcd_bus_init(&gpio->bus, dev, port, &gpio_ops);
	return err ? ERR_PTR(err) : &gpio->bus;
}
