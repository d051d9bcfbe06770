// SPDX-License-Identifier: GPL-2.0
/* Trying a line on the running system, with the Pi's dtoverlay, before it is written down. */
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

/* The gpiochipN that has the header's pins; NULL if that is not known. */
static const char *header_chip(void)
{
	const char *node = node_of_label("gpio");

	for (char **chip = find_paths("/sys/bus/gpio/devices/gpiochip*"); node && *chip; chip++)
		if (!strcmp(realpath(format("%s/of_node", *chip), NULL) ?: "", node))
			return base_name(*chip);
	return NULL;
}

/* Mask of the GPIOs that are held for the panel which the request is to replace. */
static uint32_t pins_given_up(const struct request *request, const struct config *config, const char *chip)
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

/* A HAT's own overlay, or a program, may hold a pin of which config.txt says nothing. */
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

/* Each parameter is an argument of its own, so nothing in it is taken apart again. */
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
	say("dtoverlay has refused the line: %s", said);
	return false;
}

/* Remove what dtoverlay has applied for the same panel. It lists "NUMBER:  NAME PARAMETER...". */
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

/* A device has its link to the driver from the start of a probe, which is long on a slow bus. */
static bool is_being_probed(const struct panel *panel)
{
	return panel && !panel->lcd && exists(format("/sys/bus/%s/drivers/parlcd/%s", panel->bus, panel->device));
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

	say("\nThe usual causes, with the commonest first. The pattern stays while you look.");
	if (has_chip(request, "st7032"))
		say("- The contrast: try values from 0 to 63, as in 'echo 45 | sudo tee /sys/class/misc/lcd/contrast', "
		    "and add the best to the line, as contrast=45. On 5 V the line needs no_booster.");
	else if (has_chip(request, "aip31068"))
		say("- No light, but faint text: its light has another chip; see bl_addr in %s.\n"
		    "- Light, but no text: it may be an ST7032, which is parlcd-st7032.", manual_file("install.md"));
	else if (has_chip(request, "mcp23017"))
		say("- The contrast: turn the small potentiometer on the plate through its whole range.\n"
		    "- No light: many copies of the plate need pin_bl=5,bl_low.");
	else if (plan->is_on_i2c)
		say("- The contrast: turn the small potentiometer on the backpack through its whole range.\n"
		    "- No light: the backpack's jumper is missing.\n"
		    "- One row of blocks: the backpack has another pin map, such as mjkdz; see %s.",
		    manual_file("install.md"));
	else
		say("- The contrast: turn the potentiometer on VO through its whole range.\n"
		    "- One row of blocks, or noise: E or RS is on another pin, or R/W is not grounded.");
	if (has_chip(request, "st7920") && has_parameter(request, "negative"))
		say("- PSB has to be %s, and RST high. %s says how to measure PSB first.",
		    plan->device ? "low" : "high", manual_file("wiring.md"));
	if (has_chip(request, "ks0108"))
		say("- RST has to be high, and the potentiometer has to reach VEE. Some selects need cs_low.");
	if (property_of(plan->panel, "gifar,split-row"))
		say("- Only the left half shows: take split out of the line.");
	say("- The supply: a 5 V panel is faint on 3.3 V, but 5 V can destroy a 3.3 V panel.\n"
	    "Compare the wires with %s, and change them only with the power off.", drawing_of(request));
}

static bool is_seen(const struct panel *panel, const struct request *request, bool may_ask)
{
	struct area area = open_area(panel, (struct region){ .cover_ms = UNTIL_CLOSED });
	bool seen = true;

	show_pattern(&area, "sides");
	if (!may_ask) {
		sleep_ms(GLIMPSE_MS);
	} else if (!ask_yes("Do you see that?")) {
		help_with_blank_glass(request);
		seen = ask_yes("Do you see it now?");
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

/* The line that is applied but not yet confirmed. It must not stay applied if the user quits. */
static const struct request *on_trial;

static void abandon_trial(void)
{
	if (on_trial)
		remove_overlay(on_trial);
	on_trial = NULL;
}

/* An SPI controller reads its list of select pins only when it starts. */
static bool needs_restart_of_spi(const struct request *request)
{
	const char *spi0 = node_of_label("spi0");

	return find_setting(request, "pin_spi_cs") && spi0 &&
	       strcmp(read_optional(format("%s/status", spi0), NULL), "disabled");
}

/* A line that has failed is taken off again. */
enum trial try_request(const struct request *request, const struct config *config, bool may_ask)
{
	const struct panel *panel;

	if (!run_helper((const char *[]){ "dtoverlay", "-l", NULL }, NULL)) {
		say("This system cannot apply an overlay while it runs, so the line is not tried.");
		return NOT_TRIED;
	}
	run_helper((const char *[]){ "modprobe", "parlcd", NULL }, NULL);
	check_module(true);
	if (problems)
		return FAILED;
	remove_overlay(request);
	if (is_live(request, config)) {
		say("The panel's old line was applied at boot, and stays until the next; so this one is not tried.");
		return NOT_TRIED;
	}
	if (needs_restart_of_spi(request)) {
		say("SPI0 is already running, and cannot change its select pin now. The line is not tried.");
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
		problem("The overlay is applied, but no panel has come of it.\nSee 'sudo dmesg'.");
	if (panel && panel->lcd && !attribute_is(panel, "health", "absent") &&
	    is_seen(panel, request, may_ask)) {
		on_trial = NULL;
		return WORKS;
	}
	abandon_trial();
	return FAILED;
}
