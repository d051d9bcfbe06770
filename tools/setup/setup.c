// SPDX-License-Identifier: GPL-2.0
/* parlcd setup: check a line, try it, and write it into config.txt. */
#include <fcntl.h>
#include <sys/file.h>

#include "setup.h"

static const char *boot;
static bool may_ask = true;
/* The boot partition is that of the running system, and not one named with --boot. */
static bool is_own_system;

static void stop_at_problems(int status)
{
	if (problems)
		errx(status, "config.txt is left as it is");
}

/* Whatever is typed, it must stay one line of config.txt. */
static struct request *accept_line(const char *text)
{
	struct request *request;

	if (starts_with(text, "dtoverlay="))
		text += strlen("dtoverlay=");
	for (const char *byte = text; *byte; byte++)
		if ((uint8_t)*byte < ' ' || *byte == 0x7f)
			errx(EXIT_BAD_INPUT, "the line has a control character, such as a line end");
	if (ends_with(text, " ") || strstr(text, " ,"))
		errx(EXIT_BAD_INPUT, "the line has a space at the end of a parameter");
	request = typed_request(text);
	if (!request->model)
		check_name(request, read_config(boot, NULL));
	if (!request->model && !problems)
		problem("The line asks for '%s', which is not one of parlcd's overlays.\n"
			"The README has the line for each module, and 'parlcd setup' alone asks for it.", request->name);
	stop_at_problems(EXIT_BAD_INPUT);
	return request;
}

/* That of the boot partition, since it is the one that will be applied; or else our own. */
static const void *find_overlay(const struct request *request, const struct config *config)
{
	const void *blob = read_overlay(format("%s%s.dtbo", config->overlays, request->name));
	const char *ours = *find_paths(format("%s/../{share/parlcd/,}overlays/%s.dtbo", own_directory(), request->name));

	if (!blob && ours)
		blob = read_overlay(ours);
	return blob;
}

static void check_values(const struct request *request, const struct config *config)
{
	for (const struct file *file = config->files; file; file = file->next)
		check_text(file);
	check_name(request, config);
	check_parameters(request->line, request);
	check_length(request);
	stop_at_problems(EXIT_BAD_INPUT);
	check_panel(request);
	if (is_own_system)
		check_labels(request);
	stop_at_problems(EXIT_BAD_INPUT);
}

/* Enough of a line to tell its panel from others. It has nothing that a shell would act on. */
static const char *short_line_of(const struct request *request)
{
	const char *line = request->name;

	for (const struct setting *setting = request->settings; setting; setting = setting->next)
		if (find_choice(setting->name, "addr|cs|pin_en|pin_sclk|pin_sid|pin_cs") >= 0)
			line = format(strcmp(setting->name, "addr") ? "%s,%s=%ld" : "%s,%s=%#lx", line,
				      setting->name, number_of(request, setting->name, 0));
	return line;
}

static const char *node_to_try(const struct panel *panel)
{
	return is_primary(panel) ? "lcd" : panel->lcd;
}

/* A line for another panel of the kind may be a first guess at this one. */
static const struct request *find_earlier_guess(const struct request *request, const struct config *config)
{
	for (const struct request *old = config->requests; old; old = old->next)
		if (old->model == request->model && is_ever_read(old->line) && !is_same_panel(old, request) &&
		    !find_setting(old, "label") && !find_setting(request, "label"))
			return old;
	return NULL;
}

static void check_pins(const struct request *request, const struct config *config)
{
	const struct request *guess = find_earlier_guess(request, config);

	check_claims(request, config, true);
	if (is_own_system && !problems)
		check_live_pins(request, config);
	if (guess)
		printf("%s has a second panel of this kind. If there is none, run\n  sudo parlcd setup --undo %s\n",
		       guess->line->place, short_line_of(guess));
	stop_at_problems(EXIT_BUSY);
	for (const struct request *other = config->requests->next; other; other = other->next)
		if (is_stock_panel(other) && is_ever_read(other->line))
			printf("%s asks for %s, whose driver will take the name /dev/lcd.\n", other->line->place,
			       other->name);
}

static void print_claims(const struct request *request)
{
	printf("\ndtoverlay=%s\nThis drives, from now on and at every boot:\n", request_text(request));
	for (const struct claim *claim = claims_of(request); claim->thing; claim++)
		if (claim->gpio >= 0 || !starts_with(claim->user, "pin_"))
			printf("  %-12s %s\n", claim->user, claim->thing);
}

/* The second file that has to have the line, on Debian's own images; or NULL. */
static struct config *config_kept_by_debian(const struct config *config)
{
	if (!is_rewritten_by_debian(config)) {
		if (is_overwritten(config) && config->owners == config->files)
			warnx("%s says that it is not to be edited, and includes no file that is.\n"
			      "An upgrade may undo this change.", config->files->path);
		return NULL;
	}
	if (is_own_system)
		return read_config(boot, KEPT_BY_DEBIAN);
	warnx("that system writes config.txt anew at each kernel upgrade. To keep the change, run this\n"
	      "command there too, or make it in its " KEPT_BY_DEBIAN);
	return NULL;
}

/* Returns whether anything had to be written. */
static bool write_request(const struct request *request, struct config *config)
{
	bool is_new = config && !has_request(config, request);

	if (is_new)
		put_request(config, request);
	return is_new;
}

static int add_panel(struct request *request)
{
	struct config *config = read_config(boot, NULL);
	enum trial trial = NOT_TRIED;
	bool is_running, wrote;

	request->blob = find_overlay(request, config);
	check_values(request, config);
	if (is_own_system && !has_request(config, request))
		find_address(request, may_ask);
	check_pins(request, config);

	is_running = is_own_system && has_request(config, request) && live_panel_of(request);
	print_claims(request);
	if (may_ask && !is_running && !ask_yes("Is the module wired so, with nothing else on those?"))
		errx(EXIT_FAILURE, "config.txt is left as it is");
	install_overlay(config, request);
	if (is_own_system && !is_running)
		trial = try_request(request, config, may_ask);
	if (trial == FAILED)
		errx(EXIT_FAILURE, "the line has not worked, so config.txt is left as it is");

	wrote = write_request(request, config_kept_by_debian(config));
	wrote |= write_request(request, read_config(boot, NULL));
	if (!wrote)
		printf("%s has that line already.\n", config->owners->path);
	else
		printf("To take it out again: sudo parlcd setup --undo%s %s\n", is_own_system ? "" : " --boot=DIR",
		       short_line_of(request));
	if (trial == WORKS)
		printf("The driver has the panel. Try: echo Hello >/dev/%s\n", node_to_try(live_panel_of(request)));
	else if (!is_running)
		puts(is_own_system ? "Reboot, and then try: echo Hello >/dev/lcd" :
				     "It takes effect when that system boots, if parlcd is installed there.");
	return 0;
}

static const struct request *only_panel(const struct config *config)
{
	const struct request *found = NULL;

	for (const struct request *request = config->requests; request; request = request->next) {
		if (!request->model || !is_ever_read(request->line))
			continue;
		if (found && !is_same_panel(found, request))
			usage_error("%s has several panels; give the line of one", config->files->path);
		found = request;
	}
	if (!found)
		errx(EXIT_NO_PANEL, "%s has no line for a panel", config->files->path);
	return found;
}

/* @text may be NULL, if there is only one panel. */
static int remove_panel(const char *text)
{
	struct config *config = read_config(boot, NULL), *kept = config_kept_by_debian(config);
	const struct request *request = text ? accept_line(text) : only_panel(config);
	bool removed;

	for (const struct file *file = config->files; file; file = file->next)
		check_text(file);
	stop_at_problems(EXIT_BAD_INPUT);
	removed = kept && remove_request(kept, request);
	removed |= remove_request(read_config(boot, NULL), request);
	if (!removed)
		errx(EXIT_NO_PANEL, "%s has no line for that panel", config->files->path);
	if (is_own_system)
		remove_overlay(request);
	if (is_own_system && live_panel_of(request))
		puts("The driver keeps the panel until the next boot.");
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
		usage_error("give the line, as in 'parlcd setup parlcd-hd44780'; questions need a terminal");

	is_own_system = !boot;
	if (!boot)
		boot = find_boot();
	if (!boot)
		errx(EXIT_BAD_INPUT, "this board has no config.txt; write an overlay with 'parlcd overlay'");
	if (!read_file(format("%s/config.txt", boot), NULL))
		err(EXIT_BAD_INPUT, "%s/config.txt", boot);
	if (access(boot, W_OK))
		err(errno == EACCES ? EXIT_DENIED : EXIT_FAILURE, "%s%s", errno == EACCES ? "this needs sudo: " : "", boot);
	/* Held until the process ends, so that two runs cannot lose each other's line. */
	flock(open(boot, O_RDONLY | O_CLOEXEC), LOCK_EX);

	problems_are_errors = true;
	if (undo)
		return remove_panel(text);
	return add_panel(accept_line(text ?: ask_for_line()));
}

const struct command setup_command = {
	"setup", "check a module's line, try it, and add it to config.txt",
	"[OPTION...] [LINE]\n\n"
	"LINE is what follows dtoverlay=, such as parlcd-hd44780,display_width=20,display_height=4.\n"
	"Without it, you are asked what the module looks like.\n\n"
	"  -y, --yes            ask nothing\n"
	"  -b, --boot=DIR       change only this boot partition, of a card or an image, and try nothing\n"
	"  -u, --undo           take the panel's line out again\n",
	(const struct option[]){ { "yes", 0, NULL, 'y' }, { "boot", 1, NULL, 'b' }, { "undo", 0, NULL, 'u' }, { } },
	set_up,
};
