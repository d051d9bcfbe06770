// SPDX-License-Identifier: GPL-2.0
/* The plate with keys and colours; a knob; a light on PWM. They need drivers of the kernel's own. */
#include <linux/input.h>

#include "../../drivers/uapi.h"
#include "rig.h"

/* The debug kernel's time is the host's, so there a press has to last. */
#define PRESS_MS	(is_debug_kernel() ? 2000 : 50)
#define TIMEOUT_MS	(is_debug_kernel() ? 4000 : 300)

static const int codes[] = { KEY_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT };

/* The plate's colours are lit by a low level. Red is 4, green 2 and blue 1. */
static int lit_colours(struct rig *rig)
{
	return 4 * !state(rig, "LIGHT") + 2 * !state(rig, "GREEN") + !state(rig, "BLUE");
}

static void check_press(struct rig *rig, int input, unsigned int key)
{
	int value;

	sim(rig, "press %u %u", 1 << key, PRESS_MS);
	check(next_event(input, 2 * PRESS_MS, &value) == codes[key] && value == 1);
	check(next_event(input, 3 * PRESS_MS, &value) == codes[key] && value == 0);
}

TEST_ON(PLATE, "the RGB plate shows text, and each of its backlight colours")
{
	check_anything(rig);
	check_eq(lit_colours(rig), 7);
	for (unsigned int rgb = 0; rgb < 8; rgb++) {
		check(!ioctl(rig->lcd, PARLCD_SET_COLOUR, &(struct parlcd_colour){ { rgb >> 2, rgb >> 1 & 1, rgb & 1 } }));
		print(rig, L "-");
		check_eq(lit_colours(rig), 0);
		print(rig, L "+");
		check_eq(lit_colours(rig), rgb);
	}
	check_str(get_file("/sys/class/leds/" PLATE ":red:backlight/max_brightness"), "1");
}

TEST_ON(PLATE,
	"after a brown-out, the RGB plate reports no false key press, and its keys still work")
{
	int input = open_input(PLATE), value;

	for (unsigned int key = 0; key < ARRAY_SIZE(codes); key++) {
		dip_supply(rig);
		check_eq(next_event(input, TIMEOUT_MS, &value), -1);
		check_press(rig, input, key);
	}
}

TEST_ON(PLATE, "the keys are polled only while the input device is open")
{
	int input;

	check_eq(shell("modprobe evdev"), 0);
	for (int round = 0; round < 2; round++) {
		sim(rig, "zero");
		sleep_ms(500);
		check_eq(counter(rig, "messages"), 0);
		input = open_input(PLATE);
		check_press(rig, input, round);
		close(input);
	}
}

TEST_ON(PLATE, "no short key press is lost while the display is written continuously")
{
	int input = open_input(PLATE);
	struct content content;
	pid_t writer = fork();

	while (!writer) {
		write_anything(rig, &content);
		sleep_ms(10);
	}
	for (unsigned int press = 0; press < effort(40); press++) {
		doing("press %u", press);
		usleep(below(30000));
		check_press(rig, input, press % ARRAY_SIZE(codes));
	}
	stop_program(writer);
	check_anything(rig);
}

TEST_ON(PLATE,
	"an unplugged RGB plate reports no key press, "
	"and an open input device gets ENODEV after unbinding")
{
	int input = open_input(PLATE), value;
	struct input_event event;

	/* An expander's driver that hides its errors shows an unplugged plate as every key down. */
	sim(rig, "press 31");
	check_eq(next_event(input, 200, &value), -1);
	sim(rig, "unplug 0");
	check_eq(next_event(input, 200, &value), -1);
	check_eq(set_attribute(rig, "backlight_timeout_ms", "9000"), EIO);
	rig_unbind(rig);
	check_errno(read(input, &event, sizeof(event)), ENODEV);
}

TEST_EACH(PLATE,
	  "using the keys, the LEDs and the backlight timeout is safe during unbinding and binding")
{
	struct rig *rig = sim_up(word);
	pid_t racer;

	check_eq(shell("modprobe evdev"), 0);
	racer = fork();
	while (!racer) {
		int input = open("/dev/input/event0", O_RDONLY);

		sim(rig, "press %u", below(32));
		put_file("/sys/class/misc/lcd/backlight_timeout_ms", below(2) ? "10" : "0");
		put_file("/sys/class/leds/" PLATE ":red:backlight/brightness", below(2) ? "1" : "0");
		usleep(below(40000));
		close(input);
	}
	for (unsigned int round = 0; round < effort(is_debug_kernel() ? 200 : 8); round++) {
		check_eq(bind_driver(rig, "bind"), 0);
		usleep(below(100000));
		check_eq(bind_driver(rig, "unbind"), 0);
	}
	stop_program(racer);
	check_eq(rig_bind(rig), 0);
	check_anything(rig);
}

TEST("an RGB plate with too few linux,keycodes fails probe with a message that says so")
{
	check_eq(rig_bind(sim_up("mcp23017+few_codes")), EINVAL);
	check(strstr(kernel_log(), "linux,keycodes"));
}

TEST_ON(PLATE,
	"a key wakes the backlight even if no program reads the keys, "
	"and polling stops without a timeout")
{
	check_eq(set_attribute(rig, "backlight_timeout_ms", format("%d", TIMEOUT_MS)), 0);
	sleep_ms(2 * TIMEOUT_MS);
	check_eq(lit_colours(rig), 0);
	sim(rig, "press 1 %u", PRESS_MS);
	sleep_ms(PRESS_MS);
	check_eq(lit_colours(rig), 7);
	check_eq(set_attribute(rig, "backlight_timeout_ms", "0"), 0);
	sim(rig, "zero");
	sleep_ms(2 * TIMEOUT_MS);
	check(!counter(rig, "messages") && lit_colours(rig) == 7);
}

TEST_ON("st7920_knob+4bit",
	"the panel's knob and its button wake the backlight, but an unrelated key does not")
{
	struct rig *switches;

	/* Their drivers may come after the panel's. */
	check_eq(set_attribute(rig, "backlight_timeout_ms", format("%d", TIMEOUT_MS)), 0);
	switches = knob_up();
	for (unsigned int what = 1; what <= 3; what++) {
		doing("switch %u", what);
		sim(switches, "press 0");
		sleep_ms(2 * TIMEOUT_MS);
		check_eq(state(rig, "LIGHT"), 0);
		if (what == 1)
			turn_knob(switches, true);
		else
			sim(switches, "press %u", 1 << what);
		sleep_ms(PRESS_MS);
		check_eq(state(rig, "LIGHT"), what != 3);
	}
}

/* The share of the time for which the light is on. */
static int duty_percent(struct rig *rig)
{
	unsigned int lit = 0;

	sleep_ms(50);
	for (int sample = 0; sample < 200; sample++) {
		usleep(below(3000));
		lit += state(rig, "LIGHT");
	}
	return lit / 2;
}

TEST("a PWM backlight can be dimmed, and returns to the same level after a timeout")
{
	struct rig *rig = sim_up("rw1063_16x2+dimmed");

	bind_stock("pwm_gpio", "pulses");
	bind_stock("pwm_bl", "dimmer");
	check_eq(rig_bind(rig), 0);
	check_eq(duty_percent(rig), 100);
	check(!ioctl(rig->lcd, PARLCD_SET_LIGHT, &(struct parlcd_level){ 64 }));
	check_in(duty_percent(rig), 12, 40);
	check_eq(set_attribute(rig, "backlight_timeout_ms", "100"), 0);
	sleep_ms(TIMEOUT_MS);
	check_eq(duty_percent(rig), 0);
	check_eq(set_attribute(rig, "backlight_timeout_ms", "0"), 0);
	check_in(duty_percent(rig), 12, 40);
}
