// SPDX-License-Identifier: GPL-2.0
/* The only code that works the bus's GPIO lines. Each call is dear, so none is wasted. */
#include <linux/bitmap.h>
#include <linux/gpio/consumer.h>

#include "wiring.h"

/* An expander sets any number of its lines in one call. */
static void set_together(struct parlcd_bus *bus, unsigned long changed)
{
	struct gpio_desc *descs[PARLCD_LINES];
	unsigned int line, count = 0;
	unsigned long values = 0;

	for_each_set_bit(line, &changed, PARLCD_LINES) {
		__assign_bit(count, &values, bus->levels & BIT(line));
		descs[count++] = bus->line[line];
	}
	/* No array_info: its fast path takes some sets of lines for contiguous that are not. */
	gpiod_set_array_value_cansleep(count, descs, NULL, &values);
}

/* Returns the lines that had to change. */
unsigned long parlcd_lines_set(struct parlcd_bus *bus, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (bus->levels ^ levels) & mask & bus->wired;
	unsigned int line;

	bus->levels ^= changed;
	if (!bus->sleeps)
		for_each_set_bit(line, &changed, PARLCD_LINES)
			gpiod_set_value(bus->line[line], levels >> line & 1);
	else if (changed)
		set_together(bus, changed);
	return changed;
}

/*
 * Return once the pins have what was set. Behind PCIe, as on a Pi 5, writes
 * are posted and may arrive bunched, whatever delay lay between them; a read
 * cannot overtake them. A call to an expander is over when it returns.
 */
void parlcd_lines_flush(struct parlcd_bus *bus)
{
	if (!gpiod_cansleep(bus->line[PARLCD_LINE_E]))
		gpiod_get_raw_value(bus->line[PARLCD_LINE_E]);
}

/* Move E, with whatever else differs from @levels. Returns once the pins have it. */
void parlcd_lines_edge(struct parlcd_bus *bus, unsigned long levels)
{
	struct gpio_desc *e = bus->line[PARLCD_LINE_E];

	if (!bus->sleeps && ((levels ^ bus->levels) & bus->wired) == BIT(PARLCD_LINE_E)) {
		bus->levels ^= BIT(PARLCD_LINE_E);
		gpiod_set_value(e, levels >> PARLCD_LINE_E & 1);
		gpiod_get_raw_value(e);
	} else {
		parlcd_lines_set(bus, ~0UL, levels);
		parlcd_lines_flush(bus);
	}
}

/* The data lines are let go before R/W rises, and taken again after it falls. */
void parlcd_lines_listen(struct parlcd_bus *bus)
{
	unsigned long data = bus->wired & PARLCD_DATA_LINES;
	unsigned int line;

	for_each_set_bit(line, &data, PARLCD_LINES)
		gpiod_direction_input(bus->line[line]);
}

void parlcd_lines_talk(struct parlcd_bus *bus, u8 levels)
{
	unsigned long data = bus->wired & PARLCD_DATA_LINES;
	unsigned int line;

	for_each_set_bit(line, &data, PARLCD_LINES)
		gpiod_direction_output(bus->line[line], levels >> line & 1);
	bus->levels = (bus->levels & ~data) | (levels & data);
}

/* Read those data lines of @mask that are wired. Its bits must be neighbours. */
u8 parlcd_lines_get(struct parlcd_bus *bus, u8 mask)
{
	unsigned long data = bus->wired & mask, levels = 0;

	if (!data)
		return 0;
	gpiod_get_array_value_cansleep(hweight8(data), &bus->line[__ffs(data)], NULL, &levels);
	return levels << __ffs(data);
}
