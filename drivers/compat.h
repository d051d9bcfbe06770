/* SPDX-License-Identifier: GPL-2.0 */
/* Every version check in the driver. The rest is written to the newest kernel. */
#ifndef PARLCD_COMPAT_H
#define PARLCD_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

#endif
