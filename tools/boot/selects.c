// SPDX-License-Identifier: GPL-2.0
/*
 * Warn the user about other devices and overlays that affect a panel on SPI0. A claim records that
 * a line of config.txt uses a resource, such as a chip select.
 */
#include "boot.h"

#define SPI0_CE0_GPIO	8

static bool line_moves_selects(const struct claim *claims, const struct line *line)
{
	for (const struct claim *claim = claims; claim->thing; claim++)
		if (claim->line == line && !strcmp(claim->thing, SPI0_SELECTS))
			return true;
	return false;
}

/*
 * Tell the user where to wire the panel's chip select, if another line of config.txt has moved it
 * away from the pin in the wiring diagram.
 */
static void mention_moved_select(const struct request *request, const struct claim *theirs)
{
	long select = address_of(request);

	for (const struct claim *other = theirs; other->thing; other++)
		if (!strcmp(other->thing, select_pin_thing(select)) &&
		    other->gpio != SPI0_CE0_GPIO - select)
			say("%s moves chip select %ld of SPI0 to GPIO %d, header pin %d. "
			    "Wire the panel's chip select (its RS pin) to that pin.",
			    other->line->place, select, other->gpio, header_pin_of(other->gpio));
}

/*
 * Warn about other devices on SPI0, because there are reports that an ST7920 controller accepts
 * data even when it is not selected.
 *
 * Ignore any line that changes SPI0's list of chip select pins. That line also claims each chip
 * select that it removes, although no device uses that chip select.
 */
static void doubt_shared_spi(const struct claim *ours, const struct claim *theirs)
{
	for (const struct claim *other = theirs; other->thing; other++)
		if (is_select(other) && strcmp(other->thing, ours->thing) &&
		    !line_moves_selects(theirs, other->line))
			doubt_once(format("%s makes the panel share SPI0 with %s. "
					  "An ST7920 may accept data that is meant for the other device. "
					  "If the display is garbled, move the panel off SPI0 with the parameters pin_sclk, pin_sid and pin_cs.",
					  ours->line->place, other->user));
}

/* Print advice about the other users of SPI0, whose claims are @theirs. This is never an error. */
void mention_spi_neighbours(const struct request *request, const struct claim *theirs)
{
	const struct claim *ours = claims_of(request);

	if (!is_select(ours))
		return;
	doubt_shared_spi(ours, theirs);
	if (!request->line->file && !find_setting(request, "pin_spi_cs"))
		mention_moved_select(request, theirs);
}
