// SPDX-License-Identifier: GPL-2.0
/*
 * This file is linked into every shared object that parlcd loads, so that parlcd can check the
 * object's version.
 */
const char parlcd_version[] = VERSION;
