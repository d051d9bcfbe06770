// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd bridge: emulate a Matrix Orbital serial display, and show its contents on a panel. A
 * client, such as the LCDd daemon, connects through a pseudo-terminal (the "port").
 */
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/signalfd.h>
#include <sys/stat.h>

#include "bridge.h"
#include "mirror.h"
#include "port.h"
#include "service.h"

/* Update the panel after at most this many reads, even if the client never stops writing. */
#define READS_AT_ONCE	16
/* The time to allow for udev to create the symbolic links to a new device node */
#define SETTLE_MS	1000

enum { SIGNALS, BYTES, VISITS, NODES, KEYPADS };

static struct pollfd watched[KEYPADS + MAX_KEYPADS];
/* The input devices given with --keys, terminated by NULL */
static const char *given_keypads[MAX_KEYPADS + 1];
static struct port port;

static void take_bytes(void)
{
	uint8_t bytes[4096];
	int reads;

	for (reads = 0; reads < READS_AT_ONCE; reads++) {
		ssize_t count = read(port.ours, bytes, sizeof(bytes));

		if (count <= 0)
			break;
		orbital_feed(port.display, bytes, count);
	}
	if (reads)
		mirror_changes(port.display);
}

/*
 * Send key presses to the client as the letters A to F. These letters match the KeyMap settings in
 * LCDd's default configuration.
 */
static void take_keys(struct pollfd *keypad)
{
	enum key key;

	while ((key = read_key(keypad->fd)) > NO_KEY)
		if (write(port.ours, &"ABCDEF"[key], 1) < 0 && errno != EAGAIN)
			err(EXIT_FAILURE, "failed to send a key press to the bridge's client");
	if (key == KEYS_GONE) {
		close(keypad->fd);
		keypad->fd = -1;
	}
}

/* Reopen the panel and the keypads after a change in /dev. A missing keypad is not an error. */
static void follow_nodes(void)
{
	const char **path = given_keypads;
	const struct panel *panel;

	begin_scratch();
	panel = follow_mirror(port.display);
	inotify_add_watch(watched[NODES].fd, "/dev/input", IN_CREATE | IN_ATTRIB);
	if (panel && !*path)
		path = find_keypads(panel, 0);
	for (struct pollfd *keypad = watched + KEYPADS; keypad < watched + ARRAY_SIZE(watched);
	     keypad++) {
		close(keypad->fd);
		keypad->fd = *path ? open(*path++, O_RDONLY | O_NONBLOCK) : -1;
	}
	end_scratch();
}

static bool have_nodes_changed(void)
{
	char events[sizeof(struct inotify_event) + NAME_MAX + 1] __attribute__((aligned));
	bool have_changed = false;
	ssize_t length;

	while ((length = read(watched[NODES].fd, events, sizeof(events))) > 0)
		have_changed |= memmem(events, length, "lcd", 3) ||
				memmem(events, length, "event", 5) ||
				memmem(events, length, "input", 5);
	return have_changed;
}

static int catch_endings(void)
{
	sigset_t endings;

	sigemptyset(&endings);
	sigaddset(&endings, SIGTERM);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGHUP);
	sigaddset(&endings, SIGQUIT);
	sigprocmask(SIG_BLOCK, &endings, NULL);
	return signalfd(-1, &endings, 0);
}

static void serve_clients(void)
{
	int64_t settled = 0;

	while (!watched[SIGNALS].revents) {
		bool has_left;

		if (poll(watched, ARRAY_SIZE(watched), settled ? SETTLE_MS : -1) < 0)
			continue;
		/* If a client has left, read its last bytes before resetting the parser. */
		has_left = watched[VISITS].revents && follow_visits(&port);
		take_bytes();
		if (has_left) {
			orbital_hang_up(port.display);
			forget_mirrored();
		}
		for (unsigned int i = KEYPADS; i < ARRAY_SIZE(watched); i++)
			if (watched[i].revents)
				take_keys(&watched[i]);

		if (watched[NODES].revents && have_nodes_changed()) {
			follow_nodes();
			settled = now_ms() + SETTLE_MS;
		} else if (settled && now_ms() >= settled) {
			follow_nodes();
			settled = 0;
		}
	}
}

/*
 * Check access to the panel and its keypads, so that a user who starts the bridge by hand sees any
 * problem immediately. Return the group ID of the panel's device node.
 */
static gid_t check_nodes(const struct panel *panel)
{
	int lcd = open_node(panel->lcd, O_WRONLY);
	struct stat node;

	if (fstat(lcd, &node))
		die_of_errno(panel->lcd);
	close(lcd);
	for (const char **keypad = find_keypads(panel, 0); *keypad && !*given_keypads; keypad++)
		if (access(*keypad, R_OK))
			warn("key presses will not reach the client, because %s cannot be read",
			     *keypad);
	return node.st_gid;
}

static const char *read_options(void)
{
	const char *path = NULL;
	unsigned int keypads = 0;

	for (int option; (option = next_option());) {
		if (option == 'l')
			path = optarg;
		else if (option == 'e')
			choose_encoding(optarg);
		else if (keypads == MAX_KEYPADS)
			usage_error("--keys cannot be given more than %d times", MAX_KEYPADS);
		else
			given_keypads[keypads++] = optarg;
	}
	no_more_arguments();
	if (!path || !*path)
		usage_error("--link is required; give the path of the serial port to create for clients, such as --link=/run/parlcd/port");
	return path;
}

/*
 * Return the ID of the video group, which udev assigns to panels, or our own group ID if there is
 * no video group. Read /etc/group directly, because a static program cannot use getgrnam().
 */
static gid_t group_of_panels(void)
{
	FILE *groups = fopen("/etc/group", "re");
	const struct group *group = NULL;

	while (groups && (group = fgetgrent(groups)) && strcmp(group->gr_name, "video"))
		;
	if (groups)
		fclose(groups);
	return group ? group->gr_gid : getgid();
}

/*
 * Open the port and the panel. As a systemd service, open only the port: the service may start
 * before the panel exists, and its clients need the port immediately.
 */
static void open_port_and_panel(const char *path)
{
	const struct panel *panel;

	if (is_service()) {
		port = open_port(path, group_of_panels());
		return;
	}
	for (const char **keypad = given_keypads; *keypad; keypad++)
		close(open_keys(*keypad));
	panel = choose_panel(BOUND_PANEL);
	port = open_port(path, check_nodes(panel));
	mirror_onto(panel, port.display);
}

static int run_bridge(void)
{
	const char *path = read_options();

	for (unsigned int i = 0; i < ARRAY_SIZE(watched); i++)
		watched[i] = (struct pollfd){ -1, POLLIN };
	watched[SIGNALS].fd = catch_endings();
	open_port_and_panel(path);
	watched[BYTES].fd = port.ours;
	watched[VISITS].fd = port.visits;
	watched[NODES].fd = inotify_init1(IN_NONBLOCK);
	if (inotify_add_watch(watched[NODES].fd, "/dev", IN_CREATE | IN_ATTRIB) < 0)
		err(EXIT_FAILURE, "failed to watch /dev for new devices");
	follow_nodes();
	/*
	 * Report readiness last, so that the symbolic link to the port already exists when systemd
	 * starts the units that are ordered after ours.
	 */
	tell_systemd("READY=1", -1);
	serve_clients();
	return 0;
}

const struct command bridge_command = {
	"bridge", "emulate a Matrix Orbital serial display, for LCDd and lcd4linux",
	"--link=PATH [OPTION...]\n\n"
	"Emulate a Matrix Orbital serial display on a pseudo-terminal, so that programs\n"
	"such as LCDd and lcd4linux can use the panel.\n\n"
	"  -l, --link=PATH      create PATH as a link to the pseudo-terminal, for clients\n"
	"                       to open as their serial port\n"
	"  -e, --encoding=NAME  set the encoding of the client's text: utf-8, a\n"
	"                       single-byte encoding such as koi8-r, or 'rom' to use the\n"
	"                       panel's own character codes (default: Latin-1)\n"
	"  -k, --keys=DEVICE    read key presses for the client from this input device,\n"
	"                       instead of the panel's own keys (can be repeated)\n",
	(const struct option[]){
		{ "link", 1, NULL, 'l' },
		{ "encoding", 1, NULL, 'e' },
		{ "keys", 1, NULL, 'k' },
		{ }
	},
	run_bridge,
};
