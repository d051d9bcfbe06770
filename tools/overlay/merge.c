// SPDX-License-Identifier: GPL-2.0
/*
 * Apply overlay parameters in the same way as the Pi's firmware. The tests compare the results with
 * the output of the Pi's dtmerge tool, which shares this logic with the firmware.
 */
#include <ctype.h>

#include "overlay.h"

/*
 * Parse a boolean value. Return 1 or 0, or -1 if the firmware would not accept it. A NULL @text
 * means that the parameter was given without a value, which counts as true.
 */
int flag_value(const char *text)
{
	return find_choice(text ?: "on", "off|on|0|1|no|yes|false|true|n|y") % 2;
}

/*
 * Decode C escape sequences in @text, and store the result's length in @length. Return NULL if a
 * sequence is invalid, because the firmware then discards the value.
 */
const char *unescape(const char *text, size_t *length)
{
	static const char letters[] = "abfnrtv\\'\"", codes[] = "\a\b\f\n\r\t\v\\'\"";
	char *bytes = allocate(strlen(text) + 1, 1), *end = bytes;

	while (*text) {
		size_t octal = strspn(text + 1, "01234567");

		if (*text != '\\') {
			*end++ = *text++;
		} else if (text[1] == 'x' && strspn(text + 2, "0123456789abcdefABCDEF") >= 2) {
			*end++ = strtol(strndup(text + 2, 2), NULL, 16);
			text += strlen("\\x00");
		} else if (octal && (octal < 3 || text[1] <= '3')) {
			*end++ = strtol(strndup(text + 1, 3), NULL, 8);
			text += 1 + (octal < 3 ? octal : 3);
		} else if (text[1] && strchr(letters, text[1])) {
			*end++ = codes[strchr(letters, text[1]) - letters];
			text += 2;
		} else {
			return NULL;
		}
	}
	*length = end - bytes;
	return bytes;
}

/* Parse a number in C syntax, or a word such as "on" (1) or "up" (2). Return false on failure. */
bool firmware_number(const char *text, uint64_t *value)
{
	int pull = find_choice(text, "off|down|up");
	char *end;

	*value = strtoull(text, &end, 0);
	if (!*end)
		return true;
	*value = pull >= 0 ? pull : flag_value(text);
	return pull >= 0 || flag_value(text) >= 0;
}

/*
 * Enable or disable the fragments in @list. +N enables fragment N, and -N disables it. =N enables
 * the fragment if the parameter's value, @text, is true, and otherwise disables it. !N does the
 * opposite.
 */
static bool switch_fragments(struct node *root, const char *list, const char *text)
{
	uint64_t value;

	/* A value that is neither a number nor a known word counts as true. */
	if (!firmware_number(text, &value))
		value = 1;
	for (char *end; *list; list = end) {
		bool is_on = *list == '+' || (*list == '=' && value) || (*list == '!' && !value);
		unsigned long index = strtoul(list + 1, &end, 0);
		struct node *fragment = child_of(root, format("fragment@%lu", index)), *contents;

		if (!fragment)
			fragment = child_of(root, format("fragment-%lu", index));
		if (!fragment)
			return false;
		contents = child_of(fragment, is_on ? "__dormant__" : "__overlay__");
		if (contents)
			contents->name = is_on ? "__overlay__" : "__dormant__";
	}
	return true;
}

/*
 * Replace a property with a copy that is at least @size bytes long. The copy's origin field is
 * NULL, so set_origin() will treat the property as changed.
 */
static struct property *renew_property(struct node *node, const char *name, size_t size)
{
	const struct property *old = property_of(node, name);
	struct property *renewed;

	if (old && old->size > size)
		size = old->size;
	renewed = set_property(node, name, allocate(size, 1), size);
	if (old) {
		memcpy(renewed->bytes, old->bytes, old->size);
		renewed->marks = old->marks;
	}
	return renewed;
}

/*
 * Store a number in the target property. The "reg" property is special: setting it also changes the
 * node's unit address, and the property is never created or extended.
 */
static bool set_number(const struct target *target)
{
	struct node *node = target->node;
	struct property *property = property_of(node, target->property);
	size_t end = target->offset + target->size, stem = strcspn(node->name, "@");
	bool is_reg = !strcmp(target->property, "reg");
	uint64_t value;
	bool is_number = firmware_number(target->value, &value);

	if (is_number && is_reg && !target->offset && node->name[stem])
		node->name = format("%.*s@%x", (int)stem, node->name, (uint32_t)value);
	if (is_reg && (!property || property->size < end))
		return is_number;
	if (is_number) {
		property = renew_property(node, target->property, end);
		for (size_t at = end; at > target->offset; value >>= 8)
			property->bytes[--at] = value;
		mark_of(property, target->offset)->label = target->reference;
	}
	/*
	 * Keep the user's text even if it is not a number. The command "parlcd overlay" needs it
	 * for values such as pin_rs=gpio1:5.
	 */
	if (property)
		mark_of(property, target->offset)->given = target->value;
	return is_number;
}

static bool set_flag(const struct target *target)
{
	uint64_t value;

	if (!firmware_number(target->value, &value))
		return false;
	if (!!value != target->is_inverted)
		set_property(target->node, target->property, "", 0);
	else
		delete_property(target->node, target->property);
	return true;
}

/* Store a string of hexadecimal bytes, which may be separated by colons or spaces. */
static bool set_bytes(const struct target *target)
{
	const char *hex = target->value;
	char *bytes = allocate(strlen(hex), 1);
	size_t count = 0;

	for (hex += strspn(hex, ": \t"); *hex; hex += strspn(hex, ": \t")) {
		if (!isxdigit((uint8_t)hex[0]) || !isxdigit((uint8_t)hex[1]))
			return false;
		bytes[count++] = strtol(strndup(hex, 2), NULL, 16);
		hex += 2;
	}
	set_property(target->node, target->property, bytes, count)->type = BYTES;
	return true;
}

/*
 * Store a string. Two properties are special: for "status", a boolean value becomes "okay" or
 * "disabled", and setting "name" renames the node.
 */
static bool set_string(const struct target *target)
{
	const char *text = target->value;
	size_t length;

	if (!strcmp(target->property, "status") &&
	    (flag_value(text) >= 0 || !strcmp(text, "enable")))
		text = flag_value(text) ? "okay" : "disabled";
	text = unescape(text, &length);
	if (!text)
		return false;
	if (!strcmp(target->property, "name"))
		target->node->name = text;
	else
		set_property(target->node, target->property, text, length + 1)->type = STRINGS;
	return true;
}

static bool change_target(struct node *root, const struct target *target)
{
	if (target->kind == FRAGMENTS)
		return switch_fragments(root, target->property, target->value);
	if (!target->node || !target->value)
		return false;
	if (target->kind == NUMBER)
		return set_number(target);
	if (target->kind == FLAG)
		return set_flag(target);
	if (target->kind == BYTE_STRING)
		return set_bytes(target);
	return set_string(target);
}

/*
 * Apply a parameter to an overlay, or to the board's tree. @value is NULL if none is given. Return
 * false if the firmware would refuse the parameter or its value.
 */
bool apply_parameter(struct node *root, const char *parameter, const char *value)
{
	struct targets targets = targets_of(root, parameter, value ?: "true");
	bool is_accepted = targets.list;
	struct target target;

	while (next_target(&targets, &target))
		is_accepted &= change_target(root, &target);
	return is_accepted;
}
