// SPDX-License-Identifier: GPL-2.0
/* No byte is sent that is not needed. */
#include <sched.h>
#include <sys/uio.h>

#include "rig.h"

static long long cost_of(struct rig *rig, const struct glass *picture)
{
	sim(rig, "zero");
	draw(rig, picture);
	check(!fsync(rig->fb));
	check_glass(rig, picture);
	return transfers(rig);
}

static long long frame_cost(struct rig *rig)
{
	return *rig->sim == 'k' ? 1042 : rig->height == 64 ? 1088 : 640;
}

/* Move the picture up by @rows, or down, and fill the gap with noise. */
static void move(struct glass *picture, int rows)
{
	size_t gap = abs(rows) * stride(picture), rest = picture->height * stride(picture) - gap;

	memmove(picture->bits + (rows < 0 ? gap : 0), picture->bits + (rows < 0 ? 0 : gap), rest);
	random_fill(picture->bits + (rows < 0 ? 0 : rest), gap);
}

TEST_ON(GRAPHIC, "a full frame takes no more transfers than necessary")
{
	struct glass picture = draw_noise(rig);

	for (size_t i = 0; i < sizeof(picture.bits); i++)
		picture.bits[i] ^= 0xff;
	check_in(cost_of(rig, &picture), frame_cost(rig) - 30, frame_cost(rig));
}

TEST_ON(CHARACTER,
	"changing one cell takes two transfers, and changing the next cell takes one more")
{
	print(rig, "0123456789\nabcdefghij");
	sim(rig, "zero");
	print(rig, CSI "1;4Hx");
	check_eq(transfers(rig), 2);
	print(rig, "y");
	check_eq(transfers(rig), 3);
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit",
	"the driver saves an address command where the address wraps at the end of a row")
{
	struct glass picture = draw_noise(rig);
	bool st7920 = *rig->sim == 's';

	flip(&picture, 0, 9);
	flip(&picture, st7920 ? 127 : 63, st7920 ? 32 + 9 : 9);
	check_eq(cost_of(rig, &picture), st7920 ? 2 + 2 * 2 : 2 + 2);
}

TEST_ON("ks0108_128x64+8bit", "identical left and right halves are written to both chips at once")
{
	struct glass picture = dark_glass(rig);

	set_mode(rig, 1, 0);
	/* Leave the halves at different addresses. */
	flip(&picture, 70, 0);
	cost_of(rig, &picture);
	for (unsigned int y = 0; y < 64; y++) {
		random_fill(&picture.bits[16 * y], 8);
		memcpy(&picture.bits[16 * y + 8], &picture.bits[16 * y], 8);
	}
	check_in(cost_of(rig, &picture), 500, 521 + 64);
}

TEST_ON("ks0108_128x64+8bit st7920_128x64+scroll st7920_144x32+scroll",
	"a picture that moves up or down uses hardware scrolling")
{
	struct glass picture = draw_noise(rig);

	for (unsigned int round = 0; round < effort(15); round++) {
		int rows = (1 + below(8)) * (below(3) ? 1 : -1);

		doing("round %u, %d rows", round, rows);
		move(&picture, rows);
		check_in(cost_of(rig, &picture), 1, frame_cost(rig) / 3);
	}
	check_eq(set_attribute(rig, "scroll", "0"), 0);
	check_eq(state(rig, "scroll"), 0);
	check_glass(rig, &picture);
}

TEST_ON("ks0108_128x64+8bit st7920_128x64+scroll",
	"a new terminal line costs at most a quarter of a frame on a KS0108, "
	"and a third on an ST7920")
{
	print(rig, L "f" L "T");
	for (unsigned int line = 0; line < 20; line++) {
		sim(rig, "zero");
		print(rig, format("%08X %08x abc\n", random32(), random32()));
		check_in(transfers(rig), 1, frame_cost(rig) / (*rig->sim == 'k' ? 4 : 3));
	}
	check_str(shape(rig, 18, 0), shape(rig, 18, 7));
}

TEST_ON("st7920_128x64+8bit",
	"an ST7920 uses hardware scrolling only if it is enabled, "
	"and never while it shows ROM text")
{
	struct glass picture = draw_noise(rig);

	move(&picture, 8);
	cost_of(rig, &picture);
	check_eq(state(rig, "scroll"), 0);
	check_eq(set_attribute(rig, "scroll", "1"), 0);
	move(&picture, 8);
	cost_of(rig, &picture);
	check_eq(state(rig, "scroll"), 8);
	print(rig, "text");
	check_str(shown(rig), "text||||");
	check_eq(state(rig, "scroll"), 0);
	print(rig, "\f");
	check_glass(rig, &picture);
}

TEST_ON("st7920_128x64+4bit ks0108_128x64+8bit rw1063_16x2+4bit",
	"an idle panel causes no transfers and no wakeups")
{
	long long wakeups;

	check_anything(rig);
	sleep_ms(100);
	wakeups = driver_count(rig, "wakeups");
	sim(rig, "zero");
	sleep_ms(effort(20000));
	check_eq(driver_count(rig, "wakeups"), wakeups);
	check_eq(counter(rig, "calls"), 0);
}

/* The writer has the lowest priority, so that the worker gets in wherever it can. */
TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit",
	"all the buffers of one writev() are applied as a single update")
{
	struct iovec parts[] = { { "\r" CSI "K", 4 }, { "the same", 8 }, { " again", 6 } };

	check(!sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){ 0 }));
	print(rig, "the same again");
	sim(rig, "zero");
	for (int round = 0; round < 20; round++) {
		check_eq(writev(rig->lcd, parts, ARRAY_SIZE(parts)), 18);
		check(!fsync(rig->lcd));
	}
	check_eq(transfers(rig), 0);
}
