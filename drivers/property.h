/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A helper for numeric device-tree properties. Each layer of the driver reads its own properties.
 */
#ifndef PARLCD_PROPERTY_H
#define PARLCD_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

/*
 * Read an optional u32 property, and check that it is between @least and @most inclusive. If the
 * property is absent, leave @value unchanged and return 0.
 */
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
