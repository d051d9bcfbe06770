// SPDX-License-Identifier: GPL-2.0
/* Read the orientation from a picture's EXIF data. */
#include <libexif/exif-data.h>

#include "image.h"

/*
 * Return the orientation in the EXIF data, or 0 if there is none. The data may start with the
 * "Exif" prefix that JPEG files use, but does not have to.
 */
unsigned int exif_orientation(const uint8_t *exif, size_t size)
{
	static const char prefix[] = "Exif\0";
	size_t added = size >= sizeof(prefix) && !memcmp(exif, prefix, sizeof(prefix)) ?
		       0 : sizeof(prefix);
	uint8_t *whole = allocate(added + size, 1);
	unsigned int orientation = 0;
	ExifEntry *entry;
	ExifData *data;

	memcpy(mempcpy(whole, prefix, added), exif, size);
	data = exif_data_new_from_data(whole, added + size);
	entry = data ? exif_data_get_entry(data, EXIF_TAG_ORIENTATION) : NULL;
	if (entry && entry->size >= 2)
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(data));
	exif_data_unref(data);
	free(whole);
	return orientation;
}
