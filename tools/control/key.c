// SPDX-License-Identifier: GPL-2.0
/* parlcd key: wait for a key, so that a shell script can have a menu. */
#include <poll.h>

#include "control.h"

#define KEYPAD_WAIT_MS	3000

static struct pollfd keypads[MAX_KEYPADS];
static unsigned int keypad_count;

static void add_keypad(const char *path)
{
	if (keypad_count == MAX_KEYPADS)
		usage_error("--keys cannot be given more than %d times", MAX_KEYPADS);
	keypads[keypad_count++] = (struct pollfd){ open_keys(path), POLLIN };
}

static void add_own_keypads(void)
{
	const struct panel *panel = choose_panel(BOUND_PANEL);

	for (const char **keypad = find_keypads(panel, KEYPAD_WAIT_MS); *keypad; keypad++)
		add_keypad(*keypad);
	if (!keypad_count)
		errx(EXIT_NO_PANEL,
		     "the panel %s has no keys; to read another input device, use --keys=DEVICE",
		     panel->label);
}

/* Wait up to @seconds for a key, or forever if @seconds is negative. Return NO_KEY on timeout. */
static enum key await_key(long seconds)
{
	int64_t until = now_ms() + 1000 * seconds, left = -1;

	for (;;) {
		for (unsigned int i = 0; i < keypad_count; i++) {
			enum key key = read_key(keypads[i].fd);

			if (key == KEYS_GONE)
				errx(EXIT_NO_PANEL, "the input device has been removed");
			if (key != NO_KEY)
				return key;
		}
		if (seconds >= 0)
			left = until - now_ms();
		if (seconds >= 0 && left <= 0)
			return NO_KEY;
		poll(keypads, keypad_count, left);
	}
}

static int print_keys(void)
{
	static const char *const names[] = {
		[LEFT_KEY] = "left", [RIGHT_KEY] = "right", [UP_KEY] = "up", [DOWN_KEY] = "down",
		[SELECT_KEY] = "select", [BACK_KEY] = "back",
	};
	bool follows = false;
	long seconds = -1;

	for (int option; (option = next_option());) {
		if (option == 'f')
			follows = true;
		else if (option == 's')
			seconds = number("--seconds", optarg, 1, 86400);
		else
			add_keypad(optarg);
	}
	no_more_arguments();
	if (!keypad_count)
		add_own_keypads();

	do {
		enum key key = await_key(seconds);

		if (key == NO_KEY)
			return EXIT_NO_KEY;
		puts(names[key]);
	} while (follows && !fflush(stdout));
	return 0;
}

const struct command key_command = {
	"key", "wait for one of the panel's keys, and print its name",
	"[OPTION...]\n\n"
	"Wait until one of the panel's keys is pressed, and print its name: left, right,\n"
	"up, down, select or back. Turning a knob prints up or down.\n\n"
	"  -f, --follow         keep running, and print a line for each key press\n"
	"  -s, --seconds=N      exit with status 7 if no key is pressed for N seconds\n"
	"  -k, --keys=DEVICE    read this input device, such as /dev/input/event0,\n"
	"                       instead of the panel's own keys (can be repeated)\n",
	(const struct option[]){
		{ "follow", 0, NULL, 'f' }, { "seconds", 1, NULL, 's' }, { "keys", 1, NULL, 'k' },
		{ }
	},
	print_keys,
};
