// SPDX-License-Identifier: GPL-2.0
/*
 * Decide which lines are shown and when: wrapping, scrolling, pages and the marquee (a long line
 * that scrolls sideways). A cut mark is the "…" that shows where text was truncated or split.
 */
#include <poll.h>
#include <sys/param.h>

#include "player.h"

/* The minimum row width for splitting a word with cut marks: one character between two marks */
#define MIN_MARKED_PIECE	3

static unsigned int lines_shown(const struct player *player)
{
	return MIN(player->count - player->first, player->layout.lines);
}

static void draw_lines(struct player *player)
{
	struct layout *layout = &player->layout;

	if (layout->style != &cell_style)
		measure_area(&layout->area);
	layout->style->draw(layout, player->lines + player->first, lines_shown(player),
			    player->step);
	player->due = now_ms() + player->step_ms;
}

static void await_turn(const struct player *player)
{
	sleep_ms(player->due - now_ms());
}

/* Return the number of steps in one marquee cycle of the longest line, or 0 if all lines fit. */
static size_t marquee_steps(const struct player *player)
{
	const struct layout *layout = &player->layout;
	size_t steps = 0;

	for (size_t i = player->first; i < player->first + lines_shown(player); i++)
		if (!line_fits(layout, player->lines[i]))
			steps = MAX(steps, layout->style->steps(layout, player->lines[i]));
	return steps;
}

static void restart_lines(struct player *player)
{
	player->step = 0;
	player->rounds = 0;
	player->steps = player->layout.slides ? marquee_steps(player) : 0;
	draw_lines(player);
}

/* Show the current lines, and restart the marquee. */
void present(struct player *player)
{
	const struct region *region = &player->layout.area.region;

	renew_cover(&player->layout.area);
	restart_lines(player);
	for (size_t i = 0; region->follows && i < player->count; i++)
		if (!player->ends[i])
			player->ends[i] = now_ms() + region->cover_ms;
}

static void slide_marquee(struct player *player)
{
	player->step = (player->step + 1) % player->steps;
	draw_lines(player);
	if (!player->step && player->loops && ++player->rounds == player->loops)
		player->steps = 0;
}

static void forget_lines(struct player *player, size_t count)
{
	for (size_t i = 0; i < count; i++)
		free(player->lines[i]);
	player->count -= count;
	memmove(player->lines, player->lines + count, player->count * sizeof(*player->lines));
	memmove(player->ends, player->ends + count, player->count * sizeof(*player->ends));
}

/*
 * With --follow, each line is shown for a limited time. Remove the lines that have expired. If no
 * line is left, draw nothing, because the driver removes the temporary screen when the last line
 * expires.
 */
static void expire_lines(struct player *player)
{
	int64_t end = *player->ends;

	while (player->count && *player->ends <= end)
		forget_lines(player, 1);
	player->steps = 0;
	if (player->count)
		restart_lines(player);
}

/*
 * Make room for another line. With --pages, show the full page for its duration and then start a
 * new page. Otherwise, discard the top line immediately.
 */
static void make_room(struct player *player)
{
	if (!player->pages) {
		player->lost = true;
		forget_lines(player, 1);
		return;
	}
	/*
	 * If the page is already on the display, do not draw it again. That would restart the
	 * page's timer, and the time for which it has already been shown would not count.
	 */
	if (!player->due)
		draw_lines(player);
	await_turn(player);
	if (player->loops == 1)
		forget_lines(player, player->count);
	player->first = player->count;
}

/* Append a copy of the first @length characters of @text to the lines, and return the copy. */
static wchar_t *keep_line(struct player *player, const wchar_t *text, size_t length)
{
	if (lines_shown(player) == player->layout.lines)
		make_room(player);
	player->lines = track_memory(reallocarray(player->lines, player->count + 1,
						  sizeof(*player->lines)));
	player->ends = track_memory(reallocarray(player->ends, player->count + 1,
						 sizeof(*player->ends)));
	player->lines[player->count] = wmemcpy(allocate(length + 1, sizeof(*text)), text, length);
	player->ends[player->count] = 0;
	player->last_count++;
	player->due = 0;
	return player->lines[player->count++];
}

/*
 * Return true if the caller should ignore @line because it only repeats the running marquee. That
 * is the case if every stored line from index @from onwards equals @line. Without this check, a
 * music player that prints its title every second would keep restarting the marquee. With --follow,
 * no line is ignored.
 */
static bool changes_nothing(const struct player *player, const wchar_t *line, size_t from)
{
	size_t same = from;

	while (same < player->count && !wcscmp(player->lines[same], line))
		same++;
	return player->steps && same == player->count && !player->layout.area.region.follows;
}

/* Add as much of a long line as fits in one row, and return the rest of the line. */
static wchar_t *wrap_once(struct player *player, wchar_t *line)
{
	const struct layout *layout = &player->layout;
	size_t most = layout->style->fitting(layout, line) ?: 1, length = most;

	while (length && line[length] != ' ')
		length--;
	length = without_last_spaces(line, length);
	/*
	 * If there is no space to break at, the word is longer than a row:
	 *
	 * - If the layout does not mark cuts with "…", split the word at the right edge.
	 * - If the row is too narrow for the marks, keep the word whole. It is truncated later.
	 * - Otherwise, split the word and add the marks, at the end of this function.
	 */
	if (!length && !layout->marks_cuts)
		length = most;
	else if (!length && most < MIN_MARKED_PIECE)
		length = most + wcscspn(line + most, L" ");
	if (length) {
		keep_line(player, line, length);
		return line + length + wcsspn(line + length, L" ");
	}
	/*
	 * Put "…" at the end of this row and at the start of the next, so that half of a long
	 * number is not mistaken for a complete value.
	 */
	keep_line(player, line, most)[most - 1] = *CUT_MARK;
	line[most - 2] = *CUT_MARK;
	return line + most - 2;
}

/*
 * Return true if the current line may wrap onto another row. With --label or --big, the start of
 * the line must stay in view, so wrapping stops at the last row unless --pages is given.
 */
static bool may_wrap(const struct player *player)
{
	const struct layout *layout = &player->layout;

	if (layout->marks_cuts && !player->pages && player->last_count + 1 >= layout->lines)
		return false;
	return layout->wraps;
}

/* Add a line, wrapped onto as many rows as allowed. Return false if its last row is truncated. */
static bool add_rows(struct player *player, const wchar_t *line)
{
	const struct layout *layout = &player->layout;
	wchar_t *copy = track_memory(wcsdup(line)), *rest = copy;
	bool fits;

	player->last_count = 0;
	while (may_wrap(player) && !line_fits(layout, rest))
		rest = wrap_once(player, rest);
	if (*rest || rest == copy)
		keep_line(player, rest, wcslen(rest));
	fits = layout->slides || line_fits(layout, rest);
	free(copy);
	return fits;
}

/*
 * Return the index in player->lines at which the newest line starts. A wrapped line has one entry
 * for each row, and only its visible rows count.
 */
static size_t start_of_last(const struct player *player)
{
	return player->count - MIN(player->last_count, lines_shown(player));
}

static void remove_last(struct player *player)
{
	for (size_t from = start_of_last(player); player->count > from;)
		free(player->lines[--player->count]);
}

/* Add a line. Return true if the caller needs to call present() to update the display. */
bool add_line(struct player *player, const wchar_t *line)
{
	struct layout *layout = &player->layout;
	const wchar_t *label = layout->label;
	bool fits;

	if (player->count == layout->lines && changes_nothing(player, line, 0))
		return false;
	fits = add_rows(player, line);
	/*
	 * If the text does not fit beside the label, wrap it again as if there were no label. The
	 * text is more important than the label.
	 */
	if (!fits && layout->wraps && *label) {
		remove_last(player);
		layout->label = L"";
		fits = add_rows(player, line);
		layout->label = label;
	}
	player->is_cut |= !fits;
	return true;
}

/* Replace the line that was added last. The return value is the same as for add_line(). */
bool replace_line(struct player *player, const wchar_t *line)
{
	size_t from = start_of_last(player);

	if (from < player->count && changes_nothing(player, line, from))
		return false;
	remove_last(player);
	return add_line(player, line);
}

/* Return the time of the next marquee step or line expiry, or 0 if neither is pending. */
static int64_t next_event(const struct player *player)
{
	int64_t end = player->count ? *player->ends : 0;

	return player->steps && (!end || player->due < end) ? player->due : end;
}

static void handle_event(struct player *player)
{
	if (next_event(player) == *player->ends)
		expire_lines(player);
	else
		slide_marquee(player);
}

/* Run the marquee and remove expired lines until standard input is ready to read. */
void play_until_input(struct player *player)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };

	while (next_event(player)) {
		int64_t left = next_event(player) - now_ms();

		if (left > 0 && poll(&input, 1, left))
			return;
		handle_event(player);
	}
}

/* After the end of the input, play the remaining cycles of the marquee or the pages. */
void play_out(struct player *player)
{
	while (next_event(player)) {
		sleep_ms(next_event(player) - now_ms());
		handle_event(player);
	}
	/*
	 * With --loop, show all the pages again. If player->first is 0, there is nothing to repeat:
	 * either there is only one page, or the earlier pages were not kept.
	 */
	for (long round = 1; player->first && round != player->loops; round += !!player->loops) {
		size_t last = player->first;

		for (size_t first = 0; first <= last; first += player->layout.lines) {
			await_turn(player);
			player->first = first;
			draw_lines(player);
		}
	}
}
