// SPDX-License-Identifier: GPL-2.0
/*
 * Find conflicts over pins and addresses, and suggest a dtoverlay line that avoids them.
 *
 * A request is a dtoverlay line with its parameters. A claim records that a line of config.txt, or
 * the running system, uses a resource such as a GPIO pin or an I2C address.
 */
#include "boot.h"

/**
 * struct findings - the conflicts between one request and other users of its pins or address
 * @ours: the request's claims
 * @text: the message so far, with one sentence for each conflicting user (a "rival")
 * @last_list: the resources listed in the last sentence, kept to avoid repeating them
 * @taken: bit mask of all the GPIOs that are in use
 * @clashing: bit mask of the entries in @ours that have a conflict
 * @switches: lines such as dtparam=spi=off that would disable the conflicting interfaces
 * @interfaces: like @switches, but for all enabled interfaces that use the header's pins
 * @has_other_rival: at least one conflict cannot be fixed by disabling an interface
 */
struct findings {
	const struct claim *ours;
	const char *text, *last_list, *switches, *interfaces;
	uint64_t taken, clashing;
	bool has_other_rival;
};

/*
 * Return true if two claims conflict. Devices on the same bus may share the bus's pins. It is also
 * normal for the running system to hold those pins, because the bus's driver requests them.
 */
static bool claims_clash(const struct claim *ours, const struct claim *other)
{
	if (strcmp(ours->thing, other->thing))
		return false;
	if (!other->line)
		return !ours->bus;
	return !ours->bus || !other->bus || strcmp(ours->bus, other->bus);
}

bool requests_clash(const struct request *one, const struct request *other)
{
	const struct claim *others = claims_of(other);

	for (const struct claim *claim = claims_of(one); claim->thing; claim++)
		for (const struct claim *rival = others; rival->thing; rival++)
			if (claims_clash(claim, rival))
				return true;
	return false;
}

static uint64_t gpio_bit(int gpio)
{
	return gpio >= 0 && gpio < 64 ? 1ULL << gpio : 0;
}

/* Return true if the claim belongs to an interface, such as SPI, that a dtparam line enabled. */
static bool can_be_turned_off(const struct claim *claim)
{
	return claim->line && !strcmp(claim->line->name, "dtparam") && claim->bus;
}

/*
 * Append to @list the line that disables the claim's interface, such as dtparam=spi=off, and return
 * the result. Do not add a duplicate.
 */
static const char *with_switch(const char *list, const struct claim *claim)
{
	const char *line = format("\n  dtparam=%.*s=off", (int)strcspn(claim->user, "="),
				  claim->user);

	return strstr(list, line) ? list : format("%s%s", list, line);
}

static void note_rival(struct findings *found, const struct claim *rival, const char *list,
		       const char *user)
{
	if (can_be_turned_off(rival))
		found->switches = with_switch(found->switches, rival);
	else
		found->has_other_rival = true;
	if (!strcmp(list, found->last_list))
		return;
	found->last_list = list;
	if (rival->line)
		found->text = format("%s%s needs %s. This conflicts with %s, on %s.\n",
				     found->text, found->ours->line->place, list, user,
				     place_in_sentence(rival->line));
	else
		found->text = format("%s%s needs %s, but that pin is held by %s.\n",
				     found->text, found->ours->line->place, list, user);
}

/*
 * Compare the panel's claims with @theirs, and record the conflicts in @found. Consecutive claims
 * from the same line of config.txt are reported together, in one sentence.
 */
static void compare_with(struct findings *found, const struct claim *theirs)
{
	const struct claim *rival = NULL;
	const char *list = NULL, *user = NULL;

	for (const struct claim *other = theirs; other && other->thing; other++) {
		if (other->line && !are_read_together(found->ours->line, other->line))
			continue;
		found->taken |= gpio_bit(other->gpio);
		if (can_be_turned_off(other) && other->gpio >= 0 && header_has(other->gpio))
			found->interfaces = with_switch(found->interfaces, other);
		for (const struct claim *ours = found->ours; ours->thing; ours++) {
			/*
			 * Skip the pins of an I2C expander. They conflict only if the expander's
			 * I2C address also conflicts, and reporting the address is enough.
			 */
			if (!claims_clash(ours, other) || starts_with(ours->thing, "pin "))
				continue;
			found->clashing |= 1ULL << (ours - found->ours);
			list = format("%s%s%s for %s", list ?: "", list ? ", " : "",
				      ours->thing, ours->user);
			user = rival && strcmp(user, other->user) ? "another panel" : other->user;
			rival = other;
		}
		if (rival && (!other->line || other[1].line != other->line)) {
			note_rival(found, rival, list, user);
			rival = NULL;
			list = NULL;
		}
	}
}

/* Return the common interface (I2C, SPI or the UART) that can use this GPIO, or NULL. */
static const char *interface_at(int gpio)
{
	if (gpio == 2 || gpio == 3)
		return "I2C";
	if (gpio == UART_TX_GPIO || gpio == UART_RX_GPIO)
		return "the UART";
	return gpio >= 7 && gpio <= 11 ? "SPI" : NULL;
}

/*
 * Reserve a free GPIO for a claim and return its number, or -1 if none is left. Prefer GPIOs that
 * common interfaces, such as I2C and SPI, do not use.
 */
static int take_free_gpio(struct findings *found, const struct claim *claim)
{
	static const uint8_t gpios[] = {
		25, 24, 23, 17, 27, 16, 12, 13, 26, 22, 5, 6, 4, 18, 19, 20, 21,
		7, 8, 9, 10, 11, 2, 3, UART_TX_GPIO, UART_RX_GPIO,
	};

	for (size_t i = 0; i < ARRAY_SIZE(gpios); i++) {
		if (found->taken & gpio_bit(gpios[i]) || !header_has(gpios[i]))
			continue;
		/*
		 * The I2C and UART pins are high during boot, so they must not be used for the
		 * panel's E and R/W signals, which must stay low.
		 */
		if (find_choice(interface_at(gpios[i]) ?: "", "I2C|the UART") >= 0 &&
		    find_choice(claim->user, "pin_en|pin_en2|pin_rw") >= 0)
			break;
		found->taken |= gpio_bit(gpios[i]);
		return gpios[i];
	}
	return -1;
}

static const char *advice_without_pins(const struct findings *found)
{
	const char *advice =
		"Too few GPIO pins are free for this panel. "
		"Consider a panel on I2C, which needs only two pins. "
		"Other I2C devices can share those pins.";

	if (!*found->interfaces)
		return advice;
	return format("%s\n"
		      "If you do not need one of these interfaces, turn it off in config.txt to free its pins:%s",
		      advice, found->interfaces);
}

/*
 * Return advice for a conflict that cannot be fixed by moving a wire to another GPIO. Return NULL
 * if the user can fix the conflict that way, by setting a parameter such as pin_rs.
 */
static const char *advice_on_fixed(const struct claim *claim)
{
	if (!strcmp(claim->thing, THE_PWM))
		return "Only one device can use the PWM controller. "
		       "To dim the backlight with PWM, turn the other device off. "
		       "If that device is analogue audio, set dtparam=audio=off, which silences the headphone jack. "
		       "Or replace bl_pwm with pin_bl=12, which switches the backlight without dimming.";
	if (!strcmp(claim->thing, SPI0_SELECTS))
		return "Only one dtoverlay line can change the chip select pins of SPI0. "
		       "Remove the parameter pin_spi_cs from the panel's line. "
		       "Find the GPIO pin that the other overlay uses for chip select 0. "
		       "Wire the panel's chip select (its RS pin) to that pin.";
	if (is_select(claim))
		return "Choose another chip select with the parameter cs. "
		       "Or move the panel off SPI0 to three ordinary GPIO pins, by setting pin_sclk, pin_sid and pin_cs.";
	if (claim->bus)
		return "The panel must use that pin, so move the other device to a different pin.";
	if (!starts_with(claim->user, "pin_"))
		return format("Remove one of the two devices, or change the parameter %s.",
			      claim->user);
	return NULL;
}

static const char *offer_free_line(struct findings *found, const struct request *request)
{
	const char *line = request_text(request), *moves = "";

	for (const struct claim *claim = found->ours; claim->thing; claim++)
		found->taken |= gpio_bit(claim->gpio);
	for (const struct claim *claim = found->ours; claim->thing; claim++) {
		int gpio;

		if (!(found->clashing >> (claim - found->ours) & 1))
			continue;
		if (advice_on_fixed(claim))
			return advice_on_fixed(claim);
		gpio = take_free_gpio(found, claim);
		if (gpio < 0)
			return advice_without_pins(found);
		line = with_setting(line, claim->user, format("%d", gpio));
		moves = format("%s\n  %-12s to GPIO %d, header pin %d",
			       moves, claim->user, gpio, header_pin_of(gpio));
		if (interface_at(gpio))
			moves = format("%s (%s must stay off)", moves, interface_at(gpio));
	}
	offered_line = line;
	return format("As far as parlcd can tell, this dtoverlay line uses only free pins:\n"
		      "  %s\n"
		      "If you have a HAT, check its documentation, because a HAT may use more pins than its overlay lists. "
		      "To use the suggested line, turn off the power and move these wires:%s",
		      line, moves);
}

/* Find the panel's GPIOs that this Pi's header does not have, and record them as conflicts. */
static void compare_with_header(struct findings *found)
{
	const char *list = "";

	for (const struct claim *claim = found->ours; claim->thing; claim++) {
		if (claim->gpio < 0 || claim->bus || header_has(claim->gpio))
			continue;
		found->clashing |= 1ULL << (claim - found->ours);
		list = format("%s%s%s=%d", list, *list ? ", " : "", claim->user, claim->gpio);
	}
	if (!*list)
		return;
	found->has_other_rival = true;
	found->text = format("%s uses GPIO pins that this Pi's 26-pin header does not have: %s. "
			     "The board uses those pins internally. "
			     "For example, on a Model B, GPIO 6 resets USB and Ethernet.\n",
			     found->ours->line->place, list);
}

/* Check that the request's pins are on the header. check_clashes() also makes this check. */
void check_header(const struct request *request)
{
	struct findings found = { claims_of(request) };

	compare_with_header(&found);
	if (found.clashing)
		problem("%sChoose pins that are on the header.", found.text);
}

/*
 * Return the bit mask of the UART's pins, so that they are not suggested as free. Many Pis enable
 * the UART by default, so assume that it is in use. Return 0 only if config.txt has enable_uart=0
 * for all boards.
 */
static uint64_t pins_of_uart(const struct config *config, const struct line *ours)
{
	bool is_off = false;

	for (const struct line *line = config->lines; line; line = line->next)
		if (!strcmp(line->name, "enable_uart") && are_read_together(line, ours))
			is_off = !line->filter && !strcmp(line->value, "0");
	return is_off ? 0 : gpio_bit(UART_TX_GPIO) | gpio_bit(UART_RX_GPIO);
}

/*
 * Report all of the request's conflicts in a single message. Compare the request with the other
 * lines of config.txt, and with @held, which lists the pins in use on the running system and may be
 * NULL.
 *
 * If the user has just typed the request, ignore any existing line for the same panel, because the
 * request will replace that line.
 */
void check_clashes(const struct request *request, const struct config *config,
		   const struct claim *held)
{
	struct findings found = {
		claims_of(request), "", "", "", "", pins_of_uart(config, request->line)
	};
	const struct request *replaced = NULL;
	const struct claim *others;
	const char *advice;
	bool is_past = false;

	if (!found.ours->thing)
		return;
	compare_with_header(&found);
	others = claims_of_others(config, request->line);
	mention_spi_neighbours(request, others);
	compare_with(&found, others);
	for (const struct request *other = config->requests; (other = other->next_of_ours);) {
		is_past |= other == request;
		if (!request->line->file && is_same_panel(request, other))
			replaced = other;
		else if (!is_past)
			compare_with(&found, claims_of(other));
		else if (are_read_together(request->line, other->line))
			for (const struct claim *claim = claims_of(other); claim->thing; claim++)
				found.taken |= gpio_bit(claim->gpio);
	}
	compare_with(&found, held);
	if (!found.clashing)
		return;

	advice = offer_free_line(&found, request);
	if (offered_line && replaced && !request->replaces &&
	    !is_same_panel(typed_request(offered_line), replaced))
		advice = format("%s\nFirst remove the panel's old dtoverlay line:\n"
				"  sudo parlcd setup --undo%s %s", advice,
				board == ANOTHER_PI ?
					format(" --boot=%s", shell_word(config->boot)) : "",
				shell_word(short_line_of(replaced)));
	if (!found.has_other_rival)
		advice = format("If you do not need the conflicting interface, turn it off in config.txt:%s\n"
				"If you need that interface, follow the advice below instead.\n"
				"%s", found.switches, advice);
	problem("%s%s", found.text, advice);
}

void check_own_claims(const struct request *request)
{
	const struct claim *claims = claims_of(request);

	for (const struct claim *claim = claims; claim->thing; claim++)
		for (const struct claim *earlier = claims; earlier < claim; earlier++)
			if (claims_clash(earlier, claim))
				problem("%s uses %s twice: for %s and for %s.\n"
					"Give each signal its own pin. "
					"If you do not set a signal's pin, the signal uses its default pin.",
					claim->line->place, claim->thing, earlier->user,
					claim->user);
}
