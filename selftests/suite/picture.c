// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN: what is written is on the glass. */
#include <sys/mman.h>
#include <sys/param.h>

#include "rig.h"

static const unsigned int depths[] = { 32, 16, 8, 1 };
static uint8_t buffer[4 * MAX_DOTS];

/* A random colour, clearly on one side of mid-grey; at 8 bpp, only just. */
static void put_pixel(uint8_t *pixels, unsigned int depth, unsigned int index, bool high)
{
	uint32_t noise = random32();

	if (depth == 32)
		((uint32_t *)pixels)[index] = high ? noise | 0x80c000 : noise & 0xff7f3fff;
	else if (depth == 16)
		((uint16_t *)pixels)[index] = high ? noise | 0x8600 : noise & 0x79ff;
	else if (depth == 8)
		pixels[index] = (noise & 0x7f) | high << 7;
	else
		pixels[index / 8] = (pixels[index / 8] & ~(1 << index % 8)) | high << index % 8;
}

/* Fill @pixels at random, and return the glass that they stand for. */
static struct glass paint(struct rig *rig, uint8_t *pixels, unsigned int depth, unsigned int turns)
{
	unsigned int right = rig->width - 1, bottom = rig->height - 1;
	unsigned int width = turns % 2 ? rig->height : rig->width;
	struct glass glass = dark_glass(rig);

	for (unsigned int i = 0; i < rig->width * rig->height; i++) {
		unsigned int x = i % width, y = i / width;
		const unsigned int at[4][2] = {
			{ x, y }, { right - y, x }, { right - x, bottom - y }, { y, bottom - x },
		};
		bool high = below(2);

		put_pixel(pixels, depth, i, high);
		if (high == (depth == 1 || rig->negative))
			flip(&glass, at[turns][0], at[turns][1]);
	}
	return glass;
}

static void fill(struct rig *rig, int byte, size_t size)
{
	memset(buffer, byte, size);
	check_eq(pwrite(rig->fb, buffer, size, 0), size);
	check(!fsync(rig->fb));
}

TEST_ON(GRAPHIC " " GRAPHIC_SIBLINGS " " SERIAL,
	"pictures sent with write() are displayed at every depth and rotation")
{
	/* The first four rounds have each depth and each rotation; sixteen have every pair. */
	for (unsigned int round = 0; round < (strstr(GRAPHIC, rig->panel) ? 16 : effort(4)); round++) {
		unsigned int mode = round * 5 % 16;
		unsigned int depth = depths[mode / 4], size = rig->width * rig->height * depth / 8;
		struct glass wanted = paint(rig, buffer, depth, mode % 4);
		uint8_t back[sizeof(buffer)];

		doing("%u bpp, %u turns", depth, mode % 4);
		set_mode(rig, depth, mode % 4);
		check_eq(pwrite(rig->fb, buffer, size, 0), size);
		check(!fsync(rig->fb));
		check_glass(rig, &wanted);
		check_eq(pread(rig->fb, back, sizeof(back), 0), size);
		check(!memcmp(back, buffer, size));
	}
}

TEST_ON(GRAPHIC " " SERIAL,
	"pictures drawn through mmap() are displayed at every depth and rotation")
{
	uint8_t *map = mmap(NULL, rig->width * rig->height * 4, PROT_WRITE, MAP_SHARED, rig->fb, 0);

	check(map != MAP_FAILED);
	for (unsigned int mode = 0; mode < 16; mode++) {
		struct glass wanted;

		doing("%u bpp, %u turns", depths[mode / 4], mode % 4);
		set_mode(rig, depths[mode / 4], mode % 4);
		wanted = paint(rig, map, depths[mode / 4], mode % 4);
		/* It gets there with no fsync too. */
		if (mode % 2)
			check(!fsync(rig->fb));
		else
			for (int tries = 0; tries < 50 && !glass_is(rig, &wanted); tries++)
				sleep_ms(100);
		check_glass(rig, &wanted);
	}
}

/* Light one dot after another by itself, with so many from each to the next. */
static void check_single_dots(struct rig *rig, unsigned int step)
{
	struct glass wanted = dark_glass(rig);
	unsigned int last = 0;

	set_mode(rig, 1, 0);
	for (unsigned int i = 0; i < rig->width * rig->height; last = i, i += step) {
		unsigned int size = i / 8 - last / 8 + 1;

		memset(buffer, 0, size);
		buffer[size - 1] = 1 << i % 8;
		check_eq(pwrite(rig->fb, buffer, size, last / 8), size);
		check(!fsync(rig->fb));
		flip(&wanted, i % rig->width, i / rig->width);
		check_glass(rig, &wanted);
		flip(&wanted, i % rig->width, i / rig->width);
	}
}

/* Where a dot goes depends on the glass alone, so there is one wiring of each. */
TEST_ON("st7920_144x32+8bit st7920_128x64+8bit ks0108_128x64+8bit",
	"a single dot is displayed correctly at every position")
{
	check_single_dots(rig, 100 / MIN(effort(100), 100) | 1);
}

/* Eleven shares no factor with a width, so those dots lie in every row and every column. */
TEST_ON("st7920_144x32+4bit st7920_128x64+4bit " SERIAL,
	"on 4-bit and serial wirings, a single dot is displayed correctly in every row and column")
{
	check_single_dots(rig, 1100 / MIN(effort(100), 100) | 1);
}

TEST_ON(GRAPHIC " " SERIALS,
	"black is dark and white is bright, unless inverted")
{
	unsigned int dots = rig->width * rig->height;

	fill(rig, 0, 4 * dots);
	check_eq(lit_dots(rig), rig->negative ? 0 : dots);
	check_eq(set_attribute(rig, "invert", "1"), 0);
	check_eq(lit_dots(rig), rig->negative ? dots : 0);
	fill(rig, 0xff, 4 * dots);
	check_eq(lit_dots(rig), rig->negative ? 0 : dots);
}

TEST_ON("ks0108_128x64+8bit", "greys are converted with a threshold at mid-grey, or dithered")
{
	set_mode(rig, 8, 0);
	fill(rig, 127, 8192);
	check_eq(lit_dots(rig), 8192);
	fill(rig, 128, 8192);
	check_eq(lit_dots(rig), 0);
	check_eq(set_attribute(rig, "dither", "1"), 0);
	check_eq(lit_dots(rig), 8192 / 2);
	fill(rig, 192, 8192);
	check_eq(lit_dots(rig), 8192 / 4);
}

TEST_ON("st7920_144x32+4bit st7920_128x64+4bit",
	"the screen info reports the size, the pixel format and the colour of a set bit")
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	check(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	check(!ioctl(rig->fb, FBIOGET_FSCREENINFO, &fix));
	check(var.xres == rig->width && var.yres == rig->height && var.bits_per_pixel == 32);
	check(var.red.offset == 16 && var.green.offset == 8 && var.blue.length == 8);
	check_eq(var.width, rig->negative ? 67 : 60);
	check_eq(var.height, rig->negative ? 33 : 13);
	check_eq(fix.line_length, 4 * rig->width);
	check_eq(fix.visual, FB_VISUAL_TRUECOLOR);

	set_mode(rig, 1, 1);
	check(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	check(!ioctl(rig->fb, FBIOGET_FSCREENINFO, &fix));
	check(var.xres == rig->height && var.yres == rig->width);
	check_eq(fix.line_length, rig->height / 8);
	check_eq(fix.visual, rig->negative ? FB_VISUAL_MONO10 : FB_VISUAL_MONO01);
}

TEST_ON("st7920_128x64+4bit ks0108_128x64+8bit", "a change of mode keeps the picture")
{
	struct glass picture = draw_noise(rig);

	sim(rig, "zero");
	set_mode(rig, 16, 3);
	set_mode(rig, 32, 0);
	check_glass(rig, &picture);
	check_eq(transfers(rig), 0);
}

/* fbset passes on the fields that it knows, and 0 in the others. */
TEST_ON("st7920_144x32+options ks0108_128x64+8bit",
	"a mode request with unused fields set to zero keeps the rotation")
{
	struct fb_var_screeninfo was, var;

	for (unsigned int turns = 1; turns <= 4; turns++) {
		doing("%u turns", turns % 4);
		set_mode(rig, 32, turns % 4);
		check(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &was));
		check_eq(was.rotate, turns % 4);
		var = (struct fb_var_screeninfo){ was.xres, was.yres, .bits_per_pixel = 8 };
		check(!ioctl(rig->fb, FBIOPUT_VSCREENINFO, &var));
		check(var.rotate == was.rotate && var.xres == was.xres && var.bits_per_pixel == 8);
	}
	/* Unless it asks for a rotation, or for a size that needs the picture upright. */
	var = (struct fb_var_screeninfo){ 8, 8, .bits_per_pixel = 8, .rotate = 3 };
	check(!ioctl(rig->fb, FBIOPUT_VSCREENINFO, &var) && var.rotate == 3);
	var = (struct fb_var_screeninfo){ rig->width, rig->height, .bits_per_pixel = 8 };
	check(!ioctl(rig->fb, FBIOPUT_VSCREENINFO, &var) && var.rotate == 0);
}

TEST_ON(GRAPHIC " " SERIALS,
	"blanking turns the display off, and anything drawn meanwhile appears after unblanking")
{
	struct glass picture = draw_noise(rig);

	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_POWERDOWN) && !fsync(rig->fb));
	check_eq(state(rig, "on"), 0);
	picture = draw_noise(rig);
	check_eq(lit_dots(rig), 0);
	check(!ioctl(rig->fb, FBIOBLANK, FB_BLANK_UNBLANK) && !fsync(rig->fb));
	check_glass(rig, &picture);
}

TEST_ON("st7920_144x32+options", "the device tree sets the initial framebuffer mode")
{
	struct glass corner = dark_glass(rig);
	struct fb_var_screeninfo var;

	check(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	check(var.xres == 32 && var.yres == 144 && var.bits_per_pixel == 8);
	check_str(attribute(rig, "label"), "hall");
	check_str(attribute(rig, "frame_ms"), "20");
	check_eq(lit_dots(rig), 0);
	fill(rig, 192, 32 * 144);
	check_eq(lit_dots(rig), 32 * 144 * 3 / 4);

	/* Inverted, white is lit. Turned, the first pixel is at the top right. */
	fill(rig, 0, 32 * 144);
	fill(rig, 255, 1);
	flip(&corner, 143, 0);
	check_glass(rig, &corner);
}

TEST_ON(GRAPHIC " " SERIALS,
	"only the changed part of a picture is sent")
{
	struct glass picture = draw_noise(rig);

	sim(rig, "zero");
	draw(rig, &picture);
	check(!fsync(rig->fb));
	check_eq(transfers(rig), 0);

	flip(&picture, 77, 21);
	draw(rig, &picture);
	check(!fsync(rig->fb));
	check_eq(transfers(rig), *rig->sim == 'k' ? 3 : 4);
	check_glass(rig, &picture);
}
