// SPDX-License-Identifier: GPL-2.0
/* Drawings: cells that hold dots, and how they get on with text and with the framebuffer. */
#include <sys/mman.h>

#include "cells.h"

#define PANELS	"st7920_144x32+4bit st7920_128x64+4bit ks0108_128x64+8bit"

static unsigned int lit_now(struct rig *rig)
{
	check(!fsync(rig->fb) && !fsync(rig->lcd));
	return lit_dots(rig);
}

static unsigned int dots_in_row(struct rig *rig)
{
	return rig->width * rig->height / atoi(attribute(rig, "rows"));
}

static uint8_t *map_picture(struct rig *rig)
{
	return mmap(NULL, rig->width * rig->height * 4, PROT_READ | PROT_WRITE, MAP_SHARED, rig->fb, 0);
}

/* Return a byte of pixels that are all lit, or all unlit. */
static uint8_t byte_of(struct rig *rig, unsigned int depth, bool lit)
{
	return lit == (depth == 1 || rig->negative) ? 0xff : 0;
}

TEST_ON(PANELS,
	"a drawing's text and dots appear in one update, and repeating the drawing sends nothing")
{
	long long frames;

	print(rig, "old");
	frames = driver_count(rig, "frames");
	draw_cells(rig->lcd, "\fnew", RECT(0, 1, 0, 1), NULL);
	check(lit_now(rig) > dots_in_row(rig));
	check_eq(driver_count(rig, "frames") - frames, 1);
	check(!strncmp(read_back(rig), "new ", 4));
	check_eq(strspn(read_back(rig) + 3, " \n"), strlen(read_back(rig)) - 3);

	draw_cells(rig->lcd, "\fnew", RECT(0, 1, 0, 1), NULL);
	check(!fsync(rig->lcd));
	check_eq(driver_count(rig, "frames") - frames, 1);
}

TEST_ON(PANELS,
	"a drawing hides the picture without changing the framebuffer, and a screenshot shows both")
{
	static uint8_t before[4 * MAX_DOTS], after[4 * MAX_DOTS];
	struct glass picture = draw_noise(rig), wanted = picture;
	size_t size = rig->width * rig->height * 4, row_bytes = dots_in_row(rig) / 8;
	uint8_t *map = map_picture(rig);
	struct parlcd_shot shot;

	set_mode(rig, 32, 0);
	memcpy(before, map, size);
	draw_cells(rig->lcd, "", RECT(0, 1, 0, 1), NULL);
	memset(wanted.bits + row_bytes, 0xff, row_bytes);
	check(!fsync(rig->lcd) && !ioctl(rig->lcd, PARLCD_GET_SHOT, &shot));
	check_glass(rig, &wanted);
	check(!memcmp(shot.dots, wanted.bits, size / 32));
	check(!memcmp(before, map, size));

	/* That holds also while a mapping can write to the pixels under the drawing. */
	draw_cells(rig->lcd, "", RECT(1, 0, 0, 1), NULL);
	*(volatile uint8_t *)map = *before;
	check_eq(pread(rig->fb, after, size, 0), size);
	check(!memcmp(before, after, size));
	print(rig, "\f");
	check_glass(rig, &picture);
}

TEST_ON(PANELS, "a blank picture replaces a drawing, through write() or mmap(), at every depth")
{
	static uint8_t bytes[4 * MAX_DOTS];
	uint8_t *map = map_picture(rig);

	for (unsigned int depth = 1; depth <= 32; depth *= depth == 1 ? 8 : 2) {
		size_t size = rig->width * rig->height * depth / 8;

		set_mode(rig, depth, 0);
		memset(bytes, byte_of(rig, depth, false), size);
		for (int is_mapped = 0; is_mapped < 2; is_mapped++) {
			doing("%u bpp, %s", depth, is_mapped ? "mapped" : "written");
			draw_cells(rig->lcd, "", RECT(0, 1, 0, 1), NULL);
			check_eq(lit_now(rig), dots_in_row(rig));
			if (is_mapped)
				memcpy(map, bytes, size);
			else
				check_eq(pwrite(rig->fb, bytes, size, 0), size);
			check_eq(lit_now(rig), 0);
		}
	}
}

TEST_ON(PANELS, "changing other rows through mmap() does not affect a drawing")
{
	unsigned int row = dots_in_row(rig), rows = atoi(attribute(rig, "rows"));
	uint8_t *map = map_picture(rig);

	for (unsigned int depth = 1; depth <= 32; depth *= depth == 1 ? 8 : 2) {
		size_t row_bytes = row * depth / 8;

		set_mode(rig, depth, 0);
		draw_cells(rig->lcd, "", RECT(0, 1, 0, 1), NULL);
		/* At 1 bpp, erasing everything else cannot be told from a blank picture. */
		for (int step = 0; step < (depth == 1 ? 2 : 3); step++) {
			doing("%u bpp, step %d", depth, step);
			memset(map, byte_of(rig, depth, step < 2), row_bytes);
			memset(map + 2 * row_bytes, byte_of(rig, depth, step < 2), (rows - 2) * row_bytes);
			check_eq(lit_now(rig), step < 2 ? rows * row : row);
		}
		memset(map, byte_of(rig, depth, false), rows * row_bytes);
		check_eq(lit_now(rig), 0);
	}
}

TEST_ON("ks0108_128x64+8bit",
	"at 1 bpp, changing a dot under a drawing through mmap() erases that row of the drawing")
{
	set_mode(rig, 1, 0);
	draw_cells(rig->lcd, "", RECT(0, 1, 0, 2), NULL);
	map_picture(rig)[9 * 16] = 1;
	check_eq(lit_now(rig), dots_in_row(rig) + 1);
}

TEST_ON("ks0108_128x64+8bit",
	"drawings and writes through mmap() take effect in order, even within one frame")
{
	uint8_t *map = map_picture(rig);
	struct glass glass;

	check_eq(set_attribute(rig, "frame_ms", "10000"), 0);
	draw_cells(rig->lcd, "", RECT(0, 0, 0, 1), NULL);
	memset(map, 0xff, 128 * 64 * 4);
	draw_cells(rig->lcd, "", RECT(0, 0, 0, 2), NULL);
	memset(map + 128 * 8 * 4, 0xff, 128 * 8 * 4);
	check_eq(lit_now(rig), dots_in_row(rig));
	look(rig, &glass);
	check(dot(&glass, 0, 0));
}

TEST_ON("ks0108_128x64+8bit",
	"a drawing is not inverted with the picture, and moves with a display shift")
{
	struct glass glass;

	draw_cells(rig->lcd, L "L", RECT(1, 0, 1, 1), NULL);
	check_eq(lit_now(rig), 6 * 8);
	look(rig, &glass);
	check(dot(&glass, 0, 0));
	check_eq(set_attribute(rig, "invert", "1"), 0);
	check_eq(lit_now(rig), 128 * 64);
}

TEST_ON("st7920_128x64+4bit",
	"a font change erases drawings, and a rotation rotates them with the text")
{
	struct glass glass;

	draw_cells(rig->lcd, "", RECT(0, 0, 2, 1), NULL);
	print(rig, L "F");
	check_eq(lit_dots(rig), 2 * 8 * 16);
	print(rig, L "f");
	check_eq(lit_dots(rig), 0);
	draw_cells(rig->lcd, "", RECT(0, 0, 2, 1), NULL);
	set_mode(rig, 32, 1);
	look(rig, &glass);
	check(lit_dots(rig) == 2 * 6 * 8 && dot(&glass, 127, 0) && dot(&glass, 120, 11));
}

TEST_EACH("ks0108_192+8bit st7920_256x32+4bit st7920_160x32+4bit",
	  "a drawing can set every dot of a panel, at every rotation")
{
	struct rig *rig = rig_up(word);

	for (unsigned int turns = 0; turns < 4; turns++) {
		struct parlcd_shot shot;
		uint8_t dots[2048];

		set_mode(rig, 32, turns);
		random_fill(dots, sizeof(dots));
		draw_cells(rig->lcd, "", RECT(), dots);
		check(!ioctl(rig->lcd, PARLCD_GET_SHOT, &shot));
		check(!memcmp(shot.dots, dots, rig->width * rig->height / 8));
	}
}

TEST_ON("st7920_128x64+4bit",
	"a partial cover hides the matching rows of text and "
	"dots after a font change underneath it")
{
	struct parlcd_cover old = { 1, 1 };

	memset(old.dots, 0xff, sizeof(old.dots));
	for (int is_old = 0; is_old < 2; is_old++) {
		struct glass wanted;
		int cover;

		print(rig, L "F");
		wanted = draw_noise(rig);
		cover = open_with(rig, (struct parlcd_options){ });
		if (is_old) {
			check(!ioctl(cover, PARLCD_COVER, &old) && write(cover, "\f", 1) == 1);
		} else {
			cover = open_timed_cover(rig, RECT(0, 1, 16, 1), 0);
			draw_cells(cover, "", RECT(), NULL);
		}
		print(rig, L "f");
		memset(wanted.bits + 8 * 16, 0, 8 * 16);
		check_glass(rig, &wanted);
		close(cover);
	}
}

TEST_ON("st7920_128x64+4bit", "a new cover shows on top of an older cover that uses another font")
{
	int whole = open_timed_cover(rig, RECT(), 0), last_row;

	check_eq(write(whole, " ", 1), 1);
	print(rig, L "f");
	last_row = open_timed_cover(rig, RECT(0, 7), 0);
	draw_cells(last_row, "", RECT(0, 7), NULL);
	check_eq(lit_now(rig), 128 * 8);
}

TEST_ON("st7920_128x64+4bit",
	"the edge of a cover does not join halves of two different wide characters")
{
	struct glass wanted;
	int cover;

	print(rig, "中");
	check(lit_dots(rig));
	wanted = dark_glass(rig);
	cover = open_timed_cover(rig, RECT(1, 0, 1, 1), 0);
	check(dprintf(cover, "文") > 0 && !fsync(cover));
	check_glass(rig, &wanted);
	close(cover);
}
