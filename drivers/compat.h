/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Compatibility with older kernels. All version checks belong in this file, and the rest of the
 * driver uses the API of the newest kernel.
 */
#ifndef PARLCD_COMPAT_H
#define PARLCD_COMPAT_H

#include <linux/version.h>

/*
 * hex2bin() is declared in kernel.h in Linux 6.1, and in hex.h in the newest kernels. In 6.12,
 * either header works.
 */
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

/*
 * hrtimer_setup() was added in Linux 6.13. The replacement is a macro, because a function would
 * clash with the backported version in some stable kernels.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#include <linux/hrtimer.h>
#define hrtimer_setup(timer, callback, clock, mode) do {	\
	hrtimer_init(timer, clock, mode);			\
	(timer)->function = callback;				\
} while (0)
#endif

/* The tests that run in user space also include this header, and cannot use the part below. */
#ifdef __KERNEL__
#include <linux/fb.h>

/*
 * Replace the work function of deferred I/O with @function. Return the original function, which
 * @function must call.
 *
 * The purpose is to make fsync() wait until the display has been updated. A framebuffer driver
 * cannot provide its own fsync operation. The core's fsync() only flushes the deferred I/O work, so
 * that work must wait for the display.
 *
 * The official hook, the deferred_io callback, is not a suitable place to wait, because it runs
 * under a lock that page faults also need. A program that draws through mmap() would stall for a
 * whole frame.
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
 * Return true if the framebuffer is registered, even if register_framebuffer() returned an error.
 *
 * The last step of register_framebuffer() offers the framebuffer to the console. If that step
 * fails, as it does when this driver refuses the console, the function returns an error although
 * the device is registered. No public API distinguishes this case from a real failure, so check the
 * reference count: the core takes a reference only when it has registered the device.
 */
static inline bool parlcd_fb_is_registered(const struct fb_info *info)
{
	return refcount_read(&info->count);
}
#endif

/*
 * From Linux 6.16, the core treats a new framebuffer as blanked, so the driver must unblank it.
 * Older kernels do not track whether a framebuffer is blanked. On older kernels, the driver must
 * not unblank the framebuffer, because that would affect the backlights of other devices.
 */
#define PARLCD_FB_STARTS_BLANKED	(LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0))

#endif
