// SPDX-License-Identifier: GPL-2.0
/* parlcd bridge, with Debian's own LCDd and lcd4linux as the manual sets them up. */
#include <linux/uinput.h>
#include <sys/stat.h>

#include "command.h"

#define PORT	"/run/parlcd/port"
#define FE	"\376"

#define send_bytes(port, bytes)	check_eq(write(port, bytes, sizeof(bytes) - 1), sizeof(bytes) - 1)

static void start_bridge(const char *options)
{
	run(format("mkdir -p /run/parlcd /var/lock /var/run; rm -f " PORT "; "
		   "parlcd bridge --link=" PORT " %s & echo $! >bridge.pid", options));
	await(exists(PORT));
}

static int open_port(void)
{
	int port = open(PORT, O_RDWR | O_NOCTTY);

	check(port >= 0);
	return port;
}

/* It becomes /dev/input/event0. */
static int make_keypad(void)
{
	static const int keys[] = { KEY_ESC, KEY_DOWN, KEY_ENTER, KEY_A };
	int keypad;

	run("modprobe -a uinput evdev");
	keypad = open("/dev/uinput", O_WRONLY);
	check(!ioctl(keypad, UI_SET_EVBIT, EV_KEY));
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		check(!ioctl(keypad, UI_SET_KEYBIT, keys[i]));
	check(!ioctl(keypad, UI_DEV_SETUP, &(struct uinput_setup){ .name = "keypad" }) && !ioctl(keypad, UI_DEV_CREATE));
	return keypad;
}

static void press_key(int keypad, int key)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = key, .value = 1 }, { }, { .type = EV_KEY, .code = key }, { },
	};

	check_eq(write(keypad, events, sizeof(events)), sizeof(events));
	sleep_ms(100);
}

/* The lit dots in the middle of the second row of cells, without those between two cells. */
static unsigned int bar_length(struct rig *rig)
{
	unsigned int count = 0;
	struct glass glass;

	look(rig, &glass);
	for (unsigned int x = 0; x < 16 * 6; x++)
		count += x % 6 < 5 && dot(&glass, x, 12);
	return count;
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit",
	"LCDd shows text and a bar of the exact length, and a key opens its menu")
{
	int keypad = make_keypad();

	start_bridge("--keys=/dev/input/event0");
	run("ip link set lo up; /mnt/usr/sbin/LCDd -f -c /recipes-1.ini &");
	await(strstr(read_back(rig), "LCDproc"));
	run("(printf 'hello\\nscreen_add s\\nscreen_set s -heartbeat off -priority alert\\nwidget_add s t string\\n"
	    "widget_set s t 3 1 \"21\\260C\"\\nwidget_add s b hbar\\nwidget_set s b 1 2 33\\n'; sleep 99999) | "
	    "nc 127.0.0.1 13666 & echo $! >client.pid");
	await(!strncmp(read_back(rig), "  21°C ", 8) && bar_length(rig) == 33);
	press_key(keypad, KEY_ESC);
	await(strstr(read_back(rig), "Options"));
	run("killall LCDd; while pidof LCDd; do sleep 1; done");
}

TEST_ON(PLATE, "the keys of the RGB plate open LCDd's menu")
{
	run("modprobe evdev");
	start_bridge("");
	run("sed s/MenuKey=Escape/MenuKey=Left/ /recipes-1.ini >plate.ini; ip link set lo up; "
	    "/mnt/usr/sbin/LCDd -f -c plate.ini &");
	await(strstr(read_back(rig), "LCDproc"));
	sim(rig, "press 16 50");
	await(strstr(read_back(rig), "Options"));
	run("killall LCDd; while pidof LCDd; do sleep 1; done");
}

TEST_ON("hd44780_20x4+4bit", "LCDd's big digits are drawn with custom glyphs")
{
	start_bridge("");
	run("sed s/16x2/20x4/ /recipes-1.ini >large.ini; ip link set lo up; /mnt/usr/sbin/LCDd -f -c large.ini &");
	await(strstr(read_back(rig), "LCDproc"));
	run("(printf 'hello\\nscreen_add s\\nscreen_set s -heartbeat off\\nwidget_add s n num\\nwidget_set s n 1 8\\n'; "
	    "sleep 99999) | nc 127.0.0.1 13666 &");
	await(!strpbrk(shown(rig), "LS#"));
	check(!fsync(rig->lcd));
	check(occurrences(shown(rig), "<0") >= 6);
	check_in(lit_dots(rig), 100, 12 * 40);
	run("killall LCDd; while pidof LCDd; do sleep 1; done");
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit", "lcd4linux shows text and a bar of the exact length")
{
	start_bridge("");
	run("chmod 600 /recipes-1.conf; /mnt/usr/sbin/lcd4linux -F -q -f /recipes-1.conf &");
	await(!strncmp(read_back(rig), "lcd4linux       ", 16) && bar_length(rig));
	sleep_ms(500);
	check_eq(bar_length(rig), 47);
	run("killall lcd4linux; while pidof lcd4linux; do sleep 1; done");
}

TEST_ON("rw1063_16x2+4bit rw1063_16x2+modes",
	"unsupported commands are ignored, and are never shown as text")
{
	int port;

	start_bridge("");
	port = open_port();
	send_bytes(port, FE "X" FE "P0" FE "|1234" FE "7a" FE "V" FE "W\1b" FE "Wc" FE "\320RGB" "d" FE "\1junk"
		   FE "G\20\2" "\344");
	await(!strcmp(shown(rig), "abcd|               <e1>|"));
	send_bytes(port, FE "G\1\2" FE "N\0\1\2\3\4\5\6\7\36" "\0\33[2J\377\177");
	await(!strcmp(shown(rig), "abcd|<00> [2J<ff><7f>        <e1>|"));
	check_str(shape(rig, 0, 1), "010203040506071e");
	check_eq(atoi(attribute(rig, "raw")), !!strstr(rig->panel, "modes"));
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit",
	"both the on/off commands and the brightness command control the backlight")
{
	static const char *const steps[] = { "0" FE "F", "1" FE "B\1", "0" FE "\231", "1" FE "\231\1" };
	int port;

	start_bridge("");
	port = open_port();
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		/* The third has a NUL for its level. */
		check(write(port, steps[i] + 1, strlen(steps[i] + 1) + (i == 2)) > 0);
		await(state(rig, "LIGHT") == *steps[i] - '0');
	}
}

TEST_ON("rw1063_16x2+4bit",
	"clients can reconnect, an idle bridge uses no CPU time, and the link is removed on exit")
{
	int keypad = make_keypad(), port;
	const char *status;
	struct stat link;
	char key;

	start_bridge("--keys /dev/input/event0");
	says(6, "parlcd bridge --link=" PORT, "in use by another parlcd bridge");
	run("printf 'one\\376N\\1' >" PORT "; sleep 1; printf two >" PORT);
	await(!strcmp(shown(rig), "onetwo||"));

	press_key(keypad, KEY_ESC);
	port = open_port();
	sleep_ms(100);
	press_key(keypad, KEY_A);
	press_key(keypad, KEY_DOWN);
	check(read(port, &key, 1) == 1 && key == 'D');
	close(port);
	close(keypad);
	sleep_ms(1000);
	status = strdup(run("cat /proc/$(cat bridge.pid)/schedstat; grep ctxt /proc/$(cat bridge.pid)/status"));
	sleep_ms(60000);
	check_str(run("cat /proc/$(cat bridge.pid)/schedstat; grep ctxt /proc/$(cat bridge.pid)/status"), status);

	run("kill -9 $(cat bridge.pid); sleep 1; parlcd bridge --link=" PORT " & echo $! >bridge.pid; sleep 3; "
	    "printf again >" PORT "; sleep 1; kill $(cat bridge.pid); sleep 1");
	check_str(shown(rig), "again||");
	check(lstat(PORT, &link));
}

TEST_ON("aip31068+i2c",
	"while LCDd runs, the backlight still times out, stays dimmed and stays off")
{
	start_bridge("");
	run("ip link set lo up; /mnt/usr/sbin/LCDd -f -c /recipes-1.ini &");
	await(strstr(read_back(rig), "LCDproc"));
	run("(printf 'hello\\nscreen_add s\\nscreen_set s -priority foreground\\nwidget_add s t string\\n"
	    "widget_set s t 1 1 still\\n'; sleep 99999) | nc 127.0.0.1 13666 &");
	await(strstr(read_back(rig), "still"));
	run("parlcd backlight 20; sleep 2");
	check_eq(state(rig, "colour"), 0x141414);
	run("parlcd backlight off; sleep 2");
	check_eq(state(rig, "LIGHT"), 0);
	run("parlcd backlight on");
	check_eq(set_attribute(rig, "backlight_timeout_ms", "1000"), 0);
	sleep_ms(1500);
	check_eq(state(rig, "LIGHT"), 0);
	run("killall LCDd; while pidof LCDd; do sleep 1; done");
}

TEST_ON(PLATE,
	"after a rebind, the client's screen, backlight and keys return to the same panel only")
{
	struct rig *other = rig_up("ks0108_128x64+8bit");
	int port;
	char key;

	run("modprobe evdev");
	start_bridge("");
	port = open_port();
	send_bytes(port, FE "F" "kept");
	await(!strcmp(shown(rig), "kept||"));
	rig_unbind(rig);
	send_bytes(port, " on");
	sleep_ms(3000);
	check_eq(lit_dots(other), 0);
	check_eq(rig_bind(rig), 0);
	await(!strcmp(shown(rig), "kept on||"));
	sleep_ms(2000);
	/* The plate's light is off at a high level. */
	check_eq(state(rig, "LIGHT"), 1);
	sim(rig, "press 16 50");
	check(read(port, &key, 1) == 1 && key == 'A');
}

TEST_ON(PLATE, "the bridge's memory does not grow over repeated rebinds of its panel")
{
	long before = 0;
	int port;

	/* The C library's cache of freed blocks would keep a varying number of pages in use. */
	setenv("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0", 1);
	run("modprobe evdev");
	start_bridge("");
	port = open_port();
	send_bytes(port, "kept");
	for (int round = 0; round < 12; round++) {
		if (round == 2)
			before = server_memory();
		rig_unbind(rig);
		check_eq(rig_bind(rig), 0);
		await(!strcmp(shown(rig), "kept||"));
		sleep_ms(1100);
	}
	check_in(server_memory() - before, -99, 16);
}

TEST_EACH("TERM KILL", "a killed bridge leaves no cursor, and no link that blocks the next bridge")
{
	struct rig *rig = rig_up("rw1063_16x2+4bit");

	start_bridge("");
	run("printf '\\376J\\376S' >" PORT);
	await(state(rig, "cursor") && state(rig, "blink"));
	run(format("kill -%s $(cat bridge.pid); sleep 1", word));
	check(!state(rig, "cursor") && !state(rig, "blink"));

	/* Another bridge gets the number of the terminal that a link left behind leads to. */
	run("parlcd bridge --link=other & sleep 1; parlcd bridge --link=" PORT " & sleep 1; printf next >" PORT);
	await(!strcmp(shown(rig), "next||"));
	run("killall parlcd; sleep 1");
}

TEST_ON("rw1063_16x2+4bit",
	"an existing file is not replaced by the link, and bad options are reported")
{
	says(1, "echo kept >taken; parlcd bridge --link=taken", "File exists");
	check_str(get_file("taken"), "kept");
	says(2, "parlcd bridge", "--link");
	says(4, "parlcd bridge --link=port --keys=taken", "not an input device");
}

#define ENCODES(title, encoding, bytes, rows)			\
	TEST_ON("rw1063_16x2+4bit rw1063_16x2+modes", title)	\
	{							\
		start_bridge("--encoding=" encoding);		\
		send_bytes(open_port(), bytes);			\
		sleep_ms(1000);					\
		check_str(shown(rig), rows);			\
	}

ENCODES("with --encoding=rom, a client's bytes are passed through as ROM codes",
	"rom", "18\337C \303\251~", "18<df>C <c3><a9>~||")
ENCODES("a client's UTF-8 is decoded, and text after several spaces keeps its column",
	"utf-8", "18°C µ    x\377", "18<df>C <e4>      x<ff>||")
ENCODES("a client's text may be in KOI8-R", "koi8-r", "\364\357\353", "TOK||")

TEST("an unknown or multibyte encoding is refused")
{
	says(2, "parlcd bridge --link=port --encoding=nonsense", "iconv -l");
	says(2, "parlcd bridge --link=port --encoding=big5", "multi-byte encoding big5");
}

TEST_ON("rw1063_16x2+4bit", "lcd4linux's fan commands do not appear as text")
{
	start_bridge("");
	send_bytes(open_port(), "ab" FE "\300\1x" "cd" FE "\301\1" "ef");
	sleep_ms(1000);
	check_str(shown(rig), "abcdef||");
}

TEST_ON("rw1063_16x2+4bit", "lcd4linux's degree sign shows with --encoding=rom")
{
	start_bridge("--encoding=rom");
	run("sed \"s/'lcd4linux'/'18\\\\\\\\337C'/\" /recipes-1.conf >degree.conf; chmod 600 degree.conf; "
	    "/mnt/usr/sbin/lcd4linux -F -q -f degree.conf &");
	await(!strncmp(shown(rig), "18<df>C|", 8));
	run("killall lcd4linux; while pidof lcd4linux; do sleep 1; done");
}

TEST_ON("st7920_knob+4bit", "LCDd's menu can be controlled with only a knob")
{
	struct rig *switches = knob_up();

	run("modprobe evdev");
	start_bridge("");
	run("sed '/^UpKey/d; s/MenuKey=Escape/MenuKey=Up/; s/16x2/16x4/' /recipes-1.ini >knob.ini; ip link set lo up; "
	    "/mnt/usr/sbin/LCDd -f -c knob.ini &");
	await(strstr(read_back(rig), "LCDproc"));
	turn_knob(switches, false);
	await(strstr(read_back(rig), "Options"));
	sleep_ms(500);
	sim(switches, "press 4 50");
	await(strstr(read_back(rig), "Heartbeat"));
	run("killall LCDd; while pidof LCDd; do sleep 1; done");
}
