// SPDX-License-Identifier: GPL-2.0
/*
 * Drive a character panel through a backpack, which is a board with a PCF8574 I2C expander.
 *
 * Each byte of an I2C message sets all eight pins of the expander, which drive the panel's 4-bit
 * bus. One instruction or character (a "word") therefore needs four I2C bytes: each nibble is sent
 * with the enable pin E high, and again with E low. Consecutive words are sent in one message.
 *
 * One I2C byte takes far longer than any setup or hold time. If the controller needs longer than
 * one I2C byte to execute a word, the last byte is repeated as padding.
 */
#include <linux/mutex.h>

#include "i2c.h"

#define BUFFER_BYTES		224
/*
 * The longest delay that is made with padding bytes. For a longer delay, end the message and sleep,
 * so that other devices can use the bus.
 */
#define MAX_PADDING_NS		250000

/* Indices into &parlcd_backpack.pin */
enum { PIN_RS, PIN_RW, PIN_E, PIN_LIGHT, PIN_DB4, PINS = PIN_DB4 + 4 };

/**
 * struct parlcd_backpack - a panel on a PCF8574
 * @bus: the common bus state, which the higher layers use
 * @link: the I2C connection to the expander
 * @pin: for each signal, the mask of its bit in the expander's byte
 * @light_low: the backlight pin is active low
 * @owed_ns: how long the controller will still be busy after the last byte in @bytes
 * @error: the first error since backpack_wake()
 * @levels: the pin levels after the last byte in @bytes, without the backlight bit
 * @length: number of bytes in @bytes
 * @bytes: the bytes for the next message, without the backlight bit
 * @lock: protects the members below, because another task can switch the backlight during an update
 * @light: the backlight bit, which is added to every byte sent
 * @sent: the last byte sent, without the backlight bit
 * @was_reset: since backpack_wake(), the expander's pins have shown that it has lost power
 */
struct parlcd_backpack {
	struct parlcd_bus bus;
	struct parlcd_link link;
	u8 pin[PINS];
	bool light_low;
	u32 owed_ns;
	int error;
	u8 levels;
	unsigned int length;
	u8 bytes[BUFFER_BYTES];
	struct mutex lock;	/* protects light, sent and was_reset */
	u8 light, sent;
	bool was_reset;
};

static struct parlcd_backpack *to_backpack(struct parlcd_bus *bus)
{
	return container_of(bus, struct parlcd_backpack, bus);
}

static int write_with_light(struct parlcd_backpack *pack, u8 *bytes, unsigned int count)
{
	lockdep_assert_held(&pack->lock);
	pack->sent = bytes[count - 1];
	for (unsigned int i = 0; i < count; i++)
		bytes[i] |= pack->light;
	return parlcd_link_write(&pack->link, bytes, count);
}

/* Send the buffered bytes as one I2C message. */
static void send_message(struct parlcd_backpack *pack)
{
	if (pack->length && !pack->error) {
		parlcd_link_begin(&pack->link);
		mutex_lock(&pack->lock);
		pack->error = write_with_light(pack, pack->bytes, pack->length);
		mutex_unlock(&pack->lock);
		parlcd_link_end(&pack->link, pack->error ? 0 : pack->length, pack->owed_ns);
	}
	pack->length = 0;
	pack->owed_ns = 0;
}

static void append_levels(struct parlcd_backpack *pack, u8 levels)
{
	if (pack->length >= parlcd_link_room(&pack->link, BUFFER_BYTES))
		send_message(pack);
	pack->bytes[pack->length++] = levels;
	pack->levels = levels;
	pack->owed_ns -= min(pack->owed_ns, parlcd_link_byte_time(&pack->link));
}

/* Return the expander byte that puts the high nibble of @byte on the data pins. */
static u8 data_pins(const struct parlcd_backpack *pack, u8 byte)
{
	u8 levels = 0;

	for (unsigned int i = 0; i < 4; i++)
		if (byte & BIT(4 + i))
			levels |= pack->pin[PIN_DB4 + i];
	return levels;
}

/* Raise E, once RS and R/W are steady and the chip is ready. */
static void raise_enable(struct parlcd_backpack *pack, u8 levels)
{
	if ((levels ^ pack->levels) & (pack->pin[PIN_RS] | pack->pin[PIN_RW]))
		append_levels(pack, levels);
	if (pack->owed_ns > MAX_PADDING_NS)
		send_message(pack);
	while (pack->owed_ns > parlcd_link_byte_time(&pack->link))
		append_levels(pack, pack->levels);
	append_levels(pack, levels | pack->pin[PIN_E]);
}

static void strobe_nibble(struct parlcd_backpack *pack, u8 levels)
{
	raise_enable(pack, levels);
	append_levels(pack, levels);
}

/* Read the expander's pins. On failure, record the error and return @fallback. */
static u8 read_levels(struct parlcd_backpack *pack, u8 fallback)
{
	u8 levels = fallback;

	if (!pack->error)
		pack->error = parlcd_link_read(&pack->link, &levels);
	return levels;
}

static void backpack_write(struct parlcd_bus *bus, unsigned int chips, unsigned int word,
			   u32 busy_ns)
{
	struct parlcd_backpack *pack = to_backpack(bus);
	u8 rs = word & PARLCD_RS ? pack->pin[PIN_RS] : 0;

	strobe_nibble(pack, rs | data_pins(pack, word));
	if (!(word & PARLCD_ONE_STROBE))
		strobe_nibble(pack, rs | data_pins(pack, word << 4));
	pack->owed_ns = busy_ns ?: READ_ONCE(bus->exec_ns);
}

/*
 * Read a byte of the controller's RAM. The data pins are first written as 1: the PCF8574 then only
 * pulls them up weakly, so the panel can drive them.
 */
static u8 backpack_read(struct parlcd_bus *bus, unsigned int chip)
{
	struct parlcd_backpack *pack = to_backpack(bus);
	u8 levels = pack->pin[PIN_RS] | pack->pin[PIN_RW] | data_pins(pack, 0xf0), byte = 0;

	for (unsigned int nibble = 0; nibble < 2; nibble++) {
		u8 answer;

		raise_enable(pack, levels);
		send_message(pack);
		answer = read_levels(pack, 0xff);
		append_levels(pack, levels);
		for (int i = 3; i >= 0; i--)
			byte = 2 * byte + !!(answer & pack->pin[PIN_DB4 + i]);
	}
	pack->owed_ns = READ_ONCE(bus->exec_ns);
	return byte;
}

static int backpack_flush(struct parlcd_bus *bus)
{
	struct parlcd_backpack *pack = to_backpack(bus);

	if (pack->levels & pack->pin[PIN_RW])
		append_levels(pack, pack->levels & ~pack->pin[PIN_RW]);
	send_message(pack);
	parlcd_link_await_chip(&pack->link);
	return pack->error;
}

/*
 * Set was_reset if the expander has lost power. A PCF8574 powers up with every pin high, so it must
 * have lost power if E was left low but reads high.
 */
static int look_for_reset(struct parlcd_backpack *pack)
{
	u8 levels;
	int err;

	lockdep_assert_held(&pack->lock);
	err = parlcd_link_read(&pack->link, &levels);
	if (err)
		return err;
	if (levels & ~pack->sent & pack->pin[PIN_E])
		pack->was_reset = true;
	return 0;
}

static int backpack_check(struct parlcd_bus *bus)
{
	struct parlcd_backpack *pack = to_backpack(bus);

	mutex_lock(&pack->lock);
	if (!pack->error)
		pack->error = look_for_reset(pack);
	if (pack->was_reset)
		pack->error = -EIO;
	mutex_unlock(&pack->lock);
	return pack->error;
}

/*
 * Put the pins in their idle state, and measure the speed of the I2C bus.
 *
 * A PCF8574 powers up with every pin high. With R/W and E high, the panel sees a read in progress,
 * so the first byte lowers E before the panel's other bus pins change. The speed is then measured
 * by timing a few messages of increasing length. These messages keep all of the panel's bus pins
 * low.
 */
static int backpack_wake(struct parlcd_bus *bus)
{
	struct parlcd_backpack *pack = to_backpack(bus);
	u8 found;

	parlcd_link_forget_speed(&pack->link);
	pack->length = 0;
	pack->owed_ns = 0;
	pack->error = 0;
	found = read_levels(pack, 0);
	if (found & pack->pin[PIN_RW])
		found |= data_pins(pack, 0xf0);
	append_levels(pack, found & ~(pack->pin[PIN_E] | pack->pin[PIN_LIGHT]));
	for (unsigned int i = 0; i < PARLCD_TIMED_MESSAGES; i++) {
		send_message(pack);
		while (pack->length < parlcd_link_room(&pack->link, BUFFER_BYTES))
			append_levels(pack, 0);
	}
	mutex_lock(&pack->lock);
	pack->was_reset = false;
	mutex_unlock(&pack->lock);
	return backpack_flush(bus);
}

/* Switch the backlight. If the write fails, the next successful message applies the new state. */
static int backpack_switch_light(struct parlcd_bus *bus, bool on)
{
	struct parlcd_backpack *pack = to_backpack(bus);
	u8 levels;
	int err;

	mutex_lock(&pack->lock);
	pack->light = on != pack->light_low ? pack->pin[PIN_LIGHT] : 0;
	levels = pack->sent;
	/*
	 * Check for a loss of power first. After a loss of power, E reads high. The write below
	 * sets E low again, so the next update would not detect the loss.
	 */
	err = look_for_reset(pack);
	if (!err)
		err = write_with_light(pack, &levels, 1);
	mutex_unlock(&pack->lock);
	return err;
}

static const struct parlcd_bus_ops backpack_ops = {
	.write = backpack_write,
	.flush = backpack_flush,
	.wake = backpack_wake,
	.check = backpack_check,
	.read = backpack_read,
	.switch_light = backpack_switch_light,
};

static int read_pins(struct parlcd_backpack *pack, struct device *dev)
{
	static const char *const names[] = {
		"gifar,rs-pin", "gifar,rw-pin", "gifar,enable-pin", "gifar,backlight-pin",
	};
	u32 pins[PINS] = { 0, 1, 2, 3, 4, 5, 6, 7 };
	u8 used = 0;
	int err;

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		err = parlcd_read_number(dev, names[i], 0, PINS - 1, &pins[i]);
		if (err)
			return err;
	}
	if (device_property_present(dev, "gifar,data-pins") &&
	    (device_property_count_u32(dev, "gifar,data-pins") != 4 ||
	     device_property_read_u32_array(dev, "gifar,data-pins", pins + PIN_DB4, 4)))
		return dev_err_probe(dev, -EINVAL, "gifar,data-pins must have four numbers\n");
	for (unsigned int i = 0; i < PINS; i++) {
		pack->pin[i] = pins[i] < PINS ? BIT(pins[i]) : 0;
		used |= pack->pin[i];
	}
	if (used != 0xff)
		return dev_err_probe(dev, -EINVAL,
				     "gifar,data-pins and the gifar,*-pin properties together must use each of the pins 0 to 7 exactly once\n");
	pack->light_low = device_property_read_bool(dev, "gifar,backlight-active-low");
	pack->light = pack->light_low ? pack->pin[PIN_LIGHT] : 0;
	return 0;
}

static int backpack_init(struct parlcd_backpack *pack, struct device *dev,
			 const struct parlcd_bus_spec *spec, unsigned int chips)
{
	int err;

	if (chips > 1)
		return dev_err_probe(dev, -EINVAL,
				     "the panel is too large; an I2C backpack supports at most 80 characters\n");
	err = parlcd_link_init(&pack->link, dev);
	if (err)
		return err;
	mutex_init(&pack->lock);
	pack->bus.narrow = true;
	pack->bus.slow = true;
	pack->bus.switches_light = true;
	err = read_pins(pack, dev);
	if (err)
		return err;
	err = parlcd_bus_init(&pack->bus, dev, spec, &backpack_ops);
	if (err)
		return err;

	/* Try twice, so that a single glitch does not fail the probe. */
	if (backpack_wake(&pack->bus) && backpack_wake(&pack->bus))
		return dev_err_probe(dev, -EIO,
				     "nothing answers at address %#x; most backpacks are at 0x27 or 0x3f\n",
				     pack->link.client->addr);
	return 0;
}

struct parlcd_bus *parlcd_pcf8574_get(struct device *dev, const struct parlcd_bus_spec *spec,
				      unsigned int chips)
{
	struct parlcd_backpack *pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	int err;

	if (!pack)
		return ERR_PTR(-ENOMEM);
	err = backpack_init(pack, dev, spec, chips);
	if (err)
		return ERR_PTR(err);
	return &pack->bus;
}
