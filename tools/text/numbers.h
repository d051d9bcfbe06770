/* SPDX-License-Identifier: GPL-2.0 */
/* Parse the numbers in input lines and in the --range option. */
#ifndef NUMBERS_H
#define NUMBERS_H

#include "../common/common.h"

/**
 * struct number - a number that was parsed from the start of a string
 * @value: the value, or NAN if there is no usable number
 * @start: the position of the number's sign or first digit
 * @end: the text that follows the number
 * @is_ambiguous: a comma was read as a decimal comma, but could be a thousands separator, as in
 *                "1,000"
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
