// SPDX-License-Identifier: GPL-2.0
/* Search the kernel log for why a device failed. On many systems only root can read the log. */
#include <sys/klog.h>

#include "setup.h"

#define SYSLOG_ACTION_READ_ALL	3
#define LOG_BYTES		(1 << 20)
/* The pinctrl core logs "pin NAME already requested by OWNER; cannot claim for ...". */
#define REFUSAL			" already requested by "
/*
 * Maximum number of log lines between an "already requested" message and the error from the device
 * that wanted the pin
 */
#define REFUSAL_LINES		4

/* Return the whole log, which is empty if it cannot be read. */
static char *read_log(void)
{
	char *log = allocate(LOG_BYTES + 1, 1);

	klogctl(SYSLOG_ACTION_READ_ALL, log, LOG_BYTES);
	return log;
}

/* Return the text after @part in the last log message that contains @part, or NULL. */
const char *last_logged(const char *part)
{
	char *log = read_log(), *line;
	const char *last = NULL;

	while ((line = strsep(&log, "\n")))
		if (strstr(line, part) && !strstr(line, "probe with driver"))
			last = strstr(line, part) + strlen(part);
	return last;
}

/*
 * Return the device name at the start of @text, followed by its device-tree label if it has one, as
 * in "fe201a00.serial (uart5)".
 */
static const char *describe_owner(const char *text)
{
	const char *device = strndup(text, strcspn(text, ";"));
	const char *link = *find_paths(format("/sys/bus/*/devices/%s/of_node", device));
	const char *node = link ? realpath(link, NULL) : NULL;

	for (char **symbol = list_directory(TREE "/__symbols__"); node && *symbol; symbol++)
		if (!strcmp(node, format(TREE "%s", read_line(*symbol) ?: "")))
			return format("%s (%s)", device, base_name(*symbol));
	return device;
}

/* Return the device that the log names as the owner of the pin gpioN, or NULL. */
const char *logged_owner_of(unsigned int gpio)
{
	const char *said = last_logged(format("pin gpio%u" REFUSAL, gpio));

	return said ? describe_owner(said) : NULL;
}

/*
 * Describe the pin conflict that was logged just before the last message from @device. Return NULL
 * if there was no conflict.
 */
const char *logged_pin_conflict(const char *device)
{
	const char *mention = format(" %s: ", device), *refusal = NULL, *found = NULL, *owner;
	char *log = read_log(), *line;

	for (int age = 0; (line = strsep(&log, "\n")); age++) {
		if (strstr(line, ": pin ") && strstr(strstr(line, ": pin "), REFUSAL)) {
			refusal = strstr(line, ": pin ") + strlen(": ");
			age = 0;
		} else if (strstr(line, mention)) {
			found = age <= REFUSAL_LINES ? refusal : NULL;
		}
	}
	if (!found)
		return NULL;
	owner = strstr(found, REFUSAL);
	return format("The kernel could not reserve %.*s, because %s holds that pin.",
		      (int)(owner - found), found, describe_owner(owner + strlen(REFUSAL)));
}
