/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The player holds the lines of parlcd text, and decides when each line is shown. A marquee is a
 * long line that scrolls sideways.
 */
#ifndef PLAYER_H
#define PLAYER_H

#include "../layout/layout.h"

/**
 * struct player - the lines to show, and the state of their marquee or pages
 * @layout: where and how the lines are shown
 * @pages: when the area is full, show it for @step_ms and then start a new page
 * @step_ms: the duration of one marquee step or one page
 * @loops: how many times to play the marquee or the pages; 0 means forever
 * @lines: the visible lines. If pages are to be repeated, the earlier lines are kept here too.
 * @ends: with --follow, the now_ms() time at which each line expires; otherwise 0
 * @count: the number of entries in @lines and @ends
 * @first: the index of the line at the top of the area
 * @last_count: the number of entries that the last call of add_line() added to @lines
 * @lost: some lines have scrolled off the top before the user had time to read them
 * @is_cut: a line was truncated, because it was too wide and did not scroll sideways
 * @step: the current step of the marquee
 * @steps: the number of steps in one cycle of the marquee, or 0 if nothing is scrolling
 * @rounds: the number of cycles that the marquee has completed
 * @due: the now_ms() time of the next step or page
 */
struct player {
	struct layout layout;
	bool pages;
	long step_ms, loops;
	wchar_t **lines;
	int64_t *ends;
	size_t count, first, last_count;
	bool lost, is_cut;
	size_t step, steps;
	long rounds;
	int64_t due;
};

/* player.c */
bool add_line(struct player *player, const wchar_t *line);
bool replace_line(struct player *player, const wchar_t *line);
void present(struct player *player);
void play_until_input(struct player *player);
void play_out(struct player *player);

/* stream.c */
bool play_stream(struct player *player, const char *encoding);

#endif
