// SPDX-License-Identifier: GPL-2.0
/* Random content for any kind of panel: every dot of a graphic one, every cell of the others. */
#include "rig.h"

/* Without waiting for the glass. A framebuffer has to be at 1 bpp. */
void write_anything(struct rig *rig, struct content *content)
{
	char text[512] = CSI "H", *end = text + strlen(text), *rows = content->rows;
	struct winsize size;

	if (rig->fb >= 0) {
		content->glass = dark_glass(rig);
		random_fill(content->glass.bits, rig->width * rig->height / 8);
		draw(rig, &content->glass);
		return;
	}
	check(!ioctl(rig->lcd, TIOCGWINSZ, &size));
	for (int y = 0; y < size.ws_row; y++) {
		for (int x = 0; x < size.ws_col; x++)
			*rows++ = *end++ = '!' + below('[' - '!');
		*rows++ = '|';
		*end++ = '\n';
	}
	*rows = '\0';
	check_eq(write(rig->lcd, text, end - text), end - text);
}

void show_anything(struct rig *rig, struct content *content)
{
	if (rig->fb >= 0)
		set_mode(rig, 1, 0);
	write_anything(rig, content);
	check(!fsync(rig->lcd));
}

bool shows(struct rig *rig, const struct content *content)
{
	return rig->fb >= 0 ? glass_is(rig, &content->glass) : !strcmp(shown(rig), content->rows);
}

void check_anything(struct rig *rig)
{
	struct content content;

	show_anything(rig, &content);
	if (rig->fb >= 0)
		check_glass(rig, &content.glass);
	else
		check_str(shown(rig), content.rows);
}
