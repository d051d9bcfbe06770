// SPDX-License-Identifier: GPL-2.0
/* What the command draws on a graphic panel is text to every other program. */
#include "command.h"

TEST_ON(GI_FAR_GRAPHIC, "every way of clearing or overwriting text also erases a drawing")
{
	static const char *const writers[] = {
		"printf '\\fHello' >/dev/lcd",
		"printf '\\033cHello' >/dev/lcd",
		"parlcd run echo Hello",
		"unshare -i parlcd text Hello",
		"parlcd bridge --link=port & sleep 1; printf Hello >port; sleep 1; kill $!; wait",
		"python3 -S -c 'from parlcd import CharLCD; CharLCD().write_string(\"Hello\")'",
	};

	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		check_same(rig, "parlcd text Hello", format("parlcd text --big 12:34; %s", writers[i]));
}

TEST_ON("st7920_144x32+4bit st7920_128x64+4bit", "a backpack script's clear erases a drawing")
{
	check_same(rig, "parlcd text Hello",
		   "parlcd text --big 12:34; parlcd backpack python3 /usr/local/bin/backpack.py 1 "
		   "\"Lcd().text(b'Hello')\"; sleep 1");
}

TEST_ON(GI_FAR_GRAPHIC,
	"a drawing does not change the framebuffer's picture, and a new picture replaces a drawing")
{
	random_pbm(rig, "in.pbm");
	check_same(rig, "parlcd show in.pbm",
		   "parlcd show in.pbm; cat /dev/fb0 >raw; parlcd bar 50; cmp raw /dev/fb0 && "
		   "parlcd text ''");
	check_same(rig, "parlcd show in.pbm", "parlcd text --big 12:34; parlcd show in.pbm");
}

TEST_ON("st7920_128x64+4bit",
	"a user without access to the framebuffer can draw, and write text afterwards")
{
	static const char *const commands[] = {
		"text --big 12:34", "text --font=sans Hello", "bar -l Vol 40", "graph <numbers", "text a",
	};

	run("seq 99 >numbers; chmod 666 /dev/lcd0");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		check_same(rig, format("parlcd %s", commands[i]),
			   format("parlcd bar 9; parlcd text ''; su user -c '/usr/local/bin/parlcd %s'",
				  commands[i]));
}

TEST_EACH("/sys /sys/kernel",
	  "a container with only /dev/lcd can draw a graph while this directory is hidden")
{
	struct rig *rig = rig_up("ks0108_128x64+8bit");

	run("rm -rf dev; mkdir dev");
	check_same(rig, "seq 99 | parlcd graph -l Load",
		   contained(word, "/dev/lcd", "seq 99 | parlcd graph -l Load"));
}

TEST_EACH("bar:-r2:-lVol bar:-r2:-lVol:--for=99 graph:-r2-3:-lLoad text:--big:-r2-3",
	  "a command that reads a pipe adapts to a font change at its next input line")
{
	struct rig *rig = rig_up("st7920_128x64+4bit");
	const char *command = strdup(run(format("echo %s | tr : ' '", word)));
	struct glass wanted;

	print(rig, L "f");
	wanted = glass_after(rig, format("(echo 40; echo 40) | parlcd %s & echo $! >pid; sleep 2", command));
	run("kill $(cat pid); parlcd clear");
	glass_after(rig, format("(echo 40; sleep 1; printf '\\033[Lf' >/dev/lcd; echo 40) | "
				"parlcd %s & echo $! >pid; sleep 3", command));
	check_glass(rig, &wanted);
}

TEST_EACH("bar graph",
	  "a command that reads a pipe continues if a rotation leaves no room for its label")
{
	struct rig *rig = rig_up("ks0108_128x64+8bit");

	check_str(run(format("(echo 1; sleep 1; echo 1 >/sys/class/graphics/fb0/rotate; echo 2) | "
			     "parlcd %s -r1 -l Temperature", word)), "");
	check(!strncmp(read_back(rig), *word == 'b' ? "Temperat  \n" : "Temperat 2\n", 11));
}

TEST_ON("ks0108_128x64+8bit", "the manual's example of a drawing shows a label and a block")
{
	struct glass wanted = glass_after(rig, "parlcd text Tank");

	for (int i = 0; i < 60 * 16; i++)
		flip(&wanted, 10 + i % 60, 12 + i / 60);
	glass_after(rig, "parlcd clear; python3 /text-1.python");
	check_glass(rig, &wanted);
}
