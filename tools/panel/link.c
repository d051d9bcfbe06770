// SPDX-License-Identifier: GPL-2.0
/* Keep a server connected to its panel, even if the panel is unbound and then bound again. */
#include <fcntl.h>

#include "panel.h"

/*
 * Connect @link to @panel, and return true on success. If the link has written to a previous panel,
 * clear that panel first.
 */
bool open_link(struct link *link, const struct panel *panel)
{
	const char *node = format("/dev/%s", panel->lcd);
	int lcd = open(node, O_WRONLY | O_CLOEXEC);

	if (lcd < 0)
		return false;
	if (ioctl(lcd, TIOCGWINSZ, &link->size)) {
		close(lcd);
		return false;
	}
	/*
	 * Ignore a failure here. After an upgrade the old driver may still be loaded and lack this
	 * ioctl, but its default modes work almost as well.
	 */
	ioctl(lcd, PARLCD_SET_OPTIONS, &(struct parlcd_options){ link->flags });
	if (link->is_used)
		write_link(link, "\f", 1);
	close(link->lcd);
	link->lcd = lcd;
	link->is_used = false;
	snprintf(link->path, sizeof(link->path), "%s", panel->path);
	snprintf(link->node, sizeof(link->node), "%s", node);
	return true;
}

/*
 * Write to the panel, and return true on success. A failure is not fatal: if the panel has
 * disappeared, follow_panel() reopens it when it returns.
 */
bool write_link(struct link *link, const void *bytes, size_t count)
{
	link->is_used = true;
	return write(link->lcd, bytes, count) >= 0;
}

/*
 * Return true if the server should open @panel. While the server's own panel is unbound, another
 * panel may become /dev/lcd, and the server must not switch to that panel.
 */
static bool is_to_be_opened(const struct link *link, const struct panel *panel)
{
	if (!strcmp(panel->path, link->path))
		return link->lcd < 0;
	if (!panel_name && !is_primary(panel))
		return false;
	return link->lcd >= 0 || !exists(link->path);
}

/*
 * Close the panel if it has disappeared, and open a panel if one has appeared. Return true if a
 * panel was opened, in which case the caller must redraw the whole screen. Call this function
 * between begin_scratch() and end_scratch().
 */
bool follow_panel(struct link *link)
{
	/*
	 * Search before checking our own panel. If /dev/lcd has moved to another panel because ours
	 * has disappeared, the check below is then certain to notice that ours is gone.
	 */
	const struct panel *panel = link->may_move ? find_best_panel(BOUND_PANEL) : NULL;

	if (link->lcd >= 0 && ioctl(link->lcd, TIOCGWINSZ, &(struct winsize){ })) {
		close(link->lcd);
		link->lcd = -1;
	}
	/* Pass a copy of the path, as open_link() later copies panel->path into link->path. */
	if (!link->may_move && link->lcd < 0)
		panel = panel_at(format("%s", link->path));
	return panel && panel->lcd && is_to_be_opened(link, panel) && open_link(link, panel);
}
