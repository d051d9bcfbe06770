// SPDX-License-Identifier: GPL-2.0
/* Set the colour of an RGB backlight. */
#include "../../drivers/uapi.h"
#include "control.h"

#define NAMES	"black|blue|green|cyan|red|magenta|yellow|white"

/* Parse a colour name or #RRGGBB into @rgb. Return false if @text is neither. */
static bool parse_colour(const char *text, uint8_t *rgb)
{
	/* A name's index in NAMES is a bit mask: 4 is red, 2 is green and 1 is blue. */
	int bits = find_choice(text, NAMES);

	if (bits >= 0) {
		for (int i = 0; i < 3; i++)
			rgb[i] = bits & 4 >> i ? UINT8_MAX : 0;
		return true;
	}
	if (*text != '#' || strlen(text) != 7 || strspn(text + 1, "0123456789abcdefABCDEF") != 6)
		return false;
	return sscanf(text, "#%2hhx%2hhx%2hhx", &rgb[0], &rgb[1], &rgb[2]) == 3;
}

bool is_colour(const char *text)
{
	uint8_t rgb[3];

	return parse_colour(text, rgb);
}

/*
 * Round a colour for a backlight whose three LEDs can only be on or off. An LED is turned on if its
 * level is at least half of @brightest, the highest level in @rgb. Warn if the colour changes.
 */
static void round_to_switches(const struct panel *panel, uint8_t *rgb, uint8_t brightest)
{
	bool is_exact = true;

	for (int i = 0; i < 3; i++) {
		uint8_t level = 2 * rgb[i] >= brightest ? UINT8_MAX : 0;

		is_exact &= level == rgb[i];
		rgb[i] = level;
	}
	if (!is_exact)
		warnx("the backlight of %s can only turn its red, green and blue LEDs fully on or off; using the nearest colour, #%02x%02x%02x",
		      panel->label, rgb[0], rgb[1], rgb[2]);
}

/*
 * Set the backlight's colour, and return true. For black, change nothing and return false. The
 * caller then turns the backlight off instead, so the backlight still has its previous colour when
 * it is next turned on.
 */
bool set_colour(const struct panel *panel, int lcd, const char *text)
{
	uint8_t rgb[3] = {}, brightest = 0;
	struct parlcd_colour colour;

	if (ioctl(lcd, PARLCD_GET_COLOUR, &colour))
		errx(EXIT_NO_PANEL,
		     "cannot set the colour, because the backlight of %s has only one colour",
		     panel->label);
	parse_colour(text, rgb);
	for (int i = 0; i < 3; i++)
		if (rgb[i] > brightest)
			brightest = rgb[i];
	if (!brightest)
		return false;
	if (colour.most == 1)
		round_to_switches(panel, rgb, brightest);
	for (int i = 0; i < 3; i++)
		colour.rgb[i] = rgb[i] * colour.most / UINT8_MAX;
	if (ioctl(lcd, PARLCD_SET_COLOUR, &colour))
		die_of_panel_error();
	return true;
}

/*
 * Exit with an error if the backlight's own controller chip does not respond. fsync() on /dev/lcd
 * does not report that failure, so test the chip by setting the current colour again.
 */
void check_light(int lcd)
{
	struct parlcd_colour colour;

	if (!ioctl(lcd, PARLCD_GET_COLOUR, &colour) && ioctl(lcd, PARLCD_SET_COLOUR, &colour))
		die_of_panel_error();
}

/* If the backlight's colour is black, change it to white, so that turning it on gives light. */
void end_black(int lcd)
{
	struct parlcd_colour colour;

	if (ioctl(lcd, PARLCD_GET_COLOUR, &colour) ||
	    colour.rgb[0] || colour.rgb[1] || colour.rgb[2])
		return;
	for (int i = 0; i < 3; i++)
		colour.rgb[i] = colour.most;
	if (ioctl(lcd, PARLCD_SET_COLOUR, &colour))
		die_of_panel_error();
}
