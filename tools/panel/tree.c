// SPDX-License-Identifier: GPL-2.0
/* The numbers in the running device tree, and the devices that the kernel has made of its nodes. */
#include <endian.h>

#include "tree.h"

#define NODES_OF_DEVICES	"/sys/bus/{platform,amba,pci,spi,i2c}/devices/*/of_node"
#define NODES_OF_INPUTS		"/sys/class/input/input*/device/of_node"

/* Returns how many there are. */
size_t read_cells(const char *node, const char *property, uint32_t **cells)
{
	size_t size = 0;

	*cells = (uint32_t *)read_file(format("%s/%s", node, property), &size);
	for (size_t i = 0; i < size / 4; i++)
		(*cells)[i] = be32toh((*cells)[i]);
	return size / 4;
}

/* The first; 0 if there is none. */
uint32_t read_cell(const char *node, const char *property)
{
	uint32_t *cells;

	return read_cells(node, property, &cells) ? *cells : 0;
}

/* Its directory, or NULL. */
const char *device_of_node(const char *node)
{
	static char **links;

	if (!links)
		links = find_paths(NODES_OF_DEVICES);
	for (char **link = links; *link; link++)
		if (!strcmp(real_path(*link) ?: "", node))
			return directory_of(*link);
	return NULL;
}

/* Return the directory of the device whose node has @phandle, or NULL. @nodes is a pattern. */
static const char *device_among(const char *nodes, uint32_t phandle)
{
	if (!phandle)
		return NULL;
	for (char **link = find_paths(nodes); *link; link++)
		if (read_cell(*link, "phandle") == phandle)
			return directory_of(*link);
	return NULL;
}

/* Return the directory of the device whose node has @phandle, or NULL. */
const char *device_of_phandle(uint32_t phandle)
{
	return device_among(NODES_OF_DEVICES, phandle);
}

/* Like device_of_phandle(), but quicker for a key or a knob whose driver is already bound. */
const char *input_of_phandle(uint32_t phandle)
{
	return device_among(NODES_OF_INPUTS, phandle) ?: device_of_phandle(phandle);
}
