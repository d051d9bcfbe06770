// SPDX-License-Identifier: GPL-2.0
/* Points on which the ST7920's datasheet is silent, and models of the chip differ. */
#include "rig.h"

#define WIRINGS	"st7920_128x64+4bit st7920_144x32+8bit st7920_128x64+8bit_readback " SERIAL

static void await_rest(struct rig *rig)
{
	sleep_ms(is_debug_kernel() ? 2000 : 100);
	check_eq(state(rig, "extended"), 0);
}

TEST_ON(WIRINGS,
	"an idle chip is left in the basic instruction set (RE clear) after probe, "
	"a picture and a repair")
{
	struct glass picture;

	check_eq(state(rig, "extended"), 0);
	picture = draw_noise(rig);
	await_rest(rig);
	repair(rig);
	check_eq(state(rig, "extended"), 0);
	check_eq(set_attribute(rig, "refresh_ms", "1"), 0);
	sleep_ms(40);
	check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	await_rest(rig);
	check_glass(rig, &picture);
}

TEST_ON("st7920_144x32+4bit st7920_144x32+8bit",
	"a repair undoes the effect of a stray strobe on an idle chip")
{
	struct glass picture = draw_noise(rig);

	rig->may_breach = true;
	await_rest(rig);
	for (unsigned int round = 0; round < effort(40); round++) {
		doing("round %u", round);
		sim(rig, "stray");
		repair(rig);
		check_glass(rig, &picture);
	}
}

TEST_ON("st7920_128x64+4bit",
	"changing one dot takes six transfers, including the return to the basic instruction set")
{
	struct glass picture = draw_noise(rig);

	await_rest(rig);
	sim(rig, "zero");
	flip(&picture, 77, 21);
	draw(rig, &picture);
	check(!fsync(rig->fb));
	await_rest(rig);
	check_eq(counter(rig, "transfers"), 6);
	check_glass(rig, &picture);
}

TEST_ON(WIRINGS,
	"a blanked chip is in standby with its display and graphics off, even after a repair")
{
	struct glass picture = draw_noise(rig);

	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_POWERDOWN) && !fsync(rig->fb));
	for (int round = 0; round < 2; round++) {
		sleep_ms(200);
		check(state(rig, "standby") && !state(rig, "display") && !state(rig, "graphics"));
		repair(rig);
	}
	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_UNBLANK) && !fsync(rig->fb));
	check_glass(rig, &picture);
}

TEST("with DB3-0 grounded, a repair neither clears a blanked chip nor loses the picture")
{
	struct rig *rig = sim_up("st7920_128x64+4bit");
	struct glass glass;

	sim(rig, "stuck 0x0f 0");
	check_eq(rig_bind(rig), 0);
	draw_noise(rig);
	print(rig, "text");
	look(rig, &glass);

	sim(rig, "zero");
	print(rig, L "d");
	repair(rig);
	check_eq(counter(rig, "clears"), 0);
	check_eq(state(rig, "standby"), 1);
	print(rig, L "D");
	check_glass(rig, &glass);
	check_eq(counter(rig, "breaches"), 0);

	/* No driver can know that this wiring has lost RE and G, so one function set asks for both. */
	rig->may_breach = true;
	repair(rig);
	check_glass(rig, &glass);
	check_eq(counter(rig, "breaches"), 1);
}

TEST_EACH(WIRINGS,
	  "probe and repair work on a chip that keeps waiting for "
	  "an X address across other instructions")
{
	struct rig *rig = sim_up(word);
	struct glass picture;

	sim(rig, "sticky-address 1");
	for (unsigned int seed = 0; seed < effort(3); seed++) {
		doing("seed %u", seed);
		do
			sim(rig, "derange");
		while (!state(rig, "wants_x"));
		check_eq(rig_bind(rig), 0);
		check_eq(lit_dots(rig), 0);
		check(strcmp(attribute(rig, "health"), "faulty"));

		picture = draw_noise(rig);
		do
			sim(rig, "derange");
		while (!state(rig, "wants_x"));
		repair(rig);
		check_glass(rig, &picture);
		rig_unbind(rig);
	}
}
