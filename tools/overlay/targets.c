// SPDX-License-Identifier: GPL-2.0
/*
 * Decode the definition of an overlay parameter. Each parameter is a property of __overrides__,
 * which lists the parameter's targets. A target is a node's phandle, followed by a string that
 * names a property of that node and gives its type:
 *
 *	NAME		a string
 *	NAME:OFFSET	a 32-bit number
 *	NAME.OFFSET	an 8-bit number
 *	NAME;OFFSET	a 16-bit number
 *	NAME#OFFSET	a 64-bit number
 *	NAME?		a flag that is set if the value is true
 *	NAME!		a flag that is set if the value is false
 *	NAME[		a string of bytes
 *
 * OFFSET is the number's position in the property, in bytes.
 *
 * Normally the property is set to the user's value. A suffix on the string selects another value:
 *
 *	=LITERAL			store this fixed value
 *	=				store the cell after the string, which can be a phandle
 *	{KEY=VALUE,KEY,=DEFAULT}	look up the user's value in this table, where a KEY
 *					without a VALUE is stored unchanged
 *
 * If a target's phandle is 0, its string lists the fragments to enable or disable.
 */
#include "overlay.h"

/* The separators that declare a number of 8, 16, 32 and 64 bits, in that order */
#define NUMBER_SIGNS	".;:#"

/* Skip the rest of the current string. */
static void end_string(struct targets *targets)
{
	if (targets->at < targets->list->size)
		targets->at += strlen(targets->list->bytes + targets->at) + 1;
}

/* Return the rest of the current string in the parameter's definition, or "" after the last one. */
static const char *peek_text(const struct targets *targets)
{
	return targets->at < targets->list->size ? targets->list->bytes + targets->at : "";
}

/* Consume and return the text up to the first character in @stops, or to the end of the string. */
static const char *take_text(struct targets *targets, const char *stops)
{
	const char *text = peek_text(targets);
	size_t length = strcspn(text, stops);

	targets->at += length;
	return strndup(text, length);
}

/* Consume the next character if it is @sign, and return whether it was. */
static bool take_sign(struct targets *targets, char sign)
{
	if (*peek_text(targets) != sign)
		return false;
	targets->at++;
	return true;
}

/* Consume the 32-bit cell that follows the current string, and store it in @target->value. */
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

/* Look up the user's value in a {KEY=VALUE} table. Keys are compared as text: 01 is not 1. */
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

/* Return an iterator over a parameter's targets. @value is the value that the user gave. */
struct targets targets_of(struct node *root, const char *parameter, const char *value)
{
	struct property *list = property_of(child_of(root, "__overrides__"), parameter);

	return (struct targets){ root, list, value };
}

/* Decode the next property or set of fragments that a parameter changes. Return false if none. */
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

/*
 * Find the first target that stores the user's value itself, instead of a literal or a value from a
 * lookup table. Return false if there is none.
 */
bool main_target(struct node *root, const char *parameter, struct target *target)
{
	struct targets targets = targets_of(root, parameter, "");

	while (next_target(&targets, target))
		if (takes_value(target))
			return true;
	return false;
}

/* Return false if any of the parameter's lookup tables has no entry for @value. */
bool is_in_tables(struct node *root, const char *parameter, const char *value)
{
	struct targets targets = targets_of(root, parameter, value);
	struct target target;

	while (next_target(&targets, &target))
		if (!target.value)
			return false;
	return true;
}

/* For each cell that holds a pin number, record which parameter sets it, such as pin_rs. */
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
