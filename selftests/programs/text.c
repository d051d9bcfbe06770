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
TEXT("rows are set right, by cells", "parlcd text --align=right 'a\u0308' 0123456789abcdef",
     "               <e1>|0123456789abcdef|")
TEXT("long lines break between words", "parlcd text -w 'a quick brown  foxhound'",
     "a quick brown|foxhound|")
TEXT("a long word breaks anywhere", "parlcd text -w 0123456789abcdefXYZ", "0123456789abcdef|XYZ|")
TEXT("the controls in an argument are not obeyed", "parlcd text -- '-\033[2J\fa\nb\1\302\233'",
     "-?[2J a b?\?||")
TEXT("the controls are obeyed if asked", "parlcd text --obey '\033[1;5Hnew' row", "old new|rowt|")
TEXT("a stream shows its last lines", "seq 1000 | parlcd text", "999|1000|")
TEXT("a stream may have any line ends, and none last", "printf 'a\\r\\nb\\rc' | parlcd text", "b|c|")
TEXT("a stream loses its colours", "printf '\033[1;31mred\033(B\033[m\033]0;title\a!\n' | parlcd text",
     "red!||")
TEXT("blanks at the end of a line or a stream count for nothing",
     "printf 'a\\n\\nb \\t\\n\\n \\n' | parlcd text -a right", "|               b|")
TEXT("text starts from a clean state", "for n in 0 1 2 3 4 5 6 7; do printf \"\033[LG$n;\"; done >/dev/lcd; "
     "parlcd text Zażółć", "Za<07><06><05><04>||")
TEXT("what is spelt out is measured in cells", "parlcd text -a right 21℃ ジ", "            21<df>C|              <bc><de>|")
TEXT("an empty stream clears", "parlcd text", "||")
TEXT("UTF-8 with a mark", "printf '\\357\\273\\277ä\\n' | LANG=zh_TW.BIG5 parlcd text", "<e1>||")
TEXT("UTF-16LE with a mark", "printf '\\377\\376\\344\\0\\r\\0\\n\\0b\\0' | parlcd text", "<e1>|b|")
TEXT("UTF-16BE with a mark", "printf '\\376\\377\\0\\344\\0\\n\\0b' | parlcd text -e big5", "<e1>|b|")
TEXT("an encoding by option", "printf '21\\260C' | parlcd text -e windows-1252", "21<df>C||")
TEXT("an encoding by locale", "LC_ALL=de_DE.CP1252@euro parlcd text $(printf '\\344')", "<e1>||")

TEST_ON("st7920_144x32+4bit", "Big5 reaches the ST7920's ROM, and is measured as wide")
{
	check_eq(shell("modprobe nls_cp950"), 0);
	run("printf '\\244\\244\\244\\345' | parlcd text -e big5 -a right");
	check_str(shown(rig), "              <a4><a4><a4><e5>||");
}

TEST_ON("rw1063_16x2+modes", "the panel's own modes do not get in the way, and are kept")
{
	run("parlcd text 0123456789abcde° 0123456789abcdef");
	check_str(shown(rig), "0123456789abcde<df>|0123456789abcdef|");
	check_str(attribute(rig, "raw"), "1");
}

TEST_ON("rw1063_16x2+4bit", "a marquee slides the long rows, and ends where it began")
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

TEST_ON("rw1063_16x2+4bit", "a line is shown when it comes, and not when the stream ends")
{
	run("(echo a; exec sleep 100000) | parlcd text &");
	await(strcmp(shown(rig), "||"));
	check_str(shown(rig), "a||");
}

TEST_ON("rw1063_16x2+4bit", "text that does not fit is mentioned")
{
	says(0, "parlcd text 0123456789abcdefg", "16 columns");
	says(0, "parlcd text a b c", "2 rows");
}

TEST_ON("rw1063_16x2+4bit", "an encoding is never guessed")
{
	says(4, "printf 'fine\\ncaf\\351 au lait' | parlcd text", "line 2: byte 0xe9 is not UTF-8");
	check_str(shown(rig), "fine||");
	says(4, "printf 'caf\\351' | parlcd text", "--encoding");
	says(4, "printf 'a\\0b\\0' | parlcd text", "NUL");
	says(4, "printf '\\377\\376a' | parlcd text", "UTF-16LE");
	says(2, "parlcd text -e klingon a", "iconv -l");
	says(2, "parlcd text -w -m a", "exclude");
	says(2, "parlcd text -a top a", "left|center|right");
	check_str(shown(rig), "fine||");
}
