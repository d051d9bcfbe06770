// SPDX-License-Identifier: GPL-2.0
/* Expanders, the busy flag, and what the driver tells of its bus. */
#include "rig.h"

#define TRACING "/sys/kernel/debug/tracing/"

TEST_ON(EXPANDER,
	"an expander gets two GPIO calls per strobe, plus one when RS or a chip select changes")
{
	long long strobes, others;

	check_anything(rig);
	sim(rig, "zero");
	check_anything(rig);
	strobes = counter(rig, "transfers") * (strstr(rig->panel, "+4") ? 2 : 1);
	others = *rig->sim == 'k' ? strobes : *rig->sim == 's' ? 2 * 32 : 2 * 2;
	check_in(counter(rig, "calls"), 2 * strobes, 2 * strobes + others);
}

TEST_ON(EVERY, "only GPIO lines that change are written")
{
	check_anything(rig);
	check_eq(counter(rig, "needless"), 0);
}

TEST_EACH(READBACK, "the driver follows the busy flag, even when the chip slows down")
{
	struct rig *rig = sim_up(word);

	sim(rig, "typical 1");
	check_eq(rig_bind(rig), 0);
	check_eq(set_attribute(rig, "exec_time_ns", "1000"), 0);
	for (int frame = 0; frame < 8; frame++) {
		sim(rig, "typical %d", frame < 6);
		check_anything(rig);
	}
	check(!state(rig, "RW") && !state(rig, "E"));
}

TEST_ON(READBACK, "a stuck busy flag is logged once, and the driver falls back to fixed delays")
{
	sim(rig, "stuck-busy 1");
	check_anything(rig);
	sim(rig, "zero");
	check_anything(rig);
	check_eq(counter(rig, "reads"), 0);
	check_eq(occurrences(kernel_log(), "busy flag"), 1);
}

TEST_ON("st7920_128x64+8bit_readback rw1063_16x2+8bit_readback",
	"a stall in the driver is not mistaken for a stuck busy flag")
{
	sim(rig, "stall 12000000");
	print(rig, "ab");
	sim(rig, "stall 0");
	check(!strncmp(shown(rig), "ab|", 3));
	check(!strstr(kernel_log(), "busy flag"));
}

TEST_ON("st7920_144x32+8bit", "exec_time_ns can be changed at run time")
{
	check_str(attribute(rig, "exec_time_ns"), "81000");
	check_eq(set_attribute(rig, "exec_time_ns", "999"), ERANGE);
	check_eq(set_attribute(rig, "exec_time_ns", "fast"), EINVAL);
	check_eq(set_attribute(rig, "exec_time_ns", "400000"), 0);
	sim(rig, "zero");
	check_anything(rig);
	check(counter(rig, "last_strobe") - counter(rig, "first_strobe") > 630 * 400000);
	check_eq(counter(rig, "breaches"), 0);
}

TEST_ON("ks0108_128x64+8bit", "the counters and the tracepoint agree with the simulator")
{
	long long transfers = driver_count(rig, "transfers"), frames = driver_count(rig, "frames");
	long long time = driver_count(rig, "bus_ns");

	sim(rig, "zero");
	check_eq(put_file(TRACING "trace", ""), 0);
	check_eq(put_file(TRACING "events/parlcd/enable", "1"), 0);
	print(rig, CSI "2;21H|");
	check_eq(put_file(TRACING "events/parlcd/enable", "0"), 0);

	check_eq(driver_count(rig, "frames") - frames, 1);
	check_eq(driver_count(rig, "transfers") - transfers, counter(rig, "transfers"));
	check(driver_count(rig, "bus_ns") - time >= 3 * 20000);
	check_eq(occurrences(get_file(TRACING "trace"), "parlcd_transfer:"), 3);
	check(strstr(get_file(TRACING "trace"), "+8bit chips=2 write instruction b9"));
	check(strstr(get_file(TRACING "trace"), "ks0108_128x64+8bit chips=2 write data 7f"));
}
