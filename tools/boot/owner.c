// SPDX-License-Identifier: GPL-2.0
/* Systems that write config.txt anew, and the file that they leave to the owner. */
#include "boot.h"

/* The comments that come before the first setting of config.txt, as one line. */
static const char *heading_of(const struct config *config)
{
	const char *text = config->files->text;
	size_t length = strspn(text, BYTE_ORDER_MARK " \t\r\n");
	char *heading, *end;

	while (text[length] == '#') {
		length += strcspn(text + length, "\r\n");
		length += strspn(text + length, " \t\r\n");
	}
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

/*
 * Return the file for new lines. Systems that overwrite config.txt include one for the owner, which
 * usually has one of two names. Any other name counts only if the heading warns against editing.
 */
const struct file *find_owners_file(const struct config *config)
{
	const struct file *named = config->files;

	for (const struct file *file = config->files->next; file; file = file->next) {
		const char *name = base_name(file->path);

		if (file->is_always_read &&
		    (!strcasecmp(name, "usercfg.txt") || !strcasecmp(name, "userconfig.txt")))
			return file;
	}
	if (!is_overwritten(config))
		return config->files;
	for (const struct file *file = config->files->next; file; file = file->next) {
		if (!file->is_always_read)
			continue;
		/* A heading may name the system's own file as well. */
		if (strcasestr(base_name(file->path), "user"))
			return file;
		if (strstr(heading_of(config), base_name(file->path)))
			named = file;
	}
	return named;
}

/* Whether the line stands in another file than the one that the system leaves to its owner. */
bool will_be_lost(const struct line *line, const struct config *config)
{
	return config->owners != config->files && line->file != config->owners;
}

/* Debian's own images say so in its first lines, and name the file that is kept. */
bool is_rewritten_by_debian(const struct config *config)
{
	return strstr(heading_of(config), "/etc/default/raspi") &&
	       strstr(heading_of(config), "generated");
}
