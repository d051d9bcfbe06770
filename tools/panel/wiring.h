/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's signals, and the pins that carry them. */
#ifndef WIRING_H
#define WIRING_H

#include "../common/common.h"

#define MAX_PINS	24
/* What line_holder() returns for a pin that is in use, but not as a GPIO */
#define UNNAMED_HOLDER	"the kernel"

/**
 * struct signal - a pin of a panel
 * @name: as on the panel
 * @parameter: as in the overlays
 * @property: the device tree's list that has it
 * @index: its place there; for a data pin, in a list of eight
 */
struct signal {
	const char *name, *parameter, *property;
	unsigned int index;
};

/**
 * struct pin - a signal, and the pin that carries it
 * @signal: the signal
 * @chip: gpiochipN, or pcf8574 on a backpack; NULL if the pin's controller has no driver
 * @line: its offset there
 */
struct pin {
	const struct signal *signal;
	const char *chip;
	unsigned int line;
};

/* Whether it is a pin of the SPI controller above the panel. */
static inline bool is_the_hosts(const struct signal *signal)
{
	return *signal->property == '.';
}

/* wiring.c: E and R/W come first, and the last entry has no name */
extern const struct signal signals[];
const struct signal *find_signal(const char *name);
/* Each fills in @pins from a panel's node in the running device tree. */
void read_gpio_wiring(const char *node, struct pin *pins);
void read_backpack_wiring(const char *node, struct pin *pins);

/* gpiod1.c or gpiod2.c, for the version of libgpiod that is there */
/* "" if the pin is free; NULL, with errno set, if that cannot be told. */
const char *line_holder(const struct pin *pin);
/* Take a pin and drive it low. NULL, with errno set, on failure. */
void *take_line(const struct pin *pin);
int set_line(void *line, const struct pin *pin, bool high);

#endif
