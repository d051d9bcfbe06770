// SPDX-License-Identifier: GPL-2.0
/* Read numbers from the running device tree, and find the devices that belong to its nodes. */
#include <endian.h>

#include "tree.h"

#define NODES_OF_DEVICES	"/sys/bus/{platform,amba,pci,spi,i2c}/devices/*/of_node"
#define NODES_OF_INPUTS		"/sys/class/input/input*/device/of_node"

/* Read a property's 32-bit cells into *@cells, in host byte order. Return the number of cells. */
size_t read_cells(const char *node, const char *property, uint32_t **cells)
{
	size_t size = 0;

	*cells = (uint32_t *)read_file(format("%s/%s", node, property), &size);
	for (size_t i = 0; i < size / 4; i++)
		(*cells)[i] = be32toh((*cells)[i]);
	return size / 4;
}

/* Return the first cell of a property, or 0 if the property is missing or empty. */
uint32_t read_cell(const char *node, const char *property)
{
	uint32_t *cells;

	return read_cells(node, property, &cells) ? *cells : 0;
}

/* Return the sysfs directory of the device for a device-tree node, or NULL if it has no device. */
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

/*
 * Return the sysfs directory of the device whose device-tree node has @phandle, or NULL. @nodes is
 * a glob pattern for the of_node links to search.
 */
static const char *device_among(const char *nodes, uint32_t phandle)
{
	if (!phandle)
		return NULL;
	for (char **link = find_paths(nodes); *link; link++)
		if (read_cell(*link, "phandle") == phandle)
			return directory_of(*link);
	return NULL;
}

/* Return the sysfs directory of the device whose device-tree node has @phandle, or NULL. */
const char *device_of_phandle(uint32_t phandle)
{
	return device_among(NODES_OF_DEVICES, phandle);
}

/* Like device_of_phandle(), but quicker for a key or a knob whose driver is already bound. */
const char *input_of_phandle(uint32_t phandle)
{
	return device_among(NODES_OF_INPUTS, phandle) ?: device_of_phandle(phandle);
}
