// SPDX-License-Identifier: GPL-2.0
/* parlcd overlay: source that plain dtc compiles, for any board. */
#include <ctype.h>

#include "panel.h"
#include "parameters.h"

static const struct model *model;
static const char *gpio = "gpio", *i2c = "i2c1";
static long address = 0x27;
/* By the place of the signal or parameter; NULL if it is not given. */
static const char *pins[MAX_PINS], *values[MAX_PARAMETERS];

static const char *label_of_node(const char *text)
{
	if (!*text || isdigit((uint8_t)*text) ||
	    text[strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")])
		usage_error("'%s' is not the label of a controller, such as gpio1 or i2c0", text);
	return text;
}

/* From [CONTROLLER:]CELL[:CELL] to an entry of a GPIO list, less its flags. */
static const char *entry(const char *name, char *text)
{
	const char *cells = isdigit((uint8_t)*text) ? gpio : label_of_node(strsep(&text, ":"));

	do
		cells = format("%s %ld", cells, number(name, strsep(&text, ":") ?: "", 0, 65535));
	while (text);
	return cells;
}

static const char *quoted(const char *text)
{
	const char *string = "";

	for (const uint8_t *byte = (const uint8_t *)text; *byte; byte++)
		string = format(*byte < ' ' || *byte == '"' || *byte == '\\' ? "%s\\x%02x" : "%s%c",
				string, *byte);
	return format("\"%s\"", string);
}

/* What follows the property's name; NULL for a flag that is off. */
static const char *value_of(const struct parameter *parameter, const char *text)
{
	if (value_fault(parameter, text))
		usage_error("%s", value_fault(parameter, text));
	switch (parameter->kind) {
	case FLAG:
		return flag_value(text) ? "" : NULL;
	case BYTES:
		return format(" = [%s]", text);
	case STRING:
		return format(" = %s", quoted(text));
	default:
		return format(" = <%ld>", number(parameter->name, text, 0, INT32_MAX));
	}
}

static void take(char *value)
{
	const char *name = strsep(&value, "=");
	const struct signal *signal = find_signal(name);
	const struct parameter *parameter = find_parameter(name, model->family);

	if (signal && (!value || !*value))
		usage_error("%s needs a line", name);
	if (signal) {
		pins[signal - signals] = entry(name, value);
		return;
	}
	if (!parameter)
		usage_error("%s has no parameter '%s'", model->overlay, name);
	values[parameter - parameters] = value_of(parameter, value);
	if (!strcmp(name, "addr"))
		address = number(name, value, 0, 0x7f);
}

/* Commas may stand between them, as in config.txt. */
static void take_list(char *list)
{
	while (list)
		take(strsep(&list, ","));
}

static bool given(const char *name)
{
	for (size_t i = 0; parameters[i].name; i++)
		if (values[i] && !strcmp(name, parameters[i].name))
			return true;
	return find_signal(name) && pins[find_signal(name) - signals];
}

static void require(const char *names, const char *because)
{
	for (char *rest = format("%s", names), *name; (name = strsep(&rest, " "));)
		if (!given(name))
			usage_error("%s is missing%s", find_signal(name)->parameter, because);
}

static void check_wiring(void)
{
	require("E RS DB4 DB5 DB6 DB7", "");
	if (model->family == KS0108 || given("DB0") || given("DB1") || given("DB2") || given("DB3"))
		require("DB0 DB1 DB2 DB3", " from a bus of eight lines");
	if (model->family == KS0108)
		require(given("CS3") ? "CS1 CS2" : "CS1", "");
	else if (given("CS1") || given("CS2") || given("CS3"))
		usage_error("%s has no selects", model->overlay);
	if (given("readback"))
		require("RW", ", and readback needs it");
	for (size_t i = 0; signals[i].name; i++)
		for (size_t j = 0; j < i; j++)
			if (pins[i] && pins[j] && !strcmp(pins[i], pins[j]))
				usage_error("%s and %s are on the same line", signals[j].parameter,
					    signals[i].parameter);
}

static bool active_low(const struct signal *signal)
{
	return signal == find_signal("RST") || (signal == find_signal("BL") && given("bl_low")) ||
	       (!strcmp(signal->property, "cs-gpios") && given("cs_low"));
}

/* Returns the name for the panel's node. */
static char *print_backpack(void)
{
	printf("&%s {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\tstatus = \"okay\";\n\n"
	       "\t%s: gpio@%lx {\n\t\tcompatible = \"nxp,pcf8574\";\n\t\treg = <%#lx>;\n"
	       "\t\tgpio-controller;\n\t\t#gpio-cells = <2>;\n\t};\n};\n\n",
	       i2c, gpio, address, address);
	return format("lcd-%s-%lx", i2c, address);
}

static void print_overlay(void)
{
	char *node = format("lcd-%s", pins[find_signal("E") - signals]);
	const char *property = NULL;

	puts("/dts-v1/;\n/plugin/;\n");
	if (model->family == BACKPACK)
		node = print_backpack();
	/* Named after its wiring, so that two panels can be loaded side by side. */
	for (char *at; (at = strpbrk(node, " _"));)
		*at = '-';
	printf("&{/} {\n\t%s {\n\t\tcompatible = \"%s\"", node,
	       given("ws0010") ? "gifar,generic-ws0010" : model->compatible);
	for (const struct signal *signal = signals; signal->name; signal++) {
		if (!pins[signal - signals])
			continue;
		if (property && !strcmp(property, signal->property))
			fputs(", ", stdout);
		else
			printf(";\n\t\t%s = ", signal->property);
		property = signal->property;
		printf("<&%s %d>", pins[signal - signals], active_low(signal));
	}
	for (size_t i = 0; parameters[i].name; i++)
		if (values[i] && parameters[i].property)
			printf(";\n\t\t%s%s", parameters[i].property, values[i]);
	puts(";\n\t};\n};");
}

static int overlay(void)
{
	const char *names = NULL, *argument;
	char *rest;

	for (int option; (option = next_option());)
		*(option == 'g' ? &gpio : &i2c) = label_of_node(optarg);
	for (model = models; model->compatible; model++)
		names = names ? format("%s|%s", names, model->overlay) : model->overlay;
	rest = format("%s", next_argument() ?: "");
	model = &models[choice("the module", strsep(&rest, ","), names)];

	if (model->family == BACKPACK) {
		gpio = "backpack";
		take_list(format("RS=0,RW=1,E=2,BL=3,DB4=4,DB5=5,DB6=6,DB7=7"));
	}
	take_list(rest);
	while ((argument = next_argument()))
		take_list(format("%s", argument));
	check_wiring();
	print_overlay();
	return 0;
}

const struct command overlay_command = {
	"overlay", "write the source of an overlay for any board and wiring",
	"[OPTION...] MODULE PARAMETER[=VALUE]...\n\n"
	"MODULE and the parameters are those of the shipped overlays, but only a backpack's pins\n"
	"have defaults. "
	"A pin is its line, or CONTROLLER:LINE, or CONTROLLER:BANK:LINE on Allwinner:\n"
	"  parlcd overlay gfc1602m pin_en=gpio1:5 pin_rs=gpio1:6 pin_d4=gpio3:1 ...\n"
	"Those lines are only an example. Take yours from the board's pinout: the driver drives\n"
	"each, and a line that is not on the header may switch a supply.\n\n"
	"  -g, --gpio=LABEL     the controller of a pin that names none; gpio by default\n"
	"  -i, --i2c=LABEL      the bus of a backpack; i2c1 by default\n",
	(const struct option[]){ { "gpio", 1, NULL, 'g' }, { "i2c", 1, NULL, 'i' }, { } },
	overlay,
};
