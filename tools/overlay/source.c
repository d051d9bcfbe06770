// SPDX-License-Identifier: GPL-2.0
/* Print an overlay as self-contained dtc source. The caller must run join_fragments() first. */
#include "overlay.h"

static void print_strings(const struct property *property)
{
	putchar('"');
	for (const char *byte = property->bytes; byte < property->bytes + property->size - 1;
	     byte++) {
		if (!*byte)
			fputs("\", \"", stdout);
		else if ((uint8_t)*byte < ' ' || *byte == '"' || *byte == '\\')
			printf("\\x%02x", *byte);
		else
			putchar(*byte);
	}
	putchar('"');
}

/*
 * Print a property as a list of cells. For a pin that the user gave, print the user's value instead
 * of the stored cell, because the user's value can consist of several cells, such as a bank and a
 * pin number.
 */
static void print_cells(struct property *property)
{
	bool is_address = !strcmp(property->name, "reg") || ends_with(property->name, "address");

	for (size_t at = 0; at < property->size; at += CELL_BYTES) {
		const struct mark *mark = mark_of(property, at);

		if (!at)
			putchar('<');
		else
			fputs(mark->label && ends_with(property->name, "gpios") ? ">, <" : " ",
			      stdout);
		if (mark->label)
			printf("&%s", mark->label);
		else if (mark->parameter && mark->given)
			fputs(mark->given, stdout);
		else
			printf(is_address ? "%#x" : "%u", cell_at(property, at));
	}
	putchar('>');
}

static void print_property(struct property *property, const char *indent)
{
	printf("%s%s%s", indent, property->name, property->size ? " = " : "");
	if (property->type == STRINGS) {
		print_strings(property);
	} else if (property->type == BYTES) {
		for (size_t at = 0; at < property->size; at++)
			printf("%s%02x", at ? "" : "[", (uint8_t)property->bytes[at]);
		putchar(']');
	} else if (property->size) {
		print_cells(property);
	}
	puts(";");
}

static bool is_referred_to(struct node *root, const char *label)
{
	for (struct node *node = root; node && label; node = next_node(node, root))
		for (const struct property *property = node->properties; property;
		     property = property->next)
			for (const struct mark *mark = property->marks; mark; mark = mark->next)
				if (mark->label && !strcmp(mark->label, label))
					return true;
	return false;
}

static void print_contents(struct node *root, const struct node *node, const char *indent)
{
	for (struct property *property = node->properties; property; property = property->next)
		print_property(property, indent);
	for (const struct node *child = node->children; child; child = child->next) {
		fputs(indent, stdout);
		if (is_referred_to(root, child->label))
			printf("%s: ", child->label);
		printf("%s {\n", child->name);
		print_contents(root, child, format("%s\t", indent));
		printf("%s};\n", indent);
	}
}

void print_source(struct node *root)
{
	puts("/dts-v1/;\n/plugin/;");
	for (const struct node *fragment = root->children; fragment; fragment = fragment->next) {
		if (reference_of(fragment, "target"))
			printf("\n&%s {\n", reference_of(fragment, "target"));
		else
			printf("\n&{%s} {\n", string_of(fragment, "target-path"));
		print_contents(root, fragment->children, "\t");
		puts("};");
	}
}
