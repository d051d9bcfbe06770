// SPDX-License-Identifier: GPL-2.0
/* Memory, strings and time. */
#include <ctype.h>
#include <malloc.h>
#include <math.h>
#include <stdarg.h>
#include <time.h>

#include "common.h"

/* The blocks that the helpers have handed out since begin_scratch(); NULL outside that. */
static struct block {
	void *memory;
	struct block *next;
} *scratch, last_block;

/* Exit if @memory is NULL. Otherwise return it, after noting it for end_scratch(). */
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
	/* A search of sysfs takes more memory than a server otherwise has, and free() keeps it. */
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

/* Decimal, unless it begins with 0x. Returns whether all of @text is a number. */
bool parse_number(const char *text, long *value)
{
	char *end;

	*value = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return end != text && !*end;
}

/* The place of @text among @choices, which have | between them; or -1. */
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

/* Up to the first space or tab. */
const char *first_word(const char *text)
{
	return format("%.*s", (int)strcspn(text, " \t"), text);
}

/* For a command that the user is to copy: in quotes, if a shell would act on any of it. */
const char *shell_word(const char *text)
{
	const char *quoted = "";

	if (*text && !text[strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=,./@:")])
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

/* Wait for @seconds; if they are -1, for Enter at a terminal, and else for a few. */
void await_user(long seconds)
{
	bool asks = seconds < 0 && isatty(STDIN_FILENO);

	if (asks)
		fputs("Press Enter to go on. ", stdout);
	fflush(stdout);
	if (!asks)
		sleep_ms(1000 * (seconds < 0 ? 3 : seconds));
	for (int byte = 0; asks && byte != '\n' && byte != EOF;)
		byte = getchar();
}

/*
 * Returns what follows the number; with none, @value is NAN. Not by strtod(), so that a point and a
 * comma both do, whatever the locale.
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
