// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus. On it is a module that has I2C built in, or else a PCF8574, an MCP23008 or an
 * MCP23017, whose pins are the first lines of the wiring. A byte takes nine clocks, and takes
 * effect at its acknowledge.
 */
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/property.h>

#include "sim.h"

/* Those of an MCP23008's registers that matter here. An MCP23017 has each twice, side by side. */
enum { IODIR = 0, GPPU = 6, GPIO = 9, OLAT = 10, MCP_REGISTERS };

/* A PCF8574's pin pulls low hard, but high only weakly, so the panel can drive it. */
static void latch_port(struct sim *sim, u8 port)
{
	u32 levels = sim_to_pins(sim, port);

	sim_drive(sim, levels, sim_to_pins(sim, 0xff) & ~(levels & PINS_DATA));
}

static u32 read_lines(struct sim *sim)
{
	u32 pins = sim_sense(sim, sim_to_pins(sim, 0xffff)), lines = sim_switch_levels(sim);

	sim->counter[COUNT_PORT_READS]++;
	for (int line = 0; line < 16; line++)
		lines |= !!(pins & sim_to_pins(sim, BIT(line))) << line;
	return lines;
}

/* It steps through its registers, from the one that the first byte of a write names. */
static u8 next_register(struct sim_expander *chip)
{
	return chip->pointer++ % (MCP_REGISTERS * chip->mcp_ports);
}

static u32 of_all_ports(const struct sim_expander *chip, u8 name)
{
	const u8 *first = &chip->registers[name * chip->mcp_ports];

	return chip->mcp_ports == 1 ? first[0] : first[1] << 8 | first[0];
}

static void write_expander(struct sim *sim, u8 byte, bool first)
{
	struct sim_expander *chip = &sim->expander;
	u8 index;

	sim->counter[COUNT_CALLS]++;
	if (!chip->mcp_ports)
		return latch_port(sim, byte);
	if (first) {
		chip->pointer = byte;
		return;
	}
	index = next_register(chip);
	if (index / chip->mcp_ports == GPIO)
		index += chip->mcp_ports;
	chip->registers[index] = byte;
	sim->pulled_up = of_all_ports(chip, GPPU);
	sim_drive(sim, sim_to_pins(sim, of_all_ports(chip, OLAT)),
		  sim_to_pins(sim, (u16)~of_all_ports(chip, IODIR)));
}

static u8 read_expander(struct sim *sim)
{
	struct sim_expander *chip = &sim->expander;
	u8 index;

	if (!chip->mcp_ports)
		return read_lines(sim);
	index = next_register(chip);
	if (index / chip->mcp_ports != GPIO)
		return chip->registers[index];
	return read_lines(sim) >> 8 * (index % chip->mcp_ports);
}

static void write_byte(struct sim *sim, u16 address, u8 byte, bool first)
{
	if (address == sim->lamp.address)
		sim_lamp_write(sim, byte, first);
	else if (sim->has_i2c)
		sim_receiver_take(sim, byte, first);
	else
		write_expander(sim, byte, first);
}

static u8 read_byte(struct sim *sim, u16 address)
{
	if (address == sim->lamp.address)
		return sim_lamp_read(sim);
	if (!sim->has_i2c)
		return read_expander(sim);
	sim_breach(sim, BREACH_ORDER, "a read of a chip that cannot be read");
	return 0xff;
}

static bool acknowledged(struct sim *sim, u32 clock_ns)
{
	sim_set_clock(sim, sim->now + 9 * clock_ns);
	return !sim->unplugged && !(sim->nak_in && !--sim->nak_in);
}

static int exchange(struct sim *sim, struct i2c_msg *message, u32 clock_ns)
{
	u16 address = message->addr;

	if (sim->has_i2c && !sim->counter[COUNT_FIRST_STROBE])
		sim->counter[COUNT_FIRST_STROBE] = sim->now;
	/* The start condition, and the address */
	sim_set_clock(sim, sim->now + clock_ns / 2);
	if (!acknowledged(sim, clock_ns) ||
	    (address != sim->expander.address && address != sim->lamp.address) ||
	    (address == sim->lamp.address && sim->lamp.is_dead))
		return -ENXIO;
	for (int i = 0; i < message->len; i++) {
		if (message->flags & I2C_M_RD)
			message->buf[i] = read_byte(sim, address);
		if (!acknowledged(sim, clock_ns))
			return -EREMOTEIO;
		if (!(message->flags & I2C_M_RD))
			write_byte(sim, address, message->buf[i], !i);
	}
	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim *sim = adapter->algo_data;
	u32 clock_ns = NSEC_PER_SEC / sim->bus_hz;
	unsigned long flags = sim_enter(sim);
	u64 began = sim->now;
	int err = 0;

	/* With SCL held low nothing is sent, and the adapter gives up after a second. */
	if (sim->bus_hangs) {
		sim_set_clock(sim, sim->now + NSEC_PER_SEC);
		err = -ETIMEDOUT;
	}
	for (int i = 0; i < count && !err; i++)
		err = exchange(sim, &messages[i], clock_ns);
	/* The stop condition, and the time for which the bus then has to be free */
	sim_set_clock(sim, sim->now + clock_ns);
	sim_end_message(sim, began, flags);
	return err ?: count;
}

/* Every register is 0 but IODIR, so all pins are inputs, with no pull-up. */
static void reset_mcp(struct sim *sim)
{
	struct sim_expander *chip = &sim->expander;

	memset(chip->registers, 0, sizeof(chip->registers));
	memset(chip->registers + IODIR, 0xff, chip->mcp_ports);
	chip->pointer = 0;
	sim->pulled_up = 0;
	sim_drive(sim, 0, 0);
}

/* A PCF8574's pins come up high. */
void sim_backpack_power_on(struct sim *sim)
{
	if (sim->has_i2c)
		sim_lamp_power_on(sim);
	else if (sim->expander.mcp_ports)
		reset_mcp(sim);
	else
		sim->levels |= sim_to_pins(sim, 0xff);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static void remove_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

static void read_chips(struct sim *sim)
{
	struct sim_expander *chip = &sim->expander;

	if (device_property_read_bool(sim->dev, "mcp23008"))
		chip->mcp_ports = 1;
	if (device_property_read_bool(sim->dev, "mcp23017"))
		chip->mcp_ports = 2;
	chip->address = chip->mcp_ports ? 0x20 : 0x27;
	if (sim->has_i2c)
		chip->address = 0x3e;
	device_property_read_u32(sim->dev, "address", &chip->address);
	device_property_read_u32(sim->dev, "lamp", &sim->lamp.address);
	sim->lamp.is_stranger = device_property_read_bool(sim->dev, "lamp-is-stranger");
}

int sim_backpack_add(struct sim *sim)
{
	struct i2c_adapter *adapter = devm_kzalloc(sim->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;
	/* bus-hz is the truth, where that is not what the adapter claims. */
	if (!sim->bus_hz && device_property_read_u32(sim->dev, "clock-frequency", &sim->bus_hz))
		sim->bus_hz = I2C_MAX_STANDARD_MODE_FREQ;
	read_chips(sim);
	sim_backpack_power_on(sim);

	adapter->owner = THIS_MODULE;
	adapter->algo = &algorithm;
	adapter->algo_data = sim;
	adapter->dev.parent = sim->dev;
	device_set_node(&adapter->dev, dev_fwnode(sim->dev));
	strscpy(adapter->name, "lcdsim", sizeof(adapter->name));
	return i2c_add_adapter(adapter) ?:
	       devm_add_action_or_reset(sim->dev, remove_adapter, adapter);
}
