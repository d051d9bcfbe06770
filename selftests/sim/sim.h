/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated display panel behind a GPIO chip. It is written from the
 * datasheets and shares nothing with the driver that it judges.
 */
#ifndef SIM_H
#define SIM_H

#include <linux/bits.h>
#include <linux/gpio/driver.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>

#include "clock.h"

enum sim_pin {
	PIN_DB0,
	PIN_RS = 8,
	PIN_RW,
	PIN_E,
	PIN_E2,
	PIN_CS1,
	PIN_CS2,
	PIN_CS3,
	PIN_RST,
	PIN_LIGHT,
	PIN_VDD,
	PIN_GREEN,	/* of a light with three colours, whose red is PIN_LIGHT */
	PIN_BLUE,
	PIN_NONE,
};

#define PINS_DATA	GENMASK(7, 0)
#define PINS_ENABLE	GENMASK(PIN_E2, PIN_E)
#define PINS_SELECT	GENMASK(PIN_CS3, PIN_CS1)
#define PINS_ADDRESS	(BIT(PIN_RS) | BIT(PIN_RW) | PINS_SELECT)

#define SIM_LINES	32
#define SIM_CHIPS	3
#define SIM_POSTED	32
#define SIM_GLASS_BYTES	2048

enum sim_counter {
	BREACH_SETUP,
	BREACH_HOLD,
	BREACH_PULSE,
	BREACH_CYCLE,
	BREACH_BUSY,
	BREACH_ORDER,
	BREACH_CONTENTION,
	BREACH_EARLY_READ,
	COUNT_BREACHES,		/* the sum of the above */
	COUNT_TRANSFERS,	/* whole bytes written, to one chip or several */
	COUNT_READS,		/* whole bytes read, status included */
	COUNT_CALLS,		/* calls that set lines */
	COUNT_NEEDLESS,		/* lines set to the level they had */
	COUNT_RW_HIGH,
	COUNT_CLEARS,
	COUNT_FUNCTION_SETS,	/* of an ST7920 */
	COUNT_POWER_ONS,
	COUNT_CHANGES,		/* transfers that changed the glass, while it was watched */
	COUNT_WRONG_NS,		/* the time for which it was not as when the watch began */
	COUNT_LONGEST_WRONG_NS,	/* and the longest stretch of that */
	COUNT_FIRST_STROBE,	/* CLOCK_MONOTONIC, ns */
	COUNT_LAST_STROBE,
	COUNT_LAST_FAULT,
	COUNT_MESSAGES,		/* on the I2C or SPI bus */
	COUNT_LONGEST_MESSAGE_NS,
	COUNT_PORT_READS,	/* of an expander's pins */
	COUNT_LAMP_WRITES,
	COUNT_MESSAGES_NS,
	SIM_COUNTERS,
};

/* All in ns. */
struct sim_timing {
	u32 cycle, high, high_reading, low;
	u32 address_setup, address_hold, data_setup, data_hold;
	u32 read_valid;
};

/* What depends on the oscillator, in ns. */
struct sim_pace {
	u32 instruction, clear, after_flag;
};

/* Mode bits that the HD44780 and the ST7920 have in common. */
struct sim_modes {
	bool display, cursor, blink;
	bool decrement, shift_on_write;
	u8 shift;
};

struct sim_hd44780 {
	u8 ddram[128], cgram[64];
	struct sim_modes modes;
	bool two_lines, tall_font, in_cgram, may_read;
	u8 address;
	/* The WS0010's own */
	bool graphic_mode, unpowered, synchronised;
	u8 font_table, zeros;
	/* The ST7032's own */
	bool second_table, booster, follower;
	u8 contrast, bias;
	u64 voltage_steady;
};

struct sim_st7920 {
	u8 gdram[64][32], ddram[128], cgram[128];
	struct sim_modes modes;
	enum { ST_DDRAM, ST_CGRAM, ST_GDRAM } target;
	bool extended, graphics, unsettled, scroll_select, standby;
	bool wants_x, unused_address, low_byte, dummy_due;
	u8 address, row, next_row, scroll, reversed;
};

struct sim_ks0108 {
	u8 ram[8][64];
	bool on;
	u8 start_line, page, column, output;
};

struct sim_chip {
	struct sim *sim;
	u32 select_mask, select_level;
	u64 busy_until, rose, rose_strict, fell;
	bool four_bit, second_nibble, polled;
	bool strobed, deaf, driving;
	u8 first_nibble, answer, output;
	union {
		struct sim_hd44780 hd;
		struct sim_st7920 st;
		struct sim_ks0108 ks;
	};
};

/* One kind of controller. Only rendering sees more than one chip at a time. */
struct sim_family {
	const char *name;
	struct sim_timing timing;
	struct sim_pace slowest, typical;
	u32 power_on_ns;	/* from when VDD has risen */
	u32 mode_ns;		/* if not 0, what the instructions from 04 to 3F take */
	u32 reset_low_ns, after_reset_ns;
	u32 line_cells;
	u32 ram_bytes;		/* RAM comes first in each chip's state */
	bool characters;	/* its size is given in characters */
	void (*power_on)(struct sim_chip *chip);
	void (*reset)(struct sim_chip *chip);		/* NULL if it has no such pin */
	void (*derange)(struct sim_chip *chip);
	/* Optional: sees each strobe first, and returns true if it has used that up. */
	bool (*strobe)(struct sim_chip *chip, bool rs, u8 bus);
	/* Returns whether the instruction is one of the slow ones. */
	bool (*instruction)(struct sim_chip *chip, u8 code);
	void (*write)(struct sim_chip *chip, u8 value);
	u8 (*read)(struct sim_chip *chip);
	u8 (*status)(struct sim_chip *chip);
	void (*render)(struct sim *sim, u8 *glass);
	void (*show_text)(struct sim *sim, struct seq_file *out);
	void (*show_state)(struct sim_chip *chip, struct seq_file *out);
};

/* The ST7920's receiver, in serial mode */
struct sim_serial {
	enum { SERIAL_HUNTING, SERIAL_HEADER, SERIAL_WORDS } phase;
	u32 bits, count, ones;
	bool rs;
	u64 rose, fell, data_changed, selected;
};

/* The chip on a backpack: a PCF8574, or an MCP23008 or MCP23017 with these registers */
struct sim_expander {
	u32 mcp_ports;	/* 0 for a PCF8574 */
	u32 address;
	u8 registers[22], pointer;
};

/* The I2C receiver that is built into an AiP31068 or an ST7032 */
struct sim_receiver {
	bool wants_control, control_follows, rs;
};

/* The chip beside those, which drives a backlight of three colours. Its address tells its kind. */
struct sim_lamp {
	u32 address;
	u8 registers[256], pointer, latched[3];
	u64 busy_until;
	bool is_stranger;	/* some other chip, whose registers all read as 0 */
	bool is_dead;
};

struct sim {
	struct device *dev;
	struct gpio_chip gpio;
	raw_spinlock_t lock;
	const struct sim_family *family;
	const struct sim_pace *pace;
	struct rnd_state random;

	/* The panel */
	u32 width, height, columns, rows, chips;
	bool sticky_address;	/* only data makes an ST7920 take the next GDRAM address for a Y */
	bool split_row, clear_keeps_address, switched_supply, is_serial, is_pi_gpio;
	struct sim_serial serial;
	struct sim_expander expander;
	bool has_i2c;		/* built in, so there is no expander */
	struct sim_receiver receiver;
	struct sim_lamp lamp;
	u32 bus_hz;		/* of the I2C bus, or of an SPI controller that knows only one */

	/* The board: what the host drives, by line and by pin */
	u8 pin_of[SIM_LINES];
	u32 line_levels, line_outputs;
	u32 levels, driven;

	/*
	 * Two clocks. Setup, hold and pulse widths go by the strict one, which
	 * stands still during GPIO calls when those are to cost nothing.
	 */
	struct sim_clock clock;
	u64 now, strict, discount;
	u64 address_changed, data_changed, fell_strict;
	bool manual_clock, free_calls;
	u32 call_overhead, call_delay, stall_ns;
	u64 supply_risen, reset_fell;

	bool posting;
	u32 posted_count;
	u64 posted_due;
	struct {
		u32 levels, outputs;
	} posted[SIM_POSTED];

	/* Switches to ground, by line */
	u32 pressed, pulled_up, unmasked;
	u64 released;		/* when those that are pressed let go */

	/* Faults */
	bool upset;		/* since RAM was last written, so no driver can know the modes */
	bool unplugged, stuck_busy, bus_hangs;
	u8 floating, stuck_mask, stuck_level, flip_mask;
	u32 lose_in, flip_in, refuse_in, nak_in;

	bool watching;
	u64 wrong_since;
	u64 counter[SIM_COUNTERS];
	const char *last_breach;
	u8 last_read;

	struct sim_chip chip[SIM_CHIPS];
	u8 glass[SIM_GLASS_BYTES], watched[SIM_GLASS_BYTES], previous[SIM_GLASS_BYTES];
};

extern const struct sim_family sim_hd44780, sim_rw1063, sim_ws0010, sim_ks0108, sim_st7920;
extern const struct sim_family sim_aip31068, sim_st7032;
extern const char *const sim_pin_names[PIN_NONE];

/* board.c */
unsigned long sim_enter(struct sim *sim);
void sim_leave(struct sim *sim, unsigned long flags);
void sim_set_clock(struct sim *sim, u64 now);
void sim_end_message(struct sim *sim, u64 began, unsigned long flags);
int sim_gpio_add(struct sim *sim);
int sim_measure_calls(struct sim *sim);
u32 sim_to_pins(const struct sim *sim, u32 lines);

/* backpack.c */
int sim_backpack_add(struct sim *sim);
void sim_backpack_power_on(struct sim *sim);

/* receiver.c and lamp.c: with the lock held. @first is for the byte after the address. */
void sim_receiver_take(struct sim *sim, u8 byte, bool first);
void sim_lamp_power_on(struct sim *sim);
void sim_lamp_write(struct sim *sim, u8 byte, bool first);
u8 sim_lamp_read(struct sim *sim);
u8 sim_lamp_output(const struct sim *sim, unsigned int colour);

/* switches.c */
int sim_switches_add(struct sim *sim);
void sim_switches_interrupt(struct sim *sim, u32 lines);

/* spi.c */
int sim_spi_add(struct sim *sim);

/* serial.c: with the lock held */
void sim_serial_drive(struct sim *sim, u32 levels);

/* pins.c: with the lock held */
void sim_drive(struct sim *sim, u32 levels, u32 driven);
u32 sim_sense(struct sim *sim, u32 pins);

/* chip.c: with the lock held */
void sim_take_serial(struct sim *sim, bool rs, u8 byte);
void sim_watch(struct sim *sim);
void sim_power_on(struct sim *sim);
void sim_scramble(struct sim *sim);
void sim_derange(struct sim *sim);
void sim_stray_strobe(struct sim *sim);
void sim_render(struct sim *sim);

/* hd44780.c */
void sim_set_modes(struct sim_modes *modes, u8 code);
void sim_derange_modes(struct sim *sim, struct sim_modes *modes);

/* mux.c */
int sim_mux_add(struct sim *sim);

/* debugfs.c */
int sim_debugfs_add(struct sim *sim, struct dentry *root);

static inline void sim_breach(struct sim *sim, enum sim_counter kind, const char *what)
{
	sim->counter[kind]++;
	sim->counter[COUNT_BREACHES]++;
	sim->last_breach = what;
}

static inline void sim_require(struct sim *sim, u64 elapsed, u32 least, enum sim_counter kind,
			       const char *what)
{
	if ((s64)elapsed < least)
		sim_breach(sim, kind, what);
}

/* A line that nothing pulls up reads low, whether or not its switch is pressed. */
static inline u32 sim_switch_levels(const struct sim *sim)
{
	return sim->pulled_up & ~(sim->now < sim->released ? sim->pressed : 0);
}

static inline u32 sim_random(struct sim *sim, u32 below)
{
	return prandom_u32_state(&sim->random) % below;
}

static inline u8 *sim_ram(struct sim_chip *chip)
{
	return (u8 *)&chip->hd;
}

static inline u32 sim_stride(const struct sim *sim)
{
	return DIV_ROUND_UP(sim->width, 8);
}

/* The glass is laid out as a PBM: a set bit is a lit dot. */
static inline void sim_light(const struct sim *sim, u8 *glass, u32 x, u32 y)
{
	glass[y * sim_stride(sim) + x / 8] |= 0x80 >> x % 8;
}

#endif
