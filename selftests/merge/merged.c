// SPDX-License-Identifier: GPL-2.0
/*
 * merged TREE [OVERLAY|- [PARAMETER[=VALUE]...]]: merge as the parlcd command does, and print each
 * node and property on a line. The arguments are those of dtmerge. Phandles are printed as paths,
 * since their numbers are arbitrary. It exits with status 1 if a parameter is refused.
 */
#include "../../tools/overlay/overlay.h"

/* Return the number of cells in each entry of a list of references, or 0 for another property. */
static size_t entry_cells(const char *name)
{
	if (ends_with(name, "gpios") || find_choice(name, "interrupts-extended|maker,enable") >= 0)
		return 3;
	if (!strcmp(name, "pwms"))
		return 4;
	return find_choice(name, "pinctrl-0|backlight|gifar,inputs|interrupt-parent") >= 0;
}

static void print_value(struct node *root, const struct node *node, struct property *property)
{
	size_t cells = property_of(node, "gpio-hog") ? 0 : entry_cells(property->name);
	size_t text = 0;

	while (text < property->size && (uint8_t)property->bytes[text] >= ' ')
		text++;
	if (text && text + 1 == property->size && !property->bytes[text] && !cells) {
		printf(" \"%s\"", property->bytes);
		return;
	}
	for (size_t at = 0; at < property->size; at += CELL_BYTES) {
		bool refers = cells && at / CELL_BYTES % cells == 0;

		if (refers && node_at_cell(root, property, at))
			printf(" &%s", path_of(node_at_cell(root, property, at)));
		else if (property->size % CELL_BYTES == 0)
			printf(" %u", cell_at(property, at));
		else
			for (size_t i = at; i < at + CELL_BYTES && i < property->size; i++)
				printf("%s%02x", i ? "" : " ", (uint8_t)property->bytes[i]);
	}
}

static void print_tree(struct node *root)
{
	for (struct node *node = root; node; node = next_node(node, root)) {
		if (starts_with(node->name, "__"))
			continue;
		printf("%s/\n", path_of(node));
		for (struct property *it = node->properties; it; it = it->next) {
			printf("%s/ %s", path_of(node), it->name);
			print_value(root, node, it);
			putchar('\n');
		}
	}
}

static struct node *load_file(const char *path)
{
	const void *blob = read_overlay(path);

	if (!blob)
		errx(2, "%s is missing or damaged", path);
	return load_overlay(blob);
}

int main(int argc, char **argv)
{
	struct node *board, *overlay = NULL;

	if (argc < 2)
		errx(2, "name a device tree");
	board = load_file(argv[1]);
	if (argc > 2 && strcmp(argv[2], "-"))
		overlay = load_file(argv[2]);
	for (int i = 3; i < argc; i++) {
		const char *name = strsep(&argv[i], "=");
		bool is_overlays = targets_of(overlay, name, "").list;

		if (!apply_parameter(is_overlays ? overlay : board, name, argv[i]))
			return 1;
	}
	if (overlay)
		merge_overlay(board, overlay);
	print_tree(board);
	return 0;
}
