// SPDX-License-Identifier: GPL-2.0
/*
 * Choose the routes: the I2C addresses whose messages are redirected to panels. At each of these
 * addresses, a script sees an emulated backpack (a PCF8574 expander board with an HD44780).
 */
#include "../relay.h"
#include "route.h"

static const int usual_addresses[] = { 0x27, 0x3f, 0 };

/*
 * Return the wiring of @panel, which is on a real backpack. The emulated backpack copies this
 * wiring, because a script that was written for the real backpack expects it.
 */
static struct pin_map pin_map_of(const struct panel *panel)
{
	struct pin_map map = {
		.light_is_active_low =
			exists(format("%s/of_node/gifar,backlight-active-low", panel->path)),
	};

	for (const struct pin *pin = panel->pins; pin->signal; pin++) {
		const char *name = pin->signal->name;

		if (starts_with(name, "DB"))
			map.data[pin->signal->index - 4] = 1 << pin->line;
		else if (!strcmp(name, "E"))
			map.enable = 1 << pin->line;
		else if (!strcmp(name, "RW"))
			map.read = 1 << pin->line;
		else if (!strcmp(name, "RS"))
			map.select = 1 << pin->line;
		else
			map.light = 1 << pin->line;
	}
	return map;
}

/*
 * If the panel's controller or GPIO expander is an I2C chip at @address, return the number of its
 * bus. Otherwise return -1.
 */
static int find_own_bus(const struct panel *panel, int address)
{
	const char *device = panel->device;

	if (!is_on_bus(panel, "i2c") && panel->pins[0].chip) {
		const char *chip = real_path(format("/sys/bus/gpio/devices/%s",
						    panel->pins[0].chip));

		if (chip)
			device = base_name(directory_of(chip));
	}
	return strcmp(device, format("%d-%04x", atoi(device), address)) ? -1 : atoi(device);
}

static void add_route(struct route *routes, struct route route)
{
	size_t count = 0;

	while (routes[count].display)
		count++;
	if (count == RELAY_ROUTES)
		errx(EXIT_FAILURE, "cannot redirect more than %d I2C addresses to panels",
		     RELAY_ROUTES);
	routes[count] = route;
}

/*
 * Redirect the usual backpack addresses, 0x27 and 0x3f, to @display. Do not redirect an address on
 * a bus where a real chip, such as a sensor, answers at that address, unless the chip belongs to
 * one of the @panels.
 */
static void add_usual_routes(struct route *routes, const struct panel *panels,
			     struct display *display)
{
	for (const int *address = usual_addresses; *address; address++) {
		for (const struct panel *panel = panels; panel->path; panel++) {
			int bus = panel->lcd && !panel->is_backpack ?
				find_own_bus(panel, *address) : -1;

			if (bus >= 0)
				add_route(routes,
					  (struct route){ bus, *address, usual_pin_map, display });
		}
		add_route(routes, (struct route){ ANY_FREE_BUS, *address, usual_pin_map, display });
	}
}

/*
 * Open the panels and return the list of routes. An I2C message uses the first route that matches
 * it, so the addresses of panels on real backpacks come first.
 *
 * @addresses (from --addr, terminated by 0) and @size (from --size) apply to only one panel: the
 * one given with --panel, or the default panel if that option is not used.
 */
const struct route *make_routes(const int *addresses, struct size size)
{
	const struct panel *chosen = choose_panel(BOUND_PANEL), *panels = find_usable_panels();
	struct route *routes = allocate(RELAY_ROUTES + 1, sizeof(*routes));
	struct display *display = open_display(chosen, size);

	for (const struct panel *panel = panels; panel->path; panel++) {
		struct display *own = display;

		if (!panel->is_backpack || !panel->lcd)
			continue;
		if (strcmp(panel->path, chosen->path))
			own = open_display(panel, (struct size){ });
		add_route(routes, (struct route){ atoi(panel->device), i2c_address(panel),
						  pin_map_of(panel), own });
	}
	if (!*addresses)
		add_usual_routes(routes, panels, display);
	for (; *addresses; addresses++)
		add_route(routes, (struct route){ ANY_BUS, *addresses, usual_pin_map, display });
	return routes;
}

/* Return the routes' addresses as text, without duplicates. An example is "0x27 or 0x3f". */
const char *list_addresses(const struct route *routes)
{
	const char *list = "";

	for (const struct route *route = routes; route->display; route++) {
		const char *address = format("0x%02x", route->address);

		if (!strstr(list, address))
			list = format("%s%s%s", list, *list ? " or " : "", address);
	}
	return list;
}
