// SPDX-License-Identifier: GPL-2.0
/* Parse the numbers in input lines and in --range. The syntax does not depend on the locale. */
#include <math.h>
#include <sys/param.h>

#include "numbers.h"

#define DIGITS		"0123456789"
#define CAPITALS	"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LETTERS		CAPITALS "abcdefghijklmnopqrstuvwxyz"
#define GROUP_DIGITS	3
/* Larger exponents are clamped to this value, which is far beyond the range of a double. */
#define MAX_EXPONENT	100000000

static bool is_one_of(char ch, const char *set)
{
	return ch && strchr(set, ch);
}

/* Move @text past @part if it starts with @part. Return whether it did. */
static bool skip_part(const char **text, const char *part)
{
	size_t length = strlen(part);

	if (strncmp(*text, part, length))
		return false;
	*text += length;
	return true;
}

const char *skip_byte_order_mark(const char *text)
{
	skip_part(&text, "\ufeff");
	return text;
}

/* Skip spaces and tabs, and the no-break and thin spaces that some programs put before a unit. */
const char *skip_blanks(const char *text)
{
	do {
		text += strspn(text, " \t");
	} while (skip_part(&text, "\u00a0") || skip_part(&text, "\u202f") ||
		 skip_part(&text, "\u2009"));
	return text;
}

/* Move @text past an optional sign. Return 1 or -1. */
static int scan_sign(const char **text)
{
	if (skip_part(text, "-") || skip_part(text, "\u2212"))
		return -1;
	skip_part(text, "+");
	return 1;
}

/*
 * Move @text past an optional exponent, and return its value, or 0 if there is none. The E of
 * "5EUR" is not an exponent.
 */
static long scan_exponent(const char **text)
{
	const char *at = *text;
	long exponent;
	int sign;

	if (!is_one_of(*at, "eE"))
		return 0;
	at++;
	sign = scan_sign(&at);
	if (!is_one_of(*at, DIGITS))
		return 0;
	exponent = strtol(at, NULL, 10);
	*text = at + strspn(at, DIGITS);
	return sign * MIN(exponent, MAX_EXPONENT);
}

/*
 * Count the thousands groups that follow the leading digits of @text. A group is @separator
 * followed by exactly three digits.
 */
static unsigned int count_groups(const char *text, char separator)
{
	size_t leading = strspn(text, DIGITS);
	unsigned int groups = 0;

	if (!leading || leading > GROUP_DIGITS || *text == '0')
		return 0;
	text += leading;
	while (*text == separator && strspn(text + 1, DIGITS) == GROUP_DIGITS) {
		text += 1 + GROUP_DIGITS;
		groups++;
	}
	return groups;
}

/*
 * Return the end of the integer part of a number. Accept thousands separators only where they are
 * unambiguous, as in "1,000,000", "1,234.5" and "1.234,5". Accept full stops as separators only if
 * a decimal comma follows, because the text could otherwise be an IP address or a version.
 */
static const char *end_of_integer(const char *text)
{
	const char *plain_end = text + strspn(text, DIGITS), *end;
	char separator = *plain_end == ',' ? ',' : '.';
	char point = separator == ',' ? '.' : ',';
	unsigned int groups = count_groups(text, separator);

	end = plain_end + groups * (1 + GROUP_DIGITS);
	if (*end == point && is_one_of(end[1], DIGITS))
		return end;
	return separator == ',' && groups > 1 ? end : plain_end;
}

/*
 * Read the digits from @start to @end as one integer, and multiply it by 10 to the power of
 * @exponent. Skip any decimal point, because strtod() accepts only the locale's decimal point. The
 * caller must subtract the number of decimal places from @exponent.
 */
static double value_of_digits(const char *start, const char *end, long exponent)
{
	char *plain = malloc(end - start + sizeof("e-9223372036854775808")), *to = plain;
	double value;

	if (!plain)
		err(EXIT_FAILURE, "failed to read a number");
	for (; start < end; start++)
		if (is_one_of(*start, DIGITS))
			*to++ = *start;
	sprintf(to, "e%ld", exponent);
	value = strtod(plain, NULL);
	free(plain);
	return value;
}

static void scan_decimal(const char *text, struct number *number)
{
	const char *point = end_of_integer(text), *end = point;
	long decimals = 0, exponent;

	if (is_one_of(*point, ".,")) {
		decimals = strspn(point + 1, DIGITS);
		end += 1 + decimals;
	}
	if (point == text && !decimals)
		return;
	number->end = end;
	exponent = scan_exponent(&number->end);
	number->value = value_of_digits(text, end, exponent - decimals);
	number->is_ambiguous = *point == ',' && count_groups(text, ',') == 1 && number->end == end;
}

/*
 * Parse an integer that starts with 0x. A letter directly after it counts as an invalid digit
 * instead of as a unit.
 */
static void scan_hexadecimal(const char *text, struct number *number)
{
	size_t digits = strspn(text + 2, DIGITS "abcdefABCDEF");
	const char *end = text + 2 + digits;

	if (!digits || is_one_of(*end, LETTERS ".,"))
		return;
	number->value = strtod(text, NULL);
	number->end = end;
}

/* Check whether @text is only a minus sign. Some programs write -3 as "3-". */
static bool is_trailing_minus(const char *text)
{
	return scan_sign(&text) < 0 && !*skip_blanks(text);
}

/* Read the number at the start of @text, after any blanks. */
struct number scan_number(const char *text)
{
	const char *at = skip_blanks(skip_byte_order_mark(text));
	struct number number = { .value = NAN, .start = at, .end = at };
	int sign = scan_sign(&at);

	if (at[0] == '0' && is_one_of(at[1], "xX"))
		scan_hexadecimal(at, &number);
	else
		scan_decimal(at, &number);
	number.value *= sign;
	if (!isfinite(number.value) || is_trailing_minus(number.end))
		number.value = NAN;
	return number;
}

/* Check for a superscript or a fraction, which would change the value of a number before it. */
static bool starts_with_numeral(const char *text)
{
	static const char *const numerals[] = {
		"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻",
		"¼", "½", "¾", "⅐", "⅑", "⅒", "⅓", "⅔", "⅕",
		"⅖", "⅗", "⅘", "⅙", "⅚", "⅛", "⅜", "⅝", "⅞",
	};

	for (size_t i = 0; i < ARRAY_SIZE(numerals); i++)
		if (skip_part(&text, numerals[i]))
			return true;
	return false;
}

/*
 * Check whether the letters after a number connect it to a second number, as in "1h30", "4k7" or
 * "1920x1080". The units m2 and m3 do not count, and neither does a separate word such as "CO2".
 */
static bool joins_two_numbers(const char *unit)
{
	const char *word = skip_blanks(unit);
	size_t letters = strspn(word, LETTERS);
	const char *digit = word + letters;

	if (!letters || !is_one_of(*digit, DIGITS))
		return false;
	if (letters <= 2 && digit[-1] == 'm' && is_one_of(*digit, "23"))
		return is_one_of(digit[1], DIGITS LETTERS ".,");
	return word == unit || letters == 1 || !is_one_of(digit[-1], CAPITALS);
}

/* Skip a word such as "m3", "PM2.5" or "s^-1", including any digits and exponent in it. */
static const char *skip_name(const char *text)
{
	text += strspn(text, LETTERS DIGITS);
	if (is_one_of(text[-1], DIGITS) && is_one_of(*text, ".,"))
		return text + 1 + strspn(text + 1, DIGITS);
	if (skip_part(&text, "^")) {
		scan_sign(&text);
		text += strspn(text, DIGITS);
	}
	return text;
}

/*
 * Check whether @unit, the text after a number, contains another number. Digits that belong to a
 * word, as in "m3" or "PM2.5", do not count.
 */
bool has_second_number(const char *unit)
{
	if (starts_with_numeral(skip_blanks(unit)) || joins_two_numbers(unit))
		return true;
	while (*unit && !is_one_of(*unit, DIGITS))
		unit = is_one_of(*unit, LETTERS) ? skip_name(unit) : unit + 1;
	return *unit;
}
