/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The simulator's own clock. The kernel's may tick only once a microsecond, and would then
 * hide the very faults that so coarse a clock causes in the driver. QEMU's cycle counter counts
 * emulated nanoseconds, whatever the timer's rate. Each processor has its own, so a machine
 * with several falls back on the kernel's clock.
 */
#ifndef SIM_CLOCK_H
#define SIM_CLOCK_H

#include <linux/cpumask.h>
#include <linux/jiffies.h>
#include <linux/timekeeping.h>

/**
 * struct sim_clock - where the counter stood against the kernel's clocks
 * @counts: the cycle counter is in use
 * @from_cycles: what to add to it, to get the low half of CLOCK_MONOTONIC
 * @from_jiffies: what to add to the jiffies, in ns, to get roughly all of that
 */
struct sim_clock {
	bool counts;
	u32 from_cycles;
	u64 from_jiffies;
};

#define PMCR_ENABLE		BIT(0)
#define PMCNTEN_CYCLES		BIT(31)

#ifdef CONFIG_ARM64
static inline void sim_start_cycles(void)
{
	write_sysreg(0, pmccfiltr_el0);
	write_sysreg(PMCNTEN_CYCLES, pmcntenset_el0);
	write_sysreg(read_sysreg(pmcr_el0) | PMCR_ENABLE, pmcr_el0);
}

static inline u32 sim_cycles(void)
{
	return read_sysreg(pmccntr_el0);
}
#else
static inline void sim_start_cycles(void)
{
	asm volatile("mcr p15, 0, %0, c9, c12, 1" : : "r" (PMCNTEN_CYCLES));
	asm volatile("mcr p15, 0, %0, c9, c12, 0" : : "r" (PMCR_ENABLE));
}

static inline u32 sim_cycles(void)
{
	u32 cycles;

	asm volatile("mrc p15, 0, %0, c9, c13, 0" : "=r" (cycles));
	return cycles;
}
#endif

static inline void sim_clock_start(struct sim_clock *clock)
{
	clock->counts = num_possible_cpus() == 1;
	if (!clock->counts)
		return;
	sim_start_cycles();
	clock->from_cycles = ktime_get_ns() - sim_cycles();
	clock->from_jiffies = ktime_get_ns() - get_jiffies_64() * TICK_NSEC;
}

/* The counter wraps every four seconds on a 32-bit machine. The jiffies say how often it has. */
static __always_inline u64 sim_clock_read(const struct sim_clock *clock)
{
	u64 roughly = get_jiffies_64() * TICK_NSEC + clock->from_jiffies;

	if (!clock->counts)
		return ktime_get_ns();
	return roughly + (s32)(sim_cycles() + clock->from_cycles - (u32)roughly);
}

#endif
