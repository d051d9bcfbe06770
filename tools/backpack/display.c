// SPDX-License-Identifier: GPL-2.0
/*
 * Pass a script's I2C transfers to an emulated HD44780 (the "chip"), and keep track of the real
 * panel that shows the chip's text. The "view" is the area of the panel that is used for that text.
 */
#include <fcntl.h>

#include "display.h"
#include "resume.h"

#define CHECK_MS	20
#define SMALL_FONT	"\033[Lf"

static void forget_sent(struct display *display)
{
	memset(&display->sent, -1, sizeof(display->sent));
	display->chip.changed_glyphs = 0xff;
}

/* Open a panel, and exit on failure. @asked is the size given with --size, or all zero. */
struct display *open_display(const struct panel *panel, struct size asked)
{
	struct display *display = allocate(1, sizeof(*display));

	display->link = (struct link){ -1, PARLCD_OPT_RAW | PARLCD_OPT_NO_TERMINAL };
	if (!open_link(&display->link, panel))
		die_of_errno(format("/dev/%s", panel->lcd));
	chip_init(&display->chip);
	display->view.asked = asked;
	display->view.panel_is_split = exists(format("%s/of_node/gifar,split-row", panel->path));
	return display;
}

/* Fit the view to the panel, whose font or rotation may have changed. */
void follow_size(struct display *display)
{
	struct link *link = &display->link;
	struct size before = display->view.shown;
	bool changes_font;

	ioctl(link->lcd, TIOCGWINSZ, &link->size);
	changes_font = view_needs_small_font(&display->view, &link->size);
	if (changes_font) {
		write_link(link, SMALL_FONT, strlen(SMALL_FONT));
		ioctl(link->lcd, TIOCGWINSZ, &link->size);
	}
	fit_view(&display->view, &link->size);
	/*
	 * Force the next update to redraw every cell. An update redraws them all if the chip's
	 * display shift differs from sent.shift, so store an impossible shift.
	 */
	if (changes_font || memcmp(&before, &display->view.shown, sizeof(before)))
		display->sent.shift = -1;
}

/*
 * Return true if the panel is unbound from the driver, or does not answer. If the panel was unbound
 * and is now bound again, reopen it first.
 */
static bool is_missing_panel(struct display *display)
{
	struct link *link = &display->link;
	const char *health;

	if (follow_panel(link))
		forget_sent(display);
	health = read_line(format("/sys/class/misc/%s/health", base_name(link->node)));
	return link->lcd < 0 || (health && !strcmp(health, "absent"));
}

/*
 * Copy the panel's current text and state into the emulated chip. If the panel cannot be read, the
 * chip stays blank.
 */
static void resume_display(struct display *display, const struct pin_map *map)
{
	int lcd = open(display->link.node, O_RDONLY | O_CLOEXEC);
	struct parlcd_level light = { .level = 1 };
	struct chip *chip = &display->chip;
	struct parlcd_contents screen;

	follow_size(display);
	forget_sent(display);
	if (!ioctl(lcd, PARLCD_GET_CONTENTS, &screen)) {
		resume_chip(chip, &display->view, &screen);
		display->sent.control = control_of_screen(&screen);
	}
	close(lcd);
	chip->changed_glyphs = 0;
	display->sent.shift = chip->shift;
	display->sent.has_one_line = chip->has_one_line;
	display->sent.cursor = place_of_cell(&display->view, chip, chip_cursor_cell(chip));

	ioctl(display->link.lcd, PARLCD_GET_LIGHT, &light);
	if (!light.level == map->light_is_active_low)
		chip->pins = map->light;
	display->is_resumed = true;
}

/*
 * Return true if the panel is present and answers. The panel is checked at most once every
 * CHECK_MS. Between the two nibbles of a byte the result is always true, because an error there
 * would leave the script and the emulated chip one nibble out of step.
 */
bool display_answers(struct display *display)
{
	if (display->chip.has_half || now_ms() - display->checked_at < CHECK_MS)
		return display->chip.has_half || !display->has_failed;
	display->checked_at = now_ms();
	begin_scratch();
	display->has_failed = is_missing_panel(display);
	end_scratch();
	return !display->has_failed;
}

uint8_t read_display(struct display *display, const struct pin_map *map)
{
	if (!display->is_resumed)
		resume_display(display, map);
	return chip_read(&display->chip, map);
}

void write_display(struct display *display, const struct pin_map *map, const uint8_t *bytes,
		   size_t count)
{
	if (!count)
		return;
	if (!display->is_resumed)
		resume_display(display, map);
	for (size_t i = 0; i < count; i++)
		chip_write(&display->chip, map, bytes[i]);
	display->last_byte_at = now_ms();
	if (!display->unsent_since)
		display->unsent_since = display->last_byte_at;
	if (display->chip.phase == CHIP_RUNNING)
		display->starting_since = 0;
	else if (!display->starting_since)
		display->starting_since = display->last_byte_at;
}
