/* SPDX-License-Identifier: GPL-2.0 */
/* Convert between units that differ in their prefix, such as ms and s. */
#ifndef UNITS_H
#define UNITS_H

#include "../common/common.h"

#define UNIT_BYTES	32
#define MAX_MEANINGS	4

/**
 * struct meaning - one possible interpretation of a unit
 * @factor: the size of the unit as a multiple of @base, such as 1000 for "km"
 * @base: the unit without its prefix, or an empty string for a plain count
 */
struct meaning {
	double factor;
	char base[UNIT_BYTES];
};

/**
 * struct unit - all possible interpretations of a unit
 * @count: the number of entries in @meanings
 * @meanings: the interpretations. The first treats the whole word as a unit with no prefix.
 *
 * For example, "m" could mean a metre or a thousandth.
 */
struct unit {
	unsigned int count;
	struct meaning meanings[MAX_MEANINGS];
};

struct unit parse_unit(const char *text);
bool convert_unit(double *value, const struct unit *from, const struct unit *to);

#endif
