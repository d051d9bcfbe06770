// SPDX-License-Identifier: GPL-2.0
/* Load a compiled overlay, a compiled device tree, or the device tree of the running system. */
#include <libfdt.h>

#include "overlay.h"

/*
 * Read and validate a compiled overlay or device tree. On failure, return NULL with errno set. An
 * errno of 0 means that the file was read but is damaged.
 */
const void *read_overlay(const char *path)
{
	size_t size = 0;
	const void *blob = read_file(path, &size);

	if (!blob)
		return NULL;
	errno = 0;
	return fdt_check_full(blob, size) ? NULL : blob;
}

static struct node *load_node(const void *blob, int offset, struct node *parent)
{
	struct node *node = new_node(fdt_get_name(blob, offset, NULL), parent);
	const char *name;
	int at, size;

	node->phandle = fdt_get_phandle(blob, offset);
	/*
	 * Make up a label, in case __symbols__ has none for this node. That happens if the .dts
	 * source refers to the node only by its path.
	 */
	if (node->phandle)
		node->label = format("node%u", node->phandle);
	fdt_for_each_property_offset(at, blob, offset) {
		const void *bytes = fdt_getprop_by_offset(blob, at, &name, &size);

		if (bytes && strcmp(name, "phandle"))
			set_property(node, name, bytes, size);
	}
	fdt_for_each_subnode(at, blob, offset) {
		load_node(blob, at, node);
	}
	return node;
}

/*
 * Record which cells of the overlay refer to one label of the board's tree. @uses is a property of
 * __fixups__: its name is the label, and its value lists each reference as PATH:PROPERTY:OFFSET.
 */
static void mark_board_label(struct node *root, const struct property *uses)
{
	for (const char *use = uses->bytes; use < uses->bytes + uses->size;
	     use += strlen(use) + 1) {
		char *rest = format("%s", use);
		struct node *node = node_at(root, strsep(&rest, ":"));
		struct property *property = property_of(node, strsep(&rest, ":") ?: "");

		if (property && rest)
			mark_of(property, atoi(rest))->label = uses->name;
	}
}

static const char *label_of_phandle(struct node *root, uint32_t phandle)
{
	const struct node *node = node_with_phandle(root, phandle);

	return node ? node->label : NULL;
}

/*
 * Record which cells refer to the overlay's own nodes. __local_fixups__ mirrors the structure of
 * the tree, and lists the offsets of the cells that hold phandles.
 */
static void mark_own_labels(struct node *root, struct node *node, const struct node *fixups)
{
	for (const struct property *offsets = fixups->properties; offsets;
	     offsets = offsets->next) {
		struct property *property = property_of(node, offsets->name);

		for (size_t at = 0; property && at < offsets->size; at += CELL_BYTES)
			mark_of(property, cell_at(offsets, at))->label =
				label_of_phandle(root, cell_at(property, cell_at(offsets, at)));
	}
	for (const struct node *child = fixups->children; child; child = child->next)
		mark_own_labels(root, child_of(node, child->name), child);
}

/* Load an overlay or a board's tree. The blob must come from read_overlay(). */
struct node *load_overlay(const void *blob)
{
	struct node *root = load_node(blob, 0, NULL);

	for (const struct property *it = properties_of(child_of(root, "__symbols__")); it;
	     it = it->next)
		if (node_at(root, it->bytes))
			node_at(root, it->bytes)->label = it->name;
	for (const struct property *it = properties_of(child_of(root, "__fixups__")); it;
	     it = it->next)
		mark_board_label(root, it);
	if (child_of(root, "__local_fixups__"))
		mark_own_labels(root, root, child_of(root, "__local_fixups__"));
	return root;
}

static void load_entries(struct node *node, const char *directory)
{
	for (char **path = list_directory(directory); *path; path++) {
		const char *name = base_name(*path);
		size_t size;
		const char *bytes = read_file(*path, &size);

		if (bytes)
			set_property(node, name, bytes, size);
		else if (errno == EISDIR)
			load_entries(new_node(name, node), *path);
	}
	node->phandle = cell_of(node, "phandle", 0);
}

/* Load a tree that has a directory for each node and a file for each property, as in sysfs. */
struct node *load_directory(const char *path)
{
	struct node *root = new_node("", NULL);

	load_entries(root, path);
	return root;
}
