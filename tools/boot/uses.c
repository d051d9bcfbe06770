// SPDX-License-Identifier: GPL-2.0
/*
 * Find the pins, SPI chip selects and I2C addresses that are in use in a device tree, after
 * config.txt has been applied to it. A use counts only if a line of config.txt caused it. Each use
 * is recorded, together with that line, as a "claim".
 */
#include <ctype.h>

#include "boot.h"

#define SPI0_SELECT_COUNT	2

/**
 * struct interface - a bus that uses the same pins on every Pi
 * @bus: the bus's name, as used in struct claim
 * @labels: the labels that the bus's node may have, separated by |
 * @parameters: the dtparam names that enable the bus; used only if the board's tree lacks them
 * @first: the bus's lowest GPIO; used only if the board's tree does not list the bus's pins
 * @last: the bus's highest GPIO
 */
static const struct interface {
	const char *bus, *labels, *parameters;
	int first, last;
} interfaces[] = {
	{ "I2C", "i2c_arm|i2c1", "i2c_arm|i2c|i2c1", 2, 3 },
	{ "SPI0", "spi0", "spi", 7, 11 },
	{ "I2S", "i2s|i2s_clk_producer|i2s_clk_consumer", "i2s", 18, 21 },
};

/* The tree that is being read, and the list that its claims are added to */
struct reader {
	struct node *root;
	struct claims *claims;
};

/*
 * Emulate a parameter such as dtparam=spi=on, for a board's device tree that does not define that
 * parameter. Only the parameters for I2C, SPI and I2S are emulated.
 */
void switch_interface(struct node *root, const struct setting *setting)
{
	const char *status = flag_value(setting->value) ? "okay" : "disabled";

	for (size_t i = 0; i < ARRAY_SIZE(interfaces); i++) {
		const char *label = strndup(interfaces[i].labels,
					    strcspn(interfaces[i].labels, "|"));

		if (find_choice(setting->name, interfaces[i].parameters) >= 0 &&
		    flag_value(setting->value) >= 0)
			set_property(board_node(root, label), "status", status, strlen(status) + 1);
	}
}

static bool has_label(const struct reader *reader, const struct node *node, const char *labels)
{
	for (char *rest = format("%s", labels), *label; (label = strsep(&rest, "|"));)
		if (node && node == find_board_node(reader->root, label))
			return true;
	return false;
}

static bool is_header_controller(const struct reader *reader, const struct node *node)
{
	return has_label(reader, node, "gpio|rp1_gpio");
}

static const struct interface *interface_of(const struct reader *reader, const struct node *node)
{
	for (size_t i = 0; i < ARRAY_SIZE(interfaces); i++)
		if (has_label(reader, node, interfaces[i].labels))
			return &interfaces[i];
	return NULL;
}

/* Return a property's origin (the line of config.txt that set it), or @fallback if it has none. */
static const struct origin *origin_of(const struct property *property,
				      const struct origin *fallback)
{
	const struct origin *origin = property ? property->origin : NULL;

	return origin && origin->line ? origin : fallback;
}

/*
 * Return true if a node is enabled, and config.txt has not disabled any of its ancestors. Ignore an
 * ancestor that is disabled by default, because it could be a bus that the panel's overlay enables.
 */
static bool is_enabled(const struct node *node)
{
	for (const struct node *above = node; above; above = above->parent) {
		const struct property *status = property_of(above, "status");

		if (status && !starts_with(status->bytes, "ok") &&
		    (above == node || origin_of(status, NULL)))
			return false;
	}
	return true;
}

static void claim_thing(const struct reader *reader, const char *thing, const struct origin *origin)
{
	if (origin)
		add_other_claim(reader->claims,
				(struct claim){ thing, -1, NULL, origin->user, origin->line });
}

static void claim_gpio(const struct reader *reader, uint32_t gpio, const char *bus,
		       const struct origin *origin)
{
	if (origin)
		add_other_gpio(reader->claims, gpio, bus, origin);
}

/*
 * Return true if a pinctrl group belongs to the GPIO controller of the Pi's header. Also return
 * true for a placeholder node, which is created when an overlay refers to a group that the board's
 * tree lacks.
 */
static bool is_header_group(const struct reader *reader, const struct node *group)
{
	if (group->is_stand_in)
		return true;
	while (group && !is_header_controller(reader, group))
		group = group->parent;
	return group;
}

/* Claim a group's pins. They are numbers in "brcm,pins", or names such as gpio14 in "pins". */
static void claim_pins(const struct reader *reader, const struct node *node, const char *bus,
		       const struct origin *origin)
{
	const struct property *numbers = property_of(node, "brcm,pins");
	const struct property *names = property_of(node, "pins");

	for (size_t at = 0; numbers && at + CELL_BYTES <= numbers->size; at += CELL_BYTES)
		claim_gpio(reader, cell_at(numbers, at), bus, origin_of(numbers, origin));
	for (size_t at = 0; names && at < names->size; at += strlen(names->bytes + at) + 1) {
		unsigned int gpio;

		if (sscanf(names->bytes + at, "gpio%u", &gpio) == 1)
			claim_gpio(reader, gpio, bus, origin_of(names, origin));
	}
}

static bool is_pinctrl(const struct property *property)
{
	return starts_with(property->name, "pinctrl-") &&
	       isdigit((uint8_t)property->name[strlen("pinctrl-")]);
}

static void claim_groups(const struct reader *reader, struct property *list, const char *bus,
			 const struct origin *origin)
{
	for (size_t at = 0; at < list->size; at += CELL_BYTES) {
		const struct node *group = node_at_cell(reader->root, list, at);

		if (!group || !is_header_group(reader, group))
			continue;
		for (const struct node *node = group; node; node = next_node(node, group))
			claim_pins(reader, node, bus, origin);
	}
}

/*
 * Claim the GPIOs that a property refers to. If the property came from an overlay, the overlay's
 * fixups show which cells are phandles, so the property's name does not matter. The board's own
 * tree has no fixups, so its GPIO lists are recognised by name, such as "cs-gpios".
 */
static void claim_references(const struct reader *reader, struct property *list, const char *bus,
			     const struct origin *origin)
{
	bool is_list = ends_with(list->name, "gpios") || !strcmp(list->name, "interrupts-extended");

	for (size_t at = 0; at + 2 * CELL_BYTES <= list->size; at += CELL_BYTES) {
		const struct node *controller;

		if (!is_list && !mark_of(list, at)->node)
			continue;
		controller = node_at_cell(reader->root, list, at);
		if (is_header_controller(reader, controller))
			claim_gpio(reader, cell_at(list, at + CELL_BYTES), bus, origin);
		if (is_list && controller)
			at += GPIO_ENTRY_BYTES - CELL_BYTES;
	}
}

/* Claim the GPIOs in a list of (pin, flags) pairs, as used by GPIO interrupts and GPIO hogs. */
static void claim_pairs(const struct reader *reader, const struct property *list,
			const struct origin *origin)
{
	for (size_t at = 0; at + CELL_BYTES <= list->size; at += 2 * CELL_BYTES)
		claim_gpio(reader, cell_at(list, at), NULL, origin);
}

static void claim_property(const struct reader *reader, const struct node *node,
			   struct property *property, const char *bus, const struct origin *origin)
{
	if (is_pinctrl(property)) {
		claim_groups(reader, property, bus, origin);
	} else if (!strcmp(property->name, "interrupts")) {
		struct property *parent = property_of(node, "interrupt-parent");

		if (is_header_controller(reader, node_at_cell(reader->root, parent, 0)))
			claim_pairs(reader, property, origin);
	} else if (!strcmp(property->name, "gpios") && property_of(node, "gpio-hog")) {
		if (is_header_controller(reader, node->parent))
			claim_pairs(reader, property, origin);
	} else if (strcmp(property->name, "gpio-ranges")) {
		claim_references(reader, property, strcmp(property->name, "cs-gpios") ? NULL : bus,
				 origin);
	}
}

/*
 * Claim a device's I2C address or SPI chip select. Skip devices that config.txt did not add. For
 * example, the board's spidev nodes cause no conflict, because the panel's overlay disables them.
 */
static void claim_address(const struct reader *reader, const struct node *node)
{
	const struct origin *origin = origin_of(property_of(node, "compatible"), NULL);
	const struct interface *interface = interface_of(reader, node->parent);
	const char *bus = interface ? interface->bus : "";
	long address = cell_of(node, "reg", -1);

	if (!origin || address < 0)
		return;
	if (!strcmp(bus, "SPI0"))
		claim_thing(reader, select_thing(address), origin);
	if (!strcmp(bus, "I2C"))
		claim_thing(reader, address_thing(address, ""), origin);
	if (starts_with(node->parent->name, "i2c"))
		claim_thing(reader, address_thing(address, path_of(node->parent)), origin);
}

/*
 * Record the changes that config.txt makes to SPI0's cs-gpios list. Each chip select may have been
 * moved to another pin, or removed.
 */
static void claim_selects(const struct reader *reader, const struct property *list)
{
	const struct origin *origin = origin_of(list, NULL);

	claim_thing(reader, SPI0_SELECTS, origin);
	for (size_t select = 0; origin && select < SPI0_SELECT_COUNT; select++) {
		size_t at = select * GPIO_ENTRY_BYTES;
		struct claim pin = {
			select_pin_thing(select), cell_at(list, at + CELL_BYTES), NULL,
			origin->user, origin->line,
		};

		if (at >= list->size)
			claim_thing(reader, select_thing(select), origin);
		else if (at + GPIO_ENTRY_BYTES <= list->size && cell_at(list, at))
			add_other_claim(reader->claims, pin);
	}
}

/*
 * Claim the PWM or the UART's pins if config.txt changes the pinctrl group audio_pins or
 * uart0_pins. The firmware then uses these resources, but the device tree does not show this.
 */
static void claim_for_firmware(const struct reader *reader, const struct node *group)
{
	const struct property *pins = property_of(group, "brcm,pins");
	const struct origin *origin = origin_of(pins, NULL);

	/* Analogue audio uses the PWM. */
	if (origin && has_label(reader, group, "audio_pins"))
		claim_thing(reader, THE_PWM, origin);
	/* If an overlay leaves uart0_pins empty, the firmware fills in GPIO 14 and 15. */
	if (origin && !pins->size && has_label(reader, group, "uart0_pins")) {
		claim_gpio(reader, UART_TX_GPIO, NULL, origin);
		claim_gpio(reader, UART_RX_GPIO, NULL, origin);
	}
}

static void claim_node(const struct reader *reader, const struct node *node)
{
	const struct origin *enabler = origin_of(property_of(node, "status"), NULL);
	const struct interface *interface = interface_of(reader, node);
	const char *bus = interface ? interface->bus : node->name;

	for (struct property *it = node->properties; it; it = it->next)
		if (origin_of(it, enabler) || is_pinctrl(it))
			claim_property(reader, node, it, bus, origin_of(it, enabler));
	claim_address(reader, node);
	claim_for_firmware(reader, node);
	if (!strcmp(bus, "SPI0"))
		claim_selects(reader, property_of(node, "cs-gpios"));
	if (has_label(reader, node, "pwm|pwm0"))
		claim_thing(reader, THE_PWM, enabler);

	if (!enabler || property_of(node, "pinctrl-0"))
		return;
	if (interface)
		for (int gpio = interface->first; gpio <= interface->last; gpio++)
			claim_gpio(reader, gpio, bus, enabler);
	else if (node->is_stand_in && reader->root->is_stand_in)
		doubt_once(format("%s enables %s. "
				  "Some of its pins may not be checked for conflicts, because the board's device tree was not found.",
				  enabler->line->place, enabler->user));
}

static bool is_in_any_pinctrl(const struct reader *reader, const struct node *group)
{
	for (const struct node *node = reader->root; node; node = next_node(node, reader->root))
		for (struct property *it = node->properties; it; it = it->next)
			for (size_t at = 0; is_pinctrl(it) && at < it->size; at += CELL_BYTES)
				if (is_within(group, node_at_cell(reader->root, it, at)))
					return true;
	return false;
}

/*
 * Claim the pins of a pinctrl group that no node refers to. Some overlays list a HAT's pins in such
 * a group, and the HAT still uses those pins.
 */
static void claim_loose_group(const struct reader *reader, const struct node *node)
{
	bool is_from_line = origin_of(property_of(node, "brcm,pins"), NULL) ||
			    origin_of(property_of(node, "pins"), NULL);

	if (is_from_line && is_header_group(reader, node) && !is_in_any_pinctrl(reader, node))
		claim_pins(reader, node,
			   has_label(reader, node, "spi0_pins|spi0_cs_pins") ? "SPI0" : NULL, NULL);
}

/* Add to @claims everything that config.txt uses. @root is a tree from apply_config(). */
void claim_uses(struct claims *claims, struct node *root)
{
	const struct reader reader = { root, claims };

	for (const struct node *node = root->children; node; node = next_node(node, root)) {
		if (!is_enabled(node))
			continue;
		claim_node(&reader, node);
		claim_loose_group(&reader, node);
	}
}
