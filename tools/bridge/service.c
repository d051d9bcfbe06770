// SPDX-License-Identifier: GPL-2.0
/* Communicate with systemd without using libsystemd. See sd_notify(3) for the protocol. */
#include <stddef.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "service.h"

bool is_service(void)
{
	return getenv("NOTIFY_SOCKET");
}

/* Send a notification to systemd. Attach the file descriptor @fd unless it is -1. */
void tell_systemd(const char *message, int fd)
{
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un address = { AF_UNIX };
	union {
		struct cmsghdr header;
		char room[CMSG_SPACE(sizeof(fd))];
	} rights = {
		.header = {
			.cmsg_len = CMSG_LEN(sizeof(fd)),
			.cmsg_level = SOL_SOCKET,
			.cmsg_type = SCM_RIGHTS
		}
	};
	struct msghdr packet = {
		.msg_name = &address,
		.msg_iov = &(struct iovec){ (char *)message, strlen(message) },
		.msg_iovlen = 1,
		.msg_control = &rights,
		.msg_controllen = fd < 0 ? 0 : sizeof(rights),
	};
	int systemd;

	if (!path || strlen(path) >= sizeof(address.sun_path))
		return;
	strcpy(address.sun_path, path);
	if (*path == '@')
		address.sun_path[0] = '\0';
	packet.msg_namelen = offsetof(struct sockaddr_un, sun_path) + strlen(path);
	memcpy(CMSG_DATA(&rights.header), &fd, sizeof(fd));

	systemd = socket(AF_UNIX, SOCK_DGRAM, 0);
	sendmsg(systemd, &packet, 0);
	close(systemd);
}

unsigned int count_kept_files(void)
{
	if (atoi(getenv("LISTEN_PID") ?: "0") != getpid())
		return 0;
	return atoi(getenv("LISTEN_FDS") ?: "0");
}
