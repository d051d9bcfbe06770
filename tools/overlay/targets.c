// SPDX-License-Identifier: GPL-2.0
/*
 * Decoding a parameter. Each parameter is a property of __overrides__ that lists its targets. A
 * target is a node's phandle, followed by a string:
 *
 *	NAME		a string property
 *	NAME:OFFSET	a number of 32 bits; with . ; or # instead, one of 8, 16 or 64 bits
 *	NAME? NAME!	a flag that follows the value, or that does the opposite
 *	NAME[		a string of bytes
 *
 * The string may end in =LITERAL, or in a table {KEY=VALUE,KEY,=DEFAULT}. If it ends at an equals
 * sign, the value is the next item of the property, which lets it be a phandle. With the phandle 0,
 * the string lists fragments to turn on or off.
 */
#include "overlay.h"

/* In the order of their sizes */
#define NUMBER_SIGNS	".;:#"

/* Skip the rest of the current string. */
static void end_string(struct targets *targets)
{
	if (targets->at < targets->list->size)
		targets->at += strlen(targets->list->bytes + targets->at) + 1;
}

/* Return the rest of the current string, which is "" at the end of the list. */
static const char *peek_text(const struct targets *targets)
{
	return targets->at < targets->list->size ? targets->list->bytes + targets->at : "";
}

/* Take text up to one of the characters in @stops, or up to the end of the string. */
static const char *take_text(struct targets *targets, const char *stops)
{
	const char *text = peek_text(targets);
	size_t length = strcspn(text, stops);

	targets->at += length;
	return strndup(text, length);
}

/* Take the next character if it is @sign. */
static bool take_sign(struct targets *targets, char sign)
{
	if (*peek_text(targets) != sign)
		return false;
	targets->at++;
	return true;
}

/* Take the cell that follows the current string as the target's value. */
static void take_cell(struct targets *targets, struct target *target)
{
	end_string(targets);
	target->value = format("%u", cell_at(targets->list, targets->at));
	target->reference = mark_of(targets->list, targets->at)->label;
	targets->at += CELL_BYTES;
}

static void take_literal(struct targets *targets, struct target *target)
{
	target->is_literal = true;
	if (!*peek_text(targets) && target->kind != STRING && target->kind != BYTE_STRING) {
		take_cell(targets, target);
		return;
	}
	if (!*peek_text(targets) && target->kind == STRING)
		end_string(targets);
	target->value = take_text(targets, "");
	end_string(targets);
}

static void take_table_value(struct targets *targets, struct target *entry)
{
	if (!*peek_text(targets)) {
		take_cell(targets, entry);
	} else if (take_sign(targets, '\'')) {
		entry->value = take_text(targets, "'");
		take_sign(targets, '\'');
	} else {
		entry->value = take_text(targets, ",}");
	}
}

/* Look the user's value up. Keys are compared as text, so 01 does not match 1. */
static void take_table(struct targets *targets, struct target *target)
{
	struct target found = {}, fallback = {};

	while (*peek_text(targets) && *peek_text(targets) != '}') {
		const char *key = take_text(targets, "=,}");
		struct target entry = { .value = targets->value };

		if (take_sign(targets, '='))
			take_table_value(targets, &entry);
		take_sign(targets, ',');
		if (!*key && !fallback.value)
			fallback = entry;
		else if (!found.value && !strcmp(key, targets->value))
			found = entry;
	}
	end_string(targets);
	if (!found.value)
		found = fallback;
	target->is_literal = true;
	target->value = found.value;
	target->reference = found.reference;
}

static void take_kind(struct targets *targets, struct target *target)
{
	const char *text = take_text(targets, "={");

	target->kind = STRING;
	if (*text == '?' || *text == '!') {
		target->kind = FLAG;
		target->is_inverted = *text == '!';
	} else if (*text == '[') {
		target->kind = BYTE_STRING;
	} else if (*text) {
		target->kind = NUMBER;
		target->size = 1 << strcspn(NUMBER_SIGNS, strndup(text, 1));
		target->offset = (uint16_t)atoi(text + 1);
	}
}

/* Begin to walk the targets of a parameter, which the user has given @value. */
struct targets targets_of(struct node *root, const char *parameter, const char *value)
{
	struct property *list = property_of(child_of(root, "__overrides__"), parameter);

	return (struct targets){ root, list, value };
}

/* Decode the next target. Return false if there is none. */
bool next_target(struct targets *targets, struct target *target)
{
	uint32_t phandle;

	if (!targets->list || targets->at + CELL_BYTES >= targets->list->size)
		return false;
	phandle = cell_at(targets->list, targets->at);
	targets->at += CELL_BYTES;
	*target = (struct target){ .kind = FRAGMENTS, .value = targets->value };
	if (!phandle) {
		target->property = take_text(targets, "");
		end_string(targets);
		return true;
	}

	target->node = node_with_phandle(targets->root, phandle);
	target->property = take_text(targets, NUMBER_SIGNS "?![={");
	take_kind(targets, target);
	if (take_sign(targets, '='))
		take_literal(targets, target);
	else if (take_sign(targets, '{'))
		take_table(targets, target);
	else
		end_string(targets);
	return true;
}

static bool takes_value(const struct target *target)
{
	return target->node && !target->is_literal;
}

/* Find the first target that gets the user's value. Return false if no target does. */
bool main_target(struct node *root, const char *parameter, struct target *target)
{
	struct targets targets = targets_of(root, parameter, "");

	while (next_target(&targets, target))
		if (takes_value(target))
			return true;
	return false;
}

/* Tell whether each of the parameter's tables, if it has any, has an entry for @value. */
bool is_in_tables(struct node *root, const char *parameter, const char *value)
{
	struct targets targets = targets_of(root, parameter, value);
	struct target target;

	while (next_target(&targets, &target))
		if (!target.value)
			return false;
	return true;
}

/* Note on each cell that is a pin which parameter moves it. */
void mark_pins(struct node *root)
{
	const struct property *list = properties_of(child_of(root, "__overrides__"));
	struct target target;

	for (; list; list = list->next) {
		struct targets targets = targets_of(root, list->name, "");

		while (starts_with(list->name, "pin_") && next_target(&targets, &target)) {
			struct property *property = property_of(target.node, target.property);

			if (property && takes_value(&target))
				mark_of(property, target.offset)->parameter = list->name;
		}
	}
}
