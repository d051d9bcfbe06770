// SPDX-License-Identifier: GPL-2.0
/* PARLCD_GET_CONTENTS and PARLCD_SET_MEMO. */
#include "cells.h"

static struct parlcd_contents contents_of(int file)
{
	struct parlcd_contents contents;

	check(!ioctl(file, PARLCD_GET_CONTENTS, &contents));
	return contents;
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit st7920_128x64+4bit",
	"PARLCD_GET_CONTENTS returns the ROM codes, the custom glyphs and the cursor")
{
	const char *text = "\nold text, which the clear leaves in sight\f" L "G2010203;a°ж\2\xf4\nb" L "B";
	struct parlcd_contents contents;

	check(write(rig->lcd, text, strlen(text)) > 0);
	contents = contents_of(rig->lcd);
	check_eq(contents.columns, atoi(attribute(rig, "columns")));
	check_eq(contents.rows, atoi(attribute(rig, "rows")));
	check(!memcmp(contents.codes, "a\xdf?\2\xf4  ", 7));
	check(!memcmp(contents.codes + contents.columns, "b ", 2));
	check(!memcmp(contents.glyphs[2], "\1\2\3\0", 4));
	check(contents.x == 1 && contents.y == 1);
	check_eq(contents.flags, PARLCD_CONTENTS_DISPLAY | PARLCD_CONTENTS_BLINK);
	print(rig, L "d" L "b" L "C");
	check_eq(contents_of(rig->lcd).flags, PARLCD_CONTENTS_CURSOR);
}

TEST_ON("rw1063_16x2+4bit",
	"data stored with PARLCD_SET_MEMO survives close() and new text but not a clear; "
	"a cover has its own copy")
{
	static const char *const clears[] = { "\f", CSI "2J", CSI "H" CSI "J", "\033c", L "I" };
	struct parlcd_memo memo = { .bytes[127] = 1 }, other = { .bytes[127] = 2 };

	for (size_t i = 0; i < ARRAY_SIZE(clears); i++) {
		int file = open("/dev/lcd", O_WRONLY), cover = open_timed_cover(rig, RECT(), 0);

		check(!ioctl(file, PARLCD_SET_MEMO, &memo) && !close(file));
		check(!ioctl(cover, PARLCD_SET_MEMO, &other));
		check(write(cover, "\f", 1) == 1 && !ioctl(cover, PARLCD_SET_MEMO, &other));
		check_eq(contents_of(cover).memo.bytes[127], 2);
		close(cover);
		print(rig, "text\n");
		check_eq(contents_of(rig->lcd).memo.bytes[127], 1);
		print(rig, clears[i]);
		check_eq(contents_of(rig->lcd).memo.bytes[127], 0);
	}
}
