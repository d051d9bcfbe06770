// SPDX-License-Identifier: GPL-2.0
/* Keeping a panel the same as the bridge's display. The panel may come late, go, and come back. */
#include <fcntl.h>
#include <iconv.h>

#include "../../drivers/uapi.h"
#include "mirror.h"

#define SCREEN_BYTES	(ORBITAL_TEXT_BYTES + 2 * sizeof(RAW_MODE))

/* The latest, which may have gone since */
static const struct panel *mirror;
static int lcd = -1;
static bool raw;
static struct orbital_encoding encoding;
static char last_sent[SCREEN_BYTES];

static void read_upper_half(const char *name)
{
	iconv_t converter = iconv_open(__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "UCS-2BE" : "UCS-2LE", name);

	if (!*name || converter == (iconv_t)-1)
		usage_error("the encoding is rom, utf-8, or one that 'iconv -l' lists, and not '%s'", name);
	for (int byte = 0x80; byte <= 0xff; byte++) {
		char given = byte, *in = &given, *out = (char *)&encoding.upper_half[byte - 0x80];
		size_t left = 1, room = sizeof(*encoding.upper_half);

		if (iconv(converter, &in, &left, &out, &room) == (size_t)-1 && errno == EINVAL)
			usage_error("%s has several bytes for a character; of such encodings only utf-8 will do", name);
		iconv(converter, NULL, NULL, &out, &room);
	}
	iconv_close(converter);
}

void choose_encoding(const char *name)
{
	encoding = (struct orbital_encoding){ };
	if (!strcasecmp(name, "rom"))
		encoding.kind = ORBITAL_ROM;
	else if (!strcasecmp(name, "utf-8") || !strcasecmp(name, "utf8"))
		encoding.kind = ORBITAL_UTF8;
	else
		read_upper_half(name);
	/* Clients fill a bar with that byte. It stays a block unless it is a letter that a language needs. */
	if (encoding.upper_half[0x7f] < 0x400)
		encoding.upper_half[0x7f] = 0;
}

/* A panel that has gone is no reason to end: it gets everything again when it is back. */
static bool send_text(int node, const char *text)
{
	return write(node, text, strlen(text)) >= 0;
}

/* The text may have the NUL of glyph 0 in it. */
static void send_screen(const struct orbital *display)
{
	char text[sizeof(last_sent)] = "";
	char *end = stpcpy(text, raw ? UTF8_MODE : "");

	end += orbital_draw(display, &encoding, end);
	end = stpcpy(end, raw ? RAW_MODE : "");
	if (memcmp(text, last_sent, sizeof(text)) && write(lcd, text, end - text) > 0)
		memcpy(last_sent, text, sizeof(text));
}

/* Through a file of its own: on ours, the driver would take a second "on" for a mere repeat. */
static void send_light(const struct orbital *display)
{
	char *path = format("/dev/%s", mirror->lcd);
	int node = open(path, O_WRONLY);
	struct parlcd_level light;

	send_text(node, display->light && display->level ? "\033[L+" : "\033[L-");
	if (display->level > 0 && !ioctl(node, PARLCD_GET_LIGHT, &light) && light.most > 1) {
		light.level = ((uint64_t)display->level * light.most + ORBITAL_FULL_LIGHT - 1) / ORBITAL_FULL_LIGHT;
		ioctl(node, PARLCD_SET_LIGHT, &light);
	}
	close(node);
	free(path);
}

void mirror_changes(struct orbital *display)
{
	if (lcd < 0 || !display->is_used)
		return;
	send_screen(display);
	if (display->light_changed)
		send_light(display);
	display->light_changed = false;
}

/* The next screen is sent even if it is the same, since another program may have written. */
void forget_mirrored(void)
{
	memset(last_sent, 0, sizeof(last_sent));
}

/* A node that cannot be opened yet is tried again once udev has given it to its group. */
void mirror_onto(const struct panel *panel, struct orbital *display)
{
	int node = open(format("/dev/%s", panel->lcd), O_WRONLY);
	struct winsize size;

	if (node < 0 || ioctl(node, TIOCGWINSZ, &size)) {
		close(node);
		return;
	}
	if (lcd >= 0 && display->is_used)
		send_text(lcd, "\f");
	close(lcd);
	lcd = node;
	raw = attribute_is(panel, "raw", "1");
	/* A panel that is back has forgotten its light. One that a restart finds there has not. */
	if (mirror && display->light_is_set)
		display->light_changed = true;
	mirror = panel;

	/* However the bridge ends, the driver then hides the cursor again. */
	send_text(lcd, "\033[Lc\033[Lb");
	ioctl(lcd, PARLCD_KEEP_MODES);
	orbital_resize(display, size.ws_col, size.ws_row);
	forget_mirrored();
	mirror_changes(display);
}

/* While our panel is unbound another may be /dev/lcd, and that one is left alone. */
static bool is_to_be_taken(const struct panel *panel)
{
	if (mirror && !strcmp(panel->path, mirror->path))
		return lcd < 0;
	if (!panel_name && !is_primary(panel))
		return false;
	return lcd >= 0 || !mirror || !exists(mirror->path);
}

/* For when nodes have come or gone. Returns the panel that is in use now, or NULL. */
const struct panel *follow_panel(struct orbital *display)
{
	const struct panel *panel = find_best_panel(BOUND_PANEL);
	struct winsize size;

	if (lcd >= 0 && ioctl(lcd, TIOCGWINSZ, &size)) {
		close(lcd);
		lcd = -1;
	}
	if (panel && panel->lcd && is_to_be_taken(panel))
		mirror_onto(panel, display);
	return lcd >= 0 ? mirror : NULL;
}
