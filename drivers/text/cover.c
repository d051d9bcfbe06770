// SPDX-License-Identifier: GPL-2.0
/* Covers: screens that belong to an open file, and hide the panel's own while that is open. */
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../uapi.h"
#include "file.h"

static void place_cover(struct parlcd_layer *cover, const struct parlcd_screen *screen,
			const struct parlcd_cover *asked)
{
	unsigned int width = parlcd_view_width(&screen->view);
	unsigned int row_dots = parlcd_view_height(&screen->view) / screen->rows;

	cover->top = asked->top;
	cover->bottom = asked->rows ? asked->top + asked->rows : screen->rows;
	cover->is_whole = !cover->top && cover->bottom == screen->rows;
	memset(cover->hidden, 0, sizeof(cover->hidden));
	memset(cover->dots, 0, sizeof(cover->dots));
	for (unsigned int y = cover->top * row_dots; y < cover->bottom * row_dots; y++) {
		for (unsigned int x = 0; x < width; x++) {
			unsigned int dot = parlcd_view_dot(&screen->view, x, y);

			parlcd_dot_flip(cover->hidden, dot);
			if (parlcd_dot_lit(asked->dots, y * width + x))
				parlcd_dot_flip(cover->dots, dot);
		}
		cond_resched();
	}
}

static int add_cover(struct parlcd_file *self)
{
	struct parlcd_text *text = self->text;
	struct parlcd_screen *screen;

	if (text->cover_count == PARLCD_MAX_COVERS)
		return -EBUSY;
	self->cover = kvzalloc(sizeof(*self->cover), GFP_KERNEL);
	if (!self->cover)
		return -ENOMEM;
	INIT_LIST_HEAD(&self->cover->list);
	text->cover_count++;
	parlcd_end_writing(self);
	self->parser = (struct parlcd_parser) {};

	screen = &self->cover->screen;
	parlcd_screen_init(screen, &text->screen.view);
	screen->wide_table = text->screen.wide_table;
	screen->large_font = text->screen.large_font;
	screen->starts_small = text->screen.starts_small;
	/* A display that is off stays off, unless the cover turns it on. */
	screen->display = false;
	parlcd_screen_finish_clear(screen);
	parlcd_screen_fit(screen);
	return 0;
}

int parlcd_ioctl_cover(struct parlcd_file *self, const void __user *from)
{
	struct parlcd_cover *asked = memdup_user(from, sizeof(*asked));
	struct parlcd_text *text = self->text;
	int err;

	if (IS_ERR(asked))
		return PTR_ERR(asked);
	err = lock_text(text);
	if (err)
		goto out_free;
	if (asked->top >= text->screen.rows || asked->rows > text->screen.rows - asked->top)
		err = -EINVAL;
	else if (!self->cover)
		err = add_cover(self);
	if (!err) {
		place_cover(self->cover, &text->screen, asked);
		text->panel->ops->changed(text->panel);
	}
	mutex_unlock(&text->lock);
out_free:
	kfree(asked);
	return err;
}

/* It is shown from its first write on, so that no blank frame comes before its text. */
void parlcd_write_cover(struct parlcd_file *self, const u8 *bytes, size_t count)
{
	struct parlcd_layer *cover = self->cover;
	struct parlcd_text *text = self->text;

	lockdep_assert_held(&text->lock);
	parlcd_parse(&self->parser, &cover->screen, bytes, count);
	parlcd_screen_finish_clear(&cover->screen);
	if (list_empty(&cover->list)) {
		list_add_tail(&cover->list, &text->covers);
		text->screen.requests.covers++;
	}
}

void parlcd_remove_cover(struct parlcd_file *self)
{
	struct parlcd_text *text = self->text;

	lockdep_assert_held(&text->lock);
	list_del(&self->cover->list);
	text->cover_count--;
	text->panel->ops->changed(text->panel);
	kvfree(self->cover);
}

/* A cover of some rows shares the panel's font, which may have changed since. */
static void follow_panel(struct parlcd_layer *cover, const struct parlcd_screen *screen)
{
	struct parlcd_screen *own = &cover->screen;
	bool large_font = cover->is_whole ? own->large_font : screen->large_font;

	if (own->view.turns == screen->view.turns && own->large_font == large_font)
		return;
	own->view = screen->view;
	own->large_font = large_font;
	parlcd_screen_fit(own);
}

static void cover_text(struct parlcd_layer *cover, struct parlcd_screen *screen)
{
	struct parlcd_requests requests = screen->requests;
	bool display = screen->display || cover->screen.display;

	follow_panel(cover, screen);
	if (cover->is_whole)
		*screen = cover->screen;
	else if (cover->top < screen->rows)
		parlcd_screen_merge(screen, &cover->screen, cover->top,
				    min(cover->bottom, screen->rows));
	screen->requests = requests;
	screen->display = display;
}

/* Turn a snapshot and its picture into what the eye is to see. */
void parlcd_apply_covers(struct parlcd_text *text, struct parlcd_screen *screen, u8 *dots)
{
	struct parlcd_layer *cover;

	lockdep_assert_held(&text->lock);
	list_for_each_entry(cover, &text->covers, list) {
		cover_text(cover, screen);
		for (size_t i = 0; i < dot_bytes(screen); i++)
			dots[i] = (dots[i] & ~cover->hidden[i]) | cover->dots[i];
	}
}
