// SPDX-License-Identifier: GPL-2.0
/* Diagnose the problems of a panel that is in the running device tree. */
#include <ftw.h>

#include "setup.h"

/* Return the driver's last message about this panel in the kernel log, or NULL. */
static const char *last_message(const struct panel *panel)
{
	return last_logged(format("parlcd %s: ", panel->device));
}

static void check_i2c_address(const struct panel *panel)
{
	const char *said = last_message(panel);
	const char *usual =
		"Most backpacks are at 0x27 or 0x3f. "
		"Set the overlay parameter addr to your backpack's address.";

	if (!panel->is_backpack)
		usual = format("Most panels with I2C built in are at 0x3e. "
			       "If yours has another address, set the overlay parameter addr. "
			       "A Pi cannot detect some ST7032 chips, because they do not pull SDA low enough; see %s.",
			       manual_file("wiring.md"));
	if (said && !strstr(said, "nothing answers")) {
		problem("%s: the driver has not started the panel.\nThe kernel log says: %s",
			panel->label, said);
		return;
	}
	problem("%s: %snothing answers at address %#lx on I2C bus %d.\n"
		"%s\n"
		"To see which addresses answer, run 'sudo i2cdetect -y %d'. "
		"If none does, check the SDA and SCL wires and the power supply.",
		panel->label, said ? "" : "the panel has not started, most likely because ",
		i2c_address(panel), atoi(panel->device), usual, atoi(panel->device));
}

/*
 * Return the name of the driver or program that holds a pin, or "" if the pin is free. If a
 * peripheral such as a UART holds the pin, libgpiod has no name for it, so search the kernel log.
 */
static const char *holder_of_pin(const struct pin *pin)
{
	const char *holder = is_the_hosts(pin->signal) ? NULL : line_holder(pin);

	if (holder && !strcmp(holder, UNNAMED_HOLDER))
		return logged_owner_of(pin->line) ?: holder;
	return holder ?: "";
}

/* Report each of the panel's pins that is unavailable. Return true if any was reported. */
static bool explain_pins(const struct panel *panel, const char *conflict)
{
	unsigned int before = problems;

	for (const struct pin *pin = panel->pins; pin->signal; pin++) {
		const char *holder, *more = "";

		if (!pin->chip) {
			problem("%s: the GPIO controller for the signal %s has no driver.\n"
				"Load the controller's driver. "
				"If the controller is an I2C expander and its driver is already loaded, check the expander's address.",
				panel->label, pin->signal->name);
			break;
		}
		holder = holder_of_pin(pin);
		if (!*holder)
			continue;
		if (!strcmp(holder, UNNAMED_HOLDER) && conflict)
			more = format(" %s", conflict);
		else if (!strcmp(holder, UNNAMED_HOLDER) && geteuid())
			more = " Running 'sudo parlcd doctor' may identify the device.";
		problem("%s: the signal %s is on %s pin %u, which is held by %s.%s\n"
			"Stop the program or disable the device that holds the pin. "
			"Or, with the power off, move the wire to a free pin, and set the overlay parameter %s to that pin.",
			panel->label, pin->signal->name, pin->chip, pin->line, holder, more,
			pin->signal->parameter);
	}
	return problems != before;
}

static void check_unbound(const struct panel *panel, bool loaded)
{
	const char *conflict, *said;

	if (is_on_bus(panel, "i2c")) {
		if (loaded)
			check_i2c_address(panel);
		return;
	}
	conflict = logged_pin_conflict(panel->device);
	if (explain_pins(panel, conflict) || !loaded)
		return;
	if (conflict) {
		problem("%s: the driver has not started the panel. %s\n"
			"Disable the device that holds the pin, or choose another pin. Then reboot.",
			panel->label, conflict);
		return;
	}
	said = last_message(panel);
	problem("%s: the driver has not started the panel.\n%s", panel->label,
		said ? format("The kernel log says: %s", said) :
		       "To find out why, run 'sudo parlcd doctor' or 'sudo dmesg | grep parlcd'.");
}

static void check_node(const char *node)
{
	const char *path = format("/dev/%s", node ?: "null");

	if (!access(path, R_OK | W_OK))
		return;
	if (errno == EACCES)
		problem("You do not have permission to use %s.\n"
			"Run 'sudo adduser $USER video', and log in again.", path);
	else
		problem("Failed to access %s: %s.\nCheck that /dev is mounted as a devtmpfs.",
			path, strerror(errno));
}

static void check_keys(const struct panel *panel)
{
	for (const char **keypad = find_keypads(panel, 0); *keypad; keypad++) {
		if (access(*keypad, R_OK) && errno == EACCES) {
			problem("You do not have permission to read %s, the input device for the panel's keys.\n"
				"Run 'sudo adduser $USER input', and log in again. "
				"Note that members of the input group can also read every keyboard.",
				*keypad);
			return;
		}
	}
}

/*
 * Report that data read from the panel differs from the data written. Name the stuck pins if the
 * driver has logged them, which it does in one message such as "DB2 is stuck low".
 */
static void explain_faulty_reads(const struct panel *panel)
{
	const char *said = last_message(panel), *wires = "";

	if (!said || !strstr(said, " is stuck ")) {
		problem("%s: the driver reads back different data from what it wrote to the panel.\n"
			"Check the data pins with 'parlcd pins --drive'.%s",
			panel->label,
			geteuid() ? " Running 'sudo parlcd doctor' may identify the pin." : "");
		return;
	}
	for (const struct pin *pin = panel->pins; pin->signal; pin++)
		if (pin->chip && strstr(said, format("%s is stuck", pin->signal->name)))
			wires = format("%s\n  %s is on %s pin %u", wires, pin->signal->name,
				       pin->chip, pin->line);
	problem("%s: %s.\nWith the power off, look for a broken wire or a short circuit.%s",
		panel->label, said, wires);
}

static void check_bound(const struct panel *panel)
{
	const char *covers = describe_covers(panel, "\n  ", false);

	if (*covers)
		doubt("%s: a temporary screen (a cover) hides what other programs write:%s\n"
		      "Covers come from commands such as 'parlcd test' and 'parlcd text --for=5'. "
		      "A cover disappears when its time runs out or its process exits.",
		      panel->label, covers);
	if (panel->is_graphic && !panel->fb)
		problem("%s: the panel has no framebuffer device (/dev/fbN), because this kernel is built without CONFIG_FB_DEVICE.\n"
			"Text works, but pictures need a kernel that has this option.",
			panel->label);
	check_node(panel->lcd);
	check_node(panel->fb);
	check_keys(panel);
	if (attribute_is(panel, "health", "absent"))
		problem("%s: the panel does not answer.\nCheck its power supply, and its %s wires.",
			panel->label,
			is_on_bus(panel, "i2c") ? "SDA and SCL" : "E, R/W and chip select");
	else if (attribute_is(panel, "health", "faulty"))
		explain_faulty_reads(panel);
}

void explain_panel(const struct panel *panel)
{
	bool lacks_part = explain_parts(panel);

	if (panel->is_backpack)
		doubt_backpack(format("The panel %s", panel->label), i2c_address(panel));
	if (panel->lcd)
		check_bound(panel);
	else if (!lacks_part)
		check_unbound(panel, exists("/sys/module/parlcd"));
}

static bool has_no_panel;
static unsigned int stranded;

/*
 * Report a panel that is in the device tree, but whose bus is not working. Normally the bus's
 * driver creates the panel's device in sysfs. Without that device, find_panels() cannot see the
 * panel.
 */
static void check_bus_of(const char *node)
{
	const char *bus = directory_of(node), *device, *cause, *said, *conflict;
	const char *kind = read_line(format("%s/compatible", bus)) ?: "this type of bus";

	if (!strcmp(bus, TREE) || device_of_node(node))
		return;
	device = device_of_node(bus);
	if (!device && !has_no_panel)
		return;
	said = device ? last_logged(format(" %s: ", base_name(device))) : NULL;
	conflict = device ? logged_pin_conflict(base_name(device)) : NULL;
	if (!device)
		cause = "The bus is not enabled.\nEnable the bus as your board's documentation describes";
	else if (conflict)
		cause = format("The bus has failed. %s\nDisable the bus, or the device that holds the pin",
			       conflict);
	else if (said)
		cause = format("The bus has failed.\nThe kernel log says: %s", said);
	else if (exists(format("%s/driver", device)))
		cause = "The bus has rejected the panel.\n"
			"Another device may be using the same chip select or address. "
			"Run 'sudo dmesg' for details";
	else
		cause = format("The bus has not started.\n"
			       "The kernel may lack the driver for %s, or another device may be using a pin of the bus. "
			       "Run 'sudo dmesg | grep %s' for details", kind, base_name(device));
	problem("The panel %s is in the device tree, but cannot start on the bus %s. %s.",
		base_name(node), base_name(bus), cause);
	stranded++;
}

static int visit_property(const char *path, const struct stat *status __attribute__((unused)),
			  int type __attribute__((unused)))
{
	if (ends_with(path, "/compatible") && starts_with(read_line(path) ?: "", "gifar,"))
		check_bus_of(directory_of(path));
	return 0;
}

/*
 * Report the panels in the device tree that have no device because their bus is not working. Return
 * true if there are any.
 */
bool explain_stranded_nodes(bool has_panel)
{
	has_no_panel = !has_panel;
	ftw(TREE, visit_property, 8);
	return stranded;
}
