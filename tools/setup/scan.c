// SPDX-License-Identifier: GPL-2.0
/*
 * Find the I2C address of a backpack, which is the I2C expander board on a character panel. The
 * scan reads each address once and never writes. A request is a dtoverlay line with its parameters.
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>

#include "setup.h"

#define MAX_ADDRESSES	16
#define OTHER_USUAL	0x3f
/* Never read this address: panels with built-in I2C use it, and they do not support reads. */
#define NEVER_READ	0x3e

/* Return the /dev/i2c-N path of the bus that the overlay would use, or NULL if there is none. */
static const char *find_bus(const struct request *request)
{
	const struct setting *path = find_setting(request, "i2c-path");
	const char *node = path ? format(TREE "%s", path->value) : node_of_label("i2c_arm");

	for (char **bus = find_paths("/sys/bus/i2c/devices/i2c-*"); node && *bus; bus++)
		if (!strcmp(realpath(format("%s/of_node", *bus), NULL) ?: "", node))
			return format("/dev/%s", base_name(*bus));
	return NULL;
}

/*
 * Open the I2C bus, and return its file descriptor or -1. The default bus may still be disabled,
 * because the panel's overlay has not been applied yet. If the panel needs that bus, run the
 * dtparam program to enable it.
 */
static int open_bus(const struct request *request)
{
	if (!find_bus(request) && !find_setting(request, "i2c-path")) {
		bool enabled = run_helper((const char *[]){ "dtparam", "i2c_arm=on", NULL }, NULL);

		for (int tries = 0; enabled && !find_bus(request) && tries < 30; tries++)
			sleep_ms(100);
	}
	if (!find_bus(request))
		return -1;
	run_helper((const char *[]){ "modprobe", "i2c-dev", NULL }, NULL);
	return open(find_bus(request), O_RDONLY);
}

static bool answers_at(int bus, const struct request *request, long address)
{
	struct request *there =
		typed_request(format("%s,addr=%ld", request_text(request), address));
	const struct panel *panel = live_panel_of(there);
	uint8_t byte;

	/*
	 * I2C_SLAVE fails if a kernel driver has claimed the address. If that driver is parlcd, the
	 * backpack is known to be there.
	 */
	if (ioctl(bus, I2C_SLAVE, address))
		return panel && panel->lcd;
	return address != NEVER_READ && read(bus, &byte, 1) == 1;
}

static size_t scan_bus(int bus, const struct request *request, long *found)
{
	size_t count = 0;

	for (long address = 0x20; address <= 0x3f; address++) {
		bool is_possible = address <= 0x27 ||
				   (has_chip(request, "pcf8574") && address >= 0x38);

		if (is_possible && answers_at(bus, request, address))
			found[count++] = address;
	}
	return count;
}

/*
 * Choose one of the addresses that responded, without asking the user. Sensors and OLEDs use the
 * same address range, so consider only the two factory addresses of backpacks, @usual and
 * OTHER_USUAL. Exit unless exactly one of these two responded.
 */
static long choose_unasked(const long *found, size_t count, long usual)
{
	const char *list = "";
	size_t likely = 0;
	long chosen = 0;

	for (size_t i = 0; i < count; i++) {
		list = format("%s %#lx", list, found[i]);
		if (found[i] != usual && found[i] != OTHER_USUAL)
			continue;
		chosen = found[i];
		likely++;
	}
	if (likely != 1)
		give_up(EXIT_BAD_INPUT,
			"cannot tell which I2C device is the backpack. These addresses answer:%s. "
			"Add the backpack's address to the dtoverlay line, for example addr=%#lx.",
			list, found[0]);
	return chosen;
}

static long ask_for_address(const long *found, size_t count)
{
	const char *answers[MAX_ADDRESSES + 1] = {};

	for (size_t i = 0; i < count; i++)
		answers[i] = format("%#lx", found[i]);
	return found[ask_choice("Several I2C devices answer. At which address is the backpack? "
				"Most backpacks are at 0x27 or 0x3f.",
				answers, NULL)];
}

/* If the request is for a backpack and has no address, scan the bus and use the address found. */
void find_address(struct request *request, bool may_ask)
{
	long found[MAX_ADDRESSES], address, usual = address_of(request);
	size_t count;
	int bus;

	if (!has_chip(request, "pcf8574|mcp23008") || find_setting(request, "addr"))
		return;
	if (may_ask &&
	    !ask_yes("parlcd can search the I2C bus for the backpack, without writing to any device.\n"
		     "Do you want to search for the backpack's address?"))
		return;
	bus = open_bus(request);
	if (bus < 0) {
		say("The I2C bus cannot be searched now. "
		    "The backpack is assumed to be at its default address.");
		return;
	}
	count = scan_bus(bus, request, found);
	close(bus);
	if (!count)
		give_up(EXIT_NO_PANEL,
			"no backpack answers on the I2C bus. "
			"Check the SDA and SCL wires and the power supply, or add the parameter addr=ADDRESS to the dtoverlay line.\n"
			"If no chip on the panel is marked PCF8574 or MCP23008, the panel has I2C built in. "
			"In that case, use the overlay parlcd-aip31068 (for Grove, DFRobot and Waveshare panels) or parlcd-st7032.");

	if (!may_ask)
		address = choose_unasked(found, count, usual);
	else
		address = count > 1 ? ask_for_address(found, count) : found[0];
	printf("A chip answers at I2C address %#lx.\n", address);
	if (address != usual)
		add_settings(request, request->line, format("addr=%#lx", address));
}
