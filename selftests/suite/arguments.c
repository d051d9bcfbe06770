// SPDX-License-Identifier: GPL-2.0
/* Odd offsets, lengths and ioctl arguments. */
#include <limits.h>
#include <sys/mman.h>
#include <termios.h>

#include "cells.h"

static uint8_t bytes[4 * MAX_DOTS];

/* The first byte after a page that can be used. */
static char *cliff(void)
{
	long page = sysconf(_SC_PAGESIZE);
	char *map = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	check(!mprotect(map + page, page, PROT_NONE));
	return map + page;
}

TEST_ON("st7920_144x32+4bit",
	"reads and writes at the end of the framebuffer behave as for a fixed-size file, "
	"at every depth")
{
	for (unsigned int depth = 1; depth <= 32; depth *= depth == 1 ? 8 : 2) {
		off_t size = 144 * 32 * depth / 8;

		doing("%u bpp", depth);
		set_mode(rig, depth, 0);
		check_eq(pwrite(rig->fb, bytes, 0, 0), 0);
		check_eq(pwrite(rig->fb, bytes, 7, size - 3), 3);
		check_errno(pwrite(rig->fb, bytes, 1, size), ENOSPC);
		check_errno(pwrite(rig->fb, bytes, 1, size + 1), EFBIG);
		check_errno(pwrite64(rig->fb, bytes, 1, 1LL << 32), EFBIG);
		check_errno(pwrite(rig->fb, bytes, 1, -1), EINVAL);
		check_eq(pwrite(rig->fb, bytes, sizeof(bytes), 1), size - 1);
		check_eq(pread(rig->fb, bytes, 7, size - 3), 3);
		check_eq(pread(rig->fb, bytes, 1, size), 0);
		check_eq(pread64(rig->fb, bytes, 1, 1LL << 32), 0);
		check_errno(pwrite(rig->fb, cliff(), 4, 0), EFAULT);
		check_errno(pread(rig->fb, cliff(), 4, 0), EFAULT);
	}
}

TEST_ON("st7920_144x32+4bit", "a write may begin and end inside a pixel")
{
	memset(bytes, 0, 9);
	check_eq(pwrite(rig->fb, bytes, 9, 144 * 4 - 5), 9);
	check(!fsync(rig->fb));
	check_eq(lit_dots(rig), 2);
}

TEST_ON("ks0108_128x64+8bit", "access beyond the end of a mapped framebuffer faults")
{
	size_t size = 128 * 64 * 4;
	char *map = mmap(NULL, 2 * size, PROT_READ, MAP_SHARED, rig->fb, 0);
	int ends[2];

	/* The kernel's helper maps any length, and faults what is beyond. */
	check(map != MAP_FAILED && !pipe(ends));
	check_eq(write(ends[1], map + size - 1, 1), 1);
	check_errno(write(ends[1], map + size, 1), EFAULT);
	check(mmap(NULL, size, PROT_READ, MAP_SHARED, rig->lcd, 0) == MAP_FAILED && errno == ENODEV);
}

TEST_ON("st7920_128x64+4bit", "unsupported framebuffer modes are refused, and change nothing")
{
	const struct fb_var_screeninfo wrong[] = {
		{ .xres = 128, .yres = 64, .bits_per_pixel = 24 },
		{ .xres = 128, .yres = 64, .bits_per_pixel = 0 },
		{ .xres = 129, .yres = 64, .bits_per_pixel = 32 },
		{ .xres = UINT_MAX, .yres = UINT_MAX, .bits_per_pixel = 32 },
		{ .xres = 128, .yres = 64, .bits_per_pixel = 32, .rotate = 4 },
	};
	struct glass picture = draw_noise(rig);
	struct fb_var_screeninfo var;

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		var = wrong[i];
		doing("mode %zu", i);
		check_errno(ioctl(rig->fb, FBIOPUT_VSCREENINFO, &var), EINVAL);
	}
	check(!ioctl(rig->fb, FBIOGET_VSCREENINFO, &var));
	check_eq(var.bits_per_pixel, 1);
	check(!ioctl(rig->fb, FBIOPAN_DISPLAY, &var));
	var.yoffset = 1;
	check_errno(ioctl(rig->fb, FBIOPAN_DISPLAY, &var), EINVAL);
	check_errno(ioctl(rig->fb, FBIOPUT_VSCREENINFO, cliff() - 4), EFAULT);
	check_errno(ioctl(rig->fb, FBIOGET_FSCREENINFO, NULL), EFAULT);
	check_errno(ioctl(rig->fb, FBIOBLANK, 99), EINVAL);
	check_errno(ioctl(rig->fb, TIOCGWINSZ, bytes), ENOTTY);
	check(!fsync(rig->fb));
	check_glass(rig, &picture);
}

TEST_ON("rw1063_16x2+4bit", "/dev/lcd returns the usual error codes for bad arguments")
{
	char *edge = cliff();

	check_eq(write(rig->lcd, NULL, 0), 0);
	check_errno(write(rig->lcd, edge, 1), EFAULT);
	check_errno(read(rig->lcd, edge, 1), EFAULT);
	check_errno(ioctl(rig->lcd, TIOCGWINSZ, edge - 2), EFAULT);
	check_errno(ioctl(rig->lcd, PARLCD_GET_SHOT, edge - 99), EFAULT);
	check_errno(ioctl(open("/dev/lcd", O_WRONLY), PARLCD_GET_SHOT, bytes), EBADF);
	check_errno(ioctl(rig->lcd, PARLCD_GET_CONTENTS, edge - 99), EFAULT);
	check_errno(ioctl(open("/dev/lcd", O_WRONLY), PARLCD_GET_CONTENTS, bytes), EBADF);
	check_errno(ioctl(rig->lcd, PARLCD_SET_MEMO, edge - 99), EFAULT);
	check_errno(ioctl(open("/dev/lcd", O_RDONLY), PARLCD_SET_MEMO, bytes), EBADF);
	check_errno(ioctl(rig->lcd, PARLCD_MEASURE, edge - 2), EFAULT);
	check_errno(ioctl(rig->lcd, PARLCD_MEASURE, &(struct parlcd_char){ 0x110000 }), EINVAL);
	check_errno(ioctl(open("/dev/lcd", O_RDONLY), PARLCD_KEEP_MODES), EBADF);
	check_errno(ioctl(rig->lcd, PARLCD_GET_LIGHT, edge - 2), EFAULT);
	check_errno(ioctl(rig->lcd, PARLCD_SET_LIGHT, &(struct parlcd_level){ 2 }), EINVAL);
	check_errno(ioctl(open("/dev/lcd", O_RDONLY), PARLCD_SET_LIGHT, bytes), EBADF);
	check_errno(ioctl(rig->lcd, TCGETS, bytes), ENOTTY);
	check_errno(ioctl(rig->lcd, FBIOBLANK, 0), ENOTTY);
	check_errno(lseek(rig->lcd, -1, SEEK_SET), EINVAL);
	check_eq(pread(rig->lcd, bytes, 99, 30), 4);
	check_eq(pread64(rig->lcd, bytes, 99, 1LL << 40), 0);

	/* What came before the fault counts. */
	memset(edge - PIPE_BUF, 'x', PIPE_BUF);
	check_eq(write(rig->lcd, edge - PIPE_BUF, PIPE_BUF + 1), PIPE_BUF);
	check(!fsync(rig->lcd));
	check_str(shown(rig), "xxxxxxxxxxxxxxxx||");
}

TEST_ON("ks0108_128x64+8bit", "a drawing with a bad argument is refused, and writes nothing")
{
	static struct parlcd_drawing wrong[] = {
		{ .flags = 1 }, { .flags = 1U << 31 }, { .reserved[9] = 1 }, { .length = 4097 },
		{ .length = UINT_MAX }, { .cells = { 21 } }, { .cells = { 0, 8 } },
		{ .cells = { 1, 0, 21 } }, { .cells = { 0, 1, 0, 8 } }, { .cells = { 1, 0, UINT_MAX } },
		{ .cells = { 0, 1, 0, UINT_MAX } }, { .cells = { UINT_MAX, UINT_MAX, 2, 2 } },
	}, good = { .length = 4096 };

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		doing("drawing %zu", i);
		wrong[i].text[0] = 'x';
		wrong[i].length = wrong[i].length ?: 1;
		memset(wrong[i].dots, 0xff, sizeof(wrong[i].dots));
		check_errno(ioctl(rig->lcd, PARLCD_DRAW, &wrong[i]), EINVAL);
	}
	check_errno(ioctl(rig->lcd, PARLCD_DRAW, cliff() - sizeof(good) + 1), EFAULT);
	check_errno(ioctl(open("/dev/lcd0", O_RDONLY), PARLCD_DRAW, &good), EBADF);
	check_errno(ioctl(rig_up("rw1063_16x2+4bit")->lcd, PARLCD_DRAW, &good), EOPNOTSUPP);
	check(!fsync(rig->lcd));
	check_eq(lit_dots(rig), 0);
	check(!ioctl(rig->lcd, PARLCD_DRAW, &good));
}

TEST_ON("st7920_128x64+4bit", "a drawing is clipped to the screen if its own text changes the font")
{
	print(rig, L "f");
	draw_cells(rig->lcd, L "F", RECT(15, 3, 6, 5), NULL);
	check(!fsync(rig->lcd));
	check_eq(lit_dots(rig), 8 * 16);
}

TEST_ON("rw1063_16x2+4bit", "bad options are refused, and change nothing")
{
	const uint32_t raw = PARLCD_OPT_RAW, cover = raw | PARLCD_OPT_COVER;
	const struct parlcd_options wrong[] = {
		{ raw | 0x40 }, { raw | 1U << 31 }, { raw | PARLCD_OPT_UTF8 },
		{ raw | PARLCD_OPT_TERMINAL | PARLCD_OPT_NO_TERMINAL }, { raw, .reserved[9] = 1 },
		{ raw, 1 }, { raw, 0, { .rows = 1 } }, { cover, PARLCD_MAX_COVER_MS + 1 },
		{ cover, 0, { 16 } }, { cover, 0, { 0, 2 } }, { cover, 0, { 1, 0, UINT_MAX } },
		{ cover, 0, { 0, 1, 0, 2 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		doing("options %zu", i);
		check_errno(ioctl(rig->lcd, PARLCD_SET_OPTIONS, &wrong[i]), EINVAL);
	}
	check_errno(ioctl(rig->lcd, PARLCD_SET_OPTIONS, cliff() - 8), EFAULT);
	check_errno(ioctl(open("/dev/lcd", O_RDONLY), PARLCD_SET_OPTIONS, bytes), EBADF);
	print(rig, "°");
	check(!strncmp(read_back(rig), "° ", 3));
}
