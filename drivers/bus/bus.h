/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The way to a panel's chips. A controller says what to send and how long that keeps a chip
 * busy; the bus decides how to wait. A bus may collect words and send them as one message, so
 * they are sure to have arrived only after parlcd_bus_flush().
 */
#ifndef PARLCD_BUS_H
#define PARLCD_BUS_H

#include <linux/bits.h>
#include <linux/types.h>

/* A word on the bus is a byte, with this bit if it is for RAM and not an instruction. */
#define PARLCD_RS		BIT(8)

#define PARLCD_MIN_EXEC_NS	1000
#define PARLCD_MAX_EXEC_NS	1000000

struct device;

/**
 * struct parlcd_bus_spec - what a controller needs of its bus; times are in ns
 * @name: of the controller, for messages
 * @has_narrow_bus: it can work on DB7-4 alone
 * @has_select: its chips share E and are told apart by CS; otherwise each has its own E
 * @cycle: from one rise of E to the next
 * @high: E high; also covers the data setup time
 * @high_reading: E high in a read; also covers the time until the data is valid
 * @low: E low
 * @setup: RS, R/W and CS steady before E rises
 * @exec: an ordinary instruction, at the slowest oscillator
 * @start: from when the supply has risen, or the reset has ended, to the first instruction
 * @flag_lag: from the clearing of the busy flag until the next instruction may
 *	      come; not in ns but in 256ths of an instruction, as it is of the same clock
 */
struct parlcd_bus_spec {
	const char *name;
	bool has_narrow_bus, has_select;
	u32 cycle, high, high_reading, low, setup;
	u32 exec, start, flag_lag;
};

/**
 * struct parlcd_bus - what every kind of bus has; outside bus/, only @exec_ns may be written
 * @dev: the panel's device
 * @spec: what its controller needs
 * @ops: the back end
 * @reset: the panel's reset line, or NULL
 * @narrow: a byte goes as two nibbles, on DB7-4
 * @broadcast: one transfer can reach several chips
 * @readback: the wiring can be read safely
 * @slow: a transfer takes much longer than an instruction, as it does through an expander
 * @switches_light: a pin of its expander switches the backlight
 * @exec_ns: time allowed for an ordinary instruction
 * @transfers: counts words written and read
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

/* Each back end has one of these. The bus lasts as long as @dev is bound; errors are ERR_PTR()s. */
typedef struct parlcd_bus *(parlcd_bus_get_t)(struct device *dev,
					      const struct parlcd_bus_spec *spec,
					      unsigned int chips);
parlcd_bus_get_t parlcd_gpio_get, parlcd_spi_get, parlcd_pcf8574_get, parlcd_direct_get;

/* Wherever a function takes @chips, that is a mask, with bit 0 for the left or top chip. */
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

/* i2c/pull-ups.c, in a kernel with I2C */
struct parlcd_pull_ups *parlcd_pull_ups_get(struct device *dev);
int parlcd_pull_ups_restore(struct parlcd_pull_ups *pull_ups);

#endif
