/* SPDX-License-Identifier: GPL-2.0 */
/* All that the framebuffer and the text device know of the panel that they belong to. */
#ifndef PARLCD_PANEL_H
#define PARLCD_PANEL_H

#include "scene.h"

struct device;
struct parlcd_panel;

/**
 * struct parlcd_panel_ops - what a front end can ask of its panel
 * @changed: something else is to be shown. May be called in any context, and after unbinding.
 * @sync: wait until the glass has all that @changed was called for; -EIO if it cannot have that
 * @get: keep the panel's memory, and with it the caller's own, for the sake of an open file
 * @put: undo @get
 * @rotated: the user has rotated the framebuffer, and the text is to follow
 * @render_picture: fill in a scene with what lies under the text now, for a screenshot
 * @flush_picture: take in what has been written through a mapping of the framebuffer so far
 * @find_drawings: set the bits of @pixels, from @first to before @end, that are under a drawing.
 *		   Returns false if there is no drawing at all.
 * @erase_drawings: the pixels from @first to before @end have been written, and replace drawings
 *
 * Pixels are numbered row after row, the way up that the user sees them. The text calls
 * @render_picture and @flush_picture without its lock, because the framebuffer calls into the text.
 */
struct parlcd_panel_ops {
	void (*changed)(struct parlcd_panel *panel);
	int (*sync)(struct parlcd_panel *panel);
	void (*get)(struct parlcd_panel *panel);
	void (*put)(struct parlcd_panel *panel);
	void (*rotated)(struct parlcd_panel *panel, unsigned int turns);
	void (*render_picture)(struct parlcd_panel *panel, struct parlcd_scene *scene);
	void (*flush_picture)(struct parlcd_panel *panel);
	bool (*find_drawings)(struct parlcd_panel *panel, unsigned int first, unsigned int end,
			      u8 *pixels);
	void (*erase_drawings)(struct parlcd_panel *panel, unsigned int first, unsigned int end);
};

/**
 * struct parlcd_panel - a panel, as its front ends see it
 * @dev: its device; not to be used once that is unbound
 * @light: its backlight; likewise
 * @ops: its callbacks
 */
struct parlcd_panel {
	struct device *dev;
	struct parlcd_light *light;
	const struct parlcd_panel_ops *ops;
};

#endif
