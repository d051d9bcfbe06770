// SPDX-License-Identifier: GPL-2.0
/* Finding the device tree that the firmware starts from, for each family of Pi that may boot. */
#include <libfdt.h>

#include "boot.h"

/* overlay_map.dtb uses these names. Every Pi before the Pi 4 belongs to the first family. */
static const char *const families[FAMILIES] = { "bcm2835", "bcm2711", "bcm2712" };

/* Return the family that a root node's compatible list names, or NULL. */
static const char *family_of(const char *compatible, size_t size)
{
	static const char *const chips[FAMILIES] = {
		"bcm2708|bcm2709|bcm2710|bcm2835|bcm2836|bcm2837", "bcm2711", "bcm2712",
	};

	for (const char *name = compatible; name < compatible + size; name += strlen(name) + 1)
		for (size_t i = 0; i < FAMILIES; i++)
			if (starts_with(name, "brcm,") &&
			    find_choice(name + strlen("brcm,"), chips[i]) >= 0)
				return families[i];
	return NULL;
}

/* Return the family that a line's filter selects, or NULL if the filter is not about the model. */
const char *family_of_line(const struct line *line)
{
	static const char *const filters[FAMILIES] = {
		"[pi0]|[pi0w]|[pi02]|[pi1]|[pi2]|[pi3]|[pi3+]|[cm0]|[cm1]|[cm3]|[cm3+]",
		"[pi4]|[pi400]|[cm4]|[cm4s]",
		"[pi5]|[pi500]|[cm5]",
	};

	for (size_t i = 0; line->filter && i < FAMILIES; i++)
		if (find_choice(line->filter, filters[i]) >= 0)
			return families[i];
	return NULL;
}

/* Read an overlay or a tree. If it exists but is unusable, say so once and return NULL. */
const void *read_for_pins(const char *path)
{
	const void *blob = read_overlay(path);
	int error = errno;

	if (!blob && !means_missing(error))
		doubt_once(format("%s %s, so the pins that it describes are not checked.", path,
				  error ? format("cannot be read (%s)", strerror(error)) :
					  "is damaged"));
	return blob;
}

/* Keep the first tree of each family, unless a later one is for exactly this board. */
static void consider_tree(const void *blobs[FAMILIES], const char *path)
{
	const char *own = read_optional(on_board("/compatible"), NULL), *compatible, *family;
	const void *blob = read_for_pins(path);
	int size;

	/* No overlay can be applied to a tree without labels. */
	if (!blob || fdt_path_offset(blob, "/__symbols__") < 0)
		return;
	compatible = fdt_getprop(blob, 0, "compatible", &size);
	if (!compatible || !size || compatible[size - 1])
		return;
	family = family_of(compatible, size);
	for (size_t i = 0; i < FAMILIES; i++)
		if (family == families[i] && (!blobs[i] || !strcmp(compatible, own)))
			blobs[i] = blob;
}

/* Return the card's tree for each family, or NULL where it has none. The card is read only once. */
static const void *const *trees_on_card(const struct config *config)
{
	static const void *blobs[FAMILIES];
	static bool is_known;
	const char *start = format("%s/%s", config->boot, config->os_prefix);
	const char *directory = directory_of(start);

	if (is_known)
		return blobs;
	is_known = true;
	if (is_missing(directory)) {
		start = config->boot;
		directory = config->boot;
	}
	for (char **path = list_directory(directory); *path; path++)
		if (starts_with(*path, start) && ends_with(*path, ".dtb"))
			consider_tree(blobs, *path);
	return blobs;
}

/*
 * Return the running tree if it fits, or else an empty stand-in. The running tree is only a
 * fallback, because overlays are already applied to it.
 */
static struct node *tree_without_file(bool is_own_family)
{
	struct node *root;

	if (is_own_family && exists(on_board("/__symbols__")))
		return load_directory(TREE);
	root = new_node("", NULL);
	root->is_stand_in = true;
	return root;
}

/*
 * Load a tree for each family that may read a line. That is the family that the line's filter
 * names, or else that of this board, or else each one that the card can boot. The list ends with
 * an empty entry. If the card has no suitable tree, the list has one from tree_without_file().
 */
struct base *load_bases(const struct config *config, const struct line *line)
{
	struct base *bases = allocate(FAMILIES + 1, sizeof(*bases)), *base = bases;
	const void *const *blobs = trees_on_card(config);
	size_t size;
	const char *compatible = read_optional(on_board("/compatible"), &size);
	const char *own = family_of(compatible, size), *wanted = family_of_line(line);

	if (!wanted)
		wanted = own;
	for (size_t i = 0; i < FAMILIES; i++)
		if (blobs[i] && (!wanted || wanted == families[i]))
			*base++ = (struct base){ load_overlay(blobs[i]), families[i] };
	if (base == bases)
		*base = (struct base){ tree_without_file(wanted == own), wanted };
	return bases;
}
