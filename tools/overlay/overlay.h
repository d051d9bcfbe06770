/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An overlay, as a tree that its parameters can be applied to. It is the one source of what a line
 * of config.txt means: the pins, the bus, the address and the size are all read from the result.
 */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "../common/common.h"

#define CELL_BYTES		4
/* The controller, the pin and its flags */
#define GPIO_ENTRY_BYTES	(3 * CELL_BYTES)

/**
 * struct mark - what is known of a cell, beyond its value
 * @offset: of the cell, in its property
 * @label: the node that it refers to, or NULL
 * @parameter: the pin_ parameter that moves it, or NULL
 * @given: the value that a parameter has given it, as text; or NULL
 * @next: the next of that property
 */
struct mark {
	size_t offset;
	const char *label, *parameter, *given;
	struct mark *next;
};

struct property {
	const char *name;
	enum { CELLS, STRINGS, BYTES } type;
	char *bytes;
	size_t size;
	struct mark *marks;
	struct property *next;
};

struct node {
	const char *name, *label;
	uint32_t phandle;
	struct property *properties;
	struct node *parent, *children, *next;
};

/**
 * struct target - one thing that a parameter changes
 * @node: whose property that is; NULL if it turns fragments on or off
 * @property: its name; or the list of fragments, as in +1-2
 * @kind: what becomes of the value
 * @offset: of the cell
 * @literal: what the overlay gives in place of the user's value, or NULL
 * @reference: likewise, if that is a label
 */
struct target {
	struct node *node;
	const char *property;
	enum { FRAGMENTS, FLAG, NUMBER, STRING, BYTE_STRING } kind;
	size_t offset;
	const char *literal, *reference;
};

/* tree.c */
struct node *load_overlay(const void *blob);
struct node *next_node(const struct node *node, const struct node *top);
struct node *child_of(const struct node *node, const char *name);
struct node *node_with_label(struct node *root, const char *label);
void unlink_node(struct node *node);
struct property *property_of(const struct node *node, const char *name);
struct property *set_property(struct node *node, const char *name, const void *bytes, size_t size);
void delete_property(struct node *node, const char *name);
struct mark *mark_of(struct property *property, size_t offset);
uint32_t cell_at(const struct property *property, size_t offset);
long cell_of(const struct node *node, const char *name, long otherwise);
const char *string_of(const struct node *node, const char *name);
const char *reference_of(const struct node *node, const char *name);

/* merge.c */
int flag_value(const char *text);
const char *unescape(const char *text, size_t *length);
bool main_target(struct node *root, const char *parameter, struct target *target);
void apply_parameter(struct node *root, const char *parameter, const char *value);
void mark_pins(struct node *root);

/* fragments.c */
void join_fragments(struct node *root);

/* source.c */
void print_source(struct node *root);

#endif
