/* SPDX-License-Identifier: GPL-2.0 */
/* Each layer reads its own properties from the panel's node, with this for the numbers. */
#ifndef PARLCD_PROPERTY_H
#define PARLCD_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

/* Read an optional property of one cell. Without it, @value stays as it is. */
static inline int parlcd_read_number(struct device *dev, const char *name, u32 least, u32 most,
				     u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, value) || *value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %u to %u\n", name,
				     least, most);
	return 0;
}

#endif
