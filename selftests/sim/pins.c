// SPDX-License-Identifier: GPL-2.0
/* From edges on the panel's pins to bytes in its chips, checking the timing between. */
#include "chip.h"

/* A switched supply has a soft start, and the panel's capacitors to fill. */
#define SUPPLY_RISE_NS	50000000

static void answer(struct sim_chip *chip, bool rs)
{
	struct sim *sim = chip->sim;

	if (chip->second_nibble) {
		chip->answer <<= 4;
	} else if (rs) {
		chip->answer = sim->family->read(chip);
	} else {
		chip->answer = sim->family->status(chip);
		if (busy(chip) || sim->stuck_busy)
			chip->answer |= 0x80;
		else
			chip->polled = true;
	}
	chip->output = chip->four_bit ? chip->answer | 0x0f : chip->answer;
	chip->driving = true;
}

static u32 enable_of(const struct sim *sim, u32 index)
{
	return BIT(sim->family->characters && index ? PIN_E2 : PIN_E);
}

static void rise(struct sim_chip *chip)
{
	struct sim *sim = chip->sim;
	const struct sim_timing *t = &sim->family->timing;
	bool rs = sim->levels & BIT(PIN_RS), reading = sim->levels & BIT(PIN_RW);
	u64 ready = chip->busy_until + (chip->polled ? sim->pace->after_flag : 0);

	sim_require(sim, sim->strict - sim->address_changed, t->address_setup, BREACH_SETUP,
		    "RS, R/W or CS changed too shortly before E rose");
	sim_require(sim, sim->now - chip->rose, t->cycle, BREACH_CYCLE, "E cycle too short");
	sim_require(sim, sim->now - chip->fell, t->low, BREACH_PULSE, "E low too short");
	chip->rose = sim->now;
	chip->rose_strict = sim->strict;
	chip->strobed = true;

	/* Only the status can be had from a busy chip. The rest is lost on it. */
	chip->deaf = (rs || !reading) && (sim->now < ready || !(sim->levels & BIT(PIN_RST)));
	if (chip->deaf)
		sim_breach(sim, BREACH_BUSY, "access while busy");
	else if (reading)
		answer(chip, rs);
}

static void fall(struct sim *sim, u32 edges)
{
	const struct sim_timing *t = &sim->family->timing;
	bool rs = sim->levels & BIT(PIN_RS), reading = sim->levels & BIT(PIN_RW);
	bool lost = sim->lose_in && !--sim->lose_in;
	bool flipped = sim->flip_in && !--sim->flip_in;
	u8 bus = unless_stuck(sim, sim->levels ^ (flipped ? sim->flip_mask : 0));
	bool whole = false;

	if (lost || flipped)
		sim->counter[COUNT_LAST_FAULT] = sim->now;
	for (u32 i = 0; i < sim->chips; i++) {
		struct sim_chip *chip = &sim->chip[i];

		if (!chip->strobed || !(edges & enable_of(sim, i)))
			continue;
		sim_require(sim, sim->strict - chip->rose_strict,
			    reading ? t->high_reading : t->high, BREACH_PULSE, "E high too short");
		if (!reading)
			sim_require(sim, sim->strict - sim->data_changed, t->data_setup,
				    BREACH_SETUP, "data changed too shortly before E fell");
		chip->fell = sim->now;
		chip->strobed = false;
		chip->driving = false;
		sim->fell_strict = sim->strict;
		if (chip->deaf || lost)
			continue;
		if (!reading) {
			whole |= latch(chip, rs, bus);
		} else if (next_nibble(chip)) {
			whole = true;
			if (rs)
				occupy(chip, false);
		}
	}

	sim->counter[COUNT_LAST_STROBE] = sim->now;
	sim->counter[reading ? COUNT_READS : COUNT_TRANSFERS] += whole;
	if (whole && sim->watching)
		sim_watch(sim);
}

static void check_hold(struct sim *sim, u32 changed)
{
	const struct sim_timing *t = &sim->family->timing;
	u64 held = sim->strict - sim->fell_strict;

	if (changed & PINS_ADDRESS) {
		sim_require(sim, sim->levels & PINS_ENABLE ? 0 : held, t->address_hold, BREACH_HOLD,
			    "RS, R/W or CS not held until after E fell");
		sim->address_changed = sim->strict;
	}
	if (changed & PINS_DATA) {
		if (!(sim->levels & BIT(PIN_RW)))
			sim_require(sim, held, t->data_hold, BREACH_HOLD,
				    "data not held after E fell");
		sim->data_changed = sim->strict;
	}
}

static void check_contention(struct sim *sim)
{
	u32 drivers = !!(sim->driven & PINS_DATA);

	for (u32 i = 0; i < sim->chips; i++)
		drivers += sim->chip[i].driving;
	if (drivers > 1)
		sim_breach(sim, BREACH_CONTENTION, "two sides drive the data pins");
}

/* A pulse on RST counts only from when the supply has risen. */
static void end_reset(struct sim *sim)
{
	const struct sim_family *family = sim->family;

	sim_require(sim, sim->now - max(sim->reset_fell, sim->supply_risen), family->reset_low_ns,
		    BREACH_PULSE, "RST low too short");
	for (struct sim_chip *chip = sim->chip; chip < sim->chip + sim->chips; chip++)
		chip->busy_until = max(chip->busy_until, sim->now + family->after_reset_ns);
}

static noinline void supply_and_reset(struct sim *sim, u32 changed)
{
	if (changed & sim->levels & BIT(PIN_VDD)) {
		sim->supply_risen = sim->now + (sim->switched_supply ? SUPPLY_RISE_NS : 0);
		sim_power_on(sim);
	}
	if (!(changed & BIT(PIN_RST)) || !(sim->levels & BIT(PIN_VDD)) || !sim->family->reset)
		return;
	if (sim->levels & BIT(PIN_RST))
		end_reset(sim);
	else
		sim->reset_fell = sim->now;
	for (u32 i = 0; i < sim->chips; i++)
		sim->family->reset(&sim->chip[i]);
}

/**
 * sim_drive() - change any number of pins at one instant
 * @sim: the panel
 * @levels: what the host puts on the pins that it drives
 * @driven: those pins; the others go where their resistors pull them
 */
void sim_drive(struct sim *sim, u32 levels, u32 driven)
{
	u32 pulled_up = PINS_DATA | BIT(PIN_RS) | BIT(PIN_RST) |
			(sim->switched_supply ? 0 : BIT(PIN_VDD));
	u32 changed;

	levels = (levels & driven) | (pulled_up & ~driven);
	changed = levels ^ sim->levels;
	if (sim->is_serial) {
		sim_serial_drive(sim, levels & (driven | ~BIT(PIN_RS)));
		if (changed & (BIT(PIN_VDD) | BIT(PIN_RST)))
			supply_and_reset(sim, changed);
		return;
	}

	/* Edges that coincide are taken in the order that is worst for the host. */
	if (changed & ~levels & PINS_ENABLE) {
		fall(sim, changed & ~levels);
		sim->levels &= levels | ~PINS_ENABLE;
	}
	check_hold(sim, changed);
	sim->levels = levels;
	sim->driven = driven;
	sim->counter[COUNT_RW_HIGH] += !!(changed & levels & BIT(PIN_RW));
	if (changed & (BIT(PIN_VDD) | BIT(PIN_RST)))
		supply_and_reset(sim, changed);

	if (changed & levels & PINS_ENABLE) {
		if (!sim->counter[COUNT_FIRST_STROBE])
			sim->counter[COUNT_FIRST_STROBE] = sim->now;
		for (u32 i = 0; i < sim->chips; i++)
			if (changed & levels & enable_of(sim, i) && listening(&sim->chip[i]))
				rise(&sim->chip[i]);
	}
	if (levels & BIT(PIN_RW))
		check_contention(sim);
}

/* The levels that the host finds on @pins. */
u32 sim_sense(struct sim *sim, u32 pins)
{
	u8 bus = sim->unplugged ? sim->floating : sim->levels;

	if (!(pins & PINS_DATA))
		return sim->levels & pins;
	for (u32 i = 0; i < sim->chips; i++) {
		struct sim_chip *chip = &sim->chip[i];

		if (!chip->driving)
			continue;
		bus = chip->output;
		if (sim->strict - chip->rose_strict < sim->family->timing.read_valid) {
			sim_breach(sim, BREACH_EARLY_READ, "data read before it was valid");
			bus = sim_random(sim, 256);
		}
	}
	return ((sim->levels & ~PINS_DATA) | unless_stuck(sim, bus)) & pins;
}
