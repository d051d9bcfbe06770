// SPDX-License-Identifier: GPL-2.0
/*
 * The ST7920's serial interface, edge by edge. RS is the select, active high; R/W is the data,
 * which is taken as E, the clock, rises. Five ones begin a header of R/W, RS and a zero. Each byte
 * then comes as its high nibble, four zeros, its low nibble and four zeros.
 */
#include "sim.h"

#define SELECT		BIT(PIN_RS)
#define DATA		BIT(PIN_RW)
#define CLOCK		BIT(PIN_E)

/* In ns, at 2.7 V */
#define CYCLE		600
#define PULSE		300
#define DATA_MARGIN	40
#define SELECT_MARGIN	60

static void garbled(struct sim *sim, const char *what)
{
	if (!sim->upset)
		sim_breach(sim, BREACH_ORDER, what);
	sim->serial.phase = SERIAL_HUNTING;
}

static noinline void end_word(struct sim *sim)
{
	struct sim_serial *serial = &sim->serial;
	bool lost = sim->lose_in && !--sim->lose_in;
	bool flipped = sim->flip_in && !--sim->flip_in;
	u8 byte = (serial->bits >> 8 & 0xf0) | (serial->bits >> 4 & 0x0f);

	if (lost || flipped) {
		sim->counter[COUNT_LAST_FAULT] = sim->now;
		sim->upset = true;
	}
	/* After a lost clock, every bit is one place out until the next header. */
	serial->count = lost ? 15 : 0;
	if (serial->bits & 0x0f0f)
		garbled(sim, "a nibble was not followed by four zeros");
	else if (!lost)
		sim_take_serial(sim, serial->rs, byte ^ (flipped ? sim->flip_mask : 0));
}

static void take_bit(struct sim *sim, bool bit)
{
	struct sim_serial *serial = &sim->serial;

	serial->bits = serial->bits << 1 | bit;
	serial->ones = bit ? serial->ones + 1 : 0;
	serial->count++;
	if (serial->ones == 5) {
		if (serial->phase == SERIAL_WORDS && serial->count != 5)
			garbled(sim, "a header in the middle of a word");
		serial->phase = SERIAL_HEADER;
		serial->count = 0;
	} else if (serial->phase == SERIAL_HEADER && serial->count == 3) {
		serial->phase = SERIAL_WORDS;
		serial->count = 0;
		serial->rs = serial->bits & 2;
		if (serial->bits & 5)
			garbled(sim, "a header that asks for a read, or does not end in 0");
	} else if (serial->phase == SERIAL_WORDS && serial->count == 16) {
		end_word(sim);
	}
}

static void require(struct sim *sim, u64 since, u32 least, enum sim_counter kind, const char *what)
{
	if (unlikely((s64)(sim->now - since) < least))
		sim_breach(sim, kind, what);
}

static noinline void select(struct sim *sim, bool selected)
{
	struct sim_serial *serial = &sim->serial;

	if (!selected)
		require(sim, serial->rose, SELECT_MARGIN, BREACH_HOLD, "CS fell early");
	if (!selected && serial->phase == SERIAL_WORDS && serial->count)
		garbled(sim, "CS fell in the middle of a word");
	serial->phase = SERIAL_HUNTING;
	serial->ones = 0;
	serial->selected = sim->now;
}

void sim_serial_drive(struct sim *sim, u32 levels)
{
	struct sim_serial *serial = &sim->serial;
	u32 changed = levels ^ sim->levels;

	sim->levels = levels;
	if (changed & SELECT)
		select(sim, levels & SELECT);
	if (!(levels & SELECT))
		return;
	if (changed & DATA) {
		require(sim, serial->rose, DATA_MARGIN, BREACH_HOLD, "SID changed early");
		serial->data_changed = sim->now;
	}
	if (changed & levels & CLOCK) {
		require(sim, serial->rose, CYCLE, BREACH_CYCLE, "SCLK cycle too short");
		require(sim, serial->fell, PULSE, BREACH_PULSE, "SCLK low too short");
		require(sim, serial->data_changed, DATA_MARGIN, BREACH_SETUP, "SID changed late");
		require(sim, serial->selected, SELECT_MARGIN, BREACH_SETUP, "CS rose late");
		serial->rose = sim->now;
		if (!sim->counter[COUNT_FIRST_STROBE])
			sim->counter[COUNT_FIRST_STROBE] = sim->now;
		take_bit(sim, levels & DATA);
	} else if (changed & CLOCK) {
		require(sim, serial->rose, PULSE, BREACH_PULSE, "SCLK high too short");
		serial->fell = sim->now;
	}
}
