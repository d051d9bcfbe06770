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
		usage_error("--keys can be given %d times", MAX_KEYPADS);
	keypads[keypad_count++] = (struct pollfd){ open_keys(path), POLLIN };
}

static void add_own_keypads(void)
{
	const struct panel *panel = choose_panel(BOUND_PANEL);

	for (const char **keypad = find_keypads(panel, KEYPAD_WAIT_MS); *keypad; keypad++)
		add_keypad(*keypad);
	if (!keypad_count)
		errx(EXIT_NO_PANEL, "%s has no keys; name an input device with --keys",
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
				errx(EXIT_NO_PANEL, "the input device has gone");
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
	"The names are left, right, up, down, select and back. A knob is up and down.\n\n"
	"  -f, --follow         go on, with a line for each press\n"
	"  -s, --seconds=N      end with status 7 after N seconds without a press\n"
	"  -k, --keys=DEVICE    an input device, in place of the panel's own; there may be several\n",
	(const struct option[]){
		{ "follow", 0, NULL, 'f' }, { "seconds", 1, NULL, 's' }, { "keys", 1, NULL, 'k' },
		{ }
	},
	print_keys,
};
