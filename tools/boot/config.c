// SPDX-License-Identifier: GPL-2.0
/* Reading config.txt, and the files that it includes, as the firmware does. */
#include "boot.h"

#define MAX_INCLUDES	8
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* The directory that has this system's config.txt, or NULL. */
const char *find_boot(void)
{
	const char *path = *find_paths("{/boot/firmware,/boot}/config.txt");

	return path ? directory_of(path) : NULL;
}

/* A file that this finds fault with is not read as the firmware would read it. */
void check_text(const struct file *file)
{
	size_t size = 0;

	if (read_file(file->path, &size) && size != strlen(file->text))
		problem("%s has NUL bytes, as UTF-16 does.\n"
			"Keep a copy, and save it as plain ASCII.", file->path);
	for (const char *cr = strchr(file->text, '\r'); cr; cr = strchr(cr, '\r')) {
		cr += strspn(cr, "\r");
		if (*cr && *cr != '\n') {
			problem("%s has lines that end in CR alone, which the firmware may take for one line.\n"
				"Keep a copy, and save it with Unix (LF) line ends.", file->path);
			return;
		}
	}
}

static struct file *add_file(struct config *config, const char *path)
{
	struct file **end = &config->files;

	for (; *end; end = &(*end)->next)
		if (!strcmp((*end)->path, path))
			return *end;
	*end = allocate(1, sizeof(**end));
	(*end)->path = path;
	(*end)->text = read_file(path, NULL) ?: "";
	return *end;
}

/* The line that begins at @start. It may end in LF, CRLF or CR. */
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

	/* The firmware's long names for these two */
	if (!strcmp(line->name, "device_tree_overlay"))
		line->name = "dtoverlay";
	else if (!strcmp(line->name, "device_tree_param"))
		line->name = "dtparam";
	return line;
}

static void add_line(struct config *config, struct line *line)
{
	struct request *request = config->requests;
	struct line **end = &config->lines;

	while (*end)
		end = &(*end)->next;
	*end = line;
	while (request->next)
		request = request->next;
	if (!strcmp(line->name, "dtoverlay")) {
		request->next = new_request(line);
		request = request->next;
	} else if (!strcmp(line->name, "dtparam")) {
		add_settings(request, line, line->value);
	}
	line->request = request;
}

/* Filters add up until [all], so no other ends [none]. */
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

	for (unsigned int count = 1; file->text[at]; count++) {
		struct line *line = split_line(file, at);

		at = line->end;
		line->place = format("%s, line %u,", path, count);
		if (config->section && strcmp(config->section, "[all]"))
			line->filter = config->section;

		if (*line->name == '[')
			enter_section(config, line->name);
		else if (!strcmp(line->name, "include") && depth < MAX_INCLUDES)
			read_lines(config, format("%s/%s", config->boot, first_word(line->value)), depth + 1);
		else if (*line->name != '#')
			add_line(config, line);
	}
	file->is_conditional = outer_section && strcmp(outer_section, "[all]");
	file->section = config->section == outer_section ? NULL : config->section;
}

/* One that stands under a filter counts if the firmware says that it used it for this boot. */
static const char *prefix_setting(const struct config *config, const char *name, const char *value)
{
	const char *used = read_line(format(TREE "/chosen/%s", name));

	for (const struct line *line = config->lines; line; line = line->next) {
		const char *word = first_word(line->value);

		if (!strcmp(line->name, name) && (!line->filter || (used && !strcmp(used, word))))
			value = word;
	}
	return value;
}

/* How an overlay's path begins. os_prefix counts only if the firmware finds a README there. */
static const char *overlay_place(const struct config *config)
{
	const char *overlays = prefix_setting(config, "overlay_prefix", "overlays/");
	const char *own = format("%s/%s%s", config->boot, prefix_setting(config, "os_prefix", ""), overlays);

	if (*overlays != '/' && exists(format("%sREADME", own)))
		return own;
	return format("%s/%s", config->boot, overlays + (*overlays == '/'));
}

/* The comments that come before the first setting of config.txt, as one line. */
static const char *heading_of(const struct config *config)
{
	const char *text = config->files->text;
	size_t length = starts_with(text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;
	char *heading, *end;

	for (length += strspn(text + length, " \t\r\n"); text[length] == '#'; length += strspn(text + length, " \t\r\n"))
		length += strcspn(text + length, "\r\n");
	heading = allocate(length + 1, 1);
	end = heading;
	for (size_t at = 0; at < length; at++) {
		if (!strchr("# \t\r\n", text[at]))
			*end++ = text[at];
		else if (end > heading && end[-1] != ' ')
			*end++ = ' ';
	}
	return heading;
}

/* Whether config.txt says of itself that the system writes it anew. */
bool is_overwritten(const struct config *config)
{
	static const char *const warnings[] = {
		"not edit", "not modify", "not change", "don't edit", "don't modify", "overwritten",
	};

	for (size_t i = 0; i < ARRAY_SIZE(warnings); i++)
		if (strcasestr(heading_of(config), warnings[i]))
			return true;
	return false;
}

/* Ubuntu's warning names the system's own file too, so the owner's is known by its name first. */
static const struct file *find_owners_file(const struct config *config)
{
	const struct file *named = config->files;

	if (!is_overwritten(config))
		return config->files;
	for (const struct file *file = config->files->next; file; file = file->next) {
		if (file->is_conditional)
			continue;
		if (strcasestr(basename(file->path), "user"))
			return file;
		if (strstr(heading_of(config), basename(file->path)))
			named = file;
	}
	return named;
}

/* Whether the line stands in another file than the one that the system leaves to its owner. */
bool will_be_lost(const struct line *line, const struct config *config)
{
	return config->owners != config->files && line->file != config->owners;
}

/* @path is that of the first file: NULL for config.txt, in @boot. */
struct config *read_config(const char *boot, const char *path)
{
	struct config *config = allocate(1, sizeof(*config));

	config->boot = boot;
	config->requests = allocate(1, sizeof(*config->requests));
	config->requests->name = "";
	read_lines(config, path ?: format("%s/config.txt", boot), 0);

	config->owners = find_owners_file(config);
	config->overlays = overlay_place(config);
	for (struct request *request = config->requests->next; request; request = request->next)
		request->blob = read_overlay(format("%s%s.dtbo", config->overlays, request->name));
	return config;
}

/* Such a file says so in its first lines, and names the file that is kept. */
bool is_rewritten_by_debian(const struct config *config)
{
	return strstr(heading_of(config), "/etc/default/raspi") && strstr(heading_of(config), "generated");
}
