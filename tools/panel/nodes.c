// SPDX-License-Identifier: GPL-2.0
/*
 * Find panels by their device nodes alone: the text device (/dev/lcdN) and the framebuffer
 * (/dev/fbN). This is for containers, which may have only some of the nodes, and may have no sysfs.
 */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "panel.h"

/*
 * Return the sysfs directory for a device node, or NULL if @node is not a character device. The
 * directory may not exist.
 */
static const char *sysfs_of(const char *node)
{
	struct stat status;

	if (stat(node, &status) || !S_ISCHR(status.st_mode))
		return NULL;
	return format("/sys/dev/char/%u:%u", major(status.st_rdev), minor(status.st_rdev));
}

/*
 * Return true if @node is a parlcd text device, and read its size. Only parlcd supports the
 * PARLCD_MEASURE ioctl. If permission to open the node is denied, assume that the node belongs to
 * parlcd.
 */
static bool is_text_node(const char *node, struct winsize *size)
{
	int fd = open(node, O_RDONLY);
	bool is_ours;

	if (fd < 0)
		return errno == EACCES;
	is_ours = !ioctl(fd, PARLCD_MEASURE, &(struct parlcd_char){ 'a' }) &&
		  !ioctl(fd, TIOCGWINSZ, size);
	close(fd);
	return is_ours;
}

/*
 * Return true if the framebuffer @node belongs to @panel. If sysfs is not available, assume that
 * any parlcd framebuffer of the same size as the panel belongs to it.
 */
static bool is_framebuffer_of(const char *node, const struct panel *panel,
			      const struct winsize *size)
{
	const char *device = real_path(format("%s/device", sysfs_of(node)));
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	bool is_alike;
	int fd;

	if (device)
		return !strcmp(device, panel->path);
	fd = open(node, O_RDONLY);
	is_alike = fd >= 0 && !ioctl(fd, FBIOGET_FSCREENINFO, &fix) && !strcmp(fix.id, "parlcd") &&
		   !ioctl(fd, FBIOGET_VSCREENINFO, &var) && var.xres == size->ws_xpixel &&
		   var.yres == size->ws_ypixel;
	close(fd);
	return is_alike;
}

static void describe_node(struct panel *panel, const char *node, const struct winsize *size)
{
	panel->lcd = base_name(node);
	panel->attributes = sysfs_of(node);
	panel->path = real_path(format("%s/device", panel->attributes)) ?: node;
	panel->device = base_name(panel->path);
	panel->bus = base_name(real_path(format("%s/subsystem", panel->path)) ?: "unknown");
	panel->model = read_line(format("%s/model", panel->attributes));
	panel->label = read_line(format("%s/label", panel->attributes)) ?: panel->lcd;
	panel->is_graphic = size->ws_xpixel;
	for (char **fb = find_paths("/dev/fb[0-9]*"); *fb && !panel->fb; fb++)
		if (sysfs_of(*fb) && is_framebuffer_of(*fb, panel, size))
			panel->fb = base_name(*fb);
}

/* List the panels that have a text device in /dev. Their wiring is not filled in. */
struct panel *find_panels_by_node(void)
{
	char **nodes = find_paths("/dev/lcd*");
	struct panel *panels, *panel;
	size_t count = 0;

	while (nodes[count])
		count++;
	panels = allocate(count + 1, sizeof(*panels));
	for (panel = panels; *nodes; nodes++) {
		struct winsize size = {};

		if (sysfs_of(*nodes) && is_text_node(*nodes, &size))
			describe_node(panel++, *nodes, &size);
	}
	return panels;
}
