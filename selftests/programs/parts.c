// SPDX-License-Identifier: GPL-2.0
/* The parlcd command with panels that have I2C built in, colours, keys, a knob or a dimmer. */
#include "command.h"

#define KNOBBED		"st7920_knob+4bit"
#define NO_MODULES	"unshare -m sh -c 'mount -t tmpfs none /lib/modules; "

TEST_ON("aip31068+i2c",
	"the backlight colour can be set by name or number, "
	"and is kept while the backlight is off or dimmed")
{
	static const struct {
		const char *arguments;
		int colour;
	} steps[] = {
		{ "backlight magenta", 0xff00ff }, { "off", 0 }, { "on", 0xff00ff }, { "backlight black", 0 },
		{ "backlight toggle", 0xff00ff }, { "backlight off", 0 }, { "backlight '#FF8005'", 0xff8005 },
		{ "backlight 20%", 0x331a01 }, { "backlight green", 0x003300 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		check_str(run(format("parlcd %s", steps[i].arguments)), "");
		check_eq(state(rig, "colour"), steps[i].colour);
	}
	says(2, "parlcd backlight '#12345'", "or a colour");
	run("echo 0 | tee /sys/class/leds/*green*/brightness; sleep 1");
	check_eq(state(rig, "colour"), 0);
	run("parlcd backlight on");
	check_eq(state(rig, "colour"), 0x333333);
	sim(rig, "unplug 0");
	says(1, "parlcd backlight red", "does not answer");
}

TEST_ON(PLATE, "a backlight with on/off colours uses the nearest colour, and the command says so")
{
	check_str(run("parlcd backlight cyan"), "");
	check(state(rig, "LIGHT") && !state(rig, "GREEN") && !state(rig, "BLUE"));
	says(0, "parlcd backlight '#403010'", "#ffff00");
	check(!state(rig, "LIGHT") && !state(rig, "GREEN") && state(rig, "BLUE"));
}

TEST_ON(PLATE, "parlcd key reports each key of the RGB plate, or times out")
{
	static const char *const names[] = { "select", "right", "down", "up", "left" };

	run("modprobe evdev");
	for (size_t key = 0; key < ARRAY_SIZE(names); key++) {
		run("(parlcd key; echo $?) >key &");
		sleep_ms(1000);
		sim(rig, "press %u 50", 1 << key);
		await(strchr(get_file("key"), '0'));
		check_str(get_file("key"), format("%s\n0", names[key]));
	}
	check_str(exits(7, "parlcd key --seconds=2"), "");
	says(5, "su user -c '/usr/local/bin/parlcd key'", "group 'input'");
	says(1, "su user -c '/usr/local/bin/parlcd doctor'", "adduser $USER input");
	run("(parlcd key; echo $?) >key 2>&1 &");
	sleep_ms(1000);
	rig_unbind(rig);
	await(strstr(get_file("key"), "has been removed\n3"));
	rig_up("rw1063_16x2+4bit");
	says(3, "parlcd key", "has no keys");
}

TEST_ON(PLATE, "the manual's script for the keys works")
{
	run("modprobe evdev; sh /recipes-1.keys &");
	sleep_ms(1000);
	sim(rig, "press 4 50");
	await(!state(rig, "LIGHT") && state(rig, "GREEN") && state(rig, "BLUE"));
	sim(rig, "press 1 50");
	await(shown(rig)[2] == ':');
}

TEST_ON(KNOBBED,
	"key --follow reports the panel's knob even if its driver loads late, "
	"and ignores unrelated keys")
{
	struct rig *switches;

	run("modprobe evdev; parlcd key --follow --seconds=5 >keys &");
	sleep_ms(500);
	switches = knob_up();
	sleep_ms(1000);
	turn_knob(switches, true);
	turn_knob(switches, false);
	sim(switches, "press 8 50");
	sleep_ms(200);
	sim(switches, "press 4 50");
	sleep_ms(6000);
	check_str(get_file("keys"), "down\nup\nselect");
}

TEST_ON(DIRECT, "list, pins and doctor support a panel with built-in I2C")
{
	says(0, "parlcd list -p lcd0", format("model           generic-%s", rig->sim));
	check(!strstr(get_file("said"), "pins"));
	says(0, "parlcd pins --drive", "no pins other than SDA and SCL");
	says(0, "parlcd doctor -p lcd0", "No problems were found");
	rig = sim_up("aip31068_elsewhere+i2c");
	check(rig_bind(rig));
	says(1, format("parlcd doctor -p %s", rig->device), "with I2C built in are at 0x3e");
}

TEST_ON("aip31068_as_backpack+i2c",
	"the doctor suggests parlcd-aip31068 for an AiP31068 that is configured as a backpack")
{
	rig->may_breach = true;
	says(0, "parlcd doctor -p lcd0", "parlcd-aip31068");
	check(!strstr(get_file("said"), "No problems were found"));
}

TEST("the doctor names each supporting driver that is missing, not loaded or not started")
{
	sim_up(PLATE);
	run("rmmod pinctrl_mcp23s08_i2c; for name in rotary_encoder gpio_keys pwm_bl evdev; do rmmod $name; done; :");
	says(1, "parlcd doctor -p " PLATE, "modprobe pinctrl-mcp23s08_i2c");
	says(1, NO_MODULES "parlcd doctor -p " PLATE "'", "without CONFIG_PINCTRL_MCP23S08");
	says(1, NO_MODULES "parlcd doctor -p rw1063_16x2+dimmed'", "without CONFIG_BACKLIGHT_PWM");
	says(1, "modprobe pwm_bl; parlcd doctor -p rw1063_16x2+dimmed", "backlight dimmer has not started");

	rig_up(KNOBBED);
	says(1, NO_MODULES "parlcd doctor -p lcd0'", "without CONFIG_INPUT_GPIO_ROTARY_ENCODER");
	check(strstr(get_file("said"), "without CONFIG_KEYBOARD_GPIO"));
	knob_up();
	says(1, NO_MODULES "parlcd doctor -p lcd0'", "without CONFIG_INPUT_EVDEV");
	says(0, "modprobe evdev; parlcd doctor -p lcd0", "No problems were found");
}
