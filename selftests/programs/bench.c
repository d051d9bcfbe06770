// SPDX-License-Identifier: GPL-2.0
/* The rows of the benchmark that need Debian's programs. */
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "../../drivers/uapi.h"
#include "../bench/table.h"
#include "backpack.h"

#define BIN		"/usr/local/bin/"
#define TIMED_RUNS	30
#define MINIMAL_TEXT	CSI "1H" CSI "Kx"
/* The most that a short command may cost in a script, as a multiple of the minimal program */
#define SHORT_TARGET	1.5

/* Returns the ms until the chip has the last byte. */
static double time_screen(const char *before, struct rig *rig)
{
	long long began = atoll(script(before, bus_of(rig), format("timed_screen('%s')", rig->sim)));

	check_str(shown(rig), "0123456789abcdef|ghijklmnopqrstuv|");
	return (counter(rig, "last_strobe") - began) / 1e6;
}

TEST("a screen from a backpack script")
{
	struct rig *bare = bare_backpack("backpack_left"), *rig = rig_up(BACKPACK);
	double alone = time_screen("", bare), bus_alone = counter(bare, "messages_ns") / 1e6;

	row("a screen from a script, under parlcd backpack", rig, time_screen(UNDER, rig), "ms", alone,
	    format("alone: %.4g ms", alone));
	row("the bus's time for that", rig, counter(rig, "messages_ns") / 1e6, "ms", bus_alone / 2,
	    format("alone: %.4g ms", bus_alone));
}

/*
 * A clock draws each minute of a day, and connects again each hour. Its panel is bound again each hour
 * too. The server does nothing between two updates, so a minute is cut to 0.1 s.
 */
TEST_ON(PANEL_16X2, "the server's memory over a day of a backpack script")
{
	const char *clock = "for hour in range(24):\n"
			    " l = None; os.closerange(3, 1024); l = resumed(sleeps=False)\n"
			    " for minute in range(60): l.command(1); l.text(b'%02d:%02d' % (hour, minute)); time.sleep(.1)\n"
			    " os.mknod('drawn'); wait_for('bound'); os.remove('bound')";
	long first = 0, most = 0;

	/* The C library's cache of freed blocks would keep a varying number of pages in use. */
	setenv("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0", 1);
	run(format("%s &", script_command(UNDER, USUAL_BUS, clock)));
	for (int hour = 0; hour < 24; hour++) {
		/* Wait for the script first, because the panel briefly shows 59 while 49 changes to 50. */
		await(!unlink("drawn"));
		await(!strcmp(shown(rig), format("%02d:59||", hour)));
		if (hour == 1)
			first = server_memory();
		most = MAX(most, server_memory());
		rig_unbind(rig);
		check_eq(rig_bind(rig), 0);
		save("bound", "", 0);
	}
	await_no_server();
	row("the growth of the backpack's server in a day", rig, most - first, "kB", 16,
	    format("after the first rebind: %ld kB", first));
}

/* Run a program with an empty environment. Return its own processor time, in ms. */
static double time_program(char *const *words)
{
	char *environment[] = { NULL };
	struct rusage usage;
	int status;
	pid_t child;

	check(!posix_spawn(&child, *words, NULL, NULL, words, environment));
	check(wait4(child, &status, 0, &usage) == child && !status);
	return (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
	       (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

/* Return the mean processor time of a program that is started without a shell, in ms. */
static double time_alone(char *const *words)
{
	double sum = 0;

	for (int i = 0; i < TIMED_RUNS; i++)
		sum += time_program(words);
	return sum / TIMED_RUNS;
}

/* Return the time for which the processor has been busy since boot, in ms. */
static double busy_ms(void)
{
	long long now = now_ns();
	const char *idle = strstr(get_file("/proc/timer_list"), ".idle_sleeptime");

	check(idle);
	return (now - atoll(strchr(idle, ':') + 1)) / 1e6;
}

/* Return the whole machine's processor time for a shell loop, in ms. That includes the driver's. */
static double time_loop(const char *command, int runs)
{
	char *loop = format("i=0; while [ $((i += 1)) -le %d ]; do %s; done", runs, command);
	double before = busy_ms();

	time_program((char *[]){ "/bin/sh", "-ec", loop, NULL });
	return busy_ms() - before;
}

/* Return the processor time that one more run of a command adds to a shell script, in ms. */
static double time_in_script(const char *command)
{
	double once;

	/* The first run fills the kernel's caches, and changes the display. Later runs send nothing. */
	time_loop(command, 1);
	once = time_loop(command, 1);
	return (time_loop(command, 1 + TIMED_RUNS) - once) / TIMED_RUNS;
}

static void compare_times(const char *work, struct rig *rig, double ms, double minimal, double target)
{
	row(work, rig, ms / minimal, "times", target, format("%.3g ms; the minimal program: %.3g ms", ms, minimal));
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit st7920_128x64+4bit", "the cost of a short command")
{
	const struct {
		const char *variable, *arguments;
		double target;
	} commands[] = {
		{ "", "text --row=1 x", SHORT_TARGET },
		{ "LANG=C.UTF-8 ", "text --row=1 21°C", SHORT_TARGET },
		{ "", "text --panel=/dev/lcd --row=1 x", SHORT_TARGET },
		{ "", "bar 42", SHORT_TARGET },
		{ "", "bar --label=Vol --value 42%", SHORT_TARGET },
		{ "", "text --big 12:34", NO_TARGET },
		{ "", "graph --row=2 <numbers", NO_TARGET },
	};
	double minimal = time_in_script(BIN "write-lcd '" MINIMAL_TEXT "'");
	double ms;

	run("seq 16 >numbers");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const char *variable = commands[i].variable, *arguments = commands[i].arguments;

		ms = time_in_script(format("%s" BIN "parlcd %s", variable, arguments));
		compare_times(format("`%sparlcd %s`", variable, arguments), rig, ms, minimal, commands[i].target);
	}
	minimal = time_alone((char *[]){ BIN "write-lcd", MINIMAL_TEXT, NULL });
	ms = time_alone((char *[]){ BIN "parlcd", "text", "--row=1", "x", NULL });
	compare_times("`parlcd text --row=1 x`, the process alone", rig, ms, minimal, SHORT_TARGET);
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit st7920_128x64+4bit", "dashboard: a step of a graph, and a covered writer")
{
	const char *wave = "awk 'BEGIN { for (y = 40; i++ < %d; y -= x / 9) { x += y / 9; print int(x) } }' | "
			   "parlcd graph -l Wave";
	int cover = open("/dev/lcd", O_WRONLY);
	long long before;

	run(format(wave, 200));
	sim(rig, "zero");
	run(format(wave, 201));
	row("a step of a graph", rig, transfers(rig), "bytes", NO_TARGET, "");
	sim(rig, "zero");
	run(format(wave, 201));
	row("the same graph again", rig, transfers(rig), "bytes", 0, "");
	check(!ioctl(cover, PARLCD_COVER, &(struct parlcd_cover){ }) && write(cover, "x", 1) == 1 && !fsync(cover));
	sleep_ms(1000);
	before = transfers(rig);
	run(format(wave, 230));
	row("a graph under a cover", rig, transfers(rig) - before, "bytes", 0, "");
	close(cover);
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit st7920_128x64+4bit", "dashboard: a big clock")
{
	run("parlcd text --big 11:59");
	sim(rig, "zero");
	run("for minute in $(seq -w 0 59); do parlcd text --big 12:$minute; done");
	row("a tick of a clock in big digits", rig, transfers(rig) / 60.0, "bytes", NO_TARGET, "");
}

static double load_over_a_minute(void)
{
	double before = busy_ms();

	sleep_ms(60000);
	return (busy_ms() - before) * 100 / 60000;
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit", "dashboard: its share of the processor")
{
	int cover = open("/dev/lcd", O_WRONLY);

	run("sh /examples/dashboard & echo $! >pid; sleep 15");
	row("the dashboard", rig, load_over_a_minute(), "% CPU", by_board(NO_TARGET, NO_TARGET, 1.5), "");
	check(!ioctl(cover, PARLCD_COVER, &(struct parlcd_cover){ }) && write(cover, "x", 1) == 1 && !fsync(cover));
	row("the same under a cover, which sends nothing", rig, load_over_a_minute(), "% CPU", NO_TARGET, "");
	run("kill $(cat pid)");
}
