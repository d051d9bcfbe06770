/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface through which the two front ends, the framebuffer (/dev/fbN) and the text device
 * (/dev/lcdN), use a panel.
 *
 * A scene is a snapshot of everything that the panel should show. A drawing is a bitmap that a
 * program has placed in the text device's character cells. It hides the framebuffer pixels under
 * it.
 */
#ifndef PARLCD_PANEL_H
#define PARLCD_PANEL_H

#include "scene.h"

struct device;
struct parlcd_panel;

/**
 * struct parlcd_panel_ops - operations that a front end can call on its panel
 * @changed: report that the contents have changed and the display needs an update. It may be called
 *	in any context, even after the device has been unbound.
 * @sync: wait until the display shows every change reported through @changed. Returns -EIO if the
 *	changes cannot be sent.
 * @get: take a reference for an open file, so that neither the panel nor its front ends are freed
 * @put: drop a reference taken by @get
 * @rotated: report that the user has rotated the framebuffer, so that the text is rotated too
 * @render_picture: render the current framebuffer picture into a scene, for a screenshot
 * @flush_picture: process all writes made so far through a memory mapping of the framebuffer
 * @find_drawings: set a bit in @pixels for each pixel from @first to @end - 1 that is hidden by a
 *	drawing. Returns false if the screen has no drawings at all.
 * @erase_drawings: report that the pixels from @first to @end - 1 have been written. The text
 *	device erases any drawing over these pixels, but only in the cells that contain them.
 *
 * Pixels are numbered row by row, in the orientation that the user sees. The text device must not
 * hold its lock when it calls @render_picture or @flush_picture, because the framebuffer calls back
 * into the text device.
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
 * struct parlcd_panel - the part of a panel that its front ends can access
 * @dev: the panel's device. Do not use it after the device has been unbound.
 * @light: the panel's backlight. Do not use it after the device has been unbound.
 * @ops: the panel's operations
 */
struct parlcd_panel {
	struct device *dev;
	struct parlcd_light *light;
	const struct parlcd_panel_ops *ops;
};

#endif
