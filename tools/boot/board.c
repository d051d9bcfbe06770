// SPDX-License-Identifier: GPL-2.0
/*
 * Describe the board that is being configured. If this program is running on that board, the facts
 * come from the running device tree.
 */
#include "boot.h"

#define LAST_COMPUTE_MODULE_GPIO	53

enum board board;

/* The GPIO number of each header pin, starting at pin 1. Power and ground pins are -1. */
static const int8_t header[] = {
	-1, -1, 2, -1, 3, -1, 4, 14, -1, 15, 17, 18, 27, -1, 22, 23, -1, 24, 10, -1,
	9, 25, 11, 8, -1, 7, 0, 1, 5, -1, 6, 12, 13, -1, 19, 16, 26, 20, -1, 21,
};

/*
 * Return the directory that has this system's config.txt, or NULL. If /boot/firmware cannot be
 * read, still return /boot/firmware. Falling back to /boot would be wrong, because Raspberry Pi OS
 * keeps a config.txt there that the firmware never reads.
 */
const char *find_boot(void)
{
	static const char *const places[] = { "/boot/firmware", "/boot" };

	/* On some systems only root can read /boot. Unless this is a Pi, assume no config.txt. */
	if (access("/boot", X_OK) && errno == EACCES && !is_raspberry_pi())
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (!is_missing(format("%s/config.txt", places[i])))
			return places[i];
	return NULL;
}

/*
 * Set the global variable "board" to THIS_BOARD if @boot is the running system's boot partition.
 * Otherwise set it to ANOTHER_PI, because @boot is then assumed to be another Pi's SD card.
 *
 * If the running system has no config.txt in the usual places, its boot partition could be
 * anywhere. In that case choose THIS_BOARD, provided that the system has a device tree.
 */
void choose_board(const char *boot)
{
	const char *own = find_boot();
	const char *named = realpath(boot, NULL) ?: "";
	bool is_own = own ? !strcmp(named, realpath(own, NULL) ?: own) : exists(TREE);

	board = is_own ? THIS_BOARD : ANOTHER_PI;
}

/*
 * Convert @path, a path in the running device tree, to a file name in sysfs. If another Pi is being
 * configured, return "", so that any attempt to read the file fails.
 */
const char *on_board(const char *path)
{
	return board == ANOTHER_PI ? "" : format(TREE "%s", path);
}

/* Return the board's model, or "". The result is cached, because every pin lookup needs it. */
static const char *board_model(void)
{
	static const char *model;

	if (board == ANOTHER_PI)
		return "";
	if (!model)
		model = read_optional(on_board("/model"), NULL);
	return model;
}

static bool compatible_has(const char *part)
{
	size_t size;
	const char *names = read_optional(on_board("/compatible"), &size);

	return memmem(names, size, part, strlen(part));
}

bool is_raspberry_pi(void)
{
	return compatible_has("raspberrypi,");
}

/* Return false on models without a headphone jack, where dtparam=audio does not use the PWM. */
bool has_analogue_audio(void)
{
	const char *model = board_model();

	return !compatible_has("brcm,bcm2712") && !strstr(model, "Zero") &&
	       !strstr(model, "Compute Module") && !strstr(model, "Pi 400");
}

long last_gpio(void)
{
	if (board == ANY_BOARD)
		return UINT16_MAX;
	return strstr(board_model(), "Compute Module") ? LAST_COMPUTE_MODULE_GPIO :
							 LAST_HEADER_GPIO;
}

/*
 * Return true for the original Models A and B, which have a 26-pin header. Their 40-pin successors
 * have names such as "Model B Plus", or "Model B+" in Debian's device trees.
 */
static bool has_26_pins(const char *model)
{
	return starts_with(model, "Raspberry Pi Model ") && !strstr(model, "Plus") &&
	       !strchr(model, '+');
}

/* Return the GPIO number of a header pin, or -1 if the pin is power, ground or out of range. */
int gpio_at_header_pin(long pin)
{
	const char *model = board_model();
	bool is_first = strstr(model, "Rev 1") || !strcmp(model, "Raspberry Pi Model B");

	/* Revision 1 of the Model B has GPIO 0, 1 and 21 in place of GPIO 2, 3 and 27. */
	if (has_26_pins(model) && is_first && (pin == 3 || pin == 5 || pin == 13))
		return pin == 13 ? 21 : pin == 5;
	return pin >= 1 && pin <= ARRAY_SIZE(header) ? header[pin - 1] : -1;
}

/* Return the header pin number of a GPIO, or 0 if the GPIO is not on the header. */
int header_pin_of(int gpio)
{
	int pins = has_26_pins(board_model()) ? 26 : ARRAY_SIZE(header);

	for (int pin = 1; pin <= pins; pin++)
		if (gpio >= 0 && gpio_at_header_pin(pin) == gpio)
			return pin;
	return 0;
}

/*
 * Return true if a panel may use this GPIO. On a Pi with a 26-pin header, the GPIOs that are not on
 * the header have internal uses. For example, GPIO 6 resets USB and Ethernet on a Model B.
 */
bool header_has(unsigned int gpio)
{
	return !has_26_pins(board_model()) || header_pin_of(gpio);
}

/* Return the directory of the node with this label in the running device tree, or NULL. */
const char *node_of_label(const char *label)
{
	const char *path = read_line(on_board(format("/__symbols__/%s", label)));

	return path ? on_board(path) : NULL;
}
