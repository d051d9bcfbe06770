/* SPDX-License-Identifier: GPL-2.0 */
/* The shipped overlays. */
#ifndef MODELS_H
#define MODELS_H

enum family { HD44780 = 1, ST7920 = 2, KS0108 = 4, BACKPACK = 8 };

static const struct model {
	const char *overlay, *compatible;
	enum family family;
} models[] = {
	{ "gfe144032e", "gifar,gfe144032e", ST7920 },
	{ "gfe128064e", "gifar,gfe128064e", ST7920 },
	{ "gfe128064fa", "gifar,gfe128064fa", KS0108 },
	{ "gfc1602m", "gifar,gfc1602m", HD44780 },
	{ "parlcd-hd44780", "gifar,generic-hd44780", HD44780 },
	{ "parlcd-hd44780-i2c", "gifar,generic-hd44780", BACKPACK },
	{ "parlcd-st7920", "gifar,generic-st7920", ST7920 },
	{ "parlcd-ks0108", "gifar,generic-ks0108", KS0108 },
	{ }
};

#endif
