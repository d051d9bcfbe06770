// SPDX-License-Identifier: GPL-2.0
/*
 * Build lists of claims. A claim records that a line of config.txt uses a resource, such as a GPIO
 * pin or an I2C address. A request is a dtoverlay line with its parameters.
 */
#include "boot.h"

#define MAX_CLAIMS	64
/*
 * Maximum number of claims that are recorded for one resource, so that checks stay fast on a huge
 * config.txt
 */
#define MAX_USERS	16

/*
 * Return the resource name that claims use for an I2C address. @path is the device-tree path of the
 * bus, or "" for the standard I2C bus on the Pi's header.
 */
const char *address_thing(long address, const char *path)
{
	return format("address %#lx on %s", address, *path ? path : "the I2C bus");
}

const char *select_thing(long select)
{
	return format("select signal CE%ld of SPI0", select);
}

/*
 * Return a resource name for the pin of an SPI0 chip select. A claim with this name records the
 * GPIO that config.txt chose. It is used only in messages, and never causes a conflict.
 */
const char *select_pin_thing(long select)
{
	return format("the pin of %s", select_thing(select));
}

bool is_select(const struct claim *claim)
{
	return starts_with(claim->thing, "select ");
}

static void add_claim(struct claim *claims, struct claim claim)
{
	struct claim *end = claims;

	while (end->thing)
		end++;
	if (end < claims + MAX_CLAIMS)
		*end = claim;
}

static void claim_gpios(struct claim *claims, int first, int last, const char *bus,
			const char *user)
{
	for (int gpio = first; gpio <= last; gpio++)
		add_claim(claims, (struct claim){ format("GPIO %d", gpio), gpio, bus, user });
}

static void claim_bus(struct claim *claims, const struct request *request)
{
	const struct plan *plan = plan_of(request);
	const char *label = reference_of(bus_of(plan), "target") ?: "";
	const char *path = string_of(bus_of(plan), "target-path");
	const char *thing = address_thing(address_of(request), path);

	if (plan->is_on_i2c)
		add_claim(claims, (struct claim){ thing, -1, .user = "addr" });
	else
		add_claim(claims,
			  (struct claim){ select_thing(address_of(request)), -1, .user = "cs" });
	if (find_choice(label, "i2c_arm|i2c1") >= 0)
		claim_gpios(claims, 2, 3, "I2C", "the I2C bus");
	if (!strcmp(label, "spi0"))
		claim_gpios(claims, 7, 11, "SPI0", "SPI0");
	if (find_setting(request, "pin_spi_cs"))
		add_claim(claims, (struct claim){ SPI0_SELECTS, -1, .user = "pin_spi_cs" });
}

/*
 * Claim the pin whose number is at offset @at in @property. @controller is the label of the pin's
 * GPIO controller, or NULL if the pin is on a PCF8574 I2C expander.
 */
static void claim_pin(struct claim *claims, const struct plan *plan, struct property *property,
		      size_t at, const char *controller)
{
	const struct mark *mark = mark_of(property, at);
	const char *user = mark->parameter ?: property->name;
	int pin = cell_at(property, at);

	/*
	 * Skip a cs-gpios entry that no parameter sets. It is one of SPI0's own pins, which
	 * claim_bus() has already claimed.
	 */
	if (!mark->parameter && !strcmp(property->name, "cs-gpios"))
		return;
	if (!controller || node_with_label(plan->root, controller))
		add_claim(claims,
			  (struct claim){ format("pin %d of the chip at %s", pin, claims->thing),
					  -1, .user = user });
	else if (strcmp(controller, "gpio") || strchr(mark->given ?: "", ' '))
		add_claim(claims,
			  (struct claim){ format("GPIO %s of %s", mark->given ?: "?", controller),
					  -1, .user = user });
	else
		claim_gpios(claims, pin, pin, NULL, user);
}

static void claim_property(struct claim *claims, const struct plan *plan, struct property *property)
{
	bool is_list = ends_with(property->name, "gpios");

	for (size_t at = 0; at < property->size && property->type == CELLS; at += CELL_BYTES) {
		const struct mark *mark = mark_of(property, at);

		if (is_list && mark->label)
			claim_pin(claims, plan, property, at + CELL_BYTES, mark->label);
		else if (!is_list && mark->parameter)
			claim_pin(claims, plan, property, at, NULL);
	}
	if (!strcmp(property->name, "brcm,pins")) {
		add_claim(claims, (struct claim){ THE_PWM, -1, .user = "bl_pwm" });
		claim_gpios(claims, cell_at(property, 0), cell_at(property, 0), "PWM", "bl_pwm");
	}
}

/*
 * Return a claim's sort key. The I2C address or SPI chip select comes first, then the panel's
 * signals, starting with E (enable), and then everything else.
 */
static int order_of(const struct claim *claim)
{
	if (find_signal(claim->user))
		return 1 + (find_signal(claim->user) - signals);
	if (claim->gpio < 0 && find_choice(claim->user, "addr|cs") >= 0)
		return 0;
	return MAX_CLAIMS + claim->gpio;
}

static int compare_claims(const void *one, const void *other)
{
	return order_of(one) - order_of(other);
}

/*
 * Return the claims of a request for a parlcd overlay. The first claim identifies the panel: it is
 * the panel's E pin, SPI chip select or I2C address.
 */
struct claim *claims_of(const struct request *request)
{
	struct claim *claims = allocate(MAX_CLAIMS + 1, sizeof(*claims));
	const struct plan *plan = plan_of(request);
	size_t count = 0;

	if (!plan)
		return claims;
	if (bus_of(plan))
		claim_bus(claims, request);
	for (struct node *node = plan->root; node; node = next_node(node, plan->root))
		for (struct property *property = node->properties; property;
		     property = property->next)
			claim_property(claims, plan, property);
	for (; claims[count].thing; count++)
		claims[count].line = request->line;
	qsort(claims, count, sizeof(*claims), compare_claims);
	return claims;
}

/* Insert a claim after the other claims from the same line of config.txt. Skip duplicates. */
void add_other_claim(struct claims *claims, struct claim claim)
{
	size_t place = claims->count, users = 0;

	for (size_t i = 0; i < claims->count; i++) {
		struct claim *old = &claims->list[i];
		bool is_same_thing = !strcmp(old->thing, claim.thing);

		if (is_same_thing && old->line == claim.line) {
			/*
			 * A bus's pin can normally be shared. If the same line of config.txt also
			 * uses the pin for another purpose, mark the pin as exclusive.
			 */
			if (!claim.bus)
				old->bus = NULL;
			return;
		}
		if (old->line == claim.line)
			place = i + 1;
		users += is_same_thing;
	}
	if (users >= MAX_USERS)
		return;
	claims->list = reallocarray(claims->list, claims->count + 2, sizeof(claim));
	if (!claims->list)
		errx(EXIT_FAILURE, "out of memory");
	claims->count++;
	memmove(claims->list + place + 1, claims->list + place,
		(claims->count - place) * sizeof(claim));
	claims->list[place] = claim;
}

void add_other_gpio(struct claims *claims, uint32_t gpio, const char *bus,
		    const struct origin *origin)
{
	if (gpio <= last_gpio())
		add_other_claim(claims, (struct claim){ format("GPIO %u", gpio), gpio, bus,
							origin->user, origin->line });
}

static const char *identity_of(const struct request *request)
{
	return claims_of(request)->thing ?: request->name;
}

/*
 * Return true if two requests are for the same panel. That is the case if:
 * - they have the same E (enable) pin, SPI chip select or I2C address;
 * - they have the same label= parameter; or
 * - the user has said that one replaces the other.
 */
bool is_same_panel(const struct request *one, const struct request *other)
{
	const struct setting *label, *other_label;

	if (!one->is_ours || !other->is_ours)
		return false;
	if (one->replaces && is_same_panel(one->replaces, other))
		return true;
	if (other->replaces && is_same_panel(one, other->replaces))
		return true;
	label = find_setting(one, "label");
	other_label = find_setting(other, "label");
	if (label && other_label && !strcmp(setting_text(label), setting_text(other_label)))
		return true;
	return !strcmp(identity_of(one), identity_of(other));
}

/* Return the dtoverlay line with only the parameters that are needed to identify its panel. */
const char *short_line_of(const struct request *request)
{
	const char *text = request_text(request), *identity = identity_of(request);

	for (const struct setting *setting = request->settings; setting; setting = setting->next) {
		struct request *shorter = typed_request(with_setting(text, setting->name, NULL));

		shorter->blob = request->blob;
		if (!strcmp(identity_of(shorter), identity))
			text = shorter->line->value;
	}
	return text;
}
