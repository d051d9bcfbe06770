// SPDX-License-Identifier: GPL-2.0
/* parlcd setup: check a dtoverlay line, try it on the running system, and add it to config.txt. */
#include <fcntl.h>
#include <sys/file.h>

#include "setup.h"

#define SPI0_MOSI_GPIO	10
#define SPI0_SCLK_GPIO	11

static const char *boot;
static bool may_ask = true;
/* True if the boot partition belongs to the running system, that is, if --boot was not given */
static bool is_own_system;
/* The dtoverlay line built from the user's answers so far; NULL once it has been saved */
static const char *answered_line;

static const char *setup_command_for(const char *option, const char *line)
{
	return format("  sudo parlcd setup%s%s%s %s", option, is_own_system ? "" : " --boot=",
		      is_own_system ? "" : shell_word(boot), shell_word(line));
}

static void print_way_back(void)
{
	if (answered_line)
		say("To continue later without describing the panel again, run:\n%s",
		    setup_command_for("", answered_line));
}

static void stop_at_problems(int status)
{
	if (problems)
		errx(status, "config.txt was not changed");
}

/*
 * Parse a dtoverlay line from the user, and exit if it does not name a parlcd overlay. Control
 * characters are rejected, because the text must stay on a single line of config.txt.
 */
static struct request *accept_line(const char *text)
{
	struct request *request;

	if (starts_with(text, "dtoverlay="))
		text += strlen("dtoverlay=");
	for (const char *byte = text; *byte; byte++)
		if ((uint8_t)*byte < ' ' || *byte == 0x7f)
			errx(EXIT_BAD_INPUT,
			     "the dtoverlay line contains a control character, such as a newline");
	request = typed_request(escape_message(text));
	if (!request->is_ours)
		check_name(request, read_config(boot, NULL));
	if (!request->is_ours && !problems)
		problem("'%s' is not one of parlcd's overlays.\n"
			"Look up the dtoverlay line for your panel in %s. "
			"Or run 'sudo parlcd setup' without arguments, to answer questions about the panel.",
			request->name, manual_file("panels.md"));
	stop_at_problems(EXIT_BAD_INPUT);
	return request;
}

static const char *node_to_try(const struct panel *panel)
{
	return is_primary(panel) ? "lcd" : panel->lcd;
}

static void mention_stock_panel(const struct config *config)
{
	for (const struct request *old = config->requests->next; old; old = old->next)
		if (is_ever_read(old->line) && is_stock_panel(old))
			say("%s loads the overlay %s, which does not belong to parlcd. "
			    "That overlay starts the kernel's own LCD driver, which will take the name /dev/lcd.",
			    old->line->place, old->name);
}

static bool has_line_for_panel(const struct config *config, const struct request *request)
{
	for (const struct request *old = config->requests; (old = old->next_of_ours);)
		if (is_ever_read(old->line) && is_same_panel(old, request))
			return true;
	return false;
}

/* Return true if the dtoverlay line @old may be an earlier attempt to set up the same panel. */
static bool may_be_same_panel(const struct request *old, const struct request *request)
{
	bool old_has_label = find_setting(old, "label"), has_label = find_setting(request, "label");

	if (!is_ever_read(old->line) || (old_has_label && has_label))
		return false;
	if (requests_clash(old, request))
		return true;
	return !strcmp(old->name, request->name) && !old_has_label && !has_label;
}

/*
 * Ask whether the new dtoverlay line replaces a similar old line. The question is needed because a
 * line that only corrects the E pin or the address looks like a line for a second panel.
 *
 * If stdin is not a terminal, skip the question unless the two lines conflict. A script that pipes
 * in the answers for a second panel does not expect the question.
 */
static void ask_about_replacing(struct request *request, const struct config *config)
{
	const struct request *old = config->requests;

	if (has_line_for_panel(config, request))
		return;
	while (!request->replaces && (old = old->next_of_ours)) {
		if (!may_be_same_panel(old, request))
			continue;
		say("%s already sets up a panel:\n  dtoverlay=%s", old->line->place,
		    request_text(old));
		if (!may_ask || (!isatty(STDIN_FILENO) && !requests_clash(old, request)))
			say("parlcd assumes that the new dtoverlay line is for a second panel. "
			    "If you have only one panel, remove the old line:\n"
			    "%s", setup_command_for(" --undo", short_line_of(old)));
		else if (ask_yes("If you are adding a second panel, answer no.\n"
				 "Do you want to replace that line with the new one?"))
			request->replaces = old;
	}
}

/* Check a dtoverlay line and report its problems. Return 0 if it is usable, or an exit status. */
static int check_line(struct request *request, const struct config *config)
{
	const char *text = request_text(request);

	find_overlay(request, config);
	if (!request->blob)
		request->blob = overlay_of(request);
	check_name(request, config);
	if (!problems && !plan_of(request))
		problem("The overlay file %s does not describe a panel.\n"
			"Delete the file, and run this command again.",
			overlay_path(config, request->name));
	if (ends_with(text, " ") || strstr(text, " ,"))
		problem("The dtoverlay line has a space at the end of a parameter. Remove the space.");
	check_parameters(request->line, request);
	check_length(request);
	if (!problems)
		check_panel(request);
	if (!problems && is_own_system)
		check_labels(request);
	if (!problems && !has_request(config, request))
		check_insertion(config, request);
	if (problems)
		return EXIT_BAD_INPUT;

	if (is_own_system && !has_request(config, request))
		find_address(request, may_ask);
	check_own_claims(request);
	if (problems)
		return EXIT_BUSY;
	ask_about_replacing(request, config);
	check_clashes(request, config, is_own_system ? held_pins(request, config) : NULL);
	mention_stock_panel(config);
	return problems ? EXIT_BUSY : 0;
}

/*
 * Suggest pin_spi_cs to a user who gave pin_cs. Both parameters move the chip select to another
 * GPIO, but pin_cs also moves the panel from the hardware SPI controller to software SPI.
 */
static void mention_hardware_spi(const struct request *request)
{
	const struct setting *select = find_setting(request, "pin_cs");

	if (select && number_of(request, "pin_sclk", SPI0_SCLK_GPIO) == SPI0_SCLK_GPIO &&
	    number_of(request, "pin_sid", SPI0_MOSI_GPIO) == SPI0_MOSI_GPIO)
		say("With the parameter pin_cs, all three of the panel's signals use software SPI. "
		    "Software SPI is slower than the hardware controller, SPI0. "
		    "If E is on GPIO 11 and R/W is on GPIO 10, you can stay on SPI0: use pin_spi_cs=%s, and remove pin_cs, pin_sclk and pin_sid.",
		    select->value);
}

static void print_claims(const struct request *request)
{
	printf("\ndtoverlay=%s\n"
	       "With this line, the Pi will drive these pins and devices, now and at every boot:\n",
	       request_text(request));
	for (const struct claim *claim = claims_of(request); claim->thing; claim++) {
		if (starts_with(claim->thing, "pin ") || !strcmp(claim->thing, SPI0_SELECTS))
			continue;
		printf("  %-12s %s", claim->user, claim->thing);
		printf(header_pin_of(claim->gpio) ? ", header pin %d\n" : "\n",
		       header_pin_of(claim->gpio));
	}
	say_supply(plan_of(request));
	say("For the wiring, see %s.", drawing_of(request));
}

static bool is_running(const struct request *request, const struct config *config)
{
	return is_own_system && has_request(config, request) && live_panel_of(request);
}

static const char *question_on_reads(const struct plan *plan)
{
	if (plan->model->millivolts)
		return "Do the data pins go through a two-way level shifter?";
	return "Answer yes only for a 3.3 V panel, or for a panel with a two-way level shifter.\n"
	       "Is it safe to read from the panel?";
}

/*
 * Check a dtoverlay line, and ask the user to confirm the wiring. Return 0 if the line can be used,
 * or an exit status.
 */
static int confirm_line(struct request *request, const struct config *config)
{
	int status;
	bool asks;

	problems = 0;
	offered_line = NULL;
	status = check_line(request, config);
	if (status)
		return status;
	asks = may_ask && !is_running(request, config);
	if (check_readback(request) && asks && !ask_yes(question_on_reads(plan_of(request))))
		return EXIT_FAILURE;
	mention_hardware_spi(request);
	print_claims(request);
	if (asks && !ask_yes("Is the panel wired as listed, with nothing else on those pins?"))
		return EXIT_FAILURE;
	return 0;
}

static struct request *take_given_line(const char *text, const struct config *config)
{
	struct request *request = accept_line(text);
	int status = confirm_line(request, config);

	if (status)
		errx(status, "config.txt was not changed");
	return request;
}

/*
 * Build the dtoverlay line from the user's answers. After a mistake, ask only for the pins again.
 */
static struct request *take_answers(const struct config *config)
{
	bool is_whole;
	const char *line = ask_for_line(&is_whole);
	struct request *request = accept_line(line);
	bool asks_for_pins = !is_whole &&
			     (has_parameter(request, "pin_rs") || has_parameter(request, "pin_cs"));

	answered_line = line;
	atexit(print_way_back);
	for (;; asks_for_pins = true) {
		problems = 0;
		if (offered_line && ask_yes("Do you want to use the suggested dtoverlay line?"))
			request = accept_line(offered_line);
		else if (asks_for_pins)
			request = accept_line(ask_for_pins(line));
		if (!confirm_line(request, config))
			break;
	}
	answered_line = request_text(request);
	return request;
}

/*
 * Read the file KEPT_BY_DEBIAN for editing, or return NULL if this system does not use it. Debian's
 * Pi images regenerate config.txt and append that file to it, so the dtoverlay line must be saved
 * in both files.
 */
static struct config *config_kept_by_debian(const struct config *config)
{
	if (is_own_system && is_rewritten_by_debian(config))
		return read_for_editing(boot, KEPT_BY_DEBIAN);
	return NULL;
}

static void warn_of_overwriting(const struct config *config)
{
	if (is_rewritten_by_debian(config) && !is_own_system)
		say(CARD_OF_DEBIAN);
	if (!is_rewritten_by_debian(config) && is_overwritten(config) &&
	    config->owners == config->files)
		say("A comment in %s says not to edit that file, so an upgrade might undo this change. "
		    "This system has no separate file for your own settings.",
		    config->files->path);
}

/* Add the dtoverlay line to @config unless it is already there. Return true if it was added. */
static bool write_request(const struct request *request, struct config *config)
{
	bool is_new = config && !has_request(config, request);

	if (is_new)
		put_request(config, request);
	return is_new;
}

/*
 * Exit if the test of the dtoverlay line on the running system failed, unless the user chooses to
 * save the line anyway.
 *
 * With --yes, do not exit if the dtoverlay program rejected the line (REFUSED), because older
 * builds of that program reject some valid lines.
 */
static void accept_trial(enum trial trial)
{
	if (trial == REFUSED)
		say("The dtoverlay command sometimes rejects a correct line. "
		    "The firmware might still load the overlay at boot.");
	if (trial == NOT_TRIED || trial == WORKS || (trial == REFUSED && !may_ask))
		return;
	if (!may_ask || !ask_yes("Do you want to save the line anyway, to test it after a reboot?"))
		errx(EXIT_FAILURE, "the panel is not working yet, so config.txt was not changed");
}

/* Set up a panel from the dtoverlay line @text, or by asking the user if @text is NULL. */
static int add_panel(const char *text)
{
	struct config *config = read_for_editing(boot, NULL);
	enum trial trial = NOT_TRIED;
	struct request *request;
	bool was_running, wrote;

	/*
	 * If the file KEPT_BY_DEBIAN is needed but cannot be edited, this call exits before any
	 * question is asked. The result is not used.
	 */
	config_kept_by_debian(config);
	request = text ? take_given_line(text, config) : take_answers(config);
	was_running = is_running(request, config);
	install_overlay(config, request);
	if (is_own_system && !was_running)
		trial = try_request(request, config, may_ask);
	accept_trial(trial);

	/*
	 * Read the configuration files again before writing them, because the user could have
	 * edited them while parlcd was waiting for an answer.
	 */
	warn_of_overwriting(config);
	wrote = write_request(request, config_kept_by_debian(config));
	wrote |= write_request(request, read_for_editing(boot, NULL));
	answered_line = NULL;
	if (wrote)
		say("To remove this panel later, run:\n%s",
		    setup_command_for(" --undo", short_line_of(request)));
	else
		say("%s already has that dtoverlay line.", config->owners->path);
	if (trial == WORKS)
		say("The driver has started the panel. Try: echo Hello >/dev/%s",
		    node_to_try(live_panel_of(request)));
	else if (!was_running)
		say(is_own_system ? "Reboot, and then try: echo Hello >/dev/lcd" :
				    "The panel will start when a Pi boots from this partition, if parlcd is installed on that Pi.");
	return 0;
}

static const struct request *only_panel(const struct config *config)
{
	const struct request *found = NULL;

	for (const struct request *request = config->requests; request; request = request->next) {
		if (!request->is_ours || !is_ever_read(request->line))
			continue;
		if (found && !is_same_panel(found, request))
			usage_error("%s has several panels; give the dtoverlay line of the panel to remove",
				    config->files->path);
		found = request;
	}
	if (!found)
		errx(EXIT_NO_PANEL, "%s has no dtoverlay line for a panel", config->files->path);
	return found;
}

/* Remove a panel's dtoverlay line from config.txt. @text may be NULL if there is only one panel. */
static int remove_panel(const char *text)
{
	struct config *config = read_for_editing(boot, NULL), *kept = config_kept_by_debian(config);
	const struct request *request = text ? accept_line(text) : only_panel(config);
	bool removed;

	warn_of_overwriting(config);
	removed = kept && remove_request(kept, request);
	removed |= remove_request(read_for_editing(boot, NULL), request);
	if (!removed)
		errx(EXIT_NO_PANEL, "%s has no dtoverlay line for that panel", config->files->path);
	if (is_own_system)
		remove_overlay(request);
	if (is_own_system && live_panel_of(request))
		puts("The driver continues to control the panel until you reboot.");
	return 0;
}

static int set_up(void)
{
	bool undo = false;
	const char *text;

	for (int option; (option = next_option());) {
		if (option == 'b')
			boot = optarg;
		else if (option == 'y')
			may_ask = false;
		else
			undo = true;
	}
	text = next_argument();
	no_more_arguments();
	if (!text && !undo && (!may_ask || !isatty(STDIN_FILENO)))
		usage_error("a dtoverlay line is required with --yes or without a terminal. "
			    "For example: parlcd setup parlcd-hd44780");

	is_own_system = !boot;
	if (!boot)
		boot = find_boot();
	if (!boot)
		errx(EXIT_BAD_INPUT,
		     "this board has no config.txt; generate an overlay with 'parlcd overlay' instead");
	choose_board(boot);
	if (!read_file(format("%s/config.txt", boot), NULL))
		err(EXIT_BAD_INPUT, "failed to read %s/config.txt", boot);
	if (access(boot, W_OK))
		err(errno == EACCES ? EXIT_DENIED : EXIT_FAILURE, "cannot write to %s%s", boot,
		    errno == EACCES ? " without sudo" : "");
	/* Hold this lock until exit, so that two runs cannot overwrite each other's changes. */
	flock(open(boot, O_RDONLY | O_CLOEXEC), LOCK_EX);

	problems_are_errors = true;
	if (undo)
		return remove_panel(text);
	return add_panel(text);
}

const struct command setup_command = {
	"setup", "add a panel to a Raspberry Pi's config.txt, and test it",
	"[OPTION...] [LINE]\n\n"
	"Check a panel's dtoverlay line, test it, and add it to config.txt.\n"
	"LINE is the text that follows 'dtoverlay='. For example:\n\n"
	"  sudo parlcd setup parlcd-hd44780,display_width=20,display_height=4\n\n"
	"Without LINE, the command asks what the panel looks like. Answer q to quit.\n\n"
	"  -y, --yes            do not ask any questions\n"
	"  -b, --boot=DIR       edit the boot partition at DIR, such as another Pi's SD\n"
	"                       card; do not test the panel or change the running system\n"
	"  -u, --undo           remove the panel's dtoverlay line from config.txt\n",
	(const struct option[]){
		{ "yes", 0, NULL, 'y' }, { "boot", 1, NULL, 'b' }, { "undo", 0, NULL, 'u' }, { }
	},
	set_up,
};
