// SPDX-License-Identifier: GPL-2.0
/* The board that a line is for. If that is the one that this runs on, its device tree describes it. */
#include "boot.h"

#define LAST_COMPUTE_MODULE_GPIO	53

enum board board;

/* The GPIO at each pin of the header, from pin 1 on; -1 for a supply or ground */
static const int8_t header[] = {
	-1, -1, 2, -1, 3, -1, 4, 14, -1, 15, 17, 18, 27, -1, 22, 23, -1, 24, 10, -1,
	9, 25, 11, 8, -1, 7, 0, 1, 5, -1, 6, 12, 13, -1, 19, 16, 26, 20, -1, 21,
};

/*
 * Return the directory that has this system's config.txt, or NULL. After a read error, do not fall
 * back to /boot, where Raspberry Pi OS keeps a config.txt that the firmware never reads.
 */
const char *find_boot(void)
{
	static const char *const places[] = { "/boot/firmware", "/boot" };

	/* Only root may look into /boot on some systems, most of which are not Pis. */
	if (access("/boot", X_OK) && errno == EACCES && !is_raspberry_pi())
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (!is_missing(format("%s/config.txt", places[i])))
			return places[i];
	return NULL;
}

/*
 * A boot partition that the user has named is another Pi's card, unless it is our own. A board that
 * has none in the usual places may keep it anywhere, but a computer with no device tree has none.
 */
void choose_board(const char *boot)
{
	const char *own = find_boot();
	const char *named = realpath(boot, NULL) ?: "";
	bool is_own = own ? !strcmp(named, realpath(own, NULL) ?: own) : exists(TREE);

	board = is_own ? THIS_BOARD : ANOTHER_PI;
}

/* Where that path of the board's device tree can be read. For another Pi it is "", which cannot. */
const char *on_board(const char *path)
{
	return board == ANOTHER_PI ? "" : format(TREE "%s", path);
}

/* Return the board's model, or "". It is read only once, because every lookup of a pin needs it. */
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

/* These have no headphone jack, so there dtparam=audio leaves the PWM alone. */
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

/* The first Models A and B. Their successors are "Model B Plus", or in Debian's trees "Model B+". */
static bool has_26_pins(const char *model)
{
	return starts_with(model, "Raspberry Pi Model ") && !strstr(model, "Plus") &&
	       !strchr(model, '+');
}

/* Return the GPIO at a pin of the header, or -1 if there is no such pin, or it is a supply. */
int gpio_at_header_pin(long pin)
{
	const char *model = board_model();
	bool is_first = strstr(model, "Rev 1") || !strcmp(model, "Raspberry Pi Model B");

	/* The first Model B has GPIO 0, 1 and 21 where the others have 2, 3 and 27. */
	if (has_26_pins(model) && is_first && (pin == 3 || pin == 5 || pin == 13))
		return pin == 13 ? 21 : pin == 5;
	return pin >= 1 && pin <= ARRAY_SIZE(header) ? header[pin - 1] : -1;
}

/* Return the number of the header pin that has a GPIO, or 0. */
int header_pin_of(int gpio)
{
	int pins = has_26_pins(board_model()) ? 26 : ARRAY_SIZE(header);

	for (int pin = 1; pin <= pins; pin++)
		if (gpio >= 0 && gpio_at_header_pin(pin) == gpio)
			return pin;
	return 0;
}

/*
 * Tell whether a panel may use this GPIO. A Pi with 26 pins uses the GPIOs that are not on its
 * header itself: on a Model B, GPIO 6 resets USB and Ethernet.
 */
bool header_has(unsigned int gpio)
{
	return !has_26_pins(board_model()) || header_pin_of(gpio);
}

/* The directory of the node that has this label; NULL if none has. */
const char *node_of_label(const char *label)
{
	const char *path = read_line(on_board(format("/__symbols__/%s", label)));

	return path ? on_board(path) : NULL;
}
