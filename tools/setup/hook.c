// SPDX-License-Identifier: GPL-2.0
/* parlcd hook: what our udev rules and installer need done. It is not for users, and may change. */
#include <fcntl.h>
#include <linux/fb.h>

#include "setup.h"

static bool is_panel(const char *framebuffer)
{
	return !strcmp(read_line(format("%s/name", framebuffer)) ?: "", "parlcd");
}

/* Tell whether a framebuffer is a panel that refuses the console, as panels do by default. */
static bool refuses_console(int index)
{
	const char *path = *find_paths(format("/sys/class/graphics/fb%d/device/misc/lcd*/console", index));

	return path && *read_optional(path, NULL) == '0';
}

/*
 * The kernel offers the console only to fb0. If that is a panel, which refuses it, a monitor that
 * comes later stays blank. When a monitor goes away, the kernel maps the consoles to the panel
 * without binding them, with the same result. A console that is visible, or that the owner has
 * placed, is left alone.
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
		/* While no console is bound to a framebuffer, this moves them all. */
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
	/* Read config.txt again, because Debian's file may include one of the same files. */
	if (remove_request(read_for_editing(boot, NULL), NULL))
		puts("After a new install, 'sudo parlcd setup LINE' puts such a line back.");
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
	static int (*const hooks[])(void) = { give_console_to_monitor, remove_all_lines, print_overlay_places };
	int hook;

	next_option();
	hook = choice("the hook", next_argument() ?: "", "console|uninstall|overlay-places");
	no_more_arguments();
	return hooks[hook]();
}

const struct command hook_command = {
	"hook", NULL, "NAME\n\nThis is for parlcd's own udev rules and installer.\n\n",
	(const struct option[]){ { } }, run_hook,
};
