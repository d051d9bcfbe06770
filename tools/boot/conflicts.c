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
		return format("%ldx%ld characters, and that overlay drives 80 at most.\n"
			      "Such a panel has two E pins, and needs parlcd-hd44780 with pin_en2",
			      plan->columns, plan->rows);
	if (two_chips && !has_e2)
		return format("%ldx%ld characters, which are two chips, but no pin_en2.\n"
			      "Wire the panel's E2 to a free GPIO, and give that as pin_en2",
			      plan->columns, plan->rows);
	if (!two_chips && has_e2)
		return "pin_en2, but no more than 80 characters.\n"
		       "Give display_width=40,display_height=4, or take it out";
	if (property_of(plan->panel, "gifar,split-row") && (plan->rows != 1 || plan->columns % 2))
		return "split, which is for one row of an even length.\n"
		       "Give display_height=1, or take it out";
	if (has_chip(request, "ws0010") && !strcmp(rom, "a02"))
		return "a rom that a WS0010 does not have.\n"
		       "Its European fonts are european1 and european2";
	if (!has_chip(request, "ws0010") && starts_with(rom, "european"))
		return "a rom that only a WS0010 has.\nThe European font of the others is a02";
	return NULL;
}

static const char *fault_of_light(const struct request *request, const struct plan *plan)
{
	bool is_switched = count_gpios(plan, "backlight-gpios"),
	     is_dimmed = property_of(plan->panel, "backlight");

	if (is_dimmed && is_switched)
		return "bl_pwm with pin_bl or bl_low.\n"
		       "The PWM is always on GPIO 12, and high for light: take the other out";
	if (cell_of(plan->panel, "gifar,backlight-timeout-ms", 0) && !is_dimmed && !is_switched &&
	    has_parameter(request, "bl_pwm"))
		return "bl_timeout_ms, but nothing that switches the light.\n"
		       "Wire a transistor for it, and give pin_bl or bl_pwm";
	return NULL;
}

static const char *fault_of_ks0108(const struct plan *plan)
{
	const struct property *codes = property_of(plan->panel, "gifar,cs-codes");
	long chips = plan->width / 64, selects = count_gpios(plan, "cs-gpios");

	if (plan->height != 64)
		return "a height that no KS0108 panel has.\nTake it out";
	if (selects != chips && selects != chips - 1)
		return "selects that do not suit its width.\n"
		       "128 dots take one or two, and 192 two or three";
	if (codes && codes->size != chips)
		return "cs_codes of the wrong length.\n"
		       "It has two digits for each 64 dots of the width";
	for (long chip = 0; codes && chip < chips; chip++)
		if (codes->bytes[chip] >= 1 << selects ||
		    memchr(codes->bytes, codes->bytes[chip], chip))
			return "cs_codes that cannot be right.\n"
			       "Each chip has its own, and the selects must be able to carry it";
	return NULL;
}

static const char *fault_of_select(const struct request *request, const struct plan *plan)
{
	if (!find_setting(request, "pin_spi_cs"))
		return NULL;
	if (!bus_of(plan))
		return "pin_spi_cs together with pin_sclk, pin_sid or pin_cs, which move the panel "
		       "off SPI0.\nTo stay on SPI0, keep only pin_spi_cs";
	if (address_of(request))
		return "cs=1 with pin_spi_cs, which moves only select 0.\nRemove cs=1";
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
		fault = "a width that an ST7920 drives only 32 dots high.\nGive height=32";
	if (!fault)
		fault = fault_of_light(request, plan);
	if (!fault)
		fault = fault_of_select(request, plan);
	if (fault)
		problem("%s has %s.", request->line->place, fault);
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
		problem("%s has i2c-path=%s, and this system's device tree has no such node.\n"
			"'realpath /sys/bus/i2c/devices/i2c-*/of_node' shows each bus's path, after "
			TREE ".",
			request->line->place, path);
	fdt_for_each_property_offset(at, blob, fixups) {
		if (!fdt_getprop_by_offset(blob, at, &label, NULL) || node_of_label(label))
			continue;
		problem(
			"%s asks for %s, which needs the label '%s', and this system's device tree has none.\n"
			"Write an overlay with 'parlcd overlay'; %s says how.",
			request->line->place, request->name, label, manual_file("install.md"));
		return;
	}
}
