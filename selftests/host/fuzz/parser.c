// SPDX-License-Identifier: GPL-2.0
/* The first byte chooses the screen. The rest is parsed whole and bytewise, and rendered. */
#include "../screens.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static struct parlcd_screen whole, split;
	static struct parlcd_scene scene;
	struct parlcd_parser one = {}, other = {};
	struct parlcd_slots slots = {};

	if (!size)
		return 0;
	make_screen(&whole, data[0]);
	make_screen(&split, data[0]);
	parlcd_parse(&one, &whole, data + 1, size - 1);
	parlcd_parse_end(&one, &whole);
	for (size_t i = 1; i < size; i++) {
		parlcd_parse(&other, &split, data + i, 1);
		if (i % 64 == 0)
			render(&split, &slots, &scene);
	}
	parlcd_parse_end(&other, &split);
	render(&split, &slots, &scene);
	if (memcmp(&whole, &split, sizeof(whole)))
		abort();
	return 0;
}
