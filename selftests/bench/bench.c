// SPDX-License-Identifier: GPL-2.0
/* The speed of the driver and the bytes that it sends, alone on an idle board. */
#include <sys/mman.h>

#include "table.h"

#define FRAMES	20

static const char *against(double ms, double limit)
{
	return format("%.3f times the limit, %.4g", ms / limit, limit);
}

static double idle_seconds(void)
{
	return atof(strchr(get_file("/proc/uptime"), ' '));
}

/* From the first strobe until the last instruction is done. */
static double bus_ms(struct rig *rig, double exec_us)
{
	return (counter(rig, "last_strobe") - counter(rig, "first_strobe")) / 1e6 + exec_us / 1e3;
}

/* Change every byte of RAM that is shown. */
static void turn_over(struct rig *rig, struct glass *picture)
{
	static bool other;

	other = !other;
	sim(rig, "zero");
	if (rig->fb < 0) {
		print(rig, other ? CSI "HABCDEFGHIJKLMNOP\nQRSTUVWXYZ012345" :
				   CSI "Habcdefghijklmnop\nqrstuvwxyz6789+-");
		return;
	}
	for (size_t i = 0; i < sizeof(picture->bits); i++)
		picture->bits[i] ^= 0xff;
	draw(rig, picture);
	check(!fsync(rig->fb));
	check_glass(rig, picture);
	check_eq(counter(rig, "breaches"), 0);
}

/* Instructions that the busiest chip has to execute for a frame. */
static unsigned int frame_steps(struct rig *rig)
{
	return is(rig, "ks") ? 521 : is(rig, "st7920_128x64") ? 1088 : is(rig, "st7920_144x32") ? 640 : 34;
}

TEST_ON("st7920_128x64+8bit st7920_128x64+4bit st7920_144x32+8bit st7920_144x32+4bit "
	"ks0108_128x64+8bit",
	"full frames")
{
	double exec_us = is(rig, "ks") ? 20 : 81, limit = frame_steps(rig) * exec_us / 1e3;
	struct glass picture = draw_noise(rig);
	double idle = idle_seconds(), began = now_ns(), ms = 0;
	int frames = is(rig, "ks") ? 8 * FRAMES : FRAMES;

	for (int frame = 0; frame < frames; frame++) {
		turn_over(rig, &picture);
		ms += bus_ms(rig, exec_us) / frames;
	}
	idle = (idle_seconds() - idle) * 1e9 / (now_ns() - began);
	row("full frame", rig, counter(rig, "transfers"), "transfers",
	    is(rig, "ks") ? -1.0 : frame_steps(rig),
	    is(rig, "ks") ? "u8g2 1056" : is(rig, "st7920_128x64") ? "u8g2 1168" : "u8g2 648");
	row("", rig, ms, "ms", NO_TARGET, against(ms, limit));
	row("", rig, (int)(100.5 - 100 * idle), "% CPU",
	    is(rig, "ks") ? -1 : by_board(20, 20, 35), "");
}

TEST_EACH("4 8", "a full screen of text, beside mainline")
{
	struct rig *peer = peer_up(format("mainline+%sbit", word));
	struct rig *rig = rig_up(format("rw1063_16x2+%sbit", word));
	double theirs, ms = 0, limit = frame_steps(rig) * 27 / 1e3;

	sim(peer, "zero");
	dprintf(peer->lcd, CSI "HABCDEFGHIJKLMNOP\nQRSTUVWXYZ012345");
	theirs = bus_ms(peer, 27);
	/* An odd number of them ends on the capitals. */
	for (int frame = 0; frame <= FRAMES; frame++) {
		turn_over(rig, NULL);
		ms += bus_ms(rig, 27) / (FRAMES + 1);
	}
	check_str(shown(rig), "ABCDEFGHIJKLMNOP|QRSTUVWXYZ012345|");
	row("full screen", rig, ms, "ms", NO_TARGET,
	    format("%s; mainline %.3g", against(ms, limit), theirs));
}

TEST_ON(SERIALS, "full frames in serial mode")
{
	struct glass picture = draw_noise(rig);
	double idle = idle_seconds(), began = now_ns(), ms = 0, limit = 1088 * 81 / 1e3;
	bool paced = is(rig, "st7920_serial");

	for (int frame = 0; frame < FRAMES; frame++) {
		turn_over(rig, &picture);
		ms += bus_ms(rig, 81) / FRAMES;
	}
	idle = (idle_seconds() - idle) * 1e9 / (now_ns() - began);
	row("full frame", rig, ms, "ms", paced ? 1.10 * limit : -1, against(ms, limit));
	row("", rig, (int)(100.5 - 100 * idle), "% CPU", paced ? 10 : -1, "");
}

/* The limit is four bytes of nine clocks for each of the 32 characters, at 100 kHz. */
TEST_ON(BACKPACK " backpack_400khz+i2c", "a full screen behind a backpack")
{
	double ms = 0, limit = 32 * 4 * 9 / 100.0;
	bool usual = is(rig, "backpack_16x2");

	for (int frame = 0; frame < FRAMES; frame++) {
		turn_over(rig, NULL);
		ms += bus_ms(rig, 60) / FRAMES;
	}
	row("full screen", rig, ms, "ms", NO_TARGET, usual ? against(ms, limit) : "");
}

/* The kernel's GPIO driver works these a line at a time. The time is until fsync returns. */
TEST_ON("mcp23008+4bit " PLATE, "a full screen behind a GPIO expander")
{
	long long began = now_ns();

	for (int frame = 0; frame < FRAMES; frame++)
		turn_over(rig, NULL);
	check_str(shown(rig), "abcdefghijklmnop|qrstuvwxyz6789+-|");
	row("full screen", rig, (now_ns() - began) / 1e6 / FRAMES, "ms", NO_TARGET,
	    format("%lld messages", counter(rig, "messages")));
}

/* From the first start condition on. */
TEST_ON("aip31068+i2c aip31068_400khz+i2c", "a full screen with I2C built in")
{
	double ms = 0;

	for (int frame = 0; frame < FRAMES; frame++) {
		turn_over(rig, NULL);
		ms += bus_ms(rig, 60) / FRAMES;
	}
	check_eq(counter(rig, "breaches"), 0);
	row("full screen", rig, ms, "ms", is(rig, "aip31068_400khz") ? NO_TARGET : 4.5, "");
}

TEST_EACH(READBACK, "by the busy flag, at the typical clock")
{
	struct rig *rig = sim_up(word);
	double exec_us = is(rig, "ks") ? 12 : is(rig, "st") ? 72 : 18.5;
	double limit = frame_steps(rig) * exec_us / 1e3;
	struct glass picture;

	sim(rig, "typical 1");
	check_eq(rig_bind(rig), 0);
	picture = rig->fb < 0 ? dark_glass(rig) : draw_noise(rig);
	for (int frame = 0; frame < (rig->fb < 0 ? 30 : 3); frame++)
		turn_over(rig, &picture);
	row("full frame by the busy flag", rig, bus_ms(rig, exec_us), "ms", NO_TARGET,
	    against(bus_ms(rig, exec_us), limit));
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit rw1063_16x2+4bit", "the smallest change, and none")
{
	struct glass picture = rig->fb < 0 ? dark_glass(rig) : draw_noise(rig);

	/* With time for an ST7920 to take its rest, before and after. */
	sleep_ms(200);
	flip(&picture, 77, 13);
	for (int again = 0; again < 2; again++) {
		sim(rig, "zero");
		if (rig->fb >= 0)
			draw(rig, &picture);
		print(rig, rig->fb < 0 ? CSI "2;7Hx" : "");
		sleep_ms(200);
		if (again)
			row("the same again", rig, counter(rig, "transfers"), "transfers", 0, "");
		else
			row("one dot or cell", rig, counter(rig, "transfers"), "transfers",
			    is(rig, "st") ? 6 : is(rig, "ks") ? 3 : 2,
			    is(rig, "st") ? "u8g2 34" : is(rig, "ks") ? "u8g2 12" : "");
	}
}

TEST_ON("st7920_128x64+8bit", "idle")
{
	long long wakeups = driver_count(rig, "wakeups");

	sleep_ms(60000);
	row("an idle minute, repair off", rig, driver_count(rig, "wakeups") - wakeups, "wake-ups", 0,
	    "");
}

static double worst_delay(struct rig *rig, uint8_t *map)
{
	static uint8_t pixels[128 * 64 * 4];
	double worst = 0;

	for (int round = 0; round < 30; round++) {
		long long began;

		usleep(below(20000));
		memset(pixels, round % 2 != rig->negative ? 0xff : 0, sizeof(pixels));
		sim(rig, "zero");
		began = now_ns();
		if (map)
			memcpy(map, pixels, sizeof(pixels));
		else if (rig->fb >= 0)
			check_eq(pwrite(rig->fb, pixels, sizeof(pixels), 0), sizeof(pixels));
		else
			dprintf(rig->lcd, "\f%d", round);
		sleep_ms(300);
		check(counter(rig, "first_strobe"));
		if (counter(rig, "first_strobe") - began > worst)
			worst = counter(rig, "first_strobe") - began;
	}
	return worst / 1e6;
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit rw1063_16x2+4bit", "from write to the first strobe")
{
	row("`write` to first strobe, worst", rig, worst_delay(rig, NULL), "ms", 5, "");
}

TEST_ON("ks0108_128x64+8bit", "from a mapping to the first strobe")
{
	uint8_t *map = mmap(NULL, 128 * 64 * 4, PROT_WRITE, MAP_SHARED, rig->fb, 0);

	row("mmap to first strobe, worst", rig, worst_delay(rig, map), "ms", 50, "");
	check_eq(set_attribute(rig, "frame_ms", "10"), 0);
	row("the same with `frame_ms` 10", rig, worst_delay(rig, map), "ms", 10, "");
}

TEST_ON("st7920_128x64+8bit", "a writer ten times faster than the glass")
{
	struct content content;
	long long worst = 0;

	show_anything(rig, &content);
	for (int frame = 0; frame < 200; frame++) {
		long long began = now_ns();

		write_anything(rig, &content);
		if (now_ns() - began > worst)
			worst = now_ns() - began;
		usleep(9000);
	}
	check(!fsync(rig->fb) && shows(rig, &content));
	row("longest `write` at ten times the glass's rate", rig, worst / 1e6, "ms", -1,
	    "a frame 88");
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit rw1063_16x2+4bit", "a ticking clock")
{
	for (int second = 0; second <= 120; second++) {
		print(rig, format("\f12:%02d:%02d\nMonday 21.5°C", second / 60, second % 60));
		if (!second)
			sim(rig, "zero");
	}
	row("a tick of a clock", rig, counter(rig, "transfers") / 120.0, "transfers", -1, "");
}

TEST_ON("ks0108_128x64+8bit st7920_128x64+scroll st7920_128x64+8bit", "a scrolling log")
{
	print(rig, L "f" L "T");
	for (int line = -8; line < 40; line++) {
		if (!line)
			sim(rig, "zero");
		print(rig, format("%08X%08x%05u\n", random32(), random32(), below(99999)));
	}
	row("a line of a log, 21x8", rig, counter(rig, "transfers") / 40.0, "transfers",
	    is(rig, "ks") ? 1042 / 4 : strstr(rig->panel, "scroll") ? 1088 / 3 : -1, "");
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit", "a moving sprite")
{
	struct glass background = draw_noise(rig), picture;

	sim(rig, "zero");
	for (unsigned int step = 0; step < 96; step++) {
		picture = background;
		for (unsigned int i = 0; i < 16 * 16; i++)
			flip(&picture, step + i % 16, step / 2 + i / 16);
		draw(rig, &picture);
		check(!fsync(rig->fb));
		check_glass(rig, &picture);
	}
	row("a step of a 16x16 sprite", rig, counter(rig, "transfers") / 96.0, "transfers", -1, "");
}

TEST_ON("rw1063_expander+4bit ks0108_expander+8bit", "an expander")
{
	struct glass picture = rig->fb < 0 ? dark_glass(rig) : draw_noise(rig);

	turn_over(rig, &picture);
	row("expander calls for a transfer", rig,
	    (double)counter(rig, "calls") / counter(rig, "transfers"), "calls", -1, "");
}
