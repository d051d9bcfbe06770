// SPDX-License-Identifier: GPL-2.0
/* The test programs and scripts do nothing on a machine that is not their guest. */
#include <glob.h>

#include "rig.h"

/* If it did start, ONLY would keep a program from running any case, and it would not refuse. */
static void check_refuses(const char *path)
{
	doing("%s", path);
	check(shell("echo 'console=tty1 root=/dev/mmcblk0p2' >/tmp/cmdline; ONLY=nothing unshare -m "
		    "sh -c 'mount --bind /tmp/cmdline /proc/cmdline && %s' >/tmp/said 2>&1", path));
	check(strstr(get_file("/tmp/said"), "only in the tests' virtual machine"));
	check(!strstr(get_file("/tmp/said"), "TAP"));
}

TEST("each test program and script refuses to start if the kernel "
     "command line is not the test guest's")
{
	glob_t found;

	check(!glob("/usr/local/bin/{test-*,bench,load-modules,job}", GLOB_BRACE, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++)
		check_refuses(found.gl_pathv[i]);
}

TEST("the guest's init does nothing unless it is the first process")
{
	check_eq(shell("/init parlcd_test_guest"), 1);
}
