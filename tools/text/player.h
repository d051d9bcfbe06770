/* SPDX-License-Identifier: GPL-2.0 */
/* Which lines are shown when. */
#ifndef PLAYER_H
#define PLAYER_H

#include "../layout/layout.h"

/**
 * struct player - the lines that have been given, and their motion
 * @layout: where they are shown
 * @pages: when the area is full it is shown for a while, and then the next page begins
 * @step_ms: time for a step of the marquee, or for a page
 * @loops: times to go through either; 0 for no end
 * @lines: the lines that are shown; with @pages and @loops, the earlier ones too
 * @ends: with --follow, when each line's time is over, by now_ms(); otherwise 0
 * @count: length of @lines and @ends
 * @first: the line at the top
 * @last_count: how many of @lines the last call of add_line() added
 * @lost: some lines have gone off the top, with no time to be read
 * @is_cut: some line has been too wide, and does not slide
 * @step: of the marquee
 * @steps: in one round; 0 if nothing is moving
 * @rounds: that have been completed
 * @due: when the next step or page is, by now_ms()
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
