// SPDX-License-Identifier: GPL-2.0
/* parlcd run: a program on a pseudo-terminal whose screen is the panel. */
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include "../layout/layout.h"
#include "text.h"

#define ESC		"\033"
#define CAN		"\030"
#define OUR_FLAGS	(PARLCD_OPT_TERMINAL | PARLCD_OPT_UTF8 | PARLCD_OPT_RESTORE)
#define CHUNK		1024
/* How long a program has to be quiet before it is told that its input has ended. */
#define END_MS		500

static struct termios keyboard;
static bool has_keyboard;
static int lcd;

/*
 * For the sake of old scripts, a few bytes mean something else to the panel than to a terminal.
 * Returns what to send in place of @byte, or NULL if it can go as it is.
 */
static const char *translate_byte(char byte)
{
	/* The bytes before this one, the latest last */
	static char before[4];
	bool after_escape = before[2] == *ESC, after_csi = !strcmp(before + 1, ESC "[");
	bool erases_all = byte == 'J' && !strcmp(before, ESC "[2");

	memmove(before, before + 1, 2);
	before[2] = byte;
	if (byte == '\b')
		return ESC "[D";
	if (byte == '\t')
		return ESC "[I";
	if (byte == '\n' || byte == '\v' || byte == '\f')
		return ESC "D";
	if (byte == 'L' && after_csi)
		return "1L";
	/* On the panel, ESC[2J moves the cursor and ESC c resets the modes. CAN cancels them. */
	if (erases_all)
		return CAN ESC "7" ESC "[H" ESC "[J" ESC "8";
	return byte == 'c' && after_escape ? CAN ESC "[m\f" : NULL;
}

/* Returns whether there was anything. */
static bool pass_output(int pty)
{
	char bytes[CHUNK], sent[16 * CHUNK], *end = sent;
	ssize_t count = read(pty, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < count; i++) {
		const char *instead = translate_byte(bytes[i]);

		if (instead)
			end = stpcpy(end, instead);
		else
			*end++ = bytes[i];
	}
	write_all(lcd, sent, end - sent);
	return count > 0;
}

static void restore_keyboard(void)
{
	if (has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &keyboard);
	has_keyboard = false;
}

/* Returns whether standard input may be read. A job in the background would be stopped for it. */
static bool take_keyboard(void)
{
	struct termios raw;

	if (has_keyboard || tcgetattr(STDIN_FILENO, &keyboard))
		return true;
	if (tcgetpgrp(STDIN_FILENO) >= 0 && tcgetpgrp(STDIN_FILENO) != getpgrp())
		return false;
	raw = keyboard;
	cfmakeraw(&raw);
	raw.c_oflag = keyboard.c_oflag;
	/* Ctrl-Z is for us, since only we can give the terminal back to the shell. */
	raw.c_lflag |= ISIG;
	raw.c_cc[VINTR] = _POSIX_VDISABLE;
	raw.c_cc[VQUIT] = _POSIX_VDISABLE;
	has_keyboard = !tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	return has_keyboard;
}

/* Stop the program and ourselves, until the shell goes on with us. */
static void suspend_job(pid_t child)
{
	sigset_t stop;

	kill(-child, SIGSTOP);
	restore_keyboard();
	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	raise(SIGTSTP);
	sigprocmask(SIG_UNBLOCK, &stop, NULL);
	sigprocmask(SIG_BLOCK, &stop, NULL);
	kill(-child, SIGCONT);
}

/* Returns whether the program has ended, with that @status. */
static bool take_signal(int signal, pid_t child, int *status)
{
	if (signal == SIGTSTP) {
		suspend_job(child);
	} else if (signal == SIGCHLD) {
		if (waitpid(child, status, WNOHANG | WUNTRACED) != child)
			return false;
		if (!WIFSTOPPED(*status))
			return true;
		suspend_job(child);
	} else if (signal != SIGCONT) {
		kill(kill(-child, 0) ? child : -child, signal);
	}
	return false;
}

static _Noreturn void exec_program(char **words, const sigset_t *signals, int errors)
{
	struct termios terminal;

	/* No shell is there to go on with a program that a Ctrl-Z from a pipe has stopped. */
	if (!tcgetattr(STDIN_FILENO, &terminal)) {
		terminal.c_cc[VSUSP] = _POSIX_VDISABLE;
		tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
	}
	sigprocmask(SIG_UNBLOCK, signals, NULL);
	setenv("TERM", "parlcd", 1);
	unsetenv("LINES");
	unsetenv("COLUMNS");
	/* An empty entry stands for the system's directories. */
	setenv("TERMINFO_DIRS", format("%s:%s/terminfo", getenv("TERMINFO_DIRS") ?: "", own_directory()), 1);
	execvp(*words, words);
	dprintf(errors, "parlcd: %s: %m\n", *words);
	_exit(errno == ENOENT ? 127 : 126);
}

/* Only to a program that reads whole lines: to one that reads keys, it would be a key. */
static bool send_end_of_file(int pty)
{
	struct termios modes;

	return !tcgetattr(pty, &modes) && modes.c_lflag & ICANON &&
	       write(pty, &modes.c_cc[VEOF], 1) == 1;
}

/* Returns the program's status, as waitpid() gives it. */
static int relay_until_exit(int pty, int signals, pid_t child)
{
	struct pollfd watched[] = { { signals, POLLIN }, { pty }, { STDIN_FILENO, POLLIN } };
	bool reading = take_keyboard();
	/* Two, since the first may only end a line that has no newline. */
	int ends_due = 0, status;
	ssize_t waiting = 0, sent;
	char keys[CHUNK];

	for (;;) {
		struct signalfd_siginfo caught;

		watched[1].events = POLLIN | (waiting ? POLLOUT : 0);
		watched[2].fd = reading && !waiting ? STDIN_FILENO : -1;
		if (!poll(watched, ARRAY_SIZE(watched), ends_due ? END_MS : -1))
			ends_due -= send_end_of_file(pty);
		/* A hang-up means that the program has closed its terminal, but it may go on. */
		if (watched[1].revents & (POLLIN | POLLHUP) && !pass_output(pty) && errno == EIO)
			watched[1].fd = -1;
		if (watched[2].revents) {
			waiting = read(STDIN_FILENO, keys, sizeof(keys));
			reading = waiting > 0;
			waiting = reading ? waiting : 0;
			ends_due = reading ? 0 : 2;
		}
		sent = waiting ? write(pty, keys, waiting) : 0;
		if (sent > 0)
			memmove(keys, keys + sent, waiting -= sent);
		if (!watched[0].revents || read(signals, &caught, sizeof(caught)) < 0)
			continue;
		if (take_signal(caught.ssi_signo, child, &status))
			return status;
		/* After a stop, the job may have moved to the foreground or from it. */
		if (isatty(STDIN_FILENO))
			reading = take_keyboard();
	}
}

static int run_program(void)
{
	static const int caught[] = {
		SIGCHLD, SIGTSTP, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2,
	};
	static const char start[] = ESC "[Lg" ESC "[m\f";
	const struct panel *panel;
	int errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3), pty, status;
	struct winsize size;
	sigset_t signals;
	char **words;
	pid_t child;

	next_option();
	words = other_arguments();
	if (!*words)
		usage_error("name a command, as in 'parlcd run watch -t uptime'");
	panel = choose_panel(BOUND_PANEL);
	lcd = open_node(panel->lcd, O_WRONLY | O_CLOEXEC);
	if (ioctl(lcd, PARLCD_SET_OPTIONS, &(struct parlcd_options){ OUR_FLAGS }))
		die_of_panel_error();
	size = text_size(lcd);
	atexit(restore_keyboard);
	write_all(lcd, start, strlen(start));

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(caught); i++)
		sigaddset(&signals, caught[i]);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	child = forkpty(&pty, NULL, NULL, &size);
	if (child < 0)
		err(EXIT_FAILURE, "cannot have a pseudo-terminal");
	if (!child)
		exec_program(words, &signals, errors);

	fcntl(pty, F_SETFL, O_NONBLOCK);
	status = relay_until_exit(pty, signalfd(-1, &signals, 0), child);
	/* What it wrote last. Not without end, since it may have left a child that goes on writing. */
	for (int chunks = 0; chunks < 128 && pass_output(pty);)
		chunks++;
	write_all(lcd, CAN, 1);
	await_glass(lcd);
	return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

const struct command run_command = {
	"run", "run a terminal program with the panel as its screen",
	"[OPTION...] COMMAND [ARGUMENT...]\n\n"
	"It gets the keyboard and signals, and its exit status becomes that of parlcd.\n\n",
	(const struct option[]){ { } },
	run_program, .options_come_first = true,
};
