// SPDX-License-Identifier: GPL-2.0
/* Parse, query and format requests. A request is a dtoverlay line with its parameters. */
#include <libfdt.h>

#include "boot.h"

/* Return true if parlcd ships this overlay. The Makefile passes the names in OVERLAYS. */
bool is_our_overlay(const char *name)
{
	return find_choice(name, OVERLAYS) >= 0;
}

/* Add parameters to a request. @list is a comma-separated list of NAME[=VALUE] items. */
void add_settings(struct request *request, struct line *line, const char *list)
{
	char *rest = format("%s", list), *value;

	while ((value = strsep(&rest, ","))) {
		struct setting *setting = allocate(1, sizeof(*setting));
		const char *name = strsep(&value, "=");

		if (!*name)
			continue;
		*setting = (struct setting){ name, value, line };
		if (request->last)
			request->last->next = setting;
		else
			request->settings = setting;
		request->last = setting;
		if (!line->settings)
			line->settings = setting;
	}
	request->plan = NULL;
}

struct request *new_request(struct line *line)
{
	struct request *request = allocate(1, sizeof(*request));
	char *list = format("%s", line->value);

	request->name = strsep(&list, ",: \t");
	request->is_ours = is_our_overlay(request->name);
	request->line = line;
	if (list)
		add_settings(request, line, list);
	return request;
}

/* Create a request from the text that would follow "dtoverlay=". The overlay is not loaded yet. */
struct request *typed_request(const char *text)
{
	struct line *line = allocate(1, sizeof(*line));

	line->place = "The dtoverlay line";
	line->name = "dtoverlay";
	line->value = text;
	line->request = new_request(line);
	return line->request;
}

const char *overlay_path(const struct config *config, const char *name)
{
	return format("%s%s.dtbo", config->overlays, name);
}

/* Read the request's overlay from the boot partition. */
void find_overlay(struct request *request, const struct config *config)
{
	request->blob = read_overlay(overlay_path(config, request->name));
	request->error = request->blob ? 0 : errno;
}

/*
 * Return the request's compiled overlay, or NULL. Prefer the copy on the boot partition, because
 * the firmware applies that copy. Otherwise, use the copy that was installed with parlcd.
 */
const void *overlay_of(const struct request *request)
{
	static const char *name;
	static const void *installed;

	if (request->blob || !request->is_ours)
		return request->blob;
	if (!name || strcmp(name, request->name)) {
		const char *path = *find_paths(format("%s/../{share/parlcd/,}overlays/%s.dtbo",
						      own_directory(), request->name));

		name = request->name;
		installed = path ? read_overlay(path) : NULL;
	}
	return installed;
}

bool has_parameter(const struct request *request, const char *name)
{
	const void *blob = overlay_of(request);
	int overrides = blob ? fdt_path_offset(blob, "/__overrides__") : -1;

	return overrides >= 0 && fdt_getprop(blob, overrides, name, NULL);
}

bool is_ever_read(const struct line *line)
{
	return !line->filter || strcmp(line->filter, "[none]");
}

/* Return the last parameter with this name, since it overrides any earlier ones; or NULL. */
const struct setting *find_setting(const struct request *request, const char *name)
{
	const struct setting *found = NULL;

	for (const struct setting *setting = request->settings; setting; setting = setting->next)
		if (!strcmp(setting->name, name) && is_ever_read(setting->line))
			found = setting;
	return found;
}

long number_of(const struct request *request, const char *name, long otherwise)
{
	const struct setting *setting = find_setting(request, name);
	long value;

	if (setting && setting->value && parse_number(setting->value, &value))
		return value;
	return otherwise;
}

const char *setting_text(const struct setting *setting)
{
	if (!setting->value)
		return setting->name;
	return format("%s=%s", setting->name, setting->value);
}

/*
 * Format a request as a single line, without "dtoverlay=". From the request's dtparam lines,
 * include only the parameters that the overlay defines. The others belong to the board's device
 * tree.
 */
const char *request_text(const struct request *request)
{
	char *text;
	size_t length;
	FILE *out = open_memstream(&text, &length);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");
	fputs(request->name, out);
	for (const struct setting *setting = request->settings; setting; setting = setting->next)
		if (setting->line == request->line || has_parameter(request, setting->name))
			fprintf(out, ",%s", setting_text(setting));
	fclose(out);
	return text;
}

/* Return the dtoverlay text with parameter @name set to @value, or removed if @value is NULL. */
const char *with_setting(const char *text, const char *name, const char *value)
{
	const struct request *request = typed_request(text);
	const char *wanted = value ? format(",%s=%s", name, value) : "";

	text = request->name;
	for (const struct setting *setting = request->settings; setting; setting = setting->next) {
		if (strcmp(setting->name, name)) {
			text = format("%s,%s", text, setting_text(setting));
		} else {
			text = format("%s%s", text, wanted);
			wanted = "";
		}
	}
	return format("%s%s", text, wanted);
}
