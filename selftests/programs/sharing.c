// SPDX-License-Identifier: GPL-2.0
/* Several programs on one panel: alerts, rows of one's own, and readings. */
#include "command.h"

TEST_ON(GI_FAR,
	"a command with --for shows the same as without it, "
	"and text written meanwhile appears afterwards")
{
	const char *alerts[] = { "text DOORBELL 'front door'", "text --big 12:34", "bar -l Vol 40", "show in.pbm" };

	random_pbm(rig, "in.pbm");
	for (size_t i = 0; i < ARRAY_SIZE(alerts) - (rig->fb < 0); i++) {
		struct glass after = glass_after(rig, "parlcd clear; parlcd text --big 7");
		struct glass during = glass_after(rig, format("parlcd clear; parlcd %s", alerts[i]));
		long long began = now_ns();

		run(format("parlcd clear; (parlcd %s --for=5; echo $? >ended) & sleep 1; %s", alerts[i],
			   *alerts[i] == 'b' ? "true" : "parlcd text --big 7"));
		check(!fsync(rig->lcd));
		check_glass(rig, &during);
		run("parlcd text --big 7");
		await(exists("ended"));
		check_in((now_ns() - began) / 1000000, 5000, 6000);
		check_str(run("sleep 1; cat ended; rm ended"), "0");
		check_glass(rig, &after);
	}
}

TEST_ON("rw1063_16x2+4bit",
	"--for ends an endless marquee or pipe, and refuses an invalid duration")
{
	run("parlcd text before; parlcd text --for=0.5 --marquee --loop=0 'a line that is far too long'");
	for (int is_bar = 0; is_bar < 2; is_bar++) {
		dprintf(start_piped(is_bar ? "parlcd bar --for=1" : "parlcd text --for=1"), "5\n");
		sleep_ms(2000);
		check(exists("status"));
		check_str(get_file("status"), "0");
	}
	check_str(shown(rig), "before||");
	says(2, "parlcd text --for=0 a", "seconds");
	says(2, "parlcd text --for=soon a", "seconds");
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit",
	"after twelve bar --for commands in quick succession, the last value shows")
{
	check_same(rig, "parlcd bar 96",
		   "for v in $(seq 8 8 96); do parlcd bar --for=20 $v & sleep 0.2; done; sleep 1");
	await(!lit_dots(rig));
}

TEST_ON("rw1063_16x2+4bit",
	"--for commands that are still waiting for input do not block another alert")
{
	run("for i in $(seq 9); do sleep 99 | parlcd text --for=1 & done; sleep 2; "
	    "parlcd test -s 0 sides && { parlcd text --for=5 alert & sleep 1; }");
	check_str(shown(rig), "alert||");
}

TEST_ON("rw1063_16x2+4bit", "an alert ends on time even if its process is stopped")
{
	run("parlcd text before; parlcd text --for=3 alert & echo $! >pid; sleep 1; kill -STOP $!");
	check_str(shown(rig), "alert||");
	sleep_ms(2200);
	check_str(shown(rig), "before||");
	run("kill -CONT $(cat pid); while kill -0 $(cat pid); do sleep 1; done");
}

TEST_ON("hd44780_20x4+4bit",
	"list and the doctor report each cover, with its process and remaining time")
{
	const char *pid;

	check(!strstr(run("parlcd -p lcd0 list; parlcd -p lcd0 doctor"), "cover"));
	check_str(run("parlcd list --json | jq -c '.[] | select(.text).covers'"), "[]");
	pid = strdup(run("parlcd test -s 999 sides >/dev/null & echo $!; sleep 1; "
			 "parlcd text --for=999 --row=2-3 a & sleep 1"));
	says(0, "parlcd list", format("cover           rows 1-4, columns 1-20, by process %s, "
				      "with no time limit\n  cover           rows 2-3,", pid));
	says(0, "parlcd -p lcd0 doctor", "hides what other programs write");
	says(0, "parlcd -p lcd0 doctor", "for another 99");
	check_str(run("parlcd list --json | jq -c '.[].covers[] | [.row, .rows, .columns, .ms_left > 0]'"),
		  "[1,4,20,false]\n[2,2,20,true]");
}

TEST_EACH("st7920_128x64+4bit:32 st7920_144x32+4bit:8 ks0108_128x64+8bit:1 ks0108_128x64+8bit:16",
	  "text replaces big digits, bars and graphs in its rows, "
	  "but keeps the framebuffer's picture")
{
	struct rig *rig = rig_up(strndup(word, strcspn(word, ":")));

	set_mode(rig, atoi(strchr(word, ':') + 1), 0);
	random_pbm(rig, "in.pbm");
	check_same(rig, "parlcd text 'Door is open'", "parlcd text --big 12:34; parlcd text 'Door is open'");
	check_same(rig, "parlcd text a", "seq 99 | parlcd graph -l x; parlcd bar 50; parlcd text a");
	check_same(rig, "parlcd bar -r 2 50; parlcd text -r 1 a", "parlcd bar -r 1 9; parlcd bar -r 2 50; parlcd text -r 1 a");
	check_same(rig, "parlcd show in.pbm; printf a >/dev/lcd",
		   "parlcd show in.pbm; cat /dev/fb0 >raw; parlcd text --big 1; cat raw >/dev/fb0; parlcd text a");
}

TEST_ON("ks0108_128x64+8bit", "show and clear touch nothing outside their rows")
{
	struct glass wanted = random_pbm(rig, "in.pbm");

	run("parlcd show in.pbm; printf '\\033[2Hgone' >/dev/lcd; parlcd clear --row=2-3; "
	    "pbmmake -black 128 8 | parlcd show --row=3");
	memset(wanted.bits + 8 * 16, 0, 8 * 16);
	memset(wanted.bits + 16 * 16, 0xff, 8 * 16);
	check_glass(rig, &wanted);
	says(2, "parlcd clear --row=9", "1 to 8");
}

LEAVES("clear --row leaves the other row unchanged", "parlcd text a b; parlcd clear -r 1", "|b|")
LEAVES("a row has a label at the left and a value at the right", "parlcd text a b; parlcd text -r 2 --label=Hall 21°C",
       "a|Hall        21<df>C|")
LEAVES("reading from a pipe continues after an invalid byte",
       "printf 'caf\\351 noir\\nnext\\n' | parlcd text --wrap",
       "caf? noir|next|")
LEAVES("--big continues with big digits after a line that is not a number",
       "printf 'unavailable\\n1%%\\n' | parlcd text --big", "<01><ff>|<02><ff><02>%|")
LEAVES("--pages reaches the end of a very long argument",
       "parlcd text --pages --step=1 \"$(seq 3000) end\"", "2998 2999 3000|end|")

TEST_ON("st7920_128x64+4bit", "a unit beside big digits is drawn smaller than the digits")
{
	unsigned int digits;

	run("parlcd text --big 45");
	digits = lit_dots(rig);
	run("parlcd text --big 45%");
	check_in(lit_dots(rig) - digits, 20, digits / 8);
}

TEST_ON("rw1063_16x2+4bit",
	"on a character panel, a graph scales automatically or to --range, "
	"and skips non-numeric lines")
{
	says(0, "printf '%s\\n' -5 unavailable 10 2.5 | parlcd graph --row=2", "'unavailable', which is not a number");
	check(strstr(read_back(rig), "\n             ▁█▅"));
	run("printf '0\\n100\\n200 W\\n' | parlcd graph --range=0:100 --label=Sun");
	check(!strncmp(read_back(rig), "Sun        200 W\n             ▁██", 36));
	says(2, "parlcd graph --range=5:1", "MIN is less than MAX");
}

TEST_ON("rw1063_16x2+4bit", "a command fails if no line of its input is usable")
{
	says(4, "printf 'loud\\n101\\n' | parlcd bar", "no line of the input was a number from 0 to 100");
	says(4, "echo unavailable | parlcd graph", "no line of the input was a number");
	says(2, "echo | parlcd bar", "no value to show");
	says(4, "printf '\\244\\244\\n\\n\\244\\345' | parlcd text", "set the input's encoding");
	says(4, "printf '\\244\\244' | parlcd text --for=1", "set the input's encoding");
	run("echo | parlcd text");
}

TEST_ON("ks0108_128x64+8bit",
	"on a graphic panel, a graph draws the latest readings as a line, within its rows")
{
	struct glass wanted = dark_glass(rig);

	for (int x = 0; x < 128; x++)
		flip(&wanted, x, 31 - (x < 104 ? 0 : x - 104));
	run("(echo 999; yes 0 | head -n 104; seq 0 23) | parlcd graph --row=2-4");
	check_glass(rig, &wanted);
}
