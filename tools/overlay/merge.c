// SPDX-License-Identifier: GPL-2.0
/*
 * Applying parameters as the Pi's firmware does. Each is a property of __overrides__, and a list of
 * targets: a phandle, and a string that names a property and says what to do with it. Only the
 * forms that our overlays use are known here; "make test-parameters" compares them with dtmerge.
 */
#include <libfdt.h>

#include "overlay.h"

/* 1 or 0, or -1 if the firmware would not understand. A name with no value is on. */
int flag_value(const char *text)
{
	return find_choice(text ?: "on", "off|on|0|1|no|yes|false|true|n|y") % 2;
}

/* The escapes are those of C. Returns NULL if one is not, since the firmware then drops the value. */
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

/* Take the string at @at, and move on. */
static const char *take_string(const struct property *list, size_t *at)
{
	const char *text = *at < list->size ? list->bytes + *at : "}";

	*at += strlen(text) + 1;
	return text;
}

static const char *take_reference(struct property *list, size_t *at)
{
	*at += CELL_BYTES;
	return mark_of(list, *at - CELL_BYTES)->label;
}

/* After the { come KEY= and a label, any number of times, and then a }. */
static const char *look_up(struct property *list, size_t *at, const char *key, const char *value)
{
	const char *found = "";

	for (; *key != '}'; key = take_string(list, at)) {
		const char *label = take_reference(list, at);

		if (!strcmp(key, format("%s=", value)))
			found = label;
	}
	return found;
}

/* Returns false after the last. */
static bool next_target(struct node *root, struct property *list, size_t *at, const char *value,
			struct target *target)
{
	const char *text, *rest;

	if (!list || *at >= list->size)
		return false;
	*target = (struct target){ node_with_label(root, take_reference(list, at)), .kind = FRAGMENTS };
	text = take_string(list, at);
	target->property = text;
	if (!target->node)
		return true;

	rest = text + strcspn(text, "?:[={");
	target->property = strndup(text, rest - text);
	target->kind = STRING;
	if (*rest == '?')
		target->kind = FLAG;
	else if (*rest == ':')
		target->kind = NUMBER;
	else if (*rest == '[')
		target->kind = BYTE_STRING;
	target->offset = *rest == ':' ? atoi(rest + 1) : 0;

	rest += strcspn(rest, "={");
	if (*rest == '{')
		target->reference = look_up(list, at, rest + 1, value);
	else if (*rest == '=' && !rest[1])
		target->reference = take_reference(list, at);
	else if (*rest == '=')
		target->literal = rest + 1;
	return true;
}

static bool takes_value(const struct target *target)
{
	return target->node && !target->literal && !target->reference;
}

static struct property *targets_of(struct node *root, const char *parameter)
{
	return property_of(child_of(root, "__overrides__"), parameter);
}

/* The first that gets the user's value. Returns false if the parameter only switches fragments. */
bool main_target(struct node *root, const char *parameter, struct target *target)
{
	for (size_t at = 0; next_target(root, targets_of(root, parameter), &at, "", target);)
		if (takes_value(target))
			return true;
	return false;
}

/* +N turns a fragment on and -N off; =N follows the value, and !N does the opposite. */
static void switch_fragments(struct node *root, const char *list, bool value)
{
	for (char *end; *list; list = end) {
		bool is_on = *list == '+' || (*list == '=' && value) || (*list == '!' && !value);
		struct node *fragment = child_of(root, format("fragment@%lu", strtoul(list + 1, &end, 10)));

		if (fragment && fragment->children)
			fragment->children->name = is_on ? "__overlay__" : "__dormant__";
	}
}

/* A reg also names its node, and is never created: a node without one is only renamed. */
static void set_cell(const struct target *target, const char *text, long value)
{
	struct property *property = property_of(target->node, target->property);
	const char *at = strchr(target->node->name, '@');
	bool is_reg = !strcmp(target->property, "reg");

	if (is_reg && at)
		target->node->name = format("%.*s@%lx", (int)(at - target->node->name), target->node->name, value);
	if (!property && !is_reg)
		property = set_property(target->node, target->property, &(fdt32_t){ 0 }, CELL_BYTES);
	if (!property || target->offset + CELL_BYTES > property->size)
		return;
	fdt32_st(property->bytes + target->offset, value);
	mark_of(property, target->offset)->given = text;
	mark_of(property, target->offset)->label = target->reference;
}

static void set_bytes(const struct target *target, const char *hex)
{
	char *bytes = allocate(strlen(hex), 1);
	size_t count = strlen(hex) / 2;

	for (size_t i = 0; i < count; i++)
		bytes[i] = strtol(strndup(hex + 2 * i, 2), NULL, 16);
	set_property(target->node, target->property, bytes, count)->type = BYTES;
}

static void change_target(struct node *root, const struct target *target, const char *text)
{
	size_t length;
	long value;

	if (!parse_number(text, &value))
		value = flag_value(text) == 1;
	if (target->kind == FRAGMENTS)
		switch_fragments(root, target->property, value);
	else if (target->kind == NUMBER)
		set_cell(target, text, value);
	else if (target->kind == BYTE_STRING)
		set_bytes(target, text);
	else if (target->kind == STRING && unescape(text, &length))
		set_property(target->node, target->property, unescape(text, &length), length + 1)->type = STRINGS;
	else if (target->kind == FLAG && value)
		set_property(target->node, target->property, "", 0);
	else if (target->kind == FLAG)
		delete_property(target->node, target->property);
}

/* @value is NULL if none is given. A parameter that the overlay lacks is passed over. */
void apply_parameter(struct node *root, const char *parameter, const char *value)
{
	struct target target;

	if (!value)
		value = "on";
	for (size_t at = 0; next_target(root, targets_of(root, parameter), &at, value, &target);)
		change_target(root, &target, target.literal ?: value);
}

/* Note on each cell that is a pin which parameter moves it. */
void mark_pins(struct node *root)
{
	const struct node *overrides = child_of(root, "__overrides__");
	struct target target;

	for (struct property *list = overrides ? overrides->properties : NULL; list; list = list->next) {
		for (size_t at = 0; starts_with(list->name, "pin_") && next_target(root, list, &at, "", &target);) {
			struct property *property = property_of(target.node, target.property);

			if (property && takes_value(&target))
				mark_of(property, target.offset)->parameter = list->name;
		}
	}
}
