/* SPDX-License-Identifier: GPL-2.0 */
/* The syntax of a number in a reading or a range. */
#ifndef NUMBERS_H
#define NUMBERS_H

#include "../common/common.h"

/**
 * struct number - a number that was found at the start of a text
 * @value: NAN if there is no usable number
 * @start: its sign or its first digit
 * @end: the text that follows it
 * @is_ambiguous: its comma was read as a decimal comma, but could separate thousands, as in 1,000
 */
struct number {
	double value;
	const char *start, *end;
	bool is_ambiguous;
};

const char *skip_byte_order_mark(const char *text);
const char *skip_blanks(const char *text);
struct number scan_number(const char *text);
bool has_second_number(const char *unit);

#endif
