// SPDX-License-Identifier: GPL-2.0
/* parlcd backpack. The witness is the same script alone, on a simulated backpack that has no driver. */
#include "backpack.h"

#define RANDOM_RUNS	7

/* Run the statements on both, and compare all that they print and show. */
static void compare_rigs(struct rig *theirs, struct rig *ours, const char *statements)
{
	const char *command = strdup(statements), *alone = script("", bus_of(theirs), command);
	const char *size = strstr(theirs->sim, "20x4") ? "20x4" : "16x2";
	long long messages = counter(theirs, "messages");
	struct glass glass;

	check_str(script(format(UNDER " --addr=0x27 --size=%s", size), bus_of(theirs), command), alone);
	check_eq(counter(theirs, "messages"), messages);
	look(theirs, &glass);
	check_glass(ours, &glass);
	check_eq(state(ours, "LIGHT"), state(theirs, "LIGHT"));
}

static void compare(const char *bare, const char *panel, const char *statements)
{
	struct rig *theirs = bare_backpack(bare);

	compare_rigs(theirs, rig_up(panel), statements);
	check(lit_dots(theirs));
}

TEST_EACH("backpack_400khz+i2c rw1063_16x2+4bit",
	  "luma.lcd shows the same screen under parlcd backpack as directly on the bus")
{
	compare("backpack_16x2", word, "with_luma(16, 2)");
}

TEST_EACH("1 2 3 4 5 6",
	  "random instructions over several runs give the same screen and "
	  "reads as directly on the bus, with seed")
{
	int seed = atoi(word) + 10 * atoi(getenv("SEED") ?: "1"), runs_with_text = 0;
	struct rig *theirs = bare_backpack(seed % 2 ? "backpack_20x4" : "backpack_16x2");
	struct rig *ours = rig_up(seed % 2 ? "backpack_readback+i2c" : "backpack_400khz+i2c");

	for (int i = 0; i < RANDOM_RUNS; i++) {
		compare_rigs(theirs, ours, format("at_random(%d, %d, %d)", seed, i, RANDOM_RUNS));
		runs_with_text += !!lit_dots(theirs);
	}
	check(runs_with_text);
}

TEST("write() and read() give the same results under parlcd backpack as directly on the bus")
{
	compare("backpack_16x2", "rw1063_16x2+4bit", "by_write(b'by write')");
}

TEST_ON("rw1063_16x2+modes ks0108_128x64+8bit st7920_128x64+4bit hd44780_16x1_split+4bit",
	"a script runs on any panel with I2C off, and leaves the panel's modes unchanged")
{
	int raw = atoi(attribute(rig, "raw")), terminal = atoi(attribute(rig, "terminal"));

	turn_i2c_off();
	script(UNDER, USUAL_BUS, "l = Lcd(address=0x3f); l.text(b'one'); l.command(0xc0); l.text(b'two'); "
	       "l.command(0xd4); l.text(b'four')");
	if (strstr(rig->sim, "split"))
		check_str(text_rows(), "one two|");
	else
		check_str(text_rows(), rig->fb_name[0] ? "one|two|four|" : "one|two|");
	check(atoi(attribute(rig, "raw")) == raw && atoi(attribute(rig, "terminal")) == terminal);
}

TEST_ON(BACKPACK,
	"a script that gets EBUSY from the bus works under parlcd backpack, as the doctor advises")
{
	says(1, script_command("", bus_of(rig), "Lcd()"), "Device or resource busy");
	says(0, "parlcd doctor -p lcd0", "parlcd backpack COMMAND");
	script(UNDER " --addr=0x20", bus_of(rig), "Lcd().text(b'mine')");
	check_str(shown(rig), "mine||");
	says(0, format(UNDER " /mnt/usr/sbin/i2cdetect -y %d 0x20 0x2f", bus_of(rig)), "-- 27 --");
}

TEST_ON("backpack_other_map+i2c",
	"a script can use the non-default pin map of the panel's backpack")
{
	script(UNDER, bus_of(rig), "Lcd.put = lambda l, p: l.bus.write_byte(0x27, p >> 4 | (p & E) << 2 | (p & RS) << 6); "
	       "Lcd().text(b'mjkdz')");
	check_str(shown(rig), "mjkdz||");
	check_eq(state(rig, "LIGHT"), 0);
}

TEST("a script can write to two panels")
{
	struct rig *first = rig_up(BACKPACK), *second = rig_up("backpack_400khz+i2c");

	script(UNDER, bus_of(first), format("a, b = Lcd(), Lcd(%d); a.text(b'left'); b.text(b'right')", bus_of(second)));
	check_str(shown(first), "left||");
	check_str(shown(second), "right||");
}

/* The chip of a Grove panel's light stands for the sensor: it has registers that can be read. */
TEST_ON("rw1063_16x2+4bit",
	"a sensor works through the same descriptor as the panel, "
	"and an absent address gives an error")
{
	int bus = bus_of(bare_backpack("aip31068"));

	check_str(script(UNDER, bus, "l = Lcd(); l.bus.write_byte_data(0x62, 2, 77); l.text(b'%d' % l.bus.read_byte_data(0x62, 2))"), "");
	check_str(shown(rig), "77||");
	says(0, format(UNDER " /mnt/usr/sbin/i2ctransfer -y %d w1@0x27 0x58 r1 w1@0x62 2 r1", bus), "0x58\n0x4d");
	says(1, script_command(UNDER, bus, "Lcd(address=0x26)"), "Errno 6]");
}

TEST_ON("rw1063_16x2+4bit",
	"a real chip at one default address gets its own traffic, "
	"and the other address reaches the panel")
{
	struct rig *real = bare_backpack("backpack_unlisted");
	int bus = bus_of(real);

	check_str(script(UNDER, bus, "Lcd().text(b'panel'); Lcd(address=0x3f).text(b'real')"), "");
	check_str(shown(rig), "panel||");
	check_str(shown(real), "real||");
	says(0, format(UNDER " /mnt/usr/sbin/i2ctransfer -y %d w1@0x27 0x58 r1 w1@0x3f 0x20 r1", bus), "0x58\n0x20");
	check_eq(state(real, "LIGHT"), 0);
}

TEST_ON("gpio_backpack+4bit",
	"a default address reaches the panel if the chip at that "
	"address is the panel's own expander")
{
	script(UNDER, bus_of(rig), "Lcd().text(b'mine')");
	check_str(shown(rig), "mine||||");
}

TEST_ON("rw1063_16x2+4bit", "the child processes of a command share one emulated chip")
{
	run(UNDER " bash -c 'for pins in 44 44 140 12 204 140 12 77 29 77 45; do "
	    "/mnt/usr/sbin/i2cset -y 1 0x27 $pins $((pins - 4)) || exit; done'");
	sleep_ms(400);
	check_str(shown(rig), "AB||");
}

TEST_ON("rw1063_16x2+4bit",
	"clearing and rewriting the same text sends nothing to the panel, even in a second run")
{
	const char *loop = "l = Lcd(); time.sleep(.2)\n"
			   "for _ in range(5): l.command(1); l.text(b'0123456789abcdef'); l.command(0xc0); l.text(b'again')";
	long long before;

	script(UNDER, USUAL_BUS, loop);
	before = transfers(rig);
	script(UNDER, USUAL_BUS, loop);
	check_eq(transfers(rig), before);
	run(format("%s &", script_command(UNDER, USUAL_BUS, "l = Lcd()\nwhile not os.path.exists('stop'): l.command(1); l.text(b'01')")));
	await(!strcmp(shown(rig), "01||"));
	let_script_end("stop");
}

TEST_ON("rw1063_16x2+4bit", "input, output, signals and the exit status pass through unchanged")
{
	says(0, "echo in | " UNDER " bash -c 'read a; echo $a out; wait' | cat", "in out");
	exits(9, UNDER " bash -c 'exit 9'");
	says(127, UNDER " nothing", "No such file");
	says(0, UNDER " /bin/busybox true", "is statically linked");
	run(format("%s & until grep -q up /dev/lcd; do sleep 1; done; kill $!; wait $!",
		   script_command(UNDER, USUAL_BUS, "import signal; l = Lcd(); l.text(b'up'); "
				  "signal.signal(15, lambda *_: (l.command(1), l.text(b'bye'), sys.exit())); signal.pause()")));
	check(!strncmp(read_back(rig), "bye ", 4));
	await_no_server();
}

TEST_ON(BACKPACK,
	"a script gets a bus error while the panel is unplugged, and works again afterwards")
{
	const char *statements = "l = Lcd()\nfor _ in range(9): l.text(b'x'); time.sleep(.1)";

	sim(rig, "unplug 0");
	says(1, script_command(UNDER, bus_of(rig), statements), "Errno 121]");
	sim(rig, "plug");
	sleep_ms(2000);
	script(UNDER, bus_of(rig), statements);
	check_str(shown(rig), "xxxxxxxxx||");
}

TEST_ON("rw1063_16x2+4bit", "a script's text is restored after each rebind of the panel")
{
	run(format("%s &", script_command(UNDER, USUAL_BUS, "l = Lcd()\n"
					  "for i in range(4): l.text(b'%d' % i); wait_for('bound%d' % i)")));
	for (int i = 0; i < 4; i++) {
		await(!strcmp(shown(rig), format("%.*s||", i + 1, "0123")));
		rig_unbind(rig);
		check_eq(rig_bind(rig), 0);
		run(format("touch bound%d", i));
	}
	await_no_server();
	run("rm bound?");
}

TEST_ON("rw1063_16x2+4bit",
	"the server's memory does not grow while it waits for a panel that it cannot open")
{
	const char *statements = "l = Lcd(); l.text(b'x')\nwhile True:\n"
				 " try: l.bus.write_byte(0x27, 8)\n except OSError: pass\n time.sleep(.03)";
	long before;

	run(format("%s &", script_command(UNDER, 1, statements)));
	await(!strcmp(shown(rig), "x||"));
	run("kill -STOP $(pidof parlcd)");
	rig_unbind(rig);
	check_eq(rig_bind(rig), 0);
	run("mv /dev/lcd0 /dev/away; kill -CONT $(pidof parlcd); sleep 1");
	before = server_memory();
	sleep_ms(3000);
	check_in(server_memory() - before, -99, 16);
	run("mv /dev/away /dev/lcd0");
	await(!strcmp(shown(rig), "x||"));
	run("killall python3; while pidof parlcd; do sleep 1; done");
}
