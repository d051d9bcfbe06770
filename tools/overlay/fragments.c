// SPDX-License-Identifier: GPL-2.0
/* Merging the fragments of an overlay into their targets. */
#include "overlay.h"

static void move_contents(struct node *from, struct node *to)
{
	struct node **last = &to->children;

	for (const struct property *old = from->properties; old; old = old->next) {
		struct property *moved = set_property(to, old->name, old->bytes, old->size);

		moved->type = old->type;
		moved->marks = old->marks;
	}
	while (*last)
		last = &(*last)->next;
	*last = from->children;
	for (struct node *child = from->children; child; child = child->next)
		child->parent = to;
}

/* After the parameters: keep only the fragments that are on, and that add to the board's own tree. */
void join_fragments(struct node *root)
{
	for (struct node *fragment = root->children; fragment; fragment = fragment->next) {
		struct node *own = node_with_label(root, reference_of(fragment, "target"));
		struct node *contents = child_of(fragment, "__overlay__");

		if (contents && own)
			move_contents(contents, own);
		if (!contents || own)
			unlink_node(fragment);
	}
}
