// SPDX-License-Identifier: GPL-2.0
/* The text that is shown from probe on. */
#include "rig.h"

#define PANELS	"rw1063_16x2+message st7920_128x64+message ks0108_128x64+message aip31068_message+i2c"

TEST_ON(PANELS,
	"the boot message shows from probe, and survives switching the backlight and a repair")
{
	struct glass greeting;

	look(rig, &greeting);
	check(!strncmp(read_back(rig), "Wait, please ", 13) && strstr(read_back(rig), "\nStarting "));
	print(rig, L "-" L "+");
	sim(rig, "scramble");
	repair(rig);
	check_glass(rig, &greeting);
	print(rig, "\fWait, please\nStarting");
	check_glass(rig, &greeting);
}

TEST_ON(PANELS, "the first text replaces the whole boot message, and starts in the first cell")
{
	struct glass first;

	print(rig, "x");
	look(rig, &first);
	print(rig, "\fx");
	check_glass(rig, &first);
	check(lit_dots(rig));
}

TEST_ON(PANELS, "a clear or a picture also removes the boot message")
{
	if (rig->fb >= 0)
		check_anything(rig);
	else
		print(rig, "\f");
	check(rig->fb >= 0 || !lit_dots(rig));
	check(!strstr(read_back(rig), "Wait"));
}
