// SPDX-License-Identifier: GPL-2.0
/* Define the entry point of setup.so, which contains all the code that needs libfdt or libgpiod. */
#include "setup.h"

const struct command *const parlcd_setup_commands[] = {
	&pins_command, &setup_command, &overlay_command, &doctor_command, &hook_command, NULL
};
