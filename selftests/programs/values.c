// SPDX-License-Identifier: GPL-2.0
/* A panel must never show a value that looks right but is wrong. */
#include "command.h"

LEAVES("a big decimal point has a gap on each side", "parlcd text --big 1.1",
       "<01><ff>    <01><ff>|<02><ff><02> <06> <02><ff><02>|")
LEAVES("a big comma differs from a point", "parlcd text --big 1,1", "<01><ff>    <01><ff>|<02><ff><02> <07> <02><ff><02>|")
LEAVES("the unit and the decimal point shrink so that big digits fit", "parlcd text --big -11.1°C",
       "<02><02> <01><ff>  <01><ff>  <01><ff>|   <02><ff><02> <02><ff><02>.<02><ff><02><df>C|")
LEAVES("a reading that is too wide for big digits is shown as ordinary text",
       "parlcd text --big '1013 hPa'", "1013 hPa||")
LEAVES("on a character panel, --big shows a word as ordinary text",
       "parlcd text --big ALARM", "ALARM||")
LEAVES("a digit in a name is not enlarged", "parlcd text --big 'sda1 1%'", "     <01><ff>|sda1 <02><ff><02>%|")
LEAVES("a digit in a unit is not enlarged", "parlcd text --big '1 ug/m3'", "<01><ff>|<02><ff><02> ug/m3|")
LEAVES("a label goes beside big digits", "parlcd text --big --label=Hall 1", "Hall         <01><ff>|             <02><ff><02>|")
LEAVES("a label goes above the reading if big digits do not fit beside it",
       "parlcd text --big -L Temperature -11.1°C",
       "Temperature|         -11.1<df>C|")
LEAVES("a label is dropped before the value is cut", "parlcd text --label=IP 192.168.178.123", " 192.168.178.123||")
LEAVES("a label is shortened before the value is cut", "parlcd text --label=Temperature -12.5°C", "Temperat -12.5<df>C||")
LEAVES("a number in a label is dropped instead of shortened",
       "parlcd text '--label=Room 12' 123456789", "Room   123456789||")
LEAVES("a unit in a label is dropped instead of shortened",
       "parlcd text '--label=Depth mm' 12345678", "Depth   12345678||")
LEAVES("two big numbers are clearly separated",
       "parlcd text --big '1 1'", "<01><ff>    <01><ff>|<02><ff><02>   <02><ff><02>|")
LEAVES("the label is dropped if wrapped text needs the space",
       "parlcd text -w -L Outside '21.5 12.5 30.1 9.5 11.0'",
       "  21.5 12.5 30.1|        9.5 11.0|")
LEAVES("spaces after a carriage return erase the row", "printf 'a\\n50%%\\r   \\r' | parlcd text", "a||")
LEAVES("the label is dropped instead of wrapping inside a word",
       "parlcd text -w -r 1 -L IP 192.168.178.123", " 192.168.178.123||")
LEAVES("a graph's label is shortened to make room for its value",
       "echo '1013.25 hPa' | parlcd graph -l Pressure -R 0:1",
       "Pres 1013.25 hPa|               <ff>|")
LEAVES("a carriage return in a pipe rewrites the row", "printf 'one\\r\\n100%%\\r5%%\\r' | parlcd text", "one|5%|")
LEAVES("text after a carriage return replaces every row of a wrapped line",
       "printf 'a line that is wrapped\\rdone\\n' | parlcd text -w", "done||")

TEST_ON("rw1063_16x2+4bit",
	"a progress line is shown at once, whether it starts or ends with a carriage return")
{
	int input = start_piped("parlcd text");

	dprintf(input, "copying\n10%%\r");
	sleep_ms(500);
	check_str(shown(rig), "copying|10%|");
	dprintf(input, "\r20%%");
	sleep_ms(500);
	check_str(shown(rig), "copying|20%|");
	dprintf(input, " so far\r\ndone\n");
	sleep_ms(500);
	check_str(shown(rig), "20% so far|done|");
}

TEST_ON("st7920_128x64+4bit",
	"an ellipsis marks a label whose number was cut off, "
	"and big text whose later lines do not fit")
{
	run("parlcd text --label=mmcblk0p1 123456789");
	check(has_text(rig, "mmcbl… 123456789"));
	says(0, "parlcd text --big --row=1 21.5 ♫", "room for only 1");
	check(has_text(rig, "21.5…"));
}

TEST_ON(GI_FAR, "a value that does not fit is cut off with an ellipsis")
{
	static const char *const commands[] = {
		"text -L N", "text --big", "text -L N -m -s 1", "bar --value -R 0:1",
	};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		run(format("parlcd clear; parlcd %s --column=1-6 1234567890", commands[i]));
		check(has_text(rig, "123") && has_text(rig, "…"));
	}
}

TEST_ON(GI_FAR_GRAPHIC, "a word shown with --big is large, and centred vertically")
{
	struct box box;

	run("parlcd text --big ALARM");
	box = lit_box(rig);
	check_in(box.right - box.left, 110, 128);
	check_in(box.top + box.bottom, rig->height - 1, rig->height + 1);
}

TEST_ON(GI_FAR_GRAPHIC,
	"on a graphic panel, a digit in a name such as sda1 is no taller than the letters")
{
	struct glass one = glass_after(rig, "parlcd text --big 'sda1 45%'");
	struct glass seven = glass_after(rig, "parlcd text --big 'sda7 45%'");
	unsigned int rows = 0;

	for (unsigned int y = 0; y < one.height; y++)
		rows += !!memcmp(one.bits + y * stride(&one), seven.bits + y * stride(&one), stride(&one));
	check_in(rows, 1, 14);
}

TEST_ON("st7920_144x32+4bit st7920_128x64+4bit",
	"Chinese characters beside big digits come from the ROM")
{
	check_eq(shell("modprobe nls_cp950"), 0);
	check_str(run("parlcd text --big '溫度 23'"), "");
	check(has_text(rig, "溫度") && !has_text(rig, "23"));
	check_in(lit_box(rig).bottom - lit_box(rig).top, 30, 64);
	check_str(run("parlcd text --big --column=2- 23度"), "");
	check(has_text(rig, "度") && !has_text(rig, "23"));
}

TEST_ON("ks0108_128x64+8bit", "a character that cannot be shown beside big digits gets a warning")
{
	says(0, "parlcd text --big '溫度 23'", "lacks the character 溫");
}

TEST_ON(GI_FAR_GRAPHIC, "on a graphic panel, digits stay big beside a label")
{
	run("parlcd text --big --label=Hall 21.5");
	check(has_text(rig, "Hall") && !has_text(rig, "21.5"));
	check_in(lit_box(rig).bottom, rig->height - 2, rig->height);
}

TEST_EACH("ks0108_128x64+8bit: st7920_128x64+4bit:-z22",
	  "a font shrinks so that its descenders fit in a single row")
{
	struct rig *rig = rig_up(strndup(word, strcspn(word, ":")));
	int without_tail;

	/* If the tails were cut off, both lines would end in the same row. */
	run(format("parlcd text -f sans -r 2 %s Hpq", strchr(word, ':') + 1));
	without_tail = lit_box(rig).bottom;
	run(format("parlcd text -f sans -r 2 %s Hpq && parlcd clear -r 2 --column=2-", strchr(word, ':') + 1));
	check_in(without_tail - lit_box(rig).bottom, 1, 5);
}

static const char *random_digits(unsigned int count)
{
	char *text = format("%*s", count, "");

	for (unsigned int i = 0; i < count; i++)
		text[i] = '0' + below(10);
	return text;
}

/*
 * A 3 and an 8 differ only at their left edges, and a 6 and an 8 only at their right edges. If both
 * changes can be seen, then both ends of the number are on the panel.
 */
TEST_ON(GI_FAR, "a labelled or big number is either shown in full or marked with an ellipsis")
{
	static const char *const commands[] = {
		"text --label=%s", "text --big", "text --big --label=%s", "text --wrap --label=%s",
		"text --big --wrap", "bar --value --range=0:1 --label=%s",
	};
	static const char *const labels[] = { "T", "Hall", "Temperature", "'A label that is far too long'" };
	static const char *const units[] = { "", "%", "°C", " hPa" };
	unsigned int columns = atoi(attribute(rig, "columns")), rows = atoi(attribute(rig, "rows"));

	for (unsigned int round = effort(24); round; round--) {
		unsigned int left = 1 + below(columns), top = 1 + below(rows - 1);
		char command[256], number[64];
		struct glass first, other;

		snprintf(number, sizeof(number), "%s%s%s", random_digits(below(7)), below(2) ? "." : "", random_digits(below(6)));
		snprintf(command, sizeof(command), "parlcd %s --row=%u- --column=%u- '%%c%s%%c%%s'",
			 format(commands[below(ARRAY_SIZE(commands))], labels[below(ARRAY_SIZE(labels))]),
			 top, below(2) ? 1 : left, number);
		run("parlcd clear");
		first = glass_after(rig, format(command, '8', '8', units[round % ARRAY_SIZE(units)]));
		if (has_text(rig, "…"))
			continue;
		other = glass_after(rig, format(command, '3', '8', units[round % ARRAY_SIZE(units)]));
		check(memcmp(first.bits, other.bits, stride(&first) * first.height));
		other = glass_after(rig, format(command, '8', '6', units[round % ARRAY_SIZE(units)]));
		check(memcmp(first.bits, other.bits, stride(&first) * first.height));
	}
}
