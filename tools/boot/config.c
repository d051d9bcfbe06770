// SPDX-License-Identifier: GPL-2.0
/*
 * Parse config.txt and the files that it includes, in the same way as the firmware. A filter is a
 * conditional section header, such as [pi4].
 */
#include "boot.h"

#define MAX_INCLUDES	8
#define MAX_PREFIXES	16

/* Report a file that is unreadable, or whose encoding or line endings may confuse the firmware. */
static void check_text(const struct file *file)
{
	if (is_unreadable(file->error))
		problem("%s cannot be read: %s.\n%s", file->path, strerror(file->error),
			advice_on_error(file->error));
	if (file->size != strlen(file->text))
		problem("%s contains NUL bytes, so it may have been saved as UTF-16.\n"
			"Make a backup copy, and then save the file as plain ASCII text.",
			file->path);
	for (const char *cr = strchr(file->text, '\r'); cr; cr = strchr(cr, '\r')) {
		cr += strspn(cr, "\r");
		if (*cr && *cr != '\n') {
			problem("%s has lines that end in a carriage return (CR) alone, so the firmware may read them as one line.\n"
				"Make a backup copy, and then save the file with Unix (LF) line endings.",
				file->path);
			return;
		}
	}
}

void check_files(const struct config *config)
{
	for (const struct file *file = config->files; file; file = file->next)
		check_text(file);
}

/* Exit if one of the files exists, or may exist, but could not be read. */
void require_readable(const struct config *config)
{
	for (const struct file *file = config->files; file; file = file->next)
		if (is_unreadable(file->error))
			die_of_read_error(file->path, file->error);
}

static struct file *add_file(struct config *config, const char *path)
{
	struct file **end = &config->files, *file;

	for (; *end; end = &(*end)->next)
		if (!strcmp((*end)->path, path))
			return *end;
	file = allocate(1, sizeof(*file));
	file->path = path;
	file->text = read_file(path, &file->size);
	if (!file->text) {
		file->error = errno;
		file->text = "";
	}
	*end = file;
	return file;
}

/* Parse the line at offset @start in the file. The line may end in LF, CRLF or CR. */
static struct line *split_line(const struct file *file, size_t start)
{
	struct line *line = allocate(1, sizeof(*line));
	const char *text = file->text + start;
	size_t length = strcspn(text, "\r\n"), returns = strspn(text + length, "\r");
	char *rest;

	line->file = file;
	line->start = start;
	if (text[length + returns] == '\n')
		line->end = start + length + returns + 1;
	else
		line->end = start + length + !!returns;

	while (length && strchr(" \t", text[length - 1]))
		length--;
	line->length = length;
	rest = strndup(text, length);
	rest += strspn(rest, " \t");
	line->name = strsep(&rest, "= \t");
	line->value = rest ? rest + strspn(rest, "= \t") : "";

	/* The firmware also accepts these long names for dtoverlay and dtparam. */
	if (!strcmp(line->name, "device_tree_overlay"))
		line->name = "dtoverlay";
	else if (!strcmp(line->name, "device_tree_param"))
		line->name = "dtparam";
	return line;
}

static void add_request(struct config *config, struct request *request)
{
	config->last_request->next = request;
	config->last_request = request;
	if (!request->is_ours)
		return;
	config->last_of_ours->next_of_ours = request;
	config->last_of_ours = request;
}

static void add_line(struct config *config, struct line *line)
{
	if (config->last_line)
		config->last_line->next = line;
	else
		config->lines = line;
	config->last_line = line;
	if (!strcmp(line->name, "dtoverlay"))
		add_request(config, new_request(line));
	else if (!strcmp(line->name, "dtparam"))
		add_settings(config->last_request, line, line->value);
	line->request = config->last_request;
}

/*
 * Record a section header such as [pi4]. The firmware combines each filter with the earlier ones
 * until it reads [all]. After [none], which matches no board, ignore every header except [all].
 */
static void enter_section(struct config *config, const char *name)
{
	if (!config->section || strcmp(config->section, "[none]") || !strcmp(name, "[all]"))
		config->section = name;
}

static void read_lines(struct config *config, const char *path, unsigned int depth)
{
	struct file *file = add_file(config, path);
	const char *outer_section = config->section;
	size_t at = starts_with(file->text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;

	if (file->is_being_read)
		return;
	file->is_being_read = true;
	for (unsigned int count = 1; file->text[at]; count++) {
		struct line *line = split_line(file, at);

		at = line->end;
		line->place = format("Line %u of %s", count, path);
		if (config->section && strcmp(config->section, "[all]"))
			line->filter = config->section;

		if (*line->name == '[')
			enter_section(config, line->name);
		else if (!strcmp(line->name, "include") && *line->value && depth < MAX_INCLUDES)
			read_lines(config, format("%s/%s", config->boot, first_word(line->value)),
				   depth + 1);
		else if (*line->name != '#')
			add_line(config, line);
	}
	file->is_being_read = false;
	file->line_at_end = config->last_line;
	file->is_always_read |= !outer_section || !strcmp(outer_section, "[all]");
	file->section = config->section == outer_section ? NULL : config->section;
}

/*
 * Return the value of the setting @name, which is os_prefix or overlay_prefix. If config.txt does
 * not set it, return @value.
 *
 * A line under a filter may be for another board. Use its value only if the running device tree
 * shows, in /chosen, that the firmware used the same value for this boot.
 */
static const char *prefix_setting(const struct config *config, const char *name, const char *value)
{
	const char *used = read_line(on_board(format("/chosen/%s", name)));

	for (const struct line *line = config->lines; line; line = line->next)
		if (!strcmp(line->name, name) &&
		    (!line->filter || (used && !strcmp(used, first_word(line->value)))))
			value = first_word(line->value);
	return value;
}

/*
 * Return the path prefix where the firmware looks for overlays, given the values of os_prefix (@os)
 * and overlay_prefix (@overlays). The firmware joins the two if it finds a README file at the
 * joined path. Otherwise it uses overlay_prefix alone.
 */
static const char *overlay_place(const struct config *config, const char *os, const char *overlays)
{
	const char *own = format("%s/%s%s", config->boot, os, overlays);

	if (*overlays != '/' && !is_missing(format("%sREADME", own)))
		return own;
	return format("%s/%s", config->boot, overlays + (*overlays == '/'));
}

/*
 * Return a NULL-terminated list of the values that a setting may have on any board. The first entry
 * is the unconditional value, which defaults to @usual. The other entries come from conditional
 * sections, such as [pi4].
 */
static const char **possible_values(const struct config *config, const char *name,
				    const char *usual)
{
	const char **values = allocate(MAX_PREFIXES + 1, sizeof(*values));
	size_t count = 1;

	values[0] = usual;
	for (const struct line *line = config->lines; line; line = line->next) {
		if (strcmp(line->name, name) || !is_ever_read(line))
			continue;
		if (!line->filter)
			count = 0;
		if (count < MAX_PREFIXES)
			values[count++] = first_word(line->value);
	}
	values[count] = NULL;
	return values;
}

/*
 * Return a NULL-terminated list of the path prefixes where the firmware may look for overlays, on
 * any board. The list may contain duplicates.
 */
const char **overlay_places(const struct config *config)
{
	const char **places = allocate(MAX_PREFIXES * MAX_PREFIXES + 1, sizeof(*places)),
		   **place = places;
	const char **systems = possible_values(config, "os_prefix", "");

	for (const char **os = systems; *os; os++) {
		/*
		 * Skip an os_prefix from a conditional section if no file or directory has that
		 * prefix, because the firmware cannot boot with it. For example, Ubuntu sets
		 * os_prefix=new/, but has files in new/ only during an upgrade.
		 */
		if (os != systems && !*find_paths(format("%s/%s*", config->boot, *os)) &&
		    is_missing(format("%s/%s", config->boot, *os)))
			continue;
		for (const char **overlays = possible_values(config, "overlay_prefix", "overlays/");
		     *overlays; overlays++)
			*place++ = overlay_place(config, *os, *overlays);
	}
	return places;
}

/* Parse the file at @path and its includes. If @path is NULL, parse config.txt in @boot. */
struct config *read_config(const char *boot, const char *path)
{
	struct config *config = allocate(1, sizeof(*config));

	config->boot = boot;
	config->requests = allocate(1, sizeof(*config->requests));
	config->requests->name = "";
	config->last_request = config->requests;
	config->last_of_ours = config->requests;
	read_lines(config, path ?: format("%s/config.txt", boot), 0);

	config->owners = find_owners_file(config);
	config->os_prefix = prefix_setting(config, "os_prefix", "");
	config->overlays = overlay_place(config, config->os_prefix,
					 prefix_setting(config, "overlay_prefix", "overlays/"));
	for (struct request *request = config->requests->next; request; request = request->next)
		find_overlay(request, config);
	return config;
}

/* Like read_config(), but exit unless every file can be written back without losing anything. */
struct config *read_for_editing(const char *boot, const char *path)
{
	struct config *config = read_config(boot, path);
	unsigned int before = problems;

	require_readable(config);
	check_files(config);
	if (problems != before)
		errx(EXIT_BAD_INPUT, "config.txt was not changed");
	return config;
}
