// SPDX-License-Identifier: GPL-2.0
/*
 * Identify a panel by asking the user what it looks like. The answers select the dtoverlay line and
 * the wiring diagram. Documentation/panels.md gives the same information.
 */
#include "setup.h"

#define MAX_ANSWERS	16

/**
 * struct answer - one entry in a multiple-choice question
 * @seen: the text to show, which must fit on one line
 * @adds: the text that this answer appends to the dtoverlay line
 * @next: the question to ask after this answer, or NULL
 * @drawing: the name of the SVG wiring diagram for this answer, or NULL
 *
 * A question is an array of these entries. The first entry has only @seen, which is the text of
 * the question. The answers follow, and an empty entry marks the end.
 */
struct answer {
	const char *seen, *adds;
	const struct answer *next;
	const char *drawing;
};

static const struct answer cells[] = {
	{ "How many characters does the panel have (columns x rows)?" },
	{ "16x2", "" },
	{ "20x4", ",display_width=20,display_height=4" },
	{ "20x2", ",display_width=20" },
	{ "16x4", ",display_height=4" },
	{ "16x1", ",display_height=1,split" },
	{ "8x2", ",display_width=8" },
	{ "24x2", ",display_width=24" },
	{ "40x2", ",display_width=40" },
	{ }
};

static const struct answer strobes[] = {
	{ "Which E (enable) pins does the panel have?" },
	{ "One pin named E", "", cells },
	{ "Pins named E1 and E2 (40x4 characters)",
	  ",display_width=40,display_height=4,pin_en2=18" },
	{ }
};

static const struct answer backpacks[] = {
	{ "What is printed on the backpack, or on its chip?" },
	{ "PCF8574 or PCF8574A", "parlcd-hd44780-i2c", cells, "backpack" },
	{ "mjkdz or GY-I2CLCD", "parlcd-hd44780-i2c,mjkdz", cells, "backpack" },
	{ "MCP23008", "parlcd-hd44780-mcp23008", cells, "backpack" },
	{ }
};

static const struct answer makers[] = {
	{ "Which name and version are printed on the panel?" },
	{ "Grove, or AiP31068", "parlcd-aip31068", cells },
	{ "DFRobot, V1.0", "parlcd-aip31068" },
	{ "DFRobot, V1.1", "parlcd-aip31068,bl_addr=0x6b" },
	{ "DFRobot, RGB V2.0", "parlcd-aip31068,bl_addr=0x2d" },
	{ "Waveshare LCD1602 RGB", "parlcd-aip31068" },
	{ "Waveshare LCD1602 I2C, with a single-colour backlight",
	  "parlcd-aip31068,bl_addr=0x6b,bl_microamp=42000" },
	{ "ST7032, AQM0802, AQM1602 or Midas MCCOG", "parlcd-st7032", cells },
	{ }
};

static const struct answer plates[] = {
	{ "Does the keypad board have a large LED, separate from the display?" },
	{ "No, as on Adafruit's plate", "" },
	{ "Yes, as on SainSmart's plate and other copies", ",pin_bl=5,bl_low" },
	{ }
};

static const struct answer grounds[] = {
	{ "What colour is the background of the display?" },
	{ "Light, such as green or grey", "" },
	{ "Dark, such as blue or black", ",negative" },
	{ }
};

static const struct answer st7920_sizes[] = {
	{ "How many dots does the panel have? (12864 in a part number means 128x64.)" },
	{ "128x64", ",rom=gb2312", grounds },
	{ "128x32", ",rom=gb2312,height=32", grounds },
	{ "144x32", ",rom=gb2312,width=144,height=32", grounds },
	{ "160x32", ",rom=gb2312,width=160,height=32", grounds },
	{ "192x32", ",rom=gb2312,width=192,height=32", grounds },
	{ "256x32", ",rom=gb2312,width=256,height=32", grounds },
	{ }
};

static const struct answer st7920_wires[] = {
	{ "Are the panel's pins D4 to D7 wired? If nothing is wired yet, choose 1." },
	{ "No: only RS, R/W and E carry signals (SPI)",
	  "parlcd-st7920-spi", st7920_sizes, "st7920-spi" },
	{ "Yes (parallel bus)", "parlcd-st7920", st7920_sizes, "st7920" },
	{ }
};

static const struct answer select_bars[] = {
	{ "Are the CS pins labelled with a bar or a slash, such as /CS1?" },
	{ "No", "", grounds },
	{ "Yes", ",cs_low", grounds },
	{ }
};

static const struct answer ks0108_sizes[] = {
	{ "How many dots does the panel have, and how many CS (chip select) pins?" },
	{ "128x64, with two CS pins", "", select_bars },
	{ "128x64, with one CS pin", ",one_cs", select_bars },
	{ "192x64, with three CS pins", ",width=192,pin_cs3=18", select_bars },
	{ "192x64, with two CS pins", ",width=192,cs_codes=000201", select_bars },
	{ }
};

static const struct answer kinds[] = {
	{ "A display has either separate character cells, or one continuous field of dots (pixels).\n"
	  "Look at your display, and at the names printed beside its pins. What do you see?" },
	{ "Character cells, and pins named RS, R/W, E and D0 to D7", "parlcd-hd44780",
	  strobes, "hd44780" },
	{ "Character cells, and a backpack: a small board with SDA and SCL pins", "", backpacks },
	{ "Character cells, and SDA and SCL pins, but no backpack", "", makers },
	{ "A plate (a board that plugs onto the Pi) with five keys", "parlcd-rgb-plate", plates },
	{ "One field of dots, and a pin named PSB (graphic panel)", "", st7920_wires },
	{ "One field of dots, 16 pins, and none named CS or PSB (graphic panel)", "parlcd-st7920",
	  st7920_sizes, "st7920" },
	{ "One field of dots, and a pin named CS or CS1 (graphic panel)", "parlcd-ks0108",
	  ks0108_sizes, "ks0108" },
	{ "A RepRap controller, with a knob and the sockets EXP1 and EXP2",
	  "parlcd-st7920-spi,rom=gb2312,knob,negative", NULL, "reprap" },
	{ }
};

/*
 * The first question asks what is printed on the panel's label. This question must come first,
 * because two of the listed panels look like generic panels but have a different supply voltage or
 * pin order.
 */
static const struct answer labels[] = {
	{ "Look at the label on the back of the panel. What does it say?" },
	{ "GFE144032E-YPOE08", "gfe144032e", NULL, "gfe144032e-ypoe08" },
	{ "GFE144032E-FPFE", "gfe144032e", NULL, "gfe144032e-fpfe" },
	{ "GFE128064E-BNFE5011", "gfe128064e", NULL, "gfe128064e" },
	{ "GFE128064FA-YPAE", "gfe128064fa", NULL, "gfe128064fa" },
	{ "GFC1602M-GPOEJW", "gfc1602m", NULL, "gfc1602m" },
	{ "None of these, or it has no label", "", kinds },
	{ }
};

static const struct answer hd44780_wires[] = {
	{ "How is the panel connected?" },
	{ "By pins named RS, R/W, E and D0 to D7", "parlcd-hd44780", strobes, "hd44780" },
	{ "By a backpack: a small board with SDA and SCL pins", "", backpacks },
	{ }
};

/* Controller names that the user may type instead of answering the first question */
static const struct answer chips[] = {
	{ "HD44780", "", hd44780_wires },
	{ "ST7920", "", st7920_wires },
	{ "KS0108", "parlcd-ks0108", ks0108_sizes, "ks0108" },
	{ "AiP31068", "parlcd-aip31068", cells },
	{ "ST7032", "parlcd-st7032", cells },
};

/* The answer that take_name() selected for a name that the user typed, or NULL */
static const struct answer *named;

/* The path of the wiring diagram that the user's answers selected; NULL if there is none yet */
static const char *chosen_drawing;

/*
 * Find the wiring diagrams for the dtoverlay line @request, by searching @question and the
 * questions that follow it. Append their paths to @found, and return the result. A diagram matches
 * if it is for the same overlay as @request, and either both have a knob or neither has one.
 */
static const char *find_drawings(const struct answer *question, const struct request *request,
				 const char *found)
{
	for (const struct answer *answer = question + 1; answer->seen; answer++) {
		const struct request *drawn = typed_request(answer->adds);
		const char *path = manual_file(format("drawings/%s.svg", answer->drawing ?: ""));

		if (answer->drawing && !strcmp(drawn->name, request->name) &&
		    !strstr(found, path) &&
		    !find_setting(drawn, "knob") == !find_setting(request, "knob"))
			found = format("%s%s%s", found, *found ? " or " : "", path);
		if (answer->next)
			found = find_drawings(answer->next, request, found);
	}
	return found;
}

/* Return the paths of the panel's wiring diagrams, or the path of wiring.md if there are none. */
const char *drawing_of(const struct request *request)
{
	const char *found = chosen_drawing ?: find_drawings(labels, request, "");

	return *found ? found : manual_file("wiring.md");
}

/* Return the first answer that selects the overlay @name with no parameters, or NULL. */
static const struct answer *find_overlays_answer(const struct answer *question, const char *name)
{
	const struct answer *found = NULL;

	for (const struct answer *answer = question + 1; !found && answer->seen; answer++) {
		if (!strcmp(answer->adds, name))
			found = answer;
		else if (answer->next)
			found = find_overlays_answer(answer->next, name);
	}
	return found;
}

/*
 * Look up text that the user typed instead of choosing an answer. Return true if it is the name of
 * a controller, the name of a parlcd-* overlay, or a complete dtoverlay line.
 */
static bool take_name(const char *typed)
{
	static struct answer whole;

	if (starts_with(typed, "dtoverlay="))
		typed += strlen("dtoverlay=");
	named = starts_with(typed, "parlcd-") ? find_overlays_answer(labels, typed) : NULL;
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcasecmp(typed, chips[i].seen))
			named = &chips[i];
	if (strchr(typed, ',') && typed_request(typed)->is_ours) {
		whole.adds = typed;
		named = &whole;
	}
	if (!named)
		say("If your panel's exact model number is not in the list, choose the last answer.");
	return named;
}

static const struct answer *ask_among(const struct answer *question)
{
	const char *texts[MAX_ANSWERS + 1] = {};
	int chosen;

	for (size_t i = 1; question[i].seen; i++)
		texts[i - 1] = question[i].seen;
	chosen = ask_choice(question->seen, texts, question == labels ? take_name : NULL);
	return chosen < 0 ? named : &question[1 + chosen];
}

/*
 * Ask about everything except the pins, and return the resulting dtoverlay line. Set @is_whole if
 * the user types a complete line instead of answering.
 */
const char *ask_for_line(bool *is_whole)
{
	const struct request *request;
	const char *line = "";

	for (const struct answer *answer = &(struct answer){ .next = labels }; answer->next;) {
		answer = ask_among(answer->next);
		line = format("%s%s", line, answer->adds);
		if (!answer->drawing)
			continue;
		chosen_drawing = manual_file(format("drawings/%s.svg", answer->drawing));
		say("\nThe wiring diagram for this panel is %s.", chosen_drawing);
		if (!starts_with(line, "gf"))
			say("That diagram is for a 5 V panel. "
			    "A 5 V supply destroys a 3.3 V panel, so check your panel's voltage first.");
	}

	*is_whole = named && !named->seen;
	if (*is_whole)
		return line;
	request = typed_request(line);
	if (has_parameter(request, "ws0010") &&
	    ask_yes("\nIs the panel an OLED, with a black screen and no backlight?"))
		line = format("%s,ws0010", line);
	if (has_parameter(request, "no_booster") &&
	    ask_yes("\nIs the panel powered from 5 V instead of 3.3 V?"))
		line = format("%s,no_booster", line);
	return line;
}

/*
 * Ask which pins differ from the wiring diagram, and return the dtoverlay line @line with them
 * appended. The user may also type any other parameter, or a complete new line.
 */
const char *ask_for_pins(const char *line)
{
	const char *more;

	say("\nIf the panel is wired as shown in %s, press Enter. "
	    "Otherwise, type the GPIO numbers of the pins that differ, such as pin_rs=25,pin_en=24.",
	    drawing_of(typed_request(line)));
	more = ask_text("Pins:");
	if (typed_request(more)->is_ours)
		return more;
	return *more ? format("%s,%s", line, more + (*more == ',')) : line;
}
