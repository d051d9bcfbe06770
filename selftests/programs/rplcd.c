// SPDX-License-Identifier: GPL-2.0
/* The Python class, with the real RPLCD as the witness. It runs only if $RPLCD names a checkout. */
#include "command.h"

TEST_EACH("20x4:0 20x4:1 20x4:2 16x2:3 16x2:4",
	  "RPLCD's examples (seed 0) and random calls give the same screen as with the real RPLCD")
{
	bool large = *word == '2';
	struct rig *theirs = sim_up(large ? "backpack_20x4" : "backpack_16x2");
	struct rig *ours = rig_up(large ? "backpack_readback+i2c" : "backpack_400khz+i2c");
	const char *bus = only_entry(format(DEVICES "%s/i2c-[0-9]*", theirs->sim));

	/* Its timing is not ours to judge. */
	theirs->may_breach = true;
	sim(theirs, "typical 1");
	run(format("modprobe i2c_dev; PYTHONPATH=/python:/rplcd python3 /usr/local/bin/rplcd.py %s %s %s %.2s %c %s",
		   bus + strlen("i2c-"), theirs->sim, ours->sim, word, word[3], word + 5));
	check(counter(theirs, "transfers") > 100 && counter(ours, "transfers") > 100);
}
