// SPDX-License-Identifier: GPL-2.0
/* Unbinding, unloading and sleeping, at awkward moments. */
#include <glob.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "cells.h"

#define RACERS	8

static uint8_t *map_all(int fd, const struct rig *rig)
{
	return mmap(NULL, rig->width * rig->height * 4, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
}

TEST_ON("st7920_128x64+8bit_readback ks0108_128x64+8bit " SERIAL,
	"after unbinding, open files get ENODEV, and old mappings are harmless")
{
	int lcd = dup(rig->lcd), fb = dup(rig->fb);
	uint8_t *map = map_all(fb, rig), byte = 0;
	struct fb_var_screeninfo var;
	struct winsize size;
	struct glass picture;

	/* What was drawn just before is still sent. */
	memset(map, rig->negative ? 0xff : 0, 128 * 4);
	rig_unbind(rig);
	check_eq(lit_dots(rig), 128);
	check(!state(rig, "E") && !state(rig, "RW"));

	check_errno(write(lcd, "x", 1), ENODEV);
	check_errno(read(lcd, &byte, 1), ENODEV);
	check_errno(fsync(lcd), ENODEV);
	check_errno(ioctl(lcd, TIOCGWINSZ, &size), ENODEV);
	check_errno(ioctl(lcd, PARLCD_DRAW, &(struct parlcd_drawing){ }), ENODEV);
	check_errno(ioctl(lcd, PARLCD_SET_OPTIONS, &(struct parlcd_options){ }), ENODEV);
	check_errno(ioctl(lcd, PARLCD_GET_CONTENTS, &(struct parlcd_contents){ }), ENODEV);
	check_errno(ioctl(lcd, PARLCD_SET_MEMO, &(struct parlcd_memo){ }), ENODEV);
	check_errno(write(fb, &byte, 1), ENODEV);
	check_errno(read(fb, &byte, 1), ENODEV);
	check_errno(ioctl(fb, FBIOGET_VSCREENINFO, &var), ENODEV);
	check(map_all(fb, rig) == MAP_FAILED && errno == ENODEV);
	check(shell("rmmod parlcd 2>/dev/null"));

	/* Nor do they reach its successor. */
	check_eq(rig_bind(rig), 0);
	picture = draw_noise(rig);
	memset(map, 0x55, rig->width * rig->height * 4);
	check_errno(write(lcd, "x", 1), ENODEV);
	check_errno(write(fb, &byte, 1), ENODEV);
	sleep_ms(300);
	check_glass(rig, &picture);

	close(lcd);
	close(fb);
	munmap(map, rig->width * rig->height * 4);
	rig_close(rig);
	check_eq(shell("rmmod parlcd"), 0);
}

TEST_ON("st7920_128x64+8bit_readback rw1063_16x2+4bit " SERIAL " " BACKPACK " " DIRECT,
	"unbinding stops a running repair and cursor blinking")
{
	print(rig, L "B");
	check_eq(set_attribute(rig, "refresh_ms", "1"), 0);
	sleep_ms(20);
	rig_unbind(rig);
	sim(rig, "zero");
	sleep_ms(1200);
	check_eq(counter(rig, "calls") + counter(rig, "messages"), 0);
	check(!state(rig, "E") && !state(rig, "RW"));
}

/* Draw on the panel, or on a cover that ends soon. The calls fail if the panel has gone. */
static void draw_at_random(int lcd)
{
	struct parlcd_drawing drawing = { .length = 16, .cells = { below(4), below(2) } };
	struct parlcd_options options = { PARLCD_OPT_RESTORE | PARLCD_OPT_TERMINAL };

	if (!below(3))
		options = (struct parlcd_options){ PARLCD_OPT_COVER, below(30), drawing.cells };
	random_fill(drawing.text, drawing.length);
	random_fill(drawing.dots, sizeof(drawing.dots));
	ioctl(lcd, PARLCD_SET_OPTIONS, &options);
	ioctl(lcd, PARLCD_DRAW, &drawing);
}

static void meddle(struct rig *rig, unsigned int role)
{
	static uint8_t bytes[4 * MAX_DOTS];
	int fd = open(role % 4 ? "/dev/fb0" : "/dev/lcd", O_RDWR);
	uint8_t *map = role % 4 == 2 ? map_all(fd, rig) : MAP_FAILED;
	struct fb_var_screeninfo var = {};

	for (int round = 0; round < 4; round++, usleep(below(40000))) {
		size_t size = 1 + below(rig->width * rig->height * 4);

		memset(bytes, below(256), size);
		random_fill(bytes, 64);
		if (role == 4)
			draw_at_random(fd);
		if (map != MAP_FAILED) {
			memcpy(map, bytes, size);
		} else if (role % 4 == 3) {
			ioctl(fd, FBIOGET_VSCREENINFO, &var);
			var.bits_per_pixel = below(4) ? 8 << below(3) : 1;
			var.rotate = below(4);
			ioctl(fd, FBIOPUT_VSCREENINFO, &var);
			ioctl(fd, FBIOBLANK, below(2));
		} else if (write(fd, bytes, role % 4 ? size : 64) > 0 && !below(4)) {
			fsync(fd);
		}
	}
	if (role == 0) {
		put_file("/sys/class/misc/lcd/backlight_timeout_ms", below(2) ? "10" : "0");
		put_file("/sys/class/misc/lcd/contrast", "9");
		ioctl(fd, PARLCD_SET_COLOUR, &(struct parlcd_colour){ { 1, below(2), 1 } });
	}
	if (role == 4)
		put_file("/sys/class/misc/lcd/refresh_ms", "1");
	close(fd);
	if (map != MAP_FAILED)
		munmap(map, rig->width * rig->height * 4);
}

TEST_EACH("ks0108_128x64+8bit_readback " SERIAL " " BACKPACK " " DIRECT,
	  "writes, drawings, covers, "
	  "mappings and mode changes are safe during unbinding and binding")
{
	struct rig *rig = sim_up(word);
	pid_t racers[RACERS];
	int status;

	for (unsigned int role = 0; role < RACERS; role++) {
		racers[role] = fork();
		check(racers[role] >= 0);
		for (random_seed(role); !racers[role];)
			meddle(rig, role);
	}
	/* Only the debug kernel has two processors, so there the rounds are worth more. */
	for (unsigned int round = 0; round < effort(is_debug_kernel() ? 200 : 12); round++) {
		check_eq(bind_driver(rig, "bind"), 0);
		usleep(below(100000));
		check_eq(bind_driver(rig, "unbind"), 0);
	}
	for (unsigned int role = 0; role < RACERS; role++) {
		kill(racers[role], SIGKILL);
		check(waitpid(racers[role], &status, 0) > 0);
		check_eq(WTERMSIG(status), SIGKILL);
	}
	check_eq(rig_bind(rig), 0);
	check_anything(rig);
	rig_close(rig);
	check_eq(shell("rmmod parlcd"), 0);
}

TEST_EACH("st7920_144x32+8bit ks0108_128x64+reset rw1063_16x2+4bit",
	  "probe handles the failure of each GPIO request")
{
	struct rig *rig = sim_up(word);
	unsigned int line = 0;

	do
		sim(rig, "refuse %u", ++line);
	while (rig_bind(rig));
	check_eq(line - 1, *word == 's' ? 12 : *word == 'k' ? 14 : 7);
	check_eq(occurrences(kernel_log(), "failed to get"), line - 1);
	check_anything(rig);
}

static struct rig *supplied_rig(const char *panel)
{
	struct rig *rig = sim_up(panel);

	/* Until the regulator is there, probe is deferred. */
	check(rig_bind(rig));
	check_eq(shell("modprobe fixed"), 0);
	check_eq(put_file(DRIVERS "reg-fixed-voltage/bind", format("%s_vdd", rig->sim)), 0);
	check_eq(rig_bind(rig), 0);
	return rig;
}

TEST_EACH("st7920_supplied+4bit ks0108_supplied+8bit_readback",
	  "vdd-supply is on while the panel is bound, and all pins are low after unbinding")
{
	static const char *const pins[] = {
		"VDD", "E", "RW", "RS", "DB4", "DB5", "DB6", "DB7", "CS1", "CS2", "LIGHT",
	};
	struct rig *rig = supplied_rig(word);

	check_anything(rig);
	check_eq(state(rig, "VDD"), 1);
	rig_unbind(rig);
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		doing("%s", pins[i]);
		check_eq(state(rig, pins[i]), 0);
	}
	if (*word != 'k')
		return;
	check(!state(rig, "RST"));
	for (int line = 0; line < 4; line++)
		check_eq(state(rig, format("DB%d", line)), 0);
}

TEST_EACH("st7920_supplied+4bit ks0108_supplied+8bit_readback rw1063_16x2+4bit " SERIAL " " BACKPACK " " DIRECT,
	  "the display is restored after a suspend")
{
	bool supplied = strstr(word, "supplied");
	struct rig *rig = supplied ? supplied_rig(word) : rig_up(word);
	struct content content;

	show_anything(rig, &content);
	write_anything(rig, &content);
	sim(rig, "zero");
	/* The kernel would spin for five seconds, which takes minutes to emulate. */
	check_eq(put_file("/sys/module/suspend/parameters/pm_test_delay", "0"), 0);
	check_eq(put_file("/sys/power/pm_test", "devices"), 0);
	check_eq(put_file("/sys/power/state", "freeze"), 0);
	check_eq(counter(rig, "power_ons"), supplied);
	check(supplied || counter(rig, "clears"));
	check(shows(rig, &content));
	check(!strcmp(word, SERIAL) || !strcmp(rig->sim, "st7032") || state(rig, "LIGHT"));
	check_eq(set_attribute(rig, "repair", "1"), 0);
}

TEST_ON("st7920_128x64+4bit",
	"no device node, sysfs file or debugfs file is writable by other users")
{
	const char *const patterns[] = { "/dev/lcd*", "/dev/fb*", "/sys/class/misc/lcd0/*",
					 "/sys/class/backlight/*/*", "/sys/kernel/debug/parlcd/*/*" };

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		glob_t found;

		check(!glob(patterns[i], 0, NULL, &found));
		for (size_t j = 0; j < found.gl_pathc; j++) {
			struct stat file;

			doing("%s", found.gl_pathv[j]);
			check(!stat(found.gl_pathv[j], &file));
			check_eq(file.st_mode & (S_ISCHR(file.st_mode) ? 0077 : 0022), 0);
		}
	}
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit",
	"covers that stay open across an unbind get ENODEV, and never affect the rebound panel")
{
	int covers[2], timed = open_timed_cover(rig, RECT(), 300);

	for (int i = 0; i < 2; i++) {
		covers[i] = open("/dev/lcd", O_RDWR);
		check(!ioctl(covers[i], PARLCD_COVER, &(struct parlcd_cover){ i }));
	}
	check_eq(write(covers[1], "\nx", 2), 2);
	if (rig->fb >= 0)
		set_mode(rig, 32, 1);
	check(write(timed, "x", 1) == 1 && !fsync(covers[1]));
	rig_unbind(rig);
	check_errno(write(covers[0], "x", 1), ENODEV);
	check_errno(ioctl(covers[1], PARLCD_COVER, &(struct parlcd_cover){ }), ENODEV);
	check_eq(rig_bind(rig), 0);
	check_anything(rig);
	close(covers[0]);
	close(covers[1]);
	sleep_ms(400);
	close(timed);
	check_anything(rig);
}
