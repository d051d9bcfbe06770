// SPDX-License-Identifier: GPL-2.0
/*
 * Find the base device tree that the firmware loads, for each family of Pi that may boot. A family
 * is a group of models that use the same overlays, such as bcm2711 for the Pi 4. A filter is a
 * conditional section header in config.txt, such as [pi4].
 */
#include <libfdt.h>

#include "boot.h"

/* The family names, as used in overlay_map.dtb. Every Pi before the Pi 4 counts as bcm2835. */
static const char *const families[FAMILIES] = { "bcm2835", "bcm2711", "bcm2712" };

/* Return the Pi family, such as bcm2711, named in a root node's compatible list; or NULL. */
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

/* Return the Pi family that a line's filter selects, or NULL if the filter names no Pi model. */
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

/* Read a compiled overlay or device tree. If it exists but is unusable, warn and return NULL. */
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

/*
 * Read the device tree at @path into @blobs, which has one entry for each Pi family. If the entry
 * already has a tree, replace it only if the new tree is for the same model as the running board.
 */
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

/*
 * Return an array with the boot partition's device tree for each family. An entry is NULL if the
 * partition has no tree for that family. The result is cached.
 */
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
 * Return a substitute for a device tree that is not on the boot partition. Use the running tree if
 * it is for the same Pi family and has labels, and otherwise an empty tree. The running tree is
 * only a fallback, because overlays have already been applied to it.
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
 * Load a device tree for each family of Pi that may read @line, and return a list that ends with an
 * empty entry. If the line is in a section such as [pi4], use that model's family. Otherwise use
 * this board's family or, if that is unknown, every family that has a tree on the boot partition.
 *
 * If the partition has no suitable tree, the list has one entry, from tree_without_file().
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
