// SPDX-License-Identifier: GPL-2.0
/* How parlcd bar and parlcd graph read numbers. selftests/host/numbers.c has the syntax in detail. */
#include "command.h"

#define PANEL	"hd44780_20x4+4bit"

TEST_ON("ks0108_128x64+8bit",
	"redrawing a graph with the same readings sends nothing, even if they arrive in pieces")
{
	run("seq 40 | parlcd graph");
	sim(rig, "zero");
	run("(seq 20; usleep 20000; seq 21 40) | parlcd graph");
	check_eq(transfers(rig), 0);
}

/* Check that two streams give the same graph. Each stream is a format for printf. */
static void check_same_graph(struct rig *rig, const char *options, const char *plain, const char *other)
{
	check_same(rig, format("printf '%s' | parlcd graph %s", plain, options),
		   format("printf '%s' | parlcd graph %s", other, options));
}

TEST_ON(PANEL, "a graph reads exponents, hexadecimal, a Unicode minus sign and units with digits")
{
	check_same_graph(rig, "", "0\\n100\\n255\\n-50\\n", "1e-05\\n1E2\\n0xff\\n−50\\n");
	check_same_graph(rig, "", "400\\n600\\n500\\n", "400 ppm CO2\\n600 ppm CO2\\n500 ppm CO2\\n");
}

TEST_ON(PANEL, "a graph converts readings with other prefixes to the unit of its first reading")
{
	check_same_graph(rig, "", "900\\n1100\\n950\\n", "900K\\n1.1M\\n950K\\n");
	check_same_graph(rig, "--range=0:2000", "900\\n1100\\n", "900 ms\\n1.1 s\\n");
}

TEST_ON(PANEL, "a byte-order mark is ignored in UTF-8, and UTF-16 is refused")
{
	check_same_graph(rig, "", "1\\n3\\n2\\n", "\\357\\273\\2771\\r\\n3\\r\\n2\\r\\n");
	check_same(rig, "parlcd bar 40", "(printf '\\357'; sleep 1; printf '\\273\\27740') | parlcd bar");
	says(4, "printf '\\377\\3761\\0\\n\\0' | parlcd graph", "UTF-16");
	says(4, "printf '\\376\\377\\0001\\0\\n' | parlcd bar", "UTF-16");
}

TEST_ON(PANEL, "an ambiguous comma is a decimal comma, and is reported once")
{
	const char *said = run("printf '1,000\\n2,500\\n' | parlcd graph");

	check(strstr(said, "'1,000' is read as 1.000"));
	check(!strstr(said, "2,500"));
	check_str(run("printf '1,5\\n0,125\\n1,000,000\\n' | parlcd graph"), "");
	check_same_graph(rig, "--range=0:4", "1\\n2.5\\n", "1,000\\n2,500\\n");
}

TEST_ON(PANEL, "a range has the same number syntax as a reading")
{
	check_same(rig, "parlcd bar --range=-500:1000 250", "parlcd bar --range=−500:1e3 250");
	check_same(rig, "parlcd bar --range=0:255 128", "parlcd bar --range=0:0xff 0x80");
	says(2, "parlcd bar --range=0:2M 1", "without units");
}

TEST_ON(PANEL, "a bar without --range accepts only a percentage")
{
	check_same(rig, "parlcd bar 50", "parlcd bar '5e1 %'");
	check_same(rig, "parlcd bar 50", "printf '9K\\n50\\n' | parlcd bar");
	says(2, "parlcd bar 0xff", "0 to 100");
	says(2, "parlcd bar 5K", "0 to 100");
}
