/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PARLCD_RENDER_H
#define PARLCD_RENDER_H

#include "screen.h"

void parlcd_render(const struct parlcd_screen *screen, struct parlcd_scene *scene);

#endif
