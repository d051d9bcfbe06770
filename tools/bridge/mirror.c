// SPDX-License-Identifier: GPL-2.0
/*
 * Copy the contents of the bridge's emulated Matrix Orbital display to a panel. The panel may
 * appear after the bridge has started, and it may disappear and return at any time.
 */
#include <fcntl.h>
#include <iconv.h>

#include "mirror.h"

static struct link mirror = { -1, PLAIN_MODES | PARLCD_OPT_RESTORE, .may_move = true };
static struct orbital_encoding encoding;
static char last_sent[ORBITAL_TEXT_BYTES];

static void read_upper_half(const char *name)
{
	iconv_t converter = iconv_open(__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ?
				       "UCS-2BE" : "UCS-2LE", name);

	if (!*name || converter == (iconv_t)-1)
		usage_error("unknown encoding '%s': expected rom, utf-8, or a single-byte encoding that 'iconv -l' lists",
			    name);
	for (int byte = 0x80; byte <= 0xff; byte++) {
		char given = byte, *in = &given, *out = (char *)&encoding.upper_half[byte - 0x80];
		size_t left = 1, room = sizeof(*encoding.upper_half);

		if (iconv(converter, &in, &left, &out, &room) == (size_t)-1 && errno == EINVAL)
			usage_error("the bridge does not support the multi-byte encoding %s; use utf-8 or a single-byte encoding",
				    name);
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
	mirror.flags &= ~(PARLCD_OPT_RAW | PARLCD_OPT_UTF8);
	mirror.flags |= encoding.kind == ORBITAL_ROM ? PARLCD_OPT_RAW : PARLCD_OPT_UTF8;
	/*
	 * Clients draw bar graphs with byte 0xff, so set its entry to 0, which selects a solid
	 * block. But keep a character from U+0400 upwards, because it is probably a letter that the
	 * language needs, as in the Cyrillic encodings.
	 */
	if (encoding.upper_half[0x7f] < 0x400)
		encoding.upper_half[0x7f] = 0;
}

/* Send the screen if it has changed. The text may contain NUL bytes, which mean custom glyph 0. */
static void send_screen(const struct orbital *display)
{
	char text[sizeof(last_sent)] = "";
	size_t length = orbital_draw(display, &encoding, text);

	if (memcmp(text, last_sent, sizeof(text)) && write_link(&mirror, text, length))
		memcpy(last_sent, text, sizeof(text));
}

/*
 * Set the backlight. Use a new file descriptor, because the driver ignores a backlight command if
 * the same command was recently written to the same descriptor.
 */
static void send_light(const struct orbital *display)
{
	int node = open(mirror.node, O_WRONLY);
	struct parlcd_level light;

	dprintf(node, "\033[L%c", display->light && display->level ? '+' : '-');
	if (display->level > 0 && !ioctl(node, PARLCD_GET_LIGHT, &light) && light.most > 1) {
		light.level = ((uint64_t)display->level * light.most + ORBITAL_FULL_LIGHT - 1) /
			      ORBITAL_FULL_LIGHT;
		ioctl(node, PARLCD_SET_LIGHT, &light);
	}
	close(node);
}

void mirror_changes(struct orbital *display)
{
	if (mirror.lcd < 0 || !display->is_used)
		return;
	send_screen(display);
	if (display->light_changed)
		send_light(display);
	display->light_changed = false;
}

/*
 * Force the next screen to be sent even if it is unchanged, because another program may have
 * written to the panel.
 */
void forget_mirrored(void)
{
	memset(last_sent, 0, sizeof(last_sent));
}

static void send_everything(struct orbital *display)
{
	orbital_resize(display, mirror.size.ws_col, mirror.size.ws_row);
	forget_mirrored();
	mirror_changes(display);
}

void mirror_onto(const struct panel *panel, struct orbital *display)
{
	if (open_link(&mirror, panel))
		send_everything(display);
}

/*
 * Reopen the panel if necessary. Return the panel, or NULL if none is open. Call this when a device
 * node has been added or removed, or when a device node's group has changed.
 */
const struct panel *follow_mirror(struct orbital *display)
{
	bool had_panel = *mirror.path;

	if (follow_panel(&mirror)) {
		/*
		 * If the panel disappeared and has returned, it has lost its backlight setting, so
		 * send the setting again. If instead the bridge was restarted (@had_panel is
		 * false), the panel still has the setting.
		 */
		display->light_changed |= had_panel && display->light_is_set;
		send_everything(display);
	}
	return mirror.lcd >= 0 ? panel_at(mirror.path) : NULL;
}
