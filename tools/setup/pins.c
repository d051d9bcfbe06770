// SPDX-License-Identifier: GPL-2.0
/* parlcd pins: show what holds each of a panel's pins, or drive the pins high one at a time. */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <signal.h>

#include "setup.h"

static struct panel wiring;
static void *lines[MAX_PINS];
/* The open I2C bus if the pins are on a backpack (an I2C expander board); otherwise -1 */
static int backpack = -1;
static volatile sig_atomic_t raised = -1;

/*
 * Add a pin from an argument of the form SIGNAL=[CHIP:]PIN. Keep the pins in the order of
 * signals[], so that the panel's control pins E and R/W are requested, and driven low, first.
 */
static void add_pin(const char *argument, const char *chip)
{
	char *line = format("%s", argument), *name = strsep(&line, "=");
	const struct signal *signal = find_signal(name);
	struct pin *pin = wiring.pins, *end;

	if (!signal || !line)
		usage_error("invalid argument '%s': expected SIGNAL=PIN, such as E=21 or pin_d4=6",
			    argument);
	if (strchr(line, ':'))
		chip = strsep(&line, ":");
	while (pin->signal && pin->signal < signal)
		pin++;
	if (pin->signal == signal)
		usage_error("the signal %s is given twice", signal->name);
	for (end = pin; end->signal;)
		end++;
	memmove(pin + 1, pin, (end - pin) * sizeof(*pin));
	*pin = (struct pin){ signal, base_name(chip), number(name, line, 0, 65535) };
}

static const char *place_of(const struct pin *pin)
{
	return format("%s pin %u", pin->chip ?: "(no GPIO driver)", pin->line);
}

static const char *holder_of(const struct pin *pin)
{
	const char *holder;

	if (wiring.is_backpack)
		return wiring.lcd ? "parlcd" : "";
	holder = pin->chip ? line_holder(pin) : NULL;
	if (!pin->chip)
		errx(EXIT_FAILURE, "the GPIO controller for the signal %s has no driver",
		     pin->signal->name);
	if (!holder && (errno == EINVAL || errno == ENOENT))
		errx(EXIT_BAD_INPUT, "invalid pin for the signal %s: %s does not exist",
		     pin->signal->name, place_of(pin));
	if (!holder)
		die_of_errno(place_of(pin));
	return holder;
}

/* Drive a pin high or low. Return 0, or -1 with errno set. */
static int set_pin(unsigned int index, bool high)
{
	uint8_t port = high << wiring.pins[index].line;

	if (backpack >= 0)
		return write(backpack, &port, 1) == 1 ? 0 : -1;
	return set_line(lines[index], &wiring.pins[index], high);
}

static void take_backpack(void)
{
	const char *path = format("/dev/i2c-%d", atoi(wiring.device));

	backpack = open(path, O_WRONLY);
	if (backpack < 0 && errno == ENOENT)
		errx(EXIT_FAILURE, "%s does not exist; run 'sudo modprobe i2c-dev' to create it",
		     path);
	if (backpack < 0 || ioctl(backpack, I2C_SLAVE, i2c_address(&wiring)))
		die_of_errno(path);
	if (set_pin(0, false))
		err(EXIT_FAILURE, "the backpack (I2C device %s) does not answer", wiring.device);
}

/*
 * Set the pin that is currently high back to low. This function is also the handler for SIGINT and
 * similar signals, because on some boards a pin keeps its level after the process exits.
 */
static void lower_pin(int signal)
{
	if (raised >= 0 && set_pin(raised, false) && !signal)
		die_of_errno(place_of(&wiring.pins[raised]));
	raised = -1;
	if (signal)
		_exit(128 + signal);
}

static const char *binding_command(const char *verb)
{
	return format("echo %s | sudo tee /sys/bus/%s/drivers/parlcd/%s", wiring.device, wiring.bus,
		      verb);
}

static void take_all(void)
{
	for (const struct pin *pin = wiring.pins; pin->signal; pin++) {
		if (!*holder_of(pin))
			continue;
		if (wiring.lcd && !is_the_hosts(pin->signal))
			errx(EXIT_BUSY,
			     "the driver is using the pins. To release them, run:\n  %s\n"
			     "To give them back to the driver afterwards, run:\n  %s",
			     binding_command("unbind"), binding_command("bind"));
		errx(EXIT_BUSY, "cannot drive the signal %s, because %s is held by %s",
		     pin->signal->name, place_of(pin), holder_of(pin));
	}
	if (wiring.is_backpack) {
		take_backpack();
		return;
	}
	for (const struct pin *pin = wiring.pins; pin->signal; pin++) {
		lines[pin - wiring.pins] = take_line(pin);
		if (!lines[pin - wiring.pins])
			err(errno == EBUSY ? EXIT_BUSY : EXIT_FAILURE, "failed to request %s",
			    place_of(pin));
	}
}

/*
 * Drive each pin high in turn, with the other listed pins low. A panel drives its data pins only
 * while E and R/W are both high. Only one pin is high at a time, so the test is safe, provided that
 * R/W is one of the listed pins or is wired to ground.
 */
static void raise_each(const struct signal *only, long seconds)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };

	take_all();
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		signal(endings[i], lower_pin);
	for (const struct pin *pin = wiring.pins; pin->signal; pin++) {
		if (only && pin->signal != only)
			continue;
		raised = pin - wiring.pins;
		if (set_pin(raised, true))
			die_of_errno(place_of(pin));
		printf("%s (%s) is high, and all the other pins are low.\n",
		       pin->signal->name, place_of(pin));
		await_user(seconds);
		lower_pin(0);
		/* Give the voltage time to fall, even if the wire goes through a buffer chip. */
		sleep_ms(1);
	}
	if (wiring.device)
		printf("To give the pins back to the driver, run:\n  %s\n",
		       binding_command("bind"));
}

static int inspect_pins(void)
{
	const char *chip = "gpiochip0", *argument;
	const struct signal *only = NULL;
	const struct pin *pin;
	bool driving = false;
	long seconds = -1;

	for (int option; (option = next_option());) {
		if (option == 'c')
			chip = optarg;
		else if (option == 's')
			seconds = number("--seconds", optarg, 0, 3600);
		else if (option == 'o')
			only = find_signal(optarg);
		if (option == 'o' && !only)
			usage_error("unknown signal '%s' for --only: expected a name such as DB4",
				    optarg);
		driving |= option == 'd' || option == 'o';
	}
	while ((argument = next_argument()))
		add_pin(argument, chip);
	if (!wiring.pins->signal)
		wiring = *choose_panel(ANY_PANEL);
	for (pin = wiring.pins; pin->signal && pin->signal != only;)
		pin++;
	if (only && !pin->signal)
		usage_error("cannot drive the signal %s, because this wiring has no pin for it",
			    only->name);

	if (wiring.bus && is_on_bus(&wiring, "i2c") && !wiring.is_backpack)
		return printf("The panel uses no pins other than SDA and SCL. "
			      "It is the I2C device %s.\n",
			      wiring.device) < 0;
	if (wiring.bus && is_on_bus(&wiring, "spi"))
		printf("The panel's E (SCLK), R/W (SID) and RS (CS) pins belong to the SPI device %s.\n",
		       wiring.device);
	if (driving)
		raise_each(only, seconds);
	for (pin = wiring.pins; !driving && pin->signal; pin++)
		printf("%-4s %-20s %s\n", pin->signal->name, place_of(pin),
		       *holder_of(pin) ? holder_of(pin) : "free");
	return 0;
}

const struct command pins_command = {
	"pins", "show what is using the panel's GPIO pins, or test the wires",
	"[OPTION...] [SIGNAL=[CHIP:]PIN...]\n\n"
	"List the panel's GPIO pins, and show which driver or program holds each pin.\n"
	"To check other pins, give them as arguments, such as E=21 RS=20 DB4=6.\n\n"
	"Before you drive pins that you give as arguments:\n"
	"  * Check with gpiodetect that the GPIO chip is the one for the board's header.\n"
	"  * Give RW=PIN too, unless the panel's R/W pin is grounded. If E goes high\n"
	"    while R/W is high, a 5 V panel puts 5 V on the data pins.\n\n"
	"  -d, --drive          set each pin high in turn, to check the wires with a\n"
	"                       multimeter (you must unbind the driver first)\n"
	"  -o, --only=SIGNAL    set only this signal's pin high\n"
	"  -s, --seconds=N      keep each pin high for N seconds, instead of waiting for\n"
	"                       you to press Enter\n"
	"  -c, --chip=CHIP      set the GPIO chip for the pins that you give as arguments\n"
	"                       (default: gpiochip0)\n",
	(const struct option[]){
		{ "drive", 0, NULL, 'd' }, { "only", 1, NULL, 'o' }, { "seconds", 1, NULL, 's' },
		{ "chip", 1, NULL, 'c' }, { }
	},
	inspect_pins,
};
