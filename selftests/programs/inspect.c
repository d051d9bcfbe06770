// SPDX-License-Identifier: GPL-2.0
/* The command line; parlcd list, test, pins, overlay and doctor. */
#include "command.h"

#define WIRING	"pin_en=21 pin_rs=20 pin_d4=6 pin_d5=13 pin_d6=19 pin_d7=26"
#define AS_USER	"su user -c "

static const char *completions(const char *line)
{
	return run(format("bash -c '. /parlcd.bash; COMP_WORDS=(parlcd %s); "
			  "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _parlcd parlcd; echo ${COMPREPLY[*]}'", line));
}

TEST_EACH("text bar graph run backpack bridge show clear backlight on off key screenshot list test pins setup overlay doctor",
	  "a command has the same options in its help, the man page and the shell completion")
{
	const char *names = "grep -o -- '--[a-z][a-z]*' | sed '/^--help$/d; /^--panel$/d' | sort -u";
	const char *helped = strdup(run(format("parlcd %s --help | grep '^ *-' | %s", word, names)));

	check_str(run(format("sed -n '/^.SS %s\\b/,/^.S[SH]/p' /parlcd.1 | grep -A1 '^.TP' | "
			     "tr -d '\\\\' | %s", word, names)), helped);
	check_str(run(format("echo %s | %s", completions(format("%s --", word)), names)), helped);
	says(0, "cat /parlcd.1", format("\n.SS %s", word));
	says(0, "parlcd --help", format("\n  %s ", word));
	says(0, format("parlcd %s --help", word), format("Usage: parlcd %s", word));
	says(2, format("parlcd %s --nonsense", word), "--help");
}

TEST("each kind of error gives its own exit status")
{
	says(0, "parlcd --version", "parlcd 1.");
	says(2, "parlcd", "Usage");
	says(2, "parlcd dance", "unknown command 'dance'");
	says(2, "parlcd text --step=0 a", "from 1 to 60000");
	says(2, "parlcd text --step=60001 a", "from 1 to 60000");
	says(2, "parlcd text --step=1s a", "invalid value '1s'");
	says(3, "parlcd text a", "doctor");
	says(3, "parlcd -p nowhere text a", "nowhere");
	says(3, "parlcd list -p nowhere --json", "[\n]");
	rig_up("rw1063_16x2+4bit");
	says(5, AS_USER "'/usr/local/bin/parlcd text a'", "denied");
}

TEST_ON("st7920_144x32+options", "the shell completes commands, options and labels")
{
	check_str(completions("s"), "show screenshot setup");
	check_str(completions("b"), "bar backpack bridge backlight");
	check_str(completions("backlight t"), "toggle");
	check_str(completions("bar --r"), "--row --range");
	check_str(completions("text --m"), "--marquee");
	check_str(completions("text -w --e"), "--encoding");
	check_str(completions("show --fit = co"), "contain cover");
	check_str(completions("list -p h"), "hall");
	check_str(completions("overlay gfc"), "gfc1602m");
}

TEST_ON("st7920_144x32+options",
	"a panel can be selected by label or device node, and list describes it")
{
	struct rig *other = rig_up("rw1063_16x2+4bit");

	run("parlcd text default && parlcd -p hall text a && parlcd text -p /dev/fb0 b");
	check_str(shown(other), "default||");
	check(!strncmp(read_back(rig), "b ", 2));
	run("parlcd text --panel=lcd1 c && pbmmake 8 8 | parlcd show");
	check_str(shown(other), "c||");

	says(0, "parlcd list -p hall", "hall\n  model           gfe144032e\n");
	says(0, "parlcd list -p hall", "E=10 RS=8 DB4=4 DB5=5 DB6=6 DB7=7");
	check_str(run("parlcd list --json | jq -c '.[] | select(.text) | "
		      "[.label, .framebuffer, .width, .columns, .pins.E.line, .transfers > 9]' | sort"),
		  "[\"gfc1602m\",null,null,16,10,true]\n[\"hall\",\"/dev/fb0\",32,5,10,true]");
}

/* Returns once the pattern stands; it is left there for a minute. */
static void start_pattern(const char *name, const char *advice)
{
	run(format("kill $(pidof parlcd); rm -f advice; parlcd test -s 60 %s >advice &", name));
	await(exists("advice") && strstr(get_file("advice"), advice));
}

TEST("the default panel is the first suitable one by bus and name, whatever its device number")
{
	struct rig *rigs[] = {
		rig_up("rw1063_16x2+4bit"), rig_up(SERIAL), rig_up("st7920_144x32+4bit"), rig_up("ks0108_128x64+8bit"),
	};

	for (size_t i = ARRAY_SIZE(rigs) - 1; i; i--) {
		check(!lit_dots(rigs[i]));
		run("printf 'P1 2 1 1 0 ' | parlcd show --fit=stretch");
		check(lit_dots(rigs[i]));
		rig_unbind(rigs[i]);
	}
}

TEST_ON("ks0108_128x64+8bit rw1063_16x2+4bit",
	"the test patterns are shown and explained, and the previous screen returns afterwards")
{
	struct content content;
	struct glass glass;

	show_anything(rig, &content);
	start_pattern("sides", rig->fb < 0 ? "display_width" : "halves are swapped");
	look(rig, &glass);
	if (rig->fb < 0)
		check_str(shown(rig), "1-------------->|2-------------->|");
	else
		check(lit_dots(rig) == 2 * 128 + 2 * 62 + 12 * 8 && dot(&glass, 4, 4));
	start_pattern("lines", "two data wires are swapped");
	check(strstr(get_file("advice"), rig->fb < 0 ? "should see the characters pqrtx" : "should see straight"));
	check(rig->fb < 0 ? !strncmp(shown(rig), "pqrtx`P0pq", 10) : lit_dots(rig) == 1024);
	start_pattern("contrast", "potentiometer");
	if (rig->fb < 0)
		check_str(shown(rig), "<ff><ff><ff><ff><ff>#####|<ff><ff><ff><ff><ff>#####|");
	else
		check_eq(lit_dots(rig), 42 * 64 + 43 * 32);
	start_pattern("pace", "exec_time_ns");
	check(rig->fb < 0 ? !strncmp(shown(rig), "XoXo", 4) : lit_dots(rig) == 4096);
	check_eq(occurrences(run("kill $(pidof parlcd); parlcd test -s 1"), "You should see"), 4);
	check(!fsync(rig->lcd) && shows(rig, &content));
	says(2, "parlcd test smoke", "sides|lines");
}

TEST_ON("rw1063_16x2+modes",
	"the test patterns work in raw mode, and a character panel gets no advice about graphics")
{
	const char *said;

	start_pattern("contrast", "potentiometer");
	check_str(shown(rig), "<ff><ff><ff><ff><ff>#####|<ff><ff><ff><ff><ff>#####|");
	run("kill $(pidof parlcd)");
	check_str(attribute(rig, "raw"), "1");
	said = run("parlcd test -s 0");
	check(!strstr(said, "cs_low") && !strstr(said, "rotate") && !strstr(said, "diagonal") && !strstr(said, "dots"));
}

TEST_EACH("parlcd parlcd-gpiod2",
	  "pins says what is using each pin, and --drive sets one pin high at a time")
{
	static const char *const names[] = { "E", "RW", "RS", "DB4", "DB5", "DB6", "DB7" };
	struct rig *rig = rig_up("rw1063_16x2+4bit_readback");
	const char *pins = strdup(format("%s pins -p rw1063_16x2+4bit_readback", word));

	says(0, pins, "pin 10     enable");
	says(6, format("%s --drive", pins), "echo rw1063_16x2+4bit_readback | sudo tee");
	says(6, format("%s --drive", pins), "/drivers/parlcd/bind");
	rig_unbind(rig);
	says(0, pins, "pin 10     free");

	sim(rig, "zero");
	run(format("%s --drive -s 2 >log &", pins));
	await(state(rig, "E"));
	sleep_ms(1000);
	for (size_t high = 0; high <= ARRAY_SIZE(names); high++, sleep_ms(2000))
		for (size_t i = 0; i < ARRAY_SIZE(names); i++)
			check_eq(state(rig, names[i]), i == high);
	check_eq(counter(rig, "reads"), 0);
	check(strstr(get_file("log"), "RW (gpiochip"));
	check(strstr(get_file("log"), "/sys/bus/platform/drivers/parlcd/bind"));

	run(format("%s --only=RW -s 3600 & echo $! >pid", pins));
	await(state(rig, "RW"));
	run("kill $(cat pid); sleep 1");
	check_eq(state(rig, "RW"), 0);
	check_eq(counter(rig, "rw_high"), 2);
}

TEST_EACH("parlcd parlcd-gpiod2", "pins accepts a wiring given as arguments")
{
	const char *chip;

	sim_up("rw1063_16x2");
	chip = strdup(only_entry(DEVICES "rw1063_16x2/gpiochip*"));
	says(0, format("%s pins -c %s pin_rs=8 e=10", word, chip), format("E    %s pin 10     free\nRS", chip));
	says(4, format("%s pins E=%s:99", word, chip), "does not exist");
	says(4, format("%s pins E=gpiochip99:1", word), "does not exist");
	says(2, format("%s pins X=1", word), "expected SIGNAL=PIN");
	says(2, format("%s pins E=1 E=2", word), "twice");
	says(2, format("%s pins E=1 --only=RS", word), "signal RS, because this wiring has no pin");
	says(6, format("%s pins -d -c %s E=10 RW=10", word, chip), "busy");
}

TEST_ON("backpack_other_map+i2c", "list, pins and doctor support a backpack")
{
	says(0, "parlcd list -p lcd0", "generic-hd44780\n  model           generic-hd44780");
	says(0, "parlcd list -p lcd0", "E=4 RW=5 RS=6 DB4=0 DB5=1 DB6=2 DB7=3 BL=7");
	says(0, "parlcd pins", "RS   pcf8574 pin 6        parlcd");
	says(0, "parlcd doctor -p lcd0", "No problems were found");
	says(6, "parlcd pins -d", "/sys/bus/i2c/drivers/parlcd/unbind");
	rig_unbind(rig);
	run(format("modprobe i2c_dev; parlcd pins -p %s --only=DB5 -s 3600 &", rig->device));
	await(!state(rig, "RS") && !state(rig, "LIGHT") && state(rig, "DB5") && !state(rig, "DB6"));
	run("killall parlcd; sleep 1");
	check_eq(state(rig, "DB5"), 0);

	rig = sim_up("backpack_elsewhere+i2c");
	check(rig_bind(rig));
	says(1, format("parlcd doctor -p %s", rig->device), ": nothing answers at address 0x3f");
}

TEST_ON(SERIAL " st7920_bitbanged+spi", "list, pins and doctor support a serial ST7920")
{
	check_str(run("parlcd list -p lcd0 --json | jq -r '.[].bus'"), "spi");
	says(0, "parlcd pins", strstr(rig->sim, "bitbanged") ? "pin 10     sck" : "SPI device spi");
	says(0, "parlcd doctor -p lcd0", "No problems were found");
}

TEST("overlay writes source for other boards that dtc compiles, and refuses bad parameters")
{
	run("parlcd overlay -g gpio3 gfe144032e,rotate=90 " WIRING " pin_bl=pio:2:7,bl_low,invert=off "
	    "'label=a \"b\"' dither >o.dts && dtc -@ -o o.dtbo o.dts");
	says(0, "cat o.dts", "data-gpios = <&gpio3 6 0>, <&gpio3 13 0>, <&gpio3 19 0>, <&gpio3 26 0>;");
	says(0, "cat o.dts", "backlight-gpios = <&pio 2 7 1>;");
	check_str(run("fdtget o.dtbo $(for p in compatible label rotation; do "
		      "echo /fragment@0/__overlay__/lcd-gpio3-21 $p; done)"), "gifar,gfe144032e\na \"b\"\n90");
	check(strstr(get_file("o.dts"), "gifar,dither;") && !strstr(get_file("o.dts"), "invert"));

	says(0, "parlcd overlay parlcd-st7920-spi -s spi1 cs=1 | dtc -@ -O dts", "lcd@1");
	says(0, "parlcd overlay -i i2c1 parlcd-hd44780-i2c bl_low", "gifar,backlight-active-low;");
	says(2, "parlcd overlay parlcd-st7920-spi pin_sclk=1", "pin_sid is missing");
	says(2, "parlcd overlay parlcd-st7920-spi pin_d4=1", "does not have");
	says(2, "parlcd overlay -i i2c1 parlcd-hd44780-i2c pin_rs=8", "from 0 to 7");
	says(2, "parlcd overlay", "gfc1602m");
	says(2, "parlcd overlay gfc1602m pin_en=1", "pin_rs is missing");
	says(2, "parlcd overlay gfc1602m " WIRING " pin_d0=1", "pin_d1 is missing");
	says(2, "parlcd overlay gfc1602m " WIRING " readback", "pin_rw is missing");
	says(2, "parlcd overlay gfc1602m " WIRING " pin_rw=21", "twice");
	says(2, "parlcd overlay gfc1602m " WIRING " rotate=90", "does not have");
	says(2, "parlcd overlay gfc1602m " WIRING " 'pin_bl=a b:1'", "invalid device-tree label");
	says(2, "parlcd overlay gfc1602m " WIRING " pin_bl", "pin_bl needs a value");
	says(2, "parlcd overlay gfe128064fa " WIRING, "pin_d0 is missing");
	says(2, "parlcd overlay gfe144032e " WIRING " rotate=45", "0, 90, 180 or 270");
}

TEST_ON("rw1063_16x2+4bit",
	"the doctor finds no fault with a working panel, but reports a user's missing permission")
{
	says(0, "parlcd doctor -p lcd0", "No problems were found");
	says(1, AS_USER "'/usr/local/bin/parlcd doctor -p lcd0'", "adduser $USER video");
}

TEST_ON("rw1063_16x2+4bit_readback st7920_128x64+8bit_readback ks0108_128x64+8bit_readback",
	"the doctor warns of readback in the device tree, unless the panel runs on 3.3 V")
{
	bool is_safe = !strcmp(attribute(rig, "model"), "gfe128064fa");

	says(0, "parlcd doctor -p lcd0", is_safe ? "No problems were found" : "can destroy the board");
	check_eq(!!strstr(get_file("said"), "No problems were found"), is_safe);
}

TEST_ON("st7920_144x32+options",
	"doctor --report lists the board, the wiring and parlcd's dtoverlay lines, "
	"but hides labels")
{
	const char *said;

	run("mkdir -p report; printf 'dtoverlay=other,secret\\n[pi4]\\ndtoverlay=gfe144032e,label=hall,bus8,message=secret\\n"
	    "dtparam=pin_bl=12 # secret\\n' >report/config.txt");
	run("grep sched_clock: boot.log >/dev/kmsg");
	said = exits(1, "parlcd doctor --report -p hall -b report");
	check(strstr(said, format("\ndriver: %s\n", get_file("/sys/module/parlcd/version"))));
	check(!strncmp(said, format("parlcd %s\n", get_file("/sys/module/parlcd/version")), strcspn(said, "\n")));
	check(strstr(said, "board: linux,dummy-virt\nkernel: 6.") && strstr(said, "63MHz; smallest step"));
	check(strstr(said, "[pi4] dtoverlay=gfe144032e,label=...,bus8,message=...\nconfig.txt: [pi4] dtparam=pin_bl=12"));
	check(strstr(said, "E=10 RS=8") && strstr(said, "transfers"));
	check(!strstr(said, "hall") && !strstr(said, "secret"));
}

TEST("the doctor finds a plain file that hides /dev/lcd")
{
	struct rig *rig;

	run("echo hi >/dev/lcd");
	rig = rig_up("rw1063_16x2+4bit");
	says(1, "parlcd doctor -p lcd0", "/dev/lcd is a regular file");
	run("rm /dev/lcd");
	rig_unbind(rig);
	check_eq(rig_bind(rig), 0);
	says(0, "parlcd doctor -p lcd0", "No problems were found");
}

TEST("the doctor explains why the driver has not bound a panel")
{
	struct rig *rig;

	says(1, "parlcd doctor -p st7920_144x32+4bit", "GPIO controller for the signal E has no driver");
	rig = sim_up("st7920_144x32+five_lines");
	check(rig_bind(rig));
	says(1, "parlcd doctor -p st7920_144x32+five_lines", "data-gpios has 5 entries");
	run(format("gpioset -m signal %s 8=0 &", only_entry(DEVICES "st7920_144x32/gpiochip*")));
	await(!state(rig, "RS"));
	says(1, "parlcd doctor -p st7920_144x32+4bit", "pin 8, which is held by gpioset");
	run("killall gpioset; sleep 1");

	rig = sim_up("rw1063_16x2+4bit_readback");
	sim(rig, "unplug 0");
	check_eq(rig_bind(rig), 0);
	says(1, "parlcd doctor -p lcd0", "the panel does not answer");
}

TEST("the doctor names the peripheral that is using one of the panel's pins")
{
	struct rig *rig = sim_up("hd44780_muxed+4bit");

	bind_stock("fixed", "serial_port");
	check_eq(rig_bind(rig), EINVAL);
	says(1, "parlcd doctor -p hd44780_muxed+4bit", "pin 5, which is held by serial_port (uart5)");
	check(strstr(get_file("said"), "DB5 is on") && strstr(get_file("said"), "pin_d5"));
	says(1, "dmesg -c >/dev/null; parlcd doctor -p hd44780_muxed+4bit", "held by the kernel");
	check_eq(put_file(DEVICES "serial_port/driver/unbind", "serial_port"), 0);
	check_eq(rig_bind(rig), 0);
}

TEST("the doctor names the peripheral that is using a pin of the panel's bus or key")
{
	const char *conflict = "The kernel could not reserve pin gpio5, because serial_port (uart5) holds that pin";

	sim_up("hd44780_muxed");
	bind_stock("fixed", "serial_port");
	run("modprobe spi_gpio; modprobe gpio_keys");

	check_eq(put_file("/sys/bus/platform/drivers_probe", "muxed_bus"), 0);
	says(1, "parlcd doctor", format("on the bus muxed_bus. The bus has failed. %s", conflict));
	check_eq(put_file("/sys/bus/platform/drivers_probe", "muxed_key"), 0);
	says(1, "parlcd doctor -p st7920_knob+muxed_key", format("the panel's key has not started. %s", conflict));
	check_eq(put_file(DEVICES "serial_port/driver/unbind", "serial_port"), 0);
}

TEST_EACH("high low", "the doctor names a stuck data pin, even after a repair")
{
	struct rig *rig = sim_up("ks0108_128x64+8bit_readback");

	rig->may_breach = true;
	sim(rig, "stuck 4 %u", *word == 'h' ? 4 : 0);
	check_eq(rig_bind(rig), 0);
	set_attribute(rig, "repair", "1");
	says(1, "parlcd doctor -p lcd0", format("DB2 is stuck %s", word));
	check(strstr(get_file("said"), "pin 2") && !strstr(get_file("said"), "supply"));
}

TEST("the doctor explains why the driver is not loaded")
{
	run("rmmod parlcd");
	says(1, "parlcd doctor", "built, but not loaded");
	says(1, "unshare -m sh -c 'mount -t tmpfs none /lib/modules; parlcd doctor'", "headers are missing");
	says(1, "unshare -m sh -c 'mount -t tmpfs none /lib/modules; mkdir -p /lib/modules/$(uname -r)/build; "
	     "parlcd doctor'", "dkms autoinstall");
}

/* Run a command while the file at @path cannot be read, because it is a directory. */
static void reports_unreadable(const char *path, const char *command)
{
	says(1, format("unshare -m sh -c 'mount -t tmpfs none $(dirname %s); mkdir %s; %s'",
		       path, path, command), format("%s: Is a directory", basename(path)));
}

TEST("an unreadable module list or kernel command line is reported instead of treated as empty")
{
	const char *modules = "/lib/modules/$(uname -r)";

	reports_unreadable("/proc/cmdline", "parlcd hook console");
	sim_up(PLATE);
	run("rmmod pinctrl_mcp23s08_i2c");
	reports_unreadable(format("%s/modules.builtin", modules), "parlcd doctor -p " PLATE);
	/* This panel has no parts, so only the check of our own module reads the list. */
	run("rmmod parlcd");
	reports_unreadable(format("%s/modules.dep", modules), "parlcd doctor -p rw1063_16x2+4bit");
}

TEST("the doctor reports a bus that has not started, instead of an overlay that was not applied")
{
	const char *said;

	run("mkdir -p stranded; echo dtoverlay=parlcd-st7920-spi,pin_sclk=4 >stranded/config.txt");
	said = exits(1, with_only_device("st7920_bitbanged_host", "parlcd doctor -b stranded"));
	check(strstr(said, "on the bus st7920_bitbanged_host. The bus has not started"));
	check(strstr(said, "driver for spi-gpio") && !strstr(said, "not applied"));
}

TEST_ON("ks0108_128x64+8bit", "the doctor and show report a kernel built without CONFIG_FB_DEVICE")
{
	const char *hidden = strdup(format("unshare -m sh -c 'mount -t tmpfs none %s/graphics; parlcd", rig->path));

	says(1, format("%s doctor -p lcd0'", hidden), "without CONFIG_FB_DEVICE");
	says(3, format("pbmmake 8 8 | %s show -p lcd0'", hidden), "without CONFIG_FB_DEVICE");
}

/* On a machine whose device tree has no panel. */
static void diagnoses(const char *config, const char *part)
{
	save("boot/config.txt", config, strlen(config));
	says(1, "unshare -m sh -c 'mount -t tmpfs none " DEVICES "; parlcd doctor -b boot'", part);
}

TEST("the doctor finds in config.txt why there is no panel")
{
	const char *longest = strdup(format("dtoverlay=gfc1602m,label=%073d", 0));

	run("mkdir -p boot/overlays; echo dtoverlay=gfc1602m >boot/more.txt; "
	    "parlcd overlay gfc1602m " WIRING " | dtc -@ -o boot/overlays/gfc1602m.dtbo");
	diagnoses("#dtoverlay=gfc1602m\ndtoverlay=vc4-kms-v3d\n", "has no dtoverlay line for a panel");
	diagnoses("\n dtoverlay=gfe144032e,bus8\r\n", "Line 2 of boot/config.txt needs the overlay gfe144032e, but");
	diagnoses("\357\273\277dtoverlay=gfc1602m",
		  "Line 1 of boot/config.txt names a panel's overlay, but the overlay is not applied");
	diagnoses("[pi5]\ninclude more.txt\n", "in the section [pi5]");
	diagnoses(format("%s0\n", longest), "99 characters long");
	diagnoses(format("%s\r\n", longest), "not applied");
	check(!strstr(get_file("said"), "characters long"));
	says(4, "parlcd doctor -b /nowhere", "config.txt");
}
