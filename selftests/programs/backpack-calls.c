// SPDX-License-Identifier: GPL-2.0
/* parlcd backpack: the ways in which a program reaches the bus. */
#include "backpack.h"

#define NOT_REACHED	"without sending anything to a panel"

/* Run the statements with a real bus, and with I2C off. They must write "ok", and print @output. */
static void check_reaches(struct rig *rig, const char *statements, const char *output)
{
	check_str(script(UNDER, bus_of(bare_backpack("aip31068")), statements), output);
	check_str(shown(rig), "ok||");
	print(rig, "\f");
	turn_i2c_off();
	check_str(under(statements), output);
	check_str(shown(rig), "ok||");
	check(!exists("/dev/i2c-1"));
}

#define REACHES(title, statements, output)		\
	TEST_ON(PANEL_16X2, title)			\
	{						\
		check_reaches(rig, statements, output);	\
	}

REACHES("pwrite() and pread() reach the panel",
	"f = open_bus(); print(os.pwrite(f, pins_for(b'ok'), 0), os.pread(f, 1, 0).hex())", "12 b9")

REACHES("writev() and readv() reach the panel",
	"f = open_bus(); parts = bytearray(1), bytearray(1); "
	"print(os.writev(f, [pins_for(b'o'), pins_for(b'k')]), os.readv(f, parts), b''.join(parts).hex())", "12 2 b9b9")

REACHES("opening the bus with \"rb\" and \"wb\" reaches the panel, and creates no file",
	"r, w = open(BUS, 'rb', 0), open(BUS, 'wb', 0); fcntl.ioctl(r, I2C_SLAVE, 0x27); "
	"fcntl.ioctl(w, I2C_SLAVE, 0x27); w.write(pins_for(b'ok')); print(r.read(1).hex())", "b9")

REACHES("openat(), creat() and fopen() give a descriptor that reaches the panel",
	"import ctypes; c = ctypes.CDLL(None); c.fopen.restype = ctypes.c_void_p; path = BUS.encode()\n"
	"files = c.openat(-100, path, 66, 0), c.creat(path, 0), c.fileno(ctypes.c_void_p(c.fopen(path, b'w')))\n"
	"for f, text in zip(files, (b'o', b'k', b' ')): fcntl.ioctl(f, I2C_SLAVE, 0x27); os.write(f, pins_for(text))", "")

REACHES("a duplicate of the descriptor, and one above 1023, reach the panel",
	"import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (2000, 2000)); f = open_bus(); "
	"os.write(os.dup(f), pins_for(b'o')); [os.dup(0) for _ in range(1100)]; os.write(open_bus(), pins_for(b'k'))", "")

REACHES("a descriptor keeps its I2C address across exec",
	"os.dup2(open_bus(), 9); run_again('os.write(9, pins_for(%r))' % b'ok')", "")

REACHES("functions looked up with dlsym() on libc's handle reach the panel",
	"import ctypes; c = ctypes.CDLL('libc.so.6'); f = c.open(BUS.encode(), 2); "
	"print(c.ioctl(f, I2C_SLAVE, 0x27), c.write(f, pins_for(b'ok'), 12), c.abs(-3))", "0 12 3")

/* The caller is libffi, which is not among the global libraries. */
TEST_ON(PANEL_16X2, "dlsym() with RTLD_DEFAULT still searches the caller's own libraries")
{
	const char *statements = "import ctypes; c = ctypes.CDLL(None); print(bool(c.dlsym(None, b'ffi_call')))";

	check_str(script("", USUAL_BUS, statements), "True");
	says(0, script_command(UNDER, USUAL_BUS, statements), "True");
}

TEST_ON(PANEL_16X2,
	"with I2C off, stat() and access() find the emulated bus, but not a similar name")
{
	turn_i2c_off();
	says(0, script_command(UNDER, USUAL_BUS, "import stat; print([stat.S_ISCHR(os.stat(BUS).st_mode), "
			       "os.path.lexists(BUS), os.access(BUS, os.R_OK | os.W_OK), os.path.exists(BUS + 'x')])"),
	     "[True, True, True, False]");
	run(UNDER " bash -c '[ -c /dev/i2c-1 ] && [ -w /dev/i2c-1 ] && [ -d /sys/bus/i2c/devices/i2c-1 ]'");
	says(0, script_command(UNDER, USUAL_BUS, "import ctypes; out = ctypes.create_string_buffer(256); "
			       "print('statx', ctypes.CDLL(None).statx(-100, BUS.encode(), 0, 1, out))"), "statx 0");
}

TEST_ON(PANEL_16X2, "a script works even if /dev/i2c-1 is a regular file")
{
	turn_i2c_off();
	run("echo junk >/dev/i2c-1");
	under("Lcd().text(b'ok')");
	run("rm /dev/i2c-1");
	check_str(shown(rig), "ok||");
}

TEST_ON(PANEL_16X2, "with I2C off, a write that bypasses the preloaded library fails")
{
	turn_i2c_off();
	says(1, script_command(UNDER, USUAL_BUS, "os.pwritev(open_bus(), [b'x'], 0)"), "[Errno 1]");
	says(1, UNDER " bash -c 'printf x >/dev/i2c-1'", "not permitted");
}

/* In strict mode the kernel kills a process for any system call but read(), write() and exit(). */
TEST_ON(PANEL_16X2, "a sandboxed program that has no bus open makes no extra system call for a write")
{
	const char *statements = "import ctypes; os.write(1, b''); ctypes.CDLL(None).prctl(22, 1); os.write(1, b'alive')";

	says(0, format("%s | cat", script_command(UNDER, USUAL_BUS, statements)), "alive");
}

TEST_ON(PANEL_16X2,
	"closed standard descriptors stay closed, and warnings are not written to the panel")
{
	const char *statements = "l = Lcd(); l.text(b'ok'); l.command(0xd4); l.text(b'out'); time.sleep(.1); "
				 "l.command(0xc0); l.text(b'%d' % os.dup(0))";

	run(format("%s <&- >&- 2>&-", script_command(UNDER, USUAL_BUS, statements)));
	await_no_server();
	check(!fsync(rig->lcd));
	check_str(shown(rig), "ok|1|");
}

TEST_ON(PANEL_16X2,
	"a command that sends nothing to a panel gets one warning, and keeps its exit status")
{
	turn_i2c_off();
	check_eq(occurrences(exits(1, script_command(UNDER, USUAL_BUS, "Lcd(address=0x20)")), NOT_REACHED), 1);
	check(strstr(get_file("said"), "0x27 or 0x3f") && strstr(get_file("said"), "--addr"));
	await_no_server();
	check_eq(occurrences(get_file("said"), NOT_REACHED), 1);
	says(0, UNDER " /mnt/usr/sbin/i2cdetect -y 1", NOT_REACHED);
	says(3, script_command(UNDER, USUAL_BUS, "os._exit(3)"), NOT_REACHED);
	says(0, UNDER " bash -c 'kill -9 $$' 2>&1 | cat", NOT_REACHED);
	says(0, UNDER " /bin/busybox true 2>&1 | cat", NOT_REACHED);
	check(!strstr(run(UNDER " nothing 2>&1 | cat"), NOT_REACHED));
}

TEST_ON(PANEL_16X2,
	"if a daemon sends nothing to a panel, "
	"a warning goes to its log file or the journal when it exits")
{
	check_str(run(UNDER " bash -c 'sleep 2 &'"), "");
	await_no_server();
	check_eq(occurrences(get_file("said"), NOT_REACHED), 1);
	says(0, "mkfifo journal; JOURNAL_STREAM=$(stat -c %d:%i journal) " UNDER
	     " bash -c 'sleep 2 2>&- &' 2>journal & cat journal; rm journal", NOT_REACHED);
}
