// SPDX-License-Identifier: GPL-2.0
/* Detect systems that overwrite config.txt, and find the file that they keep for user settings. */
#include "boot.h"

/* Return the comments at the top of config.txt, joined into one line. */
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

/* Return true if the comments at the top of config.txt warn that the system overwrites it. */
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
 * Return the file that new lines should go in. If the system overwrites config.txt, there is
 * usually an include line for a file of user settings. Choose the first of these that applies:
 * - an included file named usercfg.txt or userconfig.txt;
 * - config.txt, unless the comments at its top say not to edit it;
 * - an included file that has "user" in its name;
 * - an included file that the comments at the top of config.txt mention;
 * - config.txt, as a last resort.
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
		/*
		 * Prefer a file with "user" in its name. The comments at the top of config.txt are
		 * less reliable, because they may also mention a file that the system manages.
		 */
		if (strcasestr(base_name(file->path), "user"))
			return file;
		if (strstr(heading_of(config), base_name(file->path)))
			named = file;
	}
	return named;
}

/* Return true if the system has a separate file for user settings, and @line is in another file. */
bool will_be_lost(const struct line *line, const struct config *config)
{
	return config->owners != config->files && line->file != config->owners;
}

/*
 * Return true if config.txt belongs to one of Debian's Pi images. On those images, the opening
 * comments say that config.txt is generated, and name the file in /etc/default for permanent
 * settings.
 */
bool is_rewritten_by_debian(const struct config *config)
{
	return strstr(heading_of(config), "/etc/default/raspi") &&
	       strstr(heading_of(config), "generated");
}
