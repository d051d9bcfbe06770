// SPDX-License-Identifier: GPL-2.0
/*
 * Render the contents of the text device, including the start-up message and the blinking cursor.
 * The output is a scene, which is a snapshot of everything that the panel should show.
 *
 * Besides text, the character cells can hold drawings (bitmaps), stored as one numbered tile for
 * each cell.
 */
#include <linux/jhash.h>
#include <linux/string.h>

#include "text-state.h"

#define BLINK_TIME	(HZ / 2)

/*
 * Write the start-up message (the gifar,message property) to @screen, which is a temporary copy of
 * the real screen. The real screen therefore stays blank for the first program that writes to it,
 * and escape sequences in the message cannot change the real screen's modes.
 */
static void show_message(const struct parlcd_text *text, struct parlcd_screen *screen)
{
	struct parlcd_parser parser = {};

	parlcd_screen_move(screen, 0, 0);
	screen->modes = screen->usual;
	parlcd_parse(&parser, screen, (const u8 *)text->message, strlen(text->message));
	parlcd_parse_end(&parser, screen);
	parlcd_screen_finish_clear(screen);
	screen->requests = text->screen.requests;
}

/*
 * Copy the panel's screen into @screen, for rendering or reading.
 *
 * The last write may have ended with ambiguous bytes, which could be the start of a UTF-8 character
 * or could be codes in the controller's character ROM. Until more bytes arrive, the copy shows them
 * as ROM codes.
 */
void parlcd_text_snapshot(struct parlcd_text *text, struct parlcd_screen *screen)
{
	lockdep_assert_held(&text->lock);
	*screen = text->screen;
	if (text->last_writer) {
		struct parlcd_parser parser = *text->last_writer;

		parlcd_parse_end(&parser, screen);
	}
	if (text->message && !screen->is_used)
		show_message(text, screen);
}

/*
 * Return how long the blinking cursor has been in its current cell, in jiffies. The blink cycle
 * restarts whenever the cursor moves, so that the cursor is always lit when it arrives in a cell.
 */
static unsigned long blink_age(struct parlcd_text *text, const struct parlcd_screen *screen)
{
	unsigned int place = screen->blink ? 1 + screen->y * PARLCD_MAX_CELLS + screen->x : 0;

	if (place != text->blink_place)
		text->blink_since = jiffies;
	text->blink_place = place;
	return jiffies - text->blink_since;
}

/*
 * Return a hash of everything visible. The backlight timeout uses the hash to detect changes.
 * @scene supplies the framebuffer picture and the drawings. @screen supplies the text, which has
 * not been rendered into @scene yet.
 */
static u32 digest_of(const struct parlcd_screen *screen, const struct parlcd_scene *scene)
{
	u32 digest = jhash(scene->dots, dot_bytes(screen), screen->shift);

	for (unsigned int i = 0; i < screen->columns * screen->rows; i++) {
		u32 cell = screen->cells[i] & ~PARLCD_CLEARED;

		/*
		 * Leave tile numbers out of the hash, because identical drawings can be stored
		 * under different numbers.
		 */
		digest = jhash_1word(cell & PARLCD_TILE ? ' ' : cell, digest);
	}
	if (screen->cursor || screen->blink)
		digest = jhash_2words(screen->x, screen->y, digest);
	digest = jhash(screen->glyphs, sizeof(screen->glyphs), digest);
	return jhash_2words(scene->on, screen->large_font, digest);
}

/*
 * Render the text into @scene, on top of the framebuffer picture that is already there. Calls must
 * not run concurrently.
 *
 * Return the number of jiffies until this function must be called again, for example to blink the
 * cursor. Return %MAX_JIFFY_OFFSET if the result will not change until the next write.
 */
unsigned long parlcd_text_render(struct parlcd_text *text, struct parlcd_scene *scene)
{
	const struct parlcd_screen *screen = &text->shown;
	unsigned long now = jiffies, again, age;

	mutex_lock(&text->lock);
	/* A picture in the framebuffer removes the start-up message, just as text does. */
	if (!text->screen.is_used && memchr_inv(scene->dots, 0, dot_bytes(&text->screen)))
		text->screen.is_used = true;
	if (time_after_eq(now, text->clear_due))
		parlcd_screen_finish_clear(&text->screen);
	parlcd_text_snapshot(text, &text->shown);
	again = parlcd_apply_covers(text, &text->shown, scene->dots);
	if (text->screen.clear_pending)
		again = min(again, text->clear_due - now);
	mutex_unlock(&text->lock);

	parlcd_paint_tiles(screen, scene->dots);
	scene->on = screen->display && !scene->blanked;
	scene->requests = screen->requests;
	scene->digest = digest_of(screen, scene);
	if (!screen->view.glass->width) {
		parlcd_render_codes(screen, &text->slots, scene);
		return again;
	}
	age = blink_age(text, screen);
	parlcd_render_dots(screen, age / BLINK_TIME % 2 == 0, scene);
	if (screen->blink && scene->on)
		again = min(again, BLINK_TIME - age % BLINK_TIME);
	return again;
}
