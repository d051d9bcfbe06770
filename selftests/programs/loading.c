// SPDX-License-Identifier: GPL-2.0
/* Which shared objects the command loads, and what it says when it cannot load one. */
#include "command.h"

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit",
	"the commands that scripts run often load only the C library")
{
	static const char *const commands[] = {
		"text --row=1 21°C", "text --big 12:00", "bar 42", "graph", "clear", "key --help",
	};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		run(format("echo 1 | LD_DEBUG=files parlcd %s 2>loaded", commands[i]));
		check_str(run("sed -n 's/.*file=\\([^ ]*\\) .*generating link map/\\1/p' loaded"), "libc.so.6");
	}
}

TEST_ON("ks0108_128x64+8bit",
	"a shared object that is missing, damaged or from another version is reported by name")
{
	run("mkdir -p copy; cp /usr/local/bin/parlcd copy; copy/parlcd text plain");
	says(1, "copy/parlcd screenshot shot.png", "codecs.so is missing; install parlcd again");
	says(1, "copy/parlcd pins", "setup.so is missing; install parlcd again");

	run("echo damaged >copy/setup.so");
	says(1, "copy/parlcd pins", "failed to load setup.so");

	run("cp /usr/local/bin/*.so copy; copy/parlcd pins; copy/parlcd screenshot - | copy/parlcd show");
	run("number=$(parlcd --version | cut -d' ' -f2); "
	    "sed -i \"s/$number/$(echo $number | tr 0-9 1-90)/\" copy/setup.so copy/font.so");
	says(1, "copy/parlcd pins", "setup.so does not belong to this version of parlcd");
	says(1, "copy/parlcd text --font=sans a", "font.so does not belong to this version of parlcd");
	run("rm -r copy");
}

TEST_ON("ks0108_128x64+8bit", "the shared objects are found without /proc")
{
	run("unshare -m sh -ec 'mount -t tmpfs none /proc; parlcd pins; parlcd screenshot shot.png'");
}
