/* SPDX-License-Identifier: GPL-2.0 */
/* Describe a panel's signals and the pins that carry them. */
#ifndef WIRING_H
#define WIRING_H

#include "../common/common.h"

#define MAX_PINS	24
/* What line_holder() returns for a pin that is in use, but not as a GPIO */
#define UNNAMED_HOLDER	"the kernel"

/**
 * struct signal - one of a panel's signals
 * @name: the name that is printed on the panel, such as RS
 * @parameter: the overlay parameter that selects the signal's pin, such as pin_rs
 * @property: the device-tree property whose GPIO list contains the signal
 * @index: the signal's position in that list. For DBn it is n, even if the list starts at DB4.
 */
struct signal {
	const char *name, *parameter, *property;
	unsigned int index;
};

/**
 * struct pin - a signal, and the pin that carries it
 * @signal: the signal
 * @chip: gpiochipN, or pcf8574 on a backpack; NULL if the pin's controller has no driver
 * @line: the pin's offset on @chip
 */
struct pin {
	const struct signal *signal;
	const char *chip;
	unsigned int line;
};

/*
 * Return true if the signal's pin is listed in the SPI controller's device-tree node, which is the
 * parent of the panel's node.
 */
static inline bool is_the_hosts(const struct signal *signal)
{
	return *signal->property == '.';
}

/* wiring.c */
/*
 * All the signals that a panel can have, ending with an entry that has no name. E and R/W come
 * first, so that "parlcd pins" drives them low before it requests the other pins.
 */
extern const struct signal signals[];
const struct signal *find_signal(const char *name);
/* These two functions fill in @pins from a panel's node in the running device tree. */
void read_gpio_wiring(const char *node, struct pin *pins);
void read_backpack_wiring(const char *node, struct pin *pins);

/* These functions are in gpiod1.c or gpiod2.c, depending on the installed version of libgpiod. */

/* Return the name of the pin's consumer, "" if the pin is free, or NULL with errno set on error. */
const char *line_holder(const struct pin *pin);
/* Request a pin as an output and drive it low. Return a handle, or NULL with errno set. */
void *take_line(const struct pin *pin);
int set_line(void *line, const struct pin *pin, bool high);

#endif
