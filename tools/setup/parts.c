// SPDX-License-Identifier: GPL-2.0
/*
 * Diagnose the parts of a panel that other kernel drivers control: I/O expanders, backlight
 * dimmers, knobs and keys.
 */
#include <sys/utsname.h>

#include "setup.h"

#define MAX_PARTS	(MAX_KEYPADS + 2)

/**
 * struct part_kind - a type of part that another kernel driver controls
 * @compatible: the compatible strings of this type, separated by |
 * @name: what to call the part in messages
 * @module: the name of the driver's module, without .ko
 * @option: the kernel configuration option for the driver, without CONFIG_
 * @hint: what the user should check if the driver is loaded but has not bound to the part
 */
static const struct part_kind {
	const char *compatible, *name, *module, *option, *hint;
} kinds[] = {
	{ "microchip,mcp23008|microchip,mcp23017", "I/O expander", "pinctrl-mcp23s08_i2c",
	  "PINCTRL_MCP23S08", "Check its address, its SDA and SCL wires, and its power supply" },
	{ "nxp,pcf8574|nxp,pcf8574a|nxp,pcf8575", "I/O expander", "gpio-pcf857x", "GPIO_PCF857X",
	  "Check its address, its SDA and SCL wires, and its power supply" },
	{ "pwm-backlight", "backlight dimmer", "pwm_bl", "BACKLIGHT_PWM",
	  "The PWM controller may be in use, or may have no driver" },
	{ "rotary-encoder", "knob", "rotary_encoder", "INPUT_GPIO_ROTARY_ENCODER",
	  "Another device may be using its GPIO pins" },
	{ "gpio-keys", "key", "gpio_keys", "KEYBOARD_GPIO",
	  "Another device may be using its GPIO pin" },
};

static const struct part_kind *kind_of_part(const char *device)
{
	const char *compatible = read_line(format("%s/of_node/compatible", device)) ?: "";

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		if (find_choice(compatible, kinds[i].compatible) >= 0)
			return &kinds[i];
	return NULL;
}

/* Return a NULL-terminated list of the sysfs devices of the panel's parts that have no driver. */
static const char **find_idle_parts(const struct panel *panel)
{
	const char **parts = allocate(MAX_PARTS + 1, sizeof(*parts)), **part = parts;
	const char *node = format("%s/of_node", panel->path);
	uint32_t phandles[MAX_PARTS] = {
		read_cell(node, "enable-gpios"), read_cell(node, "backlight")
	};
	uint32_t *inputs;
	size_t count = read_cells(node, "gifar,inputs", &inputs);

	for (size_t i = 0; i < count && i < MAX_KEYPADS; i++)
		phandles[2 + i] = inputs[i];
	for (size_t i = 0; i < MAX_PARTS; i++) {
		const char *device = device_of_phandle(phandles[i]);

		if (device && kind_of_part(device) && !exists(format("%s/driver", device)))
			*part++ = device;
	}
	return parts;
}

bool parts_have_started(const struct panel *panel)
{
	return !*find_idle_parts(panel);
}

/* Return true if @module appears in @list, which is "modules.dep" or "modules.builtin". */
static bool kernel_lists(const char *list, const char *module)
{
	struct utsname system = {};
	const char *text;

	uname(&system);
	text = read_optional(format("/lib/modules/%s/%s", system.release, list), NULL);
	return strstr(text, format("%s.ko", module));
}

static bool is_loaded(const char *module)
{
	char *directory = format("/sys/module/%s", module);

	for (char *dash; (dash = strchr(directory, '-'));)
		*dash = '_';
	return exists(directory) || kernel_lists("modules.builtin", module);
}

static void explain_unloaded(const struct panel *panel, const struct part_kind *kind)
{
	if (kernel_lists("modules.dep", kind->module))
		problem("%s: the driver for the panel's %s is not loaded.\nRun 'sudo modprobe %s'.",
			panel->label, kind->name, kind->module);
	else
		problem("%s: the panel's %s needs the driver %s, but this kernel is built without CONFIG_%s.\n"
			"To use the %s, install a kernel that has this option.",
			panel->label, kind->name, kind->module, kind->option, kind->name);
}

static void explain_keys(const struct panel *panel)
{
	static const struct part_kind keypad = {
		.name = "keypad", .module = "evdev", .option = "INPUT_EVDEV"
	};
	bool has_keys = exists(format("%s/of_node/keypad-gpios", panel->path)) ||
			exists(format("%s/of_node/gifar,inputs", panel->path));

	if (has_keys && !*find_paths("/sys/class/input/event*") && !is_loaded(keypad.module))
		explain_unloaded(panel, &keypad);
}

/* Report each part of the panel that has no driver bound. Return true if there is any. */
bool explain_parts(const struct panel *panel)
{
	const char **parts = find_idle_parts(panel);

	for (const char **part = parts; *part; part++) {
		const struct part_kind *kind = kind_of_part(*part);
		const char *conflict = logged_pin_conflict(base_name(*part));

		if (conflict)
			problem("%s: the panel's %s has not started. %s\n"
				"Disable the device that holds the pin, or choose another pin.",
				panel->label, kind->name, conflict);
		else if (is_loaded(kind->module))
			problem("%s: the panel's %s has not started.\n"
				"%s. Run 'sudo dmesg | grep %s' to look for details.",
				panel->label, kind->name, kind->hint, base_name(*part));
		else
			explain_unloaded(panel, kind);
	}
	if (panel->lcd && !*parts)
		explain_keys(panel);
	return *parts;
}
