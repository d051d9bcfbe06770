// SPDX-License-Identifier: GPL-2.0
/* The only code that works the bus's GPIO lines. A call is slow, so none is wasted. */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

/* A call to an expander that has taken longer than this may have timed out. */
#define SLOW_CALL_MS	20

/* Read the lines of @mask back. Returns an error unless they are as they were last set. */
static int read_back(struct parlcd_gpio *gpio, unsigned long mask)
{
	unsigned long expected = 0, values = 0;
	struct gpio_desc *descs[PARLCD_LINES];
	unsigned int line, count = 0;
	int err;

	for_each_set_bit(line, &mask, PARLCD_LINES) {
		__assign_bit(count, &expected, gpio->levels & BIT(line));
		descs[count++] = gpio->line[line];
	}
	err = gpiod_get_array_value_cansleep(count, descs, NULL, &values);
	if (err)
		return err;
	return values == expected ? 0 : -EIO;
}

/*
 * The calls that set lines cannot report that an expander has gone, or has been reset. So read some
 * lines back, and record an error if they are wrong. Returns whether they are right.
 */
bool parlcd_lines_verify(struct parlcd_gpio *gpio, unsigned long mask)
{
	int err;

	if (gpio->error)
		return false;
	err = read_back(gpio, mask);
	/* An expander that has never answered may be of a kind that cannot be read. */
	if (gpio->expander_has_answered || err == -ETIMEDOUT)
		gpio->error = err;
	return !err;
}

/*
 * An expander sets any number of its lines in one call. If this were inlined, its array would have
 * to be cleared and guarded for direct lines too.
 */
static noinline void set_together(struct parlcd_gpio *gpio, unsigned long changed)
{
	unsigned long overdue = jiffies + msecs_to_jiffies(SLOW_CALL_MS);
	unsigned long values = 0, raised = changed & ~gpio->levels;
	struct gpio_desc *descs[PARLCD_LINES];
	unsigned int line, count = 0;

	/* On a bus that hangs, each of the many calls of a screen would wait for its timeout. */
	if (gpio->error)
		return;
	gpio->levels ^= changed;
	for_each_set_bit(line, &changed, PARLCD_LINES) {
		__assign_bit(count, &values, gpio->levels & BIT(line));
		descs[count++] = gpio->line[line];
	}
	/* No array_info: its fast path takes some sets of lines for contiguous that are not. */
	gpiod_set_array_value_cansleep(count, descs, NULL, &values);

	/* A high line tells more, since some drivers give 0 for a read that fails. */
	if (time_after(jiffies, overdue))
		parlcd_lines_verify(gpio, BIT(__ffs(raised ?: changed)));
}

/* Of the lines in @mask, set those that are wired and not yet as in @levels. */
void parlcd_lines_set(struct parlcd_gpio *gpio, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (gpio->levels ^ levels) & mask & gpio->wired;

	if (!changed)
		return;
	if (gpio->bus.slow) {
		set_together(gpio, changed);
		return;
	}
	gpio->levels ^= changed;
	for (; changed; changed &= changed - 1) {
		unsigned int line = __ffs(changed);

		gpiod_set_value(gpio->line[line], levels >> line & 1);
	}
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
		if (!gpio->error)
			gpio->error = gpiod_direction_input(gpio->line[line]);
}

void parlcd_lines_talk(struct parlcd_gpio *gpio, u8 levels)
{
	unsigned long data = gpio->wired & PARLCD_DATA_LINES;
	unsigned int line;

	for_each_set_bit(line, &data, PARLCD_LINES)
		if (!gpio->error)
			gpio->error = gpiod_direction_output(gpio->line[line], levels >> line & 1);
	gpio->levels = (gpio->levels & ~data) | (levels & data);
}

/* Read those data lines of @mask that are wired. Its bits must be neighbours. */
u8 parlcd_lines_get(struct parlcd_gpio *gpio, u8 mask)
{
	unsigned long data = gpio->wired & mask, levels = 0;

	if (!data || gpio->error)
		return 0;
	gpio->error = gpiod_get_array_value_cansleep(hweight8(data), &gpio->line[__ffs(data)], NULL,
						     &levels);
	return levels << __ffs(data);
}
