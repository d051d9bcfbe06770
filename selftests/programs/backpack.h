/* SPDX-License-Identifier: GPL-2.0 */
/* Running backpack.py, alone or under "parlcd backpack". */
#ifndef BACKPACK_H
#define BACKPACK_H

#include "command.h"

#define UNDER		"parlcd backpack"
/* The bus that most scripts use. No panel is on it here. */
#define USUAL_BUS	1
#define PANEL_16X2	"rw1063_16x2+4bit"

static inline int bus_of(struct rig *rig)
{
	run("modprobe i2c_dev");
	return atoi(only_entry(format(DEVICES "%s/i2c-[0-9]*", rig->sim)) + strlen("i2c-"));
}

static inline const char *script_command(const char *before, int bus, const char *statements)
{
	return format("%s python3 /usr/local/bin/backpack.py %d \"%s\"", before, bus, statements);
}

/* Returns what it has printed, once the glass has had time to follow. */
static inline const char *script(const char *before, int bus, const char *statements)
{
	const char *said = strdup(run(script_command(before, bus, statements)));

	sleep_ms(400);
	return said;
}

/* Run the statements under the command, on the usual bus. */
static inline const char *under(const char *statements)
{
	return script(UNDER, USUAL_BUS, statements);
}

static inline void turn_i2c_off(void)
{
	run("rmmod i2c_dev; rm -f /dev/i2c-*");
}

/* Return the rows that have text, with single spaces and a | after each row. */
static inline const char *text_rows(void)
{
	return run("sed 's/  */ /g; s/ $//' /dev/lcd | grep . | tr '\\n' '|'");
}

static inline void await_no_server(void)
{
	await(shell("pidof parlcd >/dev/null"));
}

/*
 * Create the file that a background script waits for, and wait until the server has exited.
 * Then remove the file, because all cases share /tmp.
 */
static inline void let_script_end(const char *flag)
{
	save(flag, "", 0);
	await_no_server();
	check(!unlink(flag));
}

/* A backpack with no driver. A script's timing is not ours to judge. */
static inline struct rig *bare_backpack(const char *name)
{
	struct rig *rig = sim_up(name);

	rig->may_breach = true;
	sim(rig, "typical 1");
	return rig;
}

#endif
