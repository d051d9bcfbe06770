// SPDX-License-Identifier: GPL-2.0
/* The simulator's memory layout, against what u8g2 sends to real panels. */
#include "pins.h"

TEST_EACH("st7920_144x32:st7920-144x32 st7920_128x64:st7920-128x64 ks0108_128x64:ks0108-128x64",
	  "replaying a u8g2 bus recording on the simulator gives the expected picture")
{
	char *name = strdup(word);
	struct rig *rig = bare_module(strsep(&name, ":"));
	FILE *bus = fopen(format("/recordings/%s.bus", name), "r");
	FILE *pbm = fopen(format("/recordings/%s.pbm", name), "r");
	struct glass wanted = dark_glass(rig);
	unsigned int chips, rs, byte, width, height;

	check(bus && pbm);
	while (fscanf(bus, "%u %u %x", &chips, &rs, &byte) == 3)
		strobe(rig, chips * CS1 | rs * RS | byte);
	check(feof(bus));

	check_eq(fscanf(pbm, "P1 %u %u", &width, &height), 2);
	check(width == rig->width && height == rig->height);
	for (unsigned int i = 0; i < width * height; i++) {
		check_eq(fscanf(pbm, "%1u", &byte), 1);
		if (byte)
			flip(&wanted, i % width, i / width);
	}
	check_glass(rig, &wanted);
	/* u8g2 sets RE and G in one go. Only the layout is at issue here. */
	rig->may_breach = true;
	check_eq(counter(rig, "breaches"), counter(rig, "order"));
}
