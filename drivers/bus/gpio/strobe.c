// SPDX-License-Identifier: GPL-2.0
/*
 * Generate pulses on the E pin, with the required setup time, width, hold time and cycle time. Each
 * time is measured from the moment when the edge is known to have reached the pins, so the timing
 * does not rely on GPIO calls being slow.
 */
#include <linux/bitops.h>

#include "gpio.h"

/* The maximum rise or fall time of a signal, according to the datasheets */
#define EDGE_NS		25
/* Hold time of RS, R/W, CS and the data after E falls. No supported controller needs longer. */
#define HOLD_NS		20

/*
 * Set every pin except E to @levels, ready for a pulse. On a GPIO expander, leave the data pins for
 * parlcd_strobe_pulse(), which sets them in the same call that raises E. The data still arrives in
 * time, because the chip latches it when E falls.
 */
void parlcd_strobe_set_up(struct parlcd_gpio *gpio, unsigned long levels)
{
	unsigned long early = ~(PARLCD_ENABLE_LINES | PARLCD_DATA_LINES), changed;
	bool was_reading = gpio->levels & PARLCD_READ, reading = levels & PARLCD_READ;

	if (!reading && !was_reading && !gpio->bus.slow)
		early |= PARLCD_DATA_LINES;
	changed = (gpio->levels ^ levels) & early & gpio->wired;
	if (!changed)
		return;

	parlcd_clock_spin(&gpio->clock, gpio->fell + EDGE_NS + HOLD_NS);
	if (reading && !was_reading)
		parlcd_lines_listen(gpio);
	/* Set RS, R/W and CS first, so that their setup time passes while the data is being set. */
	if (changed & ~PARLCD_DATA_LINES) {
		parlcd_lines_set(gpio, changed & ~PARLCD_DATA_LINES, levels);
		parlcd_lines_flush(gpio);
		gpio->next_rise = max(gpio->next_rise, parlcd_clock_latest(&gpio->clock) +
						       EDGE_NS + gpio->bus.spec->setup);
	}
	if (was_reading && !reading)
		parlcd_lines_talk(gpio, levels);
	else
		parlcd_lines_set(gpio, changed, levels);
}

/*
 * Busy-wait until @when, and then pulse E once. The caller must have called parlcd_strobe_set_up()
 * with the same @levels. If @levels includes %PARLCD_READ, return the levels of the data pins in
 * @mask.
 */
u8 parlcd_strobe_pulse(struct parlcd_gpio *gpio, unsigned long levels, ktime_t when, u8 mask)
{
	const struct parlcd_bus_spec *spec = gpio->bus.spec;
	u32 high = levels & PARLCD_READ ? spec->high_reading : spec->high;
	u8 answer = 0;

	if (levels & PARLCD_READ)
		levels = (levels & ~PARLCD_DATA_LINES) | (gpio->levels & PARLCD_DATA_LINES);
	parlcd_clock_spin(&gpio->clock, max(when, gpio->next_rise));

	parlcd_lines_edge(gpio, levels);
	gpio->rose = parlcd_clock_latest(&gpio->clock);
	gpio->before_fall = parlcd_clock_spin(&gpio->clock, gpio->rose + EDGE_NS + high);
	if (mask)
		answer = parlcd_lines_get(gpio, mask);
	parlcd_lines_edge(gpio, levels & ~PARLCD_ENABLE_LINES);
	gpio->fell = parlcd_clock_latest(&gpio->clock);

	gpio->next_rise = max(gpio->rose + spec->cycle,
			      gpio->fell + EDGE_NS + max_t(u32, spec->low, HOLD_NS));
	return answer;
}

/* Transfer a whole byte, like parlcd_strobe_pulse() but with two pulses on a 4-bit bus. */
u8 parlcd_strobe_byte(struct parlcd_gpio *gpio, unsigned long levels, ktime_t when, u8 mask)
{
	u8 answer = parlcd_strobe_pulse(gpio, levels, when, mask);

	gpio->began = gpio->rose;
	if (!gpio->bus.narrow)
		return answer;

	levels = (levels & ~PARLCD_DATA_LINES) | (u8)(levels << 4);
	parlcd_strobe_set_up(gpio, levels);
	return answer | parlcd_strobe_pulse(gpio, levels, 0, mask << 4) >> 4;
}
