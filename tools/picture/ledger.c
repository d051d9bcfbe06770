// SPDX-License-Identifier: GPL-2.0
/*
 * Which parts of a panel's picture are the tool's drawings of text, bars and graphs. Those go when
 * their rows are written again, and any other picture stays. The ledger has a checksum for each strip
 * that has been drawn, so a strip that any program has changed since is no longer ours. It is in shared
 * memory, which needs no writable directory and lasts until the next boot.
 */
#include <sys/shm.h>

#include "picture.h"

#define MAX_STRIPS	32
#define FNV_BASIS	2166136261U
#define FNV_PRIME	16777619U

static uint32_t hash_of(const void *bytes, size_t count)
{
	uint32_t hash = FNV_BASIS;

	for (size_t i = 0; i < count; i++)
		hash = (hash ^ ((const uint8_t *)bytes)[i]) * FNV_PRIME;
	return hash;
}

static uint32_t *ledger_of(const struct area *area)
{
	static uint32_t *sums, own[MAX_STRIPS];
	uint32_t key;

	if (sums)
		return sums;
	key = hash_of(area->panel->device, strlen(area->panel->device));
	sums = shmat(shmget(key, sizeof(own), IPC_CREAT | 0666), NULL, 0);
	if (sums == (void *)-1)
		sums = own;
	return sums;
}

/* Never 0, which stands for no drawing. */
static uint32_t sum_of(const struct area *area, const uint8_t *grey)
{
	return hash_of(grey, area->width * STRIP_DOTS) ?: 1;
}

/* @grey is NULL if the strip has no drawing any more. */
void note_drawing(const struct area *area, unsigned int strip, const uint8_t *grey)
{
	ledger_of(area)[strip % MAX_STRIPS] = grey ? sum_of(area, grey) : 0;
}

bool may_have_drawing(const struct area *area, unsigned int strip)
{
	return ledger_of(area)[strip % MAX_STRIPS];
}

bool is_noted_drawing(const struct area *area, unsigned int strip, const uint8_t *grey)
{
	return ledger_of(area)[strip % MAX_STRIPS] == sum_of(area, grey);
}
