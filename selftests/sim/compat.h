/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's version checks. It may not include the driver's. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define SIM_SET_RESULT void
#else
#define SIM_SET_RESULT int
#endif

#endif
