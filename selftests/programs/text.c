// SPDX-License-Identifier: GPL-2.0
/* parlcd text */
#include "command.h"

#define TEXT(title, command, rows)		\
	TEST_ON("rw1063_16x2+4bit", title)		\
	{					\
		print(rig, "old\ntext");	\
		check_str(run(command), "");	\
		check_str(shown(rig), rows);	\
	}

TEXT("each argument is a row", "parlcd text 21°C '' && parlcd text one 21°C", "one|21<df>C|")
TEXT("rows are centred", "parlcd text -a center abcd µ", "      abcd|       <e4>|")
TEXT("rows are right-aligned by their width in cells",
     "parlcd text --align=right 'a\u0308' 0123456789abcdef",
     "               <e1>|0123456789abcdef|")
TEXT("long lines break between words", "parlcd text -w 'a quick brown  foxhound'",
     "a quick brown|foxhound|")
TEXT("a long word breaks anywhere", "parlcd text -w 0123456789abcdefXYZ", "0123456789abcdef|XYZ|")
TEXT("control characters in an argument are not interpreted",
     "parlcd text -- '-\033[2J\fa\nb\1\302\233'",
     "-?[2J a b?\?||")
TEXT("an argument such as -3.5°C is treated as text instead of an option",
     "parlcd text -3.5°C -a right '--.- hPa'",
     "          -3.5<df>C|        --.- hPa|")
TEXT("a phrase that begins with a dash is treated as text",
     "parlcd text '-No title-' '--and so on'", "-No title-|--and so on|")
TEXT("a negative number shows in big digits", "parlcd text --big -5", "<02><02> <ff><03><03>|   <02><02><ff>|")
TEXT("--obey interprets escape sequences", "parlcd text --obey '\033[1;5Hnew' row", "old new|rowt|")
TEXT("the last lines of standard input are shown", "seq 1000 | parlcd text", "999|1000|")
TEXT("a file may have CRLF or CR line endings, and no final newline",
     "printf 'a\\r\\nb\\rc' >file; parlcd text <file", "b|c|")
TEXT("colour and window-title sequences are removed from standard input",
     "printf '\033[1;31mred\033(B\033[m\033]0;title\a!\n' | parlcd text",
     "red!||")
TEXT("white space at the end of a line or of the input is ignored",
     "printf 'a\\n\\nb \\t\\n\\n \\n' | parlcd text -a right", "|               b|")
TEXT("text frees the glyph slots that an earlier program defined",
     "for n in 0 1 2 3 4 5 6 7; do printf \"\033[LG$n;\"; done >/dev/lcd; "
     "parlcd text Zażółć", "Za<07><06><05><04>||")
TEXT("a character that expands to several cells is aligned by its full width",
     "parlcd text -a right 21℃ ジ", "            21<df>C|              <bc><de>|")
TEXT("empty input clears the screen", "parlcd text", "||")
TEXT("UTF-8 is detected from a byte-order mark",
     "printf '\\357\\273\\277ä\\n' | LANG=zh_TW.BIG5 parlcd text", "<e1>||")
TEXT("UTF-16LE is detected from a byte-order mark",
     "printf '\\377\\376\\344\\0\\r\\0\\n\\0b\\0' | parlcd text", "<e1>|b|")
TEXT("UTF-16BE is detected from a byte-order mark",
     "printf '\\376\\377\\0\\344\\0\\n\\0b' | parlcd text -e big5", "<e1>|b|")
TEXT("--encoding sets the input encoding",
     "printf '21\\260C' | parlcd text -e windows-1252", "21<df>C||")
TEXT("the locale sets the input encoding",
     "LC_ALL=de_DE.CP1252@euro parlcd text $(printf '\\344')", "<e1>||")

TEST_ON("st7920_144x32+4bit",
	"Big5 text is shown from the ST7920's ROM, and is aligned as double-width")
{
	check_eq(shell("modprobe nls_cp950"), 0);
	run("printf '\\244\\244\\244\\345' | parlcd text -e big5 -a right");
	check_str(shown(rig), "              <a4><a4><a4><e5>||");
}

TEST_ON("rw1063_16x2+modes",
	"text is shown correctly in raw and terminal mode, and raw mode is kept")
{
	run("parlcd text 0123456789abcde° 0123456789abcdef");
	check_str(shown(rig), "0123456789abcde<df>|0123456789abcdef|");
	check_str(attribute(rig, "raw"), "1");
}

TEST_ON("rw1063_16x2+4bit", "a marquee scrolls only the long rows, and ends where it began")
{
	run("parlcd text -m -s 1000 -l 2 0123456789abcdefgh still &");
	await(strcmp(shown(rig), "||"));
	sleep_ms(5500);
	check_str(shown(rig), "56789abcdefgh|still|");
	sleep_ms(10000);
	check_str(shown(rig), "fgh   0123456789|still|");
	sleep_ms(27000);
	check_str(shown(rig), "0123456789abcdef|still|");
	check(shell("pidof parlcd >/dev/null"));
}

TEST_ON("rw1063_16x2+4bit",
	"a marquee shows a new line from a pipe at once, "
	"and keeps scrolling until a different line arrives")
{
	int titles;

	print(rig, "\nclock");
	run("mkfifo titles; parlcd text -m -l 0 -s 1000 --row=1 <>titles &");
	titles = open("titles", O_WRONLY);
	dprintf(titles, "0123456789abcdefgh\n");
	await(*shown(rig) == '2');
	dprintf(titles, "The second title is long\n");
	sleep_ms(50);
	check_str(shown(rig), "The second title|clock|");
	/* Two rounds and four steps; saying it again does not hold it up. */
	for (int second = 0; second < 2 * 27 + 4; second++, sleep_ms(1000))
		dprintf(titles, "The second title is long\n");
	sleep_ms(500);
	check_str(shown(rig), "second title is|clock|");
}

TEST_ON("hd44780_20x4+4bit", "--row leaves the other rows alone")
{
	print(rig, "one\ntwo two\nthree\nfour");
	run("seq 5 | parlcd text --row=2-3 -a right");
	check_str(shown(rig), "one|                   4|                   5|four|");
	run("parlcd text -r 4 0123456789abcdefghij && parlcd text -r 2-3 x");
	check_str(shown(rig), "one|x||0123456789abcdefghij|");
	says(2, "parlcd text -r 5 a", "from 1 to 4");
	says(2, "parlcd text -r 0 a", "from 1 to 4");
	says(2, "parlcd text -r 3-2 a", "from 3 to 4");
}

TEST_EACH("arguments stream", "--pages shows every page in turn")
{
	static const char *const pages[] = { "one|two words that|", "are long|four|", "five||" };
	struct rig *rig = rig_up("rw1063_16x2+4bit");

	run(*word == 'a' ? "parlcd text --pages -l 2 one 'two words that are long' four five &" :
			   "printf 'one\\ntwo words that are long\\nfour\\nfive' | parlcd text -g -l 2 &");
	await(strcmp(shown(rig), "||"));
	sleep_ms(1500);
	for (int page = 0; page < 7; page++, sleep_ms(3000))
		check_str(shown(rig), pages[page < 6 ? page % 3 : 2]);
	check(shell("pidof parlcd >/dev/null"));
}

TEXT("big digits take two rows", "parlcd text --big 20:47",
     "<03><03><ff> <ff><01><ff><05><ff><02><ff> <01><01><ff>|<ff><02><02> <ff><02><ff><05>  <ff>   <ff>|")

TEST_ON("hd44780_20x4+4bit",
	"big digits fill the rows given with --row, and need at least two rows")
{
	print(rig, "kept");
	run("parlcd text -b -r 2-4 -- -6.5°");
	check_str(shown(rig), "kept|   <ff><01><01>   <ff><01><01><df>|<04><04> <ff><04><ff>   <ff><04><ff>|"
			      "   <ff><02><ff> <06> <02><02><ff>|");
	check_str(shape(rig, 4, 1), "1f1f1f0000000000");
	says(2, "parlcd text -b -r 1 12", "two rows");
}

TEST_ON("ks0108_128x64+8bit st7920_128x64+8bit",
	"on a graphic panel, big digits are drawn as graphics")
{
	struct glass wanted = block(rig, 0, 0, 36, 64);

	/* Strokes of 9 dots: an 8 is a block with two holes. */
	for (int i = 0; i < 18 * 46; i++)
		if (i / 18 < 18 || i / 18 >= 27)
			flip(&wanted, 9 + i % 18, 9 + i / 18);
	print(rig, "old");
	run("parlcd text --big 8");
	check_glass(rig, &wanted);
	check_str(run("parlcd text --big 12:34:56"), "");
}

TEST_ON("rw1063_16x2+4bit", "a bar has the exact length in dots, and is drawn in the given row")
{
	for (int dots = 0; dots <= 80; dots += dots < 6 ? 1 : 37) {
		run(format("parlcd bar %g", dots * 1.25));
		check_eq(lit_dots(rig), 8 * dots);
	}
	run("parlcd bar --row=1 12,5%");
	check(!strncmp(shown(rig), "<ff><ff>|<ff>", 13));
	says(2, "parlcd bar 100.1", "0 to 100");
	says(2, "parlcd bar ''", "0 to 100");
	says(2, "parlcd bar", "no value to show");
}

TEST_ON("ks0108_128x64+8bit",
	"on a graphic panel, a bar has the exact length, inside an outline of the full range")
{
	struct glass wanted = block(rig, 0, 17, 128, 14);

	for (int i = 0; i < 90 * 12; i++)
		flip(&wanted, 37 + i % 90, 18 + i / 90);
	run("parlcd bar -r 3-4 90 && parlcd bar -r 3-4 29");
	check_glass(rig, &wanted);
	run("parlcd bar -r 3-4 --range=-10:40 4.5°C");
	check_glass(rig, &wanted);
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit", "a bar with a label fills the rest of the row")
{
	unsigned int label;

	run("parlcd bar --label=Vol° 0");
	check(strstr(read_back(rig), "\nVol°    "));
	label = lit_dots(rig);
	run("parlcd bar -l Vol° 100");
	check_eq(lit_dots(rig) - label, rig->fb < 0 ? 11 * 5 * 8 : (128 - 5 * 6 - 2) * 4);
	says(2, "parlcd bar -l 'a label that is far too long' 1", "no room");
}

/* On the graphic panel an outline is lit too. */
static unsigned int dots_of_bar(struct rig *rig, unsigned int quarters)
{
	return rig->fb < 0 ? 20 * quarters * 8 : 2 * 128 + 12 * (32 * quarters + (quarters < 4));
}

TEST_ON("rw1063_16x2+4bit st7920_128x64+4bit",
	"a bar follows readings from a pipe without lagging behind")
{
	int meter;

	run("rm -f meter; mkfifo meter; parlcd bar <meter &");
	meter = open("meter", O_WRONLY);
	dprintf(meter, "100\n");
	await(lit_dots(rig) == dots_of_bar(rig, 4));
	/* A thousand readings a second */
	for (int reading = 0; reading < 1000; reading++, sleep_ms(1))
		dprintf(meter, "%u.5\n", below(100));
	dprintf(meter, " 25%%\r\n7");
	sleep_ms(60);
	check_eq(lit_dots(rig), dots_of_bar(rig, 1));
	dprintf(meter, "5");
	close(meter);
	await(lit_dots(rig) == dots_of_bar(rig, 3));
	says(0, "printf '10\\nloud\\n101\\n50\\n' | parlcd bar", "'loud', which is not a number");
	check_eq(lit_dots(rig), dots_of_bar(rig, 2));
}

TEST_ON("ks0108_128x64+8bit",
	"--font draws the same as pango-view, including fallback fonts and right-to-left text")
{
	static const char *const texts[] = { "Grüße gy", "日本語 ラジオ", "שלום abc", "مرحبا" };

	setenv("LC_ALL", "C.UTF-8", 1);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		check_str(run(format("parlcd text --font='DejaVu Sans' --size=16 '%s'", texts[i])), "");
		run(format("pango-view -q --font='DejaVu Sans 16px' --antialias=none --hinting=full "
			   "--hint-metrics=on -o theirs.png -t '%s'", texts[i]));
		run("pngtopnm theirs.png | ppmtopgm | pgmtopbm -threshold | pnmcrop -white >theirs.pbm");
		run("pnmcrop -white /sys/kernel/debug/lcdsim/*/glass | cmp - theirs.pbm");
	}
	says(0, "parlcd text -f Nonesuch a", "the font 'Nonesuch' is not installed");
	run("! grep -q 'lib\\(pango\\|gdk\\)[^ ]*\\.so' /usr/local/bin/parlcd");
}

TEST_ON("ks0108_128x64+8bit", "text drawn with --font wraps within its rows, and scrolls")
{
	static const char empty_row[16];
	struct glass before, after;

	run("parlcd text -f sans -r 5-8 -w 'many words that need two lines'");
	look(rig, &before);
	for (int y = 0; y < 32; y++)
		check(!memcmp(&before.bits[16 * y], empty_row, 16));
	check(memcmp(&before.bits[16 * 54], empty_row, 16));
	run("parlcd text -f sans -m -s 2000 'a line that is far too long for the panel' &");
	await(!glass_is(rig, &before));
	sleep_ms(1000);
	look(rig, &before);
	sleep_ms(2000);
	look(rig, &after);
	check(memcmp(&before.bits[16 * 8], &after.bits[16 * 8], 15));
	check(!memcmp(&before.bits[16 * 8 + 1], &after.bits[16 * 8], 15));
}

TEST_ON("rw1063_16x2+4bit ks0108_128x64+8bit",
	"characters that the panel cannot show give a one-line warning that suggests --font")
{
	const char *said = run("parlcd text 한글 日本");

	check(strstr(said, "--font") && !strchr(said, '\n'));
	check_str(run("parlcd text 'é℃♫'"), "");
	if (rig->fb < 0)
		says(3, "parlcd text --font=sans a", "character panel");
}

TEST_ON("rw1063_16x2+4bit", "a line from a pipe is shown as soon as it arrives")
{
	run("(echo a; exec sleep 100000) | parlcd text &");
	await(strcmp(shown(rig), "||"));
	check(!fsync(rig->lcd));
	check_str(shown(rig), "a||");
}

TEST_ON("rw1063_16x2+4bit", "text that does not fit gives a warning")
{
	says(0, "parlcd text 0123456789abcdefg", "16 columns");
	says(0, "parlcd text a b c", "2 rows");
}

TEST_ON("rw1063_16x2+4bit",
	"a file in the wrong encoding is refused instead of guessed, and so are bad options")
{
	says(4, "printf 'fine\\ncaf\\351 au lait' >file; parlcd text <file", "line 2: byte 0xe9 is not valid in UTF-8");
	check_str(shown(rig), "fine||");
	says(4, "printf 'caf\\351' >file; parlcd text <file", "--encoding");
	says(4, "printf 'a\\0b\\0' >file; parlcd text <file", "NUL");
	says(4, "printf '\\377\\376a' >file; parlcd text <file", "UTF-16LE");
	says(2, "parlcd text -e klingon a", "iconv -l");
	says(2, "parlcd text -w -m a", "--marquee cannot be used with --wrap");
	says(2, "parlcd text -x a", "invalid option");
	says(2, "parlcd text --step -5 a", "invalid value '-5'");
	says(2, "parlcd text -a top a", "left|center|right");
	check_str(shown(rig), "fine||");
}

TEST_ON("rw1063_16x2+4bit rw1063_16x2+modes",
	"--obey passes input on at once, and an escape sequence may arrive in pieces")
{
	int input;

	run("rm -f pieces; mkfifo pieces; parlcd text --obey <pieces &");
	input = open("pieces", O_WRONLY);
	dprintf(input, "21°" CSI "2");
	await(!strcmp(shown(rig), "21<df>||"));
	dprintf(input, ";3Hµ");
	await(!strcmp(shown(rig), "21<df>|  <e4>|"));
	check_eq(atoi(attribute(rig, "raw")), !!strstr(rig->panel, "modes"));
}

TEST_ON("ks0108_128x64+8bit",
	"an ambiguous abbreviation selects the matching option that was added to parlcd first")
{
	static const char *const cases[][2] = {
		{ "bar --r=x 1", "for --row:" }, { "bar --ra=x 1", "for --range:" },
		{ "graph --r=x", "for --row:" }, { "show --f=x", "for --fit:" },
		{ "show --fo=x", "for --for:" }, { "text --l=x", "for --loop:" },
		{ "text --s=x", "for --step:" }, { "text --si=x", "for --size:" },
		{ "text --fo=x --big", "cannot be used with --font" }, { "text --for=x", "for --for:" },
		{ "text --rows=1", "unrecognized option" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		says(2, format("parlcd %s", cases[i][0]), cases[i][1]);
	says(3, "parlcd text --p=none a", "no panel is called 'none'");
	says(3, "parlcd overlay --h >/dev/null && parlcd bar --pa none 1", "no panel is called 'none'");
}
