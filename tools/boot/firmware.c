// SPDX-License-Identifier: GPL-2.0
/*
 * Apply the lines of config.txt to a device tree as the firmware does, except for parlcd's own
 * overlays.
 *
 * A request is a dtoverlay line with its parameters. A filter is a conditional section header, such
 * as [pi4]. A family is a group of Pi models that use the same overlays, such as bcm2711.
 */
#include "boot.h"

/* The origin of every property that no line of config.txt has set */
static const struct origin the_board;

/*
 * Return true if both lines could apply to the same board. Lines under different filters are
 * assumed to be for different boards.
 */
bool are_read_together(const struct line *one, const struct line *other)
{
	if (!is_ever_read(one) || !is_ever_read(other))
		return false;
	return !one->filter || !other->filter || !strcmp(one->filter, other->filter);
}

/*
 * Return true if @line could apply to the same board as the panel's dtoverlay line, @ours. Consider
 * only boards of the family that the device tree @base is for.
 */
bool is_read_on(const struct base *base, const struct line *line, const struct line *ours)
{
	const char *family = family_of_line(line);

	if (family && base->family && family != base->family)
		return false;
	return are_read_together(line, ours);
}

/*
 * Look up an overlay's name in overlay_map.dtb, and return the name that the firmware would load.
 * The result may include parameters, after commas. Return NULL if the map says that the overlay
 * does not support this family of Pi.
 */
static const char *mapped_name(const struct node *map, const char *family, const char *name)
{
	const struct node *entry = child_of(map, name);

	if (family && property_of(entry, family))
		return *string_of(entry, family) ? string_of(entry, family) : name;
	if (property_of(entry, "renamed"))
		return string_of(entry, "renamed");
	return entry && family ? NULL : name;
}

static const struct origin *new_origin(const struct line *line, const char *user)
{
	struct origin *origin = allocate(1, sizeof(*origin));

	*origin = (struct origin){ line, user };
	return origin;
}

/* Load an overlay and apply its parameters, or return NULL. @text is NAME[,PARAMETER...]. */
static struct node *load_mapped(const struct config *config, const char *text,
				bool warns_if_missing)
{
	const struct request *mapped = typed_request(text);
	const char *path = overlay_path(config, mapped->name);
	const void *blob = read_for_pins(path);
	struct node *overlay = blob ? load_overlay(blob) : NULL;

	/*
	 * Warn about a missing overlay file. The firmware just skips it, but the hardware that the
	 * overlay is for may still be wired to the header.
	 */
	if (!blob && warns_if_missing && is_missing(path))
		doubt_once(format("%s is missing, so the pins that this overlay uses are not checked.",
				  path));
	for (const struct setting *it = mapped->settings; overlay && it; it = it->next)
		apply_parameter(overlay, it->name, it->value);
	return overlay;
}

static void apply_to_board(struct node *root, const struct setting *setting)
{
	const struct property *targets = targets_of(root, setting->name, "").list;

	if (targets && targets->size)
		apply_parameter(root, setting->name, setting->value);
	else
		switch_interface(root, setting);
	set_origin(root, new_origin(setting->line, setting_text(setting)));
}

/*
 * Apply one request to the board's device tree. Each parameter goes to the overlay if the overlay
 * defines it, and otherwise to the board's tree.
 */
static void apply_request(const struct base *base, const struct config *config,
			  const struct node *map, const struct request *request,
			  const struct line *ours)
{
	const char *name = NULL, *user = request->name;
	struct node *overlay = NULL;

	if (*request->name && !request->is_ours && is_read_on(base, request->line, ours))
		name = mapped_name(map, base->family, request->name);
	if (name)
		overlay = load_mapped(config, name, !ours->file);

	for (const struct setting *it = request->settings; it; it = it->next) {
		if (!is_read_on(base, it->line, ours))
			continue;
		if (targets_of(overlay, it->name, "").list)
			apply_parameter(overlay, it->name, it->value);
		else if (!has_parameter(request, it->name))
			apply_to_board(base->root, it);
	}
	if (!overlay)
		return;
	if (strcmp(name, request->name))
		user = format("%s (loaded as %s)", request->name, name);
	set_origin(overlay, new_origin(request->line, user));
	merge_overlay(base->root, overlay);
}

/*
 * Apply config.txt to a board's device tree. Skip parlcd's overlays, and lines that cannot apply to
 * the same board as @ours, the panel's dtoverlay line. Afterwards, each property has a struct
 * origin that identifies the last line to set it.
 */
void apply_config(const struct base *base, const struct config *config, const struct line *ours)
{
	const void *blob = read_for_pins(format("%soverlay_map.dtb", config->overlays));
	const struct node *map = blob ? load_overlay(blob) : NULL;

	set_origin(base->root, &the_board);
	for (const struct request *request = config->requests; request; request = request->next)
		apply_request(base, config, map, request, ours);
}
