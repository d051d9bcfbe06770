// SPDX-License-Identifier: GPL-2.0
/* The numbers and units that parlcd bar and parlcd graph read. */
#include <math.h>
#include <sys/wait.h>

#include "../../tools/text/readings.h"
#include "harness.h"

void usage_error(const char *format, ...)
{
	fail("usage error: %s", format);
}

int64_t now_ms(void)
{
	fail("only a stream with a history needs the time");
}

/* Check the readings of @lines, which are separated by '|'. A skipped line reads as "nan". */
static void check_readings(const char *lines, const char *wanted)
{
	char *rest = strdupa(lines);
	const char *got = "";

	while (rest)
		got = format("%s|%.16g", got, reading_of(strsep(&rest, "|")));
	doing("%s", lines);
	check_str(got + 1, wanted);
}

/* Check a stream in a process of its own, because its first line sets the unit. */
static void check_stream(const char *lines, const char *wanted)
{
	int status;

	fflush(stdout);
	if (!fork()) {
		check(freopen("/dev/null", "w", stderr));
		check_readings(lines, wanted);
		_exit(0);
	}
	check(wait(&status) > 0);
	check_eq(status, 0);
}

/* Give @text to follow_input() as standard input. */
static void follow_text(const char *text, const struct follower *follower)
{
	int ends[2];

	check(freopen("/dev/null", "w", stderr));
	check(!pipe(ends));
	check_eq(write(ends[1], text, strlen(text)), strlen(text));
	close(ends[1]);
	check_eq(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
	check(follow_input(follower));
}

TEST("numbers are read in all the common notations")
{
	check_stream("5|+5| \t-5|−5|5.|.5|,5|007|2.5|2,5", "5|5|-5|-5|5|0.5|0.5|7|2.5|2.5");
	check_stream("1e-05|1E3|1.5e+2|1,5e2|1e−2|1e-99999999999", "1e-05|1000|150|150|0.01|0");
	check_stream("0xff|0XFF|-0x10|0x1e3|\ufeff12", "255|255|-16|483|12");
	check_stream("1,000,000|1,234.5|1.234,5|-12,345,678.25", "1000000|1234.5|1234.5|-12345678.25");
	check_stream("1,000|0,125|1234,567|1.000", "1|0.125|1234.567|1");
}

TEST("a unit may contain digits, and may start with an e")
{
	static const char *const units[] = {
		" ppm CO2", " ug/m3", "ug/m3", " µg/m³", " m2", "m3/h", "km2", " PM2.5", " µg/m3 PM10",
		" m/s^2", " s^-1", " cmH2O", "% O2", " Mbit/s eth0", " EUR", "EUR", "e", "e-", "°C", "",
	};

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		check_stream(format("12%s", units[i]), "12");
		check_str(unit_of(format(" 12%s", units[i])), units[i]);
	}
	check_str(unit_of("−1,234.5e3 W"), " W");
}

TEST("a line with no number, a second number or an unknown notation is skipped")
{
	static const char *const lines[] = {
		"", "-", ".", "e5", "nan", "inf", "--5", "1e999", "1e99999999999", "12 34", "12:34", "1.2.3",
		"2026-12-25", "1 000", "1\u202f000", "1'000", "3/4", "192.168.100.200", "1,2,3", "1,23.4",
		"1,000,00", "1,000,0000", "0,100,200", "1234,567.8", "1h30", "1 h30", "1m2s", "1m2.5s",
		"4k7", "3V3", "1920x1080", "5 of 10", "1d 2h", "5V-12V", "12°34'", "1e5e3", "1e2.5", "1 E5",
		"10^3", "10³", "10⁻³", "1½", "1 ⅓", "0x", "0xfg", "0x1.8", "0x1,8", "0b101", "25Dec2026",
		"400 CO2 21", "3-", "3.5− ",
	};

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		check_stream(lines[i], "nan");
}

TEST("readings are converted to the unit of the first reading")
{
	check_stream("900K|1.1M|2G|1T|500|900k", "900|1100|2000000|1000000000|0.5|900");
	check_stream("900|1.1K", "900|1100");
	check_stream("900 B|1.1 kB|2KiB|1.5K|1Ki|12 bytes", "900|1100|2048|1500|1024|12");
	check_stream("512Mi|1.5Gi|1024Ki", "512|1536|1");
	check_stream("900 ms|1.1 s|5 us|5 µs|5 μs|5 ns|2 min", "900|1100|0.005|0.005|0.005|5e-06|120000");
	check_stream("900 m|1.1 km|5 mm|50 cm", "900|1100|0.005|0.5");
	check_stream("900 mV|1.1\u00a0V|1 kV", "900|1100|1000000");
	check_stream("900m|2", "900|2000");
	check_stream("900 kbit/s|1.1 Mbit/s|1.2 mbit/s", "900|1100|1200");
	check_stream("900 kb|1.1 mb|2 gb", "900|1100|2000000");
	check_stream("900 files|1.1K files", "900|1100");
	check_stream("900K\tetc|1.1M\tusr", "900|1100");
	check_stream("1 m2|1 km2|5000 cm²", "1|1000000|0.5");
	check_stream("1 m3/h|500 cm3/h", "1|0.0005");
}

TEST("a skipped line, a zero without a unit and an unrelated unit do not affect unit conversion")
{
	check_stream("1M 2M|900K|1.1M", "nan|900|1100");
	check_stream("0|900K|0|1.1M", "0|900|0|1100");
	check_stream("3 disks|900 kB|2 errors|1.1 MB", "3|900|2|1100");
}

TEST("a letter counts as an SI prefix only if the rest of the unit is the same")
{
	check_stream("5 min|6 min", "5|6");
	check_stream("400 ppm|500 ppm", "400|500");
	check_stream("300 K|301 K", "300|301");
	check_stream("30 mph|50 kph", "30|50");
	check_stream("21 ok|22 moist|23", "21|22|23");
	/* Some programs write m for mega. */
	check_stream("900k|1.1m", "900|nan");
	check_stream("1n|1e308G", "1|nan");
}

TEST("a range may be as wide as a double allows")
{
	struct range range = read_range("−1e308:1e308");

	check(share_of(&range, 0) == 0.5);
}

static const char *taken = "";

static bool take_line(const char *line)
{
	if (isnan(reading_of(line)))
		return false;
	taken = format("%s%.9s|", taken, line);
	return true;
}

static void draw_nothing(void)
{
}

TEST("a byte-order mark is removed from each line")
{
	follow_text("\ufeff1\n2\n\ufeff3", &(struct follower){ "a number", take_line, draw_nothing });
	check_str(taken, "1|2|3|");
}

TEST("a line that is too long is skipped completely")
{
	char text[10000];

	sprintf(text, "1\n2%9000s\n4", "3");
	follow_text(text, &(struct follower){ "a number", take_line, draw_nothing });
	check_str(taken, "1|4|");
}
