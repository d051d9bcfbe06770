// SPDX-License-Identifier: GPL-2.0
/*
 * The first byte chooses the screen, and the rest goes to the bridge's display, whole and bytewise.
 * What that draws must give the driver's screen those cells, and change none of its modes.
 */
#include "../../../tools/bridge/orbital.h"
#include "../screens.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static struct parlcd_screen screen;
	static char text[ORBITAL_TEXT_BYTES];
	struct parlcd_parser parser = {};
	struct orbital whole, split;

	if (!size)
		return 0;
	make_screen(&screen, data[0]);
	screen.modes.terminal = data[0] & 64;
	orbital_init(&whole);
	orbital_resize(&whole, screen.columns, screen.rows);
	memcpy(&split, &whole, sizeof(split));
	orbital_feed(&whole, data + 1, size - 1);
	for (size_t i = 1; i < size; i++)
		orbital_feed(&split, data + i, 1);
	if (memcmp(&whole, &split, sizeof(whole)))
		abort();

	for (int kind = ORBITAL_ROM; kind >= ORBITAL_BYTES; kind--) {
		size_t length = orbital_draw(&whole, &(struct orbital_encoding){ kind }, text);

		parser.options = kind == ORBITAL_ROM ? PARLCD_OPT_RAW : PARLCD_OPT_UTF8;
		parlcd_parse(&parser, &screen, (const u8 *)text, length);
		if (parser.state != PARLCD_TEXT || screen.modes.raw || screen.modes.terminal != !!(data[0] & 64))
			abort();
	}
	for (unsigned int i = 0; i < screen.columns * screen.rows; i++) {
		u8 byte = whole.cells[i / screen.columns][i % screen.columns];

		if (byte < ORBITAL_GLYPHS && screen.cells[i] != (PARLCD_RAW | byte))
			abort();
		if (((byte >= ' ' && byte < 0x7e) || (byte >= 0xc0 && byte < 0xff)) && screen.cells[i] != byte)
			abort();
	}
	return 0;
}
