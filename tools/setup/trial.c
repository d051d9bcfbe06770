// SPDX-License-Identifier: GPL-2.0
/*
 * Try a request (a dtoverlay line with its parameters) on the running system, before it is saved in
 * config.txt. This uses the Raspberry Pi's dtoverlay program.
 */
#include "../picture/picture.h"
#include "setup.h"

#define PROBE_MS	5000
#define GLIMPSE_MS	2000

/* Return the panel of the running device tree that the request describes, or NULL. */
const struct panel *live_panel_of(const struct request *request)
{
	for (const struct panel *panel = find_panels(); panel->path; panel++)
		if (is_live_panel(panel, request))
			return panel;
	return NULL;
}

/* Return the name (gpiochipN) of the GPIO chip for the Pi's pin header, or NULL if unknown. */
static const char *header_chip(void)
{
	const char *node = node_of_label("gpio");

	for (char **chip = find_paths("/sys/bus/gpio/devices/gpiochip*"); node && *chip; chip++)
		if (!strcmp(realpath(format("%s/of_node", *chip), NULL) ?: "", node))
			return base_name(*chip);
	return NULL;
}

/* Find the running panel that the request will replace, and return a bit mask of its GPIOs. */
static uint32_t pins_given_up(const struct request *request, const struct config *config,
			      const char *chip)
{
	const struct panel *live = live_panel_of(request);
	uint32_t pins = 0;

	for (const struct request *old = config->requests; (old = old->next_of_ours);)
		if (is_same_panel(old, request) && live_panel_of(old))
			for (const struct claim *claim = claims_of(old); claim->thing; claim++)
				if (claim->gpio >= 0 && claim->gpio <= LAST_HEADER_GPIO)
					pins |= 1U << claim->gpio;
	for (const struct pin *pin = live ? live->pins : NULL; pin && pin->signal; pin++)
		if (pin->chip && !strcmp(pin->chip, chip) && pin->line <= LAST_HEADER_GPIO)
			pins |= 1U << pin->line;
	return pins;
}

/*
 * List the header's GPIOs that are in use now. Leave out the GPIOs of the panel that the request
 * will replace. Checking config.txt is not enough, because a HAT's overlay or a program can also
 * hold a pin.
 */
struct claim *held_pins(const struct request *request, const struct config *config)
{
	struct claim *claims = allocate(LAST_HEADER_GPIO + 2, sizeof(*claims)), *claim = claims;
	const char *chip = header_chip();
	uint32_t given_up = chip ? pins_given_up(request, config, chip) : 0;

	for (int gpio = 0; chip && gpio <= LAST_HEADER_GPIO; gpio++) {
		const char *holder = line_holder(&(struct pin){ .chip = chip, .line = gpio });

		if (!holder && errno != EINVAL) {
			say("Failed to read /dev/%s: %s. The check for pins in use is skipped.",
			    chip, strerror(errno));
			break;
		}
		if (holder && *holder && !(given_up & 1U << gpio))
			*claim++ = (struct claim){ format("GPIO %d", gpio), gpio, .user = holder };
	}
	return claims;
}

/*
 * Apply the overlay with the dtoverlay program, and return true on success. Each parameter is
 * passed as a separate argument, so that its value is not split again.
 */
static bool apply_overlay(const struct request *request, const struct config *config)
{
	char *rest = format("%s", request_text(request));
	const char **words = allocate(strlen(rest) + 3, sizeof(*words)), **word = words, *said;

	*word++ = "dtoverlay";
	*word++ = overlay_path(config, strsep(&rest, ","));
	while (rest)
		*word++ = strsep(&rest, ",");
	if (run_helper(words, &said))
		return true;
	say("The dtoverlay command failed to load the overlay: %s", said);
	return false;
}

/*
 * Remove the overlay that the dtoverlay program applied for the same panel, if there is one. Each
 * line of output from "dtoverlay -l" has the form "NUMBER:  NAME PARAMETER...".
 */
void remove_overlay(const struct request *request)
{
	const char *said;
	char *rest, *row;

	if (!run_helper((const char *[]){ "dtoverlay", "-l", NULL }, &said))
		return;
	for (rest = format("%s", said); (row = strsep(&rest, "\n"));) {
		const char *index = strsep(&row, ":");

		if (!row)
			continue;
		row += strspn(row, " ");
		for (char *space; (space = strchr(row, ' '));)
			*space = ',';
		if (is_same_panel(typed_request(row), request)) {
			run_helper((const char *[]){ "dtoverlay", "-r", index, NULL }, NULL);
			return;
		}
	}
}

/*
 * Return true if the driver is still probing the panel, which takes a long time on a slow bus.
 * During the probe, sysfs already links the driver to the device, but the panel has no device node.
 */
static bool is_being_probed(const struct panel *panel)
{
	return panel && !panel->lcd &&
	       exists(format("/sys/bus/%s/drivers/parlcd/%s", panel->bus, panel->device));
}

static const struct panel *await_panel(const struct request *request)
{
	int64_t until = now_ms() + PROBE_MS;
	const struct panel *panel;

	do {
		sleep_ms(100);
		panel = live_panel_of(request);
		if (is_being_probed(panel))
			until = now_ms() + PROBE_MS;
	} while (!(panel && panel->lcd && parts_have_started(panel)) && now_ms() < until);
	return panel;
}

static void help_with_blank_glass(const struct request *request)
{
	const struct plan *plan = plan_of(request);

	say("\nThese are the usual causes, with the most common first. "
	    "The test pattern stays on the panel while you check them.");
	if (has_chip(request, "st7032"))
		say("- The contrast may be wrong. "
		    "Try values from 0 to 63, as in 'echo 45 | sudo tee /sys/class/misc/lcd/contrast'. "
		    "Add the best value to the dtoverlay line, as in contrast=45. "
		    "If the panel is powered from 5 V, also add no_booster.");
	else if (has_chip(request, "aip31068"))
		say("- If there is faint text but no backlight, the driver is not using the right address for the panel's backlight chip. "
		    "See the parameter bl_addr in %s.\n"
		    "- If the backlight is on but there is no text, the controller may be an ST7032. "
		    "Try the overlay parlcd-st7032.", manual_file("install.md"));
	else if (has_chip(request, "mcp23017"))
		say("- The contrast may be wrong. "
		    "Find the small potentiometer on the keypad board, and turn it from one end to the other.\n"
		    "- If the backlight is off, add pin_bl=5,bl_low to the dtoverlay line. "
		    "Many clones of Adafruit's board need these parameters.");
	else if (plan->is_on_i2c)
		say("- The contrast may be wrong. "
		    "Turn the small potentiometer on the backpack through its whole range.\n"
		    "- If the backlight is off, check that the jumper on the backpack is fitted.\n"
		    "- If you see one row of solid blocks, the backpack's pin layout does not match the dtoverlay line. "
		    "See the parameter mjkdz and the pin parameters in %s.",
		    manual_file("install.md"));
	else
		say("- The contrast may be wrong. "
		    "Turn the potentiometer on the panel's VO pin through its whole range.\n"
		    "- If you see one row of solid blocks or random dots, check that E and RS are on the right pins, and that R/W is grounded.");
	if (has_chip(request, "st7920") && has_parameter(request, "negative"))
		say("- The panel's PSB pin must be %s, and its RST pin must be high. "
		    "Many panels already connect PSB to VDD or VSS, so a wire to PSB can short-circuit the supply. "
		    "Measure PSB with a multimeter before you wire it, as described in %s.",
		    plan->device ? "low" : "high", manual_file("wiring.md"));
	if (has_chip(request, "ks0108"))
		say("- The panel's RST pin must be high. "
		    "The contrast potentiometer must be connected to the VEE pin. "
		    "If the CS pins are active low, add cs_low to the dtoverlay line.");
	if (property_of(plan->panel, "gifar,split-row"))
		say("- If only the left half shows text, remove the parameter 'split' from the dtoverlay line.");
	say("- Check the supply voltage. "
	    "A 5 V panel is faint on 3.3 V, but 5 V can destroy a 3.3 V panel.\n"
	    "Compare your wiring with %s. Turn off the power before you change any wires.",
	    drawing_of(request));
}

static bool is_seen(const struct panel *panel, const struct request *request, bool may_ask)
{
	struct area area = open_area(panel, (struct region){ .cover_ms = UNTIL_CLOSED });
	bool seen = true;

	show_pattern(&area, "sides");
	if (!may_ask) {
		sleep_ms(GLIMPSE_MS);
	} else if (!ask_yes("Do you see that pattern on the panel?")) {
		help_with_blank_glass(request);
		seen = ask_yes("Do you see the pattern now?");
	}
	close(area.lcd);
	return seen;
}

static bool is_live(const struct request *request, const struct config *config)
{
	for (const struct request *old = config->requests; (old = old->next_of_ours);)
		if (is_same_panel(old, request) && live_panel_of(old))
			return true;
	return live_panel_of(request);
}

/* The overlay that is applied but not yet confirmed. It must be removed if the user quits. */
static const struct request *on_trial;

static void abandon_trial(void)
{
	if (on_trial)
		remove_overlay(on_trial);
	on_trial = NULL;
}

/*
 * Return true if the request moves a chip select of SPI0 while SPI0 is already enabled. That change
 * needs a reboot, because an SPI controller reads its list of chip select pins only when it is
 * probed.
 */
static bool needs_restart_of_spi(const struct request *request)
{
	const char *spi0 = node_of_label("spi0");

	return find_setting(request, "pin_spi_cs") && spi0 &&
	       strcmp(read_optional(format("%s/status", spi0), NULL), "disabled");
}

/* Apply the overlay, show a test pattern and return the result. Remove the overlay on failure. */
enum trial try_request(const struct request *request, const struct config *config, bool may_ask)
{
	const struct panel *panel;

	if (!run_helper((const char *[]){ "dtoverlay", "-l", NULL }, NULL)) {
		say("This system cannot load an overlay while it is running. "
		    "The panel is therefore not tested.");
		return NOT_TRIED;
	}
	run_helper((const char *[]){ "modprobe", "parlcd", NULL }, NULL);
	check_module(true);
	if (problems)
		return FAILED;
	remove_overlay(request);
	if (is_live(request, config)) {
		say("The panel's old overlay was loaded at boot and cannot be removed now. "
		    "Reboot to test the new one.");
		return NOT_TRIED;
	}
	if (needs_restart_of_spi(request)) {
		say("SPI0 is already running, and cannot change its chip select pin now. "
		    "The panel is therefore not tested.");
		return NOT_TRIED;
	}
	if (!apply_overlay(request, config))
		return REFUSED;

	on_trial = request;
	atexit(abandon_trial);
	panel = await_panel(request);
	if (panel)
		explain_panel(panel);
	else if (!explain_stranded_nodes(false))
		problem("The overlay was loaded, but no panel has appeared.\n"
			"Run 'sudo dmesg' to look for the cause.");
	if (panel && panel->lcd && !attribute_is(panel, "health", "absent") &&
	    is_seen(panel, request, may_ask)) {
		on_trial = NULL;
		return WORKS;
	}
	abandon_trial();
	return FAILED;
}
