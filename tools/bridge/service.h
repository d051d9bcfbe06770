/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SERVICE_H
#define SERVICE_H

#include "../common/common.h"

bool is_service(void);
void tell_systemd(const char *message, int fd);
unsigned int count_kept_files(void);

/* systemd hands the files that it has kept back from this descriptor on. */
#define FIRST_KEPT_FILE	3

#endif
