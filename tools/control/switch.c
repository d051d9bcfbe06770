// SPDX-License-Identifier: GPL-2.0
/*
 * The parlcd commands "clear", "backlight", "on" and "off". They use only the panel's device nodes,
 * so they do not need root.
 */
#include <fcntl.h>

#include "../picture/picture.h"
#include "control.h"

#define CHARLCD	"\033[L"

static int open_text(const struct panel *panel)
{
	return open_node(panel->lcd, O_WRONLY);
}

static void send_escapes(int lcd, const char *escapes)
{
	write_all(lcd, escapes, strlen(escapes));
	await_glass(lcd);
}

static const struct panel *take_no_arguments(void)
{
	next_option();
	no_more_arguments();
	return choose_panel(BOUND_PANEL);
}

static void erase_picture(const struct area *area)
{
	struct screen screen = open_screen(area->panel);
	struct image blank = new_image(area->width, area->height, unlit_grey(area->panel));

	put_image(&screen, area, &blank);
}

/* Return the escape sequences that erase the text in @area. A whole panel is reset instead. */
static const char *erasing_escapes(const struct area *area)
{
	const char *text = "\0337";

	/*
	 * A reset (ESC c) also turns the display on. If the display was off, append the sequence
	 * for "display off". Both sequences are sent in one write, so the display does not flash.
	 */
	if (is_whole_panel(area))
		return attribute_is(area->panel, "display", "0") ? "\033c" CHARLCD "d" : "\033c";
	for (int row = area->top; row < area->top + area->rows; row++)
		text = format("%s\033[%d;%dH\033[%dX", text, row + 1, area->left + 1,
			      area->columns);
	return format("%s\0338", text);
}

static int clear_panel(void)
{
	struct region region = {};
	struct area area;

	for (int option; (option = next_option());)
		take_region_option(&region, option);
	no_more_arguments();
	area = open_area(choose_panel(BOUND_PANEL), region);
	if (area.panel->fb)
		erase_picture(&area);
	send_escapes(area.lcd, erasing_escapes(&area));
	return 0;
}

static void set_light(int lcd, unsigned int level)
{
	if (ioctl(lcd, PARLCD_SET_LIGHT, &(struct parlcd_level){ level }))
		die_of_panel_error();
}

static int turn_on(void)
{
	const struct panel *panel = take_no_arguments();
	int lcd = open_text(panel);
	struct parlcd_level light;

	if (panel->fb && ioctl(open_node(panel->fb, O_RDWR), FBIOBLANK, FB_BLANK_UNBLANK))
		die_of_errno(panel->fb);
	send_escapes(lcd, CHARLCD "D" CHARLCD "+");
	end_black(lcd);
	/*
	 * If the backlight belongs to another driver, the escape sequence above turns the backlight
	 * on, but its brightness could still be 0. In that case, set the maximum brightness.
	 */
	if (!ioctl(lcd, PARLCD_GET_LIGHT, &light) && !light.level)
		set_light(lcd, light.most);
	return 0;
}

static int turn_off(void)
{
	send_escapes(open_text(take_no_arguments()), CHARLCD "d" CHARLCD "-");
	return 0;
}

static struct parlcd_level get_light(const struct panel *panel, int lcd)
{
	struct parlcd_level light;

	if (!ioctl(lcd, PARLCD_GET_LIGHT, &light))
		return light;
	if (errno == EOPNOTSUPP)
		errx(EXIT_NO_PANEL,
		     "the backlight of %s cannot be controlled, because no pin is set up to turn it on and off; see the overlay parameter pin_bl in %s",
		     panel->label, manual_file("wiring.md"));
	die_of_errno(panel->label);
}

/*
 * Convert @text, which is a raw level or a percentage, to a level from 0 to @most. Percentages are
 * rounded up, so that only 0% turns the backlight off.
 */
static long level_of(const struct panel *panel, const char *text, long most)
{
	long level;

	if (ends_with(text, "%")) {
		long percent = number("the percentage", strndup(text, strlen(text) - 1), 0, 100);

		if (most == 1 && percent % 100)
			warnx("the backlight of %s cannot be dimmed, so a level of %s turns it fully on; to add dimming, see %s",
			      panel->label, text, manual_file("wiring.md"));
		return (percent * most + 99) / 100;
	}
	if (!parse_number(text, &level) || level < 0 || level > most)
		usage_error("invalid backlight setting '%s': expected on, off, toggle, a level from 0 to %ld, a percentage such as 50%%, or a colour",
			    text, most);
	return level;
}

static int switch_backlight(void)
{
	enum { OFF, ON, TOGGLE };
	const struct panel *panel;
	struct parlcd_level light;
	const char *wanted;
	long level = 0;
	int lcd, word;

	next_option();
	wanted = next_argument();
	no_more_arguments();
	panel = choose_panel(BOUND_PANEL);
	lcd = open_text(panel);
	light = get_light(panel, lcd);
	if (!wanted)
		return printf("%u\n", light.level) < 0;

	word = find_choice(wanted, "off|on|toggle");
	if (is_colour(wanted)) {
		word = set_colour(panel, lcd, wanted) ? ON : OFF;
	} else if (word < 0) {
		level = level_of(panel, wanted, light.most);
		word = level ? ON : OFF;
	}
	if (word == OFF || (word == TOGGLE && light.level)) {
		send_escapes(lcd, CHARLCD "-");
		check_light(lcd);
		return 0;
	}
	send_escapes(lcd, CHARLCD "+");
	end_black(lcd);
	/* If no level was given, use the previous level. If that level is 0, use the maximum. */
	if (!level)
		level = get_light(panel, lcd).level;
	set_light(lcd, level ?: light.most);
	if (!get_light(panel, lcd).level)
		errx(EXIT_FAILURE,
		     "the backlight stays off while the framebuffer is blanked; run 'parlcd on' to unblank it");
	return 0;
}

static const struct option none[] = { { } };

const struct command clear_command = {
	"clear", "erase the text and the picture",
	"[OPTION...]\n\n"
	"Erase the text and the picture, delete any user-defined characters, and reset\n"
	"the text modes, such as wrapping and scrolling. With --row or --column, erase\n"
	"only that part of the panel, and keep the user-defined characters and the text\n"
	"modes.\n\n"
	RECTANGLE_HELP,
	(const struct option[]){
		{ "row", 1, NULL, 'r' }, { "column", 1, NULL, COLUMN_OPTION }, { }
	},
	clear_panel,
};

const struct command backlight_command = {
	"backlight", "turn the backlight on or off, dim it, or set its colour",
	"[OPTION...] [on|off|toggle|LEVEL|COLOUR]\n\n"
	"Turn the backlight on or off, dim it, or set its colour. With no argument, print\n"
	"the current brightness level.\n\n"
	"LEVEL is a percentage such as 50%, or a number from 0 to the backlight's maximum\n"
	"brightness. COLOUR is red, green, blue, yellow, cyan, magenta, white or\n"
	"'#RRGGBB'.\n\n",
	none, switch_backlight,
};

const struct command on_command = {
	"on", "turn on the display and its backlight",
	"[OPTION...]\n\n"
	"Turn on the display and its backlight.\n\n",
	none, turn_on,
};

const struct command off_command = {
	"off", "turn off the display and its backlight",
	"[OPTION...]\n\n"
	"Turn off the display and its backlight. The text and the picture are kept, and\n"
	"'parlcd on' shows them again.\n\n",
	none, turn_off,
};
