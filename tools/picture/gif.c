// SPDX-License-Identifier: GPL-2.0
/*
 * Decode GIF files frame by frame, so that memory use does not grow with the number of frames. Each
 * frame is drawn over the earlier ones, on a greyscale image called the canvas.
 */
#include <gif_lib.h>

#include "image.h"

/* The duration of a frame that specifies 10 ms or less. Web browsers use the same value. */
#define USUAL_MS	100

/*
 * The grey level that marks a transparent pixel. The canvas has only one byte per pixel, with no
 * room for opacity. An opaque pixel of this grey level is stored as black, which looks the same.
 */
#define SEE_THROUGH	1

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

struct reader {
	const struct source *source;
	GifFileType *gif;
	GraphicsControlBlock control;
	struct image canvas;
	/*
	 * A copy of the bytes that were read before the first frame's pixels. hand_over() pushes
	 * them back onto the input if another decoder must read the file.
	 */
	FILE *copy;
	char *copied;
	size_t copied_size;
};

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	struct reader *reader = gif->UserData;

	count = fread(bytes, 1, count, reader->source->file);
	if (reader->copy)
		fwrite(bytes, 1, count, reader->copy);
	return count;
}

static void require_ok(const struct reader *reader, int result)
{
	if (result != GIF_OK)
		bad_image(reader->source,
			  GifErrorString(reader->gif->Error) ?: "the GIF file is damaged");
}

static void read_extension(struct reader *reader)
{
	GifByteType *block;
	int code;

	require_ok(reader, DGifGetExtension(reader->gif, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		require_ok(reader, DGifExtensionToGCB(block[0], block + 1, &reader->control));
	while (block)
		require_ok(reader, DGifGetExtensionNext(reader->gif, &block));
}

/*
 * Decode row @y of the frame onto the canvas. Also update @after, which is the canvas that the next
 * frame starts from, according to this frame's GIF disposal mode.
 */
static void read_row(struct reader *reader, unsigned int y, GifPixelType *row, uint8_t *after)
{
	const GifImageDesc *frame = &reader->gif->Image;
	const ColorMapObject *map = frame->ColorMap ?: reader->gif->SColorMap;
	const struct image *canvas = &reader->canvas;

	require_ok(reader, map && DGifGetLine(reader->gif, row, frame->Width));
	y += frame->Top;
	for (int x = 0; y < canvas->height && x < frame->Width && frame->Left + x < canvas->width;
	     x++) {
		const GifColorType *colour = &map->Colors[row[x] % map->ColorCount];
		uint8_t grey = luma_of(colour->Red, colour->Green, colour->Blue);
		size_t at = (size_t)y * canvas->width + frame->Left + x;

		if (row[x] != reader->control.TransparentColor)
			canvas->grey[at] = grey == SEE_THROUGH ? BLACK : grey;
		if (reader->control.DisposalMode == DISPOSE_BACKGROUND)
			after[at] = SEE_THROUGH;
		else if (reader->control.DisposalMode != DISPOSE_PREVIOUS)
			after[at] = canvas->grey[at];
	}
}

static void hand_on(const struct reader *reader)
{
	const struct image *picture = &reader->canvas;
	struct canvas *canvas = begin_canvas(reader->source, picture->width, picture->height, 1);
	uint16_t *row = allocate(picture->width, sizeof(*row));

	for (size_t y = 0; y < picture->height; y++) {
		const uint8_t *greys = &picture->grey[y * picture->width];

		for (size_t x = 0; x < picture->width; x++)
			row[x] = greys[x] == SEE_THROUGH ? TRANSPARENT : greys[x];
		add_row(canvas, y, row);
	}
	free(row);
	end_canvas(canvas,
		   reader->control.DelayTime > 1 ? 10L * reader->control.DelayTime : USUAL_MS);
}

/*
 * Pass the file to gdk-pixbuf if giflib rejected the first frame because of its LZW code size.
 * Return true if the file was passed on.
 *
 * giflib rejects a frame whose initial LZW codes are longer than 9 bits. These frames are rare,
 * but valid. giflib stops just after reading the code size, so the last byte read identifies this
 * case. All bytes read so far are pushed back, so that gdk-pixbuf sees the whole file.
 */
static bool hand_over(struct reader *reader)
{
	size_t size;

	if (!reader->copy || fflush(reader->copy))
		return false;
	size = reader->copied_size;
	if (reader->copied[size - 1] < 9 || reader->copied[size - 1] > 11 ||
	    feof(reader->source->file))
		return false;
	while (size--)
		ungetc((uint8_t)reader->copied[size], reader->source->file);
	decode_other(reader->source);
	return true;
}

static void read_frame(struct reader *reader)
{
	static const int starts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
	size_t size = (size_t)reader->canvas.width * reader->canvas.height;
	uint8_t *after = memcpy(allocate(size, 1), reader->canvas.grey, size);
	const GifImageDesc *frame = &reader->gif->Image;
	GifPixelType *row;

	reader->copy = NULL;
	check_size(reader->source, frame->Width, frame->Height, MAX_PIXELS);
	row = allocate(frame->Width, 1);
	for (int pass = 0; pass < (frame->Interlace ? 4 : 1); pass++)
		for (int y = starts[pass]; y < frame->Height;
		     y += frame->Interlace ? steps[pass] : 1)
			read_row(reader, y, row, after);
	hand_on(reader);

	free(row);
	free(reader->canvas.grey);
	reader->canvas.grey = after;
	reader->control = no_control;
}

void decode_gif(const struct source *source)
{
	struct reader reader = { source, .control = no_control };
	GifRecordType record;
	int error, frames = 0;

	reader.copy = open_memstream(&reader.copied, &reader.copied_size);
	reader.gif = DGifOpen(&reader, read_bytes, &error);
	if (!reader.gif)
		bad_image(source, GifErrorString(error) ?: "the GIF file is damaged");
	check_size(source, reader.gif->SWidth, reader.gif->SHeight, MAX_PIXELS_AT_ONCE);
	reader.canvas = new_image(reader.gif->SWidth, reader.gif->SHeight, SEE_THROUGH);
	do {
		/*
		 * Some programs omit the GIF trailer, so accept the end of the file after a frame.
		 */
		if (frames && ungetc(getc(source->file), source->file) == EOF) {
			if (ferror(source->file))
				bad_image(source, strerror(errno));
			break;
		}
		require_ok(&reader, DGifGetRecordType(reader.gif, &record));
		if (record == EXTENSION_RECORD_TYPE)
			read_extension(&reader);
		if (record != IMAGE_DESC_RECORD_TYPE)
			continue;
		if (DGifGetImageHeader(reader.gif) != GIF_OK) {
			if (!hand_over(&reader))
				require_ok(&reader, GIF_ERROR);
			return;
		}
		read_frame(&reader);
		frames++;
	} while (record != TERMINATE_RECORD_TYPE);
	if (!frames)
		bad_image(source, "the file contains no picture");
	free(reader.canvas.grey);
	DGifCloseFile(reader.gif, &error);
}
