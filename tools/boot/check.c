// SPDX-License-Identifier: GPL-2.0
/*
 * Check config.txt for mistakes, which the firmware would ignore without any message. A request is
 * a dtoverlay line with its parameters.
 */
#include "boot.h"

/* Each panel is compared with every other panel, so give up on a file with too many panels. */
#define MAX_PANELS	32

/*
 * Report a problem if the request is for a parlcd overlay whose file is missing or unusable, or for
 * an unknown overlay whose name looks like a misspelling of a parlcd overlay.
 */
void check_name(const struct request *request, const struct config *config)
{
	const char *path = overlay_path(config, request->name), *meant = NULL;
	const char *place = request->line->place, *name = request->name;
	char *ours = format("%s", OVERLAYS), *overlay;

	while ((overlay = strsep(&ours, "|")))
		if (is_misspelling(name, overlay) || !strncasecmp(name, overlay, strlen(overlay)))
			if (!meant || strlen(overlay) >= strlen(meant))
				meant = overlay;

	if (request->is_ours && is_unreadable(request->error))
		problem("%s needs the overlay %s, but %s cannot be read: %s.\n%s",
			place, name, path, strerror(request->error),
			advice_on_error(request->error));
	else if (request->is_ours && !request->blob)
		problem("%s needs the overlay %s, but %s is %s.\n"
			"Run 'sudo make install' again, or reinstall the parlcd package.",
			place, name, path, exists(path) ? "damaged" : "missing");
	else if (!request->is_ours && is_missing(path) && meant)
		problem("%s names the overlay %s, which does not exist.\nDo you mean %s?",
			place, name, meant);
}

/*
 * @text starts with a parameter's name. Return the first request whose overlay is one of parlcd's
 * and defines that parameter, or NULL.
 */
static const struct request *owner_of_parameter(const struct config *config, const char *text)
{
	const char *name = typed_request(text + strspn(text, ","))->name;
	const struct request *request = config->requests;

	name = strndup(name, strcspn(name, "="));
	while ((request = request->next_of_ours))
		if (has_parameter(request, name))
			return request;
	return NULL;
}

/* Report a line that looks like a mistyped dtoverlay or dtparam line for a panel. */
static void check_stray_line(const struct line *line, const struct config *config)
{
	const struct request *owner = owner_of_parameter(config, line->name);

	if (typed_request(line->value)->is_ours)
		problem("%s begins with '%s', which the firmware does not recognise.\n"
			"Write 'dtoverlay' instead, in lower case.", line->place, line->name);
	else if (typed_request(line->name)->is_ours)
		problem("%s has only the name of an overlay, so the firmware ignores it.\n"
			"Put 'dtoverlay=' before the name.", line->place);
	else if (is_misspelling(line->name, "dtparam") && owner_of_parameter(config, line->value))
		problem("%s begins with '%s', which the firmware does not recognise.\n"
			"Write 'dtparam' instead, in lower case.", line->place, line->name);
	else if (owner)
		problem("%s begins with the parameter '%s', so the firmware ignores it.\n"
			"Add the parameter to the end of the line dtoverlay=%s, after a comma. "
			"Or put it directly below that line, as dtparam=NAME=VALUE.",
			line->place, line->name, owner->name);
}

static void check_lines(const struct config *config)
{
	const struct request *ours = config->requests;

	for (const struct line *line = config->lines; line; line = line->next) {
		if (find_choice(line->name, "dtoverlay|dtparam") < 0) {
			check_stray_line(line, config);
			continue;
		}
		if (line == line->request->line)
			check_name(line->request, config);
		if (line->request->is_ours)
			ours = line->request;
		else if (line == line->request->line)
			continue;
		if (line->request->is_ours && line->length > MAX_LINE)
			problem("%s is %zu characters long, but the firmware reads only the first %d.\n"
				"Move the last parameters to a new line directly below it, as dtparam=NAME=VALUE.",
				line->place, line->length, MAX_LINE);
		check_parameters(line, ours);
	}
}

static void check_kept_by_debian(const struct request *request, const struct config *config)
{
	const struct config *custom = read_config(config->boot, KEPT_BY_DEBIAN);
	const struct request *kept = custom->requests;

	if (is_unreadable(custom->files->error)) {
		check_files(custom);
		return;
	}
	while (kept && strcmp(request_text(kept), request_text(request)))
		kept = kept->next;
	if (!kept)
		problem("%s will be lost at the next kernel upgrade, because this system regenerates config.txt.\n"
			"Add the line to " KEPT_BY_DEBIAN " too. "
			"'sudo parlcd setup' can do that for you.", request->line->place);
}

/* Check that the request's dtoverlay line is in a file that the system does not overwrite. */
static void check_place(const struct request *request, const struct config *config)
{
	const char *place = request->line->place;

	if (board == THIS_BOARD && is_rewritten_by_debian(config))
		check_kept_by_debian(request, config);
	if (board == ANOTHER_PI && is_rewritten_by_debian(config))
		doubt_once(CARD_OF_DEBIAN);
	if (!will_be_lost(request->line, config))
		return;
	if (is_overwritten(config))
		problem("%s will be lost at the next upgrade, because this system overwrites that file.\n"
			"Move the line to %s. 'sudo parlcd setup' can do that for you.",
			place, config->owners->path);
	else
		doubt("%s may be lost at an upgrade. "
		      "Systems that load %s usually overwrite config.txt when they are upgraded.\n"
		      "Move the line to %s. 'sudo parlcd setup' can do that for you.",
		      place, base_name(config->owners->path), config->owners->path);
}

static void check_request(const struct request *request, const struct config *config)
{
	check_panel(request);
	check_readback(request);
	check_labels(request);
	check_own_claims(request);
	check_clashes(request, config, NULL);
	check_place(request, config);
}

/* Check all of config.txt. Return the last request for a parlcd overlay, or NULL. */
const struct request *check_config(const struct config *config)
{
	const struct request *ours = config->last_of_ours->is_ours ? config->last_of_ours : NULL,
			     *stock = NULL;
	unsigned int before = problems, panels = 0;
	bool values_are_right;

	for (const struct request *request = config->requests; (request = request->next_of_ours);)
		panels++;
	if (panels > MAX_PANELS) {
		problem("%s has %u dtoverlay lines for panels, which is too many to check.\n"
			"Keep only one line for each panel.", config->files->path, panels);
		return ours;
	}
	check_lines(config);
	values_are_right = problems == before;
	check_files(config);

	for (const struct request *request = config->requests->next; request;
	     request = request->next) {
		if (is_stock_panel(request) && is_ever_read(request->line))
			stock = request;
		if (values_are_right && is_ever_read(request->line) && plan_of(request))
			check_request(request, config);
	}
	if (ours && stock)
		problem("%s loads the overlay %s, which does not belong to parlcd. "
			"That overlay starts the kernel's own LCD driver, which will take the name /dev/lcd.\n"
			"If the line is left over from before you installed parlcd, remove it.",
			stock->line->place, stock->name);
	return ours;
}
