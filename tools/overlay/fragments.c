// SPDX-License-Identifier: GPL-2.0
/* Merge an overlay's fragments into their target nodes, in the overlay or in the board's tree. */
#include "overlay.h"

/* Move all properties and children to another node. Children of the same name are merged too. */
static void merge_node(struct node *from, struct node *to)
{
	for (const struct property *old = from->properties; old; old = old->next) {
		struct property *moved = set_property(to, old->name, old->bytes, old->size);

		moved->type = old->type;
		moved->marks = old->marks;
		moved->origin = old->origin;
	}
	while (from->children) {
		struct node *child = from->children, *twin = node_at(to, child->name);

		unlink_node(child);
		if (twin)
			merge_node(child, twin);
		else
			link_node(child, to);
	}
	from->successor = to;
}

/*
 * Merge the fragments whose targets are inside the overlay itself. Then remove every top-level node
 * except the enabled fragments that target the board's tree.
 */
void join_fragments(struct node *root)
{
	for (struct node *fragment = root->children; fragment; fragment = fragment->next) {
		struct node *own = node_with_label(root, reference_of(fragment, "target"));
		struct node *contents = child_of(fragment, "__overlay__");

		if (!contents || !own || property_of(fragment, "target-path"))
			continue;
		if (!is_within(own, contents))
			merge_node(contents, own);
		contents->name = "__dormant__";
	}
	for (struct node *fragment = root->children, *next; fragment; fragment = next) {
		next = fragment->next;
		if (!starts_with(fragment->name, "fragment") || !child_of(fragment, "__overlay__"))
			unlink_node(fragment);
	}
}

static struct node *ensure_child(struct node *parent, const char *name)
{
	return node_at(parent, name) ?: new_node(name, parent);
}

static void add_symbol(struct node *board, const char *label, struct node *node)
{
	struct property *symbol = set_property(ensure_child(board, "__symbols__"), label, "", 0);

	mark_of(symbol, 0)->node = node;
}

/* Return the node with this label in the board's tree, or NULL. */
struct node *find_board_node(struct node *board, const char *label)
{
	struct property *symbol = property_of(child_of(board, "__symbols__"), label);

	if (!symbol)
		return NULL;
	if (symbol->size && !symbol->marks)
		mark_of(symbol, 0)->node = node_at(board, symbol->bytes);
	return mark_of(symbol, 0)->node ? node_at_cell(board, symbol, 0) : NULL;
}

/*
 * Like find_board_node(), but create an empty placeholder node if the label is missing. This allows
 * an overlay to be merged even when the board's real device tree is not available.
 */
struct node *board_node(struct node *board, const char *label)
{
	struct node *node = find_board_node(board, label);

	if (node)
		return node;
	node = ensure_child(board, format("&%s", label));
	node->is_stand_in = true;
	add_symbol(board, label, node);
	return node;
}

/* Return the board's node at @path, creating any missing nodes. @path may start with an alias. */
static struct node *board_node_at(struct node *board, const char *path)
{
	char *rest = format("%s", path), *name = strsep(&rest, "/");
	const char *alias = string_of(child_of(board, "aliases"), name);
	struct node *node = board;

	if (*name)
		node = *alias ? node_at(board, alias) : NULL;
	if (!node)
		node = board_node(board, name);
	while ((name = strsep(&rest, "/")))
		node = ensure_child(node, name);
	return node;
}

/*
 * Convert each label that a property refers to into a pointer to the node. This must happen before
 * the merge, which discards the overlay's labels.
 */
static void bind_references(struct node *board, struct node *overlay, struct property *property)
{
	for (struct mark *mark = property->marks; mark; mark = mark->next) {
		mark->node = node_with_label(overlay, mark->label);
		if (!mark->node && mark->label)
			mark->node = board_node(board, mark->label);
	}
}

/* Add the labels listed in __exports__ to the board's tree, so that later overlays can use them. */
static void export_labels(struct node *board, struct node *overlay)
{
	const struct property *export = properties_of(child_of(overlay, "__exports__"));

	for (; export; export = export->next) {
		const char *path = string_of(child_of(overlay, "__symbols__"), export->name);

		if (*path && node_at(overlay, path))
			add_symbol(board, export->name, node_at(overlay, path));
	}
}

/*
 * Merge an overlay into the board's tree. The caller must already have applied the overlay's
 * parameters, because the overlay cannot be used after this call.
 */
void merge_overlay(struct node *board, struct node *overlay)
{
	for (struct node *node = overlay; node; node = next_node(node, overlay)) {
		node->phandle = 0;
		for (struct property *it = node->properties; it; it = it->next)
			bind_references(board, overlay, it);
	}
	export_labels(board, overlay);
	join_fragments(overlay);

	for (struct node *fragment = overlay->children; fragment; fragment = fragment->next) {
		struct node *target = node_at_cell(board, property_of(fragment, "target"), 0);

		if (property_of(fragment, "target-path"))
			target = board_node_at(board, string_of(fragment, "target-path"));
		if (target && is_within(target, board))
			merge_node(child_of(fragment, "__overlay__"), target);
	}
}
