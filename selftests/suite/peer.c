// SPDX-License-Identifier: GPL-2.0
/* Mainline's hd44780 driver as a witness. */
#include "rig.h"

TEST_EACH("peer+4 peer+8", "the simulator shows what mainline's driver is given")
{
	struct rig *peer = peer_up(word);

	dprintf(peer->lcd, "\fHello,\nworld\033[Lx15y0;!");
	check_str(shown(peer), "Hello,         !|world|");
}
