/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Device trees and overlays in memory, so that parameters can be applied to them. They are the one
 * source of what a line of config.txt means: its pins, bus, address and size are read from them.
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
 * @node: that node itself, once the overlay has been merged into the board's tree
 * @parameter: the pin_ parameter that moves it, or NULL
 * @given: the value that a parameter has given it, as text; or NULL
 * @next: the next of that property
 */
struct mark {
	size_t offset;
	const char *label, *parameter, *given;
	struct node *node;
	struct mark *next;
};

/* @origin belongs to the caller of set_origin(). It is NULL in a new or changed property. */
struct property {
	const char *name;
	enum { CELLS, STRINGS, BYTES } type;
	char *bytes;
	size_t size;
	struct mark *marks;
	struct property *next;
	const void *origin;
};

/*
 * @is_stand_in is set in a node that was made up for a label that the board's tree lacks.
 * @successor is the node that this one has been merged into, if any.
 */
struct node {
	const char *name, *label;
	uint32_t phandle;
	bool is_stand_in;
	struct property *properties;
	struct node *parent, *children, *next, *successor;
};

/**
 * struct target - one thing that a parameter changes
 * @node: the node that has the property; NULL for fragments, or if the node does not exist
 * @property: the property's name; or the list of fragments, as in +1-2
 * @kind: how the value is stored
 * @offset: where a number is in the property, in bytes
 * @size: the size of a number, in bytes
 * @is_inverted: a flag is set if the value is off
 * @is_literal: @value comes from the overlay instead of the user
 * @value: the value to store; NULL if the user's value is missing from the target's table
 * @reference: the label that @value refers to, or NULL
 */
struct target {
	struct node *node;
	const char *property;
	enum { FRAGMENTS, FLAG, NUMBER, STRING, BYTE_STRING } kind;
	size_t offset, size;
	bool is_inverted, is_literal;
	const char *value, *reference;
};

/**
 * struct targets - a walk through the targets of one parameter
 * @root: the tree that has the parameter
 * @list: its property in __overrides__; NULL if there is no such parameter
 * @value: the user's value
 * @at: the current offset in @list
 */
struct targets {
	struct node *root;
	struct property *list;
	const char *value;
	size_t at;
};

/* tree.c */
struct node *next_node(const struct node *node, const struct node *top);
bool is_within(const struct node *node, const struct node *top);
struct node *child_of(const struct node *node, const char *name);
struct node *node_at(struct node *node, const char *path);
const char *path_of(const struct node *node);
struct node *node_with_label(struct node *root, const char *label);
struct node *node_with_phandle(struct node *root, uint32_t phandle);
struct node *node_at_cell(struct node *root, struct property *property, size_t offset);
void link_node(struct node *node, struct node *parent);
struct node *new_node(const char *name, struct node *parent);
void unlink_node(struct node *node);
struct property *properties_of(const struct node *node);
struct property *property_of(const struct node *node, const char *name);
struct property *set_property(struct node *node, const char *name, const void *bytes, size_t size);
void delete_property(struct node *node, const char *name);
void set_origin(struct node *root, const void *origin);
struct mark *mark_of(struct property *property, size_t offset);
uint32_t cell_at(const struct property *property, size_t offset);
long cell_of(const struct node *node, const char *name, long otherwise);
const char *string_of(const struct node *node, const char *name);
const char *reference_of(const struct node *node, const char *name);

/* load.c */
const void *read_overlay(const char *path);
struct node *load_overlay(const void *blob);
struct node *load_directory(const char *path);

/* targets.c */
struct targets targets_of(struct node *root, const char *parameter, const char *value);
bool next_target(struct targets *targets, struct target *target);
bool main_target(struct node *root, const char *parameter, struct target *target);
bool is_in_tables(struct node *root, const char *parameter, const char *value);
void mark_pins(struct node *root);

/* merge.c */
int flag_value(const char *text);
const char *unescape(const char *text, size_t *length);
bool firmware_number(const char *text, uint64_t *value);
bool apply_parameter(struct node *root, const char *parameter, const char *value);

/* fragments.c */
void join_fragments(struct node *root);
struct node *find_board_node(struct node *board, const char *label);
struct node *board_node(struct node *board, const char *label);
void merge_overlay(struct node *board, struct node *overlay);

/* source.c */
void print_source(struct node *root);

#endif
