// SPDX-License-Identifier: GPL-2.0
/* Choose the decoder for a picture file from its first bytes. */
#include "image.h"

const struct codecs *load_codecs(void)
{
	return load_part("codecs", "parlcd_codecs", &parlcd_codecs);
}

void decode(const struct source *source)
{
	const struct codecs *codecs = load_codecs();
	char start[4] = "";
	size_t count = fread(start, 1, sizeof(start) - 1, source->file);

	if (!count)
		bad_image(source, ferror(source->file) ? strerror(errno) : "the file is empty");
	/* A pipe cannot be rewound, but the C library allows a few bytes to be pushed back. */
	while (count--)
		ungetc((uint8_t)start[count], source->file);

	if (!strcmp(start, "\x89PN"))
		codecs->decode_png(source);
	else if (!strcmp(start, "\xff\xd8\xff"))
		codecs->decode_jpeg(source);
	else if (!strcmp(start, "GIF"))
		codecs->decode_gif(source);
	else if (start[0] == 'P' && start[1] >= '1' && start[1] <= '7')
		codecs->decode_pnm(source);
	else
		codecs->decode_other(source);
}
