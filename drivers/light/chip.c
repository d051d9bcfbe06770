// SPDX-License-Identifier: GPL-2.0
/*
 * Drive the RGB backlight of a panel with built-in I2C. The backlight has its own chip on the bus.
 *
 * The kernel has LED drivers for most of these chips (leds-pca963x, leds-ktd202x, leds-is31fl319x),
 * but each needs a device-tree node that names the chip. Panels that look identical have different
 * chips, so an overlay cannot name the right one. Instead, this file identifies the chip by its I2C
 * address.
 */
#include <linux/delay.h>
#include <linux/i2c.h>

#include "../property.h"
#include "light-state.h"

#define RESET_US		200
#define PCA9633_SUBADR1		0x09
#define PCA9633_USUAL_SUBADR1	0xe2
#define SN3193_ADDRESS		0x6b
#define SN3193_CURRENT		0x03
#define  SN3193_10_MA		0x04
#define  SN3193_42_MA		0x00

/**
 * struct register_writes - a short sequence of register writes
 * @count: number of entries in @pair
 * @pair: each entry is a register address and the value to write
 */
struct register_writes {
	unsigned int count;
	u8 pair[4][2];
};

/**
 * struct chip_kind - one type of backlight chip
 * @address: the chip's I2C address on these panels
 * @is_there: detects the chip; NULL if the chip is used only when the device tree gives its address
 * @reset: the writes that are sent once, at probe
 * @modes: the writes that are sent before every change, in case the chip has lost power
 * @rgb: the registers for the red, green and blue levels
 * @full: the register value that gives full brightness, or 0 if that value is 255
 * @latch: the writes that are sent after the levels, to apply them
 */
struct chip_kind {
	u16 address;
	bool (*is_there)(struct i2c_client *client);
	struct register_writes reset, modes;
	u8 rgb[PARLCD_COLOURS], full;
	struct register_writes latch;
};

struct parlcd_light_chip {
	const struct chip_kind *kind;
	struct register_writes modes;
	struct i2c_client *client;
};

/*
 * Detect a PCA9633 by reading a register. Do not write, because some DACs and sensors use the same
 * I2C addresses.
 */
static bool pca9633_is_there(struct i2c_client *client)
{
	return i2c_smbus_read_byte_data(client, PCA9633_SUBADR1) == PCA9633_USUAL_SUBADR1;
}

/* Detect an SGM31323, which cannot be read. Send only a register address, which changes nothing. */
static bool sgm31323_is_there(struct i2c_client *client)
{
	return !i2c_smbus_write_byte(client, 0);
}

/* The PCA9633's mode settings wake the chip, and make each output follow its own PWM register. */
#define PCA9633							\
	.is_there = pca9633_is_there,				\
	.modes = { 3, { { 0, 0x00 }, { 1, 0x20 }, { 8, 0xaa } } },	\
	.rgb = { 4, 3, 2 }

/* The supported chips, in the order in which the driver looks for them */
static const struct chip_kind kinds[] = {
	{ .address = 0x62, PCA9633 },
	{ .address = 0x60, PCA9633 },
	{	/* SGM31323 */
		.address = 0x30,
		.is_there = sgm31323_is_there,
		.reset = { 1, { { 0, 0x07 } } },
		.modes = { 1, { { 4, 0x15 } } },
		.rgb = { 6, 7, 8 },
		.full = 192,
	},
	{	/* SN3193 */
		.address = SN3193_ADDRESS,
		.reset = { 1, { { 0x2f, 0x00 } } },
		.modes = { 4, { { SN3193_CURRENT, SN3193_10_MA }, { 0, 0x20 }, { 1, 0x00 },
				{ 2, 0x01 } } },
		.rgb = { 6, 5, 4 },
		.latch = { 1, { { 7, 0xff } } },
	},
	{ .address = 0x2d, .rgb = { 1, 2, 3 } },
};

static int write_registers(struct parlcd_light_chip *chip, const struct register_writes *writes)
{
	int err = 0;

	for (unsigned int i = 0; i < writes->count && !err; i++)
		err = i2c_smbus_write_byte_data(chip->client, writes->pair[i][0],
						writes->pair[i][1]);
	return err;
}

int parlcd_light_chip_set(struct parlcd_light_chip *chip, const u8 *levels)
{
	unsigned int full = chip->kind->full ?: U8_MAX;
	int err = write_registers(chip, &chip->modes);

	for (unsigned int i = 0; i < PARLCD_COLOURS && !err; i++)
		err = i2c_smbus_write_byte_data(chip->client, chip->kind->rgb[i],
						DIV_ROUND_UP(levels[i] * full, U8_MAX));
	if (err)
		return err;
	return write_registers(chip, &chip->kind->latch);
}

/*
 * Return whether a chip of this type is present. Return false if another device already uses its
 * I2C address.
 */
static bool chip_is_found(struct i2c_adapter *adapter, const struct chip_kind *kind)
{
	struct i2c_client *client;
	bool found;

	if (!kind->is_there)
		return false;
	client = i2c_new_dummy_device(adapter, kind->address);
	if (IS_ERR(client))
		return false;
	found = kind->is_there(client);
	i2c_unregister_device(client);
	return found;
}

/* Return the type of the panel's backlight chip, NULL if there is none, or an ERR_PTR(). */
static const struct chip_kind *choose_kind(struct i2c_client *panel)
{
	bool is_usual = !strcmp(panel->name, "generic-aip31068");
	bool is_named = device_property_present(&panel->dev, "gifar,backlight-address");
	u32 address = 0;
	int err;

	err = parlcd_read_number(&panel->dev, "gifar,backlight-address", 0, 0x7f, &address);
	if (err)
		return ERR_PTR(err);
	for (const struct chip_kind *kind = kinds; kind < kinds + ARRAY_SIZE(kinds); kind++) {
		if (kind->address == address)
			return kind;
		if (!is_named && is_usual && chip_is_found(panel->adapter, kind))
			return kind;
	}
	if (!address)
		return NULL;
	dev_err(&panel->dev, "gifar,backlight-address must be 0x62, 0x60, 0x30, 0x6b, 0x2d or 0\n");
	return ERR_PTR(-EINVAL);
}

/*
 * Raise an SN3193's LED current to 42 mA if the device tree allows it. Waveshare's LEDs are
 * designed for that current. DFRobot's panels use the same chip, but their LEDs may not tolerate
 * it.
 */
static int read_current(struct parlcd_light_chip *chip, struct device *dev)
{
	u32 microamps = 0;
	int err;

	err = parlcd_read_number(dev, "led-max-microamp", 10000, 42000, &microamps);
	if (err)
		return err;
	if (microamps == 42000 && chip->kind->address == SN3193_ADDRESS)
		chip->modes.pair[0][1] = SN3193_42_MA;
	return 0;
}

/*
 * Find and initialise the panel's backlight chip. Return NULL if there is none. The chip is
 * detected automatically only on an AiP31068 panel; for other panels, the device tree must give its
 * address.
 */
struct parlcd_light_chip *parlcd_light_chip_get(struct device *dev)
{
	struct i2c_client *panel = i2c_verify_client(dev);
	const struct chip_kind *kind = panel ? choose_kind(panel) : NULL;
	static const u8 dark[PARLCD_COLOURS];
	struct parlcd_light_chip *chip;
	int err;

	if (IS_ERR_OR_NULL(kind))
		return ERR_CAST(kind);
	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->kind = kind;
	chip->modes = kind->modes;
	err = read_current(chip, dev);
	if (err)
		return ERR_PTR(err);
	chip->client = devm_i2c_new_dummy_device(dev, panel->adapter, kind->address);
	if (IS_ERR(chip->client))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(chip->client),
					     "failed to claim the backlight's I2C address\n"));

	/* Ignore errors here, because a chip may reset before it acknowledges the reset command. */
	write_registers(chip, &kind->reset);
	fsleep(RESET_US);
	if (parlcd_light_chip_set(chip, dark))
		return ERR_PTR(dev_err_probe(dev, -EIO,
					     "the backlight's controller does not answer at address %#x\n",
					     kind->address));
	return chip;
}
