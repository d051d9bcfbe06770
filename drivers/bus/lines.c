// SPDX-License-Identifier: GPL-2.0
/* The only code that works the bus's GPIO lines. A call is slow, so none is wasted. */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

/* An expander sets any number of its lines in one call. */
static void set_together(struct parlcd_gpio *gpio, unsigned long changed)
{
	struct gpio_desc *descs[PARLCD_LINES];
	unsigned int line, count = 0;
	unsigned long values = 0;

	for_each_set_bit(line, &changed, PARLCD_LINES) {
		__assign_bit(count, &values, gpio->levels & BIT(line));
		descs[count++] = gpio->line[line];
	}
	/* No array_info: its fast path takes some sets of lines for contiguous that are not. */
	gpiod_set_array_value_cansleep(count, descs, NULL, &values);
}

/* Of the lines in @mask, set those that are wired and not yet as in @levels. */
void parlcd_lines_set(struct parlcd_gpio *gpio, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (gpio->levels ^ levels) & mask & gpio->wired;
	unsigned int line;

	gpio->levels ^= changed;
	if (!gpio->bus.slow)
		for_each_set_bit(line, &changed, PARLCD_LINES)
			gpiod_set_value(gpio->line[line], levels >> line & 1);
	else if (changed)
		set_together(gpio, changed);
}

/*
 * Return once the pins have what was set. Behind PCIe, as on a Pi 5, writes
 * are posted and may arrive bunched, whatever delay lay between them; a read
 * cannot overtake them. A call to an expander is over when it returns.
 */
void parlcd_lines_flush(struct parlcd_gpio *gpio)
{
	if (!gpiod_cansleep(gpio->line[PARLCD_LINE_E]))
		gpiod_get_raw_value(gpio->line[PARLCD_LINE_E]);
}

/* Move E, with whatever else differs from @levels. Returns once the pins have it. */
void parlcd_lines_edge(struct parlcd_gpio *gpio, unsigned long levels)
{
	struct gpio_desc *e = gpio->line[PARLCD_LINE_E];

	if (!gpio->bus.slow && ((levels ^ gpio->levels) & gpio->wired) == BIT(PARLCD_LINE_E)) {
		gpio->levels ^= BIT(PARLCD_LINE_E);
		gpiod_set_value(e, levels >> PARLCD_LINE_E & 1);
		gpiod_get_raw_value(e);
	} else {
		parlcd_lines_set(gpio, ~0UL, levels);
		parlcd_lines_flush(gpio);
	}
}

/* The data lines are let go before R/W rises, and taken again after it falls. */
void parlcd_lines_listen(struct parlcd_gpio *gpio)
{
	unsigned long data = gpio->wired & PARLCD_DATA_LINES;
	unsigned int line;

	for_each_set_bit(line, &data, PARLCD_LINES)
		gpiod_direction_input(gpio->line[line]);
}

void parlcd_lines_talk(struct parlcd_gpio *gpio, u8 levels)
{
	unsigned long data = gpio->wired & PARLCD_DATA_LINES;
	unsigned int line;

	for_each_set_bit(line, &data, PARLCD_LINES)
		gpiod_direction_output(gpio->line[line], levels >> line & 1);
	gpio->levels = (gpio->levels & ~data) | (levels & data);
}

/* Read those data lines of @mask that are wired. Its bits must be neighbours. */
u8 parlcd_lines_get(struct parlcd_gpio *gpio, u8 mask)
{
	unsigned long data = gpio->wired & mask, levels = 0;

	if (!data)
		return 0;
	gpiod_get_array_value_cansleep(hweight8(data), &gpio->line[__ffs(data)], NULL, &levels);
	return levels << __ffs(data);
}
