// SPDX-License-Identifier: GPL-2.0
/* What is particular to an ST7920 on SPI. */
#include "pins.h"

TEST_ON(SERIAL " st7920_half_duplex+spi st7920_gpio_select+spi",
	"a frame takes at most five SPI messages, and respects any exec_time_ns")
{
	for (unsigned int ns = 81000; ns < 1000000; ns *= 3) {
		check_eq(set_attribute(rig, "exec_time_ns", format("%u", ns)), 0);
		sim(rig, "zero");
		check_anything(rig);
		check_in(counter(rig, "messages"), 1, 5);
		check(counter(rig, "last_strobe") - counter(rig, "first_strobe") > 1080LL * ns);
	}
}

TEST_ON(SERIAL, "a shorter exec_time_ns makes a frame faster")
{
	sim(rig, "typical 1");
	check_eq(set_attribute(rig, "exec_time_ns", "72000"), 0);
	sim(rig, "zero");
	check_anything(rig);
	check(counter(rig, "longest_message_ns") < 512 * 73000);
	/* No frame can be so quick at the default, of 81 us. */
	if (!is_debug_kernel())
		check_in(counter(rig, "last_strobe") - counter(rig, "first_strobe"), 1080 * 72000,
			 1080 * 81000);
}

TEST_ON("st7920_one_speed+spi",
	"an SPI controller that ignores the requested speed gets one word per message")
{
	sim(rig, "zero");
	check_anything(rig);
	check_eq(counter(rig, "messages"), counter(rig, "transfers"));
}

TEST_ON("st7920_pi_gpio+spi", "the Pi's spi-gpio is only given speeds at which it keeps the timing")
{
	print(rig, "in time");
	check_eq(counter(rig, "breaches"), 0);
	check_str(shown(rig), "in time||");
}

TEST_ON(SERIAL, "after a failed transfer the picture still arrives")
{
	for (unsigned int nth = 1; nth <= 3; nth++) {
		sim(rig, "nak %u", nth);
		check_anything(rig);
	}
}

TEST_ON("st7920_bitbanged+spi",
	"chip select is low when idle, even though the device tree marks it active low")
{
	check_anything(rig);
	check(!state(rig, "RS") && state(rig, "LIGHT"));
}

TEST_EACH(SERIAL " st7920_bitbanged+spi", "unbinding restores the polarity of the chip select")
{
	struct rig *rig = sim_up(word);

	for (int round = 0; round < 2; round++) {
		check_eq(state(rig, "RS"), 1);
		check_eq(rig_bind(rig), 0);
		check_anything(rig);
		check_eq(state(rig, "RS"), 0);
		rig_unbind(rig);
	}
}

static void clock_out(struct rig *rig, unsigned int bits, unsigned int count, unsigned int half_ns)
{
	while (count--) {
		pins(rig, RS | (bits >> count & 1) * RW, half_ns);
		pins(rig, RS | (bits >> count & 1) * RW | E, half_ns);
	}
}

/* Display on, 0c, with a half period of so many ns; then again after so many more. */
TEST_EACH("300,81000:breaches=0 299,81000:cycle=38 300,71399:busy=1",
	  "the simulator detects a clock edge or a word that comes too soon")
{
	struct rig *rig = bare_module("st7920_bitbanged");
	unsigned int half, pause, count;
	char kind[16];

	check_eq(sscanf(word, "%u,%u:%15[a-z]=%u", &half, &pause, kind, &count), 4);
	rig->may_breach = true;
	clock_out(rig, 0xf800c0, 24, half);
	check_eq(state(rig, "on"), 1);
	sim(rig, "wait %u", pause);
	clock_out(rig, 0x00c0, 16, half);
	check_eq(counter(rig, kind), count);
}
