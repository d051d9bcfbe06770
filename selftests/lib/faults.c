// SPDX-License-Identifier: GPL-2.0
/* Glitches, dips in the supply and a bus that hangs, and the wait for the glass to be right again. */
#include "rig.h"

#define PERIOD_MS	5000

/* Bind with the repair at its default. */
struct rig *repairing_rig(const char *panel)
{
	struct rig *rig = sim_up(panel);

	rig->repairs = true;
	check_eq(rig_bind(rig), 0);
	return rig;
}

void repair(struct rig *rig)
{
	check_eq(set_attribute(rig, "repair", "1"), 0);
}

/* Only a power cycle undoes the ST7920's line reverse, as the manual says. */
static bool is_right(struct rig *rig, const struct content *content)
{
	if (!strncmp(rig->sim, "st7920", 6))
		sim(rig, "unreverse");
	return shows(rig, content);
}

static void write_a_little(struct rig *rig, struct content *content)
{
	if (rig->fb < 0)
		return write_anything(rig, content);
	for (int dots = 0; dots < 4; dots++)
		flip(&content->glass, below(rig->width), below(rig->height));
	draw(rig, &content->glass);
}

/* A strobe can be lost, or a bit flipped, only once there is a transfer. */
static void inject(struct rig *rig, struct content *content, unsigned int kind, bool writer)
{
	static const char *const faults[] = { "stray", "lose", "flip", "scramble", "power" };
	unsigned int strobes = writer ? 10 : rig->fb < 0 ? 60 : 500;

	sim(rig, "zero");
	sim(rig, "%s %u %u", faults[kind], 1 + below(strobes), random32() % 8);
	while (!counter(rig, "last_fault")) {
		if (writer)
			write_a_little(rig, content);
		sleep_ms(250);
	}
}

/*
 * The glass must be right within two periods of each fault.
 */
void check_recovery(struct rig *rig, unsigned int faults)
{
	struct content content;

	rig->may_breach = true;
	show_anything(rig, &content);
	for (unsigned int fault = 0; fault < faults; fault++) {
		bool writer = fault / 5 % 2;
		long long deadline, repairs;

		doing("fault %u", fault);
		sleep_ms(below(PERIOD_MS / 2));
		inject(rig, &content, fault % 5, writer);
		deadline = counter(rig, "last_fault") + 2 * PERIOD_MS * 1000000LL;
		repairs = atoll(attribute(rig, "repairs"));
		do {
			if (writer)
				write_a_little(rig, &content);
			sleep_ms(250);
			check(now_ns() < deadline);
		} while (atoll(attribute(rig, "repairs")) == repairs || !is_right(rig, &content));
	}
}

/*
 * With text and @modes on the glass, a repair may change the glass for 5 ms at a stretch, and
 * beyond one such stretch for a tenth of its time.
 */
void check_unseen(struct rig *rig, const char *modes)
{
	long long began;
	struct glass before;

	doing("%s", modes + !!*modes);
	print(rig, format("\033c" "One ▂▄ two\nthree €%s", modes));
	look(rig, &before);
	sim(rig, "zero");
	sim(rig, "watch 1");
	began = now_ns();
	repair(rig);
	sim(rig, "watch 0");
	check_glass(rig, &before);
	check(counter(rig, "transfers"));
	check_in(counter(rig, "longest_wrong_ns"), 0, 5000000);
	check_in(counter(rig, "wrong_ns"), 0, 5000000 + (now_ns() - began) / 10);
}

/* The panel and its expander lose power while nothing is being sent. */
void dip_supply(struct rig *rig)
{
	sim(rig, "plug");
	sleep_ms(100);
}

/* The rounds end on different levels of the data pins, the last with all of them high. */
void check_text_after_dip(struct rig *rig)
{
	long long light = state(rig, "LIGHT");

	for (const char *last = "0:o"; *last; last++) {
		doing("after '%c'", *last);
		print(rig, format("\fold %c", *last));
		dip_supply(rig);
		print(rig, "\nnew");
		check(!strncmp(shown(rig), format("old %c|new|", *last), strlen("old x|new|")));
		check_eq(state(rig, "LIGHT"), light);
	}
}

static void check_fails_in_time(struct rig *rig, struct content *content)
{
	long long began = now_ns();

	write_anything(rig, content);
	check_errno(fsync(rig->lcd), EIO);
	check_in((now_ns() - began) / 1000000, 0, 10000);
}

/* The bus hangs in the middle of a screen, and later between two. */
void check_hanging_bus(struct rig *rig)
{
	struct content content;
	long long began;

	rig->may_breach = true;
	check_eq(set_attribute(rig, "exec_time_ns", "1000000"), 0);
	sim(rig, "zero");
	write_anything(rig, &content);
	while (!counter(rig, "transfers"))
		sleep_ms(1);
	sim(rig, "hang 1");
	for (int round = 0; round < 3; round++)
		check_fails_in_time(rig, &content);

	sim(rig, "hang 0");
	for (int tries = 0; tries < 100 && fsync(rig->lcd); tries++)
		sleep_ms(100);
	check(shows(rig, &content));

	sim(rig, "hang 1");
	check_fails_in_time(rig, &content);
	began = now_ns();
	rig_unbind(rig);
	check_in((now_ns() - began) / 1000000, 0, 10000);
	sim(rig, "hang 0");
}

static bool is_asleep(pid_t pid)
{
	const char *stat = get_file(format("/proc/%d/stat", pid));

	/* A sleep that does not count towards the load average has the state I. */
	return strstr(stat, ") D ") || strstr(stat, ") S ") || strstr(stat, ") I ");
}

void check_kill_ends_wait(struct rig *rig)
{
	struct content content;
	long long began;
	pid_t writer;

	sim(rig, "hang 1");
	write_anything(rig, &content);
	writer = fork();
	if (!writer)
		_exit(fsync(rig->lcd));
	sleep_ms(100);
	/* The child does nothing but fsync, so it is blocked in that call if it is asleep. */
	check(is_asleep(writer));
	began = now_ns();
	stop_program(writer);
	check_in((now_ns() - began) / 1000000, 0, 500);
	sim(rig, "hang 0");
}
