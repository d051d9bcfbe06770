// SPDX-License-Identifier: GPL-2.0
/* Drive KS0108-class graphic controllers, including the SBN0064. Each chip handles 64x64 dots. */
#include <linux/time64.h>

#include "shadow.h"

#define KS_DISPLAY_OFF		0x3e
#define KS_DISPLAY_ON		0x3f
#define KS_SET_COLUMN		0x40
#define KS_SET_PAGE		0xb8
#define KS_SET_START_LINE	0xc0

#define KS_COLUMNS		64
#define KS_PAGES		8

static bool ks_fit(struct parlcd_glass *glass)
{
	glass->chips = glass->width / KS_COLUMNS;
	return !glass->columns && !glass->rows && !glass->split && glass->height == 8 * KS_PAGES &&
	       (glass->width == 2 * KS_COLUMNS || glass->width == 3 * KS_COLUMNS);
}

/*
 * Describe a ring, which is a range of RAM through which the address auto-increments. On a KS0108,
 * only the column increments, so each page (a strip of 64x8 dots) is a separate ring.
 */
static const struct parlcd_ring *ks_ring(unsigned int page)
{
	static const struct parlcd_ring ring = { KS_COLUMNS, 1, 1, true };

	return &ring;
}

static void ks_set(struct parlcd_controller *ctl, u16 *shadow, u8 code)
{
	if (*shadow != code)
		parlcd_command(ctl, code);
	*shadow = code;
}

static void ks_restore(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	ctl->offset = PARLCD_ANY;
	ctl->chip[0].control = PARLCD_ANY;
}

static void ks_start(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	ks_restore(ctl, scene);
	ks_set(ctl, &ctl->chip[0].control, KS_DISPLAY_OFF);
}

/* Transpose a block of 8x8 dots from rows to columns. Bit 0 of each column is its top dot. */
static void ks_transpose(const u8 rows[8], u16 *columns)
{
	u64 all = 0;

	/*
	 * Spread each row's 8 dots over the 8 bytes of a u64, one byte for each column. The
	 * multiplication copies bit (7 - n) of the row to the top bit of byte n, the mask removes
	 * the other bits, and the shift moves the dot to bit y.
	 */
	for (unsigned int y = 0; y < 8; y++)
		all |= (rows[y] * 0x8040201008040201ULL & 0x8080808080808080ULL) >> (7 - y);
	for (unsigned int x = 0; x < 8; x++, all >>= 8)
		columns[x] = (u8)all;
}

static void ks_lay_out(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	unsigned int width = ctl->glass->width;

	for (unsigned int page = 0; page < KS_PAGES; page++) {
		for (unsigned int x = 0; x < width; x += 8) {
			u16 *columns = parlcd_wanted(ctl, x / KS_COLUMNS, page);
			u8 rows[8];

			for (unsigned int i = 0; i < 8; i++) {
				unsigned int y = (8 * page + i - ctl->scroll) % PARLCD_SCROLL_ROWS;

				rows[i] = scene->dots[(y * width + x) / 8];
			}
			ks_transpose(rows, columns + x % KS_COLUMNS);
		}
	}
}

static void ks_seek(struct parlcd_controller *ctl, unsigned int chip, int page, int column)
{
	if (page != ctl->chip[chip].ring)
		parlcd_chip_queue(ctl, chip, KS_SET_PAGE | page);
	if (column != ctl->chip[chip].unit)
		parlcd_chip_queue(ctl, chip, KS_SET_COLUMN | column);
}

static void ks_finish(struct parlcd_controller *ctl, const struct parlcd_scene *scene)
{
	ks_set(ctl, &ctl->offset, KS_SET_START_LINE | ctl->scroll);
	ks_set(ctl, &ctl->chip[0].control, scene->on ? KS_DISPLAY_ON : KS_DISPLAY_OFF);
}

/*
 * The SBN0064 has no public datasheet. A KS0108 is busy for up to 12 us, which is three clock
 * cycles. An execution time of 20 us leaves a margin for a slow oscillator.
 */
const struct parlcd_controller_type parlcd_ks0108 = {
	.spec = {
		.name = "KS0108/SBN0064",
		.cycle = 1000, .high = 450, .high_reading = 450, .low = 450, .setup = 140,
		.exec = 20000, .start = 40 * NSEC_PER_MSEC,
		.has_select = true,
	},
	.needs_dummy_read = true,
	.keeps_unit = true,
	.scrolls_for_sure = true,
	.rings = KS_PAGES,
	.ring_bytes = KS_COLUMNS,
	.sizes = "gifar,width-dots by gifar,height-dots must be 128x64 or 192x64",
	.fit = ks_fit,
	.ring = ks_ring,
	.start = ks_start,
	.restore = ks_restore,
	.lay_out = ks_lay_out,
	.seek = ks_seek,
	.finish = ks_finish,
};
