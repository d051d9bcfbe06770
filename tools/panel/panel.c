// SPDX-License-Identifier: GPL-2.0
/*
 * Find panels in sysfs, and open their device nodes. A panel that is bound to the driver has a text
 * device, /dev/lcdN. A panel's "wiring" is the list of the pins that carry its signals.
 */
#include <fcntl.h>

#include "panel.h"

#define VENDOR		"gifar,"
#define ALL_DEVICES	"/sys/bus/{platform,spi,i2c}/devices/*"
#define MISC_DEVICES	"/sys/class/misc"

/* The buses that a panel can be on, in the order of ALL_DEVICES */
static const char *const buses[] = { "platform", "spi", "i2c" };

/*
 * Fill in @panel, except its wiring, from the device @path in /sys/bus. Return false if the device
 * is not a panel. @lcd is the name of the panel's text device, or NULL to look the name up.
 */
static bool read_panel(struct panel *panel, const char *path, const char *lcd)
{
	const char *compatible = read_line(format("%s/of_node/compatible", path));

	if (!compatible || !starts_with(compatible, VENDOR))
		return false;
	panel->path = path;
	panel->device = base_name(path);
	panel->bus = base_name(directory_of(directory_of(path)));
	panel->model = compatible + strlen(VENDOR);
	/* On an I2C backpack (expander board), the compatible string is "pcf8574-CONTROLLER". */
	panel->is_backpack = is_on_bus(panel, "i2c") && starts_with(panel->model, "pcf8574-");
	if (panel->is_backpack)
		panel->model = format("generic%s", strchr(panel->model, '-'));
	panel->label = read_line(format("%s/of_node/label", path)) ?: panel->model;
	panel->lcd = lcd ?: *find_numbered(format("%s/misc", path), "lcd");
	panel->fb = *find_numbered(format("%s/graphics", path), "fb");
	if (!panel->lcd)
		return true;
	panel->attributes = format("%s/misc/%s", path, panel->lcd);
	/* Only a graphic panel has the frame_ms attribute. */
	panel->is_graphic = panel->fb || exists(format("%s/frame_ms", panel->attributes));
	return true;
}

/* Fill in a panel's pins. This needs dozens of sysfs reads, so it is done only when required. */
static void read_wiring(struct panel *panel)
{
	const char *node = format("%s/of_node", panel->path);

	if (panel->is_backpack)
		read_backpack_wiring(node, panel->pins);
	else
		read_gpio_wiring(node, panel->pins);
}

/* List the panels in the device tree, bound or not, without their wiring. */
static struct panel *find_all_panels(void)
{
	char **paths = find_paths(ALL_DEVICES);
	struct panel *panels, *panel;
	size_t count = 0;

	while (paths[count])
		count++;
	panels = allocate(count + 1, sizeof(*panels));
	for (panel = panels; *paths; paths++)
		if (read_panel(panel, *paths, NULL))
			panel++;
	return panels;
}

/* List the panels in the device tree, bound or not, with their wiring. */
struct panel *find_panels(void)
{
	struct panel *panels = find_all_panels();

	for (struct panel *panel = panels; panel->path; panel++)
		read_wiring(panel);
	return panels;
}

/* Return the panel whose device in /sys/bus is @path, without its wiring, or NULL. */
struct panel *panel_at(const char *path)
{
	struct panel *panel = allocate(1, sizeof(*panel));

	return read_panel(panel, path, NULL) ? panel : NULL;
}

/* Fill in @panel from its text device @lcd. Return false if @lcd belongs to another driver. */
static bool read_panel_of_node(struct panel *panel, const char *lcd)
{
	/* The link's target ends in DEVICE/misc/lcdN, where DEVICE is the panel's device name. */
	const char *link = read_link(format(MISC_DEVICES "/%s", lcd));
	const char *device;

	if (!link || !strstr(link, "/misc/"))
		return false;
	device = base_name(directory_of(directory_of(link)));
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		if (read_panel(panel, format("/sys/bus/%s/devices/%s", buses[i], device), lcd))
			return true;
	return false;
}

/* Return true if find_panels() lists @one before @other. */
static bool is_listed_before(const struct panel *one, const struct panel *other)
{
	size_t i = 0;

	if (is_on_bus(one, other->bus))
		return strcoll(one->device, other->device) < 0;
	while (!is_on_bus(one, buses[i]) && !is_on_bus(other, buses[i]))
		i++;
	return is_on_bus(one, buses[i]);
}

/* Return a copy of a sorted list of @count panels, with @added inserted in order. */
static struct panel *insert_panel(const struct panel *panels, size_t count,
				  const struct panel *added)
{
	struct panel *longer = allocate(count + 2, sizeof(*longer));
	size_t at;

	for (at = count; at && is_listed_before(added, &panels[at - 1]); at--)
		longer[at] = panels[at - 1];
	longer[at] = *added;
	memcpy(longer, panels, at * sizeof(*panels));
	return longer;
}

/*
 * List the panels that have a text device, without their wiring. Search the misc devices, which is
 * faster than searching the hundred or more devices on a board's buses. Speed matters because a
 * script might run a command several times a second.
 */
static struct panel *find_bound_panels(void)
{
	struct panel *panels = allocate(1, sizeof(*panels));
	size_t count = 0;

	for (char **lcd = find_numbered(MISC_DEVICES, "lcd"); *lcd; lcd++) {
		struct panel panel = {};

		if (read_panel_of_node(&panel, *lcd))
			panels = insert_panel(panels, count++, &panel);
	}
	return panels;
}

/*
 * Return @panels. If none of them has a device node in /dev, as may happen in a container, return
 * the panels found by scanning /dev instead.
 */
static struct panel *usable_panels(struct panel *panels)
{
	struct panel *given;

	for (const struct panel *panel = panels; panel->path; panel++)
		if (panel->lcd && exists(format("/dev/%s", panel->lcd)))
			return panels;
	given = find_panels_by_node();
	return given->path ? given : panels;
}

/* List the panels in sysfs with their wiring. In a container, list the panels in /dev instead. */
struct panel *find_usable_panels(void)
{
	return usable_panels(find_panels());
}

static bool has_node(const struct panel *panel, const char *node)
{
	if ((panel->lcd && !strcmp(node, panel->lcd)) || (panel->fb && !strcmp(node, panel->fb)))
		return true;
	return *node && *node != '.' &&
	       (exists(format("%s/misc/%s", panel->path, node)) ||
		exists(format("%s/graphics/%s", panel->path, node)));
}

/* Return true if --panel selects this panel, or if --panel was not given. */
bool panel_is_meant(const struct panel *panel)
{
	const char *node;

	if (!panel_name || !strcmp(panel_name, panel->label) || !strcmp(panel_name, panel->device))
		return true;
	if (*panel_name == '/')
		return has_node(panel, base_name(real_path(panel_name) ?: ""));
	if (has_node(panel, base_name(panel_name)))
		return true;
	node = read_link(format("%s/of_node", panel->path)) ?: "";
	return !strcmp(panel_name, base_name(node));
}

/* Return true if this panel is /dev/lcd. */
bool is_primary(const struct panel *panel)
{
	return has_node(panel, "lcd");
}

/* Return a score for how well a panel suits a command. Higher is better. */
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

/*
 * Return the panel that --panel selects, or NULL if no panel is found. Without --panel, choose in
 * this order:
 *  - /dev/lcd, if it satisfies @need
 *  - the first working panel that satisfies @need
 *  - any other panel, even if it does not satisfy @need; the caller must check for this case
 * The wiring is filled in only if @need is ANY_PANEL.
 */
struct panel *find_best_panel(enum need need)
{
	struct panel *best = best_among(find_bound_panels(), need);

	if (!best || !exists(format("/dev/%s", best->lcd))) {
		struct panel *panels = find_all_panels();

		best = best_among(need == ANY_PANEL ? panels : usable_panels(panels), need);
	}
	if (best && need == ANY_PANEL)
		read_wiring(best);
	return best;
}

/* Like find_best_panel(), but exit with an error if no panel satisfies @need. */
struct panel *choose_panel(enum need need)
{
	struct panel *best = find_best_panel(need);

	if (!best && panel_name)
		errx(EXIT_NO_PANEL, "no panel is called '%s'; run 'parlcd list' to see the panels",
		     panel_name);
	if (!best || (need != ANY_PANEL && !best->lcd))
		errx(EXIT_NO_PANEL,
		     "no working panel was found; run 'parlcd doctor' to look for the cause");
	if (need == GRAPHIC_PANEL && !best->is_graphic)
		errx(EXIT_NO_PANEL,
		     "%s is a character panel, and cannot show pictures or installed fonts",
		     best->label);
	return best;
}

/*
 * Like choose_panel(), but faster, for a command that needs only the name of the text device.
 * Without --panel, skip the search and return a struct panel that holds only the name "lcd".
 *
 * The kernel's charlcd driver also creates a /dev/lcd, so skip the search only if /dev/lcd has the
 * sysfs attribute "columns", which only parlcd provides.
 */
const struct panel *choose_text_node(void)
{
	static const struct panel primary = { .lcd = "lcd" };

	if (!panel_name && !access("/dev/lcd", W_OK) && exists(MISC_DEVICES "/lcd/columns"))
		return &primary;
	return choose_panel(BOUND_PANEL);
}

/* Return the value of one of the panel's sysfs attributes, or NULL if it cannot be read. */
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
		die_of_errno("failed to read the panel's size");
	return size;
}

void write_all(int fd, const void *bytes, size_t count)
{
	for (size_t done = 0; done < count;) {
		ssize_t written = write(fd, (const char *)bytes + done, count - done);

		if (written <= 0)
			die_of_errno("failed to write to the panel");
		done += written;
	}
}

void die_of_panel_error(void)
{
	if (errno == EIO)
		errx(EXIT_FAILURE,
		     "the panel does not answer (%s); check its power supply and wiring. The driver will update the display when the panel answers again.",
		     strerror(EIO));
	if (errno == ENOTTY)
		errx(EXIT_FAILURE,
		     "the loaded parlcd driver is too old for this command; reboot to load the new version");
	die_of_errno("failed to update the panel");
}

/*
 * Wait until all changes have reached the panel, and exit on failure. @lcd must be the text device,
 * even if the changes were drawn through the framebuffer, because fsync() on a framebuffer cannot
 * report a failure.
 */
void await_glass(int lcd)
{
	if (fsync(lcd))
		die_of_panel_error();
}
