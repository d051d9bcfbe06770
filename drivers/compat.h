/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every version check in the driver. The rest is written to the interfaces of the newest kernel.
 */
#ifndef PARLCD_COMPAT_H
#define PARLCD_COMPAT_H

#include <linux/version.h>

/* 6.1 has only kernel.h, the newest only hex.h, and in 6.12 either will do. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define PARLCD_I2C_PROBE	probe_new
#define parlcd_cs_gpio(spi)	((spi)->cs_gpiod)
#else
#define PARLCD_I2C_PROBE	probe
#define parlcd_cs_gpio(spi)	spi_get_csgpiod(spi, 0)
#endif

/* A macro, so that it also does for a stable series that has been given the function. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#include <linux/hrtimer.h>
#define hrtimer_setup(timer, callback, clock, mode) do {	\
	hrtimer_init(timer, clock, mode);			\
	(timer)->function = callback;				\
} while (0)
#endif

/* The host's tests of the plain C include this header too. */
#ifdef __KERNEL__
#include <linux/fb.h>

/*
 * A framebuffer has no fsync operation: the core only flushes the work of the deferred I/O. So that
 * work has to wait for the glass. The deferred_io callback, which is the public hook, must not: it
 * runs under the lock that page faults need, and would stall a program that draws into its mapping
 * for a whole frame. Returns the helpers' own function, which @function has to call.
 */
static inline work_func_t parlcd_fb_replace_deferred_work(struct fb_info *info,
							  work_func_t function)
{
	work_func_t original = info->deferred_work.work.func;

	INIT_DELAYED_WORK(&info->deferred_work, function);
	return original;
}

static inline struct fb_info *parlcd_fb_of_deferred_work(struct work_struct *work)
{
	return container_of(to_delayed_work(work), struct fb_info, deferred_work);
}

/*
 * The last thing that register_framebuffer() does is to offer the framebuffer to the console. If
 * that fails, as it does when we refuse, an error comes back though the device is registered.
 * Nothing public tells that from a real failure, but only then has the core taken a reference.
 */
static inline bool parlcd_fb_is_registered(const struct fb_info *info)
{
	return refcount_read(&info->count);
}
#endif

/* Before this the core kept no such state, and an unblanking would reach others' backlights. */
#define PARLCD_FB_STARTS_BLANKED	(LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0))

#endif
