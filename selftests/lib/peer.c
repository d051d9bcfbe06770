// SPDX-License-Identifier: GPL-2.0
/* Mainline's hd44780 driver, on a simulated panel. */
#include "rig.h"

/* It takes /dev/lcd, so it has to come before any panel of ours. */
struct rig *peer_up(const char *panel)
{
	struct rig *rig = sim_up(panel);

	check_eq(shell("modprobe hd44780"), 0);
	sleep_ms(50);
	check_eq(put_file(DRIVERS "hd44780/bind", panel), 0);
	rig->lcd = open("/dev/lcd", O_WRONLY);
	check(rig->lcd >= 0);
	/* Its timing is not ours to judge. */
	rig->may_breach = true;
	return rig;
}
