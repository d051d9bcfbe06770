// SPDX-License-Identifier: GPL-2.0
/* parlcd pins */
#include <signal.h>

#include "gpio.h"

static struct panel wiring;
static void *lines[MAX_PINS];
static volatile sig_atomic_t raised = -1;

/* SIGNAL=[CHIP:]LINE, kept in the order of signals[] so that E and R/W are taken first. */
static void add_pin(const char *argument, const char *chip)
{
	char *line = format("%s", argument), *name = strsep(&line, "=");
	const struct signal *signal = find_signal(name);
	struct pin *pin = wiring.pins, *end;

	if (!signal || !line)
		usage_error("'%s' is not a signal and its line, such as E=21 or pin_d4=6", argument);
	if (strchr(line, ':'))
		chip = strsep(&line, ":");
	while (pin->signal && pin->signal < signal)
		pin++;
	if (pin->signal == signal)
		usage_error("%s is given twice", signal->name);
	for (end = pin; end->signal;)
		end++;
	memmove(pin + 1, pin, (end - pin) * sizeof(*pin));
	*pin = (struct pin){ signal, basename(chip), number(name, line, 0, 65535) };
}

static const char *where(const struct pin *pin)
{
	return format("%s line %u", pin->chip ?: "(no GPIO driver)", pin->line);
}

static const char *holder_of(const struct pin *pin)
{
	const char *holder = pin->chip ? line_holder(pin) : NULL;

	if (!pin->chip)
		errx(EXIT_FAILURE, "the GPIO controller of %s has no driver", pin->signal->name);
	if (!holder && (errno == EINVAL || errno == ENOENT))
		errx(EXIT_BAD_INPUT, "%s: there is no %s", pin->signal->name, where(pin));
	if (!holder)
		die_of_errno(where(pin));
	return holder;
}

/* On some boards a line stays as it was when its holder goes. */
static void lower(int signal)
{
	if (raised >= 0 && set_line(lines[raised], &wiring.pins[raised], false) && !signal)
		die_of_errno(where(&wiring.pins[raised]));
	raised = -1;
	if (signal)
		_exit(128 + signal);
}

static void take_all(void)
{
	for (const struct pin *pin = wiring.pins; pin->signal; pin++) {
		if (!*holder_of(pin))
			continue;
		if (wiring.lcd)
			errx(EXIT_BUSY, "the driver has the lines; free them with\n"
			     "  echo %s | sudo tee /sys/bus/platform/drivers/parlcd/unbind", wiring.device);
		errx(EXIT_BUSY, "%s: %s is held by %s", pin->signal->name, where(pin), holder_of(pin));
	}
	for (const struct pin *pin = wiring.pins; pin->signal; pin++) {
		lines[pin - wiring.pins] = take_line(pin);
		if (!lines[pin - wiring.pins])
			err(errno == EBUSY ? EXIT_BUSY : EXIT_FAILURE, "%s", where(pin));
	}
}

/* One line is high at a time. So E never rises with R/W high, and the module never drives. */
static void drive(const struct signal *only, long seconds)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };

	take_all();
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		signal(endings[i], lower);
	for (const struct pin *pin = wiring.pins; pin->signal; pin++) {
		if (only && pin->signal != only)
			continue;
		raised = pin - wiring.pins;
		if (set_line(lines[raised], pin, true))
			die_of_errno(where(pin));
		printf("%s (%s) is high, and all the others are low.\n", pin->signal->name, where(pin));
		await_user(seconds);
		lower(0);
		/* Let it fall, through whatever buffer it has. */
		sleep_ms(1);
	}
}

static int pins(void)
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
			usage_error("no signal is called %s", optarg);
		driving |= option == 'd' || option == 'o';
	}
	while ((argument = next_argument()))
		add_pin(argument, chip);
	if (!wiring.pins->signal)
		wiring = *choose_panel(ANY_PANEL);
	for (pin = wiring.pins; pin->signal && pin->signal != only;)
		pin++;
	if (only && !pin->signal)
		usage_error("this wiring has no %s", only->name);

	if (driving)
		drive(only, seconds);
	for (pin = wiring.pins; !driving && pin->signal; pin++)
		printf("%-4s %-20s %s\n", pin->signal->name, where(pin),
		       *holder_of(pin) ? holder_of(pin) : "free");
	return 0;
}

const struct command pins_command = {
	"pins", "say who holds each line of a wiring, or raise one at a time",
	"[OPTION...] [SIGNAL=[CHIP:]LINE...]\n\n"
	"The wiring is the panel's, unless arguments such as E=21 RS=20 DB4=6 give one.\n"
	"Before you raise lines that you name, see with gpiodetect that the chip is the header's, and\n"
	"name RW too unless it is grounded: a module whose R/W is high answers E with its own 5 V.\n\n"
	"  -d, --drive          raise each line in turn, for a meter; the driver must be unbound\n"
	"  -o, --only=SIGNAL    raise just this one\n"
	"  -s, --seconds=N      go on after N seconds, and not on Enter\n"
	"  -c, --chip=CHIP      of the lines in the arguments; gpiochip0 by default\n",
	(const struct option[]){
		{ "drive", 0, NULL, 'd' }, { "only", 1, NULL, 'o' }, { "seconds", 1, NULL, 's' },
		{ "chip", 1, NULL, 'c' }, { }
	},
	pins,
};
