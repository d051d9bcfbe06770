// SPDX-License-Identifier: GPL-2.0
/*
 * Check the overlay parameters in config.txt. The firmware silently ignores invalid parameters. A
 * request is a dtoverlay line with its parameters.
 */
#include <ctype.h>
#include <libfdt.h>

#include "boot.h"

/* Return true if two names differ by at most @edits insertions, deletions or substitutions. */
static bool is_within_edits(const char *a, const char *b, unsigned int edits)
{
	for (; *a && tolower((uint8_t)*a) == tolower((uint8_t)*b); a++)
		b++;
	if (!*a || !*b)
		return strlen(a) + strlen(b) <= edits;
	return edits && (is_within_edits(a + 1, b, edits - 1) ||
			 is_within_edits(a, b + 1, edits - 1) ||
			 is_within_edits(a + 1, b + 1, edits - 1));
}

bool is_misspelling(const char *typed, const char *name)
{
	return is_within_edits(typed, name, strlen(name) > 5 ? 2 : 1);
}

/* Return the overlay parameter that the user most likely meant by @typed, or NULL. */
static const char *likely_name(const struct request *overlay, const char *typed)
{
	static const char *const synonyms[] = {
		"display_width|width|columns|cols", "display_height|height|rows|lines",
		"width|display_width", "height|display_height", "rotate|rotation",
		"addr|address|i2c_addr", "pin_bl|backlight|bl", "pin_en|pin_e|en|enable",
		"exec_ns|exec_time_ns", "invert|negative", "pin_rst|reset|pin_reset",
		"pin_sclk|pin_sck|pin_clk|pin_en", "pin_sid|pin_mosi|pin_rw", "pin_cs|pin_rs",
		"bl_timeout_ms|timeout|timeout_ms|backlight_timeout_ms", "bl_pwm|pwm|dim",
	};
	const void *blob = overlay_of(overlay);
	int overrides = fdt_path_offset(blob, "/__overrides__"), at;
	const char *name, *best = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++) {
		name = format("%.*s", (int)strcspn(synonyms[i], "|"), synonyms[i]);
		if (find_choice(typed, synonyms[i]) >= 0 && has_parameter(overlay, name))
			return name;
	}
	for (int edits = 0; !best && edits <= 2; edits++)
		fdt_for_each_property_offset(at, blob, overrides)
			if (fdt_getprop_by_offset(blob, at, &name, NULL) && !best &&
			    ((is_within_edits(typed, name, edits) && is_misspelling(typed, name)) ||
			     !strcmp(name, format("pin_%s", typed))))
				best = name;
	return best;
}

/*
 * Decide what a comma in the value of message= means. Return true if @piece, the text after the
 * comma, looks like more of the message, or false if it looks like the next parameter.
 */
static bool continues_text(const struct request *request, const char *piece)
{
	const char *name = strndup(piece, strcspn(piece, "="));

	if (!*name || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_-")])
		return true;
	return !strchr(piece, '=') && !has_parameter(request, name) &&
	       (strlen(name) < 4 || !likely_name(request, name));
}

/*
 * @piece is part of a message= parameter. Escape the characters that the firmware would misread: a
 * # after a space, a trailing space, and a backslash that does not start a valid escape sequence.
 */
static const char *escape_piece(const char *piece)
{
	const char *text = "";
	size_t length;

	while (*piece) {
		size_t size = 1;

		if (*piece == '\\' && unescape(strndup(piece, piece[1] == 'x' ? 4 : 2), &length))
			size = 2;
		if ((*piece == '#' && ends_with(text, " ")) || (*piece == ' ' && !piece[1]))
			text = format("%s\\x%02x", text, *piece);
		else if (*piece == '\\' && size == 1)
			text = format("%s\\\\", text);
		else
			text = format("%s%.*s", text, (int)size, piece);
		piece += size;
	}
	return text;
}

/*
 * Return the dtoverlay line @text with its message= value escaped. Without the escapes, the
 * firmware would misread some characters: a comma, for example, would start another parameter.
 */
const char *escape_message(const char *text)
{
	const struct request *request = typed_request(text);
	char *rest = format("%s", text), *piece;
	const char *line = strsep(&rest, ",");
	bool in_message = false;

	while (overlay_of(request) && (piece = strsep(&rest, ","))) {
		if (in_message && continues_text(request, piece)) {
			line = format("%s\\x2c%s", line, escape_piece(piece));
			continue;
		}
		in_message = starts_with(piece, "message=");
		line = format("%s,%s", line, in_message ? escape_piece(piece) : piece);
	}
	return rest ? text : line;
}

static bool is_boards_parameter(const char *name)
{
	return exists(on_board(format("/__overrides__/%s", name)));
}

/*
 * Return true if the parameter @name is unnecessary because the request's overlay is for one
 * specific product. For example, the generic overlay parlcd-st7920 has the parameter width, but the
 * overlay gfe144032e does not need it, because that product's width is fixed.
 */
static bool is_known_already(const struct request *request, const char *name)
{
	const struct plan *plan = plan_of(request);

	return plan && !starts_with(request->name, "parlcd-") &&
	       has_parameter(typed_request(format("parlcd-%s",
						  plan->width ? plan->model->controller :
								"hd44780")),
			     name);
}

static void check_unknown(const struct line *line, const char *name)
{
	const struct request *overlay = line->request;
	bool on_own_line = line != overlay->line, is_known;
	const char *meant, *advice;

	/*
	 * If the overlay lacks a parameter, the firmware looks for it in the board's device tree,
	 * which defines audio, spi and others.
	 */
	if (line->file && is_boards_parameter(name))
		return;
	meant = likely_name(overlay, name);
	is_known = is_known_already(overlay, name);
	if (on_own_line && !meant && !is_known && !exists(on_board("/__overrides__")))
		return;
	if (is_known)
		advice = format("This overlay is for one specific product, so it does not need that parameter. "
				"Remove the parameter.%s",
				meant ? format(" Or do you mean %s?", meant) : "");
	else if (meant)
		advice = format("Do you mean %s?", meant);
	else
		advice = format("%s lists the parameters of each overlay.",
				manual_file("install.md"));
	problem("%s sets the parameter '%s', which the overlay %s does not have.\n%s",
		line->place, name, overlay->name, advice);
}

/*
 * Guess the device-tree path of an I2C bus that the user gave as a number or as a name in /dev. If
 * the bus does not exist yet, assume that dtoverlay=i2c-gpio will create it.
 */
static const char *likely_path(const char *text)
{
	const char *digits = text + strlen(text), *node = NULL;

	while (digits > text && isdigit((uint8_t)digits[-1]))
		digits--;
	if (!*digits)
		return NULL;
	if (board != ANOTHER_PI)
		node = realpath(format("/sys/bus/i2c/devices/i2c-%s/of_node", digits), NULL);
	if (node && starts_with(node, TREE))
		return node + strlen(TREE);
	return format("/i2c@%x (the bus that dtoverlay=i2c-gpio,bus=%d creates)",
		      atoi(digits), atoi(digits));
}

/* Return the value that the user most likely meant by the invalid value @text, or NULL. */
static const char *likely_value(const struct request *request, const char *name, const char *text)
{
	const char *guesses[] = {
		lower_case(text), text + strcspn(text, "123456789"), format("0x%s", text),
	};
	long value;

	if (!strcmp(name, "i2c-path"))
		return likely_path(text);
	if (starts_with(name, "pin_"))
		text = number_in_pin_name(text, *plan_of(request)->expander);
	if (text && parse_number(text, &value) && !value_fault(request, name, format("%ld", value)))
		return format("%ld", value);
	if (starts_with(name, "pin_"))
		return NULL;
	for (size_t i = 0; i < ARRAY_SIZE(guesses); i++)
		if (!value_fault(request, name, guesses[i]))
			return guesses[i];
	return NULL;
}

static void check_value(const struct setting *setting)
{
	const struct request *request = setting->line->request;
	const char *fault = value_fault(request, setting->name, setting->value), *meant;
	const char *advice = "";

	if (!fault)
		return;
	meant = setting->value ? likely_value(request, setting->name, setting->value) : NULL;
	if (meant)
		advice = format("\nDo you mean %s=%s?", setting->name, meant);
	else if (board != ANY_BOARD && setting->value && pin_of_soc_name(setting->value))
		advice = "\nThat value is the name of a pin on an Allwinner or Rockchip board. "
			 "On those boards, generate an overlay with 'parlcd overlay' instead.";
	problem("%s has an invalid parameter: %s.%s", setting->line->place, fault, advice);
}

/*
 * Check for mistakes that affect a whole line, such as a trailing comment. Return true if the line
 * is so wrong that checking its individual parameters would be pointless.
 */
static bool check_whole_line(const struct line *line)
{
	const char *typed = line == line->request->line ?
		line->value : format("%s,%s", line->request->name, line->value);
	bool has_comment = *line->value == '#' || strstr(line->value, " #") ||
			   strstr(line->value, "\t#");
	const char *escaped = line->file ? escape_message(typed) : typed;

	if (!plan_of(line->request))
		return true;
	if (strcmp(escaped, typed))
		problem("%s has text after message= that the firmware would misread. "
			"A comma, a #, a backslash or a trailing space must be written as an escape sequence.\n"
			"Write the message like this:\n"
			"  %s", line->place, strstr(escaped, "message="));
	else if (has_comment)
		problem("%s ends in a comment, which the firmware reads as part of the setting.\n"
			"Put the comment on a line of its own.", line->place);
	else if (find_misnumbered_pin(line))
		offer_gpios(find_misnumbered_pin(line));
	else
		return false;
	return true;
}

/*
 * Check the parameters on one dtoverlay or dtparam line. @last_of_ours is the most recent request
 * for a parlcd overlay, at or before that line.
 */
void check_parameters(const struct line *line, const struct request *last_of_ours)
{
	const struct request *current = line->request;
	const char *place = line->place;

	if (current->is_ours && check_whole_line(line))
		return;
	for (const struct setting *setting = line->settings; setting && setting->line == line;
	     setting = setting->next) {
		const char *name = setting->name;

		if (current->is_ours && strpbrk(name, " \t"))
			problem("%s has a space in the parameter name '%s'.\n"
				"Separate the parameters with commas, and use no spaces.",
				place, name);
		else if (current->is_ours && has_parameter(current, name))
			check_value(setting);
		else if (current->is_ours)
			check_unknown(line, name);
		else if (has_parameter(last_of_ours, name) && !has_parameter(current, name) &&
			 !is_boards_parameter(name))
			problem("%s sets '%s', which is a parameter of the overlay %s. "
				"The parameter does not reach that overlay, because another dtoverlay line comes between the overlay and the parameter.\n"
				"Move the parameter to directly below the line dtoverlay=%s.",
				place, name, last_of_ours->name, last_of_ours->name);
	}
}
