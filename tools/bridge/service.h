/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SERVICE_H
#define SERVICE_H

#include "../common/common.h"

bool is_service(void);
void tell_systemd(const char *message, int fd);
unsigned int count_kept_files(void);

/* When systemd passes stored file descriptors back to a service, their numbers start here. */
#define FIRST_KEPT_FILE	3

#endif
