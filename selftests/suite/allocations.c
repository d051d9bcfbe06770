// SPDX-License-Identifier: GPL-2.0
/* Running out of memory. It needs the debug kernel's fault injection. */
#include "rig.h"

/* Returns whether the @nth allocation was reached. */
static bool bind_failing(struct rig *rig, unsigned int nth)
{
	int bind = open(format("/sys/bus/%s/drivers/parlcd/bind", rig->bus), O_WRONLY);
	int fail = open("/proc/self/fail-nth", O_RDWR);
	char left[16] = "";

	check(bind >= 0 && dprintf(fail, "%u", nth) > 0);
	if (write(bind, rig->device, strlen(rig->device)) < 0)
		check(errno != EBUSY);
	check(pread(fail, left, sizeof(left) - 1, 0) > 0 && write(fail, "0", 1) == 1);
	close(fail);
	close(bind);
	return !atoi(left);
}

TEST_EACH("ks0108_128x64+8bit rw1063_16x2+4bit " SERIAL " " BACKPACK " aip31068_message+i2c " PLATE,
	  "probe handles the failure of each memory allocation")
{
	struct rig *rig = sim_up(word);
	unsigned int nth = 0;
	bool reached;

	check_eq(shell("cd /sys/kernel/debug; for kind in failslab fail_page_alloc; do "
		       "echo 0 >$kind/verbose; echo N >$kind/ignore-gfp-wait; done; "
		       "echo 0 >fail_page_alloc/min-order"), 0);
	do {
		doing("allocation %u", ++nth);
		reached = bind_failing(rig, nth);
		bind_driver(rig, "unbind");
		check(!exists("/dev/lcd0") && !exists("/sys/class/graphics/fb0"));
	} while (reached);
	check(nth > 50);
	printf("# %u allocations\n", nth - 1);

	check_eq(rig_bind(rig), 0);
	check_anything(rig);
	rig_close(rig);
	check_eq(shell("rmmod parlcd"), 0);
}
