/* SPDX-License-Identifier: GPL-2.0 */
/* What we need of libgpiod. gpiod1.c and gpiod2.c give it for the two versions. */
#ifndef GPIO_H
#define GPIO_H

#include "panel.h"

/* "" if the line is free; NULL, with errno set, if that cannot be told. */
const char *line_holder(const struct pin *pin);
/* Take a line and drive it low. NULL, with errno set, on failure. */
void *take_line(const struct pin *pin);
int set_line(void *line, const struct pin *pin, bool high);

#endif
