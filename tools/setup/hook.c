// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd hook: run tasks for parlcd's udev rules and installer. This is an internal interface, and
 * it may change.
 */
#include <fcntl.h>
#include <linux/fb.h>

#include "setup.h"

static bool is_panel(const char *framebuffer)
{
	return !strcmp(read_line(format("%s/name", framebuffer)) ?: "", "parlcd");
}

/*
 * Return true if framebuffer @index is a panel that refuses to show the Linux console. Panels
 * refuse by default.
 */
static bool refuses_console(int index)
{
	const char *path =
		*find_paths(format("/sys/class/graphics/fb%d/device/misc/lcd*/console", index));

	return path && *read_optional(path, NULL) == '0';
}

/*
 * Move the Linux console to a monitor if fb0 is a panel. Without this, a monitor stays blank in two
 * cases:
 * - The panel is registered first. The kernel offers the console only to fb0, and the panel refuses
 *   it.
 * - A monitor is removed and later comes back. At the removal, the kernel assigns the consoles to
 *   the panel, which refuses to show them.
 *
 * Do nothing if the console is already visible, or if the user has set fbcon=map.
 */
static int give_console_to_monitor(void)
{
	const char *map = strstr(read_optional("/proc/cmdline", NULL), "fbcon=");

	if (!is_panel("/sys/class/graphics/fb0") || (map && strstr(map, "map:")))
		return 0;
	for (char **path = find_paths("/sys/class/graphics/fb[1-9]*"); *path; path++) {
		struct fb_con2fbmap first = { .console = 1 };
		int fb;

		if (is_panel(*path))
			continue;
		fb = open_node(base_name(*path), O_RDWR);
		if (ioctl(fb, FBIOGET_CON2FBMAP, &first))
			return 0;
		if ((int)first.framebuffer >= 0 && !refuses_console(first.framebuffer))
			return 0;
		/*
		 * The ioctl below names only tty1. Even so, the kernel assigns every virtual
		 * console to this framebuffer, if no console is bound to a framebuffer yet.
		 */
		first.framebuffer = atoi(base_name(*path) + strlen("fb"));
		if (ioctl(fb, FBIOPUT_CON2FBMAP, &first))
			die_of_errno(*path);
		return 0;
	}
	return 0;
}

static int remove_all_lines(void)
{
	const char *boot = find_boot();

	if (!boot)
		return 0;
	if (is_rewritten_by_debian(read_for_editing(boot, NULL)))
		remove_request(read_for_editing(boot, KEPT_BY_DEBIAN), NULL);
	/*
	 * Read config.txt again. The edit above could have changed a file that both config.txt and
	 * KEPT_BY_DEBIAN include.
	 */
	if (remove_request(read_for_editing(boot, NULL), NULL))
		puts("To restore a panel after you reinstall parlcd, run 'sudo parlcd setup LINE'.\n"
		     "Replace LINE with the panel's dtoverlay line, which is shown above.");
	return 0;
}

static int print_overlay_places(void)
{
	const char *boot = find_boot();
	const struct config *config;

	if (!boot)
		return 0;
	config = read_config(boot, NULL);
	require_readable(config);
	for (const char **place = overlay_places(config); *place; place++)
		puts(*place);
	return 0;
}

static int run_hook(void)
{
	static int (*const hooks[])(void) = {
		give_console_to_monitor, remove_all_lines, print_overlay_places
	};
	int hook;

	next_option();
	hook = choice("the hook", next_argument() ?: "", "console|uninstall|overlay-places");
	no_more_arguments();
	return hooks[hook]();
}

const struct command hook_command = {
	"hook", NULL, "NAME\n\nThis command is only for parlcd's udev rules and installer.\n\n",
	(const struct option[]){ { } }, run_hook,
};
