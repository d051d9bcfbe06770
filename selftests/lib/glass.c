// SPDX-License-Identifier: GPL-2.0
/* Looking at the simulated glass, and putting pictures on it. */
#include "rig.h"

void look(struct rig *rig, struct glass *glass)
{
	char file[sizeof(glass->bits) + 32], *end;

	check(pread(rig->glass, file, sizeof(file), 0) > 0);
	glass->width = strtoul(file + strlen("P4\n"), &end, 10);
	glass->height = strtoul(end, &end, 10);
	memcpy(glass->bits, end + 1, stride(glass) * glass->height);
}

struct glass dark_glass(const struct rig *rig)
{
	return (struct glass){ rig->width, rig->height };
}

bool glass_is(struct rig *rig, const struct glass *wanted)
{
	struct glass glass;

	look(rig, &glass);
	return !memcmp(glass.bits, wanted->bits, stride(&glass) * glass.height);
}

void check_glass_at(const char *file, int line, struct rig *rig, const struct glass *wanted)
{
	struct glass glass;

	if (glass_is(rig, wanted))
		return;
	look(rig, &glass);
	printf("# %s\n", strstr(sim_file(rig, "counters"), "last_breach"));
	printf("# the glass; + should be dark, - should be lit\n");
	for (unsigned int y = 0; y < glass.height; y++) {
		printf("# ");
		for (unsigned int x = 0; x < glass.width; x++)
			putchar(" +-#"[dot(&glass, x, y) + 2 * dot(wanted, x, y)]);
		putchar('\n');
	}
	fail_at(file, line, "the glass is wrong");
}

unsigned int lit_dots(struct rig *rig)
{
	unsigned int count = 0;
	struct glass glass;

	look(rig, &glass);
	for (unsigned int i = 0; i < stride(&glass) * glass.height; i++)
		count += __builtin_popcount(glass.bits[i]);
	return count;
}

/* The 5x8 dots of a cell, as ESC[LG takes them. */
const char *shape(struct rig *rig, unsigned int column, unsigned int row)
{
	unsigned int top = row * (rig->fb < 0 ? 9 : 8);
	unsigned long long rows = 0;
	struct glass glass;

	look(rig, &glass);
	for (unsigned int i = 0; i < 5 * 8; i++)
		rows = rows << (i % 5 ? 1 : 4) | dot(&glass, 6 * column + i % 5, top + i / 5);
	return format("%016llx", rows);
}

void set_mode(struct rig *rig, unsigned int depth, unsigned int turns)
{
	struct fb_var_screeninfo var;

	check(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	var.bits_per_pixel = depth;
	var.rotate = turns;
	check(!ioctl(rig->fb, FBIOPUT_VSCREENINFO, &var));
	check(!fsync(rig->lcd));
}

/* Write a picture to a framebuffer that is at 1 bpp and not turned. */
void draw(struct rig *rig, const struct glass *picture)
{
	unsigned int size = stride(picture) * picture->height;
	uint8_t bytes[sizeof(picture->bits)];

	for (unsigned int i = 0; i < size; i++) {
		unsigned int byte = picture->bits[i];

		byte = (byte & 0x55) << 1 | (byte >> 1 & 0x55);
		byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
		bytes[i] = byte << 4 | byte >> 4;
	}
	check_eq(pwrite(rig->fb, bytes, size, 0), size);
}

/* Show random dots, at 1 bpp. */
struct glass draw_noise(struct rig *rig)
{
	struct glass picture = dark_glass(rig);

	set_mode(rig, 1, 0);
	random_fill(picture.bits, stride(&picture) * picture.height);
	draw(rig, &picture);
	check(!fsync(rig->fb));
	return picture;
}
