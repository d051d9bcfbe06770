// SPDX-License-Identifier: GPL-2.0
/* Decode pictures with gdk-pixbuf, for the formats that have no decoder of their own in parlcd. */
#include <gdk-pixbuf/gdk-pixbuf.h>

#include "plugins.h"

static void size_known(GdkPixbufLoader *loader, int width, int height, size_check *check)
{
	int wanted_width = width, wanted_height = height;

	(*check)(&wanted_width, &wanted_height);
	if (wanted_width != width || wanted_height != height)
		gdk_pixbuf_loader_set_size(loader, wanted_width, wanted_height);
}

static void stay_silent(const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
			const char *message G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
}

static const char *package_of_loader(const char *type)
{
	if (g_str_equal(type, "svg"))
		return "librsvg2-common";
	if (g_str_equal(type, "webp"))
		return "webp-pixbuf-loader";
	return "libgdk-pixbuf-2.0-0";
}

const char *parlcd_load_picture(const char *type, const uint8_t *file, size_t size,
				size_check check, struct pixels *pixels)
{
	GdkPixbufLoader *loader;
	GError *error = NULL;
	GdkPixbuf *pixbuf;

	g_log_set_default_handler(stay_silent, NULL);
	loader = gdk_pixbuf_loader_new_with_type(type, NULL);
	if (!loader)
		return g_strdup_printf("the gdk-pixbuf library has no loader for %s files; on Debian, install the package %s",
				       type, package_of_loader(type));
	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_known), &check);
	if (!gdk_pixbuf_loader_write(loader, file, size, &error) ||
	    !gdk_pixbuf_loader_close(loader, &error))
		return error ? g_strstrip(g_strdelimit(error->message, "\n", ' ')) :
			       "the file is damaged";
	pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
	if (!pixbuf)
		return "the file contains no picture";
	*pixels = (struct pixels) {
		gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf),
		gdk_pixbuf_get_rowstride(pixbuf), gdk_pixbuf_get_n_channels(pixbuf),
		atoi(gdk_pixbuf_get_option(pixbuf, "orientation") ?: "1"),
		gdk_pixbuf_read_pixels(pixbuf),
	};
	return NULL;
}
