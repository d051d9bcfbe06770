/* SPDX-License-Identifier: GPL-2.0 */
/* Read the running device tree. A node is identified by the path of its directory in sysfs. */
#ifndef TREE_H
#define TREE_H

#include "../common/common.h"

#define TREE	"/sys/firmware/devicetree/base"

size_t read_cells(const char *node, const char *property, uint32_t **cells);
uint32_t read_cell(const char *node, const char *property);
const char *device_of_node(const char *node);
const char *device_of_phandle(uint32_t phandle);
const char *input_of_phandle(uint32_t phandle);

#endif
