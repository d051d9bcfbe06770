// SPDX-License-Identifier: GPL-2.0
/* Print everything that is known about a panel, as plain text or as JSON. */
#include "panel.h"

static bool json;

static void print_string(const char *text)
{
	putchar('"');
	for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
		if (*byte < ' ')
			printf("\\u%04x", *byte);
		else if (*byte == '"' || *byte == '\\')
			printf("\\%c", *byte);
		else
			putchar(*byte);
	}
	putchar('"');
}

/* Print one field. An unknown (NULL) value is null in JSON, and is left out of plain text. */
static void print_field(const char *name, const char *value, bool is_number)
{
	if (!json) {
		if (value)
			printf("  %-16s%s\n", name, value);
		return;
	}
	printf(",\n    \"%s\": ", name);
	if (value && !is_number)
		print_string(value);
	else
		fputs(value ?: "null", stdout);
}

static void print_pins(const struct pin *pins)
{
	if (!json && !pins->signal)
		return;
	fputs(json ? ",\n    \"pins\": {" : "  pins           ", stdout);
	for (const struct pin *pin = pins; pin->signal; pin++) {
		if (json)
			printf("%s\n      \"%s\": { \"chip\": %s, \"line\": %u }",
			       pin == pins ? "" : ",", pin->signal->name,
			       pin->chip ? format("\"%s\"", pin->chip) : "null", pin->line);
		else
			printf(" %s=%u", pin->signal->name, pin->line);
	}
	fputs(json ? "\n    }\n  }" : "\n", stdout);
}

/*
 * Return a description of the panel's covers (temporary screens, such as alerts), oldest first. The
 * entry for each cover begins with @before.
 */
const char *describe_covers(const struct panel *panel, const char *before, bool as_json)
{
	const char *at = read_file(format("%s/covers", panel->attributes), NULL), *text = "";
	unsigned int left, top, columns, rows, ms, pid;

	for (int length; at && sscanf(at, "%u %u %u %u %u %u%n", &left, &top, &columns, &rows, &ms,
				      &pid, &length) == 6; at += length) {
		if (as_json)
			text = format("%s%s%s{ \"row\": %u, \"column\": %u, \"rows\": %u, "
				      "\"columns\": %u, \"ms_left\": %s, \"pid\": %s }",
				      text, *text ? "," : "", before, top + 1, left + 1, rows,
				      columns, ms ? format("%u", ms) : "null",
				      pid ? format("%u", pid) : "null");
		else
			text = format("%s%srows %u-%u, columns %u-%u, by %s, %s", text, before,
				      top + 1, top + rows, left + 1, left + columns,
				      pid ? format("process %u", pid) :
					    "a process in another PID namespace",
				      ms ? format("for another %.1f s", ms / 1000.0) :
					   "with no time limit");
	}
	return text;
}

void print_panel(const struct panel *panel, bool as_json)
{
	static const char *const attributes[] = {
		"columns", "rows", "exec_time_ns", "repairs", "repaired_bytes",
	};
	static const char *const counters[] = { "frames", "transfers", "bus_ns" };
	const char *fb = format("%s/graphics/%s", panel->path, panel->fb ?: "none");
	const char *covers = describe_covers(panel, as_json ? " " : "\n  cover           ",
					     as_json);
	char *height = read_line(format("%s/virtual_size", fb)), *width = strsep(&height, ",");

	json = as_json;
	if (json) {
		fputs("  {\n    \"label\": ", stdout);
		print_string(panel->label);
	} else {
		printf("%s%s\n", panel->label,
		       panel->lcd ? "" : " (not working; try 'parlcd doctor')");
	}
	print_field("model", panel->model, false);
	print_field("device", panel->device, false);
	print_field("bus", is_on_bus(panel, "platform") ? "gpio" : panel->bus, false);
	print_field("text", panel->lcd ? format("/dev/%s", panel->lcd) : NULL, false);
	print_field("framebuffer", panel->fb ? format("/dev/%s", panel->fb) : NULL, false);
	print_field("width", width, true);
	print_field("height", height, true);
	print_field("depth", read_line(format("%s/bits_per_pixel", fb)), true);
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		print_field(attributes[i], panel_attribute(panel, attributes[i]), true);
	print_field("health", panel_attribute(panel, "health"), false);
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		print_field(counters[i],
			    read_line(format("/sys/kernel/debug/parlcd/%s/%s", panel->device,
					     counters[i])),
			    true);
	if (json)
		printf(",\n    \"covers\": [%s ]", covers);
	else if (*covers)
		printf("%s\n", covers + 1);
	print_pins(panel->pins);
}
