// SPDX-License-Identifier: GPL-2.0
/* Finding panels in sysfs, and opening their nodes. */
#include <fcntl.h>

#include "panel.h"

#define VENDOR	"gifar,"

static const char *find_child(const struct panel *panel, const char *pattern)
{
	const char *path = *find_paths(format("%s/%s", panel->path, pattern));

	return path ? base_name(path) : NULL;
}

/* @paths are devices in /sys/bus. */
static struct panel *panels_among(char **paths)
{
	struct panel *panels, *panel;
	size_t count = 0;

	while (paths[count])
		count++;
	panels = allocate(count + 1, sizeof(*panels));
	for (panel = panels; *paths; paths++) {
		const char *compatible = read_line(format("%s/of_node/compatible", *paths));

		if (!compatible || strncmp(compatible, VENDOR, strlen(VENDOR)))
			continue;
		panel->path = *paths;
		panel->device = base_name(*paths);
		panel->bus = strtok(format("%s", *paths + strlen("/sys/bus/")), "/");
		panel->model = compatible + strlen(VENDOR);
		/* A backpack's compatible names its expander, and then the controller. */
		panel->is_backpack = is_on_bus(panel, "i2c") && starts_with(panel->model, "pcf8574-");
		if (panel->is_backpack)
			panel->model = format("generic%s", strchr(panel->model, '-'));
		panel->label = read_line(format("%s/of_node/label", *paths)) ?: panel->model;
		panel->lcd = find_child(panel, "misc/lcd[0-9]*");
		panel->fb = find_child(panel, "graphics/fb*");
		if (panel->lcd)
			panel->attributes = format("%s/misc/%s", panel->path, panel->lcd);
		/* Only a graphic panel has that attribute. */
		panel->is_graphic = panel_attribute(panel, "frame_ms");
		if (panel->is_backpack)
			read_backpack_wiring(format("%s/of_node", *paths), panel->pins);
		else
			read_gpio_wiring(format("%s/of_node", *paths), panel->pins);
		panel++;
	}
	return panels;
}

struct panel *find_panels(void)
{
	return panels_among(find_paths("/sys/bus/{platform,spi,i2c}/devices/*"));
}

/* Return the panel whose device in /sys/bus is @path, or NULL. */
struct panel *panel_at(const char *path)
{
	struct panel *panel = panels_among((char *[]){ (char *)path, NULL });

	return panel->path ? panel : NULL;
}

/* A board has a hundred devices or more, and a script may run this command several times a second. */
static struct panel *find_bound_panels(void)
{
	char **paths = find_paths("/sys/bus/{platform,spi,i2c}/drivers/parlcd/*");

	for (char **path = paths; *path; path++)
		*path = format("%s/devices/%s", directory_of(directory_of(directory_of(*path))), base_name(*path));
	return panels_among(paths);
}

/* Those of sysfs; or if /dev has the node of none of them, as in a container, those that it has. */
struct panel *find_usable_panels(void)
{
	struct panel *panels = find_panels(), *given;

	for (const struct panel *panel = panels; panel->path; panel++)
		if (panel->lcd && exists(format("/dev/%s", panel->lcd)))
			return panels;
	given = find_panels_by_node();
	return given->path ? given : panels;
}

static bool has_node(const struct panel *panel, const char *node)
{
	if ((panel->lcd && !strcmp(node, panel->lcd)) || (panel->fb && !strcmp(node, panel->fb)))
		return true;
	return *node && *node != '.' &&
	       (exists(format("%s/misc/%s", panel->path, node)) ||
		exists(format("%s/graphics/%s", panel->path, node)));
}

/* Whether --panel names it, or was not given. */
bool panel_is_meant(const struct panel *panel)
{
	const char *node = real_path(format("%s/of_node", panel->path)) ?: "";

	if (!panel_name || !strcmp(panel_name, panel->label) || !strcmp(panel_name, panel->device) ||
	    !strcmp(panel_name, base_name(node)))
		return true;
	if (*panel_name == '/')
		return has_node(panel, base_name(real_path(panel_name) ?: ""));
	return has_node(panel, base_name(panel_name));
}

/* Whether it is /dev/lcd. */
bool is_primary(const struct panel *panel)
{
	return has_node(panel, "lcd");
}

/* How well a panel suits a command; the higher the better. */
static int rank_of(const struct panel *panel, enum need need)
{
	enum { UNBOUND, WRONG_KIND, SUITABLE, USUAL };

	if (!panel->lcd)
		return UNBOUND;
	if (need == GRAPHIC_PANEL && !panel->is_graphic)
		return WRONG_KIND;
	return is_primary(panel) ? USUAL : SUITABLE;
}

static struct panel *best_among(struct panel *panels, enum need need)
{
	struct panel *best = NULL;

	for (struct panel *panel = panels; panel->path; panel++)
		if (panel_is_meant(panel) && (!best || rank_of(panel, need) > rank_of(best, need)))
			best = panel;
	return best;
}

/* The one that --panel names; else the one that is /dev/lcd, or the first that will do; or NULL. */
struct panel *find_best_panel(enum need need)
{
	struct panel *best = best_among(find_bound_panels(), need);

	if (best && best->lcd && exists(format("/dev/%s", best->lcd)))
		return best;
	return best_among(need == ANY_PANEL ? find_panels() : find_usable_panels(), need);
}

/* Likewise, but the command ends unless the panel has what it needs. */
struct panel *choose_panel(enum need need)
{
	struct panel *best = find_best_panel(need);

	if (!best && panel_name)
		errx(EXIT_NO_PANEL, "no panel is called %s; 'parlcd list' shows them", panel_name);
	if (!best || (need != ANY_PANEL && !best->lcd))
		errx(EXIT_NO_PANEL, "no panel is working; 'parlcd doctor' may say why");
	if (need == GRAPHIC_PANEL && !best->is_graphic)
		errx(EXIT_NO_PANEL, "%s is a character panel, and cannot show pictures", best->label);
	return best;
}

/* NULL if there is none. */
const char *panel_attribute(const struct panel *panel, const char *name)
{
	return panel->attributes ? read_line(format("%s/%s", panel->attributes, name)) : NULL;
}

bool attribute_is(const struct panel *panel, const char *name, const char *value)
{
	const char *text = panel_attribute(panel, name);

	return text && !strcmp(text, value);
}

int open_node(const char *name, int flags)
{
	const char *path = format("/dev/%s", name);
	int fd = open(path, flags);

	if (fd < 0)
		die_of_errno(path);
	return fd;
}

struct winsize text_size(int lcd)
{
	struct winsize size;

	if (ioctl(lcd, TIOCGWINSZ, &size))
		die_of_errno("the panel");
	return size;
}

void write_all(int fd, const void *bytes, size_t count)
{
	for (size_t done = 0; done < count;) {
		ssize_t written = write(fd, (const char *)bytes + done, count - done);

		if (written <= 0)
			die_of_errno("the panel");
		done += written;
	}
}

void die_of_panel_error(void)
{
	if (errno == EIO)
		errx(EXIT_FAILURE, "the panel does not answer (%s): check its supply and its wires. It will catch up when it is back",
		     strerror(EIO));
	if (errno == ENOTTY)
		errx(EXIT_FAILURE, "the loaded driver is too old for this; reboot to load the new one");
	die_of_errno("the panel");
}

/* @lcd is the text node, also for a picture: a framebuffer's fsync cannot report a failure. */
void await_glass(int lcd)
{
	if (fsync(lcd))
		die_of_panel_error();
}
