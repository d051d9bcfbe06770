// SPDX-License-Identifier: GPL-2.0
/* Passing a message to the server, and waiting for its answer. */
#include "preload.h"

#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "../relay.h"

/* A copy, since a program may change its environment */
static char *settings;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int server = -1;
static ino64_t server_inode;

/* The program may have closed it, and have another file under that number. */
static bool is_connected(void)
{
	struct stat64 status;

	return !fstat64(server, &status) && S_ISSOCK(status.st_mode) && status.st_ino == server_inode;
}

/* A child must not take its parent's answers. */
static void disconnect_child(void)
{
	if (is_connected())
		close(server);
	server = -1;
	pthread_mutex_init(&lock, NULL);
}

static __attribute__((constructor)) void read_settings(void)
{
	settings = strdup(getenv(RELAY_VARIABLE) ?: "");
	pthread_atfork(NULL, NULL, disconnect_child);
}

static __attribute__((format(printf, 1, 2))) bool settings_have(const char *format, ...)
{
	char part[32];
	va_list values;

	va_start(values, format);
	vsnprintf(part, sizeof(part), format, values);
	va_end(values);
	return settings && strstr(settings, part);
}

bool is_taken(int bus, int address)
{
	return settings_have(" %d-%x ", bus, address) || settings_have(" *-%x ", address);
}

bool has_own_backpack(int bus)
{
	return settings_have(" %d-", bus);
}

static void connect_to_server(void)
{
	struct sockaddr_un name = { AF_UNIX };
	size_t length = strcspn(settings, " ") % (sizeof(name.sun_path) - 1);
	struct stat64 status;

	memcpy(name.sun_path + 1, settings, length);
	server = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	if (!connect(server, (struct sockaddr *)&name, sizeof(sa_family_t) + 1 + length) && !fstat64(server, &status)) {
		server_inode = status.st_ino;
		return;
	}
	close(server);
	server = -1;
}

static int exchange_with_server(enum relay_kind kind, int bus, const struct i2c_msg *message)
{
	static struct relay_message packet;
	size_t written = kind == RELAY_WRITE ? message->len : 0;

	if (!is_connected())
		connect_to_server();
	packet.kind = kind;
	packet.bus = bus;
	packet.address = message->addr;
	packet.count = message->len;
	if (written)
		memcpy(packet.bytes, message->buf, written);
	if (send(server, &packet, RELAY_HEADER + written, MSG_NOSIGNAL) < 0 || recv(server, &packet, sizeof(packet), 0) <= 0)
		return -EIO;
	if (kind == RELAY_READ && message->len && !packet.error)
		memcpy(message->buf, packet.bytes, message->len);
	return -packet.error;
}

/* As with a system call, a signal's handler runs before or after it, and may write to the display itself. */
static int exchange_alone(enum relay_kind kind, int bus, const struct i2c_msg *message)
{
	sigset_t all, before;
	int result, cancelling;

	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
	pthread_mutex_lock(&lock);
	result = exchange_with_server(kind, bus, message);
	pthread_mutex_unlock(&lock);
	pthread_setcancelstate(cancelling, NULL);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return result;
}

/* Returns 0, or a negative errno. */
int relay(int bus, const struct i2c_msg *message)
{
	if (message->len > RELAY_BYTES)
		return -EINVAL;
	return exchange_alone(message->flags & I2C_M_RD ? RELAY_READ : RELAY_WRITE, bus, message);
}

/* So that the command's last text does not come after that of the next one in a script. */
static __attribute__((destructor)) void announce_end(void)
{
	if (settings_have(" %d ", getpid()))
		exchange_alone(RELAY_END, 0, &(struct i2c_msg){ });
}
