// SPDX-License-Identifier: GPL-2.0
/* When repairs come, and how long they take. It needs time to be counted in instructions. */
#include "rig.h"

/* 1120 in all */
TEST_EACH(EVERY " " READBACK, "the glass is right within two periods of every fault")
{
	check_recovery(repairing_rig(word), effort(*word == 'r' ? 180 : 50));
}

TEST_EACH(EVERY " " READBACK " stx+4 rwx+4", "repair takes under 3% of the bus")
{
	struct rig *rig = repairing_rig(word);
	long long began, spent, repairs;

	check_str(attribute(rig, "refresh_ms"), "5000");
	check_anything(rig);
	repair(rig);
	began = now_ns();
	spent = driver_count(rig, "repair_ns");
	repairs = atoll(attribute(rig, "repairs"));
	while (atoll(attribute(rig, "repairs")) < repairs + 2)
		sleep_ms(100);
	spent = driver_count(rig, "repair_ns") - spent;
	check_in(spent, 1, (now_ns() - began) * 3 / 100);
	if (strcmp(rig->sim, "stx"))
		check_in((now_ns() - began) / 1000000, 9500, 11000);
}

TEST_ON("st128+4 st128+8r ks128+8 rw1602+4", "a repair delays an update by 10 ms at most")
{
	check_eq(set_attribute(rig, "refresh_ms", "1"), 0);
	for (unsigned int round = 0; round < effort(100); round++) {
		long long began;

		usleep(below(10000));
		began = now_ns();
		print(rig, format("\r%u", round % 2));
		/* With 1 ms for the update itself. */
		check_in((now_ns() - began) / 1000, 0, 11000);
	}
	check(atoi(attribute(rig, "repairs")));
}

TEST_EACH("st128+4 st128+8r", "a writer that never pauses does not starve the repair")
{
	struct rig *rig = repairing_rig(word);
	long long until = now_ns() + 8500000000LL;
	struct content content;

	show_anything(rig, &content);
	while (now_ns() < until) {
		write_anything(rig, &content);
		sleep_ms(40);
	}
	check_str(attribute(rig, "repairs"), "1");
}

TEST("the period is the device tree's, and then sysfs's")
{
	struct rig *rig = repairing_rig("rw1602+slow");

	check_str(attribute(rig, "refresh_ms"), "60000");
	sleep_ms(6000);
	check_str(attribute(rig, "repairs"), "0");
	check_eq(set_attribute(rig, "refresh_ms", "-1"), EINVAL);
	check_eq(set_attribute(rig, "refresh_ms", "3600001"), ERANGE);
	check_eq(set_attribute(rig, "repair", "now"), EINVAL);
	check_eq(set_attribute(rig, "refresh_ms", "1000"), 0);
	sleep_ms(2500);
	check_str(attribute(rig, "repairs"), "3");
	check_str(attribute(rig, "health"), "unknown");
}
