// SPDX-License-Identifier: GPL-2.0
/* Decide whether an I2C address is redirected to a panel. Each such address is called a route. */
#include "preload.h"

static int try_message(int fd, struct i2c_msg message)
{
	return kernel_ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 });
}

/*
 * Return true if a real chip answers at @address. Use the first probe that the adapter supports: an
 * empty write (as i2cdetect does), a one-byte I2C read, or a one-byte SMBus read.
 */
static bool probe_address(int fd, unsigned int address)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data read_byte = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };
	int result = try_message(fd, (struct i2c_msg){ address, 0, 0, &data.byte });

	if (result == -EOPNOTSUPP)
		result = try_message(fd, (struct i2c_msg){ address, I2C_M_RD, 1, &data.byte });
	if (result == -EOPNOTSUPP &&
	    !kernel_ioctl(fd, I2C_SLAVE_FORCE, (void *)(unsigned long)address))
		result = kernel_ioctl(fd, I2C_SMBUS, &read_byte);
	return result >= 0;
}

/*
 * Return true if a real chip answers at the route's address. Cache the result, because many scripts
 * select the address again before every byte.
 */
static bool has_real_chip(const struct bus_file *file, int route)
{
	static __thread struct probe {
		bool is_done, is_answered;
		int bus;
	} last_probes[RELAY_ROUTES];
	struct probe *probe = &last_probes[route];

	if (file->error)
		return false;
	if (!probe->is_done || probe->bus != file->bus) {
		probe->is_answered = probe_address(file->fd, get_settings()->routes[route].address);
		probe->bus = file->bus;
		probe->is_done = true;
	}
	return probe->is_answered;
}

/* Return the index of the route for @address on the file's bus, or NO_ROUTE if there is none. */
int find_route(const struct bus_file *file, unsigned int address)
{
	const struct settings *settings = get_settings();

	for (int route = 0; route < settings->count; route++) {
		int bus = settings->routes[route].bus;

		if (settings->routes[route].address != address)
			continue;
		if (bus == file->bus || bus == ANY_BUS ||
		    (bus == ANY_FREE_BUS && !has_real_chip(file, route)))
			return route;
	}
	return NO_ROUTE;
}
