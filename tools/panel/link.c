// SPDX-License-Identifier: GPL-2.0
/*
 * Keep a server ("parlcd bridge" or "parlcd backpack") connected to its panel, even if the panel is
 * unbound from the driver and then bound again. A struct link holds the connection.
 */
#include <fcntl.h>

#include "panel.h"

/*
 * Connect @link to @panel, and return true on success. If @link was connected to another panel and
 * has written to it, clear that old panel.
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
	 * Ignore a failure of this ioctl. After an upgrade, an old driver that lacks the ioctl may
	 * still be loaded. The panel's default text modes then apply, and they work almost as well.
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
 * disappeared, follow_panel() reopens it once it reappears.
 */
bool write_link(struct link *link, const void *bytes, size_t count)
{
	link->is_used = true;
	return write(link->lcd, bytes, count) >= 0;
}

/*
 * Return true if the server should open @panel. While the server's own panel is unbound, /dev/lcd
 * can point to another panel. The server must not switch to that other panel.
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
	 * The order matters: search for a panel first, and then check that the open panel still
	 * exists. In the other order, our panel could disappear between the two steps. The search
	 * would then find another panel as /dev/lcd, and the server would wrongly switch to it.
	 */
	const struct panel *panel = link->may_move ? find_best_panel(BOUND_PANEL) : NULL;

	if (link->lcd >= 0 && ioctl(link->lcd, TIOCGWINSZ, &(struct winsize){ })) {
		close(link->lcd);
		link->lcd = -1;
	}
	/*
	 * Give panel_at() a copy of the path. Otherwise panel->path would point to link->path, and
	 * open_link() would copy that string onto itself.
	 */
	if (!link->may_move && link->lcd < 0)
		panel = panel_at(format("%s", link->path));
	return panel && panel->lcd && is_to_be_opened(link, panel) && open_link(link, panel);
}
