// SPDX-License-Identifier: GPL-2.0
/* parlcd run, with tmux as the witness. */
#include <pty.h>

#include "command.h"

/* Each ends on a screen that stays, and that has the part after the | on it. */
static const char *const programs[] = {
	"python3 -S /usr/local/bin/screens.py edit|!",
	"python3 -S /usr/local/bin/screens.py scroll|!",
	"python3 -S /usr/local/bin/screens.py box|!",
	"/mnt/usr/bin/watch -t -n 1 'cat value; echo 7 left >value'|7 left",
	"/mnt/usr/bin/less +G numbers|END",
	"vim.tiny -u NONE -n --cmd 'set shortmess+=F' -c 'normal 20Gdd' numbers|21",
	"nano -x -0 numbers|1",
	"bash -c 'tput cup 1 3; printf \"a\\tb\\bc\\033[Ld\\033[2Je\\nf\"; sleep 99999'|f",
};

/* Without the spaces at the ends of rows, or empty rows at the end. */
static const char *trimmed(const char *text)
{
	char *copy = format("%s\n", text), *end = copy;

	for (const char *at = copy; *at; *end++ = *at++)
		while (*at == '\n' && end > copy && end[-1] == ' ')
			end--;
	while (end > copy && end[-1] == '\n')
		end--;
	*end = '\0';
	return copy;
}

TEST_ON("rw1063_16x2+4bit hd44780_20x4+4bit ks0108_128x64+8bit",
	"terminal programs give the same screen as in tmux")
{
	setenv("LC_ALL", "C.UTF-8", 1);
	run("seq 50 >numbers; echo 'set -g status off; set -g default-terminal screen' >tmux.conf");
	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		char *mark = strdup(programs[i]), *command = strsep(&mark, "|");
		const char *theirs;

		save("program", command, strlen(command));
		print(rig, "\f");
		run("echo 12345 left >value; parlcd run sh program & echo $! >pid");
		doing("%s", command);
		await(strstr(read_back(rig), mark));
		run(format("tmux -f tmux.conf new -d -x %s -y %s sh program", attribute(rig, "columns"),
			   attribute(rig, "rows")));
		for (int tries = 0; tries < 200; tries++, sleep_ms(1000)) {
			theirs = strdup(trimmed(run("tmux capture-pane -p")));
			if (!strcmp(theirs, trimmed(read_back(rig))))
				break;
		}
		doing("%s", command);
		check_str(trimmed(read_back(rig)), theirs);
		run("tmux kill-server; kill -HUP $(cat pid); while kill -0 $(cat pid); do sleep 1; done");
	}
}

TEST_ON("hd44780_20x4+4bit", "top runs, with or without a keyboard")
{
	run("parlcd run /mnt/usr/bin/top & echo $! >pid");
	await(!strncmp(read_back(rig), "top - ", 6));
	run("kill $(cat pid); while kill -0 $(cat pid); do sleep 1; done; parlcd clear");
	run("(until grep -q ^top /dev/lcd; do sleep 1; done; echo q) | parlcd run /mnt/usr/bin/top");
}

TEST_ON("rw1063_16x2+4bit", "the keyboard, signals and the exit status are passed on")
{
	exits(7, "parlcd run sh -c 'echo $TERM $(stty size); exit 7'");
	check_str(shown(rig), "parlcd 2 16||");
	run("printf 'typed' | parlcd run sh -c 'stty -echo; clear; tr a-z A-Z'");
	check(strstr(shown(rig), "TYPED"));
	exits(128 + 9, "parlcd run sh -c 'kill -9 $$'");
	says(127, "parlcd run no-such-program --help", "no-such-program: No such file");
	says(2, "parlcd run", "no command to run");
	exits(3, "parlcd run sh -c 'trap \"exit 3\" TERM; echo ready; while sleep 1; do :; done' & "
		 "until grep -q ready /dev/lcd; do sleep 1; done; kill $!; wait $!");
}

TEST_ON("hd44780_20x4+4bit",
	"run leaves the panel's modes unchanged, and the cursor is restored even after a kill")
{
	print(rig, L "u");
	run("parlcd run sh -c 'printf \"\033[2;3r\033[?25hé\033(0\"; sleep 99999' & echo $! >pid");
	await(state(rig, "cursor"));
	check_str(format("%s%s", attribute(rig, "terminal"), attribute(rig, "raw")), "01");
	run("kill -9 $(cat pid); sleep 1");
	check(!state(rig, "cursor"));
	check_str(format("%s%s", attribute(rig, "terminal"), attribute(rig, "raw")), "01");
	print(rig, L "U" L "T" CSI "3Hq\nq");
	check_str(shown(rig), "<07>||q|q|");
}

TEST_ON("rw1063_16x2+4bit", "a bash loop that redraws an unchanged screen sends nothing")
{
	const char *loop = "bash -c 'for i in {1..20}; do printf \"\\f%s\\n%s\" one two >/dev/lcd; done'";

	run(loop);
	sim(rig, "zero");
	run(loop);
	check_str(shown(rig), "one|two|");
	check_eq(counter(rig, "transfers"), 0);
}

TEST_EACH("first second",
	  "when two runs overlap, either may exit first, and the other keeps its modes")
{
	struct rig *rig = rig_up("rw1063_16x2+4bit");
	const char *other = strcmp(word, "first") ? "first" : "second";
	const char *program = "parlcd run sh -c 'echo %s; until [ -e %s ]; do sleep 1; done; seq 3' & echo $! >%s.pid";

	print(rig, L "u");
	run("rm -f first second");
	run(format(program, "one", "first", "first"));
	await(strstr(shown(rig), "one"));
	run(format(program, "two", "second", "second"));
	await(strstr(shown(rig), "two"));
	run(format("touch %s; while kill -0 $(cat %s.pid); do sleep 1; done", word, word));
	print(rig, "\f");
	run(format("touch %s; while kill -0 $(cat %s.pid); do sleep 1; done", other, other));
	check_str(shown(rig), "3||");
	check_str(format("%s%s", attribute(rig, "terminal"), attribute(rig, "raw")), "01");
}

TEST_ON("hd44780_20x4+4bit", "Ctrl-Z returns the terminal to the shell, and fg resumes the program")
{
	int keys;

	run("rm -f back ended");
	if (!forkpty(&keys, NULL, NULL, NULL))
		_exit(execlp("sh", "sh", "-i", NULL));
	dprintf(keys, "parlcd run /mnt/usr/bin/top\n");
	await(!strncmp(read_back(rig), "top - ", 6));
	dprintf(keys, "\032");
	sleep_ms(2000);
	dprintf(keys, "stty -a >back\r");
	await(exists("back") && *get_file("back"));
	check(strstr(get_file("back"), " icanon") && strstr(get_file("back"), "intr = ^C"));
	check_str(run("cut -d' ' -f3 /proc/$(pidof top)/stat"), "T");
	dprintf(keys, "fg; echo $? >ended\r");
	sleep_ms(2000);
	dprintf(keys, "q");
	await(exists("ended") && *get_file("ended"));
	check_str(get_file("ended"), "0");
}
