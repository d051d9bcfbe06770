// SPDX-License-Identifier: GPL-2.0
/*
 * Validate parameter values. Each parameter's type comes from the overlay, and its valid range
 * comes from the table below.
 */
#include <limits.h>

#include "boot.h"

#define GPIO_FLAGS_OFFSET	(2 * CELL_BYTES)

/**
 * struct range - the valid values of a device-tree property
 * @property: the property's name, or "pin" for any pin of an expander
 * @chips: the chips that this entry applies to, separated by |; NULL for all chips
 * @least: the minimum value
 * @most: the maximum value
 * @choices: the valid values, separated by |; if set, @least and @most are unused
 *
 * "make lint" compares this table with the device-tree binding.
 */
static const struct range {
	const char *property, *chips;
	long least, most;
	const char *choices;
} ranges[] = {
	{ "gifar,exec-time-ns", NULL, 1000, 1000000 },
	{ "gifar,refresh-ms", NULL, 0, 3600000 },
	{ "gifar,backlight-timeout-ms", NULL, 0, 86400000 },
	{ "gifar,backlight-address", .choices = "0x62|0x60|0x30|0x6b|0x2d|0" },
	{ "led-max-microamp", .choices = "10000|42000" },
	{ "gifar,rom", "st7920", .choices = "big5|gb2312" },
	{ "gifar,rom", .choices = "a00|a02|cyrillic|european1|european2" },
	{ "display-width-chars", NULL, 1, 40 },
	{ "display-height-chars", .choices = "1|2|4" },
	{ "gifar,contrast", NULL, 0, 63 },
	{ "gifar,width-dots", "ks0108", .choices = "128|192" },
	{ "gifar,width-dots", .choices = "128|144|160|176|192|208|224|240|256" },
	{ "gifar,height-dots", .choices = "32|64" },
	{ "rotation", .choices = "0|90|180|270" },
	{ "gifar,depth", .choices = "1|8|16|32" },
	{ "gifar,frame-ms", NULL, 1, 10000 },
	{ "spi-max-frequency", NULL, 1000, 2500000 },
	{ "reg", "pcf8574", 0x20, 0x3f },
	{ "reg", "mcp23008|mcp23017", 0x20, 0x27 },
	{ "reg", "aip31068|st7032", 0x38, 0x3f },
	{ "reg", "st7920", 0, 1 },
	{ "pin", "pcf8574|mcp23008", 0, 7 },
	{ "pin", "mcp23017", 0, 15 },
};

static struct range range_of(const struct request *request, const char *name,
			     const struct target *target)
{
	bool is_pin = starts_with(name, "pin_");

	for (const struct range *range = ranges; range < ranges + ARRAY_SIZE(ranges); range++)
		if (!strcmp(range->property, is_pin ? "pin" : target->property) &&
		    (!range->chips || has_chip(request, range->chips)))
			return *range;
	return (struct range){ .most = is_pin ? last_gpio() : INT32_MAX };
}

/* Return true if @text is one of @choices. A number matches in either decimal or hexadecimal. */
static bool is_among(const char *text, const char *choices)
{
	long value;

	if (!parse_number(text, &value))
		return find_choice(text, choices) >= 0;
	return find_choice(format("%ld", value), choices) >= 0 ||
	       find_choice(format("%#lx", value), choices) >= 0;
}

/* Turn a list of choices such as "1|2|4" into "1, 2 or 4". */
static const char *in_words(const char *choices)
{
	char *rest = format("%s", choices);
	const char *text = strsep(&rest, "|"), *word;

	while ((word = strsep(&rest, "|")))
		text = format("%s%s%s", text, rest ? ", " : " or ", word);
	return text;
}

static const char *number_fault(const char *name, const char *text, const struct range *range)
{
	uint64_t as_read;
	long value;

	/* The firmware reads a number with a leading zero as octal. */
	if (parse_number(text, &value) && (!firmware_number(text, &as_read) || as_read != value) &&
	    value != LONG_MAX && value != LONG_MIN)
		return format("%s=%s has a leading zero, so the firmware may read it as octal",
			      name, text);
	if (range->choices ||
	    (parse_number(text, &value) && value >= range->least && value <= range->most))
		return NULL;
	return format(strcmp(name, "addr") ? "%s must be a number from %ld to %ld, not '%s'" :
					     "%s must be a number from %#lx to %#lx, not '%s'",
		      name, range->least, range->most, text);
}

/*
 * Return NULL if @text has the form of a device-tree path or alias. Otherwise return an error
 * message, because the firmware would ignore the whole dtoverlay line.
 */
static const char *path_fault(const char *name, const char *text)
{
	bool is_number = !text[strspn(text, "0123456789")] || starts_with(text, "i2c-");

	if (is_number || starts_with(text, "/dev/") || starts_with(text, "/sys/") ||
	    starts_with(text, "/proc/") ||
	    text[strspn(text,
			"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/@_.+-")])
		return format("%s must be the path of the bus in the device tree, not '%s'",
			      name, text);
	return NULL;
}

/*
 * Return a copy of the overlay's tree with no parameters applied, in which to look up the
 * definitions of parameters. The tree from plan_of() cannot be used, because its __overrides__ node
 * has been removed.
 */
static struct node *shipped_tree(const struct request *request)
{
	static const void *blob;
	static struct node *root;

	if (blob != overlay_of(request)) {
		blob = overlay_of(request);
		root = load_overlay(blob);
	}
	return root;
}

/*
 * Check a value for the overlay parameter @name. Return an error message, or NULL if the value is
 * valid. @text is NULL if the parameter was given without a value.
 */
const char *value_fault(const struct request *request, const char *name, const char *text)
{
	struct target target;
	struct range range;
	const char *fault;
	size_t length;

	if (!main_target(shipped_tree(request), name, &target) || target.kind == FLAG ||
	    (ends_with(target.property, "gpios") &&
	     target.offset % GPIO_ENTRY_BYTES == GPIO_FLAGS_OFFSET))
		return flag_value(text) < 0 ?
			format("%s must be on or off, not '%s'", name, text) : NULL;
	if (!text || !*text)
		return format("%s needs a value", name);
	/* A pin given as CONTROLLER:PIN is checked later, by the "parlcd overlay" command. */
	if (board == ANY_BOARD && starts_with(name, "pin_") && strchr(text, ':') &&
	    !*plan_of(request)->expander)
		return NULL;

	range = range_of(request, name, &target);
	if (range.choices && !is_among(text, range.choices))
		return format("%s must be %s, not '%s'", name, in_words(range.choices), text);
	fault = target.kind == NUMBER ? number_fault(name, text, &range) : NULL;
	if (fault)
		return fault;
	if (!is_in_tables(shipped_tree(request), name, text))
		return format("the firmware matches the value of %s by its exact spelling, so it does not recognise '%s'",
			      name, text);
	if (target.kind == NUMBER)
		return NULL;
	if (target.kind == BYTE_STRING && (strlen(text) % 2 || text[strspn(text, "01234567")]))
		return format("%s must have two digits for each controller chip, such as 000201",
			      name);
	if (!unescape(text, &length))
		return format("%s has an invalid escape sequence. "
			      "Write \\n for a new row, \\x2c for a comma and \\\\ for a backslash",
			      name);
	return strcmp(target.property, "target-path") ? NULL : path_fault(name, text);
}
