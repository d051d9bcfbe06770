// SPDX-License-Identifier: GPL-2.0
/*
 * Convert between units that differ in their prefix, such as ms and s. There is no list of known
 * units. Instead, a leading letter is treated as a prefix only if removing it makes the two units
 * match.
 */
#include <math.h>
#include <sys/param.h>

#include "numbers.h"
#include "units.h"

/**
 * struct prefix - a prefix of a unit, such as k or Mi
 * @name: the text of the prefix
 * @factor: the multiplier that the prefix represents
 * @needs_base: the entry applies only if a unit follows the prefix, as in "cm"
 * @only_for_data: the entry applies only to bits and bytes. Some programs write "mb", "gb" and "tb"
 *                 for megabytes, gigabytes and terabytes.
 */
static const struct prefix {
	const char *name;
	double factor;
	bool needs_base, only_for_data;
} prefixes[] = {
	/* The order matters, because find_prefix() returns the first entry that matches. */
	{ "Ki", 0x1p10 }, { "ki", 0x1p10 }, { "Mi", 0x1p20 }, { "Gi", 0x1p30 },
	{ "Ti", 0x1p40 }, { "Pi", 0x1p50 },
	{ "k", 1e3 }, { "K", 1e3 }, { "M", 1e6 }, { "G", 1e9 }, { "T", 1e12 }, { "P", 1e15 },
	{ "m", 1e6, .only_for_data = true }, { "g", 1e9, .only_for_data = true },
	{ "t", 1e12, .only_for_data = true },
	{ "m", 1e-3 }, { "u", 1e-6 }, { "\u00b5", 1e-6 }, { "\u03bc", 1e-6 }, { "n", 1e-9 },
	{ "h", 1e2, .needs_base = true }, { "c", 1e-2, .needs_base = true },
	{ "p", 1e-12, .needs_base = true },
};

/* Other names for a unit, and units such as "mph" whose first letter only looks like a prefix */
static const struct alias {
	const char *name, *base;
	double factor;
} aliases[] = {
	{ "%", "", 1 }, { "byte", "B", 1 }, { "bytes", "B", 1 }, { "Bytes", "B", 1 },
	{ "m²", "m2", 1 }, { "m³", "m3", 1 }, { "sec", "s", 1 },
	{ "min", "s", 60 }, { "h", "s", 3600 },
	{ "mph", "mph", 1 }, { "mi", "mi", 1 }, { "ppm", "ppm", 1 },
};

/*
 * Return true if @ch can be part of a unit. The test must not depend on the locale, so every
 * non-ASCII byte counts as a letter.
 */
static bool is_unit_character(unsigned char ch)
{
	if ((ch >= 'a' && ch <= 'z') || (ch >= 'A' && ch <= 'Z') || (ch >= '0' && ch <= '9'))
		return true;
	return ch >= 0x80 || ch == '/' || ch == '%' || ch == '^';
}

/* Copy the first word of @text to @word, truncated if necessary. Return the text after it. */
static const char *copy_word(char word[UNIT_BYTES], const char *text)
{
	int length = 0;

	text = skip_blanks(text);
	while (is_unit_character(text[length]))
		length++;
	snprintf(word, UNIT_BYTES, "%.*s", length, text);
	return text + length;
}

static const struct alias *find_alias(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++)
		if (!strcmp(word, aliases[i].name))
			return &aliases[i];
	return NULL;
}

/* Check whether @base counts bits or bytes, possibly per unit of time. */
static bool is_data(const char *base)
{
	static const char *const names[] = { "b", "bit", "bits", "bps", "byte", "bytes" };
	size_t length = strcspn(base, "/");

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (length == strlen(names[i]) && !strncasecmp(base, names[i], length))
			return true;
	return false;
}

static const struct prefix *find_prefix(const char *word)
{
	for (const struct prefix *prefix = prefixes; prefix < prefixes + ARRAY_SIZE(prefixes);
	     prefix++) {
		size_t length = strlen(prefix->name);

		if (strncmp(word, prefix->name, length))
			continue;
		if (prefix->needs_base && !word[length])
			continue;
		if (!prefix->only_for_data || is_data(word + length))
			return prefix;
	}
	return NULL;
}

/*
 * Return the multiplier that @prefix gives to the unit @base. The multiplier is squared for an area
 * and cubed for a volume: 1 km2 is 1000 * 1000 m2.
 */
static double factor_for(const struct prefix *prefix, const char *base)
{
	double factor = prefix->factor;

	if (!strncmp(base, "m2", 2) || !strncmp(base, "m^2", 3) || !strncmp(base, "m²", 3))
		return factor * factor;
	if (!strncmp(base, "m3", 2) || !strncmp(base, "m^3", 3) || !strncmp(base, "m³", 3))
		return factor * factor * factor;
	return factor;
}

static void add_meaning(struct unit *unit, double factor, const char *base)
{
	struct meaning *meaning = &unit->meanings[unit->count++];
	const struct alias *alias = find_alias(base);

	meaning->factor = alias ? factor * alias->factor : factor;
	snprintf(meaning->base, sizeof(meaning->base), "%s", alias ? alias->base : base);
}

/* Return the possible meanings of a number's unit. @text is the text after the number. */
struct unit parse_unit(const char *text)
{
	char word[UNIT_BYTES], next_word[UNIT_BYTES];
	const struct prefix *prefix;
	struct unit unit = {};
	const char *base;

	text = copy_word(word, text);
	add_meaning(&unit, 1, word);
	prefix = find_prefix(word);
	if (!prefix || find_alias(word))
		return unit;
	base = word + strlen(prefix->name);
	add_meaning(&unit, factor_for(prefix, base), base);

	/*
	 * A prefix on its own, such as K or M, may also apply to bytes ("1.1K" for 1.1 kilobytes)
	 * or to the next word ("1.1K files").
	 */
	if (!*base && prefix->factor > 1) {
		copy_word(next_word, text);
		add_meaning(&unit, prefix->factor, "B");
		add_meaning(&unit, prefix->factor, next_word);
	}
	return unit;
}

/* Return @value in the unit @to, or NAN if the result is uncertain or too large. */
static double scale_value(double value, const struct meaning *from, const struct meaning *to)
{
	char digits[32];

	if (from->factor == to->factor)
		return value;
	/* Do not convert between "900k" and "1.1m", because the m could mean milli or mega. */
	if (!*from->base && MIN(from->factor, to->factor) == 1e-3 &&
	    MAX(from->factor, to->factor) > 1)
		return NAN;
	/*
	 * Round to 15 significant digits, so that equal values such as 1100K and 1.1M stay equal. A
	 * graph with an automatic range would magnify the smallest difference.
	 */
	snprintf(digits, sizeof(digits), "%.14e", value * (from->factor / to->factor));
	value = strtod(digits, NULL);
	return isfinite(value) ? value : NAN;
}

/*
 * Convert @value from the unit @from to the unit @to. The result is NAN if the conversion is
 * ambiguous or overflows. If the units are unrelated, return false and leave @value unchanged.
 */
bool convert_unit(double *value, const struct unit *from, const struct unit *to)
{
	for (unsigned int i = 0; i < from->count; i++) {
		for (unsigned int j = 0; j < to->count; j++) {
			if (strcmp(from->meanings[i].base, to->meanings[j].base))
				continue;
			*value = scale_value(*value, &from->meanings[i], &to->meanings[j]);
			return true;
		}
	}
	return false;
}
