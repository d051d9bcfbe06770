// SPDX-License-Identifier: GPL-2.0
/* Every shared object that the command loads has this file, so that the command can check its version. */
const char parlcd_version[] = VERSION;
