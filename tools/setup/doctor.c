// SPDX-License-Identifier: GPL-2.0
/* parlcd doctor: find out why a panel shows nothing. */
#include <sys/stat.h>
#include <sys/utsname.h>

#include "setup.h"

/*
 * Return advice on how to get the kernel headers, from the installer's missing-headers script. That
 * script never suggests a change to config.txt that could stop the board from booting.
 */
static const char *headers_advice(const char *release)
{
	const char *bin = own_directory();
	const char *script = *find_paths(format("%s/../{share/parlcd,../scripts}/missing-headers",
						bin));
	const char *advice;

	if (!script || !run_helper((const char *[]){ script, release, NULL }, &advice))
		return "Run 'make' in parlcd's source directory to see how to get the kernel headers.";
	return advice;
}

void check_module(bool has_panel)
{
	const char *modules, *index;
	struct utsname system;

	if (exists("/sys/module/parlcd") || uname(&system))
		return;
	modules = format("/lib/modules/%s", system.release);
	index = read_optional(format("%s/modules.dep", modules), NULL);
	if (strstr(index, "parlcd.ko")) {
		if (has_panel)
			problem("The parlcd kernel driver is built, but not loaded.\n"
				"Run 'sudo modprobe parlcd'. "
				"If that fails, run 'sudo dmesg' to see why.");
	} else if (exists(format("%s/build", modules))) {
		problem("The parlcd kernel driver is not built for Linux %s.\n"
			"Run 'sudo dkms autoinstall', or run 'sudo make install' in parlcd's source directory.",
			system.release);
	} else {
		problem("The parlcd kernel driver is not built for Linux %s, and the kernel headers are missing.\n"
			"%s", system.release, headers_advice(system.release));
	}
}

/*
 * Report regular files that occupy the paths of device nodes. If root redirects output to /dev/lcd
 * before the device exists, the shell creates a file, and the node cannot be created.
 */
static void check_for_plain_files(void)
{
	struct stat file;

	for (char **path = find_paths("/dev/{lcd,lcd[0-9]*,fb[0-9]*,parlcd/*/lcd,parlcd/*/fb}");
	     *path; path++)
		if (!lstat(*path, &file) && S_ISREG(file.st_mode))
			problem("%s is a regular file instead of a device node. "
				"A program created the file by writing to that path before the panel existed.\n"
				"Run 'sudo rm %s', and reboot. "
				"A script that runs at boot should wait until [ -c %s ] is true.",
				*path, *path, *path);
}

/*
 * Explain why the device tree has no panel. @config is NULL if there is no config.txt. @request is
 * NULL if config.txt has no dtoverlay line for a parlcd overlay.
 */
static void explain_absence(const struct config *config, const struct request *request,
			    bool is_stranded)
{
	if (config && !request)
		problem("%s/config.txt has no dtoverlay line for a panel.%s\n"
			"Run 'sudo parlcd setup' to add one.",
			config->boot,
			is_rewritten_by_debian(config) ?
			" This system regenerates config.txt at each kernel upgrade. "
			"It keeps only the settings that are in " KEPT_BY_DEBIAN "." : "");
	else if (is_stranded && (!request || (plan_of(request) && plan_of(request)->device)))
		return;
	else if (!config)
		problem("The device tree has no panel, and this system has no config.txt.\n"
			"Generate an overlay with 'parlcd overlay', install it as your board's documentation describes, and reboot.");
	else if (request->line->filter)
		problem("%s names a panel's overlay, but the overlay is not applied.\n"
			"The line is in the section %s. "
			"If that section is not for this board, move the line and its dtparam lines to the end of config.txt, under [all]. "
			"Then reboot.",
			request->line->place, request->line->filter);
	else
		problem("%s names a panel's overlay, but the overlay is not applied.\n%s",
			request->line->place,
			problems ? "Fix the problems above, and reboot." :
				   "Reboot to apply it. "
				   "If that does not help, run 'sudo vclog -m' to see why the firmware rejected the overlay.");
}

/*
 * Explain why a script gets "busy" errors if it bypasses the driver and accesses the panel
 * directly. A user whose panel works has probably run "parlcd doctor" because of these errors.
 */
static void explain_busy_errors(const struct panel *panels)
{
	bool has_backpack = false, has_gpios = false;

	for (const struct panel *panel = panels; panel->path; panel++) {
		has_backpack |= panel->lcd && panel->is_backpack;
		has_gpios |= panel->lcd && is_on_bus(panel, "platform");
	}
	if (has_backpack)
		say("The driver is using the backpack's I2C address. "
		    "A script that accesses the backpack directly therefore fails with \"Device or resource busy\". "
		    "To make the script work, run it as 'parlcd backpack COMMAND'.");
	if (has_gpios)
		say("The driver is using the panel's GPIO pins. "
		    "A script that drives those pins directly therefore fails with \"GPIO busy\", or garbles the display. "
		    "To convert the script to parlcd, see %s.", manual_file("recipes.md"));
}

/*
 * Warn if a running panel has readback enabled. The driver then reads from the panel, so the panel
 * puts its own voltage on the board's GPIO pins. Do not warn if the check of config.txt has already
 * warned about this panel.
 */
static void check_live_readback(const struct panel *panel, const struct config *config)
{
	const char *node = format("%s/of_node", panel->path);
	const char *controller = device_of_phandle(read_cell(node, "enable-gpios"));
	const struct request *request = config ? config->requests->next_of_ours : NULL;

	if (!exists(format("%s/gifar,readback", node)) || !is_on_bus(panel, "platform") ||
	    !find_model(panel->model))
		return;
	/* A panel that is connected through an I2C expander never drives the board's own pins. */
	if (controller && starts_with(controller, "/sys/bus/i2c/"))
		return;
	for (; request; request = request->next_of_ours)
		if (is_live_panel(panel, request) &&
		    property_of(plan_of(request)->panel, "gifar,readback"))
			return;
	warn_of_reads(format("the panel %s", panel->label), find_model(panel->model));
}

/* Check only config.txt, on the SD card of another Pi. The running system is irrelevant here. */
static int examine_card(const struct config *config)
{
	if (!check_config(config))
		explain_absence(config, NULL, false);
	if (!problems && !doubts)
		say("No problems were found in %s. "
		    "To check everything else, run 'parlcd doctor' on the Pi that boots from this SD card.",
		    config->files->path);
	return problems ? EXIT_FAILURE : 0;
}

static int examine_system(void)
{
	const struct request *request = NULL;
	struct panel *panels = find_panels();
	const struct config *config = NULL;
	const char *boot = find_boot();
	bool report = false, is_stranded;

	for (int option; (option = next_option());) {
		if (option == 'b')
			boot = optarg;
		else
			report = true;
	}
	no_more_arguments();
	if (boot && !read_file(format("%s/config.txt", boot), NULL))
		err(EXIT_BAD_INPUT, "failed to read %s/config.txt", boot);
	if (boot) {
		choose_board(boot);
		config = read_config(boot, NULL);
	}
	if (board == ANOTHER_PI && !report && !panel_name)
		return examine_card(config);
	if (panel_name)
		choose_panel(ANY_PANEL);

	if (report)
		print_report(panels, config);
	if (config)
		request = check_config(config);
	is_stranded = !panel_name && explain_stranded_nodes(panels->path);
	if (!panels->path)
		explain_absence(config, request, is_stranded);
	check_module(panels->path);
	check_for_plain_files();
	for (const struct panel *panel = panels; panel->path; panel++) {
		if (!panel_is_meant(panel))
			continue;
		check_live_readback(panel, config);
		explain_panel(panel);
	}
	if (!problems && !doubts) {
		say("No problems were found in the software. "
		    "If the display is blank, adjust the contrast, and run 'parlcd test'.");
		explain_busy_errors(panels);
	}
	return problems ? EXIT_FAILURE : 0;
}

const struct command doctor_command = {
	"doctor", "check the installation, and explain how to fix any problems",
	"[OPTION...]\n\n"
	"Check the installation, and explain how to fix each problem that is found.\n\n"
	"  -b, --boot=DIR       look for config.txt in DIR; if DIR is on the SD card of\n"
	"                       another Pi, check only that card\n"
	"  -r, --report         also print the details that a bug report needs: the\n"
	"                       board, the kernel, the wiring and the driver's counters\n",
	(const struct option[]){ { "boot", 1, NULL, 'b' }, { "report", 0, NULL, 'r' }, { } },
	examine_system,
};
