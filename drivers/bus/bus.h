/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface to the bus that connects a panel's controller chips. A bus transfers "words", where
 * a word is one instruction or one data byte. The controller code says which words to send, and how
 * long the chip will be busy after each. The bus code decides how to wait.
 *
 * A bus may collect several words and send them as one message, so a word is only certain to have
 * arrived after parlcd_bus_flush().
 */
#ifndef PARLCD_BUS_H
#define PARLCD_BUS_H

#include <linux/bits.h>
#include <linux/types.h>

/*
 * Bits 0-7 of a word hold the byte to send. Bit 8 is the level of the RS (register select) pin: 1
 * for RAM data, or 0 for an instruction.
 */
#define PARLCD_RS		BIT(8)

#define PARLCD_MIN_EXEC_NS	1000
#define PARLCD_MAX_EXEC_NS	1000000

struct device;

/**
 * struct parlcd_bus_spec - a controller's requirements for its bus; times are in ns
 * @name: name of the controller, for use in messages
 * @has_narrow_bus: the controller supports a 4-bit bus, on DB7-4
 * @has_select: the chips share one E pin and are selected by CS pins; otherwise each has its own E
 * @cycle: minimum time from one rising edge of E to the next
 * @high: minimum time for which E is high in a write; this includes the data setup time
 * @high_reading: minimum time for which E is high in a read; the chip's data is valid by its end
 * @low: minimum time for which E is low
 * @setup: minimum time for which RS, R/W and CS are stable before E rises
 * @exec: execution time of an ordinary instruction, with the slowest oscillator
 * @start: delay before the first instruction, after the supply has risen or the reset has ended
 * @flag_lag: how long to wait after the busy flag clears, before the next instruction. This delay
 *     depends on the chip's oscillator, so its unit is 1/256 of the execution time instead of ns.
 */
struct parlcd_bus_spec {
	const char *name;
	bool has_narrow_bus, has_select;
	u32 cycle, high, high_reading, low, setup;
	u32 exec, start, flag_lag;
};

/**
 * struct parlcd_bus - state common to all bus types; code outside bus/ may write only @exec_ns
 * @dev: the panel's device
 * @spec: the controller's requirements for the bus
 * @ops: the operations of the back end
 * @reset: the GPIO for the panel's reset pin, or NULL
 * @narrow: the bus is 4 bits wide, so each byte is sent as two nibbles on DB7-4
 * @broadcast: one transfer can reach several chips
 * @readback: the wiring makes it safe to read from the panel
 * @slow: sending a byte takes much longer than executing it, for example through an I2C expander
 * @switches_light: the backlight is switched by a pin of this bus's I2C expander
 * @exec_ns: how long the driver waits for a chip to execute an ordinary instruction
 * @transfers: number of words written and read
 */
struct parlcd_bus {
	struct device *dev;
	const struct parlcd_bus_spec *spec;
	const struct parlcd_bus_ops *ops;
	struct gpio_desc *reset;
	bool narrow, broadcast, readback, slow, switches_light;
	u32 exec_ns;
	u64 transfers;
};

/*
 * The constructor of a bus; each back end provides one. It returns the bus, which exists for as
 * long as @dev is bound, or an ERR_PTR().
 */
typedef struct parlcd_bus *(parlcd_bus_get_t)(struct device *dev,
					      const struct parlcd_bus_spec *spec,
					      unsigned int chips);
parlcd_bus_get_t parlcd_gpio_get, parlcd_spi_get, parlcd_pcf8574_get, parlcd_direct_get;

/* In the functions below, @chips is a bit mask in which bit 0 is the left or top chip. */
void parlcd_bus_send(struct parlcd_bus *bus, unsigned int chips, unsigned int word);
void parlcd_bus_send_slow(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us);
void parlcd_bus_strobe(struct parlcd_bus *bus, unsigned int chips, u8 code, unsigned int us);
u8 parlcd_bus_read(struct parlcd_bus *bus, unsigned int chip);
int parlcd_bus_flush(struct parlcd_bus *bus);
int parlcd_bus_check(struct parlcd_bus *bus);
int parlcd_bus_ping(struct parlcd_bus *bus);
int parlcd_bus_power_up(struct parlcd_bus *bus);
void parlcd_bus_power_down(struct parlcd_bus *bus);
void parlcd_bus_use_flag(struct parlcd_bus *bus, bool use);
int parlcd_bus_switch_light(struct parlcd_bus *bus, bool on);

/* i2c/pull-ups.c, which is built only if the kernel has I2C support */
struct parlcd_pull_ups *parlcd_pull_ups_get(struct device *dev);
int parlcd_pull_ups_restore(struct parlcd_pull_ups *pull_ups);

#endif
