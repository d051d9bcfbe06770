// SPDX-License-Identifier: GPL-2.0
/* What can be judged only where time is counted in instructions. */
#include <sys/mman.h>
#include <sys/param.h>

#include "rig.h"

/* Ten faults are each of the five kinds, with a writer and without. */
TEST_EACH(EVERY " " READBACK " " SERIAL " " BACKPACKS " " DIRECT,
	  "the display recovers from every fault within two repair periods")
{
	check_recovery(repairing_rig(word), effort(10));
}

TEST_EACH(SIBLINGS,
	  "the other supported panel types recover from each kind "
	  "of fault within two repair periods")
{
	check_recovery(repairing_rig(word), effort(5));
}

TEST_EACH(EVERY " " READBACK " st7920_expander+4bit rw1063_expander+4bit " SERIAL " " BACKPACK " " DIRECT,
	  "background repair uses at most 3% of the bus time")
{
	struct rig *rig = repairing_rig(word);
	long long began, spent, repairs;

	check_str(attribute(rig, "refresh_ms"), "5000");
	check_anything(rig);
	repair(rig);
	began = now_ns();
	spent = driver_count(rig, "repair_ns");
	repairs = atoll(attribute(rig, "repairs"));
	while (atoll(attribute(rig, "repairs")) < repairs + 2)
		sleep_ms(100);
	spent = driver_count(rig, "repair_ns") - spent;
	check_in(spent, 1, (now_ns() - began) * 3 / 100);
	/* The period is longer than the default only as far as that takes. */
	check_in((now_ns() - began) / 1000000, 9500, MAX(11000, spent * 40 / 1000000));
}

TEST_ON("st7920_128x64+4bit st7920_128x64+8bit_readback ks0108_128x64+8bit rw1063_16x2+4bit " SERIAL,
	"a repair delays an update by 10 ms at most")
{
	check_eq(set_attribute(rig, "refresh_ms", "1"), 0);
	for (unsigned int round = 0; round < effort(30) || !atoi(attribute(rig, "repairs"));
	     round++) {
		long long began;

		usleep(below(10000));
		began = now_ns();
		print(rig, format("\r%u", round % 2));
		/* With 1 ms for the update itself. */
		check_in((now_ns() - began) / 1000, 0, 11000);
	}
}

/* With readback, a KS0108 is ready again too soon for the driver to sleep between two words. */
TEST_ON("ks0108_128x64+8bit_readback",
	"on a single processor, a repair delays a program by at most 10 ms")
{
	long long before, now;

	sim(rig, "slow-calls 3000");
	check_eq(set_attribute(rig, "refresh_ms", "1"), 0);
	for (before = now_ns(); atoi(attribute(rig, "repairs")) < 2; before = now) {
		now = now_ns();
		check_in((now - before) / 1000, 0, 10000);
	}
}

TEST_EACH("st7920_128x64+4bit st7920_128x64+8bit_readback",
	  "a writer that never pauses does not starve the repair")
{
	struct rig *rig = rig_up(word);
	struct content content;
	long long until;

	show_anything(rig, &content);
	/* This begins a repair at once. It has to end well within the default period. */
	check_eq(set_attribute(rig, "refresh_ms", "1"), 0);
	until = now_ns() + 3500000000LL;
	while (now_ns() < until && !atoi(attribute(rig, "repairs"))) {
		write_anything(rig, &content);
		sleep_ms(40);
	}
	check_str(attribute(rig, "repairs"), "1");
}

TEST("the repair period comes from the device tree, and can be changed in sysfs")
{
	struct rig *rig = repairing_rig("rw1063_16x2+slow");

	check_str(attribute(rig, "refresh_ms"), "60000");
	sleep_ms(6000);
	check_str(attribute(rig, "repairs"), "0");
	sleep_ms(53000);
	check_str(attribute(rig, "repairs"), "0");
	/* The kernel lets so long a timer run up to an eighth late. */
	sleep_ms(9000);
	check_str(attribute(rig, "repairs"), "1");
	check_eq(set_attribute(rig, "refresh_ms", "-1"), EINVAL);
	check_eq(set_attribute(rig, "refresh_ms", "3600001"), ERANGE);
	check_eq(set_attribute(rig, "repair", "now"), EINVAL);
	check_eq(set_attribute(rig, "refresh_ms", "1000"), 0);
	sleep_ms(2500);
	check_str(attribute(rig, "repairs"), "4");
	check_str(attribute(rig, "health"), "unknown");
}

TEST_ON(CHARACTER " rw1063_16x2+4bit_readback rw1063_expander+4bit "
	"rw1063_expander+8bit_readback ws0010_expander+4bit hd44780_16x1+4bit "
	  "hd44780_20x4+4bit_readback hd44780_40x4+4bit " OLEDS " " BACKPACKS " " DIRECT,
	"a repair is not seen on the display while the cursor is on or the display is shifted")
{
	check_unseen(rig, L "C");
	check_unseen(rig, L "B" L "R" L "R" L "R" L "R" L "R" L "R" L "R");
	check_unseen(rig, L "n" L "L");
}

TEST_ON(GRAPHIC " st7920_144x32+4bit_readback st7920_128x64+8bit_readback st7920_expander+4bit "
	"st7920_expander+8bit ks0108_expander+8bit " SERIALS,
	"a repair is not seen on a blanked panel")
{
	check_unseen(rig, L "d");
}

TEST_ON("st7920_128x64+8bit",
	"with a writer faster than the panel, every row keeps updating, "
	"and the last frame is shown")
{
	long long frames = driver_count(rig, "frames");
	struct content content;
	struct glass before, after;

	show_anything(rig, &content);
	for (int round = 0; round < 4; round++) {
		look(rig, &before);
		for (int i = 0; i < 50; i++) {
			write_anything(rig, &content);
			sleep_ms(9);
		}
		look(rig, &after);
		for (unsigned int y = 0; y < 64; y++)
			check(memcmp(&before.bits[16 * y], &after.bits[16 * y], 16));
	}
	check(!fsync(rig->fb));
	check_glass(rig, &content.glass);
	check(driver_count(rig, "frames") - frames < 200 / 4);
}

/* At 400 kHz a byte takes 22.5 us, and the chip needs 60 from one word to the next. */
TEST_EACH(BACKPACK ":4 backpack_400khz+i2c:6",
	  "consecutive characters on a backpack take one read and one write message, "
	  "with no extra bytes")
{
	char *bytes = strdup(word);
	struct rig *rig = rig_up(strsep(&bytes, ":"));

	print(rig, ">");
	sim(rig, "zero");
	print(rig, "0123456789");
	check_str(shown(rig), ">0123456789||");
	check_eq(counter(rig, "calls"), 4 + 9 * atoi(bytes));
	check_eq(counter(rig, "port_reads"), 1);
	check_eq(counter(rig, "messages"), 2);
}

/* At 400 kHz a byte is over before its instruction is. */
TEST_EACH("aip31068+i2c:1 aip31068_400khz+i2c:10",
	  "ten consecutive characters on a panel with built-in I2C take this number of messages")
{
	char *messages = strdup(word);
	struct rig *rig = rig_up(strsep(&messages, ":"));

	print(rig, ">");
	sim(rig, "zero");
	print(rig, "0123456789");
	check_str(shown(rig), ">0123456789||");
	check_eq(counter(rig, "messages"), atoi(messages));
}

TEST_EACH("ks0108_128x64+eager:1 ks0108_128x64+patient:400 st7920_144x32+options:20",
	  "a change through mmap() is sent after the frame-ms delay from the device tree")
{
	char *ms = strdup(word);
	struct rig *rig = rig_up(strsep(&ms, ":"));
	uint8_t *map = mmap(NULL, 4, PROT_WRITE, MAP_SHARED, rig->fb, 0);
	long long began = now_ns();

	sim(rig, "zero");
	/* One pixel: white at 8 bpp where the picture is inverted, and else black at 32. */
	memset(map, *word == 's' ? 0xff : 0, *word == 's' ? 1 : 4);
	sleep_ms(1500);
	check_eq(lit_dots(rig), 1);
	/* With 2 ms for the update itself. */
	check_in((counter(rig, "first_strobe") - began) / 1000000, atoi(ms) * 3 / 4 - (*word == 's' ? 4 : 0),
		 atoi(ms) + 2);
}

TEST_ON("st7920_128x64+4bit",
	"at 15 frames a second, an ST7920 does not return to the "
	"basic instruction set between frames")
{
	struct glass picture = draw_noise(rig);

	sim(rig, "zero");
	for (unsigned int frame = 0; frame < 10; frame++) {
		sleep_ms(1000 / 15);
		flip(&picture, 7 * frame, frame);
		draw(rig, &picture);
	}
	check(!fsync(rig->fb));
	check_eq(counter(rig, "transfers"), 10 * 4);
}
