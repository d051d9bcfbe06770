// SPDX-License-Identifier: GPL-2.0
/* The pins that the Pi's own common overlays and settings take, by the README of its overlays. */
#include <fnmatch.h>

#include "boot.h"

#define MAX_USERS	16
#define I2S_PINS	"18,19,20,21"

/**
 * struct other - what some overlays take
 * @names: patterns for theirs, with | between them
 * @pins: with commas between them; a number, or the parameter that moves it, =, and its default
 * @bus: if those are the lines of a bus, its name
 */
static const struct other {
	const char *names, *pins, *bus;
} others[] = {
	{ "hifiberry-*|iqaudio-*|justboom-*|allo-*|audioinjector-*|dionaudio-*|rpi-dac*|rpi-digi*|"
	  "rpi-codeczero|rpi-proto|*-soundcard|i2s-dac|max98357a|adau7002-simple|merus-amp|fe-pi-audio|"
	  "pisound|seeed-*-voicecard|applepi-dac|dacberry400|pifi-*|ghost-amp|chipdip-dac|i-sabre-q2m",
	  I2S_PINS, "I2S" },
	{ "w1-gpio|w1-gpio-pi5", "gpiopin=4" },
	{ "w1-gpio-pullup|w1-gpio-pullup-pi5", "gpiopin=4,extpullup=5" },
	{ "gpio-ir|gpio-ir-tx|pwm-ir-tx", "gpio_pin=18" },
	{ "gpio-fan", "gpiopin=12" },
	{ "pwm-gpio-fan", "fan_gpio=18" },
	{ "gpio-shutdown", "gpio_pin=3" },
	{ "gpio-poweroff", "gpiopin=26" },
	{ "gpio-key", "gpio=3" },
	{ "gpio-led|pwm-gpio", "gpio=4" },
	{ "pwm", "pin=18" },
	{ "pwm-2chan", "pin=18,pin2=19" },
	{ "pps-gpio", "gpiopin=18" },
	{ "dht11", "gpiopin=4" },
	{ "rotary-encoder", "pin_a=4,pin_b=17" },
	{ "i2c-gpio", "i2c_gpio_sda=23,i2c_gpio_scl=24" },
	{ "spi1-1cs", "19,20,21,cs0_pin=18" },
	{ "spi1-2cs", "19,20,21,cs0_pin=18,cs1_pin=17" },
	{ "spi1-3cs", "19,20,21,cs0_pin=18,cs1_pin=17,cs2_pin=16" },
	{ "hd44780-lcd", "pin_en=21,pin_rs=20,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26,pin_bl=12" },
};

/* Parameters of the board's own tree */
static const struct other board_parameters[] = {
	{ "i2s", I2S_PINS, "I2S" },
	{ "i2c_arm|i2c|i2c1", "2,3", "I2C" },
	{ "spi", "7,8,9,10,11", "SPI0" },
};

static const struct other analogue_audio = { "audio" };
static const struct other users_of_pwm = { "pwm|pwm-2chan|pwm-ir-tx|audremap" };
static const struct other serial_port = { "enable_uart", "14,15" };

static bool has_name(const struct other *other, const char *name)
{
	char *pattern = format("@(%s)", other->names);
	bool matches = !fnmatch(pattern, name, FNM_EXTMATCH);

	free(pattern);
	return matches;
}

/* The list that is being made. It may be long, so each GPIO is listed only a few times. */
static struct claim *claims, *end;
static unsigned int users[LAST_HEADER_GPIO + 2];

static void add_claim(struct claim claim)
{
	unsigned int *count = &users[claim.gpio >= 0 && claim.gpio <= LAST_HEADER_GPIO ? 1 + claim.gpio : 0];

	if (is_ever_read(claim.line) && (*count)++ < MAX_USERS)
		*end++ = claim;
}

static void claim_pins(const struct other *other, const struct line *line, const char *user)
{
	char *rest = format("%s", other->pins), *pin;

	while ((pin = strsep(&rest, ","))) {
		const char *name = strchr(pin, '=') ? strsep(&pin, "=") : NULL;
		int gpio = name ? number_of(line->request, name, atoi(pin)) : atoi(pin);

		add_claim((struct claim){ format("GPIO %d", gpio), gpio, other->bus, user, line });
	}
}

/* Whether it gives a display to the kernel's own hd44780 driver. */
bool is_stock_panel(const struct request *request)
{
	return find_choice(request->name, "hd44780-lcd|hd44780-i2c-lcd") >= 0;
}

static void claim_for_overlay(const struct request *request)
{
	if (has_name(&users_of_pwm, request->name))
		add_claim((struct claim){ THE_PWM, -1, NULL, request->name, request->line });
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (has_name(&others[i], request->name))
			claim_pins(&others[i], request->line, request->name);
	if (!strcmp(request->name, "hd44780-i2c-lcd"))
		add_claim((struct claim){ format("address %#lx of the I2C bus", number_of(request, "addr", 0x27)), -1,
					  NULL, request->name, request->line });
}

/* The firmware sets these up itself, as in gpio=5,18-21=op,dh. */
static void claim_for_firmware(const struct line *line)
{
	char *rest = strndup(line->value, strcspn(line->value, "=")), *range;

	while ((range = strsep(&rest, ","))) {
		int first, last, count = sscanf(range, "%d-%d", &first, &last);

		if (count == 1)
			last = first;
		for (int gpio = first; count > 0 && gpio >= 0 && gpio <= last && gpio <= LAST_HEADER_GPIO; gpio++)
			add_claim((struct claim){ format("GPIO %d", gpio), gpio, NULL, format("gpio=%s", line->value), line });
	}
}

/* The last that gives the board's tree this parameter, whichever overlay it follows; or NULL. */
static const struct setting *board_setting(const struct config *config, const struct other *other)
{
	const struct setting *found = NULL;

	for (const struct request *request = config->requests; request; request = request->next)
		for (const struct setting *setting = request->settings; setting; setting = setting->next)
			if (has_name(other, setting->name) && setting->line != request->line &&
			    !has_parameter(request, setting->name) && is_ever_read(setting->line))
				found = setting;
	return found;
}

static void claim_for_board(const struct config *config)
{
	const struct setting *audio = board_setting(config, &analogue_audio);
	const struct line *uart = NULL;

	if (audio && flag_value(audio->value) == 1 && has_analogue_audio())
		add_claim((struct claim){ THE_PWM, -1, NULL, "analogue audio", audio->line });
	for (size_t i = 0; i < ARRAY_SIZE(board_parameters); i++) {
		const struct setting *setting = board_setting(config, &board_parameters[i]);

		if (setting && flag_value(setting->value) == 1)
			claim_pins(&board_parameters[i], setting->line, setting_text(setting));
	}
	for (const struct line *line = config->lines; line; line = line->next) {
		if (!strcmp(line->name, serial_port.names) && is_ever_read(line))
			uart = line;
		if (!strcmp(line->name, "gpio"))
			claim_for_firmware(line);
	}
	if (uart && atoi(uart->value))
		claim_pins(&serial_port, uart, "enable_uart");
}

/* All that the lines take which are not ours. Those of one user stand together. */
struct claim *claims_of_others(const struct config *config)
{
	claims = allocate(ARRAY_SIZE(users) * MAX_USERS + 1, sizeof(*claims));
	end = claims;
	memset(users, 0, sizeof(users));
	for (const struct request *request = config->requests->next; request; request = request->next)
		if (!request->is_ours)
			claim_for_overlay(request);
	claim_for_board(config);
	return claims;
}
