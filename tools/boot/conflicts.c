// SPDX-License-Identifier: GPL-2.0
/* Check for parameters that are valid alone, but conflict with each other or with the board. */
#include <libfdt.h>

#include "boot.h"

#define CELLS_OF_A_CHIP	80

/* Return the number of entries in one of the panel's GPIO list properties. */
static long count_gpios(const struct plan *plan, const char *name)
{
	const struct property *list = property_of(plan->panel, name);

	return list ? list->size / GPIO_ENTRY_BYTES : 0;
}

static const char *fault_of_cells(const struct request *request, const struct plan *plan)
{
	bool two_chips = plan->columns * plan->rows > CELLS_OF_A_CHIP,
	     has_e2 = count_gpios(plan, "enable-gpios") > 1;
	const char *rom = string_of(plan->panel, "gifar,rom");

	if (two_chips && !has_parameter(request, "pin_en2"))
		return format("describes a panel of %ldx%ld characters. "
			      "The overlay on that line supports at most 80 characters.\n"
			      "A larger panel has two E pins, and needs the overlay parlcd-hd44780 with the parameter pin_en2",
			      plan->columns, plan->rows);
	if (two_chips && !has_e2)
		return format("describes a panel of %ldx%ld characters, but does not set pin_en2.\n"
			      "A panel of this size has two controller chips. "
			      "Wire its E2 pin to a free GPIO pin, and set pin_en2 to that GPIO number",
			      plan->columns, plan->rows);
	if (!two_chips && has_e2)
		return "sets pin_en2, which is only for a panel with more than 80 characters.\n"
		       "Add display_width=40,display_height=4, or remove pin_en2";
	if (property_of(plan->panel, "gifar,split-row") && (plan->rows != 1 || plan->columns % 2))
		return "sets the parameter split. "
		       "That parameter is only for a panel with one row and an even number of columns.\n"
		       "Add display_height=1, or remove the parameter 'split'";
	if (has_chip(request, "ws0010") && !strcmp(rom, "a02"))
		return "sets rom=a02, but a WS0010 controller does not have that character set.\n"
		       "For European characters, use rom=european1 or rom=european2";
	if (!has_chip(request, "ws0010") && starts_with(rom, "european"))
		return "sets rom to a character set that only a WS0010 controller has.\n"
		       "For European characters on other controllers, use rom=a02";
	return NULL;
}

static const char *fault_of_light(const struct request *request, const struct plan *plan)
{
	bool is_switched = count_gpios(plan, "backlight-gpios"),
	     is_dimmed = property_of(plan->panel, "backlight");

	if (is_dimmed && is_switched)
		return "combines bl_pwm with pin_bl or bl_low, which is not allowed.\n"
		       "To dim the backlight, keep only bl_pwm. "
		       "It always uses GPIO 12, and the backlight is on when that pin is high";
	if (cell_of(plan->panel, "gifar,backlight-timeout-ms", 0) && !is_dimmed && !is_switched &&
	    has_parameter(request, "bl_pwm"))
		return "sets bl_timeout_ms, but no pin controls the backlight.\n"
		       "Wire the backlight through a transistor, and add pin_bl or bl_pwm";
	return NULL;
}

static const char *fault_of_ks0108(const struct plan *plan)
{
	const struct property *codes = property_of(plan->panel, "gifar,cs-codes");
	long chips = plan->width / 64, selects = count_gpios(plan, "cs-gpios");

	if (plan->height != 64)
		return "sets a height that no KS0108 panel has.\nRemove the parameter 'height'";
	if (selects != chips && selects != chips - 1)
		return "has the wrong number of chip select (CS) pins for the panel's width.\n"
		       "A panel that is 128 dots wide needs one or two CS pins. "
		       "A panel that is 192 dots wide needs two or three";
	if (codes && codes->size != chips)
		return "has a cs_codes value of the wrong length.\n"
		       "Give two digits for every 64 dots of width, such as 000201 for 192 dots";
	for (long chip = 0; codes && chip < chips; chip++)
		if (codes->bytes[chip] >= 1 << selects ||
		    memchr(codes->bytes, codes->bytes[chip], chip))
			return "has an invalid cs_codes value.\n"
			       "Each controller chip needs a different code. "
			       "To select a chip, the driver puts the bits of its code on the CS pins. "
			       "A code cannot have more bits than the panel has CS pins";
	return NULL;
}

static const char *fault_of_select(const struct request *request, const struct plan *plan)
{
	if (!find_setting(request, "pin_spi_cs"))
		return NULL;
	if (!bus_of(plan))
		return "combines pin_spi_cs with pin_sclk, pin_sid or pin_cs. "
		       "pin_sclk, pin_sid and pin_cs move the panel off SPI0.\n"
		       "To stay on SPI0, keep only pin_spi_cs";
	if (address_of(request))
		return "combines cs=1 with pin_spi_cs, but pin_spi_cs works only with cs=0.\n"
		       "Remove cs=1";
	return NULL;
}

/*
 * Report a combination of parameters that the driver would reject at probe time. The caller must
 * already have checked each value separately.
 */
void check_panel(const struct request *request)
{
	const struct plan *plan = plan_of(request);
	const char *fault = NULL;

	if (!plan->width)
		fault = fault_of_cells(request, plan);
	else if (has_chip(request, "ks0108"))
		fault = fault_of_ks0108(plan);
	else if (plan->height == 64 && plan->width != 128)
		fault = "sets a width that an ST7920 supports only at a height of 32 dots.\n"
			"Add the parameter height=32";
	if (!fault)
		fault = fault_of_light(request, plan);
	if (!fault)
		fault = fault_of_select(request, plan);
	if (fault)
		problem("%s %s.", request->line->place, fault);
	if (has_chip(request, "pcf8574") && board != ANY_BOARD)
		doubt_backpack(request->line->place, address_of(request));
}

/*
 * Check that the running device tree has the labels and the I2C bus that the overlay refers to.
 * Debian's device trees lack some of the labels that Raspberry Pi OS provides.
 */
void check_labels(const struct request *request)
{
	const char *path = string_of(bus_of(plan_of(request)), "target-path"), *label;
	const void *blob = overlay_of(request);
	int fixups = fdt_path_offset(blob, "/__fixups__"), at;

	if (fixups < 0 || !is_raspberry_pi() || !*find_paths(on_board("/{soc,soc@*}")))
		return;
	/* Accept /i2c@N, because dtoverlay=i2c-gpio may create that bus at the next boot. */
	if (*path == '/' && !starts_with(path, "/i2c@") && !exists(on_board(path)))
		problem("%s sets i2c-path=%s, but this system's device tree has no node with that path.\n"
			"To list the I2C buses, run 'realpath /sys/bus/i2c/devices/i2c-*/of_node'. "
			"The path of a bus is the part that follows " TREE ".",
			request->line->place, path);
	fdt_for_each_property_offset(at, blob, fixups) {
		if (!fdt_getprop_by_offset(blob, at, &label, NULL) || node_of_label(label))
			continue;
		problem("%s uses the overlay %s, which needs the label '%s'. "
			"This system's device tree does not have that label.\n"
			"Generate an overlay with 'parlcd overlay' instead, as described in %s.",
			request->line->place, request->name, label, manual_file("install.md"));
		return;
	}
}
