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
		"Most backpacks are at 0x27 or 0x3f: give the overlay the other as addr";

	if (!panel->is_backpack)
		usual = format(
			"Most such panels are at 0x3e, and some ST7032s answer too weakly for a Pi: see\n"
			"%s. If yours is elsewhere, give that as addr",
			manual_file("wiring.md"));
	if (said && !strstr(said, "nothing answers")) {
		problem("%s: the driver has not taken the panel.\n%s", panel->label, said);
		return;
	}
	problem("%s: %snothing answers at address %#lx of I2C bus %d.\n"
		"%s, or look with\n"
		"'sudo i2cdetect -y %d'. If no address answers, check SDA, SCL and the supply.",
		panel->label, said ? "" : "most likely ", i2c_address(panel), atoi(panel->device),
		usual, atoi(panel->device));
}

/*
 * Return the name of whatever holds a pin, or "" if nothing does. libgpiod cannot name a peripheral
 * such as a UART, so look for its name in the kernel log.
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
			problem("%s: the GPIO controller of %s has no driver.\n"
				"Load that. If it is an expander's and is loaded, check the expander's address.",
				panel->label, pin->signal->name);
			break;
		}
		holder = holder_of_pin(pin);
		if (!*holder)
			continue;
		if (!strcmp(holder, UNNAMED_HOLDER) && conflict)
			more = format(" %s", conflict);
		else if (!strcmp(holder, UNNAMED_HOLDER) && geteuid())
			more = " 'sudo parlcd doctor' may name the device.";
		problem("%s: %s is on %s pin %u, which is held by %s.%s\n"
			"Stop the program or disable the device that holds the pin. Or, with the power "
			"off, move the wire to a free pin and set %s to that pin.",
			panel->label, pin->signal->name, pin->chip, pin->line, holder, more,
			pin->signal->parameter);
	}
	return problems != before;
}

static void check_unbound(const struct panel *panel, bool loaded)
{
	const char *conflict;

	if (is_on_bus(panel, "i2c")) {
		if (loaded)
			check_i2c_address(panel);
		return;
	}
	conflict = logged_pin_conflict(panel->device);
	if (explain_pins(panel, conflict) || !loaded)
		return;
	if (conflict)
		problem("%s: the driver has not taken the panel. %s\n"
			"Turn that device off, or choose another pin. Then reboot.",
			panel->label, conflict);
	else
		problem("%s: the driver has not taken the panel.\n%s", panel->label,
			last_message(panel) ?:
			"Run 'sudo parlcd doctor', or see 'sudo dmesg | grep parlcd'.");
}

static void check_node(const char *node)
{
	const char *path = format("/dev/%s", node ?: "null");

	if (!access(path, R_OK | W_OK))
		return;
	if (errno == EACCES)
		problem("You have no permission to use %s.\n"
			"Run 'sudo adduser $USER video', and log in again.", path);
	else
		problem("%s: %s.\nIs /dev a devtmpfs?", path, strerror(errno));
}

static void check_keys(const struct panel *panel)
{
	for (const char **keypad = find_keypads(panel, 0); *keypad; keypad++) {
		if (access(*keypad, R_OK) && errno == EACCES) {
			problem("You have no permission to read %s, which has the panel's keys.\n"
				"Run 'sudo adduser $USER input', and log in again. That group can read keyboards too.",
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
		problem("%s: what is read is not what was written.\n"
			"Check the data pins with 'parlcd pins --drive'.%s",
			panel->label,
			geteuid() ? " 'sudo parlcd doctor' may name the faulty one." : "");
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
		doubt(
			"%s: a cover, such as that of 'parlcd test' or --for, hides what other programs "
			"write:%s\nA cover goes when its time is over or its process exits.",
			panel->label, covers);
	if (panel->is_graphic && !panel->fb)
		problem("%s has no /dev/fb, since this kernel is built without CONFIG_FB_DEVICE.\n"
			"Text works. Pictures need a kernel that has that option.", panel->label);
	check_node(panel->lcd);
	check_node(panel->fb);
	check_keys(panel);
	if (attribute_is(panel, "health", "absent"))
		problem("%s: nothing answers.\nCheck the supply, %s.", panel->label,
			is_on_bus(panel, "i2c") ? "SDA and SCL" : "E, R/W and the selects");
	else if (attribute_is(panel, "health", "faulty"))
		explain_faulty_reads(panel);
}

void explain_panel(const struct panel *panel)
{
	bool lacks_part = explain_parts(panel);

	if (panel->is_backpack)
		doubt_backpack(panel->label, i2c_address(panel));
	if (panel->lcd)
		check_bound(panel);
	else if (!lacks_part)
		check_unbound(panel, exists("/sys/module/parlcd"));
}

static bool has_no_panel;
static unsigned int stranded;

/*
 * Report a panel's device-tree node that has no device because its bus is not working. The bus
 * driver creates the devices for its child nodes, so find_panels() cannot see this panel.
 */
static void check_bus_of(const char *node)
{
	const char *bus = directory_of(node), *device, *cause, *said, *conflict;
	const char *kind = read_line(format("%s/compatible", bus)) ?: "its kind";

	if (!strcmp(bus, TREE) || device_of_node(node))
		return;
	device = device_of_node(bus);
	if (!device && !has_no_panel)
		return;
	said = device ? last_logged(format(" %s: ", base_name(device))) : NULL;
	conflict = device ? logged_pin_conflict(base_name(device)) : NULL;
	if (!device)
		cause = "is not enabled.\nEnable it in the way that this board does";
	else if (conflict)
		cause = format("has failed. %s\nDisable the bus, or the device that holds the pin",
			       conflict);
	else if (said)
		cause = format("has failed.\nThe kernel says: %s", said);
	else if (exists(format("%s/driver", device)))
		cause = "has refused it.\n"
			"Another device may have its select or its address; 'sudo dmesg' says";
	else
		cause = format("has not started.\n"
			       "The kernel may lack the driver for %s, or a pin of the bus is taken;\n"
			       "'sudo dmesg | grep %s' says",
			       kind, base_name(device));
	problem("The device tree has the panel %s, but its bus, %s, %s.", base_name(node),
		base_name(bus), cause);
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
