// SPDX-License-Identifier: GPL-2.0
/*
 * Manage covers. A cover is a temporary screen, such as an alert, that hides all or part of the
 * panel's own screen. Each cover belongs to an open file. Callers of every function here must hold
 * text->lock.
 */
#include <linux/pid.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "file.h"

#define NEVER	U64_MAX

/**
 * struct parlcd_layer - a cover
 * @list: entry in the text device's list of covers; empty until the cover is shown
 * @owner: the file that writes to the cover
 * @pid: the process that created the cover
 * @rect: the cells that the cover hides, or all zero for the whole screen
 * @end: the expiry time in jiffies, or %NEVER
 * @is_pinned: true if the cover was created by PARLCD_COVER, and so lasts until the file is closed
 * @screen: the cover's contents: text, and any bitmaps written with PARLCD_DRAW
 * @picture: the background picture passed to PARLCD_COVER. It is kept apart from @screen, so that
 *	text does not overwrite it.
 */
struct parlcd_layer {
	struct list_head list;
	struct parlcd_file *owner;
	struct pid *pid;
	struct parlcd_rect rect;
	u64 end;
	bool is_pinned;
	struct parlcd_screen screen, picture;
};

static bool is_whole(const struct parlcd_layer *cover)
{
	return !memchr_inv(&cover->rect, 0, sizeof(cover->rect));
}

/*
 * Set the cover's rectangle. A cover that reaches the right edge is stored with a width of 0 ("to
 * the edge"), so that it still reaches the edge if a font change alters the number of columns.
 */
static void place_cover(struct parlcd_layer *cover, const struct parlcd_screen *panel,
			const struct parlcd_rect *rect)
{
	cover->rect = *rect;
	if (rect->left + rect->columns == panel->columns)
		cover->rect.columns = 0;
	if (!rect->left && !cover->rect.columns && !rect->top && rect->rows == panel->rows)
		cover->rect.rows = 0;
}

static void init_like_panel(struct parlcd_screen *screen, const struct parlcd_screen *panel)
{
	parlcd_screen_init(screen, &panel->view);
	screen->wide_table = panel->wide_table;
	screen->large_font = panel->large_font;
	screen->starts_small = panel->starts_small;
	screen->is_cover = true;
	screen->display = false;
	parlcd_screen_finish_clear(screen);
	parlcd_screen_fit(screen);
}

/*
 * Copy the rotation from the panel's screen, @panel, to the screen @own. If @cover hides only part
 * of the panel, copy the font setting too, so that the cells of the two screens line up.
 */
static void follow_panel(const struct parlcd_layer *cover, struct parlcd_screen *own,
			 const struct parlcd_screen *panel)
{
	bool large_font = is_whole(cover) ? own->large_font : panel->large_font;

	if (own->view.turns == panel->view.turns && own->large_font == large_font)
		return;
	own->view = panel->view;
	own->large_font = large_font;
	parlcd_screen_fit(own);
}

void parlcd_remove_cover(struct parlcd_file *self)
{
	struct parlcd_layer *cover = self->cover;
	struct parlcd_text *text = self->text;

	lockdep_assert_held(&text->lock);
	if (!cover)
		return;
	list_del(&cover->list);
	text->pinned_covers -= cover->is_pinned;
	put_pid(cover->pid);
	kvfree(cover);
	self->cover = NULL;
}

static void remove_expired_covers(struct parlcd_text *text)
{
	struct parlcd_layer *cover, *next;
	u64 now = get_jiffies_64();

	list_for_each_entry_safe(cover, next, &text->covers, list)
		if (cover->end <= now)
			parlcd_remove_cover(cover->owner);
}

/*
 * Make room for a new cover. If PARLCD_MAX_COVERS covers are already shown, remove the cover that
 * expires first. Only covers created with PARLCD_OPT_COVER are counted or removed.
 */
static void make_room(struct parlcd_text *text)
{
	struct parlcd_layer *cover, *first = NULL;
	unsigned int count = 0;

	list_for_each_entry(cover, &text->covers, list) {
		if (cover->is_pinned)
			continue;
		if (!first || cover->end < first->end)
			first = cover;
		count++;
	}
	if (count == PARLCD_MAX_COVERS)
		parlcd_remove_cover(first->owner);
}

/* Create a blank cover for the file, replacing any existing one. The cover is not shown yet. */
static int add_cover(struct parlcd_file *self)
{
	struct parlcd_layer *cover = kvzalloc(sizeof(*cover), GFP_KERNEL);
	struct parlcd_text *text = self->text;

	if (!cover)
		return -ENOMEM;
	INIT_LIST_HEAD(&cover->list);
	cover->owner = self;
	cover->pid = get_pid(task_tgid(current));
	cover->end = NEVER;
	init_like_panel(&cover->screen, &text->screen);
	init_like_panel(&cover->picture, &text->screen);

	parlcd_remove_cover(self);
	self->cover = cover;
	self->is_cover_due = false;
	return 0;
}

static void leave_panel(struct parlcd_file *self)
{
	if (!self->writes_cover)
		parlcd_end_writing(self);
	self->writes_cover = true;
	self->parser = (struct parlcd_parser) { .options = self->parser.options };
}

/* Handle the PARLCD_COVER ioctl. */
int parlcd_pin_cover(struct parlcd_file *self, const struct parlcd_cover *asked)
{
	struct parlcd_rect rect = { .top = asked->top, .rows = asked->rows };
	struct parlcd_text *text = self->text;
	int err;

	if (!parlcd_screen_has_rect(&text->screen, &rect))
		return -EINVAL;
	if (!self->cover || !self->cover->is_pinned) {
		if (text->pinned_covers == PARLCD_MAX_COVERS)
			return -EBUSY;
		err = add_cover(self);
		if (err)
			return err;
		self->cover->is_pinned = true;
		text->pinned_covers++;
		leave_panel(self);
	}
	self->is_cover_due = false;
	place_cover(self->cover, &text->screen, &rect);
	init_like_panel(&self->cover->picture, &text->screen);
	rect = parlcd_screen_clip(&text->screen, &rect);
	if (dot_bytes(&text->screen))
		parlcd_screen_draw(&self->cover->picture, &rect, asked->dots);
	text->panel->ops->changed(text->panel);
	return 0;
}

/* Make the file's next write start a new cover. The cover is not allocated until that write. */
void parlcd_ask_for_cover(struct parlcd_file *self, const struct parlcd_rect *rect, u32 ms)
{
	leave_panel(self);
	self->is_cover_due = true;
	self->cover_rect = *rect;
	self->cover_ms = ms;
}

/*
 * Return the screen of the file's cover. Return NULL if the file has no cover, or if its next write
 * will start a new cover.
 */
struct parlcd_screen *parlcd_cover_screen(struct parlcd_file *self)
{
	remove_expired_covers(self->text);
	if (!self->cover || self->is_cover_due)
		return NULL;
	follow_panel(self->cover, &self->cover->screen, &self->text->screen);
	return &self->cover->screen;
}

/*
 * Show the file's cover, if it is not shown yet. This is delayed until the first write, so that the
 * cover does not appear blank before its text arrives.
 */
int parlcd_show_cover(struct parlcd_file *self)
{
	struct parlcd_text *text = self->text;
	int err;

	if (self->is_cover_due) {
		err = add_cover(self);
		if (err)
			return err;
		make_room(text);
		place_cover(self->cover, &text->screen, &self->cover_rect);
		if (self->cover_ms)
			self->cover->end = get_jiffies_64() + msecs_to_jiffies(self->cover_ms) + 1;
	}
	if (self->cover && list_empty(&self->cover->list)) {
		list_add_tail(&self->cover->list, &text->covers);
		text->screen.requests.covers++;
	}
	return 0;
}

static void apply_cover(struct parlcd_layer *cover, struct parlcd_screen *screen, u8 *dots)
{
	const struct parlcd_screen *panel = &cover->owner->text->screen;
	struct parlcd_rect rect = parlcd_screen_clip(panel, &cover->rect);
	struct parlcd_requests requests = screen->requests;
	bool display = screen->display || cover->screen.display;

	follow_panel(cover, &cover->screen, panel);
	follow_panel(cover, &cover->picture, panel);
	if (is_whole(cover)) {
		*screen = cover->screen;
		memset(dots, 0, dot_bytes(screen));
	} else if (rect.rows) {
		/*
		 * A partial cover always uses the panel's font. Switch @screen back to that font,
		 * in case a full-screen cover with another font was applied before this cover.
		 */
		follow_panel(cover, screen, panel);
		parlcd_screen_merge(screen, &cover->screen, &rect);
		parlcd_paint_blank(screen, &rect, dots);
	}
	parlcd_paint_tiles(&cover->picture, dots);
	screen->requests = requests;
	screen->display = display;
}

/*
 * Apply all covers to a snapshot of the screen and to the picture in @dots. Return the number of
 * jiffies after which to call this again to remove an expired cover, or %MAX_JIFFY_OFFSET if no
 * cover has a time limit.
 */
unsigned long parlcd_apply_covers(struct parlcd_text *text, struct parlcd_screen *screen, u8 *dots)
{
	u64 now = get_jiffies_64(), end = NEVER;
	struct parlcd_layer *cover;
	unsigned long left;

	lockdep_assert_held(&text->lock);
	remove_expired_covers(text);
	list_for_each_entry(cover, &text->covers, list) {
		apply_cover(cover, screen, dots);
		end = min(end, cover->end);
	}
	if (end == NEVER)
		return MAX_JIFFY_OFFSET;
	left = end - now;
	/* Shorten the delay by 1/8, because a long kernel timer can fire that much too late. */
	return left - left / 8;
}

/* List the active covers in a sysfs buffer, one on each line. Return the length in bytes. */
int parlcd_list_covers(struct parlcd_text *text, char *buf)
{
	u64 now = get_jiffies_64();
	struct parlcd_layer *cover;
	int length = 0;

	remove_expired_covers(text);
	list_for_each_entry(cover, &text->covers, list) {
		struct parlcd_rect rect = parlcd_screen_clip(&text->screen, &cover->rect);
		unsigned int ms = cover->end == NEVER ? 0 : jiffies_to_msecs(cover->end - now);

		if (rect.rows)
			length += sysfs_emit_at(buf, length, "%u %u %u %u %u %d\n", rect.left,
						rect.top, rect.columns, rect.rows, ms,
						pid_vnr(cover->pid));
	}
	return length;
}
