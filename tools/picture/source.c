// SPDX-License-Identifier: GPL-2.0
/* Size limits and error messages that all picture decoders share. */
#include "image.h"

#define MAX_SIDE	65535

void bad_image(const struct source *source, const char *why)
{
	errx(EXIT_BAD_INPUT, "%s: %s", source->name, why);
}

void unknown_format(const struct source *source, const char *why)
{
	bad_image(source, format("%s\n"
				 "To convert the picture and show it, try:\n"
				 "  ffmpeg -i FILE -f image2pipe -c:v ppm - | parlcd show", why));
}

void check_size(const struct source *source, uint64_t width, uint64_t height, uint64_t most)
{
	if (!width || !height)
		bad_image(source, "the picture is empty");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > most)
		bad_image(source, format("the picture is too large (%lux%lu); the limit for this format is %lu million pixels in total, and %d on each side",
					 (unsigned long)width, (unsigned long)height,
					 (unsigned long)most / 1000000, MAX_SIDE));
}

void say_first_frame_only(const struct source *source)
{
	warnx("%s: only one frame of the animation is shown; to play all the frames, convert the file to a GIF",
	      source->name);
}
