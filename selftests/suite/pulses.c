// SPDX-License-Identifier: GPL-2.0
/*
 * The bus's times hold however the board behaves. A breach fails any case; these cases give
 * it the best chances, and are worth running on each of the emulated boards.
 */
#include <sys/timex.h>

#include "rig.h"

#define WIRINGS EVERY " " READBACK " ks0108_128x64+reset st7920_128x64+reset " \
		"hd44780_40x4+8bit_readback ws0010_16x2+4bit"

/* The pauses move each update against the ticks of a coarse clock. */
static void exercise(struct rig *rig)
{
	for (int round = 0; round < (rig->fb < 0 ? 40 : 1); round++) {
		usleep(below(100));
		check_anything(rig);
	}
}

static void bind_and_exercise(const char *panel, const char *command)
{
	struct rig *rig = sim_up(panel);

	sim(rig, "%s", command);
	check_eq(rig_bind(rig), 0);
	exercise(rig);
}

TEST_EACH(WIRINGS, "bus timing is met when GPIO calls take no time")
{
	bind_and_exercise(word, "free-calls");
}

TEST_EACH(WIRINGS, "bus timing is met when GPIO writes are posted")
{
	bind_and_exercise(word, "posted 1");
}

TEST_EACH(READBACK, "bus timing is met when the driver follows the busy flag")
{
	bind_and_exercise(word, "typical 1");
}

TEST_EACH(READBACK, "delays that were calibrated on a slow processor stay safe when it speeds up")
{
	struct rig *rig = sim_up(word);

	sim(rig, "typical 1");
	sim(rig, "slow-calls 1500");
	check_eq(rig_bind(rig), 0);
	exercise(rig);
	/* In the middle of an update, where the flag is not asked. */
	for (int round = 0; round < 10; round++) {
		struct content content;

		sim(rig, "slow-calls 1500");
		write_anything(rig, &content);
		usleep(500);
		sim(rig, "slow-calls 0");
		check(!fsync(rig->lcd) && shows(rig, &content));
	}
}

/* By a tenth, the most that the kernel allows. chrony goes up to a twelfth. */
TEST_ON("st7920_128x64+8bit rw1063_16x2+4bit " SERIALS " " BACKPACKS " " DIRECTS,
	"bus timing is met while adjtimex() speeds up the system clock")
{
	check(adjtimex(&(struct timex){ ADJ_TICK, .tick = 11000 }) >= 0);
	exercise(rig);
	check(adjtimex(&(struct timex){ ADJ_TICK, .tick = 10000 }) >= 0);
}
