// SPDX-License-Identifier: GPL-2.0
/*
 * Set and read the GPIO lines of the parallel bus. GPIO calls are slow, so this code makes as few
 * as possible.
 */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

/* If setting an expander's pins takes longer than this, the transfer may have timed out. */
#define SLOW_CALL_MS	20

/* Read back the GPIO lines in @mask. Return an error if they differ from the levels last set. */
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
 * Read back the GPIO lines in @mask, record an error if their levels are wrong, and return true if
 * they are right. This check is needed because the calls that set GPIO lines cannot report that an
 * expander has disappeared or has been reset.
 */
bool parlcd_lines_verify(struct parlcd_gpio *gpio, unsigned long mask)
{
	int err;

	if (gpio->error)
		return false;
	err = read_back(gpio, mask);
	/*
	 * Some expanders cannot be read at all. So until one read-back has succeeded, ignore every
	 * error except a timeout.
	 */
	if (gpio->expander_has_answered || err == -ETIMEDOUT)
		gpio->error = err;
	return !err;
}

/*
 * Toggle the GPIO lines in @changed with one call, since an expander can set many pins at once. If
 * this function were inlined, the fast path for direct GPIOs would also pay for zeroing descs[] and
 * for the stack protector.
 */
static noinline void set_together(struct parlcd_gpio *gpio, unsigned long changed)
{
	unsigned long overdue = jiffies + msecs_to_jiffies(SLOW_CALL_MS);
	unsigned long values = 0, raised = changed & ~gpio->levels;
	struct gpio_desc *descs[PARLCD_LINES];
	unsigned int line, count = 0;

	/*
	 * Do nothing after an error. An update sets the pins many times, and if the expander's bus
	 * has hung, every call would wait for a timeout.
	 */
	if (gpio->error)
		return;
	gpio->levels ^= changed;
	for_each_set_bit(line, &changed, PARLCD_LINES) {
		__assign_bit(count, &values, gpio->levels & BIT(line));
		descs[count++] = gpio->line[line];
	}
	/*
	 * Pass NULL as array_info, because gpiolib's fast path for arrays wrongly treats some sets
	 * of GPIO lines as contiguous.
	 */
	gpiod_set_array_value_cansleep(count, descs, NULL, &values);

	/*
	 * If the call was slow, it may have timed out, so read one of the pins back. Prefer a pin
	 * that was set high, because some GPIO drivers return 0 when a read fails.
	 */
	if (time_after(jiffies, overdue))
		parlcd_lines_verify(gpio, BIT(__ffs(raised ?: changed)));
}

/*
 * Set the GPIO lines in @mask to @levels, skipping any that are not wired or are already correct.
 */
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

/* Set all pins to @levels, to make an edge on E. Wait until the change reaches the pins. */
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

/*
 * Make the data pins inputs. Call this before R/W rises, and call parlcd_lines_talk() to make them
 * outputs again after R/W falls.
 */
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

/* Read the data pins in @mask that are wired. The bits of @mask must be contiguous. */
u8 parlcd_lines_get(struct parlcd_gpio *gpio, u8 mask)
{
	unsigned long data = gpio->wired & mask, levels = 0;

	if (!data || gpio->error)
		return 0;
	gpio->error = gpiod_get_array_value_cansleep(hweight8(data), &gpio->line[__ffs(data)], NULL,
						     &levels);
	return levels << __ffs(data);
}
