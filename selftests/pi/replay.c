// SPDX-License-Identifier: GPL-2.0
/* On a Raspberry Pi: trace the real GPIO controller, and play its edges to a simulated panel. */
#include "pins.h"

#define TRACING "/sys/kernel/debug/tracing/"

/* The default wiring, as the manual has it: the GPIO of DB0-7, RS, R/W, E, E2 and CS1-3. */
static const int gpios[] = { 17, 27, 22, 5, 6, 13, 19, 26, 20, 16, 21, -1, 23, 24 };

/* The trace counts in microseconds, so each edge is given one more. */
static void replay(struct rig *rig, int base)
{
	FILE *trace = fopen(TRACING "trace", "r");
	unsigned int levels = 0, driven = 0;
	double last = 0, time;
	char line[256];

	while (fgets(line, sizeof(line), trace)) {
		char *event = strstr(line, ": gpio_value:");
		int gpio, level;

		if (!event || sscanf(event, ": gpio_value: %d set %d", &gpio, &level) != 2)
			continue;
		time = atof(memrchr(line, ' ', event - line));
		sim(rig, "wait %.0f", time - last > 1 ? 1e9 : 1000 + (time - last) * 1e9);
		last = time;
		for (size_t pin = 0; pin < ARRAY_SIZE(gpios); pin++) {
			if (gpios[pin] != gpio - base)
				continue;
			driven |= 1 << pin;
			levels = (levels & ~(1 << pin)) | level << pin;
		}
		sim(rig, "drive %u %u", levels, driven);
	}
	fclose(trace);
}

TEST("replaying the signals from the Pi's GPIO controller shows what was written")
{
	struct content content;
	const char *chip;
	struct rig *rig;
	bool on_gpio;

	check_eq(shell("modprobe -a lcdsim pinctrl_mcp23s08_i2c"), 0);
	rig = sim_up("glass");
	on_gpio = *only_entry(DEVICES "lcd@*");
	if (on_gpio)
		sim(rig, "wait 0");
	check(locate(rig, "lcd@15") || locate(rig, "lcd-mcp23008@20") || locate(rig, "lcd-plate@20") ||
	      locate(rig, "lcd-i2c") || locate(rig, "lcd"));
	check_eq(put_file(TRACING "buffer_size_kb", "8192"), 0);
	check_eq(put_file(TRACING "trace_clock", "mono"), 0);
	check_eq(put_file(TRACING "events/gpio/gpio_value/enable", "1"), 0);

	check_eq(shell("modprobe $(cat %s/modalias)", rig->path), 0);
	rig_attach(rig);
	check_eq(set_attribute(rig, "refresh_ms", "0"), 0);
	show_anything(rig, &content);
	check_eq(put_file(TRACING "tracing_on", "0"), 0);

	chip = only_entry(DEVICES "*.gpio/gpio/gpiochip*");
	if (on_gpio)
		replay(rig, atoi(get_file(format("/sys/class/gpio/%s/base", chip))));
	check(shows(rig, &content));
	check(!strstr(rig->device, "-0027") || exists("/sys/class/backlight/lcd-i2c@27"));
}
