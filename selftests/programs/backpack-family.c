// SPDX-License-Identifier: GPL-2.0
/* parlcd backpack: which processes the server answers, and for how long. */
#include "backpack.h"

#define LATER	"wait_for('/tmp/go'); resumed().text(b'late')"
#define DENIED	"[Errno 13]"

/* The command must end at once and say nothing. What it leaves behind writes long afterwards. */
static void check_background(struct rig *rig, const char *command)
{
	const char *kept = strdup(command);

	check_str(run(kept), "");
	sleep_ms(5000);
	let_script_end("go");
	check(!fsync(rig->lcd));
	check_str(shown(rig), "late||");
	check_str(get_file("said"), "");
}

TEST_ON(PANEL_16X2, "a script that daemonises and closes its files reaches the panel")
{
	check_background(rig, script_command(UNDER, USUAL_BUS,
					     "os.fork() and sys.exit(); os.setsid(); os.closerange(0, 1024); " LATER));
}

/*
 * Programs overwrite their environment to change the title that ps shows. The command is on overlayfs,
 * as in a container, where a mapping does not keep a file open.
 */
TEST_ON(PANEL_16X2, "a daemon that has overwritten its environment reaches the panel")
{
	run("modprobe overlay; mkdir -p empty merged; "
	    "mount -t overlay -o lowerdir=/usr/local/bin:empty overlay merged");
	check_background(rig, script_command("merged/" UNDER, USUAL_BUS,
					     "import ctypes; start, end = map(int, open('/proc/self/stat').read().split()[49:51]); "
					     "ctypes.memset(start, 0, end - start); "
					     "os.fork() and sys.exit(); os.closerange(0, 1024); " LATER));
	run("umount -l merged");
}

TEST_ON(PANEL_16X2, "a script that start-stop-daemon puts in the background reaches the panel")
{
	check_background(rig, UNDER " /mnt/sbin/start-stop-daemon --start --background --pidfile /tmp/none "
			 "--startas /usr/bin/python3 -- /usr/local/bin/backpack.py 1 \"" LATER "\"");
}

/* The shell is linked statically, so nothing has the library loaded while the shell waits. */
TEST_ON(PANEL_16X2, "a script reaches the panel after its launcher has called Popen and exited")
{
	check_eq(shell("cat >launch.py <<'END'\nimport subprocess, sys\nsubprocess.Popen(['/bin/sh', '-c', "
		       "'until [ -e go ]; do sleep 1; done; \"$@\"', 'sh', *sys.argv[1:]])\nEND"), 0);
	check_background(rig, script_command(UNDER " python3 launch.py", USUAL_BUS, LATER));
}

TEST_ON(PANEL_16X2, "a daemon does not keep the command's output pipe open")
{
	run(format("%s 2>&1 | cat", script_command(UNDER, USUAL_BUS, "os.fork() and sys.exit(); "
						   "os.closerange(0, 3); wait_for('/tmp/end')")));
	run("pidof parlcd");
	let_script_end("end");
}

TEST_ON(PANEL_16X2, "the server exits when no remaining process can use it")
{
	run(UNDER " bash -c '(sleep 3; exec env -i /bin/sleep 9999) & echo $! >pid'");
	await_no_server();
	run("kill $(cat pid)");
}

TEST_ON(PANEL_16X2, "the server answers a hundred processes that have the bus open")
{
	under("for _ in range(100):\n"
	      " if not os.fork(): l = resumed(); l.put(0); time.sleep(5); l.put(0); os._exit(0)\n"
	      "resumed().text(b'%d' % sum(os.wait()[1] == 0 for _ in range(100)))");
	check_str(shown(rig), "100||");
}

/* Return a bus on which the panel is not: a real one, or else one that does not exist. */
static int choose_bus(const char *kind)
{
	run("chown root:video /dev/lcd*; chmod 660 /dev/lcd*");
	if (!strcmp(kind, "on"))
		return bus_of(bare_backpack("aip31068"));
	turn_i2c_off();
	return USUAL_BUS;
}

TEST_EACH("on off",
	  "a script still works after it switches to a user who may write to the panel, with I2C")
{
	struct rig *rig = rig_up(PANEL_16X2);

	check_str(script(UNDER, choose_bus(word), "become(1001, 44); Lcd().text(b'member')"), "");
	check_str(shown(rig), "member||");
}

TEST_EACH("on off",
	  "a bus opened by root still works after dropping privileges, fork and exec, with I2C")
{
	struct rig *rig = rig_up(PANEL_16X2);

	check_str(script(UNDER, choose_bus(word),
			 "f = os.open(BUS, os.O_RDWR); fcntl.fcntl(f, fcntl.F_SETFL, os.O_NONBLOCK)\n"
			 "fcntl.ioctl(f, I2C_SLAVE, 0x27); become(1000, 1000); os.write(f, pins_for(b'drop '))\n"
			 "if os.fork(): os.wait(); sys.exit()\n"
			 "os.write(f, pins_for(b'fork ')); os.set_inheritable(f, True)\n"
			 "run_again('os.write(%d, pins_for(%r))' % (f, b'exec'))"), "");
	check_str(shown(rig), "drop fork exec||");
}

TEST_ON(PANEL_16X2, "an ordinary user's script works in its own user namespace")
{
	choose_bus("off");
	run("su member -c \"/usr/local/bin/" UNDER " unshare -r python3 /usr/local/bin/backpack.py 1 'Lcd().text([65])'\"");
	check_str(shown(rig), "A||");
}

TEST_EACH("on off",
	  "users who may not write to the panel are refused, "
	  "even if they may open the bus, with I2C")
{
	struct rig *rig = rig_up(PANEL_16X2);
	int bus = choose_bus(word);

	run("chmod o+r /dev/lcd*; chmod 666 /dev/i2c-* || true");
	says(1, script_command(UNDER, bus, "become(1000, 1000); Lcd().text(b'user')"), DENIED);
	says(1, script_command(UNDER, bus, "become(1000, 1000); run_again('Lcd()')"), DENIED);
	check_str(shown(rig), "||");
}

TEST_ON(PANEL_16X2,
	"the server accepts only a writable panel descriptor or a "
	"bus opened by root as proof of access")
{
	choose_bus("off");
	check_str(under("files = [os.open(BUS, 2), os.open('/dev/lcd0', 1), os.open('/dev/lcd0', 0), "
			"os.open('/dev/lcd0', os.O_PATH), os.open('/dev/null', 1 | os.O_NOATIME)]\n"
			"become(1000, 1000); files.append(open_bus()); fcntl.fcntl(files[-1], fcntl.F_SETFL, os.O_NOATIME)\n"
			"print(list(map(offer_proof, files)))"), "[0, 0, 13, 13, 13, 13]");
}
