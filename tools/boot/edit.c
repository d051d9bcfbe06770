// SPDX-License-Identifier: GPL-2.0
/*
 * Add, replace and remove parlcd's lines in config.txt, leaving every other byte unchanged. The
 * config must come from read_for_editing().
 *
 * A request is a dtoverlay line with its parameters. A filter is a conditional section header, such
 * as [pi4]. The "file for user settings" is config.txt, unless the system overwrites config.txt and
 * includes a separate file, such as usercfg.txt, for the user's own lines.
 */
#include <libfdt.h>
#include <sys/stat.h>

#include "boot.h"

#define BACKUP_SUFFIX	".parlcd-old"

void check_length(const struct request *request)
{
	for (const struct setting *setting = request->settings; setting; setting = setting->next)
		if (strlen("dtparam=") + strlen(setting_text(setting)) > MAX_LINE)
			problem("%s has a value for %s that is too long. "
				"The firmware reads only the first %d characters of each line in config.txt.",
				request->line->place, setting->name, MAX_LINE);
}

/* Return the line ending, LF or CRLF, that the file's first line uses. */
static const char *line_end_of(const struct file *file)
{
	const char *first = strchr(file->text, '\n');

	return first && first > file->text && first[-1] == '\r' ? "\r\n" : "\n";
}

/* Format a request as a dtoverlay line, plus dtparam lines for parameters that do not fit. */
static const char *folded_lines(const struct request *request, const char *line_end)
{
	const char *done = "", *line = format("dtoverlay=%s", request->name);

	for (const struct setting *setting = request->settings; setting; setting = setting->next) {
		const char *longer = format("%s,%s", line, setting_text(setting));

		if (strlen(longer) > MAX_LINE) {
			done = format("%s%s%s", done, line, line_end);
			longer = format("dtparam=%s", setting_text(setting));
		}
		line = longer;
	}
	return format("%s%s%s", done, line, line_end);
}

/* Return true if @old is for the same panel as @request. A NULL @request matches every panel. */
static bool is_replaced_by(const struct request *old, const struct request *request)
{
	return old->is_ours && is_ever_read(old->line) && (!request || is_same_panel(old, request));
}

/*
 * Return true if config.txt already has @wanted and needs no change. All of these must hold:
 * - There is exactly one request for the panel, and it is identical to @wanted.
 * - None of its lines is under a filter, or too long for the firmware.
 * - It is in a file that upgrades do not overwrite.
 */
bool has_request(const struct config *config, const struct request *wanted)
{
	unsigned int count = 0;

	for (const struct request *old = config->requests; old; old = old->next) {
		if (!is_replaced_by(old, wanted))
			continue;
		if (old->line->filter || old->line->length > MAX_LINE ||
		    will_be_lost(old->line, config) ||
		    strcmp(request_text(old), request_text(wanted)))
			return false;
		for (const struct setting *setting = old->settings; setting;
		     setting = setting->next)
			if (has_parameter(old, setting->name) &&
			    (setting->line->filter || setting->line->length > MAX_LINE))
				return false;
		count++;
	}
	return count == 1;
}

/*
 * Report a problem if adding the line for @wanted would separate another dtoverlay line from the
 * dtparam lines that belong to it.
 */
void check_insertion(const struct config *config, const struct request *wanted)
{
	const struct line *before = config->owners->line_at_end;
	const struct request *above = before ? before->request : config->requests;

	if (is_replaced_by(above, wanted))
		return;
	for (const struct line *line = before; line && line->request == above; line = line->next) {
		const struct setting *it = line == before ? NULL : line->settings;

		while (it && it->line == line && !has_parameter(above, it->name))
			it = it->next;
		if (!it || it->line != line)
			continue;
		problem("%s sets the parameter %s of the overlay %s. "
			"Adding the panel to %s would put a new dtoverlay line between that overlay and its parameter. "
			"The parameter would then stop working.\n"
			"Move the dtparam line to directly below the line dtoverlay=%s.",
			line->place, it->name, above->name, config->owners->path, above->name);
		return;
	}
}

/*
 * Return a dtparam line with the panel's parameters removed, or "" if no parameters remain. Return
 * NULL if the line has none of the panel's parameters.
 */
static const char *without_ours(const struct line *line, const struct request *request)
{
	const char *kept = NULL;
	bool has_ours = false;

	for (const struct setting *setting = line->settings; setting && setting->line == line;
	     setting = setting->next) {
		if (has_parameter(line->request, setting->name) ||
		    (request && has_parameter(request, setting->name)))
			has_ours = true;
		else
			kept = format("%s%s%s", kept ?: "", kept ? "," : "", setting_text(setting));
	}
	if (!has_ours)
		return NULL;
	return kept ? format("dtparam=%s%s", kept, line_end_of(line->file)) : "";
}

/*
 * Mark the panel's dtoverlay lines and parameters for removal. Return the last of the marked
 * dtoverlay lines, or NULL if there are none.
 */
static struct line *strike_out(struct config *config, const struct request *request)
{
	struct line *last = NULL;
	bool is_replaced = false;

	for (struct line *line = config->lines; line; line = line->next) {
		if (line == line->request->line)
			is_replaced = is_replaced_by(line->request, request);
		if (is_replaced && line == line->request->line) {
			say("Removing %s: dtoverlay=%s",
			    place_in_sentence(line), request_text(line->request));
			line->replacement = "";
			last = line;
		} else if (is_replaced && !strcmp(line->name, "dtparam")) {
			line->replacement = without_ours(line, request);
		}
	}
	return last;
}

static const char *edited_text(const struct config *config, const struct file *file)
{
	size_t done = 0, length;
	char *text;
	FILE *out = open_memstream(&text, &length);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");
	/* If a file is included twice, its lines are listed twice. Edit them only once. */
	for (const struct line *line = config->lines; line; line = line->next) {
		if (line->file != file || !line->replacement || line->start < done)
			continue;
		fwrite(file->text + done, 1, line->start - done, out);
		fputs(line->replacement, out);
		done = line->end;
	}
	if (fputs(file->text + done, out) < 0 || fclose(out))
		errx(EXIT_FAILURE, "out of memory");
	return text;
}

/*
 * Exit unless @path is inside the boot partition. A symbolic link or an include line could point
 * anywhere, especially on an SD card from another system.
 */
static void require_inside(const struct config *config, const char *path)
{
	const char *boot = realpath(config->boot, NULL), *real = realpath(path, NULL);

	if (!real)
		real = realpath(directory_of(path), NULL);
	if (!boot || !real ||
	    !starts_with(format("%s/", real), format("%s/", strcmp(boot, "/") ? boot : "")))
		errx(EXIT_FAILURE, "refusing to write to %s, because that path leads outside %s",
		     path, config->boot);
}

static void save_text(const struct config *config, const struct file *file, const char *text)
{
	const char *backup = format("%s" BACKUP_SUFFIX, file->path);

	if (!strcmp(text, file->text))
		return;
	if (strcmp(file->path, KEPT_BY_DEBIAN))
		require_inside(config, file->path);
	if (!file->error)
		replace_file(backup, file->path, file->text, strlen(file->text));
	replace_file(realpath(file->path, NULL) ?: file->path, file->path, text, strlen(text));
	say("Wrote %s.%s", file->path,
	    *file->text ? format(" The previous version is saved as %s.", backup) : "");
}

/*
 * Return the separator to put between @text and a line that is appended to the file. The separator
 * starts with a line ending if @text lacks one. Unless the file's last section is already [all],
 * the separator ends with an [all] header, so that every board reads the new line.
 */
static const char *lead_in(const struct file *file, const char *text)
{
	const char *line_end = line_end_of(file), *lead = "";

	if (*text && text[strlen(text) - 1] != '\n')
		lead = text[strlen(text) - 1] == '\r' ? "\n" : line_end;
	if (!file->section || strcmp(file->section, "[all]"))
		lead = format("%s[all]%s", lead, line_end);
	return lead;
}

/*
 * Save every edited file. @text is the new contents of the file for user settings.
 *
 * A panel's line may be moving between two files, as from config.txt to usercfg.txt. The line's
 * destination is saved last, so that a power cut cannot leave the line in both files.
 */
static void save_files(const struct config *config, const char *text)
{
	for (const struct file *file = config->files; file; file = file->next)
		if (file != config->owners)
			save_text(config, file, edited_text(config, file));
	save_text(config, config->owners, text);
}

/*
 * Write a request to config.txt. Replace the panel's old dtoverlay line in place, unless that line
 * is in a section such as [pi4] or in a file that upgrades overwrite. Otherwise, remove any old
 * line, and append the request to the file for user settings (config.txt or a file it includes).
 */
void put_request(struct config *config, const struct request *wanted)
{
	struct line *old = strike_out(config, wanted);
	bool in_place = old && !old->filter && !will_be_lost(old, config);
	const struct file *file = config->owners;
	const char *text;

	if (in_place)
		old->replacement = folded_lines(wanted, line_end_of(old->file));
	text = edited_text(config, file);
	if (!in_place)
		text = format("%s%s%s", text, lead_in(file, text),
			      folded_lines(wanted, line_end_of(file)));
	save_files(config, text);
}

/*
 * Return @text without the line ending or [all] header that lead_in() added before a panel's line.
 * Remove that addition only if it is the only difference between @text and the file's backup
 * (*.parlcd-old).
 */
static const char *without_lead_in(const struct config *config, const char *text)
{
	const struct file *before =
		read_config(config->boot, format("%s" BACKUP_SUFFIX, config->owners->path))->files;

	if (is_unreadable(before->error))
		return text;
	return strcmp(text, format("%s%s", before->text, lead_in(before, before->text))) ?
		text : before->text;
}

/*
 * Remove a panel's lines, or the lines of all panels if @unwanted is NULL. Return false if there
 * was nothing to remove.
 */
bool remove_request(struct config *config, const struct request *unwanted)
{
	if (!strike_out(config, unwanted))
		return false;
	save_files(config, without_lead_in(config, edited_text(config, config->owners)));
	return true;
}

/* Copy the request's overlay to the boot partition, unless a valid copy is already there. */
void install_overlay(const struct config *config, const struct request *request)
{
	const char *path = overlay_path(config, request->name);

	if (read_overlay(path))
		return;
	if (is_unreadable(errno))
		die_of_read_error(path, errno);
	if (is_missing(directory_of(path))) {
		require_inside(config, directory_of(path));
		if (mkdir(directory_of(path), 0755))
			die_of_errno(directory_of(path));
	}
	require_inside(config, path);
	replace_file(path, path, request->blob, fdt_totalsize(request->blob));
	say("Wrote %s.", path);
}
