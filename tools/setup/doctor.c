// SPDX-License-Identifier: GPL-2.0
/* parlcd doctor: find out why a panel shows nothing. */
#include <sys/stat.h>
#include <sys/utsname.h>

#include "setup.h"

/*
 * Return advice on how to get the kernel headers. It comes from the installer's missing-headers
 * script, which checks that the advice is safe for this board and its boot partition.
 */
static const char *headers_advice(const char *release)
{
	const char *bin = own_directory();
	const char *script = *find_paths(format("%s/../{share/parlcd,../scripts}/missing-headers",
						bin));
	const char *advice;

	if (!script || !run_helper((const char *[]){ script, release, NULL }, &advice))
		return "Run 'make' in parlcd's source, which says how to get them.";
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
			problem("The kernel driver is built, but not loaded.\n"
				"Run 'sudo modprobe parlcd'; if that fails, dmesg says why.");
	} else if (exists(format("%s/build", modules))) {
		problem("The kernel driver is not built for Linux %s.\n"
			"Run 'sudo dkms autoinstall', or 'sudo make install' in the source.",
			system.release);
	} else {
		problem("The kernel driver is not built for Linux %s, whose headers are missing.\n"
			"%s",
			system.release, headers_advice(system.release));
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
			problem(
				"%s is a plain file, which hides the device: it was written to before the panel was there.\n"
				"Run 'sudo rm %s', and reboot. A script that runs at boot should wait for [ -c %s ].",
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
		problem("%s/config.txt has no overlay for a panel.%s\nRun 'sudo parlcd setup'.",
			config->boot,
			is_rewritten_by_debian(config) ?
			" This system writes that file anew at each kernel upgrade,\n"
			"and keeps only what is in " KEPT_BY_DEBIAN "." : "");
	else if (is_stranded && (!request || (plan_of(request) && plan_of(request)->device)))
		return;
	else if (!config)
		problem("The device tree has no panel, and there is no config.txt.\n"
			"Write an overlay with 'parlcd overlay', add it the way that this board does, and reboot.");
	else if (request->line->filter)
		problem("%s asks for an overlay, which is not applied.\n"
			"It stands under %s. If that is not this board, move it and its dtparam lines to the end of\n"
			"config.txt, under [all]. Reboot.",
			request->line->place, request->line->filter);
	else
		problem("%s asks for an overlay, which is not applied.\n%s", request->line->place,
			problems ? "Mend what is said above, and reboot." :
				   "Reboot. If that does not help, 'sudo vclog -m' shows why the firmware refused it.");
}

/*
 * Explain why a script that drives the panel directly gets "busy" errors. Such an old script is the
 * usual reason for running the doctor when nothing is wrong.
 */
static void explain_busy_errors(const struct panel *panels)
{
	bool has_backpack = false, has_gpios = false;

	for (const struct panel *panel = panels; panel->path; panel++) {
		has_backpack |= panel->lcd && panel->is_backpack;
		has_gpios |= panel->lcd && is_on_bus(panel, "platform");
	}
	if (has_backpack)
		say(
			"A script that writes to the backpack by itself gets \"Device or resource busy\", since the driver has that address. "
			"Run it as 'parlcd backpack COMMAND'.");
	if (has_gpios)
		say(
			"A script that drives the panel's pins by itself gets \"GPIO busy\", or garbles the display, since the driver has those pins. "
			"%s shows how to port it.",
			manual_file("recipes.md"));
}

/*
 * Warn if a running panel has readback enabled, so that it drives the board's data pins. Skip the
 * warning if the check of config.txt has already given it for this panel.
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
	warn_of_reads(panel->label, find_model(panel->model));
}

/* Check only config.txt, on the SD card of another Pi. The running system is irrelevant here. */
static int examine_card(const struct config *config)
{
	if (!check_config(config))
		explain_absence(config, NULL, false);
	if (!problems && !doubts)
		say("%s is in order. Run 'parlcd doctor' on that Pi for all else.",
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
		err(EXIT_BAD_INPUT, "%s/config.txt", boot);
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
		say("The software is in order. "
		    "If the glass is blank, adjust the contrast, and run 'parlcd test'.");
		explain_busy_errors(panels);
	}
	return problems ? EXIT_FAILURE : 0;
}

const struct command doctor_command = {
	"doctor", "explain why there is no display",
	"[OPTION...]\n\n"
	"  -b, --boot=DIR       where config.txt is; of another Pi's card, only that file is checked\n"
	"  -r, --report         first print the board, kernel, wiring and counters, to send with a report\n",
	(const struct option[]){ { "boot", 1, NULL, 'b' }, { "report", 0, NULL, 'r' }, { } },
	examine_system,
};
