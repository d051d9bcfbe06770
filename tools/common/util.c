// SPDX-License-Identifier: GPL-2.0
/* Provide helpers for memory, strings and time. */
#include <ctype.h>
#include <malloc.h>
#include <math.h>
#include <stdarg.h>
#include <time.h>

#include "common.h"

/* The blocks allocated since begin_scratch(). The list is NULL when tracking is off. */
static struct block {
	void *memory;
	struct block *next;
} *scratch, last_block;

/* Record @memory so that end_scratch() can free it, and return it. Exit if @memory is NULL. */
void *track_memory(void *memory)
{
	struct block *block = scratch ? malloc(sizeof(*block)) : NULL;

	if (!memory || (scratch && !block))
		errx(EXIT_FAILURE, "out of memory");
	if (block) {
		*block = (struct block){ memory, scratch };
		scratch = block;
	}
	return memory;
}

void begin_scratch(void)
{
	scratch = &last_block;
}

void end_scratch(void)
{
	for (struct block *next; scratch != &last_block; scratch = next) {
		next = scratch->next;
		free(scratch->memory);
		free(scratch);
	}
	scratch = NULL;
#ifdef __GLIBC__
	/*
	 * Return the freed memory to the kernel, which free() alone does not do. One search of
	 * sysfs allocates more memory than all the other work of a long-running parlcd process.
	 */
	malloc_trim(0);
#endif
}

void *allocate(size_t count, size_t size)
{
	return track_memory(calloc(count ?: 1, size));
}

char *format(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);
	return track_memory(text);
}

/* Parse a decimal number, or a hex number with 0x. Return true if all of @text is a number. */
bool parse_number(const char *text, long *value)
{
	char *end;

	*value = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return end != text && !*end;
}

/* Return the index of @text in @choices, a list such as "off|on", or -1 if it is not there. */
int find_choice(const char *text, const char *choices)
{
	size_t length = strlen(text);

	for (int index = 0;; index++) {
		const char *end = strchrnul(choices, '|');

		if (end - choices == length && !strncmp(choices, text, length))
			return index;
		if (!*end)
			return -1;
		choices = end + 1;
	}
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

const char *lower_case(const char *text)
{
	char *lower = format("%s", text);

	for (char *at = lower; *at; at++)
		*at = tolower((uint8_t)*at);
	return lower;
}

/* Return a copy of @text up to the first space or tab. */
const char *first_word(const char *text)
{
	return format("%.*s", (int)strcspn(text, " \t"), text);
}

/* Quote @text for the shell if necessary, for use in a command that the user may copy. */
const char *shell_word(const char *text)
{
	const char *quoted = "";

	if (*text &&
	    !text[strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
			       "-+=,./@:")])
		return text;
	for (; *text; text++)
		quoted = format(*text == '\'' ? "%s'\\%c'" : "%s%c", quoted, *text);
	return format("'%s'", quoted);
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void sleep_ms(long ms)
{
	if (ms > 0)
		nanosleep(&(struct timespec){ ms / 1000, ms % 1000 * 1000000 }, NULL);
}

/*
 * Wait for @seconds. The value -1 means wait for the user to press Enter, but if standard input is
 * not a terminal, -1 means 3 seconds.
 */
void await_user(long seconds)
{
	bool asks = seconds < 0 && isatty(STDIN_FILENO);

	if (asks)
		fputs("Press Enter to continue. ", stdout);
	fflush(stdout);
	if (!asks)
		sleep_ms(1000 * (seconds < 0 ? 3 : seconds));
	for (int byte = 0; asks && byte != '\n' && byte != EOF;)
		byte = getchar();
}

/*
 * Parse a decimal number into @value, and return a pointer to the text after it. If there is no
 * number, @value is NAN. Unlike strtod(), accept either "." or "," as the decimal separator,
 * whatever the locale.
 */
const char *read_decimal(const char *text, double *value)
{
	const char *at = text + strspn(text, " \t"), *digits;
	double sign = *at == '-' ? -1 : 1, sum = 0, weight = 1;

	if (*at == '-' || *at == '+')
		at++;
	for (digits = at; *at >= '0' && *at <= '9'; at++)
		sum = 10 * sum + (*at - '0');
	if ((*at == '.' || *at == ',') && (at > digits || (at[1] >= '0' && at[1] <= '9'))) {
		for (at++; *at >= '0' && *at <= '9'; at++) {
			weight /= 10;
			sum += (*at - '0') * weight;
		}
	}
	*value = at > digits && isfinite(sum) ? sign * sum : NAN;
	return at;
}
