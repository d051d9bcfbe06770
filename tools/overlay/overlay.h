/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Hold device trees and overlays in memory, and apply parameters to them. The tool learns what a
 * dtoverlay line means only from these trees: they give the panel's pins, bus, address and size.
 *
 * In this directory, a cell is a 32-bit value in a device-tree property.
 */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "../common/common.h"

#define CELL_BYTES		4
/* Size of one entry in a GPIO list, which has three cells: controller, pin number and flags */
#define GPIO_ENTRY_BYTES	(3 * CELL_BYTES)

/**
 * struct mark - extra information about one 32-bit cell of a property
 * @offset: the cell's offset in the property, in bytes
 * @label: the label of the node that the cell refers to, or NULL
 * @node: the node that the cell refers to; set when the overlay is merged into the board's tree
 * @parameter: the name of the pin_ parameter that sets the cell, or NULL
 * @given: the text of the value that a parameter assigned to the cell, or NULL
 * @next: the next mark of the same property
 */
struct mark {
	size_t offset;
	const char *label, *parameter, *given;
	struct node *node;
	struct mark *next;
};

/*
 * A device-tree property. @origin is an opaque pointer that set_origin() stores to record where the
 * value came from. It is NULL in a new or changed property.
 */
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
 * A device-tree node. @is_stand_in marks a placeholder, created for a label that the board's tree
 * lacks. @successor is the node that this node has been merged into, if any.
 */
struct node {
	const char *name, *label;
	uint32_t phandle;
	bool is_stand_in;
	struct property *properties;
	struct node *parent, *children, *next, *successor;
};

/**
 * struct target - one property, or one set of fragments, that an overlay parameter changes
 * @node: the node that has the property; NULL for fragments, or if the node does not exist
 * @property: the property's name, or a list of fragments to turn on and off, such as +1-2
 * @kind: how the value is stored
 * @offset: for a number, its offset in the property, in bytes
 * @size: for a number, its size in bytes
 * @is_inverted: for a flag, the property is set when the value is false
 * @is_literal: @value comes from the overlay instead of the user
 * @value: the value to store; NULL if the overlay's {KEY=VALUE} table lacks the user's value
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
 * struct targets - an iterator over the targets of one overlay parameter
 * @root: the tree that defines the parameter
 * @list: the parameter's property in __overrides__; NULL if there is no such parameter
 * @value: the value that the user gave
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
