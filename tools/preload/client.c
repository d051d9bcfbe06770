// SPDX-License-Identifier: GPL-2.0
/*
 * Send an intercepted I2C message to the "parlcd backpack" server, which shows it on a panel, and
 * wait for the answer. A "route" is an I2C address that is redirected to a panel.
 */
#include "preload.h"

#include <pthread.h>
#include <signal.h>
#include <sys/un.h>

/*
 * The socket's descriptor is moved to this number or above, because programs and shell scripts
 * expect the low numbers to be free.
 */
#define FIRST_OWN_FD	100
/* A server that has too many clients disconnects some of them, so a request may need a retry. */
#define CONNECTION_TRIES	5

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int server = -1;
static ino64_t server_inode;
static struct relay_message packet;

/*
 * Return true if our socket is still open. The program may have closed it and reused the descriptor
 * number for another file.
 */
static bool is_connected(void)
{
	struct stat64 status;

	return !fstat64(server, &status) && S_ISSOCK(status.st_mode) &&
	       status.st_ino == server_inode;
}

static void disconnect_from_server(void)
{
	if (is_connected())
		close(server);
	server = -1;
}

/* Drop the inherited connection after fork, so that the child cannot read its parent's answers. */
static void disconnect_child(void)
{
	disconnect_from_server();
	pthread_mutex_init(&lock, NULL);
}

static __attribute__((constructor)) void prepare_for_fork(void)
{
	pthread_atfork(NULL, NULL, disconnect_child);
}

/*
 * Check that the peer runs as the expected user. If the server has been killed, another user could
 * have created a socket with the same name.
 */
static bool is_our_server(int connection)
{
	socklen_t size = sizeof(struct ucred);
	struct ucred peer;

	if (getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &size))
		return false;
	/* Also accept our own user ID, because IDs are renumbered inside a user namespace. */
	return peer.uid == get_settings()->user || peer.uid == geteuid();
}

static bool connect_to_server(void)
{
	int connection = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	struct sockaddr_un name = { AF_UNIX };
	char *end = stpcpy(name.sun_path + 1, get_settings()->socket);
	struct stat64 status;

	server = -1;
	if (!connect(connection, (struct sockaddr *)&name, end - (char *)&name) &&
	    is_our_server(connection) && !fstat64(connection, &status)) {
		server_inode = status.st_ino;
		server = fcntl(connection, F_DUPFD_CLOEXEC, FIRST_OWN_FD);
		if (server < 0)
			server = fcntl(connection, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	}
	close(connection);
	return server >= 0;
}

/*
 * Send a request, and receive the answer into the global packet. Attach the file descriptor @proof
 * unless it is -1. Return false if the connection has failed.
 */
static bool ask_server(enum relay_kind kind, int route, const struct i2c_msg *message, int proof)
{
	struct iovec buffers[] = {
		{ &packet, RELAY_HEADER },
		{ message->buf, kind == RELAY_WRITE ? message->len : 0 }
	};
	struct msghdr header = { .msg_iov = buffers, .msg_iovlen = 2 };
	union descriptor_message control = { };

	packet.kind = kind;
	packet.route = route;
	packet.count = message->len;
	if (proof >= 0) {
		control.header.cmsg_len = CMSG_LEN(sizeof(proof));
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		memcpy(CMSG_DATA(&control.header), &proof, sizeof(proof));
		header.msg_control = &control;
		header.msg_controllen = sizeof(control);
	}
	return sendmsg(server, &header, MSG_NOSIGNAL) >= 0 &&
	       recv(server, &packet, sizeof(packet), 0) > 0;
}

/*
 * The server has refused access, so return a new file descriptor that may prove our right to use
 * the panel. Try to open the panel's device node for writing. If that fails, duplicate the
 * I2C bus's descriptor. The server accepts a bus that root has opened. Return -1 on failure.
 */
static int open_proof(const struct bus_file *file)
{
	int node = kernel_open((char *)packet.bytes, O_WRONLY | O_CLOEXEC);

	return node >= 0 ? node : fcntl(file->fd, F_DUPFD_CLOEXEC, 0);
}

static bool ask_with_proof(enum relay_kind kind, const struct bus_file *file, int route,
			   const struct i2c_msg *message)
{
	bool is_answered = ask_server(kind, route, message, -1);
	int proof;

	if (!is_answered || packet.error != EACCES)
		return is_answered;
	proof = open_proof(file);
	if (proof < 0)
		return true;
	is_answered = ask_server(kind, route, message, proof);
	close(proof);
	return is_answered;
}

static int exchange_with_server(enum relay_kind kind, const struct bus_file *file, int route,
				const struct i2c_msg *message)
{
	for (int try = 0; try < CONNECTION_TRIES; try++) {
		if (!is_connected() && !connect_to_server())
			break;
		if (!ask_with_proof(kind, file, route, message)) {
			disconnect_from_server();
			continue;
		}
		if (kind == RELAY_READ && message->len && !packet.error)
			memcpy(message->buf, packet.bytes, message->len);
		return -packet.error;
	}
	return -EIO;
}

/*
 * Exchange one message with the server, with signals blocked and other threads locked out. As with
 * a real system call, a signal handler runs only before or after the transfer, so the handler can
 * safely write to the display too.
 */
static int exchange_alone(enum relay_kind kind, const struct bus_file *file, int route,
			  const struct i2c_msg *message)
{
	sigset_t all, before;
	int result, cancelling;

	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
	pthread_mutex_lock(&lock);
	result = exchange_with_server(kind, file, route, message);
	pthread_mutex_unlock(&lock);
	pthread_setcancelstate(cancelling, NULL);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return result;
}

/*
 * Forward @message, which the program sent on the bus @file, to the panel that @route selects.
 * Return 0, or a negative errno.
 */
int relay(const struct bus_file *file, int route, const struct i2c_msg *message)
{
	if (message->len > RELAY_BYTES)
		return -EINVAL;
	return exchange_alone(message->flags & I2C_M_RD ? RELAY_READ : RELAY_WRITE,
			      file, route, message);
}

void relay_end(void)
{
	exchange_alone(RELAY_END, NULL, 0, &(struct i2c_msg){ });
}
