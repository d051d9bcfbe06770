// SPDX-License-Identifier: GPL-2.0
/* ANSI sequences, terminal mode, and the text node as a file. */
#include <signal.h>
#include <sys/wait.h>

#include "rig.h"

#define FULL "abcdef\nghijkl" CSI "1;3H"

SHOWS("CSI H and f position the cursor",
      CSI "2;4Ha" CSI ";2fb" CSI "9;99Hc", " b|   a           c|")
SHOWS("CSI A, B, C and D move the cursor",
      CSI "B" CSI "3Ca" CSI "Ab" CSI "4Dc" CSI "9Dd", "dc  b|   a|")
SHOWS("CSI E, F, G and d move the cursor",
      "abc" CSI "Ed" CSI "Fe" CSI "5Gf" CSI "2dg", "ebc f|d    g|")
SHOWS("the cursor position can be saved and restored",
      "a\0337bc\0338X" CSI "s\ny" CSI "uZ", "aXZ|y|")
SHOWS("CSI K erases to the right of the cursor", FULL CSI "K", "ab|ghijkl|")
SHOWS("CSI 1K erases to the left of the cursor", FULL CSI "1K", "   def|ghijkl|")
SHOWS("CSI 2K erases the row", FULL CSI "2Kx", "  x|ghijkl|")
SHOWS("CSI J erases to the end of the screen", FULL CSI "J", "ab||")
SHOWS("CSI 1J erases from the start of the screen", FULL CSI "B" CSI "1J", "|   jkl|")
SHOWS("CSI X erases cells", FULL CSI "2X", "ab  ef|ghijkl|")
SHOWS("colour sequences are ignored",
      CSI "1;31ma" CSI "38;2;1;2;3mb" CSI "38:5:7mc\033(B" CSI "md", "abcd||")
SHOWS("unknown sequences are ignored",
      CSI "?2004ha" CSI "2 qb" CSI "3Jc" CSI "5nd\033=e", "abcde||")
SHOWS("window titles and other control strings are ignored",
      "\033]0;títle\aa\033]8;;x\033\\b\033Pq\033\\c", "abc||")
SHOWS("a newline ends an unterminated sequence", "a\033]0;\nb" CSI "1\030c", "a|bc|")
SHOWS("long lines wrap in terminal mode", L "T0123456789abcdefghi", "0123456789abcdef|ghi|")
SHOWS("a newline after a full row does not add an empty row",
      L "T0123456789abcdef\nx", "0123456789abcdef|x|")
SHOWS("in terminal mode, a final newline leaves the last line on the bottom row",
      L "Tone\ntwo\nthree\r\n", "two|three|")
SHOWS("an empty line scrolls the screen", L "Tone\ntwo\n\n", "two||")
SHOWS("redrawing a line with CR does not scroll the screen", L "Tone\n10%\r99%\r\n", "one|99%|")
SHOWS("moving up after a final newline does not scroll the screen", L "Ta\nb\n" CSI "Ac\n", "a|c|")
SHOWS("BEL is ignored in terminal mode", L "Ta\a\017b", "ab||")
SHOWS("CSI @ and P insert and delete cells", FULL CSI "2@" CSI "B" CSI "3P", "ab  cdef|ghl|")
SHOWS("CSI L with a count inserts a row", FULL CSI "1L", "|abcdef|")
SHOWS("CSI M deletes a row", FULL CSI "M", "ghijkl||")
SHOWS("CSI S and T scroll the screen", FULL CSI "S" CSI "T", "|ghijkl|")
SHOWS("ESC D and ESC M scroll at the edges", FULL "\033Mx\033D\033Dy", "abcdef|   y|")
SHOWS("CSI b repeats a character, and wraps in terminal mode",
      L "Tab" CSI "16b", "abbbbbbbbbbbbbbb|bb|")
SHOWS("the line-drawing character set works, and a form feed deselects it",
      "\033(0x\fq\033(0qf\033(Bq" L "T\033)0\016q\017q",
      "q<07><df>q<07>q||")
SHOWS("ESC[Lt ends terminal mode", L "T" L "tone\ntwo\nX", "Xne|two|")

TEST_ON("rw1063_16x2+4bit", "ESC[?25h shows the cursor, and ESC[?25l hides it")
{
	print(rig, CSI "?25h");
	check_eq(state(rig, "cursor"), 1);
	print(rig, L "B" CSI "?25l");
	check_eq(lit_dots(rig), 0);
}

TEST_ON("rw1063_16x2+4bit", "tail -f leaves the last line on the bottom row")
{
	check_eq(set_attribute(rig, "terminal", "1"), 0);
	check_eq(shell("seq 5 >/tmp/log; timeout 3 tail -f /tmp/log >/dev/lcd & "
		       "sleep 1; echo six >>/tmp/log; sleep 3"), 0);
	check_str(shown(rig), "5|six|");
}

TEST_ON("rw1063_16x2+4bit",
	"interleaved writers do not corrupt each other's escape sequences or UTF-8 characters")
{
	const char *one = "°" CSI "31mä" CSI "m", *other = CSI "32mö\033]0;x\aü";
	int second = open("/dev/lcd", O_WRONLY);

	while (*one || *other) {
		if (*one)
			check_eq(write(rig->lcd, one++, 1), 1);
		if (*other)
			check_eq(write(second, other++, 1), 1);
	}
	check(!fsync(second));
	check_str(shown(rig), "<df><ef><e1><f5>||");
}

TEST_EACH("rw1063_16x2+4bit:16x2 st7920_144x32+4bit:18x2 st7920_128x64+4bit:16x4 "
	  "ks0108_128x64+8bit:21x8 st7920_144x32+options:5x18",
	  "TIOCGWINSZ and sysfs give the size")
{
	char *wanted = strdup(word);
	struct rig *rig = rig_up(strsep(&wanted, ":"));
	struct winsize size;

	check(!ioctl(rig->lcd, TIOCGWINSZ, &size));
	check_str(format("%ux%u", size.ws_col, size.ws_row), wanted);
	check_str(format("%sx%s", attribute(rig, "columns"), attribute(rig, "rows")), wanted);
}

TEST_ON("rw1063_16x2+4bit", "read() returns the screen as UTF-8")
{
	print(rig, "café 21\337C\n\1😀");
	check_str(read_back(rig), "café 21°C       \n\ue001😀              ");
}

TEST_ON(EVERY, "a clear and a redraw in one write change only the cells that differ")
{
	print(rig, "\f12:59 café\nMonday");
	sim(rig, "zero");
	sim(rig, "watch 1");
	print(rig, CSI "2J12:59 café\nMonday");
	check_eq(transfers(rig), 0);
	print(rig, "\f12:58 café\nMonday");
	check_in(counter(rig, "changes"), 1, *rig->sim == 'k' ? 5 : 1);
	check_eq(counter(rig, "clears"), 0);
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit ks0108_128x64+8bit",
	"clearing and rewriting the same text in several writes sends nothing")
{
	static const char *const clears[] = { "\f", CSI "H" CSI "2J", CSI "H" CSI "J", "\033c\f" };

	print(rig, "12:59 café\nMonday");
	/* An ST7920 takes its rest meanwhile. */
	sleep_ms(100);
	sim(rig, "zero");
	for (int round = 0; round < 12; round++) {
		const char *parts[] = { clears[round % 4], "12:59 café\n", "Monday" };

		for (int i = 0; i < 3; i++, sleep_ms(12))
			check(dprintf(rig->lcd, "%s", parts[i]) > 0);
	}
	sleep_ms(200);
	check(!strncmp(read_back(rig), "12:59 café", 11));
	/* There, time is the host's, and a pause may be of any length. */
	if (!is_debug_kernel())
		check_eq(counter(rig, "transfers"), 0);
}

TEST_ON("rw1063_16x2+4bit",
	"a clear is delayed for at most 60 ms or until close(), and new text is not delayed")
{
	int fd = open("/dev/lcd", O_WRONLY);

	print(rig, "old text");
	dprintf(fd, "\fnew");
	check(!strncmp(read_back(rig), "new     ", 8));
	sleep_ms(5);
	if (!is_debug_kernel())
		check_str(shown(rig), "new text||");
	sleep_ms(is_debug_kernel() ? 1000 : 55);
	check_str(shown(rig), "new||");
	dprintf(fd, "\f");
	close(fd);
	sleep_ms(is_debug_kernel() ? 1000 : 5);
	check_str(shown(rig), "||");
}

static long long kernel_kb(void)
{
	const char *info = get_file("/proc/meminfo");

	return field(info, "Slab:") + field(info, "VmallocUsed:");
}

static void flood(int fd, const uint8_t *noise, unsigned int megabytes)
{
	for (; megabytes; megabytes--)
		check_eq(write(fd, noise + below(1 << 20), 1 << 20), 1 << 20);
}

static void ignore(int signal)
{
}

TEST_ON("rw1063_16x2+4bit",
	"writing random bytes leaks no memory, can be interrupted, and does not affect later text")
{
	static uint8_t noise[16 << 20];
	int fd = open("/dev/lcd", O_WRONLY);
	long long early;

	random_fill(noise, 2 << 20);
	flood(fd, noise, effort(4));
	early = kernel_kb();
	flood(fd, noise, effort(16));
	/* The rest of the kernel moves by a few pages. */
	check(kernel_kb() - early < 256);

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL);
	ualarm(20000, 0);
	check_in(write(fd, noise, sizeof(noise)), 1, sizeof(noise) - 1);
	check_eq(write(fd, CSI, 2), 2);
	close(fd);
	check_eq(shell("printf 'x\\f21.5°C\\nok' >/dev/lcd"), 0);
	check(!fsync(rig->lcd));
	check_str(shown(rig), "21.5<df>C|ok|");
}
