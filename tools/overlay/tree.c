// SPDX-License-Identifier: GPL-2.0
/*
 * Find and edit device-tree nodes and properties. The lookup functions accept a NULL node. A mark
 * holds extra information about one 32-bit cell of a property, such as the label that it refers to.
 */
#include <libfdt.h>

#include "overlay.h"

/* Return the next node in a walk of the tree under @top, parents first, or NULL at the end. */
struct node *next_node(const struct node *node, const struct node *top)
{
	if (node->children)
		return node->children;
	while (node != top && !node->next)
		node = node->parent;
	return node == top ? NULL : node->next;
}

/* Return true if @node is @top or one of its descendants. */
bool is_within(const struct node *node, const struct node *top)
{
	while (node && node != top)
		node = node->parent;
	return node;
}

struct node *child_of(const struct node *node, const char *name)
{
	struct node *child = node ? node->children : NULL;

	while (child && strcmp(child->name, name))
		child = child->next;
	return child;
}

/* Find a child by name. As in libfdt, the name "foo" also matches a child named "foo@1". */
static struct node *child_at(const struct node *node, const char *name)
{
	struct node *child = node ? node->children : NULL;
	const char *stem = format("%s@", name);

	while (child && strcmp(child->name, name) && !starts_with(child->name, stem))
		child = child->next;
	return child;
}

/* Return the node at @path, relative to @node, or NULL. */
struct node *node_at(struct node *node, const char *path)
{
	for (char *rest = format("%s", path), *name; (name = strsep(&rest, "/"));)
		if (*name)
			node = child_at(node, name);
	return node;
}

/* Return the node's full path, which is "" for the root. */
const char *path_of(const struct node *node)
{
	return node->parent ? format("%s/%s", path_of(node->parent), node->name) : "";
}

struct node *node_with_label(struct node *root, const char *label)
{
	struct node *node = label ? root : NULL;

	while (node && strcmp(node->label ?: "", label))
		node = next_node(node, root);
	return node;
}

struct node *node_with_phandle(struct node *root, uint32_t phandle)
{
	struct node *node = phandle ? root : NULL;

	while (node && node->phandle != phandle)
		node = next_node(node, root);
	return node;
}

/*
 * Return the node that the cell at @offset refers to, or NULL. @root is a tree into which overlays
 * have been merged. @property may be NULL.
 */
struct node *node_at_cell(struct node *root, struct property *property, size_t offset)
{
	struct node *node;

	if (!property)
		return NULL;
	node = mark_of(property, offset)->node;
	if (!node)
		return node_with_phandle(root, cell_at(property, offset));
	while (node->successor)
		node = node->successor;
	return node;
}

/* Make @node the last child of @parent. */
void link_node(struct node *node, struct node *parent)
{
	struct node **link = &parent->children;

	while (*link)
		link = &(*link)->next;
	*link = node;
	node->parent = parent;
	node->next = NULL;
}

/* Create an empty node as the last child of @parent, or as a root if @parent is NULL. */
struct node *new_node(const char *name, struct node *parent)
{
	struct node *node = allocate(1, sizeof(*node));

	node->name = name;
	if (parent)
		link_node(node, parent);
	return node;
}

void unlink_node(struct node *node)
{
	struct node **link = &node->parent->children;

	while (*link != node)
		link = &(*link)->next;
	*link = node->next;
}

/*
 * Return the address of the link that points to the named property in the node's list. If there is
 * no such property, return the address of the final NULL link.
 */
static struct property **link_to(struct node *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	return link;
}

struct property *properties_of(const struct node *node)
{
	return node ? node->properties : NULL;
}

struct property *property_of(const struct node *node, const char *name)
{
	return node ? *link_to((struct node *)node, name) : NULL;
}

/* Create a property, replacing any property of the same name. The new property has no marks. */
struct property *set_property(struct node *node, const char *name, const void *bytes, size_t size)
{
	struct property **link = link_to(node, name), *property = allocate(1, sizeof(*property));
	const char *text = bytes;

	*property = (struct property){ name, CELLS, allocate(size + 1, 1), size, NULL,
				       *link ? (*link)->next : NULL };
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

/* Store @origin in every property that has been created or changed since the last call. */
void set_origin(struct node *root, const void *origin)
{
	for (struct node *node = root; node; node = next_node(node, root))
		for (struct property *it = node->properties; it; it = it->next)
			if (!it->origin)
				it->origin = origin;
}

/* Return the mark for the cell at @offset, creating an empty mark if the cell has none. */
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

/* Return a property's value as a string, or "" if the node has no such property. */
const char *string_of(const struct node *node, const char *name)
{
	return property_of(node, name) ? property_of(node, name)->bytes : "";
}

/* Return the label that the property's first cell refers to, or NULL. */
const char *reference_of(const struct node *node, const char *name)
{
	return property_of(node, name) ? mark_of(property_of(node, name), 0)->label : NULL;
}
