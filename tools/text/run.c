// SPDX-License-Identifier: GPL-2.0
/* parlcd run: run a program on a pseudo-terminal, and show its output on the panel. */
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
/* After standard input ends, send end-of-file when the program has been idle for this long. */
#define END_MS		500

static struct termios keyboard;
static bool has_keyboard;
static int lcd;

/*
 * Translate one byte of the program's output. For compatibility with old scripts, the driver
 * interprets a few control codes differently from a terminal. Return the string to send instead of
 * @byte, or NULL to send @byte unchanged.
 */
static const char *translate_byte(char byte)
{
	/* The previous three bytes, oldest first */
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
	/*
	 * Two escape sequences have side effects in the driver that they do not have on a terminal.
	 * ESC[2J (erase screen) moves the cursor, and ESC c (reset) resets two driver settings,
	 * terminal mode and raw mode. The earlier bytes of the sequence have already been sent.
	 * Cancel them with CAN, and send an equivalent that has no side effect.
	 */
	if (erases_all)
		return CAN ESC "7" ESC "[H" ESC "[J" ESC "8";
	return byte == 'c' && after_escape ? CAN ESC "[m\f" : NULL;
}

/* Copy one chunk of the program's output to the panel. Return false if nothing was read. */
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

/*
 * Put standard input into raw mode if it is a terminal, and return true if it may be read. A
 * background job must not read its terminal, because the kernel would stop the job.
 */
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
	/* Ctrl-Z must signal parlcd itself, so that it can return the terminal to the shell. */
	raw.c_lflag |= ISIG;
	raw.c_cc[VINTR] = _POSIX_VDISABLE;
	raw.c_cc[VQUIT] = _POSIX_VDISABLE;
	has_keyboard = !tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	return has_keyboard;
}

/* Suspend both the program and this process, until the shell resumes the job. */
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

/* Handle a signal. Return true if the program has ended, and store its wait status in @status. */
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

	/*
	 * Disable Ctrl-Z on the pseudo-terminal. If a Ctrl-Z in piped input stopped the program,
	 * there would be no shell to resume it.
	 */
	if (!tcgetattr(STDIN_FILENO, &terminal)) {
		terminal.c_cc[VSUSP] = _POSIX_VDISABLE;
		tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
	}
	sigprocmask(SIG_UNBLOCK, signals, NULL);
	setenv("TERM", "parlcd", 1);
	unsetenv("LINES");
	unsetenv("COLUMNS");
	/* In TERMINFO_DIRS, an empty entry means the system's default directories. */
	setenv("TERMINFO_DIRS",
	       format("%s:%s/terminfo", getenv("TERMINFO_DIRS") ?: "", own_directory()), 1);
	execvp(*words, words);
	dprintf(errors, "parlcd: %s: %m\n", *words);
	_exit(errno == ENOENT ? 127 : 126);
}

/*
 * Send the end-of-file character, and return true if it was sent. Send it only in canonical
 * (line-by-line) mode, because a program in raw mode would receive it as a key press.
 */
static bool send_end_of_file(int pty)
{
	struct termios modes;

	return !tcgetattr(pty, &modes) && modes.c_lflag & ICANON &&
	       write(pty, &modes.c_cc[VEOF], 1) == 1;
}

/* Relay input, output and signals until the program ends. Return its status from waitpid(). */
static int relay_until_exit(int pty, int signals, pid_t child)
{
	struct pollfd watched[] = { { signals, POLLIN }, { pty }, { STDIN_FILENO, POLLIN } };
	bool reading = take_keyboard();
	/*
	 * When the input ends, the end-of-file character is sent twice. If the last line has no
	 * newline, the first end-of-file only delivers that line to the program.
	 */
	int ends_due = 0, status;
	ssize_t waiting = 0, sent;
	char keys[CHUNK];

	for (;;) {
		struct signalfd_siginfo caught;

		watched[1].events = POLLIN | (waiting ? POLLOUT : 0);
		watched[2].fd = reading && !waiting ? STDIN_FILENO : -1;
		if (!poll(watched, ARRAY_SIZE(watched), ends_due ? END_MS : -1))
			ends_due -= send_end_of_file(pty);
		/* A hang-up means that the program closed its terminal. It may still be running. */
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
		/* The shell may have resumed this job in the foreground or in the background. */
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
		usage_error("no command to run; give one, as in 'parlcd run watch -t uptime'");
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
		err(EXIT_FAILURE, "failed to open a pseudo-terminal");
	if (!child)
		exec_program(words, &signals, errors);

	fcntl(pty, F_SETFL, O_NONBLOCK);
	status = relay_until_exit(pty, signalfd(-1, &signals, 0), child);
	/*
	 * Show the program's remaining output. Limit the amount, because the program may have left
	 * a child process that keeps writing.
	 */
	for (int chunks = 0; chunks < 128 && pass_output(pty);)
		chunks++;
	write_all(lcd, CAN, 1);
	await_glass(lcd);
	return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

const struct command run_command = {
	"run", "run a terminal program with the panel as its screen",
	"[OPTION...] COMMAND [ARGUMENT...]\n\n"
	"Run COMMAND with the panel as its terminal screen. Keyboard input and signals\n"
	"are passed on to COMMAND, and parlcd exits with the exit status of COMMAND.\n\n",
	(const struct option[]){ { } },
	run_program, .options_come_first = true,
};
