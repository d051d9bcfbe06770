// SPDX-License-Identifier: GPL-2.0
/* The nodes and properties of a compiled overlay. Whatever takes a node also takes NULL. */
#include <libfdt.h>

#include "overlay.h"

/* Parents come before their children. NULL after the last that is under @top. */
struct node *next_node(const struct node *node, const struct node *top)
{
	if (node->children)
		return node->children;
	while (node != top && !node->next)
		node = node->parent;
	return node == top ? NULL : node->next;
}

struct node *child_of(const struct node *node, const char *name)
{
	struct node *child = node ? node->children : NULL;

	while (child && strcmp(child->name, name))
		child = child->next;
	return child;
}

static struct node *node_at(struct node *node, const char *path)
{
	for (char *rest = format("%s", path), *name; (name = strsep(&rest, "/"));)
		if (*name)
			node = child_of(node, name);
	return node;
}

struct node *node_with_label(struct node *root, const char *label)
{
	struct node *node = label ? root : NULL;

	while (node && strcmp(node->label ?: "", label))
		node = next_node(node, root);
	return node;
}

void unlink_node(struct node *node)
{
	struct node **link = &node->parent->children;

	while (*link != node)
		link = &(*link)->next;
	*link = node->next;
}

/* Where the property of that name is, or else the end of the list. */
static struct property **link_to(struct node *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	return link;
}

struct property *property_of(const struct node *node, const char *name)
{
	return node ? *link_to((struct node *)node, name) : NULL;
}

/* It takes the place of any that has the name, and has no marks. */
struct property *set_property(struct node *node, const char *name, const void *bytes, size_t size)
{
	struct property **link = link_to(node, name), *property = allocate(1, sizeof(*property));
	const char *text = bytes;

	*property = (struct property){ name, CELLS, allocate(size + 1, 1), size, NULL, *link ? (*link)->next : NULL };
	memcpy(property->bytes, bytes, size);
	if (size % CELL_BYTES)
		property->type = BYTES;
	if (size && *text && *text != '\xff' && !text[size - 1])
		property->type = STRINGS;
	*link = property;
	return property;
}

void delete_property(struct node *node, const char *name)
{
	struct property **link = link_to(node, name);

	if (*link)
		*link = (*link)->next;
}

/* A cell that has none is given a blank one. */
struct mark *mark_of(struct property *property, size_t offset)
{
	struct mark **link = &property->marks;

	while (*link && (*link)->offset != offset)
		link = &(*link)->next;
	if (!*link) {
		*link = allocate(1, sizeof(**link));
		(*link)->offset = offset;
	}
	return *link;
}

uint32_t cell_at(const struct property *property, size_t offset)
{
	if (offset + CELL_BYTES > property->size)
		return 0;
	return fdt32_ld((const fdt32_t *)(property->bytes + offset));
}

long cell_of(const struct node *node, const char *name, long otherwise)
{
	return property_of(node, name) ? (long)cell_at(property_of(node, name), 0) : otherwise;
}

/* "" if there is no such property. */
const char *string_of(const struct node *node, const char *name)
{
	return property_of(node, name) ? property_of(node, name)->bytes : "";
}

/* The label that the property's first cell refers to, or NULL. */
const char *reference_of(const struct node *node, const char *name)
{
	return property_of(node, name) ? mark_of(property_of(node, name), 0)->label : NULL;
}

static struct node *load_node(const void *blob, int offset, struct node *parent)
{
	struct node *node = allocate(1, sizeof(*node)), **last = &node->children;
	const char *name;
	int at, size;

	node->name = fdt_get_name(blob, offset, NULL);
	node->phandle = fdt_get_phandle(blob, offset);
	/* For a node that is referred to by its path, and so has no label of its own */
	if (node->phandle)
		node->label = format("node%u", node->phandle);
	node->parent = parent;
	fdt_for_each_property_offset(at, blob, offset) {
		const void *bytes = fdt_getprop_by_offset(blob, at, &name, &size);

		if (bytes && strcmp(name, "phandle"))
			set_property(node, name, bytes, size);
	}
	fdt_for_each_subnode(at, blob, offset) {
		*last = load_node(blob, at, node);
		last = &(*last)->next;
	}
	return node;
}

/* Each property of __fixups__ is a label of the board's, with the PATH:PROPERTY:OFFSET of its uses. */
static void mark_board_label(struct node *root, const struct property *uses)
{
	for (const char *use = uses->bytes; use < uses->bytes + uses->size; use += strlen(use) + 1) {
		char *rest = format("%s", use);
		struct node *node = node_at(root, strsep(&rest, ":"));
		struct property *property = property_of(node, strsep(&rest, ":") ?: "");

		if (property && rest)
			mark_of(property, atoi(rest))->label = uses->name;
	}
}

static const char *label_of_phandle(struct node *root, uint32_t phandle)
{
	struct node *node = root;

	while (node && node->phandle != phandle)
		node = next_node(node, root);
	return node ? node->label : NULL;
}

/* __local_fixups__ has the shape of the tree, with the offsets of the cells that are phandles. */
static void mark_own_labels(struct node *root, struct node *node, const struct node *fixups)
{
	for (const struct property *offsets = fixups->properties; offsets; offsets = offsets->next) {
		struct property *property = property_of(node, offsets->name);

		for (size_t at = 0; property && at < offsets->size; at += CELL_BYTES)
			mark_of(property, cell_at(offsets, at))->label =
				label_of_phandle(root, cell_at(property, cell_at(offsets, at)));
	}
	for (const struct node *child = fixups->children; child; child = child->next)
		mark_own_labels(root, child_of(node, child->name), child);
}

static const struct property *properties_of(const struct node *node)
{
	return node ? node->properties : NULL;
}

/* The blob must have passed fdt_check_full(). */
struct node *load_overlay(const void *blob)
{
	struct node *root = load_node(blob, 0, NULL);

	for (const struct property *it = properties_of(child_of(root, "__symbols__")); it; it = it->next)
		if (node_at(root, it->bytes))
			node_at(root, it->bytes)->label = it->name;
	for (const struct property *it = properties_of(child_of(root, "__fixups__")); it; it = it->next)
		mark_board_label(root, it);
	if (child_of(root, "__local_fixups__"))
		mark_own_labels(root, root, child_of(root, "__local_fixups__"));
	return root;
}
