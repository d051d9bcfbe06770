// SPDX-License-Identifier: GPL-2.0
/* The simulator catches each kind of breach, to the nanosecond. */
#include "pins.h"

#define MODULES "st7920_144x32 ks0108_128x64 rw1063_16x2"

enum { SETUP, HIGH, HOLD, EXEC, CYCLE, VALID, DATA_SETUP };

/* From the datasheets, at 3 V and the slowest oscillator. */
static unsigned int least(const struct rig *rig, int what)
{
	static const unsigned int st7920[] = { 10, 160, 20, 81000, 1800, 260, 40 };
	static const unsigned int ks0108[] = { 140, 450, 20, 20000, 1000, 320, 200 };
	static const unsigned int rw1063[] = { 60, 450, 20, 27000, 1000, 360, 195 };

	return (*rig->sim == 's' ? st7920 : *rig->sim == 'k' ? ks0108 : rw1063)[what];
}

/* Run @act with just enough time and with 1 ns less: only that is a breach, and of one kind. */
static void provoke(const char *module, int what, const char *kind,
		    void (*act)(struct rig *rig, unsigned int ns))
{
	struct rig *rig = bare_module(module);

	rig->may_breach = true;
	for (unsigned int lack = 0; lack < 2; lack++) {
		strobe(rig, CS1 | 0xb8);
		act(rig, least(rig, what) - lack);
		sim(rig, "wait 4000000");
		check_eq(counter(rig, kind), lack);
		check_eq(counter(rig, "breaches"), lack);
	}
}

#define PROVOKES(what, kind, title)						\
	static void JOIN(act_, __LINE__)(struct rig *rig, unsigned int ns);	\
	TEST_EACH(MODULES, title)						\
	{									\
		provoke(word, what, kind, JOIN(act_, __LINE__));		\
	}									\
	static void JOIN(act_, __LINE__)(struct rig *rig, unsigned int ns)

PROVOKES(SETUP, "setup", "a violation of the RS setup time is detected")
{
	pins(rig, CS1 | RS, ns);
	pins(rig, CS1 | RS | E, 1000);
	pins(rig, CS1 | RS, 0);
}

PROVOKES(DATA_SETUP, "setup", "a violation of the data setup time is detected")
{
	pins(rig, CS1 | E, 1000);
	pins(rig, CS1 | E | 0xb9, ns);
	pins(rig, CS1 | 0xb9, 0);
}

PROVOKES(HIGH, "pulse", "an E pulse that is too short is detected")
{
	pins(rig, CS1 | 0xb8 | E, ns);
	pins(rig, CS1 | 0xb8, 0);
}

PROVOKES(HOLD, "hold", "a violation of the RS hold time is detected")
{
	pins(rig, CS1 | 0xb8 | E, 1000);
	pins(rig, CS1 | 0xb8, ns);
	pins(rig, CS1 | 0xb8 | RS, 0);
}

PROVOKES(EXEC, "busy", "a write to a busy chip is detected")
{
	pins(rig, CS1 | 0xb8 | E, 1000);
	pins(rig, CS1 | 0xb8, ns);
	pins(rig, CS1 | 0xb8 | E, 1000);
	pins(rig, CS1 | 0xb8, 0);
}

PROVOKES(CYCLE, "cycle", "an E cycle that is too short is detected")
{
	pins(rig, CS1 | RW, 1000);
	pins(rig, CS1 | RW | E, 450);
	pins(rig, CS1 | RW, ns - 450);
	pins(rig, CS1 | RW | E, 450);
	pins(rig, CS1 | RW, 0);
}

PROVOKES(VALID, "early_read", "a read before the data is valid is detected")
{
	pins(rig, CS1 | RW, 1000);
	pins(rig, CS1 | RW | E, ns);
	sim(rig, "sense");
	sim(rig, "wait 1000");
	pins(rig, CS1 | RW, 0);
}

TEST_EACH(MODULES, "contention on the data bus is detected")
{
	struct rig *rig = bare_module(word);

	rig->may_breach = true;
	pins(rig, CS1 | RW, 1000);
	sim(rig, "drive %u %u", CS1 | RW | E, CONTROL | DATA);
	check_eq(counter(rig, "contention"), 1);
}

TEST_EACH("st7920_144x32:36 st7920_144x32:24 st7920_144x32:34,36,30 st7920_144x32:34,80,80,81 st7920_144x32:0c,34,36,32,08 "
	  "st7920_144x32:34,03,30,40 st7920_144x32:0c,34,01 ks0108_128x64:00",
	  "a forbidden order of instructions is detected")
{
	char *codes = strdup(word);
	struct rig *rig = bare_module(strsep(&codes, ":"));

	rig->may_breach = true;
	while (codes) {
		check_eq(counter(rig, "breaches"), 0);
		strobe(rig, CS1 | strtoul(strsep(&codes, ","), NULL, 16));
	}
	check_eq(counter(rig, "order"), 1);
}

TEST_EACH(MODULES, "RAM reads back, after a dummy read where the chip needs one")
{
	struct rig *rig = bare_module(word);
	unsigned int address = CS1 | (*word == 'k' ? 0x40 : 0x80);

	strobe(rig, address);
	strobe(rig, CS1 | RS | 0x5a);
	strobe(rig, CS1 | RS | 0xc3);
	strobe(rig, address);
	if (*word != 'r')
		strobe(rig, CS1 | RS | RW);
	check_eq(strobe(rig, CS1 | RS | RW), 0x5a);
	check_eq(strobe(rig, CS1 | RS | RW), 0xc3);
	check_eq(strobe(rig, CS1 | RW) & 0x80, 0);
}

TEST_EACH("st7920_144x32:10000 ks0108_128x64:1000", "a reset pulse that is too short is detected")
{
	char *least = strdup(word);
	struct rig *rig = bare_module(strsep(&least, ":"));

	rig->may_breach = true;
	for (int lack = 0; lack < 2; lack++) {
		sim(rig, "drive 0 %u", CONTROL | RST);
		sim(rig, "wait %d", atoi(least) - lack);
		pins(rig, 0, 50000000);
		check_eq(counter(rig, "pulse"), lack);
	}
}

TEST_EACH("3332:no 000002:yes",
	  "a WS0010 resynchronises its 4-bit mode after five 0 nibbles, but not after 3, 3, 3, 2")
{
	struct rig *rig = bare_module("ws0010_16x2");

	sim(rig, "wait 500000000");
	/* Into 4-bit mode, and half an instruction; after the cure, the address 5. */
	for (const char *nibble = format("28%.*s2885", (int)strcspn(word, ":"), word); *nibble; nibble++)
		strobe(rig, (*nibble - '0') << 4);
	check_eq(state(rig, "address") == 5, !!strstr(word, "yes"));
}

TEST("RAM is random at power-on")
{
	struct rig *rig = bare_module("ks0108_128x64");

	strobe(rig, CS1 | CS2 | 0x3f);
	check_in(lit_dots(rig), 3800, 4400);
}
