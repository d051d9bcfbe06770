// SPDX-License-Identifier: GPL-2.0
/*
 * Render text with Pango, which also shapes the text and takes missing characters from other fonts.
 */
#include <fontconfig/fontconfig.h>
#include <pango/pangocairo.h>

#include "plugins.h"

/* The maximum width of a Cairo surface */
#define MAX_WIDTH	32767

/* The family name given to a font from a file, so that no installed font is chosen instead */
#define FILE_FAMILY	"parlcd-file"

static PangoFontDescription *font;
static PangoLayout *layout;
static int ascent;

static const char *add_font_file(const char *path)
{
	FcPattern *face;
	FcFontSet *set;
	FcChar8 *kind;

	if (!FcConfigAppFontAddFile(NULL, (const FcChar8 *)path))
		return NULL;
	set = FcConfigGetFonts(NULL, FcSetApplication);
	if (!set || !set->nfont)
		return NULL;
	face = set->fonts[0];
	/* Accept only TrueType and CFF (OpenType). Pango ignores fonts in other formats. */
	if (FcPatternGetString(face, FC_FONTFORMAT, 0, &kind) != FcResultMatch ||
	    (strcmp((char *)kind, "TrueType") && strcmp((char *)kind, "CFF")))
		return NULL;
	FcPatternDel(face, FC_FAMILY);
	FcPatternAddString(face, FC_FAMILY, (const FcChar8 *)FILE_FAMILY);
	return FILE_FAMILY;
}

static bool is_installed(PangoFontMap *map, const char *name)
{
	PangoFontFamily **families;
	int count;

	pango_font_map_list_families(map, &families, &count);
	while (count--)
		if (!name || !g_ascii_strcasecmp(name, pango_font_family_get_name(families[count])))
			return true;
	return false;
}

static int resize_font(int size)
{
	PangoFontMetrics *metrics;
	PangoFont *loaded;

	pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
	loaded = pango_context_load_font(pango_layout_get_context(layout), font);
	if (!loaded)
		return 0;
	pango_layout_set_font_description(layout, font);
	metrics = pango_font_get_metrics(loaded, NULL);
	ascent = PANGO_PIXELS(pango_font_metrics_get_ascent(metrics));
	return MAX(1, ascent + PANGO_PIXELS(pango_font_metrics_get_descent(metrics)));
}

static int open_font(const char *name, int size, bool *exact)
{
	PangoFontMap *map = pango_cairo_font_map_get_default();
	PangoContext *context = pango_font_map_create_context(map);
	cairo_font_options_t *options = cairo_font_options_create();

	/* Turn antialiasing off, so that FreeType aligns the outlines of letters to whole dots. */
	cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
	cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
	pango_cairo_context_set_font_options(context, options);
	font = pango_font_description_from_string(name);
	*exact = is_installed(map, pango_font_description_get_family(font));

	layout = pango_layout_new(context);
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
	pango_layout_set_single_paragraph_mode(layout, TRUE);
	return resize_font(size);
}

static int measure_height(const char *text)
{
	PangoRectangle ink;

	pango_layout_set_width(layout, -1);
	pango_layout_set_text(layout, text, -1);
	pango_layout_get_pixel_extents(layout, &ink, NULL);
	return ink.height;
}

static size_t count_fitting(const char *text, int width)
{
	pango_layout_set_width(layout, width * PANGO_SCALE);
	pango_layout_set_text(layout, text, -1);
	return g_utf8_strlen(text, pango_layout_get_line_readonly(layout, 0)->length);
}

static struct strip draw_strip(const char *text)
{
	PangoRectangle ink, room;
	cairo_surface_t *surface;
	struct strip strip;
	cairo_t *cairo;
	int left;

	pango_layout_set_width(layout, -1);
	pango_layout_set_text(layout, text, -1);
	pango_layout_get_pixel_extents(layout, &ink, &room);
	left = MIN(ink.x, room.x);
	strip = (struct strip) {
		.width = MIN(MAX(ink.x + ink.width, room.x + room.width) - left, MAX_WIDTH),
		.height = ink.height,
		.top = ascent + ink.y - PANGO_PIXELS(pango_layout_get_baseline(layout)),
		.right_to_left = pango_layout_get_direction(layout, 0) == PANGO_DIRECTION_RTL,
		.incomplete = pango_layout_get_unknown_glyphs_count(layout),
	};
	strip.lit = g_malloc0((size_t)strip.width * strip.height + 1);

	surface = cairo_image_surface_create(CAIRO_FORMAT_A8, strip.width, strip.height);
	cairo = cairo_create(surface);
	cairo_move_to(cairo, -left, -ink.y);
	pango_cairo_show_layout(cairo, layout);
	cairo_surface_flush(surface);
	for (int y = 0; y < strip.height && cairo_image_surface_get_data(surface); y++) {
		const uint8_t *row = cairo_image_surface_get_data(surface) +
				     y * cairo_image_surface_get_stride(surface);

		for (int x = 0; x < strip.width; x++)
			strip.lit[y * strip.width + x] = row[x] >= 128;
	}
	cairo_destroy(cairo);
	cairo_surface_destroy(surface);
	return strip;
}

const struct font_plugin parlcd_font = {
	add_font_file, open_font, resize_font, measure_height, count_fitting, draw_strip,
};
