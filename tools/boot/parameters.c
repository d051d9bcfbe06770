// SPDX-License-Identifier: GPL-2.0
/* The overlays' parameters, for parlcd overlay to write, and for the doctor and setup to check. */
#include <ctype.h>

#include "parameters.h"

#define ST7920S	(ST7920 | SERIAL)
#define GRAPHIC	(ST7920S | KS0108)
#define EVERY	(CHARACTERS | GRAPHIC)
#define PARALLEL (HD44780 | ST7920 | KS0108)

#define NARROW_BUS_PINS	"pin_en=21,pin_rs=20,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26"

/* The driver's names for the controllers */
enum {
	st7920 = ST7920, ks0108 = KS0108, hd44780 = HD44780, rw1063 = HD44780, ws0010 = HD44780,
	aip31068 = AIP31068, st7032 = ST7032,
};

const struct model models[] = {
#define MODEL(name, overlay, controller, ...) { overlay, "gifar," name, (enum family)controller },
#include "../../drivers/models.h"
	{ "parlcd-st7920-spi", "gifar,generic-st7920", SERIAL },
	{ "parlcd-hd44780-i2c", "gifar,pcf8574-hd44780", PCF8574 },
	{ "parlcd-hd44780-mcp23008", "gifar,generic-hd44780", MCP23008 },
	{ "parlcd-rgb-plate", "gifar,generic-hd44780", PLATE },
	{ }
};

const struct parameter parameters[] = {
	{ "label", "label", EVERY, STRING },
	{ "primary", "gifar,primary", EVERY },
	{ "readback", "gifar,readback", PARALLEL | PCF8574 },
	{ "terminal", "gifar,terminal", EVERY },
	{ "raw", "gifar,raw", EVERY },
	{ "off_at_shutdown", "gifar,off-at-shutdown", EVERY },
	{ "exec_ns", "gifar,exec-time-ns", EVERY, NUMBER, 1000, 1000000 },
	{ "refresh_ms", "gifar,refresh-ms", EVERY, NUMBER, 0, 3600000 },
	{ "message", "gifar,message", EVERY, TEXT },
	{ "bl_low", NULL, PARALLEL | SERIAL | BACKPACKS },
	{ "bl_timeout_ms", "gifar,backlight-timeout-ms", EVERY, NUMBER, 0, 86400000 },
	{ "bl_addr", "gifar,backlight-address", BUILT_IN_I2C, CHOICE, .choices = "0x62|0x60|0x30|0x6b|0x2d|0" },
	{ "rom", "gifar,rom", ST7920S, STRING, .choices = "big5|gb2312" },
	{ "rom", "gifar,rom", HD44780 | BACKPACKS, STRING, .choices = "a00|a02|cyrillic|european1|european2" },
	{ "rom", "gifar,rom", AIP31068 | PLATE, STRING, .choices = "a00|a02|cyrillic" },
	{ "display_width", "display-width-chars", CHARACTERS, NUMBER, 1, 40 },
	{ "display_height", "display-height-chars", CHARACTERS, CHOICE, .choices = "1|2|4" },
	{ "split", "gifar,split-row", CHARACTERS },
	{ "ws0010", NULL, HD44780 | BACKPACKS },
	{ "contrast", "gifar,contrast", ST7032, NUMBER, 0, 63 },
	{ "no_booster", "gifar,no-booster", ST7032 },
	{ "mjkdz", NULL, PCF8574 },
	{ "addr", NULL, PCF8574, NUMBER, 0x20, 0x3f },
	{ "addr", NULL, MCP23008 | PLATE, NUMBER, 0x20, 0x27 },
	{ "addr", NULL, BUILT_IN_I2C, NUMBER, 0x38, 0x3f },
	{ "cs", NULL, SERIAL, NUMBER, 0, 1 },
	{ "speed", "spi-max-frequency", SERIAL, NUMBER, 1000, 2500000 },
	{ "width", "gifar,width-dots", ST7920S, CHOICE, .choices = "128|144|160|176|192|208|224|240|256" },
	{ "width", "gifar,width-dots", KS0108, CHOICE, .choices = "128|192" },
	{ "height", "gifar,height-dots", GRAPHIC, CHOICE, .choices = "32|64" },
	{ "negative", "gifar,negative", GRAPHIC },
	{ "cs_low", NULL, KS0108 },
	{ "cs_codes", "gifar,cs-codes", KS0108, BYTES },
	{ "rotate", "rotation", GRAPHIC, CHOICE, .choices = "0|90|180|270" },
	{ "depth", "gifar,depth", GRAPHIC, CHOICE, .choices = "1|8|16|32" },
	{ "invert", "gifar,invert", GRAPHIC },
	{ "dither", "gifar,dither", GRAPHIC },
	{ "console", "gifar,console", GRAPHIC },
	{ "scroll", "gifar,scroll", ST7920S },
	{ "frame_ms", "gifar,frame-ms", GRAPHIC, NUMBER, 1, 10000 },
	{ }
};

_Static_assert(ARRAY_SIZE(parameters) <= MAX_PARAMETERS, "MAX_PARAMETERS is too small");

const struct model *find_model(const char *overlay)
{
	for (const struct model *model = models; model->compatible; model++)
		if (model->overlay && !strcmp(overlay, model->overlay))
			return model;
	return NULL;
}

/* Those that the overlays have whatever their parameters. On a backpack they are its chip's. */
const char *usual_pins(enum family family)
{
	switch (family) {
	case HD44780:
	case ST7920:
		return NARROW_BUS_PINS;
	case KS0108:
		return NARROW_BUS_PINS "," LOW_DATA_PINS ",pin_cs1=23";
	case PCF8574:
		return "pin_rs=0,pin_rw=1,pin_en=2,pin_bl=3,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7";
	case MCP23008:
		return "pin_rs=1,pin_en=2,pin_d4=3,pin_d5=4,pin_d6=5,pin_d7=6,pin_bl=7";
	default:
		return "";
	}
}

long usual_address(enum family family)
{
	if (family & BUILT_IN_I2C)
		return 0x3e;
	return family == PCF8574 ? 0x27 : 0x20;
}

const struct parameter *find_parameter(const char *name, unsigned int families)
{
	for (const struct parameter *parameter = parameters; parameter->name; parameter++)
		if (!strcmp(name, parameter->name) && parameter->families & families)
			return parameter;
	return NULL;
}

/* 1 or 0, or -1 if the firmware would not understand. A name with no value is on. */
int flag_value(const char *text)
{
	return find_choice(text ?: "on", "off|on|0|1|no|yes|false|true|n|y") % 2;
}

/* The Pi's firmware drops a parameter that has an escape which it does not know. */
static bool escapes_are_known(const char *text)
{
	for (const char *at = strchr(text, '\\'); at; at = strchr(at + 2, '\\')) {
		bool is_hex = at[1] == 'x' && isxdigit((uint8_t)at[2]) && isxdigit((uint8_t)at[3]);

		if (!is_hex && (!at[1] || !strchr("abfnrtv\\'\"0123", at[1])))
			return false;
	}
	return true;
}

/* A number may be written in either base, whichever the choices have. */
static bool is_among_choices(const struct parameter *parameter, const char *text)
{
	long value;

	if (parameter->kind != CHOICE || !parse_number(text, &value))
		return find_choice(text, parameter->choices) >= 0;
	return find_choice(format("%ld", value), parameter->choices) >= 0 ||
	       find_choice(format("%#lx", value), parameter->choices) >= 0;
}

/* What is wrong with a value, or NULL. @text is NULL if none is given. */
const char *value_fault(const struct parameter *parameter, const char *text)
{
	const char *name = parameter->name;
	long value;

	if (parameter->kind == FLAG)
		return flag_value(text) < 0 ? format("%s is on or off, not '%s'", name, text) : NULL;
	if (!text || !*text)
		return format("%s needs a value", name);
	if (parameter->kind == TEXT && !escapes_are_known(text))
		return format("in %s, \\n is a new row, \\x2c a comma and \\\\ a backslash", name);
	if (parameter->choices && !is_among_choices(parameter, text))
		return format("%s is one of %s, not '%s'", name, parameter->choices, text);
	if (parameter->kind == BYTES && (strlen(text) % 2 || text[strspn(text, "01234567")]))
		return format("%s has two digits for each chip, as in 000201", name);
	if (parameter->kind != NUMBER ||
	    (parse_number(text, &value) && value >= parameter->least && value <= parameter->most))
		return NULL;
	return format(strcmp(name, "addr") ? "%s is a number from %ld to %ld, not '%s'" :
					     "%s is a number from %#lx to %#lx, not '%s'",
		      name, parameter->least, parameter->most, text);
}
