// SPDX-License-Identifier: GPL-2.0
/*
 * Detect that the picture has moved up or down since the last scene (the previous contents of the
 * display), so that the hardware scroll can be used.
 */
#include <linux/jhash.h>
#include <linux/string.h>

#include "shadow.h"

/*
 * Scrolling is considered only if at least this many rows have moved by the same distance. If fewer
 * rows have moved, sending them again is as quick as working out whether scrolling would save
 * transfers.
 */
#define WORTH_ROWS	4

/**
 * parlcd_find_motion() - guess how far the picture has moved vertically since the last scene
 * @ctl: the controller, which keeps the row hashes from the previous call
 * @scene: the new scene
 *
 * Each changed row is looked up in the previous scene. Every match is a vote for the distance
 * between the row's old and new positions. The result is only a guess, so the caller checks whether
 * scrolling saves transfers.
 *
 * Return: the number of rows by which the picture has moved up, modulo %PARLCD_SCROLL_ROWS, or 0 if
 * no movement was found.
 */
unsigned int parlcd_find_motion(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	unsigned int height = ctl->glass->height, pitch = ctl->glass->width / 8, best = 0;
	u8 votes[PARLCD_SCROLL_ROWS] = { WORTH_ROWS - 1 };
	u32 hash[PARLCD_SCROLL_ROWS];

	for (unsigned int y = 0; y < height; y++) {
		hash[y] = jhash(&scene->dots[y * pitch], pitch, 0);
		if (hash[y] == ctl->row_hash[y])
			continue;
		for (unsigned int was = 0; was < height; was++)
			if (hash[y] == ctl->row_hash[was])
				votes[(was - y) % PARLCD_SCROLL_ROWS]++;
	}
	memcpy(ctl->row_hash, hash, height * sizeof(*hash));

	for (unsigned int up = 1; up < PARLCD_SCROLL_ROWS; up++)
		if (votes[up] > votes[best])
			best = up;
	return best;
}
