// SPDX-License-Identifier: GPL-2.0
/* The options of an open file: its own modes, and covers that the driver ends. */
#include "cells.h"

#define PANEL	"rw1063_16x2+4bit"

static const char *shown_after(struct rig *rig, int file, const char *text)
{
	check(dprintf(file, "%s", text) >= 0 && !fsync(file));
	return shown(rig);
}

static const char *panel_modes(struct rig *rig)
{
	return format("%s%s", attribute(rig, "terminal"), attribute(rig, "raw"));
}

TEST_ON(PANEL, "a file's modes apply only to text written through that file")
{
	int own = open_with(rig, (struct parlcd_options){ PARLCD_OPT_RAW | PARLCD_OPT_TERMINAL });
	const char *text = "\f°3456789abcdefgh";

	check_str(shown_after(rig, own, text), "<c2><b0>3456789abcdefg|h|");
	check_str(panel_modes(rig), "00");
	check_str(shown_after(rig, rig->lcd, text), "<df>3456789abcdefgh||");

	print(rig, L "u" L "T");
	check(!ioctl(own, PARLCD_SET_OPTIONS, &(struct parlcd_options){ PARLCD_OPT_UTF8 }));
	check_str(shown_after(rig, own, format("%si", text)), "<df>3456789abcdefgh|i|");
	check(!ioctl(own, PARLCD_SET_OPTIONS, &(struct parlcd_options){ PARLCD_OPT_NO_TERMINAL }));
	check_str(shown_after(rig, own, text), "<c2><b0>3456789abcdefg||");
	close(own);
	check_str(panel_modes(rig), "11");
}

TEST_ON(PANEL,
	"a file keeps its modes across a reset, "
	"but a mode escape sequence changes the mode for all writers")
{
	int own = open_with(rig, (struct parlcd_options){ PARLCD_OPT_UTF8 });

	check_eq(set_attribute(rig, "raw", "1"), 0);
	check_str(shown_after(rig, own, "\033c°"), "<df>||");
	print(rig, L "U");
	check_str(shown_after(rig, own, L "u\f°"), "<c2><b0>||");
	check_str(panel_modes(rig), "01");
}

TEST_ON(PANEL, "the next writer continues an unfinished escape sequence, but uses its own modes")
{
	int own = open_with(rig, (struct parlcd_options){ PARLCD_OPT_RAW });

	check(dprintf(own, CSI "2") > 0 && !close(own));
	check_str(shown_after(rig, open("/dev/lcd", O_WRONLY), "H°"), "|<df>|");
}

TEST_EACH("first second",
	  "two files with PARLCD_OPT_RESTORE restore the cursor, whichever closes first")
{
	struct rig *rig = rig_up(PANEL);
	int files[2], order = *word == 's';

	print(rig, L "B");
	for (int i = 0; i < 2; i++) {
		files[i] = open_with(rig, (struct parlcd_options){ PARLCD_OPT_RESTORE });
		shown_after(rig, files[i], L "b" L "C\033(0");
	}
	print(rig, L "T");
	check(!close(files[order]) && !close(files[!order]));
	check_str(shown_after(rig, rig->lcd, "q"), "q||");
	check(!state(rig, "cursor") && state(rig, "blink"));
	check_str(panel_modes(rig), "10");
}

TEST_ON(PANEL, "PARLCD_KEEP_MODES restores the panel's modes and the cursor on close()")
{
	int file = open("/dev/lcd", O_WRONLY);

	print(rig, L "u");
	check(!ioctl(file, PARLCD_KEEP_MODES));
	shown_after(rig, file, L "U" L "T" L "C");
	check(!close(file) && !fsync(rig->lcd) && !state(rig, "cursor"));
	check_str(panel_modes(rig), "01");
}

TEST_ON(PANEL, "a cover can hide a rectangle, and sysfs lists it")
{
	int cover = open_timed_cover(rig, RECT(2, 1, 3, 1), 0);

	print(rig, "0123456789\nabcdefghij");
	check_str(attribute(rig, "covers"), "");
	check_str(shown_after(rig, cover, "##########\nABC"), "0123456789|abC  fghij|");
	check_str(attribute(rig, "covers"), format("2 1 3 1 0 %d", getpid()));
	close(cover);
	check_str(attribute(rig, "covers"), "");
}

TEST_ON(PANEL,
	"a timed cover ends on time, counted from its first write, even if its file stays open")
{
	int cover = open_timed_cover(rig, RECT(), 30000);
	unsigned int left;

	print(rig, "beneath");
	sleep_ms(40000);
	check_str(shown_after(rig, cover, "alert"), "alert||");
	sleep_ms(29000);
	check_str(shown_after(rig, cover, "!"), "alert!||");
	check_eq(sscanf(attribute(rig, "covers"), "0 0 16 2 %u", &left), 1);
	check_in(left, 900, 1010);
	sleep_ms(900);
	check_str(shown(rig), "alert!||");
	sleep_ms(150);
	check_str(shown(rig), "beneath||");
	check_str(shown_after(rig, cover, "\flate"), "beneath||");

	check(!ioctl(cover, PARLCD_SET_OPTIONS, &(struct parlcd_options){ PARLCD_OPT_COVER }));
	check_str(shown_after(rig, cover, "again"), "again||");
}

TEST_ON(PANEL,
	"the newest cover always shows, "
	"and at the limit it replaces the cover that would end first")
{
	int lasting = open_timed_cover(rig, RECT(0, 0, 0, 1), 0), clicks[20];

	shown_after(rig, lasting, "doorbell");
	for (int i = 0; i < 20; i++)
		open_timed_cover(rig, RECT(), 1000);
	for (int i = 0; i < ARRAY_SIZE(clicks); i++) {
		clicks[i] = open_timed_cover(rig, RECT(0, 1), 600000);
		check_str(shown_after(rig, clicks[i], format("\n%d", i)), format("doorbell|%d|", i));
	}
	check_eq(occurrences(attribute(rig, "covers"), "\n") + 1, PARLCD_MAX_COVERS);
	for (int i = 19; i > 13; i--)
		close(clicks[i]);
	check_str(shown_after(rig, clicks[0], "gone"), "doorbell|13|");
	close(clicks[13]);
	check_str(shown_after(rig, rig->lcd, "\nfree"), "doorbell|free|");
}

TEST_ON(PANEL,
	"covers from PARLCD_COVER do not block a newer cover, "
	"and are not removed to make room for it")
{
	int alerts[PARLCD_MAX_COVERS + 1];

	for (int i = 0; i < PARLCD_MAX_COVERS; i++) {
		int file = open("/dev/lcd", O_WRONLY);

		check(!ioctl(file, PARLCD_COVER, &(struct parlcd_cover){ }));
		shown_after(rig, file, "old");
	}
	for (int i = 0; i < ARRAY_SIZE(alerts); i++) {
		alerts[i] = open_timed_cover(rig, RECT(), 0);
		check_str(shown_after(rig, alerts[i], "new"), "new||");
	}
	for (int i = 0; i < ARRAY_SIZE(alerts); i++)
		close(alerts[i]);
	check_eq(occurrences(attribute(rig, "covers"), "\n") + 1, PARLCD_MAX_COVERS);
}

TEST_ON(PANEL, "a reset written to a cover does not turn on a display that is off")
{
	int cover = open("/dev/lcd", O_WRONLY);

	print(rig, L "d");
	check(!ioctl(cover, PARLCD_COVER, &(struct parlcd_cover){ }));
	shown_after(rig, cover, "\033c" L "Ialert");
	check_eq(state(rig, "on"), 0);
	print(rig, L "D");
	check_str(shown(rig), "alert||");
}
