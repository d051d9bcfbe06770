/* SPDX-License-Identifier: GPL-2.0 */
#ifndef ROUTE_H
#define ROUTE_H

#include "display.h"

/**
 * struct route - an I2C address whose messages are redirected to a panel
 * @bus: the bus number, ANY_BUS or ANY_FREE_BUS
 * @address: the address on that bus
 * @map: the backpack wiring that a script expects at this address
 * @display: the panel, or NULL to mark the end of the list of routes
 */
struct route {
	int bus, address;
	struct pin_map map;
	struct display *display;
};

const struct route *make_routes(const int *addresses, struct size size);
const char *list_addresses(const struct route *routes);

#endif
