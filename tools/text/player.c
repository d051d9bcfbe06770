// SPDX-License-Identifier: GPL-2.0
/* Which lines are shown when: wrapping, scrolling, turning pages and sliding. */
#include <poll.h>
#include <sys/param.h>

#include "big.h"

static unsigned int lines_shown(const struct player *player)
{
	return MIN(player->count - player->first, player->layout.lines);
}

static void draw_lines(struct player *player)
{
	struct layout *layout = &player->layout;

	if (layout->style->strip)
		measure_layout(layout);
	/* Big digits share the height, which may have changed with the font. */
	if (layout->style == &big_dots_style)
		layout->pitch = MAX(layout->area.height / layout->lines, MIN_BIG_DOTS);
	layout->style->draw(layout, player->lines + player->first, lines_shown(player), player->step);
	player->due = now_ms() + player->step_ms;
}

static void await_turn(const struct player *player)
{
	sleep_ms(player->due - now_ms());
}

/* Steps until the longest line that does not fit is back at its start; 0 if all fit. */
size_t marquee_steps(const struct player *player)
{
	const struct layout *layout = &player->layout;
	size_t steps = 0;

	for (size_t i = player->first; i < player->first + lines_shown(player); i++)
		if (!line_fits(layout, player->lines[i]))
			steps = MAX(steps, layout->style->steps(layout, player->lines[i]));
	return steps;
}

/* Show the lines as they now are, and start the marquee afresh. */
void present(struct player *player)
{
	player->step = 0;
	player->rounds = 0;
	player->steps = player->marquee ? marquee_steps(player) : 0;
	draw_lines(player);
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
}

/* A full page is shown for its time. Without pages, the top line goes at once. */
static void make_room(struct player *player)
{
	if (!player->pages) {
		player->lost = true;
		forget_lines(player, 1);
		return;
	}
	/* On a stream, the page may have been there for long enough while the next line was awaited. */
	if (!player->due)
		draw_lines(player);
	await_turn(player);
	if (player->loops == 1)
		forget_lines(player, player->count);
	player->first = player->count;
}

static void keep_line(struct player *player, const wchar_t *text, size_t length)
{
	if (lines_shown(player) == player->layout.lines)
		make_room(player);
	player->lines = reallocarray(player->lines, player->count + 1, sizeof(*player->lines));
	if (!player->lines)
		errx(EXIT_FAILURE, "out of memory");
	player->lines[player->count++] = wmemcpy(allocate(length + 1, sizeof(*text)), text, length);
	player->due = 0;
}

/* A player that says its title again every second must not keep the marquee at its start. */
static bool changes_nothing(const struct player *player, const wchar_t *line)
{
	size_t same = 0;

	while (same < player->count && !wcscmp(player->lines[same], line))
		same++;
	return player->steps && same == player->layout.lines;
}

/* Returns whether there is something new to present(). */
bool add_line(struct player *player, const wchar_t *line)
{
	const struct layout *layout = &player->layout;

	if (changes_nothing(player, line))
		return false;
	while (player->wrap && !line_fits(layout, line)) {
		size_t most = layout->style->fitting(layout, line) ?: 1, length = most;

		while (length && line[length] != ' ')
			length--;
		while (length && line[length - 1] == ' ')
			length--;
		/* A word that is longer than a row breaks anywhere. */
		if (!length)
			length = most;
		keep_line(player, line, length);
		line += length;
		line += wcsspn(line, L" ");
		if (!*line)
			return true;
	}
	keep_line(player, line, wcslen(line));
	return true;
}

static ssize_t read_while_sliding(void *cookie, char *bytes, size_t size)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };
	struct player *player = cookie;

	while (player->steps && (player->due <= now_ms() || !poll(&input, 1, MAX(player->due - now_ms(), 0))))
		slide_marquee(player);
	return read(STDIN_FILENO, bytes, size);
}

/* Standard input, as a file that keeps the marquee going while it is waited for. */
FILE *playing_input(struct player *player)
{
	FILE *file = fopencookie(player, "r", (cookie_io_functions_t){ .read = read_while_sliding });

	if (!file)
		errx(EXIT_FAILURE, "out of memory");
	return file;
}

/* Do the rounds that are left when the text has ended. */
void play_out(struct player *player)
{
	while (player->steps) {
		await_turn(player);
		slide_marquee(player);
	}
	/* With more rounds to come all pages have been kept, so the last one is not the first. */
	for (long round = 1; player->first && round != player->loops; round += !!player->loops) {
		size_t last = player->first;

		for (size_t first = 0; first <= last; first += player->layout.lines) {
			await_turn(player);
			player->first = first;
			draw_lines(player);
		}
	}
}
