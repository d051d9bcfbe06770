// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd overlay: print the source of one of parlcd's overlays, with its parameters applied and its
 * pins and buses adapted to another board.
 */
#include <ctype.h>
#include <endian.h>

#include "setup.h"

/* Device-tree labels from the command-line options. pinctrl is a comma-separated list. */
static const char *gpio = "gpio", *i2c, *spi, *pwm, *pinctrl;

static const char *label_of_node(const char *text)
{
	if (!*text || isdigit((uint8_t)*text) ||
	    text[strspn(text,
			"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")])
		usage_error("invalid device-tree label '%s': expected a label such as gpio1 or i2c0",
			    text);
	return text;
}

/*
 * Fill in one entry of a GPIO list property, at byte offset @at, from the value that the user gave
 * for that pin. The value has the form [CONTROLLER:][BANK:]NUMBER, as in gpio1:5.
 */
static void place_pin(struct property *list, size_t at)
{
	struct mark *pin = mark_of(list, at + CELL_BYTES);
	const char *cells = NULL;
	char *text;

	/*
	 * Require the user to give every pin. The overlay's defaults are for a Pi, and on another
	 * board the same pins could be connected to anything.
	 */
	if (!pin->given)
		usage_error("the parameter %s is missing; you must give every pin of the panel",
			    pin->parameter);
	text = format("%s", pin->given);
	mark_of(list, at)->label = isdigit((uint8_t)*text) ? gpio :
				   label_of_node(strsep(&text, ":"));
	do {
		long cell = number(pin->parameter, strsep(&text, ":") ?: "", 0, UINT16_MAX);

		*(uint32_t *)(list->bytes + at + CELL_BYTES) = htobe32(cell);
		cells = cells ? format("%s %ld", cells, cell) : format("%ld", cell);
	} while (text);
	pin->given = cells;
}

static void place_pins(struct node *root)
{
	for (struct node *node = root; node; node = next_node(node, root))
		for (struct property *list = node->properties; list; list = list->next)
			for (size_t at = 0; ends_with(list->name, "gpios") && at < list->size;
			     at += CELL_BYTES)
				if (!strcmp(mark_of(list, at)->label ?: "", "gpio"))
					place_pin(list, at);
}

/*
 * Remove the second chip select of a KS0108 panel if the user gave pin_cs1 but not pin_cs2.
 * "parlcd overlay" never uses default pins, so a missing pin_cs2 means that the panel has one chip
 * select.
 */
static void drop_second_select(struct node *panel)
{
	struct property *selects = property_of(panel, "cs-gpios");

	if (selects && selects->size == 2 * GPIO_ENTRY_BYTES &&
	    !mark_of(selects, GPIO_ENTRY_BYTES + CELL_BYTES)->given)
		selects->size = GPIO_ENTRY_BYTES;
}

/* Return the parameter that moves a hardware SPI controller's chip select to a GPIO, or NULL. */
static const struct setting *find_select(const struct request *request)
{
	if (find_setting(request, "pin_spi_cs")) {
		check_panel(request);
		if (problems)
			usage_error(NULL);
		return find_setting(request, "pin_spi_cs");
	}
	if (!spi || find_setting(request, "pin_sclk") || find_setting(request, "pin_sid"))
		return NULL;
	return find_setting(request, "pin_cs");
}

/*
 * Add the panel's chip select to the SPI controller's cs-gpios. The entries for lower-numbered chip
 * selects are left as 0, which makes the SPI controller use its built-in pins for those chip
 * selects.
 */
static void add_select(const struct request *request, const struct setting *pin)
{
	size_t at = address_of(request) * CELL_BYTES, size = at + GPIO_ENTRY_BYTES;
	struct property *list = set_property(plan_of(request)->device->parent, "cs-gpios",
					     allocate(size, 1), size);

	mark_of(list, at)->label = "gpio";
	mark_of(list, at + CELL_BYTES)->parameter = pin->name;
	mark_of(list, at + CELL_BYTES)->given = pin->value;
}

static void set_pinctrl(struct node *controller)
{
	char *groups = format("%s", pinctrl);
	struct property *list;

	set_property(controller, "pinctrl-names", "default", sizeof("default"));
	list = set_property(controller, "pinctrl-0", allocate(strlen(groups), CELL_BYTES),
			    strlen(groups) * CELL_BYTES);
	for (list->size = 0; groups; list->size += CELL_BYTES)
		mark_of(list, list->size)->label = label_of_node(strsep(&groups, ","));
	pinctrl = NULL;
}

/*
 * Make an overlay fragment target the I2C, SPI or PWM controller that has the label @label. If
 * @label is NULL, a Raspberry Pi uses the default label @on_a_pi. On any other board, exit, because
 * guessing a label is unsafe: spi0, for example, may be connected to the boot flash.
 */
static void move_to_controller(struct node *fragment, const char *label, const char *option,
			       const char *on_a_pi)
{
	const char *node = label ? node_of_label(label) : NULL;

	if (!label && !is_raspberry_pi())
		usage_error("--%s=LABEL is required, to choose which of the board's controllers to use. "
			    "Look up the label in the board's pinout. "
			    "Do not guess, because on some boards one of the controllers drives the flash memory or the power supply",
			    option);
	mark_of(property_of(fragment, "target"), 0)->label = label ?: on_a_pi;
	if (pinctrl) {
		set_pinctrl(fragment->children);
	} else if (!is_raspberry_pi() && !(node && exists(format("%s/pinctrl-0", node)))) {
		/*
		 * The I2C, SPI or PWM controller has no pinctrl group, either from --pinctrl or in
		 * the running device tree. Do not enable it, because it would have no pins.
		 */
		delete_property(fragment->children, "status");
		warnx("this overlay does not enable %s, because parlcd does not know which pins that controller uses. "
		      "Use your board's own overlay to enable the controller, or name the controller's pin groups with --pinctrl",
		      label);
	}
}

static struct node *fragment_for(struct node *root, const char *label)
{
	struct node *fragment = root->children;

	while (fragment && strcmp(reference_of(fragment, "target") ?: "", label))
		fragment = fragment->next;
	return fragment;
}

static void drop_fragment(struct node *root, const char *label)
{
	if (fragment_for(root, label))
		unlink_node(fragment_for(root, label));
}

/*
 * Move the backlight dimmer to the PWM that --pwm names. On a Raspberry Pi, --pwm is optional:
 * without it, the overlay keeps its default PWM and pin.
 */
static void move_dimmer(struct node *root)
{
	struct node *fragment = fragment_for(root, "pwm");
	struct property *pwms = property_of(node_with_label(root, "dimmer"), "pwms");
	char *channel = format("%s", pwm ?: ""), *label = strsep(&channel, ":");

	if (!pwms || (!pwm && is_raspberry_pi()))
		return;
	drop_fragment(root, "gpio");
	delete_property(fragment->children, "pinctrl-names");
	delete_property(fragment->children, "pinctrl-0");
	move_to_controller(fragment, pwm ? label_of_node(label) : NULL, "pwm", NULL);
	mark_of(pwms, 0)->label = label;
	*(uint32_t *)(pwms->bytes + CELL_BYTES) =
		htobe32(number("the channel in --pwm", channel ?: "0", 0, UINT8_MAX));
}

static void move_controllers(const struct plan *plan)
{
	drop_fragment(plan->root, "spidev0");
	drop_fragment(plan->root, "spidev1");
	if (reference_of(bus_of(plan), "target") && plan->is_on_i2c)
		move_to_controller(bus_of(plan), i2c, "i2c", "i2c1");
	else if (reference_of(bus_of(plan), "target"))
		move_to_controller(bus_of(plan), spi, "spi", "spi0");
	move_dimmer(plan->root);
	if (pinctrl)
		usage_error("--pinctrl is only for a panel that uses an I2C, SPI or PWM controller. "
			    "Name that controller with --i2c, --spi or --pwm");
}

/*
 * Return a string that distinguishes this node from others of the same kind: either the node's bus
 * and address, or the GPIO controller and pin number of one of its pins.
 */
static const char *place_of(const struct request *request, struct node *node)
{
	const struct plan *plan = plan_of(request);
	struct property *list =
		property_of(node, node == plan->panel ? "enable-gpios" : "sck-gpios");

	if (node == plan->panel && plan->device)
		return format("%s %lx", reference_of(bus_of(plan), "target") ?: "i2c",
			      address_of(request));
	if (!list)
		list = property_of(node->children ?: node, "gpios");
	return format("%s %s", mark_of(list, 0)->label, mark_of(list, CELL_BYTES)->given);
}

/*
 * Rename each node that has a unit address, as in lcd@15, but is not on a bus. Only the Pi's
 * firmware needs that address. Replace the address with the text from place_of(), so that the nodes
 * of two panels still have different names.
 */
static void rename_nodes(const struct request *request)
{
	const struct plan *plan = plan_of(request);

	for (struct node *node = plan->root; node; node = next_node(node, plan->root)) {
		const char *kind = strndup(node->name, strcspn(node->name, "@"));
		char *name, *at;

		if (!strchr(node->name, '@') || node->parent == plan->root ||
		    property_of(node, "reg"))
			continue;
		if (node == plan->panel || property_of(node, "sck-gpios"))
			kind = strndup(kind, strcspn(kind, "-"));
		name = format("%s-%s", kind, place_of(request, node));
		while ((at = strpbrk(name, " _")))
			*at = '-';
		node->name = name;
	}
}

/*
 * Parse an overlay's name and parameters. Error messages about the result will say "the command
 * line" instead of "the dtoverlay line".
 */
static struct request *command_line_request(const char *text)
{
	struct request *request = typed_request(text);

	request->line->place = "The command line";
	return request;
}

/*
 * Parse the command's arguments as an overlay's name and parameters. Parameters may be separated by
 * commas or spaces, and a pin may be given by its signal name, such as RS instead of pin_rs.
 */
static struct request *read_line_of_arguments(void)
{
	const char *text = next_argument() ?: "", *argument;
	const struct request *typed;
	bool has_gpios;

	while ((argument = next_argument()))
		text = format("%s,%s", text, argument);
	typed = typed_request(escape_message(text));
	choice("the overlay", typed->name, OVERLAYS);
	if (!overlay_of(typed))
		errx(EXIT_FAILURE,
		     "the overlay file %s.dtbo is missing or damaged; reinstall parlcd",
		     typed->name);

	has_gpios = !*plan_of(typed_request(typed->name))->expander;
	text = typed->name;
	for (struct setting *setting = typed->settings; setting; setting = setting->next) {
		if (!has_parameter(typed, setting->name) && find_signal(setting->name))
			setting->name = find_signal(setting->name)->parameter;
		if (has_gpios && starts_with(setting->name, "pin_") && setting->value &&
		    pin_of_soc_name(setting->value))
			setting->value = pin_of_soc_name(setting->value);
		text = format("%s,%s", text, setting_text(setting));
	}
	return command_line_request(text);
}

static void read_options(void)
{
	for (int option; (option = next_option());) {
		if (option == 'g')
			gpio = label_of_node(optarg);
		else if (option == 'i')
			i2c = label_of_node(optarg);
		else if (option == 's')
			spi = label_of_node(optarg);
		else if (option == 'w')
			pwm = optarg;
		else
			pinctrl = optarg;
	}
}

static int write_overlay(void)
{
	const struct setting *select;
	struct request *request;

	read_options();
	request = read_line_of_arguments();
	board = ANY_BOARD;
	problems_are_errors = true;
	check_parameters(request->line, request);
	if (problems)
		usage_error(NULL);

	select = find_select(request);
	if (select) {
		request = command_line_request(with_setting(request_text(request), select->name,
							    NULL));
		add_select(request, select);
	}
	drop_second_select(plan_of(request)->panel);
	place_pins(plan_of(request)->root);
	move_controllers(plan_of(request));
	check_panel(request);
	check_own_claims(request);
	check_header(request);
	if (problems)
		usage_error(NULL);
	check_readback(request);
	rename_nodes(request);
	print_source(plan_of(request)->root);
	return 0;
}

const struct command overlay_command = {
	"overlay", "print the source of a device-tree overlay for any board",
	"[OPTION...] OVERLAY PARAMETER[=VALUE]...\n\n"
	"Print the source of a device-tree overlay for your wiring, to compile with dtc.\n"
	"OVERLAY and its parameters are the same as in config.txt. For example:\n\n"
	"  parlcd overlay gfc1602m pin_en=gpio1:5 pin_rs=gpio1:6 pin_d4=gpio3:1 ...\n\n"
	"These pins are only an example. Look up your own pins in the board's pinout. A\n"
	"wrong pin can cause damage: the driver uses each pin as an output, and a pin\n"
	"that is not on the header might control a power supply.\n\n"
	"You must give every pin, except for the pins of an I2C backpack. Write a pin as\n"
	"NUMBER, CONTROLLER:NUMBER or CONTROLLER:BANK:NUMBER. You can also use\n"
	"Allwinner's pin names, such as PD9, and Rockchip's, such as GPIO3_A5.\n"
	"CONTROLLER and LABEL are labels in the board's device tree.\n\n"
	"  -g, --gpio=LABEL     set the GPIO controller for pins that are given as a\n"
	"                       plain number (default: gpio)\n"
	"  -i, --i2c=LABEL      set the panel's I2C bus (default on a Raspberry Pi: i2c1)\n"
	"  -s, --spi=LABEL      set the SPI bus of a serial ST7920 panel (default on a\n"
	"                       Raspberry Pi: spi0); to use a GPIO pin as the chip select\n"
	"                       on this bus, also give pin_cs without pin_sclk or pin_sid\n"
	"  -w, --pwm=LABEL[:N]  set the PWM controller and channel that bl_pwm uses to\n"
	"                       dim the backlight (default on a Raspberry Pi: the PWM\n"
	"                       output on GPIO 12)\n"
	"  -c, --pinctrl=LABELS name the pinctrl groups of the I2C or SPI bus, separated\n"
	"                       by commas; if the panel uses neither bus, name the groups\n"
	"                       of the backlight's PWM controller\n",
	(const struct option[]){
		{ "gpio", 1, NULL, 'g' }, { "i2c", 1, NULL, 'i' }, { "spi", 1, NULL, 's' },
		{ "pwm", 1, NULL, 'w' }, { "pinctrl", 1, NULL, 'c' }, { }
	},
	write_overlay,
};
