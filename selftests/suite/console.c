// SPDX-License-Identifier: GPL-2.0
/* The kernel's console on a panel. */
#include <linux/kd.h>

#include "rig.h"

/* Give every character a random 8x8 shape, so that we know what should be drawn. */
static void write_and_compare(struct rig *rig)
{
	static uint8_t font[256][32];
	struct console_font_op op = { KD_FONT_OP_SET, 0, 8, 8, 256, font[0] };
	unsigned int columns = rig->width / 8, rows = rig->height / 8;
	struct glass wanted = dark_glass(rig);
	int tty = open("/dev/tty1", O_RDWR);

	random_fill(font, sizeof(font));
	memset(font[' '], 0, sizeof(font[' ']));
	check(!ioctl(tty, KDFONTOP, &op));
	dprintf(tty, "\033c\033%%@\033(U\033[?25l");

	/* Three lines more than fit, so that it scrolls. */
	for (int y = -3; y < (int)rows; y++) {
		dprintf(tty, "\n");
		for (unsigned int x = 0; x < columns; x++) {
			uint8_t code = '!' + below(90);

			check_eq(write(tty, &code, 1), 1);
			for (int row = 0; y >= 0 && row < 8; row++)
				wanted.bits[(8 * y + row) * columns + x] = font[code][row];
		}
	}
	/* The console is white on black, but at 1 bpp it sets the bits that mean white. */
	for (unsigned int i = 0; !rig->negative && i < columns * rig->height; i++)
		wanted.bits[i] ^= 0xff;
	check(!fsync(rig->fb));
	check_glass(rig, &wanted);
}

TEST_ON("st7920_144x32+console ks0108_128x64+console",
	"the kernel console draws and scrolls if the device tree enables it")
{
	write_and_compare(rig);
}

TEST_ON("st7920_128x64+4bit", "the kernel console can be enabled later through sysfs")
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = 0 };

	check_eq(set_attribute(rig, "console", "1"), 0);
	check(!ioctl(rig->fb, FBIOPUT_CON2FBMAP, &map));
	write_and_compare(rig);
}
