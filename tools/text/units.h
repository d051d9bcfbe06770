/* SPDX-License-Identifier: GPL-2.0 */
/* Converting between units that differ in their prefix, such as ms and s. */
#ifndef UNITS_H
#define UNITS_H

#include "../common/common.h"

#define UNIT_BYTES	32
#define MAX_MEANINGS	4

/**
 * struct meaning - one way to understand a unit
 * @factor: how many of @base the unit is
 * @base: the unit without its prefix; empty for a plain count
 */
struct meaning {
	double factor;
	char base[UNIT_BYTES];
};

/**
 * struct unit - all that a unit could mean. For example, "m" is a metre or a thousandth.
 * @count: the number of meanings
 * @meanings: the meanings, with the literal one first
 */
struct unit {
	unsigned int count;
	struct meaning meanings[MAX_MEANINGS];
};

struct unit parse_unit(const char *text);
bool convert_unit(double *value, const struct unit *from, const struct unit *to);

#endif
