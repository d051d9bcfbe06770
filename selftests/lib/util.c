// SPDX-License-Identifier: GPL-2.0
/* Strings and seeded random numbers. */
#include <stdarg.h>

#include "harness.h"

static uint64_t state;

char *format(const char *format, ...)
{
	static char *made[32];
	static unsigned int next;
	char *text;
	va_list args;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		abort();
	va_end(args);
	free(made[next]);
	made[next] = text;
	next = (next + 1) % ARRAY_SIZE(made);
	return text;
}

void random_seed(uint32_t seed)
{
	state = seed;
}

/* Knuth's MMIX generator, of which the high half is good. */
uint32_t random32(void)
{
	state = state * 6364136223846793005ULL + 1442695040888963407ULL;
	return state >> 32;
}

void random_fill(void *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		((uint8_t *)bytes)[i] = random32() >> 24;
}
