// SPDX-License-Identifier: GPL-2.0
/*
 * The driver lets other programs run. These bounds are loose, and catch a loop that never gives
 * way; the benchmark has the figures. They need time that is counted in instructions.
 */
#include <glob.h>
#include <sched.h>

#include "rig.h"

#define REAL_TIME_BOUND_US	1000

TEST_ON("ks0108_128x64+8bit ks0108_128x64+8bit_readback st7920_128x64+4bit " SERIALS,
	"an animation delays neither a real-time task nor an ordinary task")
{
	pid_t writer = start_animation(rig, 150);

	sim(rig, "zero");
	check_in(worst_lateness(SCHED_FIFO, 100), 0, REAL_TIME_BOUND_US);
	check_in(worst_lateness(SCHED_OTHER, 100), 0, 5000);
	check(counter(rig, "transfers") > 200);
	stop_program(writer);
}

TEST_EACH("ks0108_128x64+8bit:35 st7920_128x64+4bit:65",
	  "during an animation, a CPU-bound job gets at least this percentage of the processor")
{
	char *least = strdup(word);
	struct rig *rig = rig_up(strsep(&least, ":"));
	long long alone = compute_for(20) * 10;
	pid_t writer = start_animation(rig, 100);

	sim(rig, "zero");
	check_in(100 * compute_for(200) / alone, atoi(least), 100);
	check(counter(rig, "transfers") > 1000);
	stop_program(writer);
}

TEST_ON("st7920_128x64+4bit", "the bus words of a frame do not each wake a task")
{
	long long switches = field(get_file("/proc/stat"), "ctxt");

	check_anything(rig);
	check_in(field(get_file("/proc/stat"), "ctxt") - switches, 1, 200);
}

/* 4096 bytes of @piece, after @start. */
static const char *flood(const char *start, const char *piece)
{
	static char text[4097];
	char *end = stpcpy(text, start);

	while (end + strlen(piece) < text + sizeof(text))
		end = stpcpy(end, piece);
	return text;
}

/* The costliest bytes that there are: long repeats, deep searches, whole screens, many shapes. */
TEST_ON("ks0108_192+8bit st7920_128x64+4bit hd44780_40x4+4bit",
	"the time for one write is bounded by the screen size, "
	"and writing does not delay a real-time task")
{
	static const char *const pieces[] = {
		"ぱ" CSI "999b", CSI "999b", "ぱ", "x\f", "\033c", CSI "9S", "Пятница, Дождь ệ Ωψ♫",
	};
	unsigned int cells = atoi(attribute(rig, "columns")) * atoi(attribute(rig, "rows"));
	/* On the slowest board, time for each byte to search the fonts once and to pass each cell. */
	long long bound_ns = 4096LL * (25000 + 100 * cells);

	/* The first such character has the kernel load a table. */
	print(rig, "ぱ");
	for (size_t i = 0; i < ARRAY_SIZE(pieces); i++) {
		const char *text = flood(L "T" "ぱ", pieces[i]);
		long long began = now_ns();
		pid_t writer;

		doing("piece %zu", i);
		check_eq(write(rig->lcd, text, strlen(text)), strlen(text));
		check_in(now_ns() - began, 0, bound_ns);

		writer = fork();
		while (!writer)
			print(rig, text);
		check_in(worst_lateness(SCHED_FIFO, 15), 0, REAL_TIME_BOUND_US);
		stop_program(writer);
	}
}

/* A task in the state D adds one to the load average. An idle wait shows as I. */
TEST_ON("st7920_128x64+4bit ks0108_128x64+8bit",
	"neither an animation nor waiting in fsync adds to the load average")
{
	pid_t writer = start_animation(rig, 100), waiter = fork();
	unsigned int waiting = 0;
	glob_t tasks;

	while (!waiter)
		print(rig, below(2) ? "\rx" : "\ry");
	sleep_ms(200);
	check(!glob("/proc/[0-9]*/stat", 0, NULL, &tasks));
	for (int sample = 0; sample < 5; sample++, sleep_ms(17))
		for (size_t i = 0; i < tasks.gl_pathc; i++)
			waiting += exists(tasks.gl_pathv[i]) && strstr(get_file(tasks.gl_pathv[i]), ") D ");
	check_eq(waiting, 0);
	stop_program(writer);
	stop_program(waiter);
}
