// SPDX-License-Identifier: GPL-2.0
/*
 * Emulate the ioctls of i2c-dev by converting them to plain I2C messages. Messages for a panel go
 * to the "parlcd backpack" server, and all others go to the real bus.
 */
#include "preload.h"

/*
 * An address that the I2C specification reserves, so no chip answers at it. When the program
 * selects a panel's address, the library selects this address on the real bus. Otherwise a write
 * that bypasses the library would reach the previously selected chip, such as a sensor.
 */
#define RESERVED_ADDRESS	0x03

int transfer_bytes(const struct bus_file *file, int flags, void *bytes, size_t count)
{
	struct i2c_msg message = { 0, flags, count < RELAY_BYTES ? count : RELAY_BYTES, bytes };
	int result = file->route == NO_ROUTE ? -file->error : relay(file, file->route, &message);

	return result ? result : message.len;
}

static int choose_address(const struct bus_file *file, unsigned long request, unsigned long address)
{
	int route = find_route(file, address), result = 0;

	if (!file->error)
		result = kernel_ioctl(file->fd, request,
				      (void *)(route == NO_ROUTE ? address : RESERVED_ADDRESS));
	return result ? result : keep_route(file, route);
}

/*
 * Emulate I2C_RDWR. Consecutive messages to real chips are passed to the kernel as one transfer,
 * which preserves the repeated starts between them.
 */
static int transfer_messages(const struct bus_file *file, struct i2c_rdwr_ioctl_data *all)
{
	struct i2c_rdwr_ioctl_data run;

	if (!all || !all->msgs || !all->nmsgs || all->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	for (unsigned int done = 0; done < all->nmsgs; done += run.nmsgs) {
		int result;

		run = (struct i2c_rdwr_ioctl_data){ all->msgs + done };
		while (done + run.nmsgs < all->nmsgs &&
		       find_route(file, run.msgs[run.nmsgs].addr) == NO_ROUTE)
			run.nmsgs++;
		if (run.nmsgs) {
			result = file->error ? -file->error :
					       kernel_ioctl(file->fd, I2C_RDWR, &run);
		} else {
			result = relay(file, find_route(file, run.msgs->addr), run.msgs);
			run.nmsgs = 1;
		}
		if (result < 0)
			return result;
	}
	return all->nmsgs;
}

/*
 * Point @bytes at the data that is written or read after the SMBus command byte. Return the length
 * of the data, or -1 if the call is invalid or not supported.
 */
static int payload_of(const struct i2c_smbus_ioctl_data *call, __u8 **bytes)
{
	bool reads = call->read_write == I2C_SMBUS_READ;
	union i2c_smbus_data *data = call->data;

	if (!data)
		return -1;
	*bytes = data->block;
	switch (call->size) {
	case I2C_SMBUS_BYTE_DATA:
		return 1;
	case I2C_SMBUS_WORD_DATA:
		return 2;
	case I2C_SMBUS_BLOCK_DATA:
		return reads || data->block[0] > I2C_SMBUS_BLOCK_MAX ? -1 : data->block[0] + 1;
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
		if (reads)
			data->block[0] = I2C_SMBUS_BLOCK_MAX;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		break;
	default:
		return -1;
	}
	*bytes = data->block + 1;
	return data->block[0] > I2C_SMBUS_BLOCK_MAX ? -1 : data->block[0];
}

/*
 * Send an SMBus call as plain I2C messages. A PCF8574 has no registers, so it outputs the SMBus
 * command byte on its pins like any other byte.
 */
static int transfer_smbus(const struct bus_file *file, const struct i2c_smbus_ioctl_data *call)
{
	__u8 written[I2C_SMBUS_BLOCK_MAX + 2] = { call->command }, *payload;
	bool reads = call->read_write == I2C_SMBUS_READ;
	int count, result;

	if (call->size == I2C_SMBUS_QUICK)
		return transfer_bytes(file, 0, written, 0);
	if (call->size == I2C_SMBUS_BYTE && !reads)
		return transfer_bytes(file, 0, written, 1);
	if (call->size == I2C_SMBUS_BYTE && call->data)
		return transfer_bytes(file, I2C_M_RD, &call->data->byte, 1);

	count = payload_of(call, &payload);
	if (count < 0)
		return -EINVAL;
	if (!reads) {
		memcpy(written + 1, payload, count);
		return transfer_bytes(file, 0, written, 1 + count);
	}
	result = transfer_bytes(file, 0, written, 1);
	return result < 0 ? result : transfer_bytes(file, I2C_M_RD, payload, count);
}

int bus_ioctl(const struct bus_file *file, unsigned long request, void *argument)
{
	int result;

	if (request == I2C_SLAVE || request == I2C_SLAVE_FORCE)
		return choose_address(file, request, (unsigned int)(unsigned long)argument);
	if (request == I2C_RDWR)
		return transfer_messages(file, argument);
	if (request == I2C_SMBUS && argument && (file->route != NO_ROUTE || file->error)) {
		result = transfer_smbus(file, argument);
		return result < 0 ? result : 0;
	}
	if (!file->error)
		return kernel_ioctl(file->fd, request, argument);
	if (request == I2C_FUNCS && argument)
		*(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	return 0;
}
