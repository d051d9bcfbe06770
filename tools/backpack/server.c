// SPDX-License-Identifier: GPL-2.0
/*
 * The server of "parlcd backpack". The clients are the user's command and the command's
 * descendants. A library that is preloaded into each client forwards I2C messages to the server. A
 * route is an I2C address that is redirected to a panel.
 */
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/wait.h>

#include "access.h"
#include "family.h"
#include "reach.h"
#include "request.h"
#include "server.h"

#define MAX_CLIENTS	64
#define FAMILY_CHECK_MS	1000

/* Indexes into watched[]. COMMAND is a pidfd, which becomes readable when the command exits. */
enum { LISTENER, COMMAND, CLIENTS };

static struct pollfd watched[CLIENTS + MAX_CLIENTS];
/* For each client in watched[], a bit mask of the routes that the client may use */
static uint64_t allowed[CLIENTS + MAX_CLIENTS];
static const struct route *routes;
static struct family family;
/*
 * The command's name, for the warning "exited without sending anything to a panel". It is set to
 * NULL once a message has reached a panel, or once the warning has been printed.
 */
static const char *unheard_command;

static void update_all(bool is_last)
{
	for (const struct route *route = routes; route->display; route++)
		if (display_due_at(route->display))
			update_display(route->display, is_last);
}

/* Run the panel updates that are due. Return the time in ms until the next one, or -1 if none. */
static int update_due(void)
{
	int64_t next = 0;

	for (const struct route *route = routes; route->display; route++) {
		int64_t due = display_due_at(route->display);

		if (due && due <= now_ms()) {
			update_display(route->display, false);
			due = display_due_at(route->display);
		}
		if (due && (!next || due < next))
			next = due;
	}
	if (!next)
		return -1;
	next -= now_ms();
	return next > 0 ? next : 0;
}

static void warn_if_unheard(void)
{
	if (!unheard_command || has_descendants(&family))
		return;
	warn_of_no_contact(unheard_command, list_addresses(routes));
	unheard_command = NULL;
}

static void stop_watching(int slot)
{
	close(watched[slot].fd);
	watched[slot].fd = -1;
	allowed[slot] = 0;
}

static void answer_client(int slot)
{
	static struct request request;

	if (!receive_request(watched[slot].fd, &request)) {
		stop_watching(slot);
		update_all(false);
		return;
	}
	if (request.message.kind == RELAY_END) {
		update_all(true);
		warn_if_unheard();
	} else {
		carry_out_transfer(&request, routes, &allowed[slot]);
		/* An empty message only probes the address, so it does not count as output. */
		if (allowed[slot] && request.message.count)
			unheard_command = NULL;
	}
	send_answer(watched[slot].fd, &request);
}

/*
 * Return a free slot in watched[]. If all slots are in use, disconnect a client, which will
 * reconnect when it needs to. Prefer a client that has no access to any panel. Otherwise disconnect
 * the clients in rotation.
 */
static int choose_slot(void)
{
	static unsigned int turn;

	for (int slot = CLIENTS; slot < ARRAY_SIZE(watched); slot++)
		if (watched[slot].fd < 0)
			return slot;
	for (int i = 0; i <= MAX_CLIENTS; i++) {
		turn = (turn + 1) % MAX_CLIENTS;
		if (!allowed[CLIENTS + turn])
			break;
	}
	stop_watching(CLIENTS + turn);
	return CLIENTS + turn;
}

static void accept_client(void)
{
	int client = accept(watched[LISTENER].fd, NULL, NULL), slot;

	if (client < 0)
		return;
	slot = choose_slot();
	watched[slot] = (struct pollfd){ client, POLLIN };
	allowed[slot] = is_trusted_peer(client) ? UINT64_MAX : 0;
}

/*
 * Return true if the server may keep stderr open after the command has exited. That is safe for a
 * terminal, a regular file or systemd's journal. With a pipe, the reader would not see end-of-file
 * until the server exits.
 */
static bool may_keep_stderr(void)
{
	const char *journal = getenv("JOURNAL_STREAM") ?: "";
	struct stat status;

	if (fstat(STDERR_FILENO, &status) || S_ISREG(status.st_mode) || isatty(STDERR_FILENO))
		return true;
	return !strcmp(journal,
		       format("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino));
}

static void end_command(void)
{
	stop_watching(COMMAND);
	update_all(true);
	warn_if_unheard();
	if (!may_keep_stderr()) {
		int null = open("/dev/null", O_WRONLY);

		dup2(null, STDERR_FILENO);
		close(null);
	}
}

static nfds_t count_watched(void)
{
	nfds_t count = ARRAY_SIZE(watched);

	while (watched[count - 1].fd < 0)
		count--;
	return count;
}

/* Wait for events and handle them. @ms is the maximum time to wait, or -1 for no limit. */
static void handle_events(int ms)
{
	nfds_t count = count_watched();
	int due = update_due();

	if (poll(watched, count, ms < 0 || (due >= 0 && due < ms) ? due : ms) <= 0)
		return;
	for (int slot = CLIENTS; slot < count; slot++)
		if (watched[slot].revents)
			answer_client(slot);
	if (count > COMMAND && watched[COMMAND].revents)
		end_command();
	if (watched[LISTENER].revents)
		accept_client();
}

static bool is_in_use(void)
{
	for (int slot = CLIENTS; slot < ARRAY_SIZE(watched); slot++)
		if (allowed[slot])
			return true;
	return watched[COMMAND].fd >= 0;
}

/*
 * Serve clients until the command and all its descendants have exited. A descendant that is not
 * connected to the server causes no event when it exits. So once the command and the connected
 * clients have gone, look for descendants every FAMILY_CHECK_MS.
 */
static void serve_clients(void)
{
	for (;;) {
		if (is_in_use())
			handle_events(-1);
		else if (has_descendants(&family))
			handle_events(FAMILY_CHECK_MS);
		else
			break;
	}
	update_all(true);
	warn_if_unheard();
}

static bool is_needed(int fd)
{
	for (int i = 0; i < CLIENTS; i++)
		if (watched[i].fd == fd)
			return true;
	for (const struct route *route = routes; route->display; route++)
		if (route->display->link.lcd == fd)
			return true;
	return fd == family.lock_file || fd == STDERR_FILENO;
}

/*
 * Detach the server from the command: start a new session and close the inherited files. Also block
 * all signals, because a script may write a final message when it is told to terminate, and the
 * server must still be running to show it.
 */
static void leave_command(void)
{
	sigset_t all;

	setsid();
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	for (char **path = find_paths("/proc/self/fd/*"); *path; path++)
		if (!is_needed(atoi(base_name(*path))))
			close(atoi(base_name(*path)));
}

/* Open the listening socket, and return the name that the kernel has chosen for it. */
static const char *open_listener(void)
{
	int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
	struct sockaddr_un name = { AF_UNIX };
	socklen_t size = sizeof(name);

	if (bind(listener, (struct sockaddr *)&name, sizeof(sa_family_t)) ||
	    listen(listener, MAX_CLIENTS) ||
	    getsockname(listener, (struct sockaddr *)&name, &size))
		err(EXIT_FAILURE, "failed to create a socket for the backpack emulator");
	watched[LISTENER].fd = listener;
	return format("%s", name.sun_path + 1);
}

/*
 * Start a server for the calling process, which will execute @command. Fork twice so that the
 * server is not the command's child, because the command's wait() calls would then wait for it.
 */
struct server start_server(const struct route *all_routes, const char *command)
{
	int status = 0;
	pid_t child;

	routes = all_routes;
	unheard_command = command;
	for (size_t i = 0; i < ARRAY_SIZE(watched); i++)
		watched[i] = (struct pollfd){ -1, POLLIN };
	family = (struct family){ getpid(), open_listener(),
				  open(FAMILY_LOCK_FILE, O_RDONLY | O_CLOEXEC) };
	watched[COMMAND].fd = syscall(SYS_pidfd_open, getpid(), 0);
	if (watched[COMMAND].fd < 0)
		err(EXIT_FAILURE, "failed to start the backpack emulator");

	child = fork();
	if (!child) {
		leave_command();
		child = fork();
		if (!child)
			serve_clients();
		_exit(child < 0);
	}
	if (child < 0 || (waitpid(child, &status, 0) == child && status))
		errx(EXIT_FAILURE, "failed to start the backpack emulator");
	return (struct server){ family.socket, child };
}
