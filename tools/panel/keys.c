// SPDX-License-Identifier: GPL-2.0
/* Read keys and knobs from input devices, and translate their events into six menu keys. */
#include <fcntl.h>
#include <linux/input.h>

#include "panel.h"

static const struct {
	unsigned int code;
	enum key key;
} codes[] = {
	{ KEY_LEFT, LEFT_KEY }, { BTN_DPAD_LEFT, LEFT_KEY },
	{ KEY_RIGHT, RIGHT_KEY }, { BTN_DPAD_RIGHT, RIGHT_KEY },
	{ KEY_UP, UP_KEY }, { BTN_DPAD_UP, UP_KEY },
	{ KEY_DOWN, DOWN_KEY }, { BTN_DPAD_DOWN, DOWN_KEY },
	{ KEY_ENTER, SELECT_KEY }, { KEY_KPENTER, SELECT_KEY },
	{ KEY_SELECT, SELECT_KEY }, { KEY_OK, SELECT_KEY },
	{ KEY_ESC, BACK_KEY }, { KEY_BACK, BACK_KEY },
	{ KEY_MENU, BACK_KEY }, { KEY_EXIT, BACK_KEY },
};

int open_keys(const char *path)
{
	int keys = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), version;

	if (keys < 0 && errno == EACCES)
		errx(EXIT_DENIED,
		     "%s: %s; to read most input devices, you must be a member of the group 'input'",
		     path, strerror(errno));
	if (keys < 0)
		err(EXIT_BAD_INPUT, "%s", path);
	if (ioctl(keys, EVIOCGVERSION, &version))
		errx(EXIT_BAD_INPUT,
		     "%s is not an input device; expected a device such as /dev/input/event0",
		     path);
	return keys;
}

/*
 * Wait for the input device of a key or knob to appear, and return its path in /dev/input.
 * @device is the sysfs directory of the key or knob. Return NULL at the deadline @until, which is
 * on the same clock as now_ms().
 */
static const char *await_keypad(const char *device, int64_t until)
{
	for (; device; sleep_ms(100)) {
		const char *event = *find_paths(format("%s/input/input*/event*", device));

		if (event && exists(format("/dev/input/%s", base_name(event))))
			return format("/dev/input/%s", base_name(event));
		if (now_ms() >= until)
			break;
	}
	if (until)
		warnx("some of the panel's keys cannot be read, because their input device is missing; run 'parlcd doctor' to look for the cause");
	return NULL;
}

/*
 * Return a NULL-terminated list of the input device nodes for a panel's keys and knob. Wait up to
 * @wait_ms for them, because at boot their drivers may start after the panel's.
 */
const char **find_keypads(const struct panel *panel, long wait_ms)
{
	const char **nodes = allocate(MAX_KEYPADS + 1, sizeof(*nodes));
	const char *node = format("%s/of_node", panel->path);
	int64_t until = wait_ms ? now_ms() + wait_ms : 0;
	uint32_t *inputs;
	size_t count = read_cells(node, "gifar,inputs", &inputs), found = 0;

	if (exists(format("%s/keypad-gpios", node)))
		nodes[found] = await_keypad(panel->path, until);
	found += !!nodes[found];
	for (size_t i = 0; i < count && found < MAX_KEYPADS; i++) {
		nodes[found] = await_keypad(input_of_phandle(inputs[i]), until);
		found += !!nodes[found];
	}
	return nodes;
}

/*
 * Translate an input event into a menu key. A key repeats while it is held down, and turning a knob
 * clockwise moves down the menu.
 */
static enum key key_of(const struct input_event *event)
{
	if (event->type == EV_REL && event->value)
		return event->value > 0 ? DOWN_KEY : UP_KEY;
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (event->type == EV_KEY && event->value && event->code == codes[i].code)
			return codes[i].key;
	return NO_KEY;
}

/* Return the next key press without blocking: NO_KEY if there is none, KEYS_GONE on error. */
enum key read_key(int keys)
{
	struct input_event event;

	while (read(keys, &event, sizeof(event)) == sizeof(event))
		if (key_of(&event) != NO_KEY)
			return key_of(&event);
	return errno == EAGAIN ? NO_KEY : KEYS_GONE;
}
