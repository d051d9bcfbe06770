// SPDX-License-Identifier: GPL-2.0
/*
 * Decode BMP, XBM, WebP, TIFF and SVG files with gdk-pixbuf, which holds the whole picture in
 * memory. The rare GIF files that giflib rejects are decoded here too.
 */
#include <sys/param.h>

#include "../plugins/plugins.h"
#include "image.h"

/*
 * These limits keep memory use below 256 MB. Decoding with gdk-pixbuf needs two copies of the file,
 * and up to two copies of the picture at four bytes per pixel.
 */
#define MAX_FILE_BYTES		(52 << 20)
#define MAX_LIBRARY_PIXELS	17000000
/* SVG and XBM files are recognised by keywords within this many bytes of the start. */
#define SNIFFED_BYTES		4096

static const struct source *current;
static const char *type;

static uint32_t little_endian(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static const char *type_of(const uint8_t *start, size_t size)
{
	if (!memcmp(start, "GIF", 3))
		return "gif";
	if (!memcmp(start, "BM", 2))
		return "bmp";
	if (!memcmp(start, "RIFF", 4) && !memcmp(start + 8, "WEBP", 4))
		return "webp";
	if (!memcmp(start, "II*", 4) || !memcmp(start, "MM\0*", 4))
		return "tiff";
	if (memmem(start, size, "<svg", 4))
		return "svg";
	return memmem(start, size, "#define", 7) && memmem(start, size, "_width", 6) ? "xbm" : NULL;
}

/*
 * Return the file size that a BMP or WebP header implies, or 0 for other formats. The caller uses
 * this to reject a truncated file, for which gdk-pixbuf would invent the missing part.
 */
static uint64_t promised_bytes(const uint8_t *file)
{
	bool old_header = little_endian(file + 14) == 12;
	uint64_t width = old_header ? (uint16_t)little_endian(file + 18) : little_endian(file + 18);
	uint64_t height = old_header ? little_endian(file + 18) >> 16 :
				       llabs((int32_t)little_endian(file + 22));
	unsigned int depth = file[old_header ? 24 : 28], compression = old_header ? 0 : file[30];

	if (!strcmp(type, "webp"))
		return 8 + (uint64_t)little_endian(file + 4);
	if (strcmp(type, "bmp"))
		return 0;
	check_size(current, width, height, MAX_LIBRARY_PIXELS);
	/*
	 * The size of a BMP file is the offset of its pixel data plus the length of that data. The
	 * header is only required to give the length if the data is run-length encoded. In other
	 * files, calculate the length from the width, height and depth.
	 */
	return little_endian(file + 10) +
	       (compression == 1 || compression == 2 ? little_endian(file + 34) :
						       (width * depth + 31) / 32 * 4 * height);
}

/*
 * If a BMP file needs no palette, remove any data between its header and its pixels. For such a
 * file, gdk-pixbuf ignores the offset in the header, and assumes that the pixels directly follow
 * the header. Return the new file size.
 */
static size_t drop_palette(uint8_t *file, size_t size)
{
	uint32_t header = little_endian(file + 14), pixels = little_endian(file + 10);
	bool has_masks_after = header == 40 && file[30] == 3;
	uint64_t end = 14 + (uint64_t)header + (has_masks_after ? 12 : 0);

	if (file[header == 12 ? 24 : 28] <= 8 || pixels <= end || pixels > size)
		return size;
	memmove(file + end, file + pixels, size - pixels);
	for (int byte = 0; byte < 4; byte++)
		file[10 + byte] = end >> 8 * byte;
	/* Clear the palette's colour count, a field that only headers of 40 bytes or more have. */
	if (header >= 40)
		memset(file + 46, 0, 4);
	return size - (pixels - end);
}

/* Return a WebP file's EXIF orientation, or 0 if it has none. gdk-pixbuf ignores that chunk. */
static unsigned int webp_orientation(const uint8_t *file, size_t size)
{
	for (uint64_t at = 12, length; at + 8 <= size; at += 8 + length + length % 2) {
		length = little_endian(file + at + 4);
		if (!memcmp(file + at, "EXIF", 4))
			return exif_orientation(file + at + 8, MIN(length, size - at - 8));
	}
	return 0;
}

/*
 * Check a picture's size before it is decoded. For an SVG, change the size so that the drawing is
 * rendered directly at the size that it will have on the panel.
 */
static void size_known(int *width, int *height)
{
	int64_t across = *width, down = *height;

	if (!strcmp(type, "svg") && across > 0 && down > 0)
		fitted_size(current, &across, &down);
	check_size(current, across, down, MAX_LIBRARY_PIXELS);
	*width = across;
	*height = down;
}

/*
 * Read the whole file into memory, and detect its type. The returned buffer is always at least
 * SNIFFED_BYTES long, even if the file is shorter.
 */
static uint8_t *read_whole(const struct source *source, size_t *size)
{
	uint8_t *file = allocate(SNIFFED_BYTES, 1);

	*size = fread(file, 1, SNIFFED_BYTES, source->file);
	type = type_of(file, *size);
	if (!type)
		unknown_format(source,
			       "not a PNG, JPEG, GIF, PNM, BMP, XBM, WebP, TIFF or SVG file");
	for (size_t room = SNIFFED_BYTES; *size == room;) {
		if (room == MAX_FILE_BYTES)
			unknown_format(source,
				       format("the file exceeds the limit of %d MB for its format",
					      MAX_FILE_BYTES >> 20));
		room = MIN(2 * room, MAX_FILE_BYTES);
		file = realloc(file, room);
		if (!file)
			errx(EXIT_FAILURE, "out of memory");
		*size += fread(file + *size, 1, room - *size, source->file);
	}
	return file;
}

void decode_other(const struct source *source)
{
	typeof(parlcd_load_picture) *load;
	struct canvas *canvas;
	struct pixels pixels;
	const char *why;
	uint16_t *row;
	size_t size;
	uint8_t *file = read_whole(source, &size);

	current = source;
	if (size < promised_bytes(file))
		bad_image(source, "the file is damaged or incomplete");
	if (!strcmp(type, "bmp"))
		size = drop_palette(file, size);
	load = load_plugin(&(struct plugin) {
		.name = "formats",
		.symbol = "parlcd_load_picture",
		.purpose = format("%s: reading the %s format", source->name, type),
		.library = "gdk-pixbuf",
		.to_build = "libgdk-pixbuf-2.0-dev librsvg2-common webp-pixbuf-loader",
		.to_run = "libgdk-pixbuf-2.0-0 librsvg2-common webp-pixbuf-loader",
	});
	why = load(type, file, size, size_known, &pixels);
	if (why)
		unknown_format(source, why);
	/* Check the animation flag in the header of an extended WebP file. */
	if (!strcmp(type, "webp") && !memcmp(file + 12, "VP8X", 4) && file[20] & 2)
		say_first_frame_only(source);
	if (!strcmp(type, "webp"))
		pixels.orientation = webp_orientation(file, size);
	free(file);

	canvas = begin_canvas(source, pixels.width, pixels.height, pixels.orientation);
	row = allocate(pixels.width, sizeof(*row));
	for (size_t y = 0; y < pixels.height; y++) {
		for (size_t x = 0; x < pixels.width; x++)
			row[x] = pixel_of(pixels.bytes + y * pixels.pitch + x * pixels.channels,
					  pixels.channels);
		add_row(canvas, y, row);
	}
	free(row);
	end_canvas(canvas, 0);
}
